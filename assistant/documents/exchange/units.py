"""A unit of a translation memory: a sentence pair, and who made it when."""

from typing import NamedTuple

from assistant.documents.model.tagged import Tag, Tagged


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
    french_tags: tuple[Tag, ...] = ()
    english_tags: tuple[Tag, ...] = ()

    @classmethod
    def of(cls, pair: "tuple[str, str] | Unit") -> "Unit":
        return pair if isinstance(pair, Unit) else cls(*pair)

    @classmethod
    def tagged(cls, source: Tagged, target: Tagged, stamp: Stamp = UNDATED) -> "Unit":
        return cls(source.text, target.text, stamp, source.tags, target.tags)

    @property
    def source_text(self) -> Tagged:
        return Tagged(self.french, self.french_tags)

    @property
    def target_text(self) -> Tagged:
        return Tagged(self.english, self.english_tags)
