"""The effort report's view."""

from collections.abc import Callable
from functools import partial
from html import escape
from operator import attrgetter
from pathlib import Path
from typing import Any

from PySide6.QtCore import QEvent, QLocale, QModelIndex, Signal
from PySide6.QtWidgets import QCheckBox, QTabWidget, QWidget

from assistant.window.dialogs.dialog import Dialog, choice, command, offer
from assistant.window.dialogs.overview import Overview
from assistant.window.dialogs.term import TermDialog
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.markup import changed, highlighted, lines, styled
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import tr
from assistant.workspace.report import ConfirmedSentence, Report, read_job_report, read_report
from assistant.workspace.report.corrections import RepeatedCorrection
from assistant.workspace.report.export import export
from assistant.workspace.report.phrasing import NOTHING, Phrasing
from assistant.workspace.report.sections import Disclosure

_ADD = 4  # the column of corrections that adds one to the glossary
_JOB = "job"


class ReportDialog(Dialog):
    place_chosen = Signal(int, object)

    def __init__(self, parent: QWidget, work: OpenWork, references: References, engine: EngineThread) -> None:
        super().__init__(parent, tr("Effort report"), 64, 42)
        self.work, self.references, self.engine = work, references, engine
        self.report: Report | None = None
        self._phrasing = Phrasing(tr, QLocale().name()[:2])
        self.scope = choice(tr("Documents"))
        self.overview = Overview()
        self.sentences: Table[ConfirmedSentence] = Table(
            tr("Sentences"), self._sentence_columns(), tr("Confirm a sentence, and it is counted here.")
        )
        self.corrections: Table[RepeatedCorrection] = Table(
            tr("Commonest corrections"),
            self._correction_columns(),
            tr("The words that you replace in drafts are listed here."),
        )
        self.term_dialog = TermDialog(parent, references)
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName(tr("Effort report"))
        for page in (self.overview, self.sentences, self.corrections):
            self.tabs.addTab(page, page.accessibleName())
        self.column.addWidget(self.tabs, 1)
        self.with_speed = QCheckBox(tr("Show my speed in the copy"))
        self.with_drafts = QCheckBox(tr("Show the raw drafts"))
        self.add_footer(self.scope, None, self.with_speed, self.with_drafts, command(tr("Export…"), self.export))
        self.scope.activated.connect(self._load)
        self.sentences.chosen.connect(self._go)
        self.corrections.chosen.connect(self.add_term)
        self.corrections.clicked.connect(self._clicked)
        work.document_changed.connect(self.reject)

    def present(self) -> None:
        this = [(tr("This document"), self.work.document)] if self.work.document is not None else []
        whole = [(tr("This job"), _JOB)] if self.work.job and not self.work.job.is_lone_file else []
        offer(self.scope, [*whole, *this, (tr("All documents"), None)], _JOB if whole else self.work.document)
        for box in (self.with_speed, self.with_drafts):
            box.setChecked(False)  # the next copy may be for another client
        self._load()
        super().present()

    def export(self) -> None:
        if (report := self.report) is None:
            return
        stem = f"{Path(report.name).stem} - {tr('Effort report')}" if report.name else tr("Effort report")
        data = {f".{kind.lower()}": tr("All the data, as {kind}", kind=kind) for kind in ("CSV", "JSON")}
        if path := self.file_to_save(tr("Export the report"), stem, {".html": tr("Page for the client"), **data}):
            phrasing, shown = self._phrasing, Disclosure(self.with_speed.isChecked(), self.with_drafts.isChecked())
            self.references.searcher.ask(
                object(),
                lambda _: export(report, path, phrasing, shown),
                lambda _: self.show_message(tr("Written to {name}.", name=path.name)),
                self.show_error,
            )

    def add_term(self, place: int) -> None:
        """The engine's links tell which French the correction translates."""
        row = self.corrections.rows[place]
        self.engine.ask(
            "correction",
            lambda translator: row.french_term(translator.align(row.french, row.english)),
            lambda french: self.term_dialog.open_on_words(french, row.new),
            lambda _: self.term_dialog.open_on_words("", row.new),
        )

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.isVisible() and self.report:
            self.overview.show_report(self.report, self._phrasing)
        super().changeEvent(event)

    def _load(self) -> None:
        path, scope, job = self.work.workspace.path, self.scope.currentData(), self.work.job
        read = partial(read_report, path, scope)
        if job and scope == _JOB:
            read = partial(read_job_report, path, job.name, job.names())

        def work(_: object) -> tuple[Report, list[RepeatedCorrection]]:
            report = read()
            return report, report.corrections

        self.show_message("")
        self.references.searcher.ask("report", work, lambda found: self._show(*found), self.show_error)

    def _show(self, report: Report, corrections: list[RepeatedCorrection]) -> None:
        self.report = report
        self.setWindowTitle(f"{tr('Effort report')} – {report.name or tr('All documents')}")
        self.overview.show_report(report, self._phrasing)
        self.sentences.show_rows(report.sentences)
        self.corrections.show_rows(corrections)

    def _clicked(self, index: QModelIndex) -> None:
        if index.column() == _ADD:
            self.add_term(index.row())

    def _go(self, place: int) -> None:
        sentence = self.sentences.rows[place]
        in_job = self.work.job.names() if self.work.job else [self.work.document]
        if sentence.document in in_job and sentence.number is not None:
            self.accept()
            self.place_chosen.emit(sentence.id, None)

    def _sentence_columns(self) -> list[Column]:
        phrasing = self._phrasing

        def texts(s: ConfirmedSentence) -> str:
            return lines(changed(s.first_draft, s.english), styled(phrasing.remarks(s), "faint"))

        def figure(title: str, name: str, written: Callable[[Any], str]) -> Column:
            value = attrgetter(f"figures.{name}")
            return Column(title, lambda s: written(value(s)), lambda s: value(s) or 0, 9, True)

        return [
            Column("#", lambda s: str(s.number or NOTHING), lambda s: (s.document, s.number or 0), 4),
            Column(tr("French"), lambda s: escape(s.french), lambda s: s.french),
            Column(tr("First draft and final text"), texts, lambda s: (s.origin, s.english)),
            figure(tr("Fewest edits"), "strokes", phrasing.number),
            figure(tr("Editing saved"), "saving", phrasing.percent),
            figure(tr("Keys pressed"), "keys", phrasing.number),
            figure(tr("Typing saved"), "key_saving", phrasing.percent),
            figure(tr("Time"), "seconds", phrasing.duration),
        ]

    def _correction_columns(self) -> list[Column]:
        return [
            Column(tr("Times"), lambda row: self._phrasing.number(row.times), width=4, numeric=True),
            Column(tr("Draft"), lambda row: styled(row.old, "deleted"), width=18),
            Column(tr("Corrected to"), lambda row: styled(row.new, "inserted"), width=18),
            Column(tr("Latest case"), lambda row: highlighted(row.english, strong=[row.span])),
            Column(" ", lambda _: styled(tr("Add to the glossary…"), "accent"), width=20),
        ]
