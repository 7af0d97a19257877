"""XLIFF 2.x: each segment has its own source, target and state, and what lies between them is left alone."""

from collections import Counter
from collections.abc import Iterator

from assistant.documents.containers.xml_parsing import Element, namespace, text_of
from assistant.documents.formats.xliff.inline import ContentReader, inherited, text_inside
from assistant.documents.formats.xliff.units import (
    AltTrans,
    add_target,
    character_limit,
    fill,
    in_target_language,
    propose,
    set_state,
    write_content,
)
from assistant.documents.model.passages import Change, Passage, has_words
from assistant.documents.model.provenance import Status
from assistant.documents.segmentation.subflows import subflows

_SIZE = "{urn:oasis:names:tc:xliff:sizerestriction:2.0}"
_STATUSES = {
    "initial": Status.DRAFT,
    "translated": Status.TRANSLATED,
    "reviewed": Status.APPROVED,
    "final": Status.APPROVED,
}


class Version2:
    LANGUAGES = "srcLang", "trgLang"

    def __init__(self, root: Element, keyed: bool, skipped: Counter[str]) -> None:
        self._root, self._ns, self._keyed, self._skipped = root, namespace(root), keyed, skipped
        self._counts_characters = all(
            profiles.get("generalProfile") == "xliff:codepoints" for profiles in root.iter(_SIZE + "profiles")
        )

    def language_holders(self) -> list[Element]:
        return [self._root]

    def passages(self) -> Iterator[Passage]:
        for unit in self._root.iter(self._ns + "unit"):
            data = unit.iterfind(f"{self._ns}originalData/{self._ns}data")
            native = {each.get("id", ""): "".join(each.itertext()) for each in data}
            translate = inherited(unit, "translate") != "no"
            sources, targets = ContentReader(native, translate=translate), ContentReader(native, translate=translate)
            offers = in_target_language(self._offers(unit), self._root.get("trgLang", ""), self._skipped)
            for part in unit.iterchildren(self._ns + "segment", self._ns + "ignorable"):
                source, target = part.find(self._ns + "source"), part.find(self._ns + "target")
                if self._keyed:
                    source, target = target, None
                if source is None:
                    continue
                french, english = sources.read(source), [] if target is None else targets.read(target)
                if part.tag == self._ns + "ignorable":
                    continue
                passage = self._passage(source)
                fill(passage, french, english)
                propose(passage, french, offers, ContentReader(native))
                self._skipped["units not to be translated"] += has_words(text_of(source)) and not has_words(french)
                yield from (passage, *subflows(passage, text_inside))

    def write(self, changes: list[Change]) -> None:
        for change in changes:
            source = change.passage.place
            segment = source.getparent()
            if change.reworded:
                target = segment.find(self._ns + "target")
                write_content(add_target(source) if target is None else target, change, source)
            segment.set("state", "translated" if change.confirmed else "initial")
            segment.attrib.pop("subState", None)  # the standard requires it to go when the state changes

    def _passage(self, source: Element) -> Passage:
        segment = source.getparent()
        unit = segment.getparent()
        key = segment.findtext(self._ns + "source") if self._keyed else ""
        passage = Passage([], source, unit.get("name") or key or "", whole=True)
        passage.notes = tuple(filter(None, map(text_of, unit.iterfind(f"{self._ns}notes/{self._ns}note"))))
        if self._counts_characters:  # the restriction is "maximum", or "minimum,maximum"
            passage.limits = character_limit(unit.get(_SIZE + "sizeRestriction", "").rpartition(",")[2])
        if not self._keyed:
            status = _STATUSES.get(segment.get("state", ""), Status.UNKNOWN)
            set_state(passage, segment.get("subState", ""), None, status)
            passage.locked = passage.origin.lower().endswith(":locked")
        return passage

    def _offers(self, unit: Element) -> list[AltTrans]:
        offers = []
        for match in unit.iterfind("{*}matches/{*}match"):
            source, target = match.find(self._ns + "source"), match.find(self._ns + "target")
            origin = "mt" if match.get("type") == "mt" else match.get("origin") or match.get("type", "")
            if match.get("reference") == "yes":  # which means that it is in another language
                self._skipped["suggestions in other languages"] += 1
            elif source is not None and target is not None:
                offers.append(AltTrans(source, target, origin, match.get("similarity")))
        return offers
