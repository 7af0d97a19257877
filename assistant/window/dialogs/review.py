"""The checks on a whole document."""

from collections import Counter
from typing import NamedTuple

from assistant.window.dialogs.dialog import Dialog, choice, command, offer
from assistant.window.panes.reference import KINDS, problem_markup
from assistant.window.services.services import Services
from assistant.window.widgets.markup import highlighted
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.checks import Problem
from assistant.workspace.checks.checker import check
from assistant.workspace.checks.document import Checked, worked_sentences
from assistant.workspace.memory.glossary import Glossary
from engine.base.values import Link, Span

AT_ONCE = 40  # sentences, so that the engine is never kept long from drafting


class Finding(NamedTuple):
    sentence: Checked
    problem: Problem


class ReviewDialog(Dialog):
    """Each batch of sentences goes to the engine for its links, and then to the checker.

    Going to a sentence closes the list. Opened again, it checks only what has changed, and goes on from there.
    """

    def __init__(self, services: Services) -> None:
        super().__init__(services, tr("Check the whole document"), 60, 30)
        self._sentences: list[Checked] = []
        self._waiting: list[Checked] = []
        self._problems: dict[Checked, list[Problem]] = {}
        self._basis: object = None  # what those problems were found with
        self._reached = 0
        self.kind = choice(tr("Kind of problem"))
        columns = [
            Column("#", lambda row: number(row.sentence.number), width=4, numeric=True),
            Column(tr("Problem"), lambda row: problem_markup(row.problem), width=28),
            Column(tr("French"), lambda row: _marked(row.sentence.french, row.problem.french)),
            Column(tr("English"), lambda row: _marked(row.sentence.english, row.problem.english)),
        ]
        self.table: Table[Finding] = Table(tr("Problems"), columns)
        self._go = command(tr("Go to the sentence"), self.go)
        self.add_row(self.kind, None)
        self.column.addWidget(self.table, 1)
        self.add_footer(self._go)
        self.kind.activated.connect(self._show)
        self.table.chosen.connect(self.go)
        self.table.moved.connect(lambda: self._go.setEnabled(self.table.current() is not None))
        self.finished.connect(self._stop)
        services.document_changed.connect(self._forget)

    def present(self) -> None:
        self._start()
        self.table.setFocus()
        super().present()

    def go(self) -> None:
        if row := self.table.current():
            self._reached = row.sentence.number
            self.accept()
            self.services.place_chosen.emit(row.sentence.id, row.problem)

    def _start(self) -> None:
        self._stop()
        services = self.services
        basis = (
            services.document,
            services.variety,
            services.models,
            services.glossary.terms(),
            services.glossary.accepted_words(),
        )
        if basis != self._basis:
            self._basis, self._problems = basis, {}
        self.table.show_rows([], tr("Checking…"))
        if (document := self.services.document) is not None:
            path = self.services.workspace.path
            self.services.checker.ask("review", lambda _: worked_sentences(path, document), self._begin, self.complain)

    def _forget(self) -> None:
        self._reached = 0
        self.reject()

    def _stop(self) -> None:
        self.services.engine.cancel("review")
        self.services.checker.cancel("review")

    def _begin(self, sentences: list[Checked]) -> None:
        self._sentences = sentences
        self._waiting = [each for each in sentences if each not in self._problems]
        self._link_next()

    def _link_next(self) -> None:
        batch, checked = self._waiting[:AT_ONCE], len(self._sentences) - len(self._waiting)
        if not batch:
            self._show()
            self.say(trn("{n} sentence checked.", "{n} sentences checked.", checked))
            return
        self.say(f"{tr('Checking…')} {number(checked)} / {number(len(self._sentences))}")
        self.services.engine.ask(
            "review",
            lambda translator: [translator.align(each.french, each.english) for each in batch],
            lambda links: self._check(batch, links),
            lambda _: self._check(batch, None),
        )

    def _check(self, batch: list[Checked], links: list[list[Link]] | None) -> None:
        """If the engine is out of order, the checks that need no links are still made."""
        variety = self.services.variety

        def work(glossary: Glossary) -> dict[Checked, list[Problem]]:
            return {
                each: check(
                    each.french, each.english, glossary, variety, links[place] if links else None, each.tag_faults
                )
                for place, each in enumerate(batch)
            }

        def note(problems: dict[Checked, list[Problem]]) -> None:
            self._problems |= problems
            del self._waiting[: len(batch)]
            self._link_next()

        self.services.checker.ask("review", work, note, self.complain)

    def _show(self) -> None:
        findings = [Finding(each, problem) for each in self._sentences for problem in self._problems.get(each, ())]
        counts: Counter[str] = Counter(finding.problem.kind for finding in findings)
        options = [(f"{tr(name)} ({number(counts[kind])})", kind) for kind, name in KINDS.items() if counts[kind]]
        offer(
            self.kind, [(f"{tr('All problems')} ({number(counts.total())})", None), *options], self.kind.currentData()
        )
        kind = self.kind.currentData()
        empty = (
            f"✓ {tr('Nothing to point out.')}"
            if self._sentences
            else tr("No sentence has been edited or confirmed yet.")
        )
        self.table.show_rows([row for row in findings if kind in (None, row.problem.kind)], empty)
        onward = (place for place, row in enumerate(self.table.rows) if row.sentence.number >= self._reached)
        self.table.selectRow(next(onward, 0))


def _marked(text: str, span: Span | None) -> str:
    return highlighted(text, linked=[span] if span else [])
