"""The window's own questions: which file, whether to go ahead, which backup; and the list of shortcuts."""

import html
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import metadata
from pathlib import Path

from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QInputDialog,
    QListWidget,
    QMessageBox,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from assistant.documents import SUFFIXES
from assistant.window import actions, garbage
from assistant.window.labels import label
from assistant.window.row_painter import LEGEND
from assistant.window.theme import colours
from assistant.window.wording import tr, trn
from assistant.workspace import backups

USUAL_UNAIDED_SHARE = 20  # per cent


@contextmanager
def busy() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        with garbage.not_collecting():
            yield
    finally:
        QApplication.restoreOverrideCursor()


def ask_which_to_open(parent: QWidget, title: str, folder: str) -> Path | None:
    kinds = f"{tr('Documents')} ({' '.join(f'*{suffix}' for suffix in SUFFIXES)});;{tr('All files')} (*)"
    name, _ = QFileDialog.getOpenFileName(
        parent, title, folder, kinds, options=QFileDialog.Option.HideNameFilterDetails
    )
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
        self.resize(560, 380)

    @property
    def chosen(self) -> backups.Backup | None:
        return self._backups[self.list.currentRow()]


class ShortcutsDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Keyboard shortcuts"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        typing = _section(
            tr("While typing"), [(actions.key_name(keys), tr(title)) for title, keys in actions.TYPING_KEYS]
        )
        legend = _section(tr("Signs in the margin"), [(sign.glyph, tr(sign.meaning)) for sign in LEGEND])
        file, edit, sentence, *others = (_section(tr(menu.title), _keyed(menu)) for menu in actions.MENUS)
        left, right = typing + sentence + legend, edit + file + "".join(others)
        self.page = QTextBrowser()
        self.page.setAccessibleName(tr("Keyboard shortcuts"))
        self.page.setHtml(
            f'<table width="100%"><tr><td><table>{left}</table></td><td><table>{right}</table></td></tr></table>'
        )
        QVBoxLayout(self).addWidget(self.page)
        self.resize(940, 640)


def about(parent: QWidget, folder: Path) -> None:
    try:
        version = metadata.version("truchement")
    except metadata.PackageNotFoundError:
        version = ""
    lines = (
        f"Truchement {version}",
        tr("It drafts French into English, and learns from your corrections. All offline."),
        tr("Free software under the MIT licence. It uses Qt, under the LGPL."),
        tr("Your work is kept in {folder}", folder=folder),
    )
    QMessageBox.about(parent, tr("About Truchement"), "".join(f"<p>{html.escape(line)}</p>" for line in lines))


def _keyed(menu: actions.Submenu) -> list[tuple[str, str]]:
    rows = []
    for entry in menu.entries:
        if isinstance(entry, actions.Submenu):
            rows += [(key, f"{tr(entry.title)} › {title}") for key, title in _keyed(entry)]
        elif entry and entry.keys:
            rows.append((actions.key_of(entry.name), tr(entry.title)))
    return rows


def _section(title: str, rows: list[tuple[str, str]]) -> str:
    cell = f'<td style="padding: 1px 12px; white-space: nowrap; color: {colours().accent}">'
    lines = "".join(f"<tr>{cell}{html.escape(key)}</td><td>{html.escape(meaning)}</td></tr>" for key, meaning in rows)
    return f'<tr><td colspan="2" style="padding: 10px 12px 2px"><b>{html.escape(title)}</b></td></tr>{lines}'
