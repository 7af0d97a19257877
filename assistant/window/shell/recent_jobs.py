"""The start page's list of jobs and documents: whose each is, how far it has come, and when it is due."""

from datetime import date, datetime
from html import escape
from pathlib import PureWindowsPath

from PySide6.QtCore import QDate, QLocale, Qt, Signal
from PySide6.QtGui import QAction, QColor
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from assistant.window.dialogs.dialog import Dialog, command
from assistant.window.widgets.day_field import DayField
from assistant.window.widgets.icons import icon
from assistant.window.widgets.labels import button
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.workspace import DEFAULT_MEMORY, Recent

NAME, CLIENT, PROGRESS, DEADLINE, DELIVERED = range(5)
_HEADER = """QHeaderView::section {
    background: palette(base); padding: 6px 10px; border: none; border-bottom: 1px solid palette(mid);
}"""


class RecentJobs(QTreeWidget):
    chosen = Signal(object)  # a Recent
    removal_wanted = Signal(object)
    deadline_chosen = Signal(object, object)  # with a date, or None
    delivery_marked = Signal(object, bool)

    def __init__(self) -> None:
        super().__init__()
        self._entries: list[Recent] = []
        self.setHeaderLabels([tr("Job"), tr("Client"), tr("Progress"), tr("Deadline"), tr("Delivered")])
        self.setRootIsDecorated(False)
        self.setAllColumnsShowFocus(True)
        self.setObjectName("recent")
        self.setAccessibleName(tr("Recent documents"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.header().setStyleSheet(_HEADER)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(NAME, QHeaderView.ResizeMode.Stretch)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.deadline = self._action(tr("Set the deadline…"), "F2")
        self.delivered = self._action(tr("Delivered"), "")
        self.delivered.setCheckable(True)
        self.removal = self._action(tr("Delete the work on this document…"), "Del")
        self.deadline.triggered.connect(self._ask_deadline)
        self.delivered.triggered.connect(lambda checked: self.delivery_marked.emit(self.current, checked))
        self.removal.triggered.connect(lambda: self.removal_wanted.emit(self.current))
        self.activated.connect(lambda index: self.chosen.emit(self._entries[index.row()]))
        self.currentItemChanged.connect(self._enable)

    @property
    def current(self) -> Recent | None:
        return self._entries[self.currentIndex().row()] if self.currentIndex().isValid() else None

    def show_entries(self, entries: list[Recent]) -> None:
        former = self.current
        self.clear()
        self._entries = entries
        for entry in entries:
            self.addTopLevelItem(item := _item(entry))
            if former and entry.listing == former.listing:
                self.setCurrentItem(item)
        self._enable()

    def _action(self, title: str, key: str) -> QAction:
        action = QAction(title, self)
        action.setShortcut(key)
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.addAction(action)
        return action

    def _enable(self) -> None:
        entry = self.current
        for action in self.actions():
            action.setEnabled(entry is not None)
        self.delivered.setChecked(bool(entry and entry.delivered))

    def _ask_deadline(self) -> None:
        if entry := self.current:
            dialog = DeadlineDialog(self, entry.deadline)
            if dialog.exec():
                self.deadline_chosen.emit(entry, dialog.field.day)
            dialog.deleteLater()


class DeadlineDialog(Dialog):
    def __init__(self, parent: RecentJobs, deadline: date | None) -> None:
        super().__init__(parent, tr("Deadline"), 18, 5)
        self.field, accept = DayField(tr("Delivery by")), button(tr("Choose"), self.accept)
        self.field.show_day(deadline)
        self.field.is_set.setChecked(True)
        accept.setDefault(True)
        self.column.addWidget(self.field)
        self.add_row(None, command(tr("Cancel"), self.reject), accept)
        self.field.date.setFocus()


def _item(entry: Recent) -> QTreeWidgetItem:
    path = PureWindowsPath(entry.path) if "\\" in str(entry.path) else entry.path  # from any system
    client = "" if entry.client == DEFAULT_MEMORY else entry.client
    delivered = _day(datetime.fromtimestamp(entry.delivered)) if entry.delivered else ""
    progress = f"{number(entry.done)} / {number(entry.total)}"
    item = QTreeWidgetItem([path.name, client, progress, _day(entry.deadline) if entry.deadline else "", delivered])
    item.setIcon(NAME, icon("folder" if entry.is_job else "file-text", "faint"))
    files = [trn("{n} file", "{n} files", entry.files)] * entry.is_job
    opened = tr("Opened {date}", date=_day(datetime.fromtimestamp(entry.opened)))
    item.setToolTip(NAME, f"<p>{'<br>'.join(map(escape, [str(path), *files, opened]))}</p>")
    item.setTextAlignment(PROGRESS, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
    if entry.delivered:
        item.setIcon(DELIVERED, icon("circle-check", "good"))
    elif entry.deadline and entry.deadline <= date.today():
        is_late = entry.deadline < date.today()
        item.setIcon(DEADLINE, icon("triangle-alert", "bad" if is_late else "warning"))
        item.setForeground(DEADLINE, QColor(colours().bad if is_late else colours().warning))
    return item


def _day(day: date) -> str:
    return QLocale().toString(QDate(day.year, day.month, day.day), "d MMM yyyy")
