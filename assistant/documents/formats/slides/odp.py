"""OpenDocument presentations, packed (.odp) or flat (.fodp), read in the same order as PowerPoint's."""

import re
from collections.abc import Iterator
from itertools import chain

from assistant.documents.containers.opendocument import OpenDocument
from assistant.documents.containers.xml_parsing import Element, text_of
from assistant.documents.formats.odt.styles import DRAW, FO, OFFICE, STYLE, SVG, TABLE, TEXT
from assistant.documents.formats.opendocument_shapes import DESCRIPTIONS, PARAGRAPHS, Shapes
from assistant.documents.formats.reading_order import Bounds, in_reading_order
from assistant.documents.formats.slides import set_kind, set_slide
from assistant.documents.formats.slides.fitting import SHRINKING, Line, set_box
from assistant.documents.model.passages import Change, File, Passage
from assistant.documents.model.structure import BlockKind
from engine import InputError

PRESENTATION = "{urn:oasis:names:tc:opendocument:xmlns:presentation:1.0}"

_LENGTH = re.compile(r"(-?[0-9]{1,9}(?:\.[0-9]*)?)(cm|mm|in|pt|pc|px)")
_POINTS = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72, "pt": 1, "pc": 12, "px": 0.75}
_MARGINAL = ("footer", "header", "date-time", "page-number")
_DECLARATIONS = tuple(f"{PRESENTATION}{name}-decl" for name in ("header", "footer", "date-time"))
_SLACK = 8  # points


class OdpFile(File):
    carries_emphasis = True

    def read(self, data: bytes) -> None:
        self._document = OpenDocument(data, self.name)
        roots = self._document.roots
        if (body := roots[0].find(f"{OFFICE}body/{OFFICE}presentation")) is None:
            raise InputError("this is not an OpenDocument presentation", self.name)
        self._shapes = Shapes(self._document, self.skipped)
        self._styles = {
            style.get(STYLE + "name"): style for root in roots[::-1] for style in root.iter(STYLE + "style")
        }
        pages = body.findall(DRAW + "page")
        for number, page in enumerate(pages, 1):
            first = len(self.passages)
            self._read_slide(page, f"slide {number}")
            set_slide(self.passages[first:], number)
        self.passages += self._shapes.text(body, "footer", _DECLARATIONS)
        used = {page.get(DRAW + "master-page-name") for page in pages}
        for master in (master for root in roots for master in root.iter(STYLE + "master-page")):
            for shape in _shapes(master) if master.get(STYLE + "name") in used else ():
                if shape.get(PRESENTATION + "class") in (None, "footer", "header"):  # the others only prompt the author
                    self.passages += set_kind(self._shapes.text(shape, "slide master"), BlockKind.MARGIN)

    def write(self, changes: list[Change], language: str) -> bytes:
        self._shapes.write(changes, language)
        return self._document.save()

    def texts(self) -> Iterator[str]:
        return chain(super().texts(), self._shapes.passed_over)

    def _read_slide(self, page: Element, where: str) -> None:
        for number, shape in enumerate(_shapes(page)):
            title, table = shape.get(PRESENTATION + "class") == "title", shape.find(TABLE + "table") is not None
            passages = self._shapes.text(shape, where + (" · title" if title else " · table" if table else ""))
            if title:
                set_kind(passages, BlockKind.HEADING)
            if not table:
                self._measure(shape, passages, f"{where}#{number}")
            self.passages += passages + self._shapes.charts(shape, f"{where} · chart")
        self.passages += self._shapes.text(page, f"{where} · picture", DESCRIPTIONS)
        for notes in page.iterfind(PRESENTATION + "notes"):
            self.passages += set_kind(self._shapes.text(notes, f"{where} · speaker’s notes"), BlockKind.NOTE)
        self.skipped["comments"] += len(page.findall("{*}annotation"))

    def _measure(self, shape: Element, passages: list[Passage], name: str) -> None:
        styles = [shape.get(DRAW + "text-style-name"), shape.get(PRESENTATION + "style-name")]
        styles.append(shape.get(DRAW + "style-name"))
        if (
            self._setting(styles, DRAW + "auto-grow-height") == "true"
            or self._setting(styles, FO + "wrap-option") == "no-wrap"
        ):
            return
        lines = []
        for paragraph in shape.iter(*PARAGRAPHS):
            own = [each.get(TEXT + "style-name") for each in (*paragraph.findall(TEXT + "span")[:1], paragraph)]
            lines.append(Line(len(text_of(paragraph)), _length(self._setting(own + styles, FO + "font-size")) or 18))
        left, right, top, bottom = (
            _length(self._setting(styles, f"{FO}padding-{side}")) for side in ("left", "right", "top", "bottom")
        )
        slack = SHRINKING if self._setting(styles, STYLE + "shrink-to-fit") == "true" else 1
        bounds = _bounds(shape)
        set_box(passages, name, lines, bounds.width - left - right, bounds.height - top - bottom, slack)

    def _setting(self, styles: list[str | None], attribute: str) -> str:
        """From the first of the styles, or of their ancestors, that has it."""
        for name in styles:
            seen = set()
            while name and name in self._styles and name not in seen:
                seen.add(name)
                if value := next(filter(None, (each.get(attribute) for each in self._styles[name])), ""):
                    return value
                name = self._styles[name].get(STYLE + "parent-style-name")
        return ""


def _shapes(group: Element) -> Iterator[Element]:
    """Those that may hold text: the title, the rest by their places, the footers. A group is read as one."""
    ranks: list[list[Element]] = [[], [], []]
    for shape in group.iterchildren(DRAW + "*"):
        if any(each.tag == DRAW + "object" or text_of(each) for each in shape.iter(*PARAGRAPHS, DRAW + "object")):
            kind = shape.get(PRESENTATION + "class")
            ranks[0 if kind == "title" else 2 if kind in _MARGINAL else 1].append(shape)
    placed = {shape: _bounds(shape) for shape in ranks[1]}
    for shape in (*ranks[0], *in_reading_order(ranks[1], placed.__getitem__, _SLACK), *ranks[2]):
        yield from _shapes(shape) if shape.tag in (DRAW + "g", DRAW + "a") else [shape]


def _bounds(shape: Element) -> Bounds:
    if shape.tag in (DRAW + "g", DRAW + "a") and (members := list(shape.iterchildren(DRAW + "*"))):
        return Bounds.around(map(_bounds, members))
    left, top, width, height = (_length(shape.get(SVG + name, "")) for name in ("x", "y", "width", "height"))
    return Bounds(left, top, left + width, top + height)


def _length(written: str) -> float:
    found = _LENGTH.fullmatch(written)
    return float(found[1]) * _POINTS[found[2]] if found else 0
