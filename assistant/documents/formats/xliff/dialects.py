"""Where each tool keeps a segment's state in XLIFF 1.2."""

import re
from typing import NamedTuple

from assistant.documents.containers.xml_parsing import Element, text_of
from assistant.documents.formats.xliff.inline import inherited
from assistant.documents.formats.xliff.units import character_limit, set_state
from assistant.documents.model.limits import UNLIMITED, LengthLimits
from assistant.documents.model.passages import Change, Passage
from assistant.documents.model.provenance import Status

SDL = "{http://sdl.com/FileTypes/SdlXliff/1.0}"
MEMOQ = "{MQXliff}"
PHRASE = "{http://www.memsource.com/mxlf/2.0}"

_TRADOS_STATUSES = {
    "Translated": Status.TRANSLATED,
    **dict.fromkeys(("ApprovedTranslation", "ApprovedSignOff"), Status.APPROVED),
    **dict.fromkeys(("RejectedTranslation", "RejectedSignOff"), Status.REJECTED),
}
_MEMOQ_STATUSES = {
    "ManuallyConfirmed": Status.TRANSLATED,
    "Reviewer1Confirmed": Status.APPROVED,
    "Proofread": Status.APPROVED,
    "Rejected": Status.REJECTED,
}
_MEMOQ_ORIGINS = {"MachineTranslated": "mt", "PreTranslated": "tm", "AssembledFromFragments": "tm"}


class Place(NamedTuple):
    unit: Element
    source: Element  # the unit's source, or one segment's marker in its seg-source
    mid: str | None  # that marker's id


class Standard:
    """One state for the whole unit, on its target."""

    segmented = False  # each unit or marker is already one segment, whose spaces are its own

    def read_state(self, passage: Passage, target: Element | None) -> None:
        state = "" if target is None else target.get("state", "")
        origin = "" if target is None else target.get("state-qualifier", "")
        suggested = origin in ("mt-suggestion", "tm-suggestion", "leveraged-mt", "fuzzy-match")
        if state in ("signed-off", "final") or passage.place.unit.get("approved") == "yes":
            status = Status.APPROVED
        elif state == "translated" and not suggested:
            status = Status.TRANSLATED
        elif origin.startswith("rejected-"):
            status = Status.REJECTED
        else:
            status = Status.DRAFT if state or origin else Status.UNKNOWN
        set_state(passage, origin, None, status)

    def limits(self, unit: Element) -> LengthLimits:
        """A group's limit is the default for its units."""
        return character_limit(inherited(unit, "maxwidth")) if inherited(unit, "size-unit") == "char" else UNLIMITED

    def write_state(self, target: Element, changes: list[Change], complete: bool, confirmed: bool) -> None:
        """`complete` and `confirmed` refer to all the unit's segments, changed or not."""
        target.set(
            "state", "translated" if confirmed else "needs-review-translation" if complete else "needs-translation"
        )
        target.attrib.pop("state-qualifier", None)
        if target.getparent().get("approved") == "yes":
            target.getparent().set("approved", "no")  # the approval was of other words


class Trados(Standard):
    segmented = True

    def __init__(self, root: Element) -> None:
        self._comments = {
            definition.get("id"): [text_of(comment) for comment in definition.iter("{*}Comment")]
            for definition in root.iter(SDL + "cmt-def")
        }

    def read_state(self, passage: Passage, target: Element | None) -> None:
        for marker in _comment_markers(passage.place):
            passage.notes += tuple(self._comments.get(marker.get(SDL + "cid"), ()))
        if (definition := _definition(passage.place)) is not None:
            status = _TRADOS_STATUSES.get(definition.get("conf", ""), Status.DRAFT)
            set_state(passage, definition.get("origin", ""), definition.get("percent"), status)
            passage.locked = definition.get("locked") == "true"

    def write_state(self, target: Element, changes: list[Change], complete: bool, confirmed: bool) -> None:
        for change in changes:
            if (definition := _definition(change.passage.place)) is None:
                continue
            definition.set("conf", "Translated" if change.confirmed else "Draft")
            if change.reworded:
                definition.set("origin", "interactive" if change.confirmed else "mt")
                for stale in ("origin-system", "percent", "text-match", "struct-match"):
                    definition.attrib.pop(stale, None)


class MemoQ(Standard):
    segmented = True

    def read_state(self, passage: Passage, target: Element | None) -> None:
        unit = passage.place.unit
        status = unit.get(MEMOQ + "status", "")
        origin = _MEMOQ_ORIGINS.get(status, "")
        set_state(passage, origin, unit.get(MEMOQ + "percent"), _MEMOQ_STATUSES.get(status, Status.DRAFT))
        passage.locked = unit.get(MEMOQ + "locked", "false") != "false"
        comments = unit.iterfind(f"{MEMOQ}comments/{MEMOQ}comment")
        passage.notes += tuple(text_of(comment) for comment in comments if comment.get("deleted") != "true")

    def limits(self, unit: Element) -> LengthLimits:
        return character_limit(unit.get(MEMOQ + "maxlengthchars"))

    def write_state(self, target: Element, changes: list[Change], complete: bool, confirmed: bool) -> None:
        target.getparent().set(MEMOQ + "status", "ManuallyConfirmed" if confirmed else "PartiallyEdited")


class Phrase(Standard):
    segmented = True

    def read_state(self, passage: Passage, target: Element | None) -> None:
        unit = passage.place.unit
        status = Status.DRAFT if unit.get(PHRASE + "confirmed", "0") in ("0", "false") else Status.TRANSLATED
        score = unit.get(PHRASE + "score", "")  # a share, where the others give a percentage
        percentage = str(round(100 * float(score))) if re.fullmatch(r"[01](?:\.\d+)?", score) else None
        set_state(passage, unit.get(PHRASE + "trans-origin", "").replace("null", ""), percentage, status)
        passage.locked = unit.get(PHRASE + "locked") == "true"

    def write_state(self, target: Element, changes: list[Change], complete: bool, confirmed: bool) -> None:
        level = target.getroottree().getroot().get(PHRASE + "level", "1")
        target.getparent().set(PHRASE + "confirmed", level if confirmed else "0")


def choose_dialect(root: Element) -> Standard:
    """By the attributes in use: a file often declares the namespace of a tool that it only passed through."""
    if next(root.iter(SDL + "seg-defs"), None) is not None:
        return Trados(root)
    attributes = {name for unit in root.iter("{*}trans-unit") for name in unit.attrib}
    if MEMOQ + "status" in attributes:
        return MemoQ()
    return Phrase() if PHRASE + "confirmed" in attributes else Standard()


def _definition(place: Place) -> Element | None:
    # Trados writes the marker of its split segment "4 a" as "4_x0020_a".
    identifier = (place.mid or "").replace("_x0020_", " ")
    return next((seg for seg in place.unit.iterfind(f"{SDL}seg-defs/{SDL}seg") if seg.get("id") == identifier), None)


def _comment_markers(place: Place) -> list[Element]:
    segments = (marker for marker in place.unit.iter("{*}mrk") if marker.get("mid") == place.mid)
    return [marker for segment in segments for marker in segment.iter("{*}mrk") if marker.get(SDL + "cid")]
