"""The work on sentences that a revised file no longer has."""

from html import escape

from PySide6.QtWidgets import QApplication, QWidget

from assistant.window.dialogs.dialog import Dialog, command
from assistant.window.services.open_work import OpenWork
from assistant.window.widgets.labels import label
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.segment import Segment


class DroppedDialog(Dialog):
    def __init__(self, parent: QWidget, work: OpenWork) -> None:
        super().__init__(parent, tr("Work on earlier versions"), 52, 26)
        self.work = work
        columns = [
            Column(tr("French"), lambda segment: escape(segment.source.reading)),
            Column(tr("English"), lambda segment: escape(segment.target.reading)),
            Column(tr("Note"), lambda segment: escape(segment.note), width=24),
        ]
        self.table: Table[Segment] = Table(self.windowTitle(), columns, tr("No revision has dropped any of your work."))
        hint = tr("These sentences have changed or gone. If one comes back, so does its work.")
        self.column.addWidget(label(hint, "hint", wrap=True))
        self.column.addWidget(self.table, 1)
        self.add_footer(command(tr("Copy the English"), self.copy))
        self.table.chosen.connect(self.copy)
        work.document_changed.connect(self.reject)

    def present(self) -> None:
        job = self.work.job
        self.table.show_rows(job.shown.dropped if job and job.shown else [])
        self.table.setFocus()
        super().present()

    def copy(self) -> None:
        if segment := self.table.current():
            QApplication.clipboard().setText(segment.target.reading)
            self.show_message(tr("The translation is on the clipboard."))
