"""From a linked corpus to a table of locutions: count, prune, and score in both directions."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.base.progress import Progress
from engine.base.threads import in_order
from engine.channel.locutions.composition import composed_scores
from engine.channel.locutions.extraction import PairOrigins, count_shard
from engine.channel.locutions.linked import ORIENTATIONS, LinkedCorpus
from engine.channel.locutions.table import COUNT_BANDS, ORIENTATION_STEP, SCORE_STEP, Locutions, pack_fields, quantise
from engine.channel.locutions.trie import PADDING, build_trie, count_occurrences
from engine.channel.locutions.wording import lexical_weights, read_wording
from engine.corpus.arrays import Sentences

SHARD_WORDS = 1_000_000  # French positions in a shard, which bounds its memory
LOCUTIONS_PER_WORD = 5
MAX_RENDERINGS = 24  # of one French group
MIN_DIRECT = np.log(3e-4)
MIN_GAPPED_COUNT = 3
SHORTLIST = 6  # times the final size: the locutions kept until all the shards can be compared
DISCOUNTS = np.array([0, 0.85, 1.1, 1.3], np.float32)  # by count, the last for all higher ones
MOST_DIVERGENCE, LEAST_DIVERGENCE = 6.0, 0.7  # nats; even a locution that its parts explain gives some context
SINGLE_WORD_BONUS = 10.0  # losing a word's only translations leaves it in French
ORIENTATION_PRIOR = 1.0  # occurrences


class Counted(NamedTuple):
    locutions: np.ndarray
    direct: np.ndarray  # ln p(e|f)
    group_counts: np.ndarray  # c(f), over all the group's locutions, pruned or not
    expected: np.ndarray  # how often it would recur in as much text again
    fields: np.ndarray  # as `pack_fields` stores them

    def take(self, chosen: np.ndarray) -> "Counted":
        return Counted(*(column[chosen] for column in self))


def train_locutions(
    corpus: LinkedCorpus, provenance: PairOrigins, most: int, threads: int, progress: Progress
) -> Locutions:
    """Keep the `most` that are worth most."""
    counted = _count(corpus, provenance, most * SHORTLIST, threads, progress)
    progress.begin("Scoring locutions")
    if len(counted.direct) > most:
        divergence = counted.direct - composed_scores(corpus, counted.locutions, counted.direct)
        worth = counted.expected * (LEAST_DIVERGENCE + np.clip(divergence, 0, MOST_DIVERGENCE))
        counted = counted.take(_best(worth, most))
    table = _tabulate(corpus, counted)
    return table if provenance.fields.any() else replace(table, fields=None)


def _count(corpus: LinkedCorpus, provenance: PairOrigins, most: int, threads: int, progress: Progress) -> Counted:
    frequencies = np.bincount(corpus.french.words)
    shard_of = frequencies.cumsum() // SHARD_WORDS

    def count(shard: int) -> Counted:
        words = int(frequencies[shard_of == shard].sum())
        return _shortlist(*count_shard(corpus, provenance, shard_of == shard, 1000 + words * LOCUTIONS_PER_WORD))

    shards = np.unique(shard_of)
    progress.begin("Counting locutions", len(shards))
    parts: list[Counted] = []
    for part in in_order(count, shards, threads):
        parts.append(part)
        if sum(len(part.direct) for part in parts) > most * 3 // 2:
            parts = [_merge(parts, most)]
        progress.advance()
    return _merge(parts, most)


def _merge(parts: list[Counted], most: int) -> Counted:
    chosen = np.zeros(sum(len(part.direct) for part in parts), bool)
    chosen[_best(np.concatenate([part.expected for part in parts]), most)] = True
    shares = np.split(chosen, np.cumsum([len(part.direct) for part in parts]))
    kept = [part.take(share) for part, share in zip(parts, shares, strict=False)]
    return Counted(*map(np.concatenate, zip(*kept, strict=True)))


def _shortlist(locutions: np.ndarray, field_weights: np.ndarray) -> Counted:
    """Score a shard, and keep the likely renderings of each group."""
    groups, counts = (np.ascontiguousarray(locutions[name]) for name in ("group", "count"))
    weights = field_weights @ np.ones(field_weights.shape[1], np.float32)
    discounted = weights * _share_kept(counts)
    direct = np.log(discounted / np.bincount(groups, weights).astype(np.float32)[groups])
    group_counts = np.bincount(groups, counts).astype(np.int32)[groups]
    size = locutions["last"] - locutions["first"] + 1
    gapped = locutions["gap"] < locutions["gap_end"]
    # A long group seen once is far less likely to recur than a short one; so is a rare rendering to be wanted.
    expected = discounted * np.where(size == 1, SINGLE_WORD_BONUS, 2 / size) * np.exp(direct / 4)
    likely = np.flatnonzero((direct > MIN_DIRECT) & (~gapped | (counts >= MIN_GAPPED_COUNT)))
    crowded = likely[np.bincount(groups[likely])[groups[likely]] > MAX_RENDERINGS]
    crowded = crowded[np.lexsort((-direct[crowded], groups[crowded]))]
    ranks = np.arange(len(crowded)) - np.searchsorted(groups[crowded], groups[crowded])
    chosen = np.setdiff1d(likely, crowded[ranks >= MAX_RENDERINGS], assume_unique=True)
    fields = pack_fields(field_weights[chosen] / weights[chosen, None])
    return Counted(locutions[chosen], direct[chosen], group_counts[chosen], expected[chosen].astype(np.float32), fields)


def _share_kept(counts: np.ndarray) -> np.ndarray:
    return 1 - DISCOUNTS[np.minimum(counts, len(DISCOUNTS) - 1)] / counts.astype(np.float32)


def _best(worth: np.ndarray, most: int) -> np.ndarray:
    """The indices of the highest values, in order; ties go to the earlier."""
    if len(worth) <= most:
        return np.arange(len(worth))
    bar = np.partition(worth, -most)[-most]
    chosen = worth > bar
    chosen[np.flatnonzero(worth == bar)[: most - chosen.sum()]] = True
    return np.flatnonzero(chosen)


def _tabulate(corpus: LinkedCorpus, counted: Counted) -> Locutions:
    trie, nodes = build_trie(read_wording(corpus, counted.locutions).french)
    order = np.lexsort((-counted.direct, nodes))
    counted, nodes = counted.take(order), nodes[order]
    wording, counts = read_wording(corpus, counted.locutions), counted.locutions["count"]

    english_trie, english_nodes = build_trie(wording.english)
    english_counts = count_occurrences(english_trie, Sentences(corpus.english.words, corpus.english_starts))
    inverse = np.log(counts * _share_kept(counts) / english_counts[english_nodes])
    french_counts = count_occurrences(trie, Sentences(corpus.french.words, corpus.french_starts))
    coherence = np.zeros(len(trie.words))
    coherence[nodes] = np.log(counted.group_counts / french_counts[nodes])

    emitted = wording.english != PADDING
    return Locutions(
        trie=trie,
        coherence=quantise(coherence, SCORE_STEP),
        starts=np.searchsorted(nodes, np.arange(len(trie.words) + 1)).astype(np.int32),
        scores=quantise(np.vstack([counted.direct, inverse, lexical_weights(corpus, wording).T]), SCORE_STEP),
        orientations=_orientations(counted.locutions["orientations"], nodes),
        count_bands=(np.searchsorted(COUNT_BANDS, counts, side="right") - 1).astype(np.uint8),
        word_starts=np.append(0, emitted.sum(axis=1).cumsum()).astype(np.int32),
        words=wording.english[emitted],
        links=wording.links[emitted],
        fields=counted.fields,
    )


def _orientations(counts: np.ndarray, nodes: np.ndarray) -> np.ndarray:
    """Each locution's counts, smoothed by those of its French group, and those by the whole table's."""
    seen = counts[:, :ORIENTATIONS].sum(axis=1, dtype=np.float32)
    seen_in_group = np.bincount(nodes, seen)
    steps = []
    for column in counts.T:
        overall = (column.sum() + 1) / (seen.sum() + ORIENTATIONS)
        in_group = (np.bincount(nodes, column) + ORIENTATION_PRIOR * overall) / (seen_in_group + ORIENTATION_PRIOR)
        own = (column + ORIENTATION_PRIOR * in_group[nodes]) / (seen + ORIENTATION_PRIOR)
        steps.append(quantise(np.log(own), ORIENTATION_STEP, most=15))
    return np.array(steps[:ORIENTATIONS]) | np.array(steps[ORIENTATIONS:]) << 4
