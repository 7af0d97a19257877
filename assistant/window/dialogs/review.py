"""The checks on a whole job, before delivery: what is unconfirmed, and then the problems."""

import time
from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from assistant.documents import Tagged
from assistant.window.dialogs.dialog import choice, command, offer
from assistant.window.dialogs.sentences import SentencesDialog
from assistant.window.panes.checks import engine_aligners, problem_markup
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.labels import label
from assistant.window.widgets.markup import highlighted
from assistant.window.widgets.messages import message
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.checks.checker import Checker, Finding
from assistant.workspace.checks.problem import KINDS
from assistant.workspace.checks.sentence import CheckedSentence
from assistant.workspace.memory.glossary import Glossary
from engine import Span

if TYPE_CHECKING:
    from engine.alignment import Aligner

AT_ONCE = 0.15  # seconds of checking, between which the current sentence can have its turn


class ReviewDialog(SentencesDialog):
    """Going to a sentence closes the list. Opened again, it checks only what has changed, and goes on from there."""

    ignored_changed = Signal()

    place_chosen = Signal(int, object)

    def __init__(self, parent: QWidget, work: OpenWork, references: References, engine: EngineThread) -> None:
        super().__init__(parent, work, references, tr("Checks before delivery"))
        self.engine = engine
        self._sentences: list[CheckedSentence] = []
        self._findings: list[Finding] = []
        self._checker: Checker | None = None  # only the checks' thread touches it, and `_basis`
        self._basis: object = None  # what it was made with
        self._reached = 0  # the sentence last gone to
        self.kind = choice(tr("Kind of problem"))
        self.with_ignored = QCheckBox()
        columns = [
            self.place_column(lambda row: row.sentence),
            Column(tr("Problem"), lambda row: problem_markup(row.problem, row.is_ignored), width=32),
            Column(tr("French"), lambda row: _marked(row.sentence.source, row.problem.french)),
            Column(tr("English"), lambda row: _marked(row.sentence.target, row.problem.english)),
        ]
        self.table: Table[Finding] = Table(tr("Problems"), columns, several=True)
        self._go, self._ignore = command(tr("Go to the sentence"), self.go), command(tr("Ignore"), self.toggle_ignored)
        self.unconfirmed = label()
        self.first_unconfirmed = command(tr("Go to the first"), self.go_to_unconfirmed)
        self.add_row(self.unconfirmed, None, self.first_unconfirmed)
        self.add_row(self.kind, None, self.with_ignored)
        self.column.addWidget(self.table, 1)
        self.add_footer(self._go, self._ignore)
        self.kind.activated.connect(self._show)
        self.with_ignored.toggled.connect(self._show)
        self.table.chosen.connect(self.go)
        self.table.delete_pressed.connect(self.toggle_ignored)
        self.table.moved.connect(self._enable)

    def stop(self) -> None:
        self.engine.cancel(self)
        super().stop()

    def present(self) -> None:
        self._sentences, self._findings = [], []
        self._show_unconfirmed()
        self._show()
        self.table.show_rows([], tr("Checking…"))
        self.read_job(self._begin)
        self.table.setFocus()
        super().present()

    def go(self) -> None:
        if row := self.table.current():
            self._reached = row.sentence.id
            self.accept()
            self.place_chosen.emit(row.sentence.id, row.problem)

    def go_to_unconfirmed(self) -> None:
        if sentence := next((sentence for sentence in self._sentences if not sentence.confirmed), None):
            self.accept()
            self.place_chosen.emit(sentence.id, None)

    def toggle_ignored(self) -> None:
        """The selected problems are ignored, or heeded again if they all were."""
        rows, place = self.table.selected(), self.table.currentIndex().row()
        keys: dict[int, dict[int, set[str]]] = {}  # by document and sentence
        for sentence, problem in rows:
            keys.setdefault(sentence.document, {}).setdefault(sentence.id, set()).add(problem.key)
        with self.showing_errors():
            for document, chosen in keys.items():
                self._store(document, chosen, ignore=not all(row.is_ignored for row in rows))
        self._show()
        self.table.selectRow(min(place, len(self.table.rows) - 1))

    def _store(self, number: int, keys: dict[int, set[str]], ignore: bool) -> None:
        if self.work.job is None:
            return
        stored = {}
        with self.work.job.visit(number) as document:
            for segment in document.segments:
                if chosen := keys.get(segment.id):
                    stored[segment.id] = segment.ignored | chosen if ignore else segment.ignored - chosen
                    document.change(segment, ignored=stored[segment.id])
            document.save()
        self._findings = [
            Finding(sentence._replace(ignored=stored[sentence.id]) if sentence.id in stored else sentence, problem)
            for sentence, problem in self._findings
        ]
        self.ignored_changed.emit()

    def _begin(self, sentences: list[CheckedSentence]) -> None:
        """If the engine is out of order, the checks that do not need it are still made."""
        self._sentences = sentences
        self._show_unconfirmed()
        self.engine.ask(self, engine_aligners, self._prepare, lambda _: self._prepare([]))

    def _show_unconfirmed(self) -> None:
        total, count = len(self._sentences), sum(not sentence.confirmed for sentence in self._sentences)
        if count:
            text = trn(
                "{n} sentence of {total} is not confirmed.",
                "{n} sentences of {total} are not confirmed.",
                count,
                total=number(total),
            )
            self.unconfirmed.setText(f"⚠ {text}")
        else:
            self.unconfirmed.setText(f"✓ {tr('Every sentence is confirmed.')}" if total else "")
        self.first_unconfirmed.setVisible(bool(count))

    def _prepare(self, aligners: Sequence["Aligner"]) -> None:
        variety, models = self.work.variety, tuple(self.engine.settings.models)

        def work(glossary: Glossary) -> Checker:
            basis = (
                variety,
                models,
                len(aligners),
                glossary.terms(),
                glossary.forbidden_terms(),
                glossary.accepted_words(),
            )
            if self._checker is None or basis != self._basis:
                self._checker, self._basis = Checker(glossary, variety, aligners), basis
            return self._checker

        self.references.checker.ask(self, work, lambda checker: self._go_on(checker, 0), self.show_error)

    def _go_on(self, checker: Checker, start: int) -> None:
        sentences, ask = self._sentences, self.references.checker.ask

        def work(_: Glossary) -> int:
            end, deadline = start, time.monotonic() + AT_ONCE
            while end < len(sentences) and time.monotonic() < deadline:
                checker.problems(sentences[end])
                end += 1
            return end

        self.show_message(f"{tr('Checking…')} {number(start)} / {number(len(sentences))}")
        if start < len(sentences):
            ask(self, work, lambda end: self._go_on(checker, end), self.show_error, low_priority=True)
        else:
            ask(self, lambda _: checker.findings(sentences), self._finish, self.show_error)

    def _finish(self, findings: list[Finding]) -> None:
        self._findings = findings
        self._show()
        self.show_message(trn("{n} sentence checked.", "{n} sentences checked.", len(self._sentences)))
        order = {sentence.id: place for place, sentence in enumerate(self._sentences)}
        reached = order.get(self._reached, 0)
        self.table.selectRow(next((n for n, row in enumerate(self.table.rows) if order[row.sentence.id] >= reached), 0))

    def _show(self) -> None:
        heeded = [finding for finding in self._findings if not finding.is_ignored]
        findings = self._findings if self.with_ignored.isChecked() else heeded
        self.with_ignored.setText(tr("Show the ignored ({n})", n=number(len(self._findings) - len(heeded))))
        counts: Counter[str] = Counter(finding.problem.kind for finding in findings)
        options = [(f"{message(name)} ({number(counts[kind])})", kind) for kind, name in KINDS.items() if counts[kind]]
        everything = f"{tr('All problems')} ({number(len(findings))})", None
        offer(self.kind, [everything, *options], self.kind.currentData())
        kind = self.kind.currentData()
        empty = f"✓ {tr('Nothing to point out.')}" if self._sentences else None
        self.table.show_rows([row for row in findings if kind in (None, row.problem.kind)], empty)
        self.table.selectRow(0)

    def _enable(self) -> None:
        rows = self.table.selected()
        self._go.setEnabled(bool(rows))
        self._ignore.setEnabled(bool(rows))
        self._ignore.setText(tr("Stop ignoring") if rows and all(row.is_ignored for row in rows) else tr("Ignore"))


def _marked(text: Tagged, span: Span | None) -> str:
    """As it reads, with each placeholder's text."""
    if span is None:
        return highlighted(text.reading)
    start = span[0] + sum(len(tag.text) for tag in text.tags if tag.offset <= span[0])
    end = span[1] + sum(len(tag.text) for tag in text.tags if tag.offset < span[1])
    return highlighted(text.reading, linked=[(start, max(start, end))])
