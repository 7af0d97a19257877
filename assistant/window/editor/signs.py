"""What a row says of its state and its origin: signs, a badge, and the same in words."""

from typing import NamedTuple

from PySide6.QtCore import QLocale

from assistant.documents import Maker, Status
from assistant.window.widgets.wording import later, percent, tr
from assistant.workspace.editing.search import MIN_FUZZY, has_tag_faults, is_clients_machine_draft, match_percent
from assistant.workspace.editing.segment import Origin, Segment, State


class Sign(NamedTuple):
    glyph: str
    colour: str  # a field of Colours
    meaning: str


_STATES = {
    State.EDITED: Sign("✎", "warning", later("Edited, not confirmed")),
    State.CONFIRMED: Sign("✓", "good", later("Confirmed")),
    State.TRANSLATED: Sign("☑", "faint", later("Already translated in the file")),
    State.LOCKED: Sign("⊘", "faint", later("Locked in the file")),
}
_ORIGINS = {
    Origin.MEMORY: Sign("=", "accent", later("Exact match from the memory")),
    Origin.PROPAGATED: Sign("↻", "accent", later("Repeat of a confirmed sentence")),
    Origin.FILE: Sign("◇", "accent", later("Draft from the file")),
}
_UNAIDED = Sign("○", "faint", later("To be translated without aids"))
_EXCEPTION = Sign("≠", "accent", later("An exception among its repeats"))
_TAG_FAULT = Sign("⚠", "bad", later("A tag is missing or out of order"))
_NOTE = Sign("✱", "accent", later("Has a note"))
_REJECTED = Sign("✗", "bad", later("Rejected in the file"))
_CONFLICT = Sign("⇄", "warning", later("The memories translate this sentence in several ways"))
LEGEND = (*_STATES.values(), *_ORIGINS.values(), _REJECTED, _CONFLICT, _UNAIDED, _EXCEPTION, _TAG_FAULT, _NOTE)
_MAKERS = {
    Maker.HUMAN: later("Written by a translator"),
    Maker.MACHINE: later("Machine translation"),
    Maker.PROPAGATED: later("Copied from a repeat"),
    Maker.SOURCE: later("A copy of the French"),
}


def signs(segment: Segment) -> list[Sign]:
    found = (
        _STATES.get(segment.state) or (_UNAIDED if segment.unaided else _ORIGINS.get(segment.origin)),
        has_tag_faults(segment) and _TAG_FAULT,
        segment.provenance.status is Status.REJECTED and segment.state is not State.CONFIRMED and _REJECTED,
        segment.conflicting and not (segment.done or segment.unaided) and _CONFLICT,
        segment.note and _NOTE,
        segment.independent and _EXCEPTION,
    )
    return [sign for sign in found if isinstance(sign, Sign)]


def badge(segment: Segment) -> str:
    """Where its draft came from, in four characters."""
    if segment.aids_hidden:
        return ""
    if (match := match_percent(segment)) and (match >= MIN_FUZZY or segment.origin is Origin.FILE):
        return percent(match / 100)
    return tr("MT") if is_clients_machine_draft(segment) else tr("NMT") if segment.origin is Origin.NEURAL else ""


def duration(segment: Segment) -> str:
    """How long a subtitle is on the screen."""
    seconds = sum(cue.seconds for cue in segment.limits.cues)
    return tr("{n} s", n=QLocale().toString(float(seconds), "f", 1)) if segment.limits.cues else ""


def provenance(segment: Segment) -> list[str]:
    """What the badge stands for, and what else the file says of its English."""
    if segment.aids_hidden:
        return []
    from_file, share = segment.origin is Origin.FILE, badge(segment)
    found = (
        from_file and tr(_MAKERS.get(segment.provenance.maker, "")),
        segment.origin is Origin.NEURAL and tr("Drafted with the neural model"),
        share[:1].isdigit() and tr("{share} match", share=share),
        from_file and segment.provenance.status is Status.APPROVED and tr("Approved by a reviewer"),
    )
    return [text for text in found if text and isinstance(text, str)]


def describe(segment: Segment) -> str:
    return " · ".join((*(tr(sign.meaning) for sign in signs(segment)), *provenance(segment)))
