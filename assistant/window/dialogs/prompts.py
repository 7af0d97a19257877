"""The window's own questions: which file, whether to go ahead, how many sentences to leave unaided."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QFileDialog,
    QInputDialog,
    QMessageBox,
    QWidget,
)

from assistant.documents import SUFFIXES
from assistant.window.services import garbage
from assistant.window.widgets.wording import tr
from assistant.workspace.jobs.sources import PACKAGE_SUFFIXES

USUAL_UNAIDED_SHARE = 20  # per cent


@contextmanager
def busy() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        with garbage.not_collecting():
            yield
    finally:
        QApplication.restoreOverrideCursor()


def ask_which_to_open(parent: QWidget, title: str, folder: str, *, several: bool = False) -> list[Path]:
    patterns = " ".join(f"*{suffix}" for suffix in dict.fromkeys((*SUFFIXES, *PACKAGE_SUFFIXES)))
    kinds, brief = f"{tr('Documents')} ({patterns});;{tr('All files')} (*)", QFileDialog.Option.HideNameFilterDetails
    if several:
        return list(map(Path, QFileDialog.getOpenFileNames(parent, title, folder, kinds, options=brief)[0]))
    name, _ = QFileDialog.getOpenFileName(parent, title, folder, kinds, options=brief)
    return [Path(name)] if name else []


def ask_for_folder(parent: QWidget, title: str, folder: str) -> Path | None:
    name = QFileDialog.getExistingDirectory(parent, title, folder)
    return Path(name) if name else None


def ask_where_to_save(parent: QWidget, title: str, suggested: Path, suffixes: list[str]) -> Path | None:
    dialog = QFileDialog(parent, title, str(suggested), ";;".join(f"*{suffix}" for suffix in suffixes))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggested.suffix)
    dialog.filterSelected.connect(lambda pattern: dialog.setDefaultSuffix(pattern[1:]))
    return Path(dialog.selectedFiles()[0]) if dialog.exec() else None


def confirm(parent: QWidget | None, question: str, go_ahead: str) -> bool:
    """For what cannot be undone. Cancel is the default."""
    box = QMessageBox(QMessageBox.Icon.Warning, "Truchement", question, QMessageBox.StandardButton.Cancel, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    accept = box.addButton(go_ahead, QMessageBox.ButtonRole.DestructiveRole)
    box.setDefaultButton(QMessageBox.StandardButton.Cancel)
    box.exec()
    return box.clickedButton() is accept


def ask_unaided_share(parent: QWidget, share: float) -> float | None:
    explanation = tr(
        "To measure how much time the aids save you, some sentences are drawn\n"
        "at random and shown with no draft, links, matches or candidates.\n"
        "The effort report then gives the time ratio.\n\n"
        "Per cent of the untouched sentences to translate unaided (0 to stop):"
    )
    chosen, accepted = QInputDialog.getInt(
        parent, tr("Time ratio"), explanation, round(100 * share) or USUAL_UNAIDED_SHARE, 0, 50, 5
    )
    return chosen / 100 if accepted else None
