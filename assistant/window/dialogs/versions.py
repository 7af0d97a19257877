"""Asking which of a job's files are new versions of its documents, where that cannot be told."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from assistant.window.dialogs.dialog import Dialog, command
from assistant.window.widgets.labels import button, label
from assistant.window.widgets.wording import percent, tr


class PossibleVersion(NamedTuple):
    file: str
    document: str
    shared: float
    likely: bool


def ask_which_are_versions(parent: QWidget, possible: Sequence[PossibleVersion]) -> list[bool] | None:
    """None if the translator cancels."""
    dialog = VersionsDialog(parent, possible)
    answers = dialog.answers() if dialog.exec() else None
    dialog.deleteLater()
    return answers


class VersionsDialog(Dialog):
    def __init__(self, parent: QWidget, possible: Sequence[PossibleVersion]) -> None:
        super().__init__(parent, tr("New versions"), 36, 14)
        self.list = QListWidget()
        self.list.setAccessibleName(tr("New versions"))
        self.list.setWordWrap(True)
        for each in possible:
            text = tr(
                "{file} is a new version of {document} ({share} unchanged)",
                file=each.file,
                document=each.document,
                share=percent(each.shared),
            )
            item = QListWidgetItem(text, self.list)
            item.setCheckState(Qt.CheckState.Checked if each.likely else Qt.CheckState.Unchecked)
        self.list.setCurrentRow(0)
        hint = tr(
            "A new version takes the old one's place in the job, and its unchanged sentences keep their work. "
            "A file that is not ticked is a document of its own. Your earlier work is kept either way."
        )
        go_on = button(tr("Continue"), self.accept)
        go_on.setDefault(True)
        self.column.addWidget(label(tr("Which of these are new versions?"), "heading", wrap=True))
        self.column.addWidget(label(hint, "hint", wrap=True))
        self.column.addWidget(self.list, 1)
        self.add_row(None, command(tr("Cancel"), self.reject), go_on)

    def answers(self) -> list[bool]:
        return [self.list.item(row).checkState() == Qt.CheckState.Checked for row in range(self.list.count())]
