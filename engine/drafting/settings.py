"""How a translator drafts: with which parts, from which channel, and how fast."""

from dataclasses import dataclass


@dataclass(frozen=True)
class DecoderSettings:
    parts: frozenset[str]
    words: bool = False
    fast: bool = False

    @property
    def channel(self) -> str:
        """The name under which a model keeps its weights for this way of drafting."""
        return "words" if self.words else "locutions"

    @property
    def has_second_pass(self) -> bool:
        return not self.fast and (self.uses("grammar") or self.uses("perturbation"))

    def uses(self, part: str) -> bool:
        return part in self.parts and not self.words
