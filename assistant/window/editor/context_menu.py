"""The menu of a right click: for the word that is pointed at, or for the selected rows."""

from collections.abc import Callable, Iterable
from functools import partial

from PySide6.QtCore import QObject, QPoint, QTimer, Signal
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QMenu

from assistant.window.editor.candidate_picker import CandidatePicker
from assistant.window.editor.controller import EditorController
from assistant.window.editor.problem_sweep import ProblemSweep
from assistant.window.editor.sentence_view import SentenceView
from assistant.window.services.worker import Worker
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import tr
from assistant.workspace.checks.problem import KINDS, Problem
from assistant.workspace.memory.glossary import Glossary

MAX_WAIT = 350  # milliseconds for suggestions and candidates, after which the menu opens and they are added later
MAX_CHOICES = 5

_FOR_WORDS = ("add_term", "concordance", "dictionary")
_FOR_ENGLISH = ("italic", "bold", "change_case")
_FOR_ROWS = ("confirm", "reopen", "lock", None, "copy_source", "clear", "redraft")
_FOR_ONE_ROW = (*_FOR_ROWS[1:], None, "project_tags", "split", "join", None, "note", "query")


class ContextMenu(QObject):
    """Its commands are the window's own actions, so they have the same names, keys and undo."""

    word_accepted = Signal(str)  # for the translator's dictionary
    problem_ignored = Signal(object)

    def __init__(
        self, controller: EditorController, picker: CandidatePicker, sweep: ProblemSweep, checker: "Worker[Glossary]"
    ) -> None:
        super().__init__(controller)
        self._controller, self._picker, self._sweep, self._checker = controller, picker, sweep, checker
        self.is_scan = False
        self.menu = QMenu(controller.grid)
        self._format, self._sentence = (QMenu(title, controller.grid) for title in (tr("Format"), tr("Sentence")))
        self._view: SentenceView = controller.editor
        self._point = QPoint()
        self._problem: Problem | None = None
        self._remedies: list[str] | None = []  # None while they are being looked for
        self._waiting = QTimer(self, singleShot=True, interval=MAX_WAIT)
        self._waiting.timeout.connect(self._open)
        picker.choices_changed.connect(self._update)
        for signal in (controller.entered, controller.written):
            signal.connect(self.dismiss)

    def offer(self, view: SentenceView, point: QPoint) -> None:
        """`point` is on the screen. The cursor is already in the word."""
        self._view, self._point = view, point
        self._problem = problem = self._problem_at_cursor()
        self._remedies = [problem.remedy] if problem and problem.english and problem.remedy else []
        self._checker.cancel("menu")
        if problem and problem.kind == "spelling":
            self._remedies, variety = None, self._controller.session.document.variety

            def suggest(glossary: Glossary) -> list[str]:
                from assistant.workspace.checks.spelling import suggestions

                return suggestions(problem.subject, variety)

            self._checker.ask("menu", suggest, self._show_remedies, owner=self)
        self._waiting.start()
        self._update()

    def dismiss(self) -> None:
        self._waiting.stop()
        self.menu.hide()

    def _show_remedies(self, words: list[str]) -> None:
        self._remedies = words
        self._update()

    def _update(self) -> None:
        is_complete = self._remedies is not None and not self._picker.is_waiting
        if self.menu.isVisible() or (is_complete and self._waiting.isActive()):
            self._open()

    def _open(self) -> None:
        self.dismiss()  # a menu that has grown must be placed again
        self._fill()
        self.menu.popup(self._point)

    def _fill(self) -> None:
        self.menu.clear()
        if self._controller.session.selected:
            self._add_commands(self.menu, (*_FOR_ROWS, None, "undo"))
            return
        if self._problem:
            self._add_problem(self._problem)
        is_misspelt = self._problem and self._problem.kind == "spelling"
        candidates = self._picker.words if self._controller.editable and not is_misspelt else []
        for index, words in enumerate(candidates[:MAX_CHOICES]):
            self._add(words, partial(self._picker.take, index), f"Ctrl+{index + 1}")
        self._add_commands(self.menu, (None, *_FOR_WORDS, None, "undo"))
        self._add_clipboard()
        self._add_commands(self.menu, (None, "confirm"))
        if not self._view.isReadOnly():
            self._add_submenu(self._format, _FOR_ENGLISH)
        self._add_submenu(self._sentence, _FOR_ONE_ROW)
        if self.is_scan:
            self._add_commands(self.menu, ("correct_source",))

    def _add_problem(self, problem: Problem) -> None:
        if self._remedies is None:
            self._add(tr("Looking for suggestions…"), None)
        if problem.english and self._controller.editable:
            for words in (self._remedies or ())[:MAX_CHOICES]:
                action = self._add(words, partial(self._controller.reword, *problem.english, words))
                font = action.font()
                font.setBold(True)
                action.setFont(font)
        if problem.kind == "spelling":
            self._add(tr("Add to my dictionary"), partial(self.word_accepted.emit, problem.subject))
        title = tr("Ignore “{problem}” here", problem=message(KINDS[problem.kind]))
        self._add(title, partial(self.problem_ignored.emit, problem))
        self.menu.addSeparator()

    def _add_clipboard(self) -> None:
        view, keys = self._view, QKeySequence.StandardKey
        selected, editable = view.textCursor().hasSelection(), not view.isReadOnly()
        self._add(tr("Cut"), view.cut if selected and editable else None, keys.Cut)
        self._add(tr("Copy"), view.copy if selected else None, keys.Copy)
        self._add(tr("Paste"), view.paste if editable and QGuiApplication.clipboard().text() else None, keys.Paste)

    def _add(
        self, title: str, chosen: Callable[[], object] | None, keys: QKeySequence.StandardKey | str = ""
    ) -> QAction:
        """With nothing to do, it is greyed out. The keys are only shown."""
        shown = QKeySequence(keys).toString(QKeySequence.SequenceFormat.NativeText)
        action = self.menu.addAction(" ".join(title.replace("&", "&&").split()) + f"\t{shown}" * bool(shown))
        action.setEnabled(chosen is not None)
        if chosen:
            action.triggered.connect(lambda: chosen())
        return action

    def _add_submenu(self, menu: QMenu, names: Iterable[str | None]) -> None:
        if menu.isEmpty():
            self._add_commands(menu, names)
        self.menu.addMenu(menu)

    def _add_commands(self, menu: QMenu, names: Iterable[str | None]) -> None:
        window = self._controller.grid.window()
        for name in names:
            if name is None:
                menu.addSeparator()
            elif action := window.findChild(QAction, name):
                menu.addAction(action)

    def _problem_at_cursor(self) -> Problem | None:
        (start, end), in_english = self._view.span, self._view is self._controller.editor
        for problem in self._sweep.problems(self._controller.segment):
            span = problem.english if in_english else problem.french
            if span and span[0] <= end and start <= span[1]:
                return problem
        return None
