"""Seeded random use of the whole window: clicks anywhere, every action, keys, focus moves and dialogs.

It knows no list of panes, dialogs or commands. It takes what is on the screen, so it reaches those that are added.
The seed fixes the choices, but not when the engine's answers arrive among them.
"""

import random
import sys
import time
from collections import Counter, deque

from PySide6.QtCore import QEventLoop, QPoint, QPointF, Qt, QThread, QTimer
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QInputMethodEvent, QTextCursor, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QApplication, QDialog, QMenu, QTextEdit, QWidget

from assistant.window.dialogs.client import ClientDialog
from assistant.window.widgets import actions
from engine.base.errors import InputError
from tests.assistant.window.consistency import assert_consistent, assert_exported, work_in
from tests.assistant.window.translator_at_work import TranslatorAtWork

KEYS = """Left Right Up Down Down Home End End PgUp PgDown Shift+Left Shift+End Ctrl+Right Ctrl+Shift+Left Backspace Del
Ctrl+Backspace Tab Tab Tab Shift+Tab Space Return Shift+Return Esc Ctrl+A Ctrl+C Ctrl+X Ctrl+V Ctrl+1 Ctrl+2 Ctrl+5
Ctrl+Return Ctrl+Return Ctrl+Z Ctrl+Z Ctrl+Y F2 F6 Ctrl+Shift+Down Ctrl+Shift+Down Ctrl+Shift+Up
Ctrl+I Ctrl+B Shift+F3 F5"""
WORDS = [
    "e",
    " ",
    "the ",
    "The ",
    "lease",
    "loyer",
    "cat",
    ", ",
    ".",
    "é😀",
    "\xa0",
    "<b>",
    "&",
    "12",
    "(a|",
    "%s",
    '"',
]
# These build the window or its style anew, or start LibreOffice, which takes as long as a hundred other acts.
COSTLY, SHARE_OF_COSTLY = ("quit", "language", "theme", "backups", "close", "pages"), 0.1
ACTS = {
    "click": 16, "double_click": 5, "click_row": 6, "click_word": 8, "drag": 2, "right_click": 2, "wheel": 2,
    "select_rows": 2, "bulk_command": 2, "point": 1,
    "key": 25, "write": 14, "compose": 1, "command": 14, "focus": 3, "resize": 0.3, "pause": 2,
}  # fmt: skip
DIALOG_ACTS = {"click": 8, "double_click": 3, "click_row": 4, "click_button": 6, "key": 6, "write": 4, "leave": 2}
BULK_COMMANDS = ("confirm", "confirm", "reopen", "lock", "copy_source", "clear", "redraft", "undo")
BEHIND_A_DIALOG = 0.25  # the share of acts that go to the window while a dialog is open beside it
LEFT, NO_MODIFIER = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


class RandomUser(TranslatorAtWork):
    def __init__(self, application, scratch, seed):
        super().__init__(application)
        self.scratch, self.chance = scratch, random.Random(seed)
        self.done, self.dialogs = Counter(), Counter()
        self.trail = deque(maxlen=30)
        self._behind = False
        self._depths = []  # of the event loops in which acts are under way

    def use(self, path, count):
        """So many acts, beginning on `path`. The document must then export and reopen as it was shown."""
        self._path, self._left, self._errors, self._loop = path, count, [], QEventLoop()
        hook, sys.excepthook = sys.excepthook, lambda kind, error, trace: self._hear(error)
        try:
            self._be_in_document(path)
            QTimer.singleShot(0, self._step)
            self._loop.exec()
            if not self._errors:
                self._export_and_reopen()
        except Exception as error:
            self._errors.append(error)
        finally:
            sys.excepthook = hook
        if self._errors:
            self._errors[0].add_note("\n".join(("After:", *self.trail)))
            raise self._errors[0]

    def click(self, widget=None, press=QTest.mouseClick):
        widget = widget or self._any_widget()
        self._press_at(widget, self._point_in(widget.rect()), press)

    def double_click(self):
        self.click(press=QTest.mouseDClick)

    def click_button(self):
        self.click(self._any_widget(QAbstractButton))

    def click_row(self):
        """In any list that has rows, once those that are on their way have come."""
        self._let_answers_come(1)
        if views := [view for view in self._visible(QAbstractItemView) if view.model().rowCount()]:
            view = self.chance.choice(views)
            rows = view.model().rowCount()
            box = view.visualRect(view.model().index(self.chance.randrange(min(rows, 6)), 0))
            press = self.chance.choice([QTest.mouseClick, QTest.mouseClick, QTest.mouseDClick])
            self._press_at(view.viewport(), self._point_in(box), press)

    def click_word(self):
        grid = self.view.grid
        self.click(self.chance.choice([grid.source, grid.editor, self.view.drawing]).viewport())

    def drag(self):
        widget = self._any_widget()
        if isinstance(text := widget if isinstance(widget, QTextEdit) else widget.parent(), QTextEdit):
            text.moveCursor(QTextCursor.MoveOperation.End)  # or the selection would start a drag between programs
        start, end = self._point_in(widget.rect()), self._point_in(widget.rect())
        window, start, end = widget.window().windowHandle(), *(widget.mapTo(widget.window(), p) for p in (start, end))
        QTest.mousePress(window, LEFT, NO_MODIFIER, start)
        QTest.mouseMove(window, end)
        QTest.mouseRelease(window, LEFT, NO_MODIFIER, end)

    def right_click(self):
        grid = self.view.grid
        widget = self.chance.choice([self._any_widget(), *(w.viewport() for w in (grid, grid.source, grid.editor))])
        point = self._point_in(widget.rect())
        QTest.mouseClick(widget, Qt.MouseButton.RightButton, NO_MODIFIER, point)
        QApplication.sendEvent(
            widget, QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, widget.mapToGlobal(point))
        )
        self._let_answers_come(0.4)  # the menu waits for its candidates

    def select_rows(self):
        rows, modifier = self.view.grid.viewport(), Qt.KeyboardModifier
        held = self.chance.choice([modifier.ShiftModifier, modifier.ControlModifier])
        QTest.mouseClick(rows, LEFT, held, self._point_in(rows.rect()))

    def bulk_command(self):
        if not self.view.session.selected:
            self.window.commands[self.chance.choice(["select_rows", "select_down", "select_up"])].trigger()
        self.window.commands[self._noted(self.chance.choice(BULK_COMMANDS))].trigger()

    def point(self):
        rows = self.view.grid.viewport()
        point = self._point_in(rows.rect())
        QApplication.sendEvent(rows, QHelpEvent(QHelpEvent.Type.ToolTip, point, rows.mapToGlobal(point)))

    def wheel(self):
        turn, phase = QPoint(0, self.chance.choice([-480, -120, 120, 360])), Qt.ScrollPhase.NoScrollPhase
        event = QWheelEvent(QPointF(), QPointF(), QPoint(), turn, Qt.MouseButton.NoButton, NO_MODIFIER, phase, False)
        QApplication.sendEvent(self._any_widget(), event)

    def key(self):
        self.press(self._noted(self.chance.choice(KEYS.split())), settle=False)

    def write(self):
        self.type(self._noted(self.chance.choice(WORDS)), settle=False)

    def compose(self):
        event = QInputMethodEvent("^" if (half := self.chance.random() < 0.4) else "", [])
        event.setCommitString("" if half else "ê")
        QApplication.sendEvent(self._focused(), event)

    def command(self):
        name = self.chance.choice(list(actions.COMMANDS))
        if not name.startswith(COSTLY) or self.chance.random() < SHARE_OF_COSTLY:
            self.window.commands[self._noted(name)].trigger()

    def focus(self):
        if (widget := self._any_widget()).focusPolicy() != Qt.FocusPolicy.NoFocus:
            widget.setFocus()

    def resize(self):
        self.window.resize(self.chance.randint(700, 1400), self.chance.randint(450, 800))

    def pause(self):
        self._let_answers_come(self.chance.choice([0.02, 0.05, 0.1, 0.4]))

    def leave(self):
        if (surface := self._surface()) is not self.window:
            surface.reject() if isinstance(surface, QDialog) else surface.close()

    def _step(self):
        """The next step is set going first, since this one may open a modal dialog and not return until it closes."""
        if not (self._depths or self._surface() is not self.window) and (self._errors or self._left <= 0):
            self._loop.quit()
            return
        QTimer.singleShot(0, self._step)
        depth = QThread.currentThread().loopLevel()
        if self._depths and depth <= self._depths[-1]:
            return  # an act is only letting events through
        self._depths.append(depth)
        try:
            self.leave() if self._errors or self._left <= 0 else self._act()
        except Exception as error:
            self._errors.append(error)
        finally:
            self._depths.pop()

    def _act(self):
        self._behind = self._left > 1 and self.chance.random() < BEHIND_A_DIALOG
        surface = self._surface()
        if surface is self.window and not self.view and (not surface.isVisible() or self.chance.random() < 0.3):
            self._be_in_document(self._path)
            return
        if QApplication.activeWindow() is not surface and not QApplication.activePopupWidget():
            surface.activateWindow()
        acts = ACTS if surface is self.window and self.view else DIALOG_ACTS
        (name,) = self.chance.choices(list(acts), list(acts.values()))
        self._left -= 1
        self.done[name] += 1
        self.dialogs[type(surface).__name__] += 1
        self.trail.append(f"{type(surface).__name__}: {name}")
        getattr(self, name)()
        if self.window and self.view:
            assert_consistent(self.view)

    def _hear(self, error):
        if isinstance(error, InputError | OSError):  # a refusal, which the real program shows as a notice
            self.window.show_error(error)
        else:
            self._errors.append(error)

    def _be_in_document(self, path):
        if not self.window.isVisible():
            self.window.deleteLater()
            self.application.start()
            QApplication.processEvents()
        if not (self.view and self.view.document.path == path):
            self.agreeing(lambda: self.window.open(path))
        self.window.activateWindow()

    def agreeing(self, act):
        """Give the default answer to any question that `act` asks."""

        def answer():
            if dialog := QApplication.activeModalWidget():
                # Accepted with no client chosen, that dialog counts as cancelled.
                dialog.choose() if isinstance(dialog, ClientDialog) else dialog.accept()

        timer = QTimer(interval=5)
        timer.timeout.connect(answer)
        timer.start()
        act()
        timer.stop()

    def _export_and_reopen(self):
        self._be_in_document(self.view.document.path if self.view else self._path)
        self.view.back_to_english()
        self.view.drafts.draft_all(afresh=False)
        self.wait(lambda: self.window.engine.idle and self.window.references.searcher.idle, 300)
        self.settle()
        document = self.view.document
        path = self.scratch.save_next_as(document.name)
        self.window.notices.dismiss()
        self.agreeing(self.window.commands["export"].trigger)
        self.wait(lambda: path.exists() or self.window.notices.text("refusal"))
        assert path.exists(), self.window.notices.text("refusal")
        assert_exported(document, path)
        work = work_in(document)
        self.agreeing(self.window.close_document)
        self._be_in_document(document.path)
        assert work_in(self.view.document) == work

    def _surface(self):
        """What a person would deal with first."""
        shown = (w for w in QApplication.topLevelWidgets() if isinstance(w, QDialog | QMenu) and w.isVisible())
        beside = self.window if self._behind and not self._errors else next(shown, self.window)
        return QApplication.activePopupWidget() or QApplication.activeModalWidget() or beside

    def _focused(self):
        surface = self._surface()
        return surface.focusWidget() or surface

    def _visible(self, kind):
        surface = self._surface()
        return [widget for widget in surface.findChildren(kind) if widget.isVisible() and widget.window() is surface]

    def _any_widget(self, kind=QWidget):
        found = self._visible(kind)
        # Small widgets get far more than their share of the screen, yet the text and the lists get most.
        sizes = [(1 + widget.width() * widget.height()) ** 0.4 for widget in found]
        return self.chance.choices(found, sizes)[0] if found else self._surface()

    def _let_answers_come(self, seconds):
        def all_in():
            return self.window.engine.idle and not (self.view and self.view.highlighting.lag.isActive())

        deadline = time.monotonic() + seconds
        self.wait(lambda: time.monotonic() > deadline or all_in())

    def _point_in(self, box):
        x, y = (self.chance.randrange(max(1, size)) for size in (box.width(), box.height()))
        return box.topLeft() + QPoint(x, y)

    def _press_at(self, widget, point, press):
        """Through the window, as the system does it: whatever lies at that place gets the click, and the focus."""
        window = widget.window()
        if window.rect().contains(point := widget.mapTo(window, point)):
            self._noted(type(window.childAt(point)).__name__)
            press(window.windowHandle(), LEFT, NO_MODIFIER, point)

    def _noted(self, detail):
        self.trail[-1] += f" {detail!r}"
        return detail
