"""Choosing the backup to go back to."""

from pathlib import Path

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QListWidget,
    QVBoxLayout,
    QWidget,
)

from assistant.window.widgets.labels import label
from assistant.window.widgets.sizing import resize_within_screen
from assistant.window.widgets.wording import tr, trn
from assistant.workspace.storage import backups


class BackupsDialog(QDialog):
    """With `trouble`, the database could not be opened, and starting afresh is offered too."""

    def __init__(self, parent: QWidget | None, database: Path, trouble: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Restore a backup"))
        counted = [(backup, backup.confirmed()) for backup in backups.available(database)]
        self._backups: list[backups.Backup | None] = [backup for backup, count in counted if count is not None]
        self.list = QListWidget()
        self.list.setAccessibleName(tr("Backups"))
        for backup, count in counted:
            if count is not None:
                made = QLocale().toString(backup.made, "dddd d MMMM yyyy, HH:mm")  # type: ignore[call-overload]
                self.list.addItem(f"{made}  ·  {trn('{n} confirmed sentence', '{n} confirmed sentences', count)}")
        if trouble:
            self._backups.append(None)
            self.list.addItem(tr("Start with no documents"))
        self.list.setCurrentRow(0)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton(tr("Restore"), QDialogButtonBox.ButtonRole.AcceptRole).setEnabled(bool(self._backups))
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        explanation = tr("All documents go back to that time. The present database is kept beside the new one.")
        if not self._backups:
            explanation = tr("There is no backup yet. One is made at each start, and every 15 minutes of work.")
        layout = QVBoxLayout(self)
        layout.addWidget(label(f"{trouble}\n\n{explanation}".strip(), wrap=True))
        layout.addWidget(self.list)
        layout.addWidget(buttons)
        resize_within_screen(self, 560, 380)

    @property
    def chosen(self) -> backups.Backup | None:
        return self._backups[self.list.currentRow()]
