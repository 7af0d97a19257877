"""The answers that identification gives."""

from enum import Enum, StrEnum, auto
from typing import NamedTuple

from assistant.workspace.identity.outputs import Output


class Relation(StrEnum):
    """Of a file to the stored documents."""

    SAME = "same"  # a document's file, where it was
    MOVED = "moved"  # or renamed
    VERSION = "version"  # a document's file with changes, under any name
    SUPERSEDED = "superseded"  # an earlier version, beside the current one
    COPY = "copy"  # the bytes of a document that stays as it is: another client's, or a duplicate
    OUTPUT = "output"
    NEW = "new"


NOT_WORK = (Relation.OUTPUT, Relation.SUPERSEDED)


class Certainty(Enum):
    """Short of certain, the translator is asked, with the likely answer selected."""

    CERTAIN = auto()
    LIKELY = auto()
    UNLIKELY = auto()

    @classmethod
    def guess(cls, likely: object) -> "Certainty":
        return cls.LIKELY if likely else cls.UNLIKELY


class Identity(NamedTuple):
    relation: Relation
    digest: str = ""  # of the file; empty if it cannot be read
    document: int | None = None
    certainty: Certainty = Certainty.CERTAIN
    shared: float = 1.0  # of a version's words, those in unchanged sentences
    output: Output | None = None

    @property
    def is_doubtful(self) -> bool:
        return self.certainty is not Certainty.CERTAIN

    @property
    def continues(self) -> bool:
        """Whether the file takes up the work on `document`."""
        return self.relation in (Relation.SAME, Relation.MOVED, Relation.VERSION)

    def answered(self, agreed: bool) -> "Identity":
        return self._replace(certainty=Certainty.CERTAIN) if agreed else Identity(Relation.NEW, self.digest)
