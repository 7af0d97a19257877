"""DrawingML, which Word, PowerPoint and Excel share: text in shapes, SmartArt, charts and pictures' descriptions."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import count, product
from typing import NamedTuple

from assistant.documents.containers.package import Package
from assistant.documents.containers.xml_parsing import Element, local_name
from assistant.documents.formats.drawingml.charts import labels, relabel_workbook
from assistant.documents.formats.drawingml.paragraphs import paragraph_structure, read_paragraph, write_paragraph
from assistant.documents.formats.placeholders import protect
from assistant.documents.model.passages import (
    Atom,
    Change,
    Code,
    Passage,
    has_words,
    join_with,
    reading,
    spelling,
    thaw,
)
from assistant.documents.model.structure import LABEL, TableCell

# Programs put the name or the address of a picture's file where its description should be.
_FILE_NAME = re.compile(r"(?is).*\.(?:png|jpe?g|gif|bmp|tiff?|svg|[ew]mf|webp)|https?://\S+")


class _Place(NamedTuple):
    elements: list[Element]  # paragraphs, or elements with plain text, that have the same words
    attribute: str = ""


class Drawings:
    """Reads passages from the parts of one package, and writes them back.

    In a workbook, `labels_follow_cells`: a label that copies a cell is not offered, but gathered in `copies`.
    """

    def __init__(self, package: Package, labels_follow_cells: bool = False) -> None:
        self._package, self._labels_follow_cells = package, labels_follow_cells
        self._read: set[str] = set()
        self._workbooks: dict[str, list[Passage]] = {}  # each chart's own data, and the passages that label it
        self._table_numbers = count()
        self.copies: list[Element] = []
        self.passed_over: list[str] = []  # for `File.texts`, since a translation too may have no words

    def text(self, holder: Element, context: str, bulleted: bool = False) -> list[Passage]:
        """The paragraphs anywhere inside an element. Its fallback for older programs is translated with them."""
        paragraphs = holder.iter("{*}p")
        if local_name(holder) == "AlternateContent":
            passages = self._merged(paragraphs, context)
        else:
            passages = [passage for paragraph in paragraphs for passage in self._merged([paragraph], context)]
        cells: dict[Element, TableCell] = {}
        for table in holder.iter("{*}tbl"):
            number = next(self._table_numbers)
            for row, line in enumerate(table.iterfind("{*}tr")):
                for column, cell in enumerate(line.iterfind("{*}tc")):
                    cells |= dict.fromkeys(cell.iter("{*}p"), TableCell(number, row, column))
        for passage in passages:
            paragraph = passage.place.elements[0]
            passage.structure = paragraph_structure(paragraph, bulleted)._replace(cell=cells.get(paragraph))
        return passages

    def descriptions(self, holder: Element, context: str) -> list[Passage]:
        """The alternative text of the pictures and shapes inside an element."""
        passages = []
        for element, name in product(holder.iter("{*}cNvPr"), ("title", "descr")):
            if has_words(text := element.get(name, "")) and not _FILE_NAME.fullmatch(text.strip()):
                passages.append(Passage(protect(list(text)), _Place([element], name), context, structure=LABEL))
            elif text:
                self.passed_over.append(text)
        return passages

    def graphics(self, host: str, frame: Element | None = None, where: str = "") -> list[Passage]:
        """The charts and SmartArt of the part `host`, or of one frame in it. `where` begins their context."""
        relationships = self._package.relationships(host)
        ids = list(relationships) if frame is None else frame.xpath(".//@*[local-name()='id' or local-name()='dm']")
        passages = []
        for kind, part in (relationships[each] for each in ids if each in relationships):
            if kind in ("chart", "chartEx", "diagramData") and part not in self._read:
                self._read.add(part)
                smart = kind == "diagramData"
                passages += (
                    self._diagram(host, part, where + "diagram") if smart else self._chart(part, where + "chart")
                )
        return passages

    def write(self, changes: list[Change], language: str) -> list[Change]:
        """Make the changes to passages that were read here, and give back the others."""
        english = {}
        for passage, atoms, *_ in changes:
            if not isinstance(passage.place, _Place):
                continue
            english[passage] = join_with(atoms, _as_text)
            for element in passage.place.elements:
                if passage.place.attribute:
                    element.set(passage.place.attribute, english[passage])
                elif local_name(element) == "p":
                    write_paragraph(element, thaw(passage.source), atoms, language)
                else:
                    element.text = english[passage]
        for part, passages in self._workbooks.items():
            if changed := {join_with(each.source, _as_text): english[each] for each in passages if each in english}:
                relabel_workbook(self._package, part, changed)
        return [change for change in changes if change.passage not in english]

    def _chart(self, part: str, context: str) -> list[Passage]:
        root = self._package.tree(part).root
        shapes = [self._package.tree(each).root for each in self._package.related(part, "chartUserShapes")]
        elements = [paragraph for each in (root, *shapes) for paragraph in each.iter("{*}p")]
        for label, copied in labels(root):
            (self.copies if copied and self._labels_follow_cells else elements).append(label)
        passages = self._merged(elements, context)
        for workbook in self._package.related(part, "package"):
            self._workbooks.setdefault(workbook, []).extend(passages)
        return passages

    def _diagram(self, host: str, part: str, context: str) -> list[Passage]:
        """SmartArt is saved twice: as the outline that Office edits, and as the shapes that other programs show."""
        outline = self._package.tree(part).root
        relationships = self._package.relationships(host)
        ids = (each.get("relId") for each in outline.iter("{*}dataModelExt"))
        drawings = [self._package.tree(relationships[each].part).root for each in ids if each in relationships]
        holders = (*_points(outline), *drawings)
        return self._merged((paragraph for holder in holders for paragraph in holder.iter("{*}p")), context)

    def _merged(self, elements: Iterable[Element], context: str) -> list[Passage]:
        """One passage for each wording. A label with no letters is a number or a date of the chart's data."""
        passages: dict[str, Passage] = {}
        for element in elements:
            is_label = local_name(element) != "p"
            atoms: list[Atom] = list(element.text or "") if is_label else read_paragraph(element)[0]
            text = reading(atoms)
            if any(map(str.isalpha, text)) if is_label else has_words(atoms):
                passages.setdefault(text, Passage(atoms, _Place([]), context, structure=LABEL)).place.elements.append(
                    element
                )
            else:
                self.passed_over.append(text)
        return list(passages.values())


def _points(outline: Element) -> Iterator[Element]:
    """Each point before its children. The file lists them in the order in which they were typed."""
    points = {point.get("modelId"): point for point in outline.iterfind("{*}ptLst/{*}pt")}
    links = [link for link in outline.iterfind("{*}cxnLst/{*}cxn") if link.get("type", "parOf") == "parOf"]
    children = defaultdict(list)
    for link in sorted(links, key=lambda link: link.get("srcOrd", "").zfill(9), reverse=True):
        children[link.get("srcId")].append(link.get("destId"))
    waiting = [name for name, point in points.items() if point.get("type") == "doc"]
    while waiting:
        if (name := waiting.pop()) in points:
            yield points.pop(name)
            waiting += children[name]
    yield from points.values()


def _as_text(code: Code) -> str:
    return code.markup if isinstance(code.markup, str) else spelling(code)
