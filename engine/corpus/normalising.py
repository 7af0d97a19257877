"""Rewritings that need the whole corpus's counts: true case, rare names and rare compounds (1994 paper, section 5).

Each learns from the corpus when it is made, and then rewrites it a block at a time.
"""

from dataclasses import replace

import numpy as np

from engine.base.vocabulary import Vocabulary
from engine.corpus.arrays import Corpus, Sentences
from engine.corpus.blocks import blocks, sentence_blocks, sentence_numbers, starts_of, word_counts
from engine.text.common.folding import fold
from engine.text.common.markers import HYPHEN, NAME, OPEN_QUOTE
from engine.text.english.casing import BEFORE_A_SENTENCE, SENTENCE_ENDS, decapitalised, is_always_capital
from engine.text.tokens.tokeniser import compound_parts

_RARE_NAME = 20  # occurrences
_RARE_COMPOUND = 2


def add_word(vocabulary: Vocabulary, word: str) -> int:
    if word not in vocabulary:
        vocabulary.ids[word] = len(vocabulary)
        vocabulary.words.append(word)
    return vocabulary.ids[word]


class TrueCase:
    """Gives a word that opens a sentence, or stands in a line of capitals, the case that it has elsewhere."""

    def __init__(self, english: Sentences, vocabulary: Vocabulary, french: Vocabulary) -> None:
        words = list(vocabulary.words)
        self._ends, self._passed, self._quotes, self._pauses = (
            np.array([word in group for word in words])
            for group in (SENTENCE_ENDS, BEFORE_A_SENTENCE, {OPEN_QUOTE}, {":", ","})
        )
        self._upper = np.array([word.isupper() and len(word) > 1 for word in words])
        self._lower = np.array([word.upper() != word and word[0] != "<" for word in words])
        counts = np.zeros(len(words), np.int64)
        for block in sentence_blocks(english):
            inside = block.words[~self._opening(block) & ~self._shouted(block)]
            counts += np.bincount(inside, minlength=len(words))
        inner = dict(zip(words, counts.tolist(), strict=True))

        def opening(word: str) -> str:
            lower = decapitalised(word)
            if lower == word or is_always_capital(word) or inner[word] > inner.get(lower, 0):
                return word
            return lower if lower in inner or fold(word) not in french else word

        def shouted(word: str) -> str:
            return max((word, word.lower(), word.capitalize()), key=lambda form: inner.get(form, 0))

        self._as_opening = np.array([add_word(vocabulary, opening(word)) for word in words], np.int32)
        self._as_shouted = np.array(
            [vocabulary.ids[shouted(word) if word.isupper() else word] for word in words], np.int32
        )

    def __call__(self, block: Sentences) -> Sentences:
        words = np.where(self._opening(block), self._as_opening[block.words], block.words)
        return block._replace(words=np.where(self._shouted(block), self._as_shouted[block.words], words))

    def _opening(self, block: Sentences) -> np.ndarray:
        words, opening = block.words, np.zeros(len(block.words), bool)
        opening[1:] = self._ends[words[:-1]] | (self._quotes[words[1:]] & self._pauses[words[:-1]])
        opening[block.starts[:-1]] = True
        for _ in range(3):
            opening[1:] |= opening[:-1] & self._passed[words[:-1]]
        return opening

    def _shouted(self, block: Sentences) -> np.ndarray:
        upper, lower = (np.add.reduceat(kind[block.words], block.starts[:-1]) for kind in (self._upper, self._lower))
        return np.repeat((upper > 0) & (lower == 0), np.diff(block.starts))


class RareNames:
    """Replaces by one marker the rare words that mostly stand opposite themselves with a capital.

    The models then know how an unseen name behaves.
    """

    def __init__(self, corpus: Corpus) -> None:
        french, english = corpus.french_vocabulary, corpus.english_vocabulary
        self._markers = add_word(french, NAME), add_word(english, NAME)
        french_counts, english_counts = (
            word_counts(corpus.french, len(french)),
            word_counts(corpus.english, len(english)),
        )
        twins = np.array(
            [french.ids.get(fold(word), 0) if word[0].isupper() and word[-1] != "." else 0 for word in english.words]
        )
        self._twins = np.where((english_counts <= _RARE_NAME) & (french_counts[twins] <= _RARE_NAME), twins, 0)
        self._names = np.zeros(len(french), bool)
        self._names[self._twins[self._twins > 0]] = True
        faced = np.zeros(len(french), np.int64)
        for block in blocks(corpus):
            faced += np.bincount(self._twins[block.english.words[self._facing(block)]], minlength=len(french))
        self._names &= 2 * faced > french_counts

    def __call__(self, block: Corpus) -> Corpus:
        french, english = block.french.words.copy(), block.english.words.copy()
        french[self._names[french]] = self._markers[0]
        english[self._facing(block)] = self._markers[1]
        return replace(block, french=block.french._replace(words=french), english=block.english._replace(words=english))

    def _facing(self, block: Corpus) -> np.ndarray:
        """The places of the English names whose twin is in the same pair."""
        twins, size = self._twins[block.english.words], len(self._names)
        french, english = np.flatnonzero(self._names[block.french.words]), np.flatnonzero(self._names[twins])
        there = sentence_numbers(block.french)[french] * size + block.french.words[french]
        return english[np.isin(sentence_numbers(block.english)[english] * size + twins[english], there)]


class RareCompounds:
    """Splits rare hyphenated words at their hyphens, as the analyser splits unseen ones."""

    def __init__(self, sentences: Sentences, vocabulary: Vocabulary) -> None:
        counts = word_counts(sentences, len(vocabulary))
        parts = []
        for index, word in enumerate(list(vocabulary.words)):
            pieces = compound_parts(word) if counts[index] <= _RARE_COMPOUND and "-" in word else [word]
            parts.append([add_word(vocabulary, form) for piece in pieces for form in (HYPHEN, piece)][1:])
        self._lengths = np.array([len(ids) for ids in parts])
        self._starts = starts_of(self._lengths)
        self._parts = np.array([index for ids in parts for index in ids], np.int32)

    def __call__(self, block: Sentences) -> Sentences:
        lengths = self._lengths[block.words]
        places = starts_of(lengths)
        sources = np.arange(places[-1]) + np.repeat(self._starts[block.words] - places[:-1], lengths)
        return Sentences(self._parts[sources], places[block.starts])
