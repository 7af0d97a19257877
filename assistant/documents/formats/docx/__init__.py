"""Word documents: the body, notes, headers and footers, with their text boxes, charts and SmartArt."""

import re
from collections.abc import Iterator
from copy import deepcopy
from typing import NamedTuple

from assistant.documents.containers.package import Package
from assistant.documents.containers.xml_parsing import Element, local_name, namespace, text_of
from assistant.documents.formats.docx.bilingual import BilingualTables, TargetCell
from assistant.documents.formats.docx.language import set_language
from assistant.documents.formats.docx.looks import Looks
from assistant.documents.formats.docx.pieces import Scope
from assistant.documents.formats.docx.reader import ParagraphReader
from assistant.documents.formats.docx.structure import WordStructures
from assistant.documents.formats.docx.writer import renumber_revisions, write_paragraph, write_with_drop_cap
from assistant.documents.formats.drawingml import Drawings
from assistant.documents.formats.placeholders import count_worded_fields, protect
from assistant.documents.model.passages import Atom, Change, File, Passage, codes_in, has_words, runs
from assistant.documents.model.structure import LABEL, BlockKind
from assistant.documents.segmentation.foreign import is_mark
from engine import InputError

_STORIES = {"footnotes": "footnote", "endnotes": "endnote", "header": "header", "footer": "footer"}
_KINDS = dict.fromkeys(("footnote", "endnote"), BlockKind.NOTE) | dict.fromkeys(("header", "footer"), BlockKind.MARGIN)
_MOSTLY_BILINGUAL = 0.5  # of a document's text
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_ATTRIBUTES = {  # that a reader sees, and what the translator is told of them
    "docPr": ("title descr", "picture"),
    "shape": ("alt", "picture"),
    "textpath": ("string", "watermark"),
    "hyperlink": ("w:tooltip", "link"),
    "listItem": ("w:displayText", "item of a list"),
    "listEntry": ("w:val", "item of a list"),
    **dict.fromkeys(("helpText", "statusText"), ("w:val", "form field")),
}
_LABEL_WORD = re.compile(r"[^\W\d_]{3}")


class _Attribute(NamedTuple):
    element: Element
    name: str


class _WithDropCap(NamedTuple):
    cap: Scope
    cap_atoms: list[Atom]
    paragraph: Scope


class DocxFile(File):
    carries_emphasis = True

    def read(self, data: bytes) -> None:
        self._package = Package(data, self.name)
        main = self._main = next(iter(self._package.related("", "officeDocument")), "word/document.xml")
        body = self._package.tree(main).root
        if local_name(body) != "document":
            raise InputError("this is not a Word document", self.name)
        self._w = namespace(body)
        looks = Looks(self._w, next(self._parts("styles"), None))
        self._reader = ParagraphReader(self._w, looks, self.skipped)
        self._structures = WordStructures(self._w, looks, next(self._parts("numbering"), None))
        self._drawings = Drawings(self._package)
        self._bilingual_tables = BilingualTables(body, self._reader, self._w)
        if self._bilingual_tables.share >= _MOSTLY_BILINGUAL:
            self._read_bilingual(body)
            return
        self._stories = {body: ""} | {root: _STORIES[kind] for kind in _STORIES for root in self._parts(kind)}
        for root, context in self._stories.items():
            self._read_story(root, context)
        self._read_list_labels()
        self.skipped["comments"] += sum(len(root) for root in self._parts("comments"))
        self.skipped["computed fields"] += count_worded_fields(self.passages)
        self.skipped["embedded documents"] += len(self._package.related(main, "aFChunk", "package", "oleObject"))
        for part in dict.fromkeys([main, *self._package.related(main, *_STORIES)]):
            self.passages += self._drawings.graphics(part)

    def write(self, changes: list[Change], language: str) -> bytes:
        language = language if "-" in language else "en-GB"  # Word wants a country
        for change in self._drawings.write(changes, language):
            place = change.passage.place
            if isinstance(place, TargetCell):
                if change.reworded:
                    place.write(change.atoms, language, self._w)
            elif isinstance(place, _Attribute):
                pieces = (piece if isinstance(piece, str) else piece.markup for piece in runs(change.atoms))
                place.element.set(place.name, "".join(pieces))
            elif isinstance(place, _WithDropCap):
                write_with_drop_cap(*place, change.atoms, self._w)
            else:
                write_paragraph(place, change.atoms, self._w)
        for root in self._stories:
            for box, twin in self._twin_boxes(root):
                twin[:] = [deepcopy(child) for child in box]
        renumber_revisions(list(self._stories), self._w)
        if not self.bilingual:
            set_language([*self._stories, *self._parts("styles"), *self._parts("settings")], language, self._w)
        return self._package.repack()

    def texts(self) -> Iterator[str]:
        """The English of a cell may be divided into paragraphs otherwise than its French."""
        yield from super().texts()
        yield from map(self._bilingual_tables.text, self._bilingual_tables.passages)

    def _read_bilingual(self, body: Element) -> None:
        """What surrounds the tables is the agency's title and instructions."""
        self.bilingual, self._stories = True, {body: ""}
        cells = self._bilingual_tables.passages
        self.passages = [passage for passages in cells.values() for passage in passages]
        self.skipped["paragraphs outside the bilingual columns"] += sum(
            has_words(text_of(paragraph)) and cells.keys().isdisjoint(paragraph.iterancestors())
            for paragraph in body.iter(self._w + "p")
        )

    def _read_story(self, root: Element, context: str) -> None:
        w, cells = self._w, self._bilingual_tables.passages
        self._structures.add_tables(root)
        unread = [twin for _, twin in self._twin_boxes(root)] + list(root.iter(w + "del", w + "moveFrom"))
        unread += [content for cell in cells for content in cell]
        passed_over = {element for holder in unread for element in holder.iter()}
        passed_over.update(shape for fallback in root.iter(_FALLBACK) for shape in fallback.iter("{*}shape"))
        boxed = {paragraph for box in root.iter(w + "txbxContent") for paragraph in box.iter(w + "p")}
        for element in root.iter(w + "p", w + "tc", *(f"{{*}}{name}" for name in _ATTRIBUTES)):
            if element in passed_over:
                continue
            if element.tag == w + "tc":
                self.passages += cells.get(element, ())
                continue
            if element.tag == w + "p":
                self._read_paragraph(element, "text box" if element in boxed else context)
                continue
            names, kind = _ATTRIBUTES[local_name(element)]
            for name in names.replace("w:", w).split():
                # An item with no text of its own shows its value, which must stay as it is.
                self._read_attribute(element, name, kind, element.get(w + "value", ""))

    def _read_paragraph(self, element: Element, context: str) -> None:
        atoms, scope = self._reader.read(element)
        passage, last = Passage(atoms, scope, context), self.passages[-1] if self.passages else None
        passage.structure = self._structures.of(scope)
        if context in _KINDS:
            passage.structure = passage.structure._replace(kind=_KINDS[context], level=0, numbered=False)
        if (
            last
            and isinstance(last.place, Scope)
            and last.place.container is element.getprevious()
            and self._is_drop_cap(last)
        ):
            passage.source = [*(atom for atom in last.source if isinstance(atom, str)), *atoms]
            passage.place = _WithDropCap(last.place, [atom for atom in last.source if not is_mark(atom)], scope)
            self.passages.pop()
        self.passages.append(passage)

    def _is_drop_cap(self, passage: Passage) -> bool:
        frame = passage.place.container.find(f"{self._w}pPr/{self._w}framePr")
        is_dropped = frame is not None and frame.get(self._w + "dropCap") in ("drop", "margin")
        return is_dropped and all(code.kind == "alone" for _, code in codes_in(passage.source))

    def _read_attribute(self, element: Element, name: str, context: str, default: str = "") -> None:
        if has_words(text := element.get(name, default)):
            self.passages.append(Passage(protect(list(text)), _Attribute(element, name), context, structure=LABEL))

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
        parts = sorted(set(self._package.related(self._main, wanted)))
        return (self._package.tree(part).root for part in parts)


def _value(element: Element | None, w: str) -> str:
    return "" if element is None else element.get(w + "val", "")
