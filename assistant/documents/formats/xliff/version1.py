"""XLIFF 1.1 and 1.2: a unit has one source and one target, which markers may divide into segments."""

from collections import Counter
from collections.abc import Iterator
from copy import deepcopy
from itertools import filterfalse

from assistant.documents.containers.xml_parsing import Element, namespace, text_of
from assistant.documents.formats.mixed_content import enclose
from assistant.documents.formats.xliff.dialects import SDL, Place, Trados, choose_dialect
from assistant.documents.formats.xliff.inline import ContentReader, inherited, text_inside
from assistant.documents.formats.xliff.locks import Locks, is_lock
from assistant.documents.formats.xliff.units import (
    AltTrans,
    add_target,
    fill,
    in_target_language,
    is_for_another_language,
    propose,
    write_content,
)
from assistant.documents.language.codes import base_language
from assistant.documents.model.passages import Change, Passage, has_words
from assistant.documents.segmentation.subflows import subflows


class Version1:
    LANGUAGES = "source-language", "target-language"

    def __init__(self, root: Element, keyed: bool, skipped: Counter[str]) -> None:
        self._root, self._ns, self._keyed, self._skipped = root, namespace(root), keyed, skipped
        self._dialect = choose_dialect(root)
        self._locks = Locks(root)
        self._units: dict[Element, list[Passage]] = {}
        self._files = _french_to_english(root.findall(self._ns + "file"), keyed)

    def language_holders(self) -> list[Element]:
        return self._files

    def passages(self) -> Iterator[Passage]:
        locked = self._locks.texts()
        for file in self._root.findall(self._ns + "file") or [self._root]:
            definitions = file.iterfind(f".//{SDL}tag-defs/{SDL}tag/{SDL}bpt")
            self._native = locked | {each.getparent().get("id"): text_of(each) for each in definitions}
            self._language = file.get("target-language", "")
            is_ours = file in self._files or file is self._root
            for unit in filterfalse(is_lock, file.iter(self._ns + "trans-unit")):
                target = unit.find(self._ns + "target")
                if is_ours and (self._keyed or target is None or not is_for_another_language(target, self._language)):
                    yield from self._read_unit(unit, target)
                else:
                    self._skipped["units for other languages"] += 1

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
        self._locks.settle()

    def _places(self, unit: Element, target: Element | None, held: dict[str, Element]) -> list[Place]:
        if self._keyed:
            return [] if target is None else [Place(unit, target, None)]
        source = unit.find(self._ns + "source")
        markers = self._markers(unit.find(self._ns + "seg-source"))
        # A translation made without the markers cannot be shared out among them.
        unmarked = target is not None and not held and text_of(target)
        if markers and (not unmarked or (source is not None and unmarked == text_of(source))):
            return [Place(unit, marker, mid) for mid, marker in markers.items()]
        return [] if source is None or isinstance(self._dialect, Trados) else [Place(unit, source, None)]

    def _read_unit(self, unit: Element, target: Element | None) -> list[Passage]:
        held = self._markers(target)
        own = [self._passage(place, target, held) for place in self._places(unit, target, held)]
        flows = [[passage, *subflows(passage, text_inside)] for passage in own]
        flows = [flow for flow in flows if any(has_words(passage.source) for passage in flow)]
        if inherited(unit, "translate") == "no" and not any(flow[0].locked for flow in flows):
            self._skipped["units not to be translated"] += bool(flows)
            return []
        if not flows and isinstance(self._dialect, Trados):
            self._skipped["units without segments"] += has_words(unit.findtext(self._ns + "source") or "")
        self._units[unit] = [flow[0] for flow in flows]
        return [passage for flow in flows for passage in flow]

    def _passage(self, place: Place, target: Element | None, held: dict[str, Element]) -> Passage:
        unit, filtered = place.unit, self._dialect.segmented
        reader = ContentReader(self._native, preserve=filtered)
        passage = Passage([], place, unit.get("resname", ""), whole=filtered or place.mid is not None)
        passage.notes = tuple(filter(None, map(text_of, unit.iterfind(self._ns + "note"))))
        passage.limits = self._dialect.limits(unit)
        source = reader.read(place.source)
        if self._keyed:
            passage.context, passage.whole = unit.findtext(self._ns + "source") or "", True
            fill(passage, source, [])
            return passage
        self._dialect.read_state(passage, target)
        own = target if place.mid is None else held.get(place.mid)
        fill(passage, source, [] if own is None else reader.read(own), filtered)
        propose(
            passage, source, in_target_language(self._offers(place), self._language, self._skipped), reader, filtered
        )
        return passage

    def _offers(self, place: Place) -> list[AltTrans]:
        offers = []
        for offer in place.unit.iterfind(self._ns + "alt-trans"):
            mid = offer.get("mid") or (place.mid if len(self._markers(place.source.getparent())) == 1 else None)
            if mid == place.mid and offer.get("alttranstype", "proposal") == "proposal":
                source, origin, quality = (
                    offer.find(self._ns + "source"),
                    offer.get("origin", ""),
                    offer.get("match-quality"),
                )
                offers += [AltTrans(source, target, origin, quality) for target in offer.iterfind(self._ns + "target")]
        return offers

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
                elif has_words(ContentReader().read(marker)):
                    marker.text, marker[:] = None, []
        return target

    def _write_segment(self, holder: Element, change: Change) -> None:
        atoms = change.atoms
        # A reviewer's comment stays on the segment, though the words that it marked are gone.
        for marker in holder.iter(self._ns + "mrk"):
            if marker.get(SDL + "cid"):
                atoms = enclose(marker, atoms, "", None)
        write_content(holder, change._replace(atoms=atoms), change.passage.place.source)


def _french_to_english(files: list[Element], keyed: bool) -> list[Element]:
    """Of files for several pairs of languages, ours. If none is ours, all are read, and the user is warned."""

    def is_ours(file: Element) -> bool:
        source, target = (base_language(file.get(name, "")) for name in Version1.LANGUAGES)
        return (keyed or source in ("fr", "")) and target in ("en", "fr", "")

    return list(filter(is_ours, files)) or files
