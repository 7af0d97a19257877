"""An OpenDocument paragraph as atoms, and back."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from lxml import etree

from assistant.documents.containers.xml_parsing import Element, local_name, text_of
from assistant.documents.formats.mixed_content import Shell, append_text, enclose, read_mixed, write_mixed
from assistant.documents.formats.odt.structure import OpenDocumentStructures
from assistant.documents.formats.odt.styles import (
    DRAW,
    OFFICE,
    SVG,
    TEXT,
    Look,
    Styles,
    colour,
    emphasis,
    emphasis_style,
    is_hidden,
)
from assistant.documents.model.emphasis import Emphasis
from assistant.documents.model.passages import Atom, Code, Role, codes_in, collapse_spaces, has_words
from assistant.documents.model.structure import Structure
from assistant.documents.segmentation.foreign import END_OF_LANGUAGE, in_language, language_mark

_CONTAINERS = {"a": "link", "meta": "marker", "meta-field": "field", "text-input": "form field"}
_CODES = {"tab": ("tab", Role.STOP), "line-break": ("line break", Role.LINE), "note": ("footnote", Role.TAG)}
_UNSEEN = {"", "change", "bookmark", "reference-mark", "soft-page-break", "hidden-text", "hidden-paragraph"}
_UNSEEN |= {"number", "p", "h"}
# What these ranges hold matters: it is quoted by a cross-reference, or removed when a change is rejected.
_RANGES = {
    f"{name}-{end}": label
    for name, label in {"change": "insertion", "bookmark": "bookmark", "reference-mark": "bookmark"}.items()
    for end in ("start", "end")
}
_IDLE_BOOKMARKS = ("__", "_GoBack", "_Toc", "_Hlk", "_Hlt", "OLE_LINK")
_CROSS_REFERENCES = ("bookmark-ref", "reference-ref")
_SPECIAL = re.compile(r"(\n|\t|  +)")
_WORD = re.compile(r"[^\W\d_]{3}")
_MAX_SPACES = 1_000


class Paragraph(NamedTuple):
    element: Element
    usual: Element | None  # when all its words are in spans, the plainest: it is left out, and put back on writing


class ParagraphReader:
    def __init__(self, root: Element, styles: Styles, skipped: Counter[str]) -> None:
        self._styles, self._skipped = styles, skipped
        self._structures = OpenDocumentStructures(root, styles)

    def structure(self, paragraph: Paragraph) -> Structure:
        look = self._styles.of_paragraph(paragraph.element)
        plain = look if paragraph.usual is None else self._styles.of_span(paragraph.usual, look)
        return self._structures.of(paragraph.element, plain)

    def read(self, element: Element) -> tuple[list[Atom], Paragraph]:
        look = self._styles.of_paragraph(element)
        if is_hidden(look):
            self._skipped["hidden runs of text"] += 1
            return [], Paragraph(element, None)
        usual = self._usual_span(element, look)
        plain = look if usual is None else self._styles.of_span(usual, look)
        atoms = read_mixed(element, collapse_spaces, lambda child: self._child(child, look, plain))
        return in_language(_merge_spans(atoms), self._styles.language(element)), Paragraph(element, usual)

    def _usual_span(self, element: Element, around: Look) -> Element | None:
        if has_words("".join([element.text or "", *(child.tail or "" for child in element)])):
            return None
        spans: dict[Look, Element] = {}
        letters: Counter[Look] = Counter()
        for span in element.iterfind(TEXT + "span"):
            look = self._styles.of_span(span, around)
            if has_words(span.text or "") and not is_hidden(look):
                spans[look] = span
                letters[look] += len(span.text)
        plainest = min(spans, key=lambda look: (len(emphasis(look)), -letters[look]), default=around)
        return None if plainest == around else spans[plainest]

    def _content(self, element: Element, look: Look) -> list[Atom]:
        return read_mixed(element, collapse_spaces, lambda child: self._child(child, look, look))

    def _child(self, child: Element, around: Look, plain: Look) -> list[Atom]:
        name = local_name(child)
        if child.tag == TEXT + "s":
            count = child.get(TEXT + "c", "1")
            return [" "] * (min(int(count[:9]), _MAX_SPACES) if count.isdecimal() else 1)
        if child.tag == TEXT + "span":
            return self._span(child, around, plain)
        if name and child.tag.startswith(DRAW):
            floats = child.get(TEXT + "anchor-type") in ("paragraph", "char", "page")
            return [Code("alone", child, "picture", role=Role.BEFORE if floats else Role.TAG)]
        if name in _CONTAINERS or (name in _CROSS_REFERENCES and _WORD.search(text_of(child))):
            key = tuple(child.items()) if name == "a" else child
            return enclose(child, self._content(child, around), _CONTAINERS.get(name, "field"), key)
        if name in _CODES:
            return [Code("alone", child, _CODES[name][0], role=_CODES[name][1])]
        if name in _RANGES and not child.get(TEXT + "name", "").startswith(_IDLE_BOOKMARKS):
            label, key = _RANGES[name], child.get(TEXT + "name") or child.get(TEXT + "change-id")
            return [Code("open" if name.endswith("-start") else "close", child, label, key=(label, key))]
        if name.endswith("-start") or child.tag == OFFICE + "annotation":
            return [Code("alone", child, role=Role.BEFORE)]
        if name.endswith(("-end", "-mark")) or name in _UNSEEN or child.tag.startswith(SVG):
            return [Code("alone", child, role=Role.AFTER)]
        return [Code("alone", child, "field", "" if len(child) else text_of(child))]

    def _span(self, span: Element, around: Look, plain: Look) -> list[Atom]:
        look = self._styles.of_span(span, around)
        if is_hidden(look):
            self._skipped["hidden runs of text"] += 1
            return [Code("alone", span, role=Role.AFTER)]
        content = self._content(span, look)
        if (language := self._styles.language(span)) and has_words(content):
            content = [language_mark(language, deliberate=False), *content, END_OF_LANGUAGE]
        if look == plain or not content:
            return content
        return enclose(span, content, ", ".join(emphasis(look - plain)) or "font", look, colour=colour(look))


def write_paragraph(paragraph: Paragraph, atoms: list[Atom]) -> None:
    element, usual = paragraph

    def add_text(parent: Element, text: str) -> None:
        if usual is not None and parent is element:
            parent = etree.SubElement(element, usual.tag, usual.attrib)
        _add_text(parent, text)

    plain = [str(atom) if isinstance(atom, str) else atom for atom in atoms]  # a space is a space, however spelled
    write_mixed(element, list(_with_emphasis_spans(paragraph, plain)), copy=False, add_text=add_text)


def _with_emphasis_spans(paragraph: Paragraph, atoms: list[Atom]) -> Iterator[Atom]:
    """The translator's own emphasis as spans, inside the usual span where no other encloses them."""
    depth = 0
    for atom in atoms:
        if isinstance(atom, str) or not isinstance(atom.markup, Shell | Emphasis):
            yield atom
            continue
        depth -= atom.kind == "close"
        if isinstance(atom.markup, Emphasis):
            name = emphasis_style(paragraph.element.getroottree().getroot(), atom.markup.style)
            spans = [etree.Element(TEXT + "span", {TEXT + "style-name": name})]
            spans[:0] = [paragraph.usual] if paragraph.usual is not None and not depth else []
            yield from (Code(atom.kind, Shell(span)) for span in spans)
        else:
            yield atom
        depth += atom.kind == "open"


def _add_text(parent: Element, text: str) -> None:
    """Readers collapse white space, so any beyond one space is written as an element."""
    if local_name(parent) not in ("p", "h", "span", "a", "meta", "meta-field"):
        append_text(parent, text)
        return
    for piece in filter(None, _SPECIAL.split(text)):
        if piece in ("\n", "\t"):
            etree.SubElement(parent, TEXT + ("tab" if piece == "\t" else "line-break"))
        elif piece.startswith("  "):
            etree.SubElement(parent, TEXT + "s", {TEXT + "c": str(len(piece))})
        else:
            append_text(parent, piece)


def _merge_spans(atoms: list[Atom]) -> list[Atom]:
    """Neighbouring spans that look alike, and links to one address, become one, even across an unseen mark."""
    merged: list[Atom] = []
    closed: list[tuple[int, object]] = []  # the index and key of each closing code that nothing seen has followed
    done = 0
    for place, code in codes_in(atoms):
        if place > done:
            merged += atoms[done:place]
            closed = []
        done = place + 1
        if code.kind == "open" and closed and closed[-1][1] == code.key:
            del merged[closed.pop()[0]]
            continue
        if code.kind == "close":
            closed.append((len(merged), code.key))
        elif code.role not in (Role.BEFORE, Role.AFTER):
            closed = []
        merged.append(code)
    return merged + atoms[done:]
