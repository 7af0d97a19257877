"""The ways to translate the parts of one sentence.

An option covers some French positions, not always adjacent, and emits zero or more English words. The word
channel, the locutions, the glossary and the confirmed sentences all give the search their English in this one form.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from engine.base.vocabulary import RESERVED, Vocabulary
from engine.channel.locutions.linked import ORIENTATIONS
from engine.search.features import DICTATED, FEATURES, NOVELTY, TRANSLATION, Feature

NO_WORD = -1
MAX_SPAN = 62  # French positions from an option's first to its last; they must fit in the bits of an integer
USUAL_ORIENTATIONS = np.log(np.array([0.75, 0.07, 0.12, 0.06] * 2, np.float32))


class Options(NamedTuple):
    """One row for each option. Bit k of a mask stands for the French position first + k."""

    first: np.ndarray  # int32
    cover: np.ndarray  # int64 mask
    words: np.ndarray  # int32 [option, k]: numbers in the sentence's `Wordlist`, then NO_WORD
    links: np.ndarray  # int64 masks [option, k]
    features: np.ndarray  # float32 [option, feature]
    orientations: np.ndarray  # float32 [option, 8]: ln Pr(orientation) on entering, then on leaving

    @property
    def size(self) -> int:
        return len(self.first)

    @property
    def dictated(self) -> np.ndarray:
        """Whether a rule or the user gave each one's wording, which no statistics may then question."""
        return np.count_nonzero(self.features[:, DICTATED], axis=1) > 0

    def take(self, chosen: np.ndarray) -> "Options":
        return Options(*(column[chosen] for column in self))


class Proposal(NamedTuple):
    """One option, for the sources that make few."""

    first: int
    cover: int
    words: Sequence[int]
    links: Sequence[int]
    features: dict[Feature, float]


class Wordlist:
    """The English words that one sentence may use, numbered from 0 so that each model can map them to its own.

    A word has the `form` that the models know and the `spelling` that is shown: they differ for a number.
    One that was given a spelling of its own is `kept`: no variety of English changes it.
    """

    def __init__(self) -> None:
        self.forms = list(RESERVED)
        self.spellings = list(RESERVED)
        self.kept: set[int] = set()
        self._numbers: dict[str | tuple[str, str], int] = {}

    def __len__(self) -> int:
        return len(self.forms)

    def copy(self) -> "Wordlist":
        other = Wordlist()
        other.forms, other.spellings = self.forms.copy(), self.spellings.copy()
        other.kept, other._numbers = self.kept.copy(), self._numbers.copy()
        return other

    def number(self, form: str, spelling: str | None = None) -> int:
        number = self._numbers.setdefault(form if spelling is None else (form, spelling), len(self.forms))
        if number == len(self.forms):
            self.forms.append(form)
            self.spellings.append(spelling or form)
            if spelling is not None:
                self.kept.add(number)
        return number

    def renumber(self, ids: np.ndarray, vocabulary: Vocabulary) -> np.ndarray:
        """The numbers of a model's word ids. NO_WORD stays."""
        distinct, places = np.unique(ids, return_inverse=True)
        words = vocabulary.words
        numbers = [NO_WORD if word == NO_WORD else self.number(words[word]) for word in distinct.tolist()]
        return np.array(numbers, np.int32)[places].reshape(ids.shape)


def blank_options(count: int, width: int) -> Options:
    return Options(
        np.zeros(count, np.int32),
        np.ones(count, np.int64),
        np.full((count, width), NO_WORD, np.int32),
        np.zeros((count, width), np.int64),
        np.zeros((count, FEATURES), np.float32),
        np.tile(USUAL_ORIENTATIONS, (count, 1)).reshape(count, 2 * ORIENTATIONS),
    )


def tabulate(proposals: Sequence[Proposal]) -> Options:
    options = blank_options(len(proposals), max([1, *(len(proposal.words) for proposal in proposals)]))
    for row, (first, cover, words, links, features) in enumerate(proposals):
        options.first[row], options.cover[row] = first, cover
        options.words[row, : len(words)], options.links[row, : len(words)] = words, links
        for feature, value in features.items():
            options.features[row, feature] = value
    return options


def join(*parts: Options) -> Options:
    width = max(part.words.shape[1] for part in parts)
    return Options(*map(np.concatenate, zip(*(_widen(part, width) for part in parts), strict=True)))


def merge(options: Options, more: Options) -> Options:
    """Both sources' options. One that they share has the features of both, and the better translation scores."""
    if not more.size:
        return options
    _, first, second = np.intersect1d(identities(options), identities(more), return_indices=True)
    ours, theirs = options.features[first], more.features[second]
    shared = ours + theirs
    shared[:, TRANSLATION], shared[:, NOVELTY] = np.maximum(ours[:, TRANSLATION], theirs[:, TRANSLATION]), 0
    merged = join(options, more.take(np.setdiff1d(np.arange(more.size), second)))
    merged.features[first] = shared
    return merged


def _widen(options: Options, width: int) -> Options:
    if options.words.shape[1] == width:
        return options
    words, links = np.full((options.size, width), NO_WORD, np.int32), np.zeros((options.size, width), np.int64)
    words[:, : options.words.shape[1]], links[:, : options.words.shape[1]] = options.words, options.links
    return options._replace(words=words, links=links)


def identities(options: Options) -> np.ndarray:
    """A hash for each option, the same for those that give the same English for the same French."""
    multipliers = np.int64(0x2545F4914F6CDD1D) ** np.arange(1, options.words.shape[1] + 3)
    return (options.words + 1) @ multipliers[2:] + options.cover * multipliers[1] + options.first * multipliers[0]


def lowest_bits(masks: np.ndarray) -> np.ndarray:
    """The index of each mask's lowest bit; 0 for an empty mask."""
    return np.bitwise_count(np.maximum((masks & -masks) - 1, 0))


def positions(first: int, mask: int) -> Iterable[int]:
    return (first + k for k in range(mask.bit_length()) if mask >> k & 1)
