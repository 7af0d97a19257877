"""A Word paragraph as atoms.

The paragraph, and each link, field or insertion inside it, is a scope with one usual look. Only text that looks
otherwise is put between tags.
"""

import re
from collections import Counter

from assistant.documents.containers.xml_parsing import Element, local_name
from assistant.documents.formats.docx.looks import Looks
from assistant.documents.formats.docx.pieces import Item, Piece, Scope, with_looks
from assistant.documents.model.passages import Atom, Code, Role
from assistant.documents.segmentation.foreign import in_language

REVISIONS = ("ins", "moveTo")

_CONTAINERS = {
    "hyperlink": "link",
    "sdt": "form field",
    "fldSimple": "field",
    "ins": "insertion",
    "moveTo": "insertion",
}
_CONTAINERS |= dict.fromkeys(("smartTag", "customXml", "dir", "bdo"), "marker")
_DROPPED = {"rPr", "pPr", "proofErr", "lastRenderedPageBreak", "smartTagPr", "customXmlPr", "fldData"}
_CHARACTERS = {"noBreakHyphen": "\u2011", "softHyphen": "\xad"}
_CODES = {
    "tab": ("tab", Role.STOP),
    "ptab": ("tab", Role.STOP),
    "br": ("line break", Role.LINE),
    "cr": ("line break", Role.LINE),
    "footnoteReference": ("footnote", Role.TAG),
    "endnoteReference": ("endnote", Role.TAG),
    "sym": ("symbol", Role.TAG),
    "oMath": ("formula", Role.TAG),
    **dict.fromkeys(("drawing", "pict", "object", "AlternateContent"), ("picture", Role.TAG)),
    **dict.fromkeys(("del", "moveFrom", "commentReference", "bookmarkEnd", "permEnd", ""), ("", Role.AFTER)),
    **dict.fromkeys(("commentRangeEnd", "moveFromRangeEnd", "moveToRangeEnd"), ("", Role.AFTER)),
    **dict.fromkeys(("bookmarkStart", "permStart", "commentRangeStart"), ("", Role.BEFORE)),
    **dict.fromkeys(("moveFromRangeStart", "moveToRangeStart"), ("", Role.BEFORE)),
}
# These fields show wording of the document. The others show what Word computes or merges in.
_WORDED_FIELD = re.compile(r"\s*(?:HYPERLINK|TOC|INDEX|FORMTEXT|REF|STYLEREF|TITLE|SUBJECT|DOCPROPERTY)\b", re.I)
_TAG_STYLES = ("Tag", "mqInternal", "tw4winInternal")  # in which Trados and memoQ write their tags as text
_IDLE_BOOKMARKS = ("_GoBack", "_Toc", "_Hlk", "_Hlt", "OLE_LINK", "_heading", "__")
_WORD = re.compile(r"[^\W\d_]{3}")
_MAX_BOOKMARK_LENGTH = 100  # items; a longer one is simply widened to whole sentences
_DEEPEST = 12  # scopes made by fields and bookmarks


class ParagraphReader:
    def __init__(self, w: str, looks: Looks, skipped: Counter[str]) -> None:
        self._w, self._looks, self._skipped = w, looks, skipped
        self._style = ""

    def read(self, paragraph: Element) -> tuple[list[Atom], Scope]:
        style = paragraph.find(f"{self._w}pPr/{self._w}pStyle")
        self._style = "" if style is None else style.get(self._w + "val", "")
        atoms, properties = self._scope(self._items(paragraph), 0)
        return atoms, Scope(properties, paragraph)

    def _items(self, parent: Element) -> list[Item]:
        items = []
        for child in parent:
            items += [Item(part, child) for part in child] if child.tag == self._w + "r" else [Item(child, None)]
        return [item for item in items if local_name(item.element) not in _DROPPED]

    def _scope(self, items: list[Item], depth: int) -> tuple[list[Atom], Element | None]:
        pieces, start = [], 0
        while start < len(items):
            piece, start = self._next_piece(items, start, depth)
            pieces.append(piece)
        return with_looks(pieces)

    def _next_piece(self, items: list[Item], start: int, depth: int) -> tuple[Piece, int]:
        item = items[start]
        name = local_name(item.element)
        if name == "fldChar":
            return self._field(items, start, depth)
        if name == "bookmarkStart" and depth < _DEEPEST and (end := self._bookmark_end(items, start)):
            return self._enclose(items[start + 1 : end], depth, "bookmark", None, (item,), (items[end],)), end + 1
        if name in _CONTAINERS and item.run is None:
            return self._container(item, depth), start + 1
        if item.run is not None and (name == "t" or name in _CHARACTERS):
            return self._text(item, _CHARACTERS.get(name) or item.element.text or ""), start + 1
        self._skipped["tracked deletions"] += name in ("del", "moveFrom")
        label, role = _CODES.get(name, (name, Role.TAG))
        if label == "picture" and item.element.find(".//{*}anchor") is not None:
            role = Role.BEFORE  # it floats, so its place in the sentence does not matter
        return Piece([Code("alone", (item,), label, role=role)]), start + 1

    def _text(self, item: Item, text: str) -> Piece:
        properties = None if item.run is None else item.run.find(self._w + "rPr")
        look, language = self._looks.of(self._style, properties)
        if look.hidden:
            self._skipped["hidden runs of text"] += 1
            return Piece([Code("alone", (item,), role=Role.AFTER)])
        style = None if properties is None else properties.find(self._w + "rStyle")
        if style is not None and style.get(self._w + "val") in _TAG_STYLES and text.strip():
            return Piece([Code("alone", (item,), text, key=text, ordered=True)])
        if look.symbols and text.strip():
            return Piece([Code("alone", (item,), "symbol")])
        return Piece(in_language(list(text.replace("\n", " ")), language), look, properties)

    def _container(self, item: Item, depth: int) -> Piece:
        element = item.element
        inside = self._items(content_of(element, self._w))
        if local_name(element) == "fldSimple" and not self._is_worded(element.get(self._w + "instr", ""), inside):
            return Piece([Code("alone", (item,), "field", self._shown(inside))])
        if not inside:
            return Piece([Code("alone", (item,), role=Role.AFTER)])
        return self._enclose(inside, depth, _CONTAINERS[local_name(element)], element)

    def _enclose(
        self, inside: list[Item], depth: int, label: str, container: Element | None, *ends: tuple[Item, ...]
    ) -> Piece:
        atoms, properties = self._scope(inside, depth + 1)
        opening = Code("open", Scope(properties, container, *ends), label, key=object())
        return Piece([opening, *atoms, opening.closing()])

    def _field(self, items: list[Item], start: int, depth: int) -> tuple[Piece, int]:
        """A field is a run of items: begin, instruction, separate, result, end. It may outlast its paragraph."""
        if self._field_mark(items[start]) != "begin":
            return Piece([Code("close", (items[start],), "field", key=object())]), start + 1
        result, end = self._field_parts(items, start)
        if end is None:
            result = result or len(items)
            return Piece([Code("open", tuple(items[start:result]), "field", key=object())]), result
        head, inside = tuple(items[start : result or end]), items[result or end : end]
        instruction = "".join(item.element.text or "" for item in head)
        self._skipped["index entries"] += instruction.split()[:1] == ["XE"]
        if depth < _DEEPEST and self._is_worded(instruction, inside):
            label = "link" if "HYPERLINK" in instruction else "field"
            return self._enclose(inside, depth, label, None, head, (items[end],)), end + 1
        return Piece([Code("alone", tuple(items[start : end + 1]), "field", self._shown(inside))]), end + 1

    def _field_parts(self, items: list[Item], start: int) -> tuple[int | None, int | None]:
        """Where the result begins, and where the field's end is."""
        depth, result = 0, None
        for place in range(start, len(items)):
            mark = self._field_mark(items[place])
            depth += (mark == "begin") - (mark == "end")
            if depth == 0:
                return result, place
            if depth == 1 and mark == "separate":
                result = place + 1
        return result, None

    def _field_mark(self, item: Item) -> str | None:
        return item.element.get(self._w + "fldCharType") if item.element.tag == self._w + "fldChar" else None

    def _bookmark_end(self, items: list[Item], start: int) -> int | None:
        """Cross-references quote what a bookmark holds, so it must hold the same words in English."""
        mark = items[start].element
        if mark.get(self._w + "name", "").startswith(_IDLE_BOOKMARKS):
            return None
        for place in range(start + 1, min(len(items), start + _MAX_BOOKMARK_LENGTH)):
            other = items[place].element
            if other.tag == self._w + "bookmarkEnd" and other.get(self._w + "id") == mark.get(self._w + "id"):
                return place if self._shown(items[start:place]) else None
        return None

    def _is_worded(self, instruction: str, result: list[Item]) -> bool:
        return bool(_WORDED_FIELD.match(instruction) and _WORD.search(self._shown(result)))

    def _shown(self, items: list[Item]) -> str:
        return "".join(text.text or "" for item in items for text in item.element.iter(self._w + "t")).strip()


def content_of(container: Element, w: str) -> Element:
    content = container.find(w + "sdtContent")
    return container if content is None else content
