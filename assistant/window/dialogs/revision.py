"""A review table that a reviser has edited, read back: each change is accepted or refused."""

from functools import partial
from html import escape
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from assistant.documents import Tagged
from assistant.documents.exchange.layouts import REVIEW_USES, LaidOutTable
from assistant.documents.exchange.review import READABLE_REVIEW_SUFFIXES, read_review, review_tables
from assistant.window.dialogs.dialog import command
from assistant.window.dialogs.sentences import SentencesDialog
from assistant.window.dialogs.table_layout import settle_layouts
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.markup import changed, lines, styled
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.checks.revisions import Review, ReviewerChange, compare
from assistant.workspace.jobs.rewriting import Rewrite
from engine import InputError

NAMED = 3  # rows whose French is not in the job


class RevisionDialog(SentencesDialog):
    """Enter accepts and Delete refuses. A change is made as it is accepted, and refusing it later takes it back."""

    place_chosen = Signal(int, object)

    def __init__(self, parent: QWidget, work: OpenWork, references: References, rewrite: Rewrite) -> None:
        super().__init__(parent, work, references, tr("The reviser’s changes"))
        self.rewrite = rewrite
        self._accepted: dict[ReviewerChange, bool] = {}  # those that have been decided
        self._remarks: list[str] = []
        columns = [
            self.place_column(lambda change: change.sentence),
            Column(tr("French"), lambda change: escape(change.sentence.source.reading)),
            Column(tr("English"), _difference),
            Column(tr("Decision"), self._decision, width=12),
        ]
        self.table: Table[ReviewerChange] = Table(tr("Changes"), columns, several=True)
        self._buttons = [
            command(tr("Accept"), lambda: self.decide(self.table.selected(), True)),
            command(tr("Refuse"), lambda: self.decide(self.table.selected(), False)),
            command(tr("Go to the sentence"), self.go),
        ]
        self._rest = command(tr("Accept all the rest"), lambda: self.decide(self._undecided(), True))
        self._path = Path()
        self._columns = command(tr("Choose the columns…"), lambda: self.read(self._path, always_ask=True))
        self._columns.setEnabled(False)
        self.add_row(command(tr("Open a review table…"), self.choose_file), self._columns, None)
        self.column.addWidget(self.table, 1)
        self.add_footer(*self._buttons, self._rest)
        self.table.chosen.connect(self._buttons[0].click)
        self.table.delete_pressed.connect(self._buttons[1].click)
        self.table.moved.connect(self._enable)
        self._enable()
        work.job_changed.connect(self._clear)

    def open_on_file(self) -> None:
        """A list with changes still to decide comes back as it was."""
        self.present()
        self._report() if self._undecided() else self.choose_file()

    def choose_file(self) -> None:
        if path := self.file_to_open(tr("Read back a review table"), tr("Review tables"), READABLE_REVIEW_SUFFIXES):
            self.read(path)

    def read(self, path: Path, always_ask: bool = False) -> None:
        """The translator picks the columns where they are unclear."""
        ask = partial(self.references.checker.ask, self, failed=self.show_error, owner=self)

        def settle(guessed: list[LaidOutTable]) -> None:
            self._columns.setEnabled(bool(guessed))
            if (tables := settle_layouts(self, path, guessed, REVIEW_USES, always_ask)) is not None:
                self.read_job(
                    lambda job: ask(lambda _: compare(job, read_review(path, tables)), self._show), locked=True
                )

        self._clear()
        self._path = path
        ask(lambda _: review_tables(path), settle)

    def decide(self, changes: list[ReviewerChange], accept: bool) -> None:
        """A sentence that was edited since the table was read is left as it is."""
        by_document: dict[int, list[ReviewerChange]] = {}
        for change in changes:
            if change.rewords:
                by_document.setdefault(change.sentence.document, []).append(change)
        try:
            stale = sum(self._apply(document, its_changes, accept) for document, its_changes in by_document.items())
        except (InputError, OSError) as error:
            self.show_error(error)
        else:
            self._report(stale)
        self._move_on()

    def go(self) -> None:
        if change := self.table.current():
            self.place_chosen.emit(change.sentence.id, None)

    def _apply(self, number: int, changes: list[ReviewerChange], accept: bool) -> int:
        """Count the changes that could not be made."""
        if self.work.job is None:
            return len(changes)
        with self.work.job.visit(number) as document:
            now = {segment.id: segment.english for segment in document.segments}
        wanted: dict[int, Tagged] = {}
        for change in changes:
            sentence, was_made = change.sentence, self._accepted.get(change, False)
            old, new = (change.revised, sentence.target) if was_made else (sentence.target, change.revised)
            if accept != was_made and now.get(sentence.id) == old:
                wanted[sentence.id] = new
        if wanted:
            self.rewrite(number, wanted)
        possible = [each for each in changes if each.sentence.id in wanted or accept == self._accepted.get(each, False)]
        self._accepted |= dict.fromkeys(possible, accept)
        return len(changes) - len(possible)

    def _show(self, revision: Review) -> None:
        self._remarks = []
        if strangers := revision.strangers:
            quoted = " ".join(
                f"“{(row.french or row.english or row.comment)[:60]}”" for row in strangers[:NAMED]
            ) + " …" * (len(strangers) > NAMED)
            text = tr("Rows left out, as their French is not in this job: {n}.", n=number(len(strangers)))
            self._remarks.append(f"⚠ {text} {quoted}")
        if revision.locked:
            self._remarks.append(tr("Changes left out, as their sentences are locked: {n}.", n=number(revision.locked)))
        self.table.show_rows(revision.changes, tr("The reviser changed nothing in this job’s sentences."))
        self.table.selectRow(0)
        self.table.setFocus()
        self._report()

    def _report(self, stale: int = 0) -> None:
        counts = [trn("{n} change to decide.", "{n} changes to decide.", len(self._undecided()))]
        if stale:
            counts.append(tr("Left as they are, since you have edited them meanwhile: {n}.", n=number(stale)))
        self.show_message("\n".join([" ".join(counts), *self._remarks]))

    def _move_on(self) -> None:
        rows, waiting = self.table.rows, set(self._undecided())
        onward = (place for place in range(self.table.currentIndex().row() + 1, len(rows)) if rows[place] in waiting)
        if (place := next(onward, None)) is not None:
            self.table.selectRow(place)
        self.table.refresh()
        self._enable()

    def _undecided(self) -> list[ReviewerChange]:
        return [change for change in self.table.rows if change.rewords and change not in self._accepted]

    def _decision(self, change: ReviewerChange) -> str:
        if change not in self._accepted:
            return ""
        return (
            styled(f"✓ {tr('Accepted')}", "accent") if self._accepted[change] else styled(f"✗ {tr('Refused')}", "faint")
        )

    def _enable(self) -> None:
        for button in self._buttons:
            button.setEnabled(bool(self.table.selected()))
        self._rest.setEnabled(bool(self._undecided()))

    def _clear(self) -> None:
        self._accepted.clear()
        self.table.show_rows([], "")
        self.show_message("")


def _difference(change: ReviewerChange) -> str:
    comment = change.comment and styled(tr("Comment: {text}", text=change.comment), "faint")
    return lines(changed(change.sentence.target.reading, change.revised.reading), comment)
