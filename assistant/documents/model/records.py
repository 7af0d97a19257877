"""What the rest of the application sees of a document: segments going out, translations and counts coming back."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from assistant.documents.model.limits import UNLIMITED, LengthLimits
from assistant.documents.model.provenance import UNSTATED, Provenance
from assistant.documents.model.structure import PLAIN, Structure
from assistant.documents.model.tagged import Tagged


@dataclass(frozen=True, slots=True)
class SourceSegment:
    """A sentence to translate.

    Its `id` gives where it lies among the file's passages, as one edition of the readers finds them.
    """

    id: str
    paragraph: int  # only neighbours in one paragraph can be joined
    source: Tagged
    target: Tagged | None = None  # the English that the file already holds
    confirmed: bool = False  # the file marks `target` as finished; otherwise it is a draft
    locked: bool = False  # shown for context, and never written
    origin: str = ""  # where `target` came from, in the file's own words
    notes: tuple[str, ...] = ()
    context: str = ""  # "footnote", "header", a message's context, a cue's time
    provenance: Provenance = UNSTATED  # of `target`, in the same terms whatever tool wrote the file
    limits: LengthLimits = UNLIMITED
    structure: Structure = PLAIN


@dataclass(frozen=True, slots=True)
class Translation:
    target: Tagged
    confirmed: bool = False


@dataclass(frozen=True, slots=True)
class ExportReport:
    """Counts of segments. `confirmed`, `unconfirmed`, `untranslated` and `locked` add up to the whole document."""

    confirmed: int
    unconfirmed: int
    untranslated: int
    locked: int
    repaired: tuple[str, ...] = ()  # the ids of the segments whose tags had to be repaired
    skipped: Mapping[str, int] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()

    def __str__(self) -> str:
        counts = {
            "confirmed": self.confirmed,
            "unconfirmed": self.unconfirmed,
            "left untranslated": self.untranslated,
            "locked": self.locked,
        }
        total = sum(counts.values())
        counts["with tags repaired"] = len(self.repaired)
        return describe_counts(total, counts, self.skipped)


def describe_counts(total: int, counts: Mapping[str, int], skipped: Mapping[str, int]) -> str:
    """As in "12 sentences: 10 confirmed, 2 locked. Skipped: comments (3)." """
    line = f"{total:,} sentence{'' if total == 1 else 's'}"
    if details := ", ".join(f"{count:,} {what}" for what, count in counts.items() if count):
        line += f": {details}"
    if left := ", ".join(f"{what} ({count:,})" for what, count in skipped.items() if count):
        line += f". Skipped: {left}"
    return line + "."
