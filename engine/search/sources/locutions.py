"""Options from the table of locutions."""

from collections.abc import Sequence

import numpy as np

from engine.base.vocabulary import Vocabulary
from engine.channel.locutions.linked import ORIENTATIONS
from engine.channel.locutions.table import COUNT_BANDS, DIRECT, ORIENTATION_STEP, SCORE_STEP, Locutions, unpack_fields
from engine.channel.locutions.trie import MAX_SYMBOLS, find_matches
from engine.model.ensemble import shares_of
from engine.model.model import Model
from engine.search.features import TRANSLATION, Feature
from engine.search.options import NO_WORD, Options, Wordlist, blank_options, identities, join, lowest_bits
from engine.search.sentence import Sentence
from engine.text.tokens.tokeniser import Token, is_marker

_RARITY = 1 / np.array(COUNT_BANDS, np.float32)
POOLED = 0.1  # of the mixture is the corpus as it stands, so that no field's locutions are ruled out


def table_options(models: Sequence[Model], most: int, sentence: Sentence) -> Options:
    """The models' locutions, as if from one table."""
    parts = []
    for model in models:
        french, english = model.french.vocabulary.encode(sentence.forms), model.english.vocabulary
        shares = sentence.fields.get(model)
        emphasis = (
            POOLED + (1 - POOLED) * shares / (model.fields.sizes + 1e-9)
            if model.fields and shares is not None
            else None
        )
        parts.append(
            locution_options(model.locutions, french, sentence.tokens, english, sentence.wordlist, most, emphasis)
        )
    return parts[0] if len(parts) == 1 else mix_options(parts, sentence.shares)


def translations(models: Sequence[Model], forms: Sequence[str]) -> list[tuple[tuple[str, ...], float]]:
    """The locutions' English for this French and no more, with its probability, likeliest first."""
    tables = [
        renderings(model.locutions, model.french.vocabulary.encode(forms), model.english.vocabulary) for model in models
    ]
    shares = shares_of(models, forms) * [bool(table) for table in tables]
    totals: dict[tuple[str, ...], float] = {}
    for table, share in zip(tables, shares, strict=True):
        for words, probability in table:
            totals[words] = totals.get(words, 0) + float(probability * share / shares.sum())
    return sorted(totals.items(), key=lambda item: -item[1])


def locution_options(
    table: Locutions,
    french: np.ndarray,
    tokens: Sequence[Token],
    english: Vocabulary,
    wordlist: Wordlist,
    most: int,
    emphasis: np.ndarray | None = None,
) -> Options:
    """The `most` likeliest renderings of every French group in the sentence.

    `french` holds the tokens' ids, and `emphasis` gives how many times an occurrence in each field counts.
    """
    matches = find_matches(table.trie, french)
    starts = table.starts[matches["node"]]
    sizes = np.minimum(table.starts[matches["node"] + 1] - starts, most)
    rows = np.arange(sizes.sum()) + np.repeat(starts - (sizes.cumsum() - sizes), sizes)
    matches = np.repeat(matches, sizes)
    gap_at, gap_size = matches["gap_at"].astype(np.int64), matches["gap_size"].astype(np.int64)

    options = blank_options(len(rows), MAX_SYMBOLS)
    options.first[:] = matches["first"]
    options.cover[:] = ((1 << matches["size"].astype(np.int64)) - 1) ^ (((1 << gap_size) - 1) << gap_at)
    places = table.word_starts[rows, None] + np.arange(MAX_SYMBOLS)
    emitted = places < table.word_starts[rows + 1, None]
    options.words[emitted] = wordlist.renumber(table.words[places[emitted]], english)
    options.links[emitted] = table.links[places[emitted]]
    gapped = np.flatnonzero(gap_size)
    options.links[gapped] = _open_gaps(options.links[gapped], gap_at[gapped, None], gap_size[gapped, None])

    options.features[:, TRANSLATION] = table.scores[:, rows].T * np.float32(-SCORE_STEP)
    options.features[:, Feature.COHERENCE] = table.coherence[matches["node"]] * np.float32(-SCORE_STEP)
    options.features[:, Feature.SEEN_ONCE] = table.count_bands[rows] == 0
    options.features[:, Feature.RARITY] = _RARITY[table.count_bands[rows]]
    if emphasis is not None and table.fields is not None:
        _mix_fields(options, unpack_fields(table.fields[rows], len(emphasis)), emphasis, sizes)
    packed = table.orientations[:, rows].T
    options.orientations[:, :ORIENTATIONS] = (packed & 15) * np.float32(-ORIENTATION_STEP)
    options.orientations[:, ORIENTATIONS:] = (packed >> 4) * np.float32(-ORIENTATION_STEP)
    _fill_markers(options, tokens, wordlist)
    return options


def _mix_fields(options: Options, shares: np.ndarray, emphasis: np.ndarray, sizes: np.ndarray) -> None:
    """`shares` gives where each option was seen, and `sizes` how many options each French group has."""
    groups, direct = np.repeat(np.arange(len(sizes)), sizes), np.exp(options.features[:, Feature.DIRECT])
    gains = shares @ emphasis / shares.sum(axis=1)
    group_gains = np.bincount(groups, direct * gains)[groups] / np.bincount(groups, direct)[groups]
    options.features[:, Feature.FIELD_DIRECT] = np.log(gains / group_gains)
    options.features[:, Feature.FIELD_FRENCH] = np.log(group_gains)


def _open_gaps(links: np.ndarray, gap_at: np.ndarray, gap_size: np.ndarray) -> np.ndarray:
    """From a bit for each symbol, of which the gap is one, to a bit for each French position."""
    return (links & ((1 << gap_at) - 1)) | ((links >> (gap_at + 1)) << (gap_at + gap_size))


def _fill_markers(options: Options, tokens: Sequence[Token], wordlist: Wordlist) -> None:
    """An English marker stands for what the French marker linked to it set aside."""
    if any(is_marker(token.form) for token in tokens):
        is_bare = np.array([*map(is_marker, wordlist.spellings), False])
        renderings = [wordlist.number(t.form, t.rendering) if is_marker(t.form) else NO_WORD for t in tokens]
        rows, columns = is_bare[options.words].nonzero()
        options.words[rows, columns] = np.take(
            renderings, options.first[rows] + lowest_bits(options.links[rows, columns])
        )


def mix_options(parts: Sequence[Options], shares: np.ndarray) -> Options:
    """Several models' options as one model's, their translation probabilities averaged by `shares`."""
    order = np.argsort(-shares, kind="stable")
    options = join(*(parts[k] for k in order))
    weights = np.repeat(shares[order], [parts[k].size for k in order])
    # A word that only some models know is theirs to translate, whatever their shares.
    single = options.cover == 1
    knowing = np.zeros(options.first.max(initial=0) + 1)
    for part, share in zip(parts, shares, strict=True):
        knowing[part.first[part.cover == 1]] += share
    weights[single] /= knowing[options.first[single]]
    _, leaders, places = np.unique(identities(options), return_index=True, return_inverse=True)
    mixed, probabilities = options.take(leaders), np.zeros((len(leaders), 4))
    np.add.at(probabilities, places, weights[:, None] * np.exp(options.features[:, TRANSLATION], dtype=float))
    mixed.features[:, TRANSLATION] = np.log(probabilities)
    return mixed


def renderings(table: Locutions, french: np.ndarray, english: Vocabulary) -> list[tuple[tuple[str, ...], float]]:
    """The English for just this French group, with p(e|f), likeliest first."""
    matches = find_matches(table.trie, french)
    nodes = matches["node"][(matches["size"] == len(french)) & (matches["gap_size"] == 0)]
    return [
        (
            tuple(english.words[word] for word in table.words[table.word_starts[row] : table.word_starts[row + 1]]),
            float(np.exp(-SCORE_STEP * table.scores[DIRECT, row])),
        )
        for node in nodes
        for row in range(table.starts[node], table.starts[node + 1])
    ]
