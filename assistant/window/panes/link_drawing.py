"""The pane that shows the word links."""

from PySide6.QtCore import QEvent, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from assistant.window.panes.link_picture import Picture, Placeholders, Word, is_lit
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.linked_pair import Focus, LinkedPair


class LinkDrawing(QAbstractScrollArea):
    """Scrolls sideways, and keeps the word in focus in view."""

    word_clicked = Signal(bool, int, int)  # whether it is English, and its span

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Word links"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.horizontalScrollBar().setSingleStep(40)
        self._pair = LinkedPair()
        self._placeholders: Placeholders = ()
        self._focus = Focus()
        self._empty = ""
        self.picture = Picture(self._pair, self._placeholders, self.font())

    def show_pair(self, pair: LinkedPair, placeholders: Placeholders, focus: Focus, empty: str = "") -> None:
        """`empty` is shown when there are no words to draw."""
        if pair is not self._pair or placeholders != self._placeholders:
            if pair.french != self._pair.french:
                self.horizontalScrollBar().setValue(0)
            self._pair, self._placeholders = pair, placeholders
            self._lay_out()
        self._focus, self._empty = focus, empty
        self._reveal([word for word in self.picture.words if is_lit(word, focus)])
        self.viewport().update()

    def box(self, word: Word) -> QRectF:
        """Where a word is in the viewport."""
        return self.picture.box(word, self.viewport().height()).translated(-self.horizontalScrollBar().value(), 0)

    def minimumSizeHint(self) -> QSize:
        return QSize(100, round(4 * self.picture.line))

    def paintEvent(self, event: QPaintEvent) -> None:
        area = QRectF(self.viewport().rect()).translated(self.horizontalScrollBar().value(), 0)
        with QPainter(self.viewport()) as painter:
            painter.translate(-area.left(), 0)
            self.picture.paint(painter, area, self._focus, colours())
            if not self.picture.words:
                painter.setPen(QColor(colours().faint))
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter, self._empty)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for word in self.picture.words:
            if self.box(word).contains(event.position()):
                self.word_clicked.emit(word.is_english, *word.span)
                return

    def wheelEvent(self, event: QWheelEvent) -> None:
        bar = self.horizontalScrollBar()
        bar.setValue(bar.value() - (event.angleDelta().x() or event.angleDelta().y()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_bar()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._lay_out()
        super().changeEvent(event)

    def _lay_out(self) -> None:
        self.picture = Picture(self._pair, self._placeholders, self.font())
        self._fit_bar()

    def _fit_bar(self) -> None:
        self.horizontalScrollBar().setRange(0, max(0, round(self.picture.width) - self.viewport().width()))
        self.horizontalScrollBar().setPageStep(self.viewport().width())

    def _reveal(self, words: list[Word]) -> None:
        bar, width = self.horizontalScrollBar(), self.viewport().width()
        if any(word.left < bar.value() or word.left + word.width > bar.value() + width for word in words):
            bar.setValue(round((words[0].centre + words[-1].centre - width) / 2))
