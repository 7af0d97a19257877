"""Reading a completion off a search that was given the typed words.

The next word is the one with the most probability summed over all paths, which is right more often than the best
path's.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from engine.base.values import Draft, Link
from engine.drafting.writer import Writer, target_words
from engine.search.decoder_input import SearchResult
from engine.search.lattice import best_path, forward_backward, path_through
from engine.search.options import NO_WORD
from engine.text.tokens.tokeniser import Token

SHARPNESS = 0.5
NO_SPACE_BEFORE = frozenset(
    {",", ".", ";", ":", "?", "!", ")", "]", "”", "%", "'s", "'", "'m", "'re", "'ve", "'ll", "'d", "\u2010"}
)


class Typed(NamedTuple):
    """The typed text as whole words, and the start of one more."""

    words: list[Token]
    begun: str


class Completions:
    """The ways in which a search goes on from the typed text. `next_words` has the probability of each next word."""

    def __init__(self, search: SearchResult, text: str, typed: Typed, writer: Writer) -> None:
        self.input, self.begun, self.head = search.input, typed.begun, text[: len(text) - len(typed.begun)]
        self._lattice, self._text, self._typed, self._writer = search.lattice, text, typed.words, writer
        self._arc_scores = forward_backward(search.lattice, SHARPNESS)
        hypotheses, posteriors, position = search.lattice.hypotheses, self._arc_scores.posteriors, len(typed.words)
        before = hypotheses["length"][hypotheses["parent"]]
        self._arcs = np.flatnonzero((before <= position) & (position < hypotheses["length"]) & (posteriors > 0))
        self._words = self.input.options.words[hypotheses["option"][self._arcs], position - before[self._arcs]]
        mass = np.bincount(self._words, posteriors[self._arcs])
        self.next_words: dict[str, float] = {}
        for word in np.flatnonzero(mass).tolist():
            spelling = self.input.wordlist.spellings[word]
            if not (text[-1].isspace() and not typed.begun and spelling in NO_SPACE_BEFORE):
                self.next_words[spelling] = self.next_words.get(spelling, 0) + float(mass[word])
        self.is_finished = max(self.next_words.values(), default=-1) < 1 - mass.sum()
        if hint := self.input.functions.hint:
            self._favour(hint.next_word_odds(typed.words))

    def draft(self, next_word: str | None = None) -> Draft:
        """The best draft with this next word, or else with the likeliest."""
        path, score = self._path(next_word)
        target = target_words(self.input, path)
        links = [
            Link(french, token[:2]) for token, word in zip(self._typed, target, strict=False) for french in word.french
        ]
        draft = self._writer.write(target[len(self._typed) :], score, self._text, len(self.begun))
        return Draft(draft.text, (*links, *draft.links), (), score)

    def rest(self) -> list[int]:
        """The options of the likeliest draft that emit more than the whole words typed."""
        path, _ = self._path(None)
        lengths = np.cumsum((self.input.options.words[path] != NO_WORD).sum(axis=1))
        return [option for option, length in zip(path, lengths.tolist(), strict=True) if length > len(self._typed)]

    def _favour(self, odds: Mapping[str, float]) -> None:
        """The words' total stays as it is."""
        favoured = {word: share * odds.get(word.lower(), 1) for word, share in self.next_words.items()}
        scale = sum(self.next_words.values()) / (sum(favoured.values()) or 1)
        self.next_words = {word: share * scale for word, share in favoured.items()}

    def _path(self, next_word: str | None) -> tuple[list[int], float]:
        if next_word is None and self.is_finished:
            return best_path(self._lattice)
        wanted = next_word or max(self.next_words, key=self.next_words.__getitem__)
        spellings = self.input.wordlist.spellings
        arcs = self._arcs[[spellings[word] == wanted for word in self._words.tolist()]]
        arc = int(arcs[self._arc_scores.best_scores[arcs].argmax()])
        return path_through(self._lattice, self._arc_scores, arc), float(self._arc_scores.best_scores[arc])
