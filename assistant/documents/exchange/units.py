"""A unit of a translation memory: a sentence pair, and who made it when."""

from typing import NamedTuple


class Stamp(NamedTuple):
    """TMX's four attributes. Times are Unix seconds."""

    created: float | None = None
    creator: str = ""
    changed: float | None = None
    changer: str = ""

    @property
    def date(self) -> float | None:
        return self.created if self.changed is None else self.changed

    @property
    def author(self) -> str:
        return self.changer or self.creator


UNDATED = Stamp()


class Unit(NamedTuple):
    french: str
    english: str
    stamp: Stamp = UNDATED

    @classmethod
    def of(cls, pair: "tuple[str, str] | Unit") -> "Unit":
        return pair if isinstance(pair, Unit) else cls(*pair)
