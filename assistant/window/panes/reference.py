"""The three panes beside the editor: memory matches, terms and checks, for the current sentence."""

from collections.abc import Sequence
from functools import partial
from html import escape
from typing import Generic, NamedTuple, TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QMenu, QVBoxLayout, QWidget

from assistant.window.services.services import Services
from assistant.window.widgets.markup import changed, lines, styled
from assistant.window.widgets.messages import explanation
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import later, percent, tr
from assistant.workspace.checks import Problem
from assistant.workspace.memory import Match
from assistant.workspace.memory.glossary import Glossary
from engine.base.errors import InputError
from engine.base.values import Link, Variety

R = TypeVar("R")
PAUSE = 350  # milliseconds without typing, after which a sentence is checked

KINDS = {
    "number": later("Number"),
    "term": later("Term"),
    "tag": later("Tag"),
    "omitted": later("Not translated?"),
    "unlinked": later("No link"),
    "doubled": later("Doubled word"),
    "spelling": later("Spelling"),
}


class Pane(QWidget, Generic[R]):
    def __init__(self, services: Services, name: str) -> None:
        super().__init__()
        self.services = services
        self.french = ""
        self.table: Table[R] = Table(name, [Column("", self.markup)])
        self.setAccessibleName(name)
        self.table.setMinimumHeight(self.fontMetrics().height())  # four panes must fit on a small screen
        self.setFocusProxy(self.table)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.table)
        self.table.chosen.connect(self.take)

    def markup(self, row: R) -> str:
        raise NotImplementedError

    def take(self, place: int) -> None:
        raise NotImplementedError


class MemoryPane(Pane[Match]):
    def __init__(self, services: Services) -> None:
        super().__init__(services, tr("Memory matches"))

    def follow(self, segment: int | None, french: str) -> None:
        self.french, name = french, self.services.memory
        self.table.show_rows([], "")
        if segment is None:
            self.services.searcher.cancel("matches")
            return
        empty = tr("Nothing like this sentence in {memory} yet. Each sentence that you confirm goes in.", memory=name)
        self.services.searcher.ask(
            "matches",
            lambda memories: memories.matches(french, name, besides=segment),
            lambda matches: self.table.show_rows(matches, empty),
        )

    def markup(self, match: Match) -> str:
        return lines(
            f"{styled(percent(match.similarity), 'accent')}&nbsp; {styled(match.source, 'faint')}",
            changed(match.french, self.french),
            styled(match.english, "strong"),
        )

    def take(self, place: int) -> None:
        if place < len(self.table.rows):
            self.services.match_taken.emit(self.table.rows[place].english)


class FoundTerm(NamedTuple):
    french: str
    english: str
    kept: bool
    note: str


class GlossaryPane(Pane[FoundTerm]):
    def __init__(self, services: Services) -> None:
        super().__init__(services, tr("Terms in this sentence"))

    def follow(self, segment: int | None, french: str) -> None:
        self.table.show_rows([], "")
        if segment is None:
            self.services.checker.cancel("terms")
            return
        empty = tr("No glossary term in this sentence. Select some words and press Ctrl+T to add one.")
        self.services.checker.ask(
            "terms", lambda glossary: _terms(glossary, french), lambda found: self.table.show_rows(found, empty)
        )

    def markup(self, term: FoundTerm) -> str:
        english = styled(tr("do not translate"), "faint") if term.kept else styled(term.english, "strong")
        return lines(f"{escape(term.french)} → {english}", term.note and styled(term.note, "faint"))

    def take(self, place: int) -> None:
        self.services.text_chosen.emit(self.table.rows[place].english)


class ChecksPane(Pane[Problem]):
    """Choosing a problem goes to it, and offers what would mend it."""

    def __init__(self, services: Services) -> None:
        super().__init__(services, tr("Checks on this sentence"))
        self.menu = QMenu(self)
        self._segment: int | None = None
        self._request: tuple[str, Sequence[Link] | None, Sequence[str]] | None = None
        self._pause = QTimer(self, singleShot=True, interval=PAUSE)
        self._pause.timeout.connect(self.run)

    def follow(self, segment: int | None, french: str) -> None:
        if (segment, french) != (self._segment, self.french):
            self._segment, self.french, self._request = segment, french, None
            self.services.checker.cancel("check")
            self.table.show_rows([], "")

    def check(self, english: str, links: Sequence[Link] | None, tag_faults: Sequence[str]) -> None:
        if self._segment is not None and self._request != (english, links, tag_faults):
            self._request = english, links, tag_faults
            self.services.checker.cancel("check")
            self._pause.start()

    def run(self) -> None:
        if self._request is None:
            return
        french, variety, (english, links, tag_faults) = self.french, self.services.variety, self._request

        def work(glossary: Glossary) -> list[Problem]:
            from assistant.workspace.checks.checker import check

            return check(french, english, glossary, variety, links, tag_faults)

        def show(problems: list[Problem]) -> None:
            self.table.show_rows(problems, f"✓ {tr('Nothing to point out.')}")
            self.services.problems_changed.emit(english, problems)

        self.services.checker.ask("check", work, show)

    def markup(self, problem: Problem) -> str:
        return problem_markup(problem)

    def take(self, place: int) -> None:
        problem, request, variety = self.table.rows[place], self._request, self.services.variety
        if self._segment is None or request is None:
            return
        if problem.kind == "spelling":
            self.services.checker.ask(
                "suggestions",
                lambda _: _suggestions(problem.subject, variety),
                lambda words: self._offer(place, problem, words) if self._request is request else None,
            )
        elif problem.kind == "doubled" and problem.remedy:
            self._offer(place, problem, [problem.remedy])
        else:
            self.services.place_chosen.emit(self._segment, problem)

    def _offer(self, place: int, problem: Problem, words: list[str]) -> None:
        self.menu.clear()
        for word in words:
            self.menu.addAction(word, partial(self._replace, problem, word))
        if problem.kind == "spelling":
            self.menu.addSeparator()
            self.menu.addAction(tr("Add to my dictionary"), lambda: self._accept(problem.subject))
        self.menu.setActiveAction(self.menu.actions()[0])
        corner = self.table.visualRect(self.table.model().index(place, 0)).bottomLeft()
        self.menu.popup(self.table.viewport().mapToGlobal(corner))

    def _replace(self, problem: Problem, word: str) -> None:
        # The English may have been edited since it was checked.
        if problem.english and self._request and self._request[0][slice(*problem.english)] == problem.subject:
            self.services.replacement_chosen.emit(*problem.english, word)

    def _accept(self, word: str) -> None:
        from assistant.workspace.checks.spelling import spelling_key

        try:
            self.services.glossary.accept_word(spelling_key(word))
        except (InputError, OSError) as error:
            self.services.failed.emit(explanation(error))
        self.run()


def problem_markup(problem: Problem) -> str:
    if problem.kind == "number":
        remark = tr("is not in the English") if problem.french else tr("is not in the French")
    elif problem.kind == "term" and problem.remedy == problem.subject:
        remark = tr("should stay as it is")
    elif problem.kind == "term":
        remark = tr("should be “{english}”", english=problem.remedy)
    else:
        remark = ""
    return f"{styled(tr(KINDS[problem.kind]), 'warning')}&nbsp; {escape(problem.subject)} {styled(remark, 'faint')}"


def _terms(glossary: Glossary, french: str) -> list[FoundTerm]:
    found = []
    for match in glossary.find(french):
        entry = glossary.entry(match.term.french)
        note = entry.note if entry else ""
        found.append(FoundTerm(french[slice(*match.span)], match.english, match.term.english is None, note))
    return list(dict.fromkeys(found))


def _suggestions(word: str, variety: Variety | None) -> list[str]:
    from assistant.workspace.checks.spelling import suggestions

    return suggestions(word, variety)
