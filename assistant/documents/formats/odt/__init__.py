"""OpenDocument text, packed (.odt) or flat (.fodt): the body with its notes and frames, headers and footers."""

import re

from assistant.documents.containers.opendocument import OpenDocument
from assistant.documents.containers.xml_parsing import Element
from assistant.documents.formats.odt.paragraphs import ParagraphReader, write_paragraph
from assistant.documents.formats.odt.styles import DRAW, OFFICE, STYLE, SVG, TEXT, Styles, set_language
from assistant.documents.formats.placeholders import count_worded_fields
from assistant.documents.model.passages import Change, File, Passage
from engine import InputError

_WORD = re.compile(r"[^\W\d_]{3}")
_PARAGRAPHS = (TEXT + "p", TEXT + "h", SVG + "title", SVG + "desc", TEXT + "index-title-template")
_CONTEXTS = {
    **{STYLE + name + side: name for name in ("header", "footer") for side in ("", "-left", "-first")},
    DRAW + "text-box": "text box",
    TEXT + "note": "footnote",
    TEXT + "index-title-template": "title for the next update of the contents",
    SVG + "title": "picture",
    SVG + "desc": "picture",
}
_UNREAD = {
    TEXT + "deletion": "tracked deletions",
    OFFICE + "annotation": "comments",
    OFFICE + "change-info": "",
    DRAW + "object": "embedded documents",
}


class OdtFile(File):
    carries_emphasis = True

    def read(self, data: bytes) -> None:
        self._document = OpenDocument(data, self.name)
        self._roots = self._document.roots
        if self._roots[0].find(f"{OFFICE}body/{OFFICE}text") is None:
            raise InputError("this is not an OpenDocument text", self.name)
        for root in self._roots:
            # Each part has automatic styles of its own, and their names clash.
            reader = ParagraphReader(root, Styles([*self._roots, root]), self.skipped)
            for holder in (*root.iterfind(OFFICE + "body"), *root.iterfind(OFFICE + "master-styles")):
                self._read_paragraphs(holder, reader)
            self.skipped["words in automatic numbering"] += sum(
                bool(_WORD.search(level.get(STYLE + "num-prefix", "") + level.get(STYLE + "num-suffix", "")))
                for level in root.iter(TEXT + "list-level-style-number", TEXT + "outline-level-style")
            )
        self.skipped["computed fields"] += count_worded_fields(self.passages)

    def write(self, changes: list[Change], language: str) -> bytes:
        for change in changes:
            write_paragraph(change.passage.place, change.atoms)
        for root in self._roots:
            set_language(root, language)
        return self._document.save()

    def takes_emphasis(self, passage: Passage) -> bool:
        return passage.place.element.tag in (TEXT + "p", TEXT + "h")

    def _read_paragraphs(self, holder: Element, reader: ParagraphReader) -> None:
        unread = self._unread(holder)
        contexts = {
            paragraph: _CONTEXTS[element.tag]
            for element in holder.iter(*_CONTEXTS)
            for paragraph in element.iter(*_PARAGRAPHS)
        }
        for element in holder.iter(*_PARAGRAPHS):
            if element not in unread:
                atoms, place = reader.read(element)
                self.passages.append(
                    Passage(atoms, place, contexts.get(element, ""), structure=reader.structure(place))
                )

    def _unread(self, holder: Element) -> set[Element]:
        reasons = {element: _UNREAD[element.tag] for element in holder.iter(*_UNREAD)}
        reasons |= dict.fromkeys(holder.iterfind(f".//{TEXT}section[@{TEXT}display='none']"), "hidden sections")
        self.skipped.update(filter(None, reasons.values()))
        return {paragraph for element in reasons for paragraph in element.iter(*_PARAGRAPHS)}
