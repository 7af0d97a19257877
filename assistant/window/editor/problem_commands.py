"""Going to the next problem, and dismissing one."""

from PySide6.QtCore import QObject, Signal

from assistant.window.editor.commands import Commands
from assistant.window.editor.controller import EditorController
from assistant.window.editor.problem_sweep import ProblemSweep
from assistant.window.services.references import References
from assistant.window.widgets import actions
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import number, tr
from assistant.workspace.checks.problem import KINDS, Problem
from assistant.workspace.editing.effort import CURSOR_KEY
from assistant.workspace.editing.search import has_tag_faults
from assistant.workspace.editing.segment import Segment


class ProblemCommands(QObject):
    dismissed = Signal()

    def __init__(
        self, controller: EditorController, commands: Commands, sweep: ProblemSweep, references: References
    ) -> None:
        super().__init__(controller)
        self._controller, self._session, self._commands = controller, controller.session, commands
        self._sweep, self._references = sweep, references
        self._session.is_being_checked = lambda: sweep.is_checking
        self._visited: set[str] = set()
        controller.entered.connect(self._visited.clear)
        commands.confirmed.connect(sweep.check_confirmed)
        sweep.confirmed_with.connect(self._warn)
        sweep.changed.connect(self._show_rows)

    def go_to_next(self, forward: bool = True) -> None:
        """Through those of this sentence that have not been shown, and then on to another sentence."""
        self._controller.record(CURSOR_KEY)
        stays = forward and self._unvisited()
        if stays or self._commands.next_problem(forward=forward, still_checking=self._sweep.is_checking):
            for problem in self._unvisited()[:1]:
                self._visited.add(problem.key)
                self.select(problem)
                self._controller.notified.emit(describe_problem(problem))

    def select(self, problem: Problem) -> None:
        if problem.english:
            self._controller.editor.select(problem.english)
        elif problem.french:
            self._controller.grid.source.select(problem.french)

    def describe(self, segment: Segment) -> list[str]:
        return [describe_problem(problem) for problem in self._sweep.problems(segment)]

    def ignore(self, problem: Problem) -> None:
        segment = self._session.current
        self._session.document.change(segment, ignored=segment.ignored | {problem.key})
        self._sweep.changed.emit()
        self.dismissed.emit()

    def accept_word(self, word: str) -> None:
        from assistant.workspace.checks.spelling import spelling_key

        self._references.glossary.accept_word(spelling_key(word))
        self._sweep.check_again()
        self.dismissed.emit()

    def _unvisited(self) -> list[Problem]:
        return [problem for problem in self._sweep.problems(self._session.current) if problem.key not in self._visited]

    def _warn(self, segment: Segment, problem: Problem) -> None:
        if not has_tag_faults(segment):  # which has been reported already
            warning = tr(
                "Sentence {n} is confirmed, with a problem ({key} goes back to it). {problem}",
                n=number(self._session.document.index(segment) + 1),
                key=actions.key_of("previous_problem"),
                problem=describe_problem(problem),
            )
            self._controller.notified.emit(warning)

    def _show_rows(self) -> None:
        if self._session.filter_name == "problems":
            self._session.refilter()
            self._controller.grid.refresh()
        self._controller.grid.viewport().update()


def describe_problem(problem: Problem) -> str:
    details = " ".join(filter(None, (" ".join(problem.subject.split()), problem.remark and message(problem.remark))))
    return " · ".join(filter(None, (message(KINDS[problem.kind]), details)))
