"""The numbered list of what could stand here: translations of a word, or other drafts of the sentence."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QLocale, QModelIndex, QPersistentModelIndex, QPointF, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QKeyEvent, QPainter, QPaintEvent, QTextCharFormat, QTextLayout
from PySide6.QtWidgets import (
    QFrame,
    QListView,
    QListWidget,
    QSizePolicy,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
    QWidget,
)

from assistant.window.widgets.labels import ElidedLabel, label
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import tr
from engine import EnglishEntry, Span

NUMBERED = 9
SHOWN_OF_A_TABLE = 4
_MIN_PROBABILITY = 0.01
_MARGIN = 10
_MIN_WIDTH = 13  # ems, which leave room for a word beside its probability
_WRAPPED = Qt.TextFlag.TextWordWrap


class Choice(NamedTuple):
    text: str
    probability: float | None = None
    remark: str = ""
    differences: tuple[Span, ...] = ()  # in a whole draft, the words that the present English lacks


class CandidatesPane(QWidget):
    chosen = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.choices: Sequence[Choice] = ()
        self.heading = ElidedLabel("pane")
        self.list = _List(self)
        self.hint = ""
        self.entry = label(role="aside")
        self.entry.setAccessibleName(tr("What the English word translates"))
        # Fixed sizes, so that a new word never makes the window lay itself out again.
        for line in (self.heading, self.entry):
            line.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.entry.setFixedHeight(2 * self.fontMetrics().lineSpacing() + _MARGIN)
        self.entry.hide()
        self.list.setMinimumSize(_MIN_WIDTH * self.fontMetrics().height(), 2 * self.fontMetrics().height())
        self.setFocusProxy(self.list)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        for widget in (self.heading, self.list, self.entry):
            layout.addWidget(widget)
        self.list.clicked.connect(lambda index: self.chosen.emit(index.row()))
        self.show_hint("")

    def show_choices(self, heading: str, choices: Sequence[Choice], hint: str | None = None) -> None:
        """`hint` is shown if there are no choices."""
        self.heading.setText(heading)
        hint = tr("No translation is known.") if hint is None else hint
        if (choices, hint) != (self.choices, self.hint):
            self.list.clear()  # first, since Qt measures the old rows as it removes them
            self.choices, self.hint = choices, hint
            self.list.addItems([_accessible_text(choice) for choice in choices])
            self.list.viewport().update()

    def show_hint(self, hint: str) -> None:
        self.show_choices(tr("Candidates"), (), hint)

    def show_entry(self, word: str, entry: EnglishEntry | None) -> None:
        """The 1990 paper's table for an English word, in two lines."""
        lines = []
        if entry and entry.translations:
            lines.append(f"{word} ← {_table(entry.translations, '{} {}')}")
        if entry and entry.fertilities:
            lines.append(tr("Fertility {table}", table=_table(entry.fertilities, "{}→{}")))
        width = self.width() - 2 * _MARGIN
        for place, line in enumerate(lines):
            while " · " in line and self.fontMetrics().horizontalAdvance(line) > width:
                line = lines[place] = line.rpartition(" · ")[0]
        self.entry.setText("\n".join(lines))


class _List(QListWidget):
    def __init__(self, pane: CandidatesPane) -> None:
        super().__init__()
        self.pane = pane
        self.setAccessibleName(tr("Candidates"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setWordWrap(True)  # so that Qt measures the rows again when a scroll bar comes or goes
        self.setItemDelegate(_Delegate(self))
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.count():
            with QPainter(self.viewport()) as painter:
                painter.setFont(self.pane.font())
                painter.setPen(QColor(colours().faint))
                painter.drawText(self.viewport().rect().adjusted(_MARGIN, 6, -_MARGIN, 0), _WRAPPED, self.pane.hint)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentRow() >= 0:
            self.pane.chosen.emit(self.currentRow())
        else:
            super().keyPressEvent(event)


class _Delegate(QStyledItemDelegate):
    """A row: its number, the text with any remark, then a bar. The probability shows in figures with the table."""

    def __init__(self, view: _List) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        _, text, remark = self._boxes(self._choice(index), 0)
        return QSize(0, text.united(remark).height() + 5)

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        choice, c, row = self._choice(index), colours(), option.rect
        if option.state & (QStyle.StateFlag.State_MouseOver | QStyle.StateFlag.State_HasFocus):
            painter.fillRect(row, QColor(c.rule))
        layout, box, remark = self._boxes(choice, row.top() + 2)
        painter.setFont(self._view.font())
        painter.setPen(QColor(c.ink))
        layout.draw(painter, QPointF(box.topLeft()), [_mark(choice.text, span) for span in choice.differences])
        painter.setPen(QColor(c.faint))
        if index.row() < NUMBERED:
            painter.drawText(row.adjusted(_MARGIN, 2, 0, 0), 0, str(index.row() + 1))
        painter.drawText(remark, _WRAPPED, choice.remark)
        if choice.probability is None:
            return
        if self._view.pane.entry.isVisible():
            figure = _probability(choice.probability)
            painter.drawText(row.adjusted(0, 2, -_MARGIN, 0), Qt.AlignmentFlag.AlignRight, figure)
        em = option.fontMetrics.height()
        bar = QRect(box.right() + em // 2, box.top() + em // 2 - 2, 3 * em // 2, 6)
        painter.fillRect(bar, QColor(c.rule))
        bar.setWidth(max(1, round(bar.width() * choice.probability)))
        painter.fillRect(bar, QColor(c.accent))

    def _choice(self, index: QModelIndex | QPersistentModelIndex) -> Choice:
        """Qt may ask about a row that has gone."""
        choices = self._view.pane.choices
        return choices[index.row()] if 0 <= index.row() < len(choices) else Choice("")

    def _boxes(self, choice: Choice, top: int) -> tuple[QTextLayout, QRect, QRect]:
        """The wrapped text with its box, and the remark's box: beside it if the whole remark fits, or else below."""
        metrics = self._view.fontMetrics()
        em = metrics.height()
        full_width = self._view.viewport().width() - em - 2 * _MARGIN
        width = full_width - (0 if choice.probability is None else (5 if self._view.pane.entry.isVisible() else 2) * em)
        layout = _wrapped(choice.text, self._view.font(), width)
        text = QRect(_MARGIN + em, top, width, math.ceil(layout.boundingRect().height()))
        used = metrics.horizontalAdvance(f"{choice.text}  ")
        if not choice.remark or used + metrics.horizontalAdvance(choice.remark) + em < width:
            return layout, text, text.adjusted(min(width, used), 0, 0, 0)
        height = metrics.boundingRect(0, 0, full_width, 0, _WRAPPED, choice.remark).height()
        return layout, text, QRect(text.left(), text.bottom() + 1, full_width, height)


def _wrapped(text: str, font: QFont, width: int) -> QTextLayout:
    layout, top = QTextLayout(text, font), 0.0
    layout.beginLayout()
    while (line := layout.createLine()).isValid():
        line.setLineWidth(width)
        line.setPosition(QPointF(0, top))
        top += line.height()
    layout.endLayout()
    return layout


def _mark(text: str, span: Span) -> QTextLayout.FormatRange:
    start, end = (len(text[:offset].encode("utf-16-le", "surrogatepass")) // 2 for offset in span)
    mark, look = QTextLayout.FormatRange(), QTextCharFormat()
    look.setBackground(QColor(colours().inserted))
    look.setFontUnderline(True)
    mark.start, mark.length, mark.format = start, end - start, look
    return mark


def _probability(value: float) -> str:
    return "<" * (value < _MIN_PROBABILITY) + QLocale().toString(max(value, _MIN_PROBABILITY), "f", 2)


def _table(probabilities: dict, row: str) -> str:
    likeliest = list(probabilities.items())[:SHOWN_OF_A_TABLE]
    return " · ".join(row.format(key, _probability(value)) for key, value in likeliest if value >= _MIN_PROBABILITY)


def _accessible_text(choice: Choice) -> str:
    probability = "" if choice.probability is None else _probability(choice.probability)
    return ", ".join(filter(None, (choice.text, probability, choice.remark)))
