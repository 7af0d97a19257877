"""The Help menu: the list of shortcuts, made from the table of actions, and About."""

import html
from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QTextDocument
from PySide6.QtWidgets import (
    QDialog,
    QMessageBox,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from assistant import __version__
from assistant.window.editor.signs import LEGEND, Sign
from assistant.window.widgets import actions, menus
from assistant.window.widgets.icons import pixmap
from assistant.window.widgets.sizing import resize_within_screen
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import tr


class ShortcutsDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Keyboard shortcuts"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.page = QTextBrowser()
        typing = _section(
            tr("While typing"), [(html.escape(actions.key_name(keys)), tr(title)) for title, keys in menus.TYPING_KEYS]
        )
        legend = _section(tr("Signs in the margin"), [(self._picture(sign), tr(sign.meaning)) for sign in LEGEND])
        file, edit, sentence, *others = (_section(tr(menu.title), _keyed(menu)) for menu in menus.MENUS)
        left, right = typing + sentence + legend, edit + file + "".join(others)
        self.page.setAccessibleName(tr("Keyboard shortcuts"))
        self.page.setHtml(
            f'<table width="100%"><tr><td><table>{left}</table></td><td><table>{right}</table></td></tr></table>'
        )
        QVBoxLayout(self).addWidget(self.page)
        resize_within_screen(self, 940, 640)

    def _picture(self, sign: Sign) -> str:
        name, size = f"{sign.icon}-{sign.colour}", self.fontMetrics().height()
        picture = pixmap(sign.icon, sign.colour, size, self.devicePixelRatioF())
        self.page.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), picture)
        return f'<img src="{name}" width="{size}" height="{size}">'


def about(parent: QWidget, folder: Path) -> None:
    lines = (
        f"Truchement {__version__}",
        tr("It drafts French into English, and learns from your corrections."),
        tr("Free software under the MIT licence. It uses Qt, under the LGPL."),
        tr("Your work is kept in {folder}", folder=folder),
    )
    QMessageBox.about(parent, tr("About Truchement"), "".join(f"<p>{html.escape(line)}</p>" for line in lines))


def _keyed(menu: menus.Submenu) -> list[tuple[str, str]]:
    rows = []
    for entry in menu.entries:
        if isinstance(entry, menus.Submenu):
            rows += [(key, f"{tr(entry.title)} › {title}") for key, title in _keyed(entry)]
        elif entry and entry.keys:
            rows.append((html.escape(actions.key_of(entry.name)), tr(entry.title)))
    return rows


def _section(title: str, rows: list[tuple[str, str]]) -> str:
    """Each row is the markup of a key or a sign, and its meaning as plain text."""
    cell = f'<td style="padding: 1px 12px; white-space: nowrap; color: {colours().accent}">'
    lines = "".join(f"<tr>{cell}{key}</td><td>{html.escape(meaning)}</td></tr>" for key, meaning in rows)
    return f'<tr><td colspan="2" style="padding: 10px 12px 2px"><b>{html.escape(title)}</b></td></tr>{lines}'
