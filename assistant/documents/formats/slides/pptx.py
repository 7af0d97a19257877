"""PowerPoint: each slide's shapes in reading order, its pictures' descriptions and its notes; then the masters."""

from collections.abc import Iterator
from itertools import chain

from assistant.documents.containers.package import Package
from assistant.documents.containers.xml_parsing import Element, local_name
from assistant.documents.formats.drawingml import Drawings
from assistant.documents.formats.reading_order import in_reading_order
from assistant.documents.formats.slides import set_kind, set_slide
from assistant.documents.formats.slides.shapes import MARGINAL, TITLES, Templates, placeholder
from assistant.documents.model.passages import Change, File
from assistant.documents.model.structure import BlockKind
from engine import InputError

_BULLETED = ("body", "obj")  # placeholders, as masters usually have them
_SLACK = 8  # points by which neighbouring boxes often overlap, their text being inset


class PptxFile(File):
    carries_emphasis = True

    def read(self, data: bytes) -> None:
        package = self._package = Package(data, self.name)
        main = next(iter(package.related("", "officeDocument")), "ppt/presentation.xml")
        if local_name(root := package.tree(main).root) != "presentation":
            raise InputError("this is not a PowerPoint presentation", self.name)
        self._drawings = Drawings(package)
        slides = dict.fromkeys(package.target(main, entry) for entry in root.iterfind("{*}sldIdLst/{*}sldId"))
        behind: dict[str, None] = {}
        for number, part in enumerate(slides, 1):
            layout = package.related(part, "slideLayout")[:1]
            parts = layout + [master for each in layout for master in package.related(each, "slideMaster")[:1]]
            behind |= dict.fromkeys(parts)
            roots = [package.tree(each).root for each in parts] + [None, None]
            first = len(self.passages)
            self._read_slide(part, f"slide {number}", Templates(*roots[:2]))
            set_slide(self.passages[first:], number)
        for part in behind:
            self._read_template(part)

    def write(self, changes: list[Change], language: str) -> bytes:
        self._drawings.write(changes, language)
        return self._package.repack()

    def texts(self) -> Iterator[str]:
        return chain(super().texts(), self._drawings.passed_over)

    def _read_slide(self, part: str, where: str, templates: Templates) -> None:
        package, root = self._package, self._package.tree(part).root
        for number, shape in enumerate(_shapes(root.find("{*}cSld/{*}spTree"), templates)):
            kind = "title" if placeholder(shape) in TITLES else "" if shape.find(".//{*}tbl") is None else "table"
            passages = self._drawings.text(
                shape, f"{where} · {kind}" if kind else where, bulleted=placeholder(shape) in _BULLETED
            )
            if placeholder(shape) in (*TITLES, *MARGINAL):
                set_kind(passages, BlockKind.HEADING if kind == "title" else BlockKind.MARGIN)
            if local_name(shape) == "sp":
                templates.measure(shape, passages, f"{part}#{number}")
            self.passages += passages + self._drawings.graphics(part, shape, f"{where} · ")
        self.passages += self._drawings.descriptions(root, f"{where} · picture")
        for notes in package.related(part, "notesSlide"):
            passages = self._drawings.text(package.tree(notes).root, f"{where} · speaker’s notes")
            self.passages += set_kind(passages, BlockKind.NOTE)
        self.skipped["comments"] += sum(len(package.tree(each).root) for each in package.related(part, "comments"))
        self.skipped["embedded documents"] += len(package.related(part, "oleObject", "package"))

    def _read_template(self, part: str) -> None:
        """The text of its placeholders only prompts the author, but its other shapes show on the slides."""
        for shape in _shapes(self._package.tree(part).root.find("{*}cSld/{*}spTree"), Templates(None, None)):
            if placeholder(shape) is None:
                self.passages += set_kind(self._drawings.text(shape, "slide master"), BlockKind.MARGIN)
                self.passages += self._drawings.graphics(part, shape, "slide master · ")


def _shapes(group: Element | None, templates: Templates) -> Iterator[Element]:
    """Those that may hold text: the title, the rest by their places, the footers. A group is read as one."""
    shapes = [] if group is None else [shape for shape in group if _may_have_text(shape)]
    titles = [shape for shape in shapes if placeholder(shape) in TITLES]
    marginal = [shape for shape in shapes if placeholder(shape) in MARGINAL]
    placed = {
        shape: templates.bounds(_chosen(shape)) for shape in shapes if placeholder(shape) not in TITLES + MARGINAL
    }
    for shape in (*titles, *in_reading_order(list(placed), placed.__getitem__, _SLACK), *marginal):
        yield from _shapes(shape, templates) if local_name(shape) == "grpSp" else [shape]


def _may_have_text(shape: Element) -> bool:
    return bool(local_name(shape)) and next(shape.iter("{*}t", "{*}graphicData"), None) is not None


def _chosen(shape: Element) -> Element:
    """Of a shape that is saved twice, the form for newer programs."""
    return next(shape.iterfind("{*}Choice/*"), shape)
