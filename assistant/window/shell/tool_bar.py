"""The tool bar: the commonest commands, the document's name and progress, and the filter."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QComboBox, QProgressBar, QToolBar, QToolButton

from assistant.window.widgets.labels import ElidedLabel, label
from assistant.window.widgets.wording import later, number, tr
from assistant.workspace.editing.opened_document import OpenedDocument

ICON_SIZE = 18  # pixels
TITLED_WIDTH = 75  # lines of text; a narrower bar shows only the icons
# The tool bar's commands, in groups. Those with no title show only their icon.
_FILES = {"pane:files": "", "previous_file": "", "next_file": ""}
_EDITING = ({"undo": "", "redo": "", "find": ""}, {"pane:preview": later("Preview")})
_DELIVERY = {"quote": later("Quote"), "check_document": later("Check")}
_EXPORTS = {"export": later("Export"), "export_job": later("Export all")}
_FILTERS = {
    "all": later("All sentences"),
    "unconfirmed": later("Unconfirmed"),
    "problems": later("With a problem"),
    "changed": later("Changed in the new version"),
    "edited": later("Edited, not confirmed"),
    "confirmed": later("Confirmed"),
    "unread": later("Confirmed without reading"),
    "exact": later("Exact matches"),
    "conflicting": later("Conflicting exact matches"),
    "fuzzy": later("Near matches"),
    "ours": later("Our drafts"),
    "from_file": later("Drafts from the file"),
    "machine": later("Machine translation from the file"),
    "rejected": later("Rejected in the file"),
    "repeated": later("Repeated"),
    "noted": later("With a note"),
    "queries": later("With a query"),
    "tags": later("With faulty tags"),
    "locked": later("Locked"),
}


class ToolBar(QToolBar):
    filter_chosen = Signal(str)

    def __init__(self, actions: Mapping[str, QAction]) -> None:
        super().__init__(tr("Tools"))
        self.setMovable(False)
        self.toggleViewAction().setVisible(False)
        self.setIconSize(QSize(ICON_SIZE, ICON_SIZE))
        self._actions = actions
        self._titled: list[QToolButton] = []
        self.title = ElidedLabel()
        self.filter = QComboBox(maxVisibleItems=len(_FILTERS))
        self.filter.view().setMinimumWidth(
            max(map(self.fontMetrics().horizontalAdvance, map(tr, _FILTERS.values()))) + 32
        )
        self.filter.setMaximumWidth(12 * self.fontMetrics().height())
        self.filter.setAccessibleName(tr("Choose which sentences show"))
        for name, title in _FILTERS.items():
            self.filter.addItem(tr(title), name)
        self.filter.activated.connect(lambda: self.filter_chosen.emit(self.filter.currentData()))
        self.progress = QProgressBar(textVisible=False)
        self.progress.setAccessibleName(tr("Sentences confirmed"))
        self.progress.setFixedSize(80, 6)
        self.count = label()
        self.title.setContentsMargins(8, 0, 8, 0)
        self.count.setContentsMargins(6, 0, 8, 0)
        self._add({"open": ""})
        self._in_job = self._add(_FILES)
        for widget in (self.title, self.progress, self.count, self.filter):
            self.addWidget(widget)
        for group in (*_EDITING, _DELIVERY):
            self.addSeparator()
            self._add(group)
        self._alone, export_all = self._add(_EXPORTS)
        self._in_job.append(export_all)

    def show_job(self, has_several_files: bool) -> None:
        self._alone.setVisible(not has_several_files)
        for holder in self._in_job:
            holder.setVisible(has_several_files)

    def show_document(self, document: OpenedDocument, details: Sequence[str] = ()) -> None:
        varieties = {"british": tr("British English"), "american": tr("American English"), None: ""}
        self.title.setText("  ·  ".join(filter(None, (document.name, varieties[document.variety], *details))))
        self.progress.setMaximum(len(document.segments))
        self.progress.setValue(document.done)
        self.count.setText(f"{number(document.done)} / {number(len(document.segments))}")

    def resizeEvent(self, event: QResizeEvent) -> None:
        is_wide, style = self.width() >= TITLED_WIDTH * self.fontMetrics().height(), Qt.ToolButtonStyle
        for tool in self._titled:
            tool.setToolButtonStyle(style.ToolButtonTextBesideIcon if is_wide else style.ToolButtonIconOnly)
        super().resizeEvent(event)

    def _add(self, titles: Mapping[str, str]) -> list[QAction]:
        """Returns the actions that show or hide the buttons, which leave the commands and their keys as they are."""
        holders = []
        for name, title in titles.items():
            tool = QToolButton()
            tool.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the cursor in the English
            tool.setIconSize(self.iconSize())
            if title:
                self._actions[name].setIconText(tr(title))
                self._titled.append(tool)
            tool.setDefaultAction(self._actions[name])
            holders.append(self.addWidget(tool))
        return holders
