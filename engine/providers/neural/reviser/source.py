"""The reviser's input. Training and drafting both build it here, so a change calls for training again."""

import re

from engine.providers.neural.pieces import END, Pieces
from engine.text.common.folding import plain

SEPARATOR = "▁|"

# Tags, placeholders, addresses, and the characters that T5 cannot spell or that we use as the separator.
LITERAL = re.compile(
    r"""</?\w[^<>]{0,200}>|\{\{?[^{}]{0,60}\}\}?|%(?:\(\w+\)|\d\$)?[sd]\b
    |(?:https?://|www\.)[^\s<>]*[\w/]|\b[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+
    |(?:[<{}|\\^~`]|[^\s!-~À-ÖØ-öø-ɏ«»°€£§®–—‘’“”„…•])+""",
    re.VERBOSE,
)


class ReviserInput:
    """A sentence and our draft of it, with a stand-in such as X1 for each literal."""

    def __init__(self, french: str, draft: str) -> None:
        self._taken = french + draft
        self._stand_ins: dict[str, str] = {}
        self.draft, self.french = self.masked(draft), self.masked(french)

    def pieces(self, vocabulary: Pieces) -> list[str]:
        return [*vocabulary.encode(self.draft), SEPARATOR, *vocabulary.encode(self.french), END]

    def masked(self, text: str) -> str:
        spaced = LITERAL.sub(lambda literal: f" {self._stand_in(literal[0])} ", plain(text))
        return " ".join(spaced.split())

    def has_stand_in(self, text: str) -> bool:
        return not set(re.findall(r"X\d+", text)).isdisjoint(self._stand_ins.values())

    def _stand_in(self, literal: str) -> str:
        if literal not in self._stand_ins:
            number = len(self._stand_ins) + 1
            while f"X{number}" in self._taken or f"X{number}" in self._stand_ins.values():
                number += 1
            self._stand_ins[literal] = f"X{number}"
        return self._stand_ins[literal]
