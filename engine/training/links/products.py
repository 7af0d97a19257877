"""What is kept of training: the aligner and the word channel, pruned to what is worth storing."""

import numpy as np

from engine.channel.alignment.aligner import Aligner
from engine.channel.alignment.chain import pack_chains
from engine.channel.alignment.climbing import Parameters
from engine.channel.alignment.lexicon import Level, pack_lexicon
from engine.channel.alignment.placement import CLASSES, HEAD_ROWS
from engine.channel.alignment.word_channel import Model4, WordChannel
from engine.training.links.pairs import Pairs
from engine.training.links.shards import FoldedCorpus
from engine.training.links.state import TrainingState
from engine.training.links.translation import Prior, discount, group_by_stem, null_row

MOST_WORD_PAIRS, MOST_STEM_PAIRS, MOST_CHANNEL_PAIRS = 600_000, 300_000, 600_000

_MIN_COUNT = 0.02
_LEAST_TRANSLATION, _LEAST_INVERSE = 0.005, 0.002  # the channel keeps a pair that reaches either
_USUAL_CASING = 0.03  # of a word's occurrences


def make_aligner(text: FoldedCorpus, state: TrainingState, prior: Prior) -> Aligner:
    pairs, _, counts, nulls = state.words
    stems = group_by_stem(pairs, text.sides)
    words = _level(pairs, counts, [len(side.stems) for side in text.sides], prior, MOST_WORD_PAIRS)
    pooled = np.array([stems.pooled(row) for row in counts])
    stem_level = _level(stems.pairs, pooled, [len(side.keys) for side in text.sides], prior, MOST_STEM_PAIRS)
    arrays = pack_lexicon(words, stem_level, text.sides, [null_row(null) for null in nulls])
    arrays["folding"] = np.arange(len(text.foldings[1]), dtype=np.int32) - text.foldings[1]  # mostly zeros
    return Aligner(arrays | pack_chains(state.chains), text.corpus.french_vocabulary, text.corpus.english_vocabulary)


def _level(pairs: Pairs, counts: np.ndarray, sizes: list[int], prior: Prior, most: int) -> Level:
    forward, backward = (discount(pairs[1 - way], counts[way], sizes[1 - way], prior) for way in (0, 1))
    kept = _largest(counts.max(axis=0, initial=0), most)
    own = np.array([forward[0][kept], backward[0][kept]])
    return Level(pairs.french[kept], pairs.english[kept], own, (forward[1], backward[1]))


def _largest(counts: np.ndarray, most: int) -> np.ndarray:
    least = np.partition(counts, -most - 1)[-most - 1] if len(counts) > most else 0
    return np.flatnonzero(counts > max(least, _MIN_COUNT))


def make_channel(text: FoldedCorpus, state: TrainingState) -> WordChannel:
    words, model = state.words, state.chains[0].fertile
    assert model is not None
    (french, english), counts, folding = words.pairs, words.counts[0], text.foldings[1]
    translation = counts / np.maximum(np.bincount(english, counts)[english], 1e-9)
    inverse = counts / text.frequencies[0][french]
    kept = _largest(counts * ((translation > _LEAST_TRANSLATION) | (inverse > _LEAST_INVERSE)), MOST_CHANNEL_PAIRS)
    entries, cased, shares = _casings(text, english[kept])
    kept = kept[entries]
    order = np.lexsort((-inverse[kept] * shares, french[kept]))
    return WordChannel(
        starts=np.searchsorted(french[kept[order]], np.arange(len(text.foldings[0]) + 1)),
        english=cased[order].astype(np.int32),
        translation=translation[kept[order]].astype(np.float32),
        inverse=np.minimum(inverse[kept] * shares, 1)[order].astype(np.float32),
        null=null_row(words.nulls[0]),
        fertility=model.fertility[folding],
        p1=model.p1,
        distortion=np.ascontiguousarray(model.distortion.transpose(0, 2, 1)),
        model4=_model4(model, folding) if model.number > 3 else None,
        folding=folding,
    )


def _casings(text: FoldedCorpus, english: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each usual casing of each of these words: which of them it is for, its id, and its share of the occurrences."""
    folding = text.foldings[1]
    shares = text.cased_frequencies / np.maximum(text.frequencies[1][folding], 1)
    usual = np.flatnonzero(shares >= _USUAL_CASING)
    usual = usual[np.argsort(folding[usual], kind="stable")]
    first, end = (np.searchsorted(folding[usual], english, side) for side in ("left", "right"))
    entries = np.repeat(np.arange(len(english)), end - first)
    cased = usual[np.arange(len(entries)) + (end - np.cumsum(end - first))[entries]]
    return entries, cased, shares[cased]


def _model4(model: Parameters, folding: np.ndarray) -> Model4:
    """After Model 5 the distances are in vacancies, which a decoder may read as positions: most are 1 either way."""
    cumulative, french_classes, english_classes = model.placement
    weights = np.diff(cumulative, axis=1).astype(np.float32)
    head = weights[:HEAD_ROWS].reshape(CLASSES, CLASSES, -1)
    return Model4(english_classes[folding], french_classes, head, weights[HEAD_ROWS:])
