"""Another engine's draft of the sentence, linked to the French, as the search sees it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from engine.base.vocabulary import END, START
from engine.search.hint_ngrams import PLACES, HintPlaces
from engine.search.hint_weights import TYPING_RETURN
from engine.search.options import Wordlist
from engine.text.common.markers import NAME, is_marker
from engine.text.tokens.tokeniser import Token

NEAR = 2  # French positions from a hint word's own, within which emitting it counts


@dataclass(frozen=True)
class Hint:
    text: str
    words: Sequence[Token]  # each marker has its rendering
    links: Sequence[tuple[int, ...]]  # for each word, its French positions
    disputed: frozenset[int] = frozenset()  # French positions at which the hint is ignored
    weight: float = 1.0  # scales the weights of the hint's features

    def is_followed(self, i: int) -> bool:
        return self.disputed.isdisjoint(self.links[i])

    def piece(self, positions: range) -> "Hint":
        """For a search over only these French positions."""
        inside = [i for i, anchor in enumerate(self.anchors()) if anchor in positions]
        links = [tuple(j - positions.start for j in self.links[i] if j in positions) for i in inside]
        disputed = frozenset(j - positions.start for j in self.disputed)
        return Hint(self.text, [self.words[i] for i in inside], links, disputed, self.weight)

    def anchors(self) -> list[int]:
        """A French position for each word. An unlinked one borrows from its right, or else from its left."""
        anchor, anchors = next((links[0] for links in reversed(self.links) if links), 0), []
        for links in reversed(self.links):
            anchors.append(anchor := links[0] if links else anchor)
        return anchors[::-1]

    def next_word_odds(self, typed: Sequence[Token]) -> dict[str, float]:
        """The words, in lower case, that follow the last typed one in the hint and are still to be typed."""
        ours, theirs = ([(word.rendering or word.form).lower() for word in side] for side in (typed, self.words))
        followers = (word for before, word in pairwise(theirs) if [before] == ours[-1:])
        return {word: TYPING_RETURN**self.weight for word in followers if theirs.count(word) > ours.count(word)}

    def places(self, wordlist: Wordlist, length: int) -> HintPlaces:
        """`length` is that of the French. The sentence's start is at place 0."""
        of_key: dict[str, int] = {}
        near = np.zeros(length + 1, np.int64)
        for i, (word, anchor) in enumerate(zip(self.words, self.anchors(), strict=True)):
            if self.is_followed(i):
                bit, key = 1 << ((i + 1) % PLACES), _key(word.form, word.rendering or word.form)
                of_key[key] = of_key.get(key, 0) | bit
                for j in self.links[i] or (anchor,):
                    near[max(0, j - NEAR) : j + NEAR + 1] |= bit
        of_word = np.array([of_key.get(key, 0) for key in map(_key, wordlist.forms, wordlist.spellings)], np.int64)
        of_word[START], of_word[END] = 1, 1 << ((len(self.words) + 1) % PLACES)
        near[length] = of_word[END]
        return HintPlaces(of_word, near)


def _key(form: str, spelling: str) -> str:
    """One number is as good as another, since the search always emits the French one."""
    return form if is_marker(form) and form != NAME else spelling.lower()
