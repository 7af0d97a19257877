"""A sentence of a document: its French, its English, and what is recorded about the work on it."""

from dataclasses import dataclass
from enum import StrEnum

from assistant import documents
from assistant.documents import Tagged
from assistant.documents.model.limits import UNLIMITED, LengthLimits
from assistant.documents.model.provenance import UNSTATED, Maker, Provenance
from assistant.documents.model.structure import PLAIN, Structure
from assistant.documents.projection.quotes import with_curly_quotes
from assistant.workspace.memory.similarity import canonical
from engine.analysis import Tally, strokes

EMPTY = Tagged("")
THIS_SESSION = 0  # stands for the running session, which has no row until there is something to save
GRADES = ("exact", "alternate", "different", "wrong", "ungrammatical")  # 1990 paper, Figure 8


class State(StrEnum):
    NEW = "new"
    EDITED = "edited"
    CONFIRMED = "confirmed"
    ACCEPTED = "accepted"  # confirmed in bulk, unread: it teaches nothing, and counts in no measure of effort
    TRANSLATED = "translated"  # approved in the client's file: not the user's work
    LOCKED = "locked"  # by the file, so it is never written


class Origin(StrEnum):
    """Where the first draft came from."""

    NONE = "none"
    ENGINE = "engine"
    NEURAL = "neural"
    PROVIDER = "provider"  # an engine reached over HTTP, which `Segment.engine` names
    FILE = "file"
    MEMORY = "memory"
    PROPAGATED = "propagated"


@dataclass(eq=False, slots=True)
class Segment:
    id: int
    position: float | None  # None once it has been split, joined or dropped from a revised file
    place: str  # where it lies in the document
    paragraph: int
    context: str  # the file's description of it: "footnote", the client's notes
    source: Tagged
    target: Tagged = EMPTY
    state: State = State.NEW
    origin: Origin = Origin.NONE
    first_draft: str | None = None  # set at the first edit or confirmation, and never again
    note: str = ""  # a query for the client
    independent: bool = False  # an exception: it neither gives its English to its repeats nor takes theirs
    unaided: bool | None = None  # its group for the time ratio, if it is in the sample
    grade: str | None = None
    fluency: float | None = None
    adequacy: float | None = None
    session: int | None = None  # the one that confirmed it
    confirmed_at: float | None = None
    provenance: Provenance = UNSTATED  # of the English that it came with
    approved: bool = False  # it came with finished English, which may be learned from
    percent: int | None = None  # how well the draft's match fits: the file's figure, or our memory's
    conflicting: bool = False  # the memories translate this very French in several ways
    limits: LengthLimits = UNLIMITED
    ignored: frozenset[str] = frozenset()  # the keys of problems that the checks are not to report again
    dropped: bool = False  # the file has been revised, and no longer holds it
    structure: Structure = PLAIN
    private_note: str = ""  # it is never exported
    locked: bool = False  # by the translator: it keeps its state, and is exported as usual
    engine: str = ""  # the provider or neural model that made its draft
    blind: bool = False  # that name is hidden, for a blind comparison
    arrived: float | None = None  # when a new version of the file brought it
    problems: frozenset[str] = frozenset()  # the keys of those that the checks last found; not stored

    @classmethod
    def read(cls, found: documents.SourceSegment, position: float) -> "Segment":
        """As the document has it, and with no id yet."""
        context = " · ".join(filter(None, (found.context, *found.notes)))
        segment = cls(0, position, found.id, found.paragraph, context, found.source, limits=found.limits)
        segment.structure = found.structure
        if found.target and found.target != EMPTY:
            segment.target, segment.origin = found.target, Origin.FILE
            segment.state = State.TRANSLATED if found.confirmed else State.NEW
            segment.provenance, segment.percent = found.provenance, found.provenance.match
        if found.locked:
            segment.state = State.LOCKED
        return segment

    @property
    def done(self) -> bool:
        return self.state not in (State.NEW, State.EDITED)

    @property
    def editable(self) -> bool:
        return self.state is not State.LOCKED and not self.locked

    @property
    def is_blank(self) -> bool:
        return not (self.english.text.strip() or self.english.tags)

    @property
    def has_problems(self) -> bool:
        return not self.problems <= self.ignored

    @property
    def untouched(self) -> bool:
        """Whether a better draft may still take the place of the one on offer."""
        return self.state is State.NEW and not self.locked and (self.first_draft is None or self.target == EMPTY)

    @property
    def yields_to_match(self) -> bool:
        """Whether an exact match should replace its draft. A person's draft, or the client's own exact match, stays."""
        if self.origin is not Origin.FILE:
            return self.untouched and self.origin is not Origin.PROPAGATED
        fuzzy = self.provenance.maker is Maker.MEMORY and self.provenance.match != 100
        return self.untouched and (fuzzy or self.provenance.maker in (Maker.MACHINE, Maker.SOURCE))

    @property
    def holds_work(self) -> bool:
        """Whether the translator has put anything into it."""
        worked = self.state in (State.EDITED, State.CONFIRMED, State.ACCEPTED) or self.first_draft is not None
        return worked or self.locked or bool(self.note or self.private_note)

    @property
    def aids_hidden(self) -> bool:
        return bool(self.unaided) and not self.done

    @property
    def english(self) -> Tagged:
        """The target, unless it is a draft that must not be seen."""
        return EMPTY if self.unaided and self.state is State.NEW else self.target

    def exported(self, curly_quotes: bool) -> Tagged:
        """The target as it leaves. What the client approved or locked is not ours to restyle."""
        is_ours = self.state not in (State.TRANSLATED, State.LOCKED)
        return with_curly_quotes(self.target) if curly_quotes and is_ours else self.target

    @property
    def pair(self) -> tuple[str, str] | None:
        """What it teaches the engine and the memory."""
        from_file = self.approved and self.state in (State.TRANSLATED, State.LOCKED) and self.position is not None
        teaches = self.state is State.CONFIRMED or from_file
        return (self.source.text, self.target.text) if teaches else None

    @property
    def strokes(self) -> int:
        """So far, whether or not it is confirmed."""
        return 0 if self.first_draft is None else strokes(self.first_draft, self.english.text)

    @property
    def tally(self) -> Tally:
        return Tally(self.strokes, len(self.target.text)) if self.state is State.CONFIRMED else Tally()

    @property
    def wording(self) -> str:
        return wording(self.source)


def wording(french: Tagged) -> str:
    """Equal for repeats: the same French, whatever its kinds of space and apostrophe, with tags in the same places."""
    return canonical(str(french) if french.tags else french.text)
