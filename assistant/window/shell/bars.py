"""The tool bar, with the filter and the progress; and the status bar, with the effort saved."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QEnterEvent
from PySide6.QtWidgets import QComboBox, QProgressBar, QStatusBar, QToolBar, QToolButton

from assistant.window.widgets.labels import ElidedLabel, label
from assistant.window.widgets.wording import later, number, percent, tr, trn
from assistant.workspace.editing.effort import Effort
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Segment
from engine.measures.strokes import Tally

ICON_SIZE = 18  # pixels
MESSAGE_TIME = 6000  # milliseconds
LAG = 70  # new figures lay the bar out again, which a keystroke should not wait for
MIN_CHARACTERS = 200  # confirmed; with fewer, one draft cut short gives a loss of many hundred per cent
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
        self.title = ElidedLabel()
        self.filter = QComboBox(maxVisibleItems=len(_FILTERS))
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

    def _add(self, titles: Mapping[str, str]) -> list[QAction]:
        """Returns the actions that show or hide the buttons, which leave the commands and their keys as they are."""
        holders = []
        for name, title in titles.items():
            tool = QToolButton(focusPolicy=Qt.FocusPolicy.TabFocus, iconSize=self.iconSize())
            if title:
                self._actions[name].setIconText(tr(title))
                tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            tool.setDefaultAction(self._actions[name])
            holders.append(self.addWidget(tool))
        return holders


class StatusBar(QStatusBar):
    """This sentence on the left, where a passing message covers it; the document on the right."""

    def __init__(self) -> None:
        super().__init__(sizeGripEnabled=False)
        self._shown: tuple[OpenedDocument, Segment] | None = None
        self.lag = QTimer(self, singleShot=True, interval=LAG)
        self.lag.timeout.connect(self._count)
        self.sentence, self.document = label(role="hint"), label()
        self.sentence.setAccessibleName(tr("Effort on this sentence"))
        self.document.setAccessibleName(tr("Effort on this document"))
        self.document.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        for widget in (self.sentence, self.document):
            widget.setContentsMargins(8, 1, 8, 1)
            widget.setMinimumWidth(1)
        self.addWidget(self.sentence, 1)
        self.addPermanentWidget(self.document)

    def say(self, text: str) -> None:
        self.showMessage(f" {text}", MESSAGE_TIME)

    def show_effort(self, document: OpenedDocument, segment: Segment) -> None:
        self._shown = document, segment
        self.lag.start()

    def show_nothing(self) -> None:
        self._shown = None
        self.sentence.clear()
        self.document.clear()

    def enterEvent(self, event: QEnterEvent) -> None:
        self.setToolTip(_session(self._shown[0]) if self._shown else "")

    def _count(self) -> None:
        if self._shown:
            document, segment = self._shown
            effort = document.meter.sentence(segment.id)
            parts = trn("{n} stroke", "{n} strokes", segment.strokes), _keys(effort), _duration(effort.seconds)
            self.sentence.setText(tr("This sentence: {figures}", figures=" · ".join(parts)))
            self.document.setText(_summary(document.tally, document.meter.document))


def _session(document: OpenedDocument) -> str:
    effort = document.meter.session
    lines = (
        tr("This session: {figures}", figures=_summary(document.session_tally, effort)),
        tr("Cursor keys: {keys} · clicks: {clicks}", keys=number(effort.cursor_keys), clicks=number(effort.clicks)),
        tr("Strokes are the fewest deletions and insertions from the first drafts to your confirmed English."),
    )
    return "\n".join(lines)


def _summary(tally: Tally, effort: Effort) -> str:
    parts = [tr("Nothing confirmed yet")]
    if tally.saving is not None:
        one, several = later("{n} stroke against {all} from scratch"), later("{n} strokes against {all} from scratch")
        parts = [trn(one, several, tally.strokes, all=number(tally.characters))]
        if tally.saving >= -1 or tally.characters >= MIN_CHARACTERS:
            parts.append(tr("{share} saved", share=percent(tally.saving)))
    return " · ".join((*parts, _keys(effort), _duration(effort.seconds)))


def _keys(effort: Effort) -> str:
    return trn("{n} key", "{n} keys", effort.keys)


def _duration(seconds: float) -> str:
    hours, minutes = divmod(int(seconds) // 60, 60)
    return f"{hours} h {minutes:02} min" if hours else f"{minutes} min" if minutes else f"{int(seconds)} s"
