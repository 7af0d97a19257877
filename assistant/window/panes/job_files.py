"""The files of the open job, with the progress of each."""

from collections.abc import Mapping
from html import escape
from pathlib import PurePosixPath

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from assistant.window.widgets.labels import button, label
from assistant.window.widgets.markup import lines, styled
from assistant.window.widgets.messages import message
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.jobs.job import JobFile
from engine import Message

_LISTED = 30  # names in a tool tip


class JobPane(QWidget):
    file_chosen = Signal(object)  # a JobFile

    def __init__(self, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.faults: dict[str, str] = {}
        self._shown: int | None = None
        self.title, self.progress = label(role="heading"), label(role="hint", wrap=True)
        self._left_out = label(role="aside", wrap=True)
        self.client = button(tr("Choose a client…"), actions["client"].trigger)
        self.table: Table[JobFile] = Table(tr("Files of the job"), [Column("", self._file)])
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self._lay_out()
        self.table.chosen.connect(lambda row: self.file_chosen.emit(self.table.rows[row]))
        self.table.clicked.connect(lambda index: self.file_chosen.emit(self.table.rows[index.row()]))
        self.hide()

    @property
    def files(self) -> list[JobFile]:
        return self.table.rows

    def show_job(self, name: str, client: str, files: list[JobFile], shown: int) -> None:
        self.title.setText(name)
        self.client.setText(client.replace("&", "&&"))
        self._shown, scrolled = shown, self.table.verticalScrollBar().value()
        self.table.show_rows(files)
        self.table.verticalScrollBar().setValue(scrolled)
        self.table.selectRow(next((row for row, file in enumerate(files) if file.document == shown), 0))
        self._sum_up()

    def show_left_out(self, names: list[str]) -> None:
        """The documents in the job's folder that are not in the job."""
        self._left_out.setText(trn("{n} file is left out", "{n} files are left out", len(names)))
        self._left_out.setToolTip(f"<p>{'<br>'.join(map(escape, names[:_LISTED]))}</p>")
        self._left_out.setVisible(bool(names))

    def show_progress(self, done: int, total: int) -> None:
        """Of the file that is shown."""
        for row, file in enumerate(self.files):
            if file.document == self._shown and (file.done, file.total) != (done, total):
                self.files[row] = file._replace(done=done, total=total)
                self.table.refresh()
                self._sum_up()

    def _sum_up(self) -> None:
        done, total = (number(sum(counts)) for counts in zip(*(file[3:] for file in self.files), strict=True))
        files = trn("{n} file", "{n} files", len(self.files))
        self.progress.setText(f"{files} · {tr('{n} of {all} sentences', n=done, all=total)}")

    def _file(self, file: JobFile) -> str:
        path = PurePosixPath(file.name)
        name = styled(path.name, "strong") if file.document == self._shown else escape(path.name)
        if fault := self.faults.get(file.name):
            return lines(name, styled(f"⚠ {_cause(fault)}", "warning"))
        count = f"{number(file.done)} / {number(file.total)}" if file.document else "…"
        progress = styled(f"✓ {count}", "accent") if file.finished else styled(count, "faint")
        return lines(name, progress + (styled(f" · {path.parent}", "faint") if path.parent.name else ""))

    def _lay_out(self) -> None:
        head, column = QVBoxLayout(), QVBoxLayout(self)
        for widget in (self.title, self.progress, self.client):
            widget.setMinimumWidth(1)
            head.addWidget(widget)
        self.client.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the cursor in the English
        head.setContentsMargins(7, 6, 7, 6)
        head.setSpacing(4)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(head)
        column.addWidget(self.table, 1)
        column.addWidget(self._left_out)
        self._left_out.setMinimumWidth(1)


def _cause(fault: str) -> str:
    """Without the file's path, which would fill the pane."""
    return message(Message(fault.template, **fault.values) if isinstance(fault, Message) else fault)
