"""The limits that a file sets on the length of a translation: a count, a box on a slide, the cues of a subtitle."""

import json
from dataclasses import astuple, dataclass, replace
from typing import NamedTuple, Self


class Box(NamedTuple):
    """A shape of fixed size. Its paragraphs share `name`, and all their text must fit in it together."""

    name: str
    capacity: int  # characters, by the format's estimate, and never fewer than the French has


class Cue(NamedTuple):
    begins: float  # seconds
    ends: float

    @property
    def seconds(self) -> float:
        return self.ends - self.begins


@dataclass(frozen=True, slots=True)
class LengthLimits:
    characters: int = 0  # the client's limit for the whole passage, or 0
    box: Box | None = None
    cues: tuple[Cue, ...] = ()  # a tag stands at each change of cue
    line: int = 0  # how many speakers' lines come before the sentence in its first cue
    line_width: int = 0  # characters, or 0 in subtitles that leave wrapping to the player

    def of_sentence(self, first_cue: int, cue_count: int, line: int) -> Self:
        """The part of a passage's limits that applies to one sentence."""
        return replace(self, cues=self.cues[first_cue : first_cue + cue_count], line=line) if self.cues else self

    def dump(self) -> str:
        """As JSON, to store beside the text. With no limit at all, the empty string."""
        return "" if self == UNLIMITED else json.dumps(astuple(self))

    @classmethod
    def load(cls, dumped: str) -> "LengthLimits":
        if not dumped:
            return UNLIMITED
        characters, box, cues, line, line_width = json.loads(dumped)
        return cls(characters, box and Box(*box), tuple(Cue(*cue) for cue in cues), line, line_width)


UNLIMITED = LengthLimits()
