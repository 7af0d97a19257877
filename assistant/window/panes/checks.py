"""The pane that checks the current sentence as it is typed."""

from collections.abc import Sequence
from functools import partial
from html import escape
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QLocale, QPoint, Qt, QTimer, Signal
from PySide6.QtWidgets import QMenu

from assistant.documents import Tagged
from assistant.window.panes.pane import Pane
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.labels import label
from assistant.window.widgets.markup import styled
from assistant.window.widgets.messages import explanation, message
from assistant.window.widgets.wording import number, tr
from assistant.workspace.checks.lengths import length, overruns
from assistant.workspace.checks.problem import KINDS, Problem, gravest_first
from assistant.workspace.checks.sentence import CheckedSentence
from assistant.workspace.editing.segment import Segment
from assistant.workspace.memory.glossary import Glossary
from engine import InputError, Variety

if TYPE_CHECKING:
    from engine import Translator
    from engine.alignment import Aligner

PAUSE = 350  # milliseconds without typing, after which a sentence is checked
NEIGHBOURS = 40  # sentences on each side that may share its box or its cue


class _Request(NamedTuple):
    segment: Segment
    english: Tagged
    finished: bool


class ChecksPane(Pane[Problem]):
    """Choosing a problem goes to it, or offers its remedy. Delete ignores it, and a second time brings it back."""

    place_chosen = Signal(int, object)
    replacement_chosen = Signal(int, int, str)  # a span of the English, and what should stand there
    problems_changed = Signal(str, object)  # the English that was checked, and its list of Problem

    def __init__(self, work: OpenWork, references: References, engine: EngineThread) -> None:
        super().__init__(tr("Checks on this sentence"))
        self.work, self.references, self.engine = work, references, engine
        self.menu = QMenu(self)
        self.limits = label(wrap=True)
        self.limits.setContentsMargins(6, 4, 6, 0)
        self.limits.hide()
        self.column.insertWidget(0, self.limits)
        self._segment: int | None = None
        self._request: _Request | None = None
        self._checked = ""  # the English that the listed problems are about
        self._aligners: Sequence[Aligner] | None = None  # until they have been asked for
        self._pause = QTimer(self, singleShot=True, interval=PAUSE)
        self._pause.timeout.connect(self.run)
        self.table.delete_pressed.connect(lambda: self.toggle_ignored(self.table.current()))
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(self._offer_at)
        engine.ready.connect(self._forget_aligners)

    def follow(self, segment: int | None, french: str) -> None:
        if (segment, french) != (self._segment, self.french):
            self._segment, self.french, self._request = segment, french, None
            self.references.checker.cancel("check")
            self.table.show_rows([], "")
            self.limits.hide()

    def check(self, segment: Segment, english: Tagged, finished: bool = True) -> None:
        """`english` is what the editor shows. It is not `finished` while the rest is only suggested."""
        request = _Request(segment, english, finished)
        if self._segment is not None and self._request != request:
            self._request = request
            self.references.checker.cancel("check")
            self._pause.start()
            self.limits.setText(_limits_line(segment, english))
            self.limits.setVisible(bool(self.limits.text()))

    def run(self) -> None:
        if self._request is None:
            return
        if self._aligners is None:
            self._aligners = []
            self.engine.ask("aligners", engine_aligners, self._use_aligners, lambda _: None, low_priority=True)
        (segment, english, finished), variety, aligners = self._request, self.work.variety, self._aligners
        source, fitting = segment.source, self._overruns(segment, english)

        def work(glossary: Glossary) -> list[Problem]:
            from assistant.workspace.checks.checker import Checker

            found = Checker(glossary, variety, aligners).check(source, english, finished and bool(english.text))
            return gravest_first([*found, *fitting])

        def show(problems: list[Problem]) -> None:
            self._checked = english.text
            heeded = [problem for problem in problems if problem.key not in segment.ignored]
            ignored = [problem for problem in problems if problem.key in segment.ignored]
            self.table.show_rows([*heeded, *ignored], f"✓ {tr('Nothing to point out.')}")
            self.problems_changed.emit(english.text, heeded)

        self.references.checker.ask("check", work, show)

    def markup(self, problem: Problem) -> str:
        return problem_markup(problem, self._is_ignored(problem))

    def take(self, place: int) -> None:
        problem, request, variety = self.table.rows[place], self._request, self.work.variety
        if self._segment is None or request is None:
            return
        if problem.kind == "spelling":
            self.references.checker.ask(
                "suggestions",
                lambda _: _suggestions(problem.subject, variety),
                lambda words: self._offer(place, words) if self._request is request else None,
            )
        elif problem.english and problem.remedy:
            self._offer(place, [problem.remedy])
        else:
            self.place_chosen.emit(self._segment, problem)

    def toggle_ignored(self, problem: Problem | None) -> None:
        if problem and self._request and self.work.job and (document := self.work.job.shown):
            segment = self._request.segment
            document.change(segment, ignored=segment.ignored ^ {problem.key})
            self.run()

    def _is_ignored(self, problem: Problem) -> bool:
        return self._request is not None and problem.key in self._request.segment.ignored

    def _overruns(self, segment: Segment, english: Tagged) -> list[Problem]:
        """Those of any sentence in the same box or cue, since any of them could be shortened."""
        limits, document = segment.limits, self.work.job and self.work.job.shown
        if not (document and (limits.characters or limits.box or limits.cues)):
            return []
        index = document.index(segment)
        sharing = [
            CheckedSentence.of(other)._replace(target=english if other is segment else other.english)
            for other in document.segments[max(0, index - NEIGHBOURS) : index + NEIGHBOURS]
            if other.paragraph == segment.paragraph or (limits.box and other.limits.box == limits.box)
        ]
        return [
            problem
            for place, problem in overruns(sharing)
            if not limits.cues or not set(limits.cues).isdisjoint(sharing[place].limits.cues)
        ]

    def _use_aligners(self, aligners: "list[Aligner]") -> None:
        self._aligners = aligners
        self.run()

    def _forget_aligners(self) -> None:
        self._aligners = None

    def _offer_at(self, point: QPoint) -> None:
        if (place := self.table.rowAt(point.y())) >= 0:
            self._offer(place, [])

    def _offer(self, place: int, words: list[str]) -> None:
        if place >= len(self.table.rows):
            return
        problem = self.table.rows[place]
        self.menu.clear()
        for word in words:
            self.menu.addAction(word.replace("&", "&&"), partial(self._replace, problem, word))
        self.menu.addSeparator()
        title = tr("Stop ignoring") if self._is_ignored(problem) else tr("Ignore")
        self.menu.addAction(title, partial(self.toggle_ignored, problem))
        if problem.kind == "spelling":
            self.menu.addAction(tr("Add to my dictionary"), lambda: self._accept(problem.subject))
        self.menu.setActiveAction(next(action for action in self.menu.actions() if not action.isSeparator()))
        corner = self.table.visualRect(self.table.model().index(place, 0)).bottomLeft()
        self.menu.popup(self.table.viewport().mapToGlobal(corner))

    def _replace(self, problem: Problem, word: str) -> None:
        # The English may have been edited since it was checked.
        if problem.english and self._request and self._request.english.text == self._checked:
            self.replacement_chosen.emit(*problem.english, word)

    def _accept(self, word: str) -> None:
        from assistant.workspace.checks.spelling import spelling_key

        try:
            self.references.glossary.accept_word(spelling_key(word))
        except (InputError, OSError) as error:
            self.references.failed.emit(explanation(error))
        self.run()


def engine_aligners(translator: "Translator") -> "list[Aligner]":
    """For the engine's thread. Once loaded they are only read, so the checks can use them on theirs."""
    from assistant.workspace.checks.omissions import aligners_of

    return aligners_of(translator.models)


def problem_markup(problem: Problem, ignored: bool = False) -> str:
    name, remark = message(KINDS[problem.kind]), problem.remark and message(problem.remark)
    subject = problem.subject.replace("  ", " \xa0")  # rich text would show two spaces as one
    if ignored:
        return styled(f"{tr('Ignored')} · {name}\xa0 {subject} {remark}", "faint")
    return f"{styled(name, 'warning')}&nbsp; {escape(subject)} {styled(remark, 'faint')}"


def _limits_line(segment: Segment, english: Tagged) -> str:
    limits = segment.limits
    if limits.cues:
        seconds = (tr("{n} s", n=QLocale().toString(cue.seconds, "f", 1)) for cue in limits.cues)
        return tr("On screen for {time}", time=" + ".join(seconds))
    if limits.characters:
        return tr("{n} of at most {most} characters", n=number(length(english)), most=number(limits.characters))
    return ""


def _suggestions(word: str, variety: Variety | None) -> list[str]:
    from assistant.workspace.checks.spelling import suggestions

    return suggestions(word, variety)
