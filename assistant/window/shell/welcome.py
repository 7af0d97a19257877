"""What the window shows with no document: ways to begin, and the jobs and documents opened before."""

from collections.abc import Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QFont
from PySide6.QtWidgets import QApplication, QHBoxLayout, QVBoxLayout, QWidget

from assistant.window.shell.recent_jobs import RecentJobs
from assistant.window.widgets.labels import button, label
from assistant.window.widgets.wording import tr
from assistant.workspace.workspace import Recent

WIDTH = 860


class Welcome(QWidget):
    chosen = Signal(object)  # a Recent
    removal_wanted = Signal(object)

    def __init__(self, actions: Mapping[str, QAction], offer: QWidget) -> None:
        super().__init__()
        self.buttons = {
            "open": button(tr("Open a document…"), actions["open"].trigger, "primary"),
            "folder": button(tr("Open a folder…"), actions["open_folder"].trigger, "secondary"),
            "paste": button(tr("Paste French text"), actions["paste_document"].trigger, "secondary"),
            "sample": button(tr("Try the sample"), actions["open_sample"].trigger, "secondary"),
        }
        self.recent = RecentJobs()
        self.recent.chosen.connect(self.chosen)
        self.recent.removal_wanted.connect(self.removal_wanted)
        self._empty = label(tr("The documents that you open will be listed here, with their work saved."), "hint")
        self._advice = label(tr("Right-click one to set its deadline, or to mark it as delivered."), "hint")
        self._lay_out(offer)

    def show_documents(self, documents: list[Recent]) -> None:
        self.recent.show_entries(documents)
        self.recent.setVisible(bool(documents))
        self._empty.setVisible(not documents)
        self._advice.setVisible(bool(documents))
        if not self.recent.hasFocus():
            self.buttons["open"].setFocus()

    def _masthead(self) -> QHBoxLayout:
        icon, title = label(), label("Truchement")
        icon.setPixmap(QApplication.windowIcon().pixmap(64, 64))
        font = QFont(title.font())
        font.setPointSize(24)
        title.setFont(font)
        words = QVBoxLayout()
        words.setSpacing(0)
        words.addWidget(title)
        words.addWidget(
            label(tr("It drafts French into English on your computer, and learns from your corrections."), "hint")
        )
        row = QHBoxLayout()
        row.setSpacing(16)
        row.addWidget(icon)
        row.addLayout(words, 1)
        return row

    def _lay_out(self, offer: QWidget) -> None:
        middle, ways = QWidget(), QHBoxLayout()
        middle.setMaximumWidth(WIDTH)
        for each in self.buttons.values():
            ways.addWidget(each)
        ways.addStretch()
        column = QVBoxLayout(middle)
        column.setSpacing(10)
        column.addStretch(2)
        column.addLayout(self._masthead())
        column.addSpacing(22)
        column.addLayout(ways)
        formats = tr(
            "Or drop files here: Word, PowerPoint, Excel, OpenDocument, PDF, scans, text, XLIFF, Trados packages, "
            "HTML, Markdown, JSON, PO or subtitles."
        )
        column.addWidget(label(formats, "hint", wrap=True))
        column.addWidget(offer)
        column.addSpacing(22)
        column.addWidget(label(tr("Your work"), "heading"))
        column.addWidget(self.recent, 8)
        column.addWidget(self._advice)
        column.addWidget(self._empty, 4, Qt.AlignmentFlag.AlignTop)
        column.addStretch(1)
        QHBoxLayout(self).addWidget(middle)
