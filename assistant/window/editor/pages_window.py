"""The real pages of the French and of the English, side by side. They are exported and drawn on another thread."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QHideEvent, QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QDialog, QFrame, QHBoxLayout, QVBoxLayout, QWidget

from assistant.window.services.drafting import Drafting
from assistant.window.services.worker import Worker
from assistant.window.widgets.labels import button, label
from assistant.window.widgets.messages import explanation
from assistant.window.widgets.sizing import resize_within_screen
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import tr, trn
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.pages import check_pages, render_pages
from engine import InputError, Progress

if TYPE_CHECKING:
    from assistant.documents.formats.pdf.rendering import RenderedPages

MAX_DRAFTED_FIRST = 300  # sentences; with more to draft, the pages show them in French rather than wait
MAX_PICTURES = 12
GAP = 16


class _Cancelled(Exception):
    pass


class _Cancellable(Progress):
    cancelled = False

    def advance(self, steps: int = 1) -> None:
        if self.cancelled:
            raise _Cancelled


class PagesWindow(QDialog):
    def __init__(self, parent: QWidget, document: OpenedDocument, drafts: Drafting) -> None:
        super().__init__(parent)
        self._document, self._drafts = document, drafts
        self._worker = Worker(lambda: None)
        self._progress = _Cancellable()
        self._curly_quotes = self._awaits_drafts = False
        self.pages = PagePairs(self._worker)
        self.status = label(role="hint", wrap=True)
        self.setWindowTitle(tr("Pages of {name}", name=document.name))
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self._lay_out()
        resize_within_screen(self, 1240, 900)
        drafts.progressed.connect(self._follow_drafting)

    def present(self, *, curly_quotes: bool) -> None:
        check_pages(self._document.name)
        self._curly_quotes = curly_quotes
        self.show()
        self.raise_()
        self.activateWindow()
        self.pages.setFocus()
        self._update()

    def release(self) -> None:
        self.close()
        self._worker.stop()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # closed, and not merely minimised
            self._cancel()
        super().hideEvent(event)

    def _cancel(self) -> None:
        self._progress.cancelled, self._awaits_drafts = True, False
        self._worker.cancel("pages")

    def _undrafted(self) -> int:
        return sum(segment.editable and not segment.target.reading.strip() for segment in self._document.segments)

    def _update(self) -> None:
        self._cancel()
        self.status.setText(tr("Laying out the pages…"))
        self._awaits_drafts = self._undrafted() <= MAX_DRAFTED_FIRST and self._drafts.queue.has_gaps()
        self._drafts.draft_all(afresh=False) if self._awaits_drafts else self._render()

    def _follow_drafting(self, left: int) -> None:
        if self._awaits_drafts and not left:
            self._awaits_drafts = False
            self._render()

    def _render(self) -> None:
        document, translations = self._document, self._document.translations(self._curly_quotes)
        self._progress = progress = _Cancellable()
        self._worker.ask(
            "pages",
            lambda _: render_pages(document, translations, progress),
            partial(self._show, self._undrafted()),
            self._fail,
        )

    def _show(self, undrafted: int, sides: "tuple[RenderedPages, RenderedPages]") -> None:
        self.pages.show_pages(sides)
        lines = [tr("Pages: {french} in French, {english} in English.", french=len(sides[0]), english=len(sides[1]))]
        if undrafted:
            lines.append(trn("{n} sentence is still in French.", "{n} sentences are still in French.", undrafted))
        self.status.setText(" ".join(lines))

    def _fail(self, error: Exception) -> None:
        self.status.setText(explanation(error) if isinstance(error, InputError | OSError) else "")
        if not self.status.text():
            raise error

    def _lay_out(self) -> None:
        footer = QHBoxLayout()
        footer.setContentsMargins(GAP, 8, GAP, 8)
        footer.setSpacing(8)
        footer.addWidget(self.status, 1)
        footer.addWidget(button(tr("Update"), self._update))
        footer.addWidget(button(tr("Close"), self.reject))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.pages, 1)
        column.addLayout(footer)


class PagePairs(QAbstractScrollArea):
    """Each page is drawn when it comes into view."""

    def __init__(self, worker: "Worker[None]") -> None:
        super().__init__()
        self._worker = worker
        self.sides: tuple[RenderedPages, ...] = ()
        self.pictures: dict[tuple[int, int], tuple[int, QImage]] = {}  # by side and page, each with the width asked
        self._asked: set[tuple[int, int, int]] = set()
        self._places: dict[tuple[int, int], QRect] = {}
        self.setAccessibleName(tr("Pages side by side"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(3 * self.fontMetrics().height())

    def show_pages(self, sides: "tuple[RenderedPages, ...]") -> None:
        self.sides = sides
        self.pictures.clear()
        self._place()
        self.viewport().update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place()

    def paintEvent(self, event: QPaintEvent) -> None:
        wanted = set()
        with QPainter(self.viewport()) as painter:
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            painter.fillRect(event.rect(), QColor(colours().rule))
            for page, place in self._places.items():
                rect = place.translated(0, -self.verticalScrollBar().value())
                if rect.intersects(self.viewport().rect()):
                    width, picture = self.pictures.get(page, (0, QImage()))
                    painter.fillRect(rect, Qt.GlobalColor.white)
                    painter.drawImage(rect, picture)
                    if width != (sharp := round(rect.width() * self.devicePixelRatioF())):
                        wanted.add((*page, sharp))
        self._ask_for(wanted)

    def _place(self) -> None:
        width, top = max(GAP, (self.viewport().width() - 3 * GAP) // 2), GAP
        self._places = {}
        for index in range(max(map(len, self.sides), default=0)):
            sizes = {side: pages.sizes[index] for side, pages in enumerate(self.sides) if index < len(pages)}
            heights = {side: round(width * high / wide) for side, (wide, high) in sizes.items()}
            for side, height in heights.items():
                self._places[side, index] = QRect(GAP + side * (width + GAP), top, width, height)
            top += max(heights.values()) + GAP
        self.verticalScrollBar().setRange(0, max(0, top - self.viewport().height()))
        self.verticalScrollBar().setPageStep(self.viewport().height())
        self._ask_for(set())

    def _ask_for(self, wanted: set[tuple[int, int, int]]) -> None:
        """Pages that have been scrolled past are not drawn."""
        for key in self._asked - wanted:
            self._worker.cancel(key)
        for key in wanted - self._asked:
            self._worker.ask(key, partial(_draw, self.sides[key[0]], *key[1:]), partial(self._receive, *key))
        self._asked = wanted

    def _receive(self, side: int, index: int, width: int, picture: QImage) -> None:
        self.pictures.pop((side, index), None)
        self.pictures[side, index] = width, picture
        for page in list(self.pictures)[:-MAX_PICTURES]:
            if not self._places[page].translated(0, -self.verticalScrollBar().value()).intersects(self.rect()):
                del self.pictures[page]
        self.viewport().update()


def _draw(pages: "RenderedPages", index: int, width: int, _: None) -> QImage:
    return QImage.fromData(pages.png(index, width))
