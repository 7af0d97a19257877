"""Text outside the flow of an OpenDocument file: in shapes, comments and charts, on a slide or on a sheet."""

from collections import Counter
from collections.abc import Iterator

from assistant.documents.containers.opendocument import OpenDocument
from assistant.documents.containers.xml_parsing import Element, text_of
from assistant.documents.formats.odt.paragraphs import Paragraph, ParagraphReader, write_paragraph
from assistant.documents.formats.odt.styles import DRAW, OFFICE, SVG, TABLE, TEXT, Styles, set_language
from assistant.documents.model.passages import Change, Passage, has_words, reading
from assistant.documents.model.structure import LABEL

PARAGRAPHS = (TEXT + "p", TEXT + "h")
DESCRIPTIONS = (SVG + "title", SVG + "desc")


class Shapes:
    """On a sheet, `labels_follow_cells`: a chart's copies of cells are not offered, but gathered in `copies`."""

    def __init__(self, document: OpenDocument, skipped: Counter[str], labels_follow_cells: bool = False) -> None:
        self._document, self._skipped, self._labels_follow_cells = document, skipped, labels_follow_cells
        self._readers: dict[Element, ParagraphReader] = {}
        self._charts: set[Element] = set()  # two frames may show one
        self.copies: list[Element] = []
        self.passed_over: list[str] = []  # for `File.texts`, since a translation too may have no words

    def reader(self, element: Element) -> ParagraphReader:
        """Each part has automatic styles of its own, and their names clash."""
        root = element.getroottree().getroot()
        if root not in self._readers:
            self._readers[root] = ParagraphReader(root, Styles([*self._document.roots, root]), self._skipped)
        return self._readers[root]

    def text(self, holder: Element, context: str, tags: tuple[str, ...] = PARAGRAPHS) -> list[Passage]:
        embedded = {each for inner in holder.iter(DRAW + "object") for each in inner.iter(*tags)}
        return [passage for each in holder.iter(*tags) if each not in embedded for passage in self._read(each, context)]

    def charts(self, holder: Element, context: str) -> list[Passage]:
        passages: list[Passage] = []
        for inner in holder.iter(DRAW + "object"):
            root = self._document.embedded(inner)
            if root is None or (chart := root.find(f"{OFFICE}body/{OFFICE}chart")) is None:
                self._skipped["embedded documents"] += 1
                continue
            if chart in self._charts:
                continue
            self._charts.add(chart)
            cells = {paragraph: cell for cell in chart.iter(TABLE + "table-cell") for paragraph in cell}
            for paragraph in chart.iter(*PARAGRAPHS):
                if paragraph not in cells:
                    passages += self._read(paragraph, context)
                elif self._labels_follow_cells:
                    self.copies.append(paragraph)
                elif cells[paragraph].get(OFFICE + "value") is None and any(map(str.isalpha, text_of(paragraph))):
                    passages += self._read(paragraph, context)
                else:
                    self.passed_over.append(text_of(paragraph))
        return passages

    def write(self, changes: list[Change], language: str) -> list[Change]:
        """Make the changes to passages that were read here, and give back the others."""
        for change in changes:
            if isinstance(change.passage.place, Paragraph):
                write_paragraph(change.passage.place, change.atoms)
        for root in self._document.roots:
            set_language(root, language)
        return [change for change in changes if not isinstance(change.passage.place, Paragraph)]

    def _read(self, element: Element, context: str) -> Iterator[Passage]:
        atoms, paragraph = self.reader(element).read(element)
        if has_words(atoms):
            is_running_text = element.tag in PARAGRAPHS and next(element.iterancestors(OFFICE + "chart"), None) is None
            structure = self.reader(element).structure(paragraph) if is_running_text else LABEL
            yield Passage(atoms, paragraph, context, structure=structure)
        else:
            self.passed_over.append(reading(atoms))
