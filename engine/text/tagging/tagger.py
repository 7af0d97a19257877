"""Parts of speech by a hidden Markov model (1994 paper, section 5).

    Pr(words, states) = Π Pr(state | the state before) · Pr(word | state)

A state is a tag, except that each of the commonest words has states of its own: what follows de is not what follows
dans. A rare word's tags are guessed from those of the rare words that end like it, each longer ending smoothed by the
one before.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from importlib import resources
from itertools import pairwise
from pathlib import Path

import numpy as np

from engine.base.messages import Message
from engine.base.storage import load_part, pack_words, save_arrays, unpack_words
from engine.text.tagging.treebanks import Tagged, unpaired

_FORMAT = 1
_OWN_STATES = 150  # words
_RARE = 8  # occurrences; the endings of such words stand for those of unseen ones
_MAX_ENDING_LENGTH = 5
_ENDING_PRIOR, _WORD_PRIOR, _TRANSITION_PRIOR = 4.0, 0.4, 12.0  # in occurrences
_UNLIKELY = 2e-3  # a tag less likely than this for a word is not tried
_EDGE = 0  # the state before and after a sentence

Emissions = list[tuple[int, float]]  # state, ln Pr(word | state) but for a constant


class Tagger:
    """`emitted` has rows of word, state and count; `transitions` counts each state after each."""

    def __init__(self, words: list[str], states: list[str], emitted: np.ndarray, transitions: np.ndarray) -> None:
        self._parts = words, states, emitted, transitions
        self._tags = [state.partition(" ")[0] for state in states]
        priors = transitions.sum(0) / transitions.sum()
        self._priors = priors.tolist()
        self._transitions = np.log(_smoothed(transitions, self._tags, priors)).T.tolist()  # [to][from]
        self._seen: dict[str, dict[int, int]] = defaultdict(dict)
        for word, state, count in emitted.tolist():
            self._seen[words[word]][state] = count
        self._endings: dict[str, dict[int, int]] = defaultdict(dict)
        for word, counts in self._seen.items():
            if sum(counts.values()) <= _RARE:
                for ending in _endings(word):
                    tally = self._endings[ending]
                    for state in counts:
                        tally[state] = tally.get(state, 0) + 1
        self._emissions = lru_cache(1 << 16)(self._find_emissions)

    @classmethod
    def estimate(cls, sentences: Iterable[Tagged]) -> "Tagger":
        sentences = list(sentences)
        counts = Counter(form for sentence in sentences for form, _ in sentence)
        commonest = {form for form, count in counts.most_common(_OWN_STATES) if count > 2 * _RARE}
        words, states = {form: n for n, form in enumerate(sorted(counts))}, {"": _EDGE}
        emitted: Counter[tuple[int, int]] = Counter()
        moves: Counter[tuple[int, int]] = Counter()
        for sentence in sentences:
            path = [
                states.setdefault(f"{tag} {form}" if form in commonest else tag, len(states)) for form, tag in sentence
            ]
            emitted.update((words[form], state) for (form, _), state in zip(sentence, path, strict=True))
            moves.update(pairwise([_EDGE, *path, _EDGE]))
        transitions = np.zeros((len(states), len(states)), np.int32)
        for move, count in moves.items():
            transitions[move] = count
        rows = np.array([(*key, count) for key, count in sorted(emitted.items())], np.int32)
        return cls(list(words), list(states), rows, transitions)

    @classmethod
    def load(cls, path: Path) -> "Tagger":
        arrays = load_part(path, Message("a tagger"), _FORMAT)
        words, states = unpack_words(arrays["words"]), unpack_words(arrays["states"])
        return cls(words, states, arrays["emitted"].T, arrays["transitions"])

    def save(self, path: Path) -> None:
        words, states, emitted, transitions = self._parts
        arrays = {"words": pack_words(words), "states": pack_words(states), "emitted": emitted.T}
        save_arrays(path, {"format": np.array([_FORMAT]), **arrays, "transitions": transitions})

    def tag(self, forms: Sequence[str]) -> list[str]:
        """The likeliest tags, by Viterbi's algorithm."""
        columns = [{_EDGE: (0.0, _EDGE)}]
        for emissions in [*map(self._emissions, forms), [(_EDGE, 0.0)]]:
            last, column = columns[-1].items(), {}
            for state, emission in emissions:
                arriving = self._transitions[state]
                score, previous = max([(score + arriving[previous], previous) for previous, (score, _) in last])
                column[state] = score + emission, previous
            columns.append(column)
        state, tags = _EDGE, []
        for column in reversed(columns[2:]):
            state = column[state][1]
            tags.append(self._tags[state])
        return tags[::-1]

    def shares(self, form: str) -> dict[str, float]:
        """Pr(tag | word), whatever its neighbours."""
        found: dict[str, float] = defaultdict(float)
        for state, emission in self._emissions(form):
            found[self._tags[state]] += math.exp(emission) * self._priors[state]
        return {tag: share / sum(found.values()) for tag, share in found.items()}

    def accuracy(self, sentences: Iterable[Tagged]) -> float:
        right = [
            found == tag
            for sentence in sentences
            for found, (_, tag) in zip(self.tag([form for form, _ in sentence]), sentence, strict=True)
        ]
        return sum(right) / max(1, len(right))

    def _find_emissions(self, form: str) -> Emissions:
        """By Bayes's rule, from Pr(state | word)."""
        form = unpaired(form)
        counts = self._seen.get(form) or self._seen.get(form.lower(), {})
        chances: dict[int, float] = {}
        if sum(counts.values()) <= _RARE:
            for ending in _endings(form):
                chances = _mixed(self._endings.get(ending, {}), chances, _ENDING_PRIOR)
        chances = _mixed(counts, chances, _WORD_PRIOR) or {1: 1.0}
        least = _UNLIKELY * max(chances.values())
        return [(state, math.log(chance / self._priors[state])) for state, chance in chances.items() if chance >= least]


@cache
def bundled_tagger(language: str) -> Tagger:
    """`language` is "fr" or "en"."""
    with resources.as_file(resources.files("resources") / "treebanks" / tagger_name(language)) as path:
        return Tagger.load(path)


def tagger_name(language: str) -> str:
    return f"tagger-{language}.part"


def _endings(word: str) -> list[str]:
    """Shortest first. Words with a capital are counted apart."""
    kind = "A" if word[0].isupper() else "a" if word[0].isalpha() else "."
    return [kind + word[len(word) - length :] for length in range(min(len(word), _MAX_ENDING_LENGTH) + 1)]


def _mixed(counts: dict[int, int], prior: dict[int, float], weight: float) -> dict[int, float]:
    total = sum(counts.values()) + (weight if prior else 0)
    return {state: (counts.get(state, 0) + weight * prior.get(state, 0)) / total for state in {*counts, *prior}}


def _smoothed(transitions: np.ndarray, tags: list[str], priors: np.ndarray) -> np.ndarray:
    """Pr(state | state before), which leans on the transitions between the two states' tags where counts are few."""
    groups = np.unique(tags, return_inverse=True)[1]
    members = np.eye(groups.max() + 1)[groups]
    between = members.T @ transitions @ members + priors @ members
    between /= between.sum(1, keepdims=True)
    expected = between[np.ix_(groups, groups)] * priors / (priors @ members)[groups]
    weight = _TRANSITION_PRIOR + np.count_nonzero(transitions, 1, keepdims=True)
    return (transitions + weight * expected) / (transitions.sum(1, keepdims=True) + weight)
