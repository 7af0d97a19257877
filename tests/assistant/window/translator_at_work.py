"""A person at the window: every act is a real key or mouse event. Tests and benchmarks share it."""

import time

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from assistant.window.editor import rich_text
from assistant.workspace.editing import carets


class TranslatorAtWork:
    def __init__(self, application):
        self.application = application

    @property
    def window(self):
        return self.application.window

    @property
    def view(self):
        return self.window.view

    @property
    def editor(self):
        return self.view.grid.editor

    @property
    def segment(self):
        return self.view.session.current

    @property
    def english(self):
        """In the editor, with its tags."""
        return str(self.editor.content)

    @property
    def rows(self):
        return [str(segment.english) for segment in self.view.session.rows]

    @property
    def choices(self):
        return [choice.text for choice in self.view.candidates.choices]

    def wait(self, condition, seconds=20):
        deadline = time.monotonic() + seconds
        while True:
            QApplication.processEvents()
            if condition():
                return
            assert time.monotonic() < deadline, "it never happened"
            time.sleep(0.001)

    def settle(self):
        """Until every answer from the engine and the memories is in."""
        workers = self.window.engine, self.window.references.searcher
        lags = [self.window.status.lag, *([self.view.highlighting.lag] if self.view else [])]
        self.wait(lambda: all(worker.idle for worker in workers) and not any(lag.isActive() for lag in lags))

    def press(self, *sequences, settle=True):
        for sequence in sequences:
            for chord in sequence.split(", "):
                combination = QKeySequence(chord)[0]
                QTest.keyClick(self._focused(), combination.key(), combination.keyboardModifiers())
            if settle:
                self.settle()

    def type(self, text, settle=True):
        for character in text:
            if character.isascii():
                QTest.keyClicks(self._focused(), character)
            else:
                self.send_key(Qt.Key.Key_unknown, text=character)
        if settle:
            self.settle()

    def send_key(self, key, modifiers=Qt.KeyboardModifier.NoModifier, text="", scan_code=0):
        """For keys that QTest cannot make."""
        QApplication.sendEvent(self._focused(), QKeyEvent(QEvent.Type.KeyPress, key, modifiers, scan_code, 0, 0, text))

    def translate(self, english):
        self.press("Ctrl+A")
        self.type(english)
        self.press(*["Esc"] * self.editor.suggests, "Ctrl+Return")

    def replace_all(self, old, new):
        self.press("Ctrl+H")
        self.type(old)
        self.press("Tab")
        self.type(new)
        self.click(self.view.find_bar.replace_every, self.view.find_bar.replace_every.rect().center())

    def click(self, widget, point):
        QTest.mouseClick(widget, Qt.MouseButton.LeftButton, pos=point)
        self.settle()

    def click_word(self, view, word, at=1):
        self.click(view.viewport(), self.point_in_word(view, word, at))

    def point_in_word(self, view, word, at=1):
        offset = view.content.text.index(word) + at
        cursor = rich_text.cursor_over(view.document(), carets.carets_of(view.content, (offset, offset)))
        return view.cursorRect(cursor).center() + QPoint(1, 0)

    def point_in_row(self, index, x=None):
        """Near the start of its English, unless `x` is given."""
        row = next(row for row in self.view.grid.rows if row.segment is self.view.session.rows[index])
        return QPoint(self.view.grid.painter.english_x + 12 if x is None else x, row.top + 16)

    def open_menu(self, widget, point):
        """Returns the titles of its entries."""
        QTest.mouseClick(widget, Qt.MouseButton.RightButton, pos=point)
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, widget.mapToGlobal(point))
        QApplication.sendEvent(widget, event)
        menu = self.view.menu.menu
        self.wait(lambda: menu.isVisible() and self.window.references.checker.idle and self.window.engine.idle)
        return [action.text().split("\t")[0] for action in menu.actions() if action.text()]

    def choose(self, title):
        menu = self.view.menu.menu
        action = next(action for action in menu.actions() if action.text().split("\t")[0] == title)
        self.click(menu, menu.actionGeometry(action).center())

    def await_checks(self):
        self.wait(lambda: not self.view.sweep.is_busy and self.window.references.checker.idle, 60)

    def lit(self, view):
        """The words on a coloured ground."""
        grounded = [s for s in view.extraSelections() if s.format.background().style() != Qt.BrushStyle.NoBrush]
        return [selection.cursor.selectedText() for selection in grounded]

    def underlined(self, view, style):
        return [s.cursor.selectedText() for s in view.extraSelections() if s.format.underlineStyle() == style]

    def _focused(self):
        return QApplication.focusWidget() or self.window
