"""The checks on a whole document."""

from collections import Counter
from typing import NamedTuple

from assistant.window.aids.desk import Desk
from assistant.window.aids.dialog import Dialog, choice, command, offer
from assistant.window.aids.markup import highlighted
from assistant.window.aids.panes import KINDS, problem_markup
from assistant.window.aids.table import Column, Table
from assistant.window.wording import number, tr, trn
from assistant.workspace.checks import Problem
from assistant.workspace.checks.checker import check
from assistant.workspace.checks.document import Checked, worked_sentences
from assistant.workspace.glossary import Glossary
from engine.draft import Link, Span

AT_ONCE = 40  # sentences, so that the engine is never kept long from drafting


class Finding(NamedTuple):
    sentence: Checked
    problem: Problem


class ReviewDialog(Dialog):
    """Each batch of sentences goes to the engine for its links, and then to the checker."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, tr("Check the whole document"), 60, 30)
        self._sentences: list[Checked] = []
        self._findings: list[Finding] = []
        self._checked = 0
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
        self.add_footer(self._go, command(tr("Check again"), self.start))
        self.kind.activated.connect(self._show)
        self.table.chosen.connect(self.go)
        self.table.moved.connect(lambda: self._go.setEnabled(self.table.current() is not None))
        self.finished.connect(self._stop)
        desk.document_changed.connect(self.reject)

    def present(self) -> None:
        self.start()
        self.table.setFocus()
        super().present()

    def start(self) -> None:
        self._stop()
        self._findings = []
        self.table.show_rows([], tr("Checking…"))
        if (document := self.desk.document) is not None:
            path = self.desk.workspace.path
            self.desk.checker.ask("review", lambda _: worked_sentences(path, document), self._begin, self.complain)

    def go(self) -> None:
        if row := self.table.current():
            self.desk.place_chosen.emit(row.sentence.id, row.problem)
            self.desk.window.activateWindow()

    def _stop(self) -> None:
        self.desk.engine.cancel("review")
        self.desk.checker.cancel("review")

    def _begin(self, sentences: list[Checked]) -> None:
        self._sentences, self._checked = sentences, 0
        self._link_next()

    def _link_next(self) -> None:
        batch = self._sentences[self._checked : self._checked + AT_ONCE]
        if not batch:
            self._show()
            self.say(trn("{n} sentence checked.", "{n} sentences checked.", self._checked))
            return
        self.say(f"{tr('Checking…')} {number(self._checked)} / {number(len(self._sentences))}")
        self.desk.engine.ask(
            "review",
            lambda translator: [translator.align(each.french, each.english) for each in batch],
            lambda links: self._check(batch, links),
            lambda _: self._check(batch, None),
        )

    def _check(self, batch: list[Checked], links: list[list[Link]] | None) -> None:
        """If the engine is out of order, the checks that need no links are still made."""
        variety = self.desk.variety

        def work(glossary: Glossary) -> list[Finding]:
            return [
                Finding(each, problem)
                for place, each in enumerate(batch)
                for problem in check(
                    each.french, each.english, glossary, variety, links[place] if links else None, each.tag_faults
                )
            ]

        def note(findings: list[Finding]) -> None:
            self._findings += findings
            self._checked += len(batch)
            self._link_next()

        self.desk.checker.ask("review", work, note, self.complain)

    def _show(self) -> None:
        counts: Counter[str] = Counter(finding.problem.kind for finding in self._findings)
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
        self.table.show_rows([row for row in self._findings if kind in (None, row.problem.kind)], empty)
        self.table.selectRow(0)


def _marked(text: str, span: Span | None) -> str:
    return highlighted(text, linked=[span] if span else [])
