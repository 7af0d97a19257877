"""XLIFF 2.x: each segment has its own source, target and state, and what lies between them is left alone."""

from collections import Counter
from collections.abc import Iterator

from assistant.documents.containers.xml_parsing import Element, namespace, text_of
from assistant.documents.formats.xliff.inline import (
    add_target,
    character_limit,
    inherited,
    propose,
    read_content,
    set_state,
    take_target,
    write_content,
)
from assistant.documents.passages import Change, Passage, has_words
from assistant.documents.provenance import Status

_SIZE = "{urn:oasis:names:tc:xliff:sizerestriction:2.0}"
_STATUSES = {
    "initial": Status.DRAFT,
    "translated": Status.TRANSLATED,
    "reviewed": Status.APPROVED,
    "final": Status.APPROVED,
}


class Version2:
    LANGUAGES = "srcLang", "trgLang"

    def __init__(self, root: Element) -> None:
        self._root, self._ns = root, namespace(root)
        self._counts_characters = all(
            profiles.get("generalProfile") == "xliff:codepoints" for profiles in root.iter(_SIZE + "profiles")
        )

    def language_holders(self) -> list[Element]:
        return [self._root]

    def passages(self, skipped: Counter[str]) -> Iterator[Passage]:
        for source in self._root.iterfind(f".//{self._ns}unit/{self._ns}segment/{self._ns}source[1]"):
            passage = self._passage(source)
            if inherited(source, "translate") == "no":
                skipped["units not to be translated"] += has_words(passage.source)
            else:
                yield passage

    def write(self, changes: list[Change]) -> None:
        for change in changes:
            source = change.passage.place
            segment = source.getparent()
            if change.reworded:
                target = segment.find(self._ns + "target")
                write_content(add_target(source) if target is None else target, change.atoms, source)
            segment.set("state", "translated" if change.confirmed else "initial")
            segment.attrib.pop("subState", None)  # the standard requires it to go when the state changes

    def _passage(self, source: Element) -> Passage:
        segment = source.getparent()
        unit = segment.getparent()
        passage = Passage(read_content(source), source, unit.get("name", ""), whole=True)
        passage.notes = tuple(filter(None, map(text_of, unit.iterfind(f"{self._ns}notes/{self._ns}note"))))
        set_state(passage, segment.get("subState", ""), None, _STATUSES.get(segment.get("state", ""), Status.UNKNOWN))
        if self._counts_characters:  # the restriction is "maximum", or "minimum,maximum"
            passage.room = character_limit(unit.get(_SIZE + "sizeRestriction", "").rpartition(",")[2])
        passage.locked = passage.origin.lower().endswith(":locked")
        if (target := segment.find(self._ns + "target")) is not None:
            take_target(passage, read_content(target))
        for match in unit.iterfind("{*}matches/{*}match"):
            if (matched := match.find(self._ns + "source")) is not None:
                origin = "mt" if match.get("type") == "mt" else match.get("origin") or match.get("type", "")
                propose(passage, matched, match.find(self._ns + "target"), origin, match.get("similarity"))
        return passage
