"""XLIFF 1.1 and 1.2: a unit has one source and one target, which markers may divide into segments."""

from collections import Counter
from collections.abc import Iterator
from copy import deepcopy

from assistant.documents.containers.xml_parsing import Element, namespace, text_of
from assistant.documents.formats.mixed_content import enclose
from assistant.documents.formats.xliff.dialects import SDL, Place, Trados, choose_dialect
from assistant.documents.formats.xliff.inline import (
    add_target,
    inherited,
    propose,
    read_content,
    take_target,
    write_content,
)
from assistant.documents.passages import Change, Passage, has_words


class Version1:
    LANGUAGES = "source-language", "target-language"

    def __init__(self, root: Element) -> None:
        self._root, self._ns = root, namespace(root)
        self._dialect = choose_dialect(root)
        self._units: dict[Element, list[Passage]] = {}

    def language_holders(self) -> list[Element]:
        return self._root.findall(self._ns + "file")

    def passages(self, skipped: Counter[str]) -> Iterator[Passage]:
        for unit in self._root.iter(self._ns + "trans-unit"):
            target = unit.find(self._ns + "target")
            held = self._markers(target)
            passages = [self._passage(place, target, held) for place in self._places(unit, target, held)]
            passages = [passage for passage in passages if has_words(passage.source)]
            if inherited(unit, "translate") == "no" and not any(passage.locked for passage in passages):
                skipped["units not to be translated"] += bool(passages)
            elif not passages and isinstance(self._dialect, Trados):
                skipped["units without segments"] += has_words(unit.findtext(self._ns + "source") or "")
            else:
                self._units[unit] = passages
                yield from passages

    def write(self, changes: list[Change]) -> None:
        by_unit: dict[Element, list[Change]] = {}
        for change in changes:
            by_unit.setdefault(change.passage.place.unit, []).append(change)
        for unit, own in by_unit.items():
            target = self._target(unit, segmented=own[0].passage.place.mid is not None)
            markers = self._markers(target)
            for change in own:
                if change.reworded:
                    mid = change.passage.place.mid
                    self._write_segment(target if mid is None else markers[mid], change)
            changed = {change.passage: change.confirmed for change in own}
            passages = self._units[unit]
            complete = all(passage in changed or (passage.target and not passage.proposed) for passage in passages)
            confirmed = complete and all(changed.get(passage, passage.confirmed) for passage in passages)
            self._dialect.write_state(target, own, complete, confirmed)

    def _places(self, unit: Element, target: Element | None, held: dict[str, Element]) -> list[Place]:
        source = unit.find(self._ns + "source")
        markers = self._markers(unit.find(self._ns + "seg-source"))
        # A translation made without the markers cannot be shared out among them.
        unmarked = target is not None and not held and text_of(target)
        if markers and (not unmarked or (source is not None and unmarked == text_of(source))):
            return [Place(unit, marker, mid) for mid, marker in markers.items()]
        return [] if source is None or isinstance(self._dialect, Trados) else [Place(unit, source, None)]

    def _passage(self, place: Place, target: Element | None, held: dict[str, Element]) -> Passage:
        unit, exact = place.unit, self._dialect.segmented
        passage = Passage(read_content(place.source, exact), place, unit.get("resname", ""))
        passage.whole = exact or place.mid is not None
        passage.notes = tuple(filter(None, map(text_of, unit.iterfind(self._ns + "note"))))
        passage.room = self._dialect.room(unit)
        self._dialect.read_state(passage, target)
        own = target if place.mid is None else held.get(place.mid)
        if own is not None:
            take_target(passage, read_content(own, exact))
        for offer in unit.iterfind(self._ns + "alt-trans"):
            mid = offer.get("mid") or (place.mid if len(self._markers(place.source.getparent())) == 1 else None)
            if mid == place.mid and offer.get("alttranstype", "proposal") == "proposal":
                source, english = offer.find(self._ns + "source"), offer.find(self._ns + "target")
                propose(passage, source, english, offer.get("origin", ""), offer.get("match-quality"))
        return passage

    def _markers(self, holder: Element | None) -> dict[str, Element]:
        markers = () if holder is None else holder.iter(self._ns + "mrk")
        segments = (marker for marker in markers if marker.get("mtype") == "seg")
        found: dict[str, Element] = {}
        for number, marker in enumerate(segments):
            found.setdefault(marker.get("mid", f"#{number}"), marker)
        return found

    def _target(self, unit: Element, segmented: bool) -> Element:
        """The unit's target. A new one has the source's markers, and the same spaces and tags between them."""
        source, segments, target = (unit.find(self._ns + name) for name in ("source", "seg-source", "target"))
        if target is None:
            target = add_target(source if segments is None else segments)
        if not segmented:
            return target
        held = self._markers(target)
        if not self._markers(segments).keys() <= held.keys():
            target.text, target[:] = segments.text, [deepcopy(child) for child in segments]
            for mid, marker in self._markers(target).items():
                if mid in held:
                    marker.text, marker[:] = held[mid].text, list(held[mid])
                elif has_words(read_content(marker)):
                    marker.text, marker[:] = None, []
        return target

    def _write_segment(self, holder: Element, change: Change) -> None:
        atoms = change.atoms
        # A reviewer's comment stays on the segment, though the words that it marked are gone.
        for marker in holder.iter(self._ns + "mrk"):
            if marker.get(SDL + "cid"):
                atoms = enclose(marker, atoms, "", None)
        write_content(holder, atoms, change.passage.place.source)
