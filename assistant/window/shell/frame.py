"""The main window's frame: where its parts lie, the keys that belong to no menu, and dropped files."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, Qt, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import QMainWindow, QScrollArea, QSplitter, QStackedWidget, QToolBar, QVBoxLayout, QWidget

from assistant.window.shell.document_view import DocumentView
from assistant.window.shell.status_bar import StatusBar
from assistant.window.widgets import actions
from assistant.window.widgets.guard import call_later
from assistant.window.widgets.notices import Notices
from assistant.window.widgets.sizing import resize_within_screen

USUAL_WIDTH, USUAL_HEIGHT = 1366, 820
JOB_PANE_WIDTH = 230


class Frame(QMainWindow):
    dropped = Signal(object)  # a list of paths

    def __init__(self) -> None:
        super().__init__()
        self.view: DocumentView | None = None
        self.notices, self.status = Notices(), StatusBar()
        self.stack = QStackedWidget()  # the welcome page, and the view
        self.hidden_panes: set[str] = set()
        self._job_column = QWidget()

    def lay_out(self, tools: QToolBar, job_pane: QWidget, welcome: QWidget, geometry: str) -> None:
        self.setAcceptDrops(True)
        self.addToolBar(tools)
        self.setStatusBar(self.status)
        scrolling = QScrollArea(widgetResizable=True)  # on a small screen, the page is taller than the window
        scrolling.setFrameShape(QScrollArea.Shape.NoFrame)
        scrolling.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scrolling.setWidget(welcome)
        self.stack.addWidget(scrolling)
        centre = QWidget()
        column = QVBoxLayout(centre)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        beside = QSplitter(handleWidth=1)
        holder = QVBoxLayout(self._job_column)
        holder.setContentsMargins(0, 0, 0, 0)
        holder.addWidget(job_pane)
        beside.addWidget(self._job_column)
        beside.addWidget(self.stack)
        beside.setCollapsible(1, False)
        beside.setStretchFactor(1, 1)
        beside.setSizes([JOB_PANE_WIDTH, USUAL_WIDTH - JOB_PANE_WIDTH])
        column.addWidget(beside, 1)
        column.addWidget(self.notices)  # below, so that the rows do not move when one comes or goes
        self.setCentralWidget(centre)
        restored = self.restoreGeometry(QByteArray.fromHex(geometry.encode()))
        if not restored and not resize_within_screen(self, USUAL_WIDTH, USUAL_HEIGHT):
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def hide_panes(self, hidden: set[str], *, in_job: bool) -> None:
        """Show all the others. Only a job of several files has a list of them."""
        self.hidden_panes = hidden
        self._job_column.setVisible(in_job and "files" not in hidden)
        if self.view:
            self.view.arrangement.hide_panes(hidden)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and actions.digit_of(event):
            event.accept()  # AZERTY's 6 is also the hyphen that makes the type smaller
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.view and (digit := actions.digit_of(event)):
            self.view.take_numbered(digit)
        elif event.key() == Qt.Key.Key_F10:
            self.menuBar().setActiveAction(self.menuBar().actions()[0])
        elif event.key() == Qt.Key.Key_Escape:
            self.notices.dismiss()
            if self.view:
                self.view.back_to_english()
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.acceptProposedAction()
        call_later(0, self, partial(self.dropped.emit, paths))  # the program that it came from is still waiting
