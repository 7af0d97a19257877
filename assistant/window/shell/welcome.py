"""What the window shows with no document: ways to begin, and the documents opened before."""

from collections.abc import Mapping
from pathlib import PureWindowsPath

from PySide6.QtCore import QDateTime, QLocale, Qt, Signal
from PySide6.QtGui import QAction, QFont
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QHBoxLayout,
    QHeaderView,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from assistant.window.widgets.labels import button, label
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.workspace import Recent

WIDTH = 760


class Welcome(QWidget):
    chosen = Signal(object)  # a Recent
    removal_wanted = Signal(object)

    def __init__(self, actions: Mapping[str, QAction], offer: QWidget) -> None:
        super().__init__()
        self._documents: list[Recent] = []
        self.buttons = {
            "open": button(tr("Open a document…"), actions["open"].trigger, "primary"),
            "folder": button(tr("Open a folder…"), actions["open_folder"].trigger, "secondary"),
            "paste": button(tr("Paste French text"), actions["paste_document"].trigger, "secondary"),
            "sample": button(tr("Try the sample"), actions["open_sample"].trigger, "secondary"),
        }
        self.recent = self._recent_list()
        self._empty = label(tr("The documents that you open will be listed here, with their work saved."), "hint")
        self._lay_out(offer)

    def show_documents(self, documents: list[Recent]) -> None:
        self._documents = documents
        self.recent.clear()
        for document in documents:
            day = QLocale().toString(QDateTime.fromSecsSinceEpoch(int(document.opened)), "d MMM yyyy")
            progress = f"{number(document.done)} / {number(document.total)}"
            path = PureWindowsPath(document.path) if "\\" in str(document.path) else document.path  # from any system
            where = trn("{n} file", "{n} files", document.files) if document.is_job else path.parent.name
            item = QTreeWidgetItem(self.recent, [path.name, where, progress, day])
            item.setTextAlignment(2, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.recent.setVisible(bool(documents))
        self._empty.setVisible(not documents)
        self.buttons["open"].setFocus()

    def _recent_list(self) -> QTreeWidget:
        view = QTreeWidget(columnCount=4)
        view.setHeaderHidden(True)
        view.setRootIsDecorated(False)
        view.setAllColumnsShowFocus(True)
        view.setObjectName("recent")
        view.setAccessibleName(tr("Recent documents"))
        view.setFrameShape(QFrame.Shape.NoFrame)
        view.header().setStretchLastSection(False)
        view.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        view.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        view.activated.connect(lambda index: self.chosen.emit(self._documents[index.row()]))
        remove = QAction(tr("Delete the work on this document…"), view)
        remove.setShortcut("Del")
        remove.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        remove.triggered.connect(self._ask_removal)
        view.addAction(remove)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        return view

    def _ask_removal(self) -> None:
        if self.recent.currentIndex().isValid():
            self.removal_wanted.emit(self._documents[self.recent.currentIndex().row()])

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
            label(tr("It drafts French into English, and learns from your corrections. All offline."), "hint")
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
            "Or drop files here: Word, PowerPoint, Excel, OpenDocument, PDF, text, XLIFF, Trados packages, HTML, "
            "Markdown, JSON, PO or subtitles."
        )
        column.addWidget(label(formats, "hint", wrap=True))
        column.addWidget(offer)
        column.addSpacing(22)
        column.addWidget(label(tr("Recent documents"), "heading"))
        column.addWidget(self.recent, 4)
        column.addWidget(self._empty, 4, Qt.AlignmentFlag.AlignTop)
        column.addStretch(1)
        QHBoxLayout(self).addWidget(middle)
