"""One side of the current sentence, with a cursor in it and marks on its words. Its places are carets and spans."""

import math
from collections.abc import Iterable

from PySide6.QtCore import QEvent, QMimeData, QPoint, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QInputMethodEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPalette,
    QTextCursor,
    QWheelEvent,
)
from PySide6.QtWidgets import QFrame, QTextEdit, QWidget

from assistant.documents import Tag, Tagged
from assistant.window.editor import rich_text
from assistant.window.editor.marks import Mark, Marks, blend, format_of
from assistant.window.widgets import actions
from assistant.window.widgets.theme import colours
from assistant.workspace.editing import carets
from assistant.workspace.editing.effort import CLICK, CURSOR_KEY
from assistant.workspace.editing.segment import EMPTY
from engine import Span

TAGS_TYPE = "application/x-truchement-tags"
_K = Qt.Key
_CURSOR_KEYS = {
    _K.Key_Left,
    _K.Key_Right,
    _K.Key_Up,
    _K.Key_Down,
    _K.Key_Home,
    _K.Key_End,
    _K.Key_PageUp,
    _K.Key_PageDown,
}
_ROWS = {_K.Key_Up: -1, _K.Key_Down: 1, _K.Key_PageUp: -8, _K.Key_PageDown: 8}


class SentenceView(QTextEdit):
    moved = Signal()  # the cursor or the selection, and not by typing
    acted = Signal(object)  # an Effort
    left = Signal(int)  # the cursor went this many sentences up or down
    typed_at = Signal(QKeyEvent)  # typing that a read-only view cannot use
    menu_wanted = Signal(QPoint)  # on the screen

    def __init__(self, parent: QWidget, name: str) -> None:
        super().__init__(parent)
        self.content = EMPTY
        self._tags: tuple[Tag, ...] = ()
        self._selection = (0, 0)
        self._filling = False
        self.awaits_selection = False  # Select All was pressed while there was no text yet
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setUndoRedoEnabled(False)
        self.setTabChangesFocus(True)
        self.setAcceptDrops(False)
        self.viewport().setAcceptDrops(False)
        self.viewport().setAutoFillBackground(False)
        self.setAutoFillBackground(False)
        self.document().setDocumentMargin(0)
        self.set_editable(False)
        for signal in (self.cursorPositionChanged, self.selectionChanged, self.textChanged):
            signal.connect(self._notice_change)

    @property
    def caret(self) -> int:
        return rich_text.caret_of(self.document(), self.textCursor().position())

    @property
    def selection(self) -> Span:
        """In carets."""
        cursor, document = self.textCursor(), self.document()
        return rich_text.caret_of(document, cursor.selectionStart()), rich_text.caret_of(
            document, cursor.selectionEnd()
        )

    @property
    def span(self) -> Span:
        """The selection, in offsets into the text without tags."""
        start, end = self.selection
        return carets.offset_of(self.content, start), carets.offset_of(self.content, end)

    @property
    def selected_text(self) -> str:
        return self.content.text[slice(*self.span)]

    def set_editable(self, editable: bool) -> None:
        flag = Qt.TextInteractionFlag
        self.setTextInteractionFlags(
            flag.TextEditorInteraction if editable else flag.TextSelectableByMouse | flag.TextSelectableByKeyboard
        )
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled, editable)

    def show_text(self, content: Tagged, caret: int = 0, allowed: Iterable[Tag] = ()) -> None:
        """No signal is emitted. `allowed` are the tags that may be pasted in."""
        self._filling, self.awaits_selection = True, False
        self.content, self._tags = content, (*content.tags, *allowed)
        self.setExtraSelections([])
        rich_text.fill(self.document(), content)
        self.setTextCursor(rich_text.cursor_over(self.document(), (caret, caret)))
        self._selection = self.selection
        self._filling = False

    def select(self, span: Span) -> None:
        if span[1] <= len(self.content.text):
            self.setTextCursor(self._cursor(span))

    def select_positions(self, anchor: int, position: int) -> None:
        """In Qt's own units."""
        cursor, last = self.textCursor(), self.document().characterCount() - 1
        cursor.setPosition(min(anchor, last))
        cursor.setPosition(min(position, last), QTextCursor.MoveMode.KeepAnchor)
        self.setTextCursor(cursor)

    def use_theme(self) -> None:
        """A pale selection, through which tags and marks still show."""
        c, palette = colours(), QPalette()
        palette.setColor(QPalette.ColorRole.Highlight, blend(c.paper, c.accent, 0.34))
        palette.setColor(QPalette.ColorRole.HighlightedText, QColor(c.ink))
        self.setPalette(palette)

    def show_marks(self, marks: Marks) -> None:
        selections = []
        for mark in Mark:
            for span in marks.get(mark, ()):
                if span[1] > len(self.content.text):
                    continue  # a word that is still grey
                selection = QTextEdit.ExtraSelection()
                selection.cursor = self._cursor(span)
                selection.format = format_of(mark)
                selections.append(selection)
        self.setExtraSelections(selections)

    def needed_height(self) -> int:
        return math.ceil(self.document().size().height())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and actions.is_ours(event):
            event.ignore()
            return False
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if actions.is_ours(event) or event.key() == _K.Key_Escape:
            event.ignore()
            return
        if event.key() == _K.Key_F10 and actions.modifiers_of(event) == Qt.KeyboardModifier.ShiftModifier:
            self.menu_wanted.emit(self._cursor_on_screen())  # only Windows makes it a context menu's event
            return
        selects_all = event.matches(QKeySequence.StandardKey.SelectAll)
        if event.key() in _CURSOR_KEYS or selects_all:
            self.awaits_selection = selects_all and self.content == EMPTY
            self.acted.emit(CURSOR_KEY)
        rows = _ROWS.get(_K(event.key()), 0) if event.key() in _CURSOR_KEYS and not has_modifiers(event) else 0
        if abs(rows) > 1 or (rows and self._on_edge_line(rows)):
            self.left.emit(rows)
        elif self.isReadOnly() and is_typing(event):
            self.typed_at.emit(event)
        else:
            super().keyPressEvent(event)
            if event.key() in _CURSOR_KEYS:
                event.accept()

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        if not self.isReadOnly():  # Qt lets an input method write in any text that can be selected
            super().inputMethodEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.acted.emit(CLICK)
        before = self._selection
        if event.button() == Qt.MouseButton.RightButton:
            self._point_at(event.position().toPoint())
        else:
            super().mousePressEvent(event)
        if self._selection == before:
            self.moved.emit()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == QContextMenuEvent.Reason.Mouse
        self.menu_wanted.emit(event.globalPos() if by_mouse else self._cursor_on_screen())

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()

    def createMimeDataFromSelection(self) -> QMimeData:
        piece = carets.between(self.content, *self.selection)
        # It must be Qt's own object: one made in Python crashes the exit if it is still on the clipboard.
        data = super().createMimeDataFromSelection()
        data.text()  # Qt adds its own formats at the first reading
        data.clear()
        data.setText(piece.text)
        data.setData(TAGS_TYPE, piece.dump_tags().encode())
        return data

    def _notice_change(self) -> None:
        if not self._filling and (selection := self.selection) != self._selection:
            self._selection = selection
            self.moved.emit()

    def _cursor_on_screen(self) -> QPoint:
        return self.viewport().mapToGlobal(self.cursorRect().bottomLeft())

    def _point_at(self, point: QPoint) -> None:
        """A click inside the selection keeps it."""
        cursor, position = self.textCursor(), self.cursorForPosition(point).position()
        if not cursor.selectionStart() <= position <= cursor.selectionEnd():
            self.select_positions(position, position)

    def _cursor(self, span: Span) -> QTextCursor:
        return rich_text.cursor_over(self.document(), carets.carets_of(self.content, span))

    def _on_edge_line(self, direction: int) -> bool:
        operation = QTextCursor.MoveOperation
        return not self.textCursor().movePosition(operation.Down if direction > 0 else operation.Up)


def has_modifiers(event: QKeyEvent) -> bool:
    return bool(actions.modifiers_of(event))


def is_typing(event: QKeyEvent) -> bool:
    return (
        bool(event.text())
        and event.text().replace("\xa0", " ").replace("\u202f", " ").isprintable()
        and actions.modifiers_of(event, Qt.KeyboardModifier.ShiftModifier) != Qt.KeyboardModifier.ControlModifier
    )
