"""Asking for the folder that a job is exported to. It need not exist yet, which the system's dialog would require."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from assistant.window.dialogs import prompts
from assistant.window.dialogs.dialog import Dialog, command, field
from assistant.window.widgets.labels import button, label
from assistant.window.widgets.wording import tr, trn
from assistant.workspace.jobs.delivery import places_in
from assistant.workspace.jobs.sources import SourceFile
from assistant.workspace.workspace import Workspace


def ask_where_to_export(
    parent: QWidget, workspace: Workspace, sources: list[SourceFile], suggested: Path
) -> Path | None:
    dialog = DestinationDialog(parent, workspace, sources, suggested)
    accepted = dialog.exec()
    dialog.deleteLater()
    return dialog.folder if accepted else None


class DestinationDialog(Dialog):
    def __init__(self, parent: QWidget, workspace: Workspace, sources: list[SourceFile], suggested: Path) -> None:
        super().__init__(parent, tr("Export all the files"), 38, 7)
        self._workspace, self._sources, self._suggested = workspace, sources, suggested
        self.path = field(tr("Folder"))
        self.path.setText(str(suggested))
        export = button(tr("Export"), self.export)
        export.setDefault(True)
        self.column.addWidget(label(tr("The translations go into this folder, with the same names and subfolders.")))
        self.add_row(self.path, command(tr("Browse…"), self.browse))
        self.column.addWidget(self.message)
        self.column.addStretch()
        self.add_row(None, command(tr("Cancel"), self.reject), export)

    @property
    def folder(self) -> Path:
        return self._suggested.parent / Path(self.path.text().strip() or self._suggested).expanduser()

    def browse(self) -> None:
        if folder := prompts.ask_for_folder(self, self.windowTitle(), str(self.folder.parent)):
            self.path.setText(str(folder))

    def export(self) -> None:
        with self.showing_errors():
            targets: dict[Path, Path | None] = {
                at: file.path for file, at in places_in(self.folder, self._sources).items()
            }
            self._workspace.refuse_sources(targets)
            there = sum(map(Path.exists, targets))
            question = trn(
                "{n} file is already there. Replace it?", "{n} files are already there. Replace them?", there
            )
            if not there or self.confirm(question, tr("Replace")):
                self.accept()
