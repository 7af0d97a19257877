"""Word documents: the body, notes, headers and footers, with their text boxes and pictures' descriptions."""

import posixpath
import re
from collections.abc import Iterator
from copy import deepcopy
from typing import NamedTuple
from urllib.parse import unquote

from assistant.documents.containers.package import Package
from assistant.documents.containers.xml_parsing import Element, local_name, namespace
from assistant.documents.formats.docx.language import set_language
from assistant.documents.formats.docx.looks import Looks
from assistant.documents.formats.docx.reader import ParagraphReader
from assistant.documents.formats.docx.writer import write_paragraph
from assistant.documents.formats.placeholders import protect
from assistant.documents.passages import Change, File, Passage, has_words, runs
from engine.base.errors import InputError

_STORIES = {"footnotes": "footnote", "endnotes": "endnote", "header": "header", "footer": "footer"}
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_LABEL_WORD = re.compile(r"[^\W\d_]{3}")


class _Attribute(NamedTuple):
    element: Element
    name: str


class DocxFile(File):
    def read(self, data: bytes) -> None:
        self._package = Package(data, self.name)
        main = next((part for kind, part in self._relationships("") if kind == "officeDocument"), "word/document.xml")
        body = self._package.tree(main).root
        if local_name(body) != "document":
            raise InputError("this is not a Word document", self.name)
        self._w = namespace(body)
        self._related = list(dict.fromkeys(self._relationships(main)))
        self._reader = ParagraphReader(self._w, Looks(self._w, next(self._parts("styles"), None)), self.skipped)
        self._stories = {body: ""} | {root: _STORIES[kind] for kind in _STORIES for root in self._parts(kind)}
        for root, context in self._stories.items():
            self._read_story(root, context)
        self._read_list_labels()
        self.skipped["comments"] += sum(len(root) for root in self._parts("comments"))
        self.skipped["charts and diagrams"] += sum(kind in ("chart", "diagramData") for kind, _ in self._related)
        self.skipped["embedded documents"] += sum(kind in ("aFChunk", "package") for kind, _ in self._related)

    def write(self, changes: list[Change], language: str) -> bytes:
        for change in changes:
            place = change.passage.place
            if isinstance(place, _Attribute):
                pieces = (piece if isinstance(piece, str) else piece.markup for piece in runs(change.atoms))
                place.element.set(place.name, "".join(pieces))
            else:
                write_paragraph(place, change.atoms, self._w)
        for root in self._stories:
            for box, twin in self._twin_boxes(root):
                twin[:] = [deepcopy(child) for child in box]
        set_language([*self._stories, *self._parts("styles"), *self._parts("settings")], language, self._w)
        return self._package.repack()

    def _read_story(self, root: Element, context: str) -> None:
        w = self._w
        unread = [twin for _, twin in self._twin_boxes(root)] + list(root.iter(w + "del", w + "moveFrom"))
        passed_over = {element for holder in unread for element in holder.iter(w + "p", "{*}docPr")}
        boxed = {paragraph for box in root.iter(w + "txbxContent") for paragraph in box.iter(w + "p")}
        for element in root.iter(w + "p", "{*}docPr"):
            if element in passed_over:
                continue
            if element.tag == w + "p":
                atoms, place = self._reader.read(element)
                self.passages.append(Passage(atoms, place, "text box" if element in boxed else context))
            else:
                self._read_attribute(element, "title", "picture")
                self._read_attribute(element, "descr", "picture")

    def _read_attribute(self, element: Element, name: str, context: str) -> None:
        if has_words(text := element.get(name, "")):
            self.passages.append(Passage(protect(list(text)), _Attribute(element, name), context))

    def _read_list_labels(self) -> None:
        """Words that automatic numbering adds, as in "Chapitre %1", for the lists and levels in use."""
        w = self._w
        used = {
            (_value(numbering.find(w + "numId"), w), _value(numbering.find(w + "ilvl"), w) or "0")
            for root in (*self._stories, *self._parts("styles"))
            for numbering in root.iter(w + "numPr")
        }
        for root in self._parts("numbering"):
            lists = {each.get(w + "numId"): _value(each.find(w + "abstractNumId"), w) for each in root.iter(w + "num")}
            levels = {(lists.get(number), level) for number, level in used}
            for label in root.iterfind(f"{w}abstractNum/{w}lvl/{w}lvlText"):
                level = label.getparent()
                in_use = (level.getparent().get(w + "abstractNumId"), level.get(w + "ilvl")) in levels
                if in_use and _LABEL_WORD.search(_value(label, w)):
                    self._read_attribute(label, w + "val", "list label")

    def _twin_boxes(self, root: Element) -> Iterator[tuple[Element, Element]]:
        """Word saves each text box twice, the second time for older programs. It is translated once."""
        for fallback in list(root.iter(_FALLBACK)):
            if (choice := fallback.getprevious()) is not None:
                boxes, twins = (list(holder.iter(self._w + "txbxContent")) for holder in (choice, fallback))
                if len(boxes) == len(twins):
                    yield from zip(boxes, twins, strict=True)

    def _parts(self, wanted: str) -> Iterator[Element]:
        parts = sorted(part for kind, part in self._related if kind == wanted)
        return (self._package.tree(part).root for part in parts)

    def _relationships(self, part: str) -> Iterator[tuple[str, str]]:
        """The kind and name of each part to which `part` refers."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", name + ".rels")
        for entry in self._package.tree(listing).root.iter("{*}Relationship") if listing in self._package else ():
            target = posixpath.normpath(posixpath.join("/", folder, unquote(entry.get("Target", ""))))
            if entry.get("TargetMode") != "External" and target in self._package:
                yield entry.get("Type", "").rpartition("/")[2], target.lstrip("/")


def _value(element: Element | None, w: str) -> str:
    return "" if element is None else element.get(w + "val", "")
