"""Where each tool keeps a segment's state in XLIFF 1.2."""

from typing import NamedTuple

from assistant.documents.containers.xml_parsing import Element, text_of
from assistant.documents.passages import Change, Passage

SDL = "{http://sdl.com/FileTypes/SdlXliff/1.0}"
MEMOQ = "{MQXliff}"
PHRASE = "{http://www.memsource.com/mxlf/2.0}"


class Place(NamedTuple):
    unit: Element
    source: Element  # the unit's source, or one segment's marker in its seg-source
    mid: str | None  # that marker's id


class Standard:
    """One state for the whole unit, on its target."""

    segmented = False  # each unit or marker is already one segment, whose spaces are its own

    def read_state(self, passage: Passage, target: Element | None) -> None:
        state = "" if target is None else target.get("state", "")
        passage.origin = "" if target is None else target.get("state-qualifier", "")
        suggested = passage.origin in ("mt-suggestion", "tm-suggestion", "leveraged-mt", "fuzzy-match")
        finished = state in ("signed-off", "final") or (state == "translated" and not suggested)
        passage.confirmed = finished or passage.place.unit.get("approved") == "yes"

    def write_state(self, target: Element, changes: list[Change], complete: bool, confirmed: bool) -> None:
        """`complete` and `confirmed` speak of all the unit's segments, changed or not."""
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
            passage.confirmed = definition.get("conf") in ("Translated", "ApprovedTranslation", "ApprovedSignOff")
            passage.locked = definition.get("locked") == "true"
            passage.origin = definition.get("origin", "")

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
        passage.confirmed = status in ("ManuallyConfirmed", "Reviewer1Confirmed", "Proofread")
        passage.locked = unit.get(MEMOQ + "locked", "false") != "false"
        passage.origin = {"MachineTranslated": "mt", "PreTranslated": "tm"}.get(status, "")
        comments = unit.iterfind(f"{MEMOQ}comments/{MEMOQ}comment")
        passage.notes += tuple(text_of(comment) for comment in comments if comment.get("deleted") != "true")

    def write_state(self, target: Element, changes: list[Change], complete: bool, confirmed: bool) -> None:
        target.getparent().set(MEMOQ + "status", "ManuallyConfirmed" if confirmed else "PartiallyEdited")


class Phrase(Standard):
    segmented = True

    def read_state(self, passage: Passage, target: Element | None) -> None:
        unit = passage.place.unit
        passage.confirmed = unit.get(PHRASE + "confirmed", "0") not in ("0", "false")
        passage.locked = unit.get(PHRASE + "locked") == "true"
        passage.origin = unit.get(PHRASE + "trans-origin", "").replace("null", "")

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
