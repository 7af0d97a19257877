"""The queries of a whole job, which export as a sheet for the client. Private notes are never among them."""

from html import escape
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from assistant.documents.containers.files import refuse_overwrite
from assistant.documents.exchange.queries import Query, write_queries
from assistant.window.dialogs.dialog import command
from assistant.window.dialogs.sentences import SentencesDialog
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets import actions
from assistant.window.widgets.markup import styled
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import tr, trn
from assistant.workspace.checks.sentence import CheckedSentence

_KINDS = {".xlsx": "Excel", ".docx": "Word", ".html": "HTML", ".csv": "CSV", ".tsv": "TSV"}


class QueriesDialog(SentencesDialog):
    """The sheet takes those that are selected. At first they all are."""

    place_chosen = Signal(int, object)

    def __init__(self, parent: QWidget, work: OpenWork, references: References) -> None:
        super().__init__(parent, work, references, tr("Queries for the client"))
        columns = [
            self.place_column(lambda sentence: sentence),
            Column(tr("Query"), lambda sentence: styled(sentence.note, "strong")),
            Column(tr("French"), lambda sentence: escape(sentence.source.reading)),
            Column(tr("English"), lambda sentence: escape(sentence.target.reading)),
        ]
        self.table: Table[CheckedSentence] = Table(tr("Queries for the client"), columns, several=True)
        self._go, self._export = command(tr("Go to the sentence"), self.go), command(tr("Export…"), self.export)
        self.column.addWidget(self.table, 1)
        self.add_footer(self._export, self._go)
        self.table.chosen.connect(self.go)
        self.table.moved.connect(self._enable)

    def present(self) -> None:
        self.table.show_rows([], "")
        self.read_job(self._show, locked=True)
        self.table.setFocus()
        super().present()

    def go(self) -> None:
        if self.table.selected():
            sentence = self.table.rows[max(0, self.table.currentIndex().row())]
            self.accept()
            self.place_chosen.emit(sentence.id, None)

    def export(self) -> None:
        job, chosen = self.work.job, set(self.table.selected())
        queries = [
            Query(each.file, each.number, each.source.reading, each.target.reading, each.note)
            for each in self.table.rows
            if each in chosen
        ]
        stem, folder = f"{Path(job.name).stem}-queries" if job else "", self.work.export_folder()
        if job and (path := self.file_to_save(tr("Export the queries"), stem, _KINDS, folder)):
            with self.showing_errors():
                for file in job.files():
                    refuse_overwrite(path, file.path)
                count = write_queries(path, queries, job.name)
                self.show_message(
                    trn("{n} query written to {name}.", "{n} queries written to {name}.", count, name=path.name)
                )

    def _show(self, sentences: list[CheckedSentence]) -> None:
        empty = tr("No sentence has a query. {key} writes one.", key=actions.key_of("query"))
        self.table.show_rows([sentence for sentence in sentences if sentence.note.strip()], empty)
        self.table.selectAll()

    def _enable(self) -> None:
        count = len(self.table.selected())
        self._go.setEnabled(count > 0)
        self._export.setEnabled(count > 0)
        self._export.setText(trn("Export {n} query…", "Export {n} queries…", count))
