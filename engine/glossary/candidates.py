"""The French noun phrases that a corpus uses far more than general text does, each with its occurrences."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.corpus.arrays import Corpus
from engine.corpus.blocks import sentence_numbers
from engine.glossary.phrases import GeneralText, phrases
from engine.text.common.lexicon import french_lemma
from engine.text.common.word_sets import word_set
from engine.text.french.morphology import verb_readings

MIN_USES = 3
MIN_KEYNESS = 8.0  # times as common as in general text
NOUN_SHARE = 0.25  # of its uses that follow a determiner, for a phrase to be taken as a noun
PIECE_SHARE = 0.7  # of its uses with the same neighbour, for a phrase to be a mere piece of a longer one

# "au" is no sign of a noun phrase: au titre de, au sens de.
_DETERMINERS = word_set(
    "le la les l' un une des du ce cet cette ces son sa ses leur leurs votre vos notre nos mon ma mes "
    "chaque tout toute aucun aucune autre autres plusieurs"
)
_JOINS = word_set("de d' du des à au aux en par pour sur sans avec le la les l' non hors")
_NEVER_INSIDE = (_DETERMINERS - _JOINS) | word_set(
    "et ou mais si que qu' qui dont où ne n' pas plus y se s' il elle ils elles on nous vous je j' c' lui dans sous "
    "entre vers selon chez avant après pendant lors vertu lorsque lorsqu' comme "
    "est sont a ont être été peut peuvent doit doivent soit "
    "même mêmes tel telle tels telles tous toutes celui celle ceux celles lequel laquelle lesquels lesquelles "
    "présent présente suivant suivante suivants suivantes ci-après ci-dessus ci-dessous "
    "ici là aussi encore déjà alors ainsi puis ensuite toujours jamais maintenant aujourd'hui également très "
    "visé visée visés visées prévu prévue prévus prévues"
)
_FUNCTION_WORDS = _JOINS | _NEVER_INSIDE


class Phrase(NamedTuple):
    forms: tuple[str, ...]
    starts: np.ndarray  # in the corpus's French words; uses inside a longer phrase are left to that one
    keyness: float

    @property
    def content(self) -> list[int]:
        """The places of its words that have a meaning of their own."""
        return [place for place, form in enumerate(self.forms) if form not in _FUNCTION_WORDS]


def key_phrases(corpus: Corpus, general: GeneralText, most: int) -> Iterator[Phrase]:
    """Longest first, and for each length at most `most` of the commonest."""
    text = _Text(corpus)
    covered = np.zeros(len(text.words), bool)
    for length, starts, keys in reversed(list(phrases(corpus))):
        wanted = text.well_formed(starts, length) & ~(covered[starts] & covered[starts + length - 1])
        order = np.argsort(keys[wanted], kind="stable")
        starts, keys = starts[wanted][order], keys[wanted][order]
        distinct, firsts, counts = np.unique(keys, return_index=True, return_counts=True)
        keyness = counts / len(text.words) / general.frequencies(distinct)
        chosen = np.flatnonzero((counts >= MIN_USES) & (keyness >= MIN_KEYNESS))
        for n in chosen[np.argsort(-counts[chosen], kind="stable")][:most]:
            uses = starts[firsts[n] : firsts[n] + counts[n]]
            if text.is_noun_phrase(uses, length) and not text.is_piece(uses, length):
                covered[uses[:, None] + np.arange(length)] = True
                yield Phrase(text.forms(uses[0], length), uses, float(keyness[n]))


class _Text:
    """The French of a corpus, and what can be told of a phrase from the words around it."""

    def __init__(self, corpus: Corpus) -> None:
        self.words, self._vocabulary = corpus.french.words, corpus.french_vocabulary.words
        self._sentences = sentence_numbers(corpus.french)
        self._is_join = self._among(_JOINS)
        self._is_content = np.array([word[:1].isalpha() and len(word) > 1 for word in self._vocabulary])[self.words]
        self._is_content &= ~self._among(_FUNCTION_WORDS)
        self._after_determiner = np.r_[False, self._among(_DETERMINERS)[:-1]]
        self._barred_so_far = np.r_[0, np.cumsum(~self._is_content & ~self._is_join)]
        uses = np.bincount(self.words, minlength=len(self._vocabulary))
        self._is_noun = np.bincount(self.words, self._after_determiner, len(uses)) >= NOUN_SHARE * uses

    def forms(self, start: int, length: int) -> tuple[str, ...]:
        return tuple(self._vocabulary[word] for word in self.words[start : start + length])

    def well_formed(self, starts: np.ndarray, length: int) -> np.ndarray:
        unbroken = self._barred_so_far[starts + length] == self._barred_so_far[starts]
        return unbroken & self._is_content[starts] & self._is_content[starts + length - 1]

    def is_noun_phrase(self, uses: np.ndarray, length: int) -> bool:
        words = self.words[uses[0] : uses[0] + length]
        has_verb = any(not self._is_noun[word] and _is_verb(self._vocabulary[word]) for word in words[1:])
        return not has_verb and self._after_determiner[uses].mean() >= NOUN_SHARE

    def is_piece(self, uses: np.ndarray, length: int) -> bool:
        sample = uses[:: 1 + len(uses) // 100]
        for edge, direction in ((0, -1), (length - 1, 1)):
            neighbours = Counter(filter(None, (self._neighbour(start + edge, direction) for start in sample)))
            if max(neighbours.values(), default=0) >= PIECE_SHARE * len(sample):
                return True
        return False

    def _neighbour(self, token: int, direction: int) -> int | None:
        """The next word that could belong to the same noun phrase."""
        other = token + direction
        while 0 <= other < len(self.words) and self._sentences[other] == self._sentences[token]:
            if not self._is_join[other]:
                word = int(self.words[other])
                belongs = self._is_noun[word] or (abs(other - token) == 1 and not _is_verb(self._vocabulary[word]))
                return word if self._is_content[other] and belongs else None
            other += direction
        return None

    def _among(self, forms: frozenset[str]) -> np.ndarray:
        return np.array([word in forms for word in self._vocabulary])[self.words]


def _is_verb(form: str) -> bool:
    """A participle is none: it may be the adjective of a term."""
    lemma = french_lemma(form)
    readings = [reading for reading in verb_readings(form) if reading.lemma == lemma]
    return bool(readings) and form != lemma and all(reading.is_finite for reading in readings)
