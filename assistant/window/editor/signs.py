"""What a row shows of its state, its origin and its place in the document: signs, a badge, and the same in words."""

from typing import NamedTuple

from PySide6.QtCore import QLocale

from assistant.documents import Maker, Status
from assistant.documents.model.structure import BlockKind, Structure
from assistant.window.widgets.wording import later, percent, tr
from assistant.workspace.editing.search import MIN_FUZZY, has_tag_faults, is_clients_machine_draft, match_percent
from assistant.workspace.editing.segment import Origin, Segment, State


class Sign(NamedTuple):
    icon: str
    colour: str  # a field of Colours
    meaning: str


DRAFT = Sign("circle-dashed", "faint", later("Draft"))
_STATES = {
    State.EDITED: Sign("pencil", "warning", later("Edited, not confirmed")),
    State.CONFIRMED: Sign("circle-check", "good", later("Confirmed")),
    State.ACCEPTED: Sign("check-check", "good", later("Confirmed without reading")),
    State.TRANSLATED: Sign("file-check", "faint", later("Already translated in the file")),
    State.LOCKED: Sign("lock", "faint", later("Locked in the file")),
}
_ORIGINS = {
    Origin.MEMORY: Sign("equal", "accent", later("Exact match from the memory")),
    Origin.PROPAGATED: Sign("repeat", "accent", later("Repeat of a confirmed sentence")),
    Origin.FILE: Sign("file-input", "accent", later("Draft from the file")),
}
_UNAIDED = Sign("eye-off", "faint", later("To be translated without aids"))
_LOCKED = Sign("lock", "accent", later("Locked by you"))
_PROBLEM = Sign("triangle-alert", "bad", later("Has a problem"))
_TAG_FAULT = _PROBLEM._replace(meaning=later("A tag is missing or out of order"))
_REJECTED = Sign("circle-x", "bad", later("Rejected in the file"))
_CONFLICT = Sign("arrow-left-right", "warning", later("The memories translate this sentence in several ways"))
_QUERY = Sign("message-circle-question-mark", "accent", later("Has a query for the client"))
_NOTE = Sign("sticky-note", "accent", later("Has a private note"))
_EXCEPTION = Sign("equal-not", "accent", later("An exception among its repeats"))
LEGEND = (
    *(DRAFT, *_STATES.values(), _LOCKED, *_ORIGINS.values(), _UNAIDED),
    *(_PROBLEM, _REJECTED, _CONFLICT, _QUERY, _NOTE, _EXCEPTION),
)
_KINDS = {
    BlockKind.HEADING: Sign("heading", "faint", later("Heading")),
    BlockKind.LIST_ITEM: Sign("list", "faint", later("List item")),
    BlockKind.QUOTATION: Sign("text-quote", "faint", later("Quotation")),
    BlockKind.CAPTION: Sign("captions", "faint", later("Caption")),
    BlockKind.NOTE: Sign("superscript", "faint", later("Note")),
    BlockKind.MARGIN: Sign("panel-top", "faint", later("Header or footer")),
    BlockKind.LABEL: Sign("tag", "faint", later("Label")),
}
_MAKERS = {
    Maker.HUMAN: later("Written by a translator"),
    Maker.MACHINE: later("Machine translation"),
    Maker.PROPAGATED: later("Copied from a repeat"),
    Maker.SOURCE: later("A copy of the French"),
}


def signs(segment: Segment) -> list[Sign]:
    """Its state, and then its flags, the most important first."""
    found = (
        _STATES.get(segment.state) or (_UNAIDED if segment.unaided else _ORIGINS.get(segment.origin, DRAFT)),
        segment.locked and _LOCKED,
        _TAG_FAULT if has_tag_faults(segment) else segment.has_problems and _PROBLEM,
        segment.provenance.status is Status.REJECTED and segment.state is not State.CONFIRMED and _REJECTED,
        segment.conflicting and not (segment.done or segment.unaided) and _CONFLICT,
        segment.note and _QUERY,
        segment.private_note and _NOTE,
        segment.independent and _EXCEPTION,
    )
    return [sign for sign in found if isinstance(sign, Sign)]


def structure_icon(structure: Structure, opens_slide: bool) -> str:
    if opens_slide:
        return "presentation"
    if structure.kind is BlockKind.LIST_ITEM and structure.numbered:
        return "list-ordered"
    return _KINDS[structure.kind].icon if structure.kind in _KINDS else "table-2" if structure.cell else ""


def describe_structure(segment: Segment) -> list[str]:
    """Where the file names the place itself, as with a slide, a cell or a footnote, its own words are used."""
    structure = segment.structure
    found = []
    if structure.kind is BlockKind.HEADING and structure.level:
        found.append(tr("Heading {n}", n=structure.level))
    elif structure.kind in _KINDS and not segment.context:
        found.append(tr(_KINDS[structure.kind].meaning))
    if (cell := structure.cell) and "!" not in segment.context:
        found.append(tr("Table: row {row}, column {column}", row=cell.row + 1, column=cell.column + 1))
    return found


def badge(segment: Segment) -> str:
    """Where its draft came from, in four characters."""
    if segment.aids_hidden:
        return ""
    if (match := match_percent(segment)) and (match >= MIN_FUZZY or segment.origin is Origin.FILE):
        return percent(match / 100)
    if is_clients_machine_draft(segment) or _is_providers(segment):
        return tr("MT")
    return tr("NMT") if _is_neural(segment) else ""


def duration(segment: Segment) -> str:
    """How long a subtitle is on the screen."""
    seconds = sum(cue.seconds for cue in segment.limits.cues)
    return tr("{n} s", n=QLocale().toString(float(seconds), "f", 1)) if segment.limits.cues else ""


def provenance(segment: Segment) -> list[str]:
    """What the badge stands for, and what else the file records about its English."""
    if segment.aids_hidden:
        return []
    from_file, share = segment.origin is Origin.FILE, badge(segment)
    found = (
        from_file and tr(_MAKERS.get(segment.provenance.maker, "")),
        _is_neural(segment) and tr("Drafted with the neural model"),
        _is_providers(segment) and tr("Drafted by {name}", name=segment.engine),
        share[:1].isdigit() and tr("{share} match", share=share),
        from_file and segment.provenance.status is Status.APPROVED and tr("Approved by a reviewer"),
    )
    return [text for text in found if text and isinstance(text, str)]


def describe(segment: Segment) -> str:
    return " · ".join((*(tr(sign.meaning) for sign in signs(segment)), *provenance(segment)))


def _is_neural(segment: Segment) -> bool:
    """In a blind comparison, nothing may tell one engine's drafts from another's."""
    return segment.origin is Origin.NEURAL and not segment.blind


def _is_providers(segment: Segment) -> bool:
    return segment.origin is Origin.PROVIDER and not segment.blind
