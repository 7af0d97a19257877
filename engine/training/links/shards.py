"""The corpus in pieces small enough for a processor's cache, read from its mapped arrays as they are needed."""

import zlib
from functools import cached_property

import numpy as np

from engine.base.kernels import loop
from engine.base.vocabulary import RESERVED
from engine.channel.alignment.lexicon import Side
from engine.channel.alignment.placement import CLASSES
from engine.channel.alignment.spelling import Spellings
from engine.corpus.arrays import MAX_SENTENCE_LENGTH, Corpus, Sentences
from engine.corpus.blocks import case_folding, starts_of, word_counts
from engine.language.classes import learn_classes

SHARD_CELLS = 400_000
SAMPLE_WORDS = 1_000_000

Batch = tuple[Sentences, Sentences]


class FoldedCorpus:
    """A corpus with its English case folded: the commonest casing of each word stands for them all."""

    def __init__(self, corpus: Corpus) -> None:
        self.corpus = corpus
        self.sentences = [Sentences(*map(np.asarray, side)) for side in (corpus.french, corpus.english)]
        self.lengths = [np.diff(side.starts) for side in self.sentences]
        self.usable = (np.minimum(*self.lengths) > 0) & (np.maximum(*self.lengths) <= MAX_SENTENCE_LENGTH)
        vocabularies = corpus.french_vocabulary.words, corpus.english_vocabulary.words
        english = case_folding(corpus.english_vocabulary)
        self.foldings = np.arange(len(vocabularies[0]), dtype=np.int32), english
        self.cased_frequencies = word_counts(self.sentences[1], len(english)).astype(float)
        self.frequencies = (
            word_counts(self.sentences[0], len(vocabularies[0])).astype(float),
            np.bincount(english, self.cased_frequencies, len(english)),
        )
        self.spellings = Spellings(vocabularies[0]), Spellings(vocabularies[1])
        self.sides = _side(self.spellings[0], self.frequencies[0]), _side(self.spellings[1], self.frequencies[1])

    def shards(self, kept: np.ndarray, sampled: bool = False) -> list[np.ndarray]:
        """The numbers of the pairs in each shard. They depend on the corpus alone, never on who will read them."""
        numbers = np.flatnonzero(kept)
        if sampled:
            numbers = numbers[:: len(self.sentences[0].words) // SAMPLE_WORDS + 1]
        shard = np.cumsum(self.lengths[0][numbers] * self.lengths[1][numbers]) // SHARD_CELLS
        return np.split(numbers, np.flatnonzero(np.diff(shard)) + 1)

    def batch(self, numbers: np.ndarray) -> Batch:
        return self._gather(0, numbers), self._gather(1, numbers)

    def _gather(self, side: int, numbers: np.ndarray) -> Sentences:
        starts = starts_of(self.lengths[side][numbers])
        gathered = Sentences(np.empty(starts[-1], np.int32), starts)
        _copy(self.sentences[side], numbers, self.foldings[side], gathered)
        return gathered

    @cached_property
    def classes(self) -> list[np.ndarray]:
        numbers = np.arange(len(self.corpus))
        return [learn_classes(self._gather(side, numbers), len(self.foldings[side]), CLASSES) for side in (0, 1)]

    @cached_property
    def checksum(self) -> int:
        checksum = 0
        for array in (*self.sentences[0], *self.sentences[1], self.foldings[1], *(side.stems for side in self.sides)):
            checksum = zlib.crc32(np.ascontiguousarray(array).data, checksum)
        return checksum


def _side(spellings: Spellings, frequencies: np.ndarray) -> Side:
    hashes = spellings.stems.copy()
    hashes[: len(RESERVED)] = 0
    keys, stems = np.unique(hashes, return_inverse=True)
    shares = (frequencies + 0.1) / np.bincount(stems, frequencies + 0.1)[stems]
    return Side(keys, stems.astype(np.int32), shares.astype(np.float32))


@loop
def _copy(sentences: Sentences, numbers: np.ndarray, folding: np.ndarray, gathered: Sentences) -> None:
    for n, number in enumerate(numbers):
        shift = sentences.starts[number] - gathered.starts[n]
        for k in range(gathered.starts[n], gathered.starts[n + 1]):
            gathered.words[k] = folding[sentences.words[k + shift]]
