"""The one live editor. Its grey continuation is only painted: it is never in the text until it is taken."""

import math
import re
from collections.abc import Iterable
from typing import cast

from PySide6.QtCore import QEvent, QMimeData, QPointF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QGuiApplication,
    QInputMethodEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QTextCursor,
    QTextLayout,
    QTextOption,
)
from PySide6.QtWidgets import QTextEdit, QWidget

from assistant.documents import Style, Tag, Tagged
from assistant.window.editor import rich_text
from assistant.window.editor.sentence_view import TAGS_TYPE, SentenceView, has_modifiers, is_typing
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import placeholder_text, tr
from assistant.workspace.editing import carets
from assistant.workspace.editing.effort import KEY
from assistant.workspace.editing.segment import EMPTY

_LINE_ENDS = re.compile(r"\s*[\r\n\u2028\u2029]\s*")
_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")
_CLOSING_MARKS = frozenset(",.;:!?…)]%’”")  # no space comes before them


class Editor(SentenceView):
    edited = Signal(object, int, int)  # the new content, and the caret before and after
    word_wanted = Signal()
    rest_wanted = Signal()
    dismissed = Signal()
    enter_pressed = Signal()
    resized = Signal()  # it needs another height

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("English"))
        self.setCursorWidth(2)
        self.grey = EMPTY
        self.expects_continuation = False  # so that an early Tab does not leave the editor
        self._took_word = False  # the last key was Tab, which leaves a space after the word

    @property
    def composing(self) -> bool:
        """Whether an input method has something half typed, such as an accent that waits for its letter."""
        return bool(self.textCursor().block().layout().preeditAreaText())

    @property
    def at_end(self) -> bool:
        return self.textCursor().atEnd() and not self.textCursor().hasSelection()

    @property
    def continuation(self) -> str:
        """The grey words, without their placeholders."""
        return self.grey.text

    @property
    def suggests(self) -> bool:
        return self.grey != EMPTY

    def show_text(self, content: Tagged, caret: int = 0, allowed: Iterable[Tag] = ()) -> None:
        """A half-typed accent goes with the old text. Qt would keep it, even at a place past the end of the new."""
        if self.composing:
            self._filling = True
            QGuiApplication.inputMethod().reset()
            QTextEdit.inputMethodEvent(self, QInputMethodEvent())
        super().show_text(content, caret, allowed)

    def finish_composing(self) -> None:
        """Before the cursor moves. Qt counts what is half typed as text: it would go past the end, and crash there."""
        if self.composing:
            QGuiApplication.inputMethod().commit()
            self.inputMethodEvent(QInputMethodEvent())

    def show_continuation(self, grey: Tagged, *, expected: bool = False) -> None:
        self.expects_continuation = expected
        if grey != self.grey:
            self.grey = grey
            self.viewport().update()
            self.resized.emit()

    def toggle_typing_style(self, style: Style) -> None:
        """For what is typed next."""
        self.mergeCurrentCharFormat(rich_text.own_format(style, not rich_text.has_own(self.currentCharFormat(), style)))

    def needed_height(self) -> int:
        grey = math.ceil(self._grey_layout().boundingRect().bottom()) if self.suggests else 0
        return max(super().needed_height(), grey)

    def event(self, event: QEvent) -> bool:
        # Tab never reaches keyPressEvent: Qt would move the focus first.
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and self._take_grey(event):
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not _helps_to_compose(event.key()):
            self.finish_composing()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not has_modifiers(event):
            self.enter_pressed.emit()
            return
        before = self.content
        if not self._absorb_space(event):
            super().keyPressEvent(event)
        presses = is_typing(event) or event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete)
        if presses and self.content is before and not self.isReadOnly():
            self.acted.emit(KEY)  # it changed nothing, but it was pressed

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._took_word = False
        if event.button() == Qt.MouseButton.RightButton:
            self.finish_composing()
        super().mousePressEvent(event)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        self._took_word = False
        super().inputMethodEvent(event)
        self.viewport().update()
        self.resized.emit()

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        return source.hasText() or source.hasFormat(TAGS_TYPE)

    def insertFromMimeData(self, source: QMimeData) -> None:
        if source.hasFormat(TAGS_TYPE):
            copied = Tagged.load(source.text(), bytes(source.data(TAGS_TYPE).data()).decode())
            pasted = carets.with_tags_of(Tagged("", self._tags), copied)
        else:
            pasted = Tagged(_CONTROLS.sub("", _LINE_ENDS.sub(" ", source.text().strip("\r\n"))))
        rich_text.insert(self.textCursor(), pasted)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.suggests and not self.composing:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(colours().faint))
                self._grey_layout().draw(painter, QPointF())
        super().paintEvent(event)

    def _take_grey(self, event: QKeyEvent) -> bool:
        if has_modifiers(event) or not (self.at_end and (self.suggests or self.expects_continuation)):
            return False
        key = event.key()
        signals = {
            Qt.Key.Key_Tab: self.word_wanted,
            Qt.Key.Key_End: self.rest_wanted,
            Qt.Key.Key_Escape: self.dismissed,
        }
        if key in signals:
            self._took_word = key == Qt.Key.Key_Tab
            signals[Qt.Key(key)].emit()
        return key in signals

    def _absorb_space(self, event: QKeyEvent) -> bool:
        """After Tab, a typed space is not doubled, and a comma or the like goes against the word."""
        if _helps_to_compose(event.key()):
            return False
        took_word, self._took_word = self._took_word, False
        if not (took_word and is_typing(event) and self.at_end and self.document().toRawText().endswith(" ")):
            return False
        if event.text() in _CLOSING_MARKS and not self.isReadOnly():
            cursor = self.textCursor()
            cursor.movePosition(QTextCursor.MoveOperation.PreviousCharacter, QTextCursor.MoveMode.KeepAnchor)
            cursor.insertText(event.text())
            return True
        return event.text() == " "

    def _notice_change(self) -> None:
        if self._filling:
            return
        content = rich_text.read(self.document(), self._tags)
        if content == carets.normalised(self.content):
            super()._notice_change()
            return
        if self._tags or content.tags:
            self._filling = True
            rich_text.restyle(self.document(), content)
            self._filling = False
        before, self._selection, self.content = self._selection[1], self.selection, content
        self.edited.emit(content, before, self.caret)
        self.resized.emit()

    def _grey_layout(self) -> QTextLayout:
        """The continuation in italics, its first line starting where the text ends."""
        self.document().size()  # lays the text out, if it has just changed
        typed = self.document().lastBlock().layout()
        last = typed.lineAt(typed.lineCount() - 1)
        x, y, width = (
            cast(tuple[float, int], last.cursorToX(last.textStart() + last.textLength()))[0],
            last.y(),
            self.viewport().width(),
        )
        font = self.font()
        font.setItalic(True)
        grey = "".join(piece if isinstance(piece, str) else placeholder_text(piece) for piece in self.grey.pieces())
        layout = QTextLayout(grey, font)
        option = QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WordWrap)
        layout.setTextOption(option)
        if x and x + self.fontMetrics().horizontalAdvance(re.sub(r"(?s)(?<=\S)\s.*", "", grey)) > width:
            x, y = 0, y + last.height()
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(width - x)
            line.setPosition(QPointF(x, y))
            x, y = 0, y + math.ceil(line.height())
        layout.endLayout()
        return layout


def _helps_to_compose(key: int) -> bool:
    """Shift and its like, then Qt's block of dead keys and input methods' keys."""
    return (
        Qt.Key.Key_Shift <= key <= Qt.Key.Key_ScrollLock
        or Qt.Key.Key_AltGr <= key <= Qt.Key.Key_Dead_Longsolidusoverlay
    )
