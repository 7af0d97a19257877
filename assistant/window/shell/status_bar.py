"""The status bar: passing messages, and the effort spent and saved."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QEnterEvent
from PySide6.QtWidgets import QStatusBar

from assistant.window.widgets.labels import label
from assistant.window.widgets.wording import number, percent, tr, trn
from assistant.workspace.editing.effort import Effort
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Segment, State
from engine.analysis import Tally

MESSAGE_TIME = 6000  # milliseconds
LAG = 70  # new figures lay the bar out again, which a keystroke should not wait for
MIN_CHARACTERS = 200  # confirmed; with fewer, one draft cut short gives a loss of many hundred per cent


class StatusBar(QStatusBar):
    """This sentence on the left, where a passing message covers it; the document on the right."""

    def __init__(self) -> None:
        super().__init__(sizeGripEnabled=False)
        self._shown: tuple[OpenedDocument, Segment] | None = None
        self._savings: tuple[Tally | None, list[str]] = None, []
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

    def show_message(self, text: str) -> None:
        self.showMessage(f" {text}", MESSAGE_TIME)

    def show_effort(self, document: OpenedDocument, segment: Segment) -> None:
        self._shown = document, segment
        self.lag.start()

    def show_nothing(self) -> None:
        self._shown = None
        self.sentence.clear()
        self.document.clear()

    def enterEvent(self, event: QEnterEvent) -> None:
        self.setToolTip(_details(self._shown[0]) if self._shown else "")

    def _count(self) -> None:
        if self._shown:
            document, segment = self._shown
            self.sentence.setText(tr("This sentence: {figures}", figures=_spent(document.meter.sentence(segment.id))))
            if self._savings[0] is not document.tally:  # it goes over every sentence, so not at each key
                self._savings = document.tally, _savings(document)
            self.document.setText(" · ".join((*self._savings[1], _spent(document.meter.document))))


def _savings(document: OpenedDocument) -> list[str]:
    """The two figures that the report leads with."""
    tally = document.tally
    if tally.saving is None:
        return [tr("Nothing confirmed yet")]
    keys = sum(document.meter.sentence(each.id).keys for each in document.segments if each.state is State.CONFIRMED)
    savings = {tr("Editing saved"): tally.saving, tr("Typing saved"): 1 - keys / tally.characters}
    is_telling = tally.characters >= MIN_CHARACTERS or min(savings.values()) >= -1
    return [f"{name} {percent(share)}" for name, share in savings.items() if is_telling]


def _details(document: OpenedDocument) -> str:
    effort, tally = document.meter.session, document.tally
    lines = (
        tr(
            "Editing saved: the drafts needed at least {edits} deletions and insertions, for {all} characters.",
            edits=number(tally.strokes),
            all=number(tally.characters),
        ),
        tr("Typing saved: the keys that you really pressed, against the same characters."),
        tr("This session: {figures}", figures=_spent(effort)),
        tr("Cursor keys: {keys} · clicks: {clicks}", keys=number(effort.cursor_keys), clicks=number(effort.clicks)),
    )
    return "\n".join(lines)


def _spent(effort: Effort) -> str:
    hours, minutes = divmod(int(effort.seconds) // 60, 60)
    duration = f"{hours} h {minutes:02} min" if hours else f"{minutes} min" if minutes else f"{int(effort.seconds)} s"
    return f"{trn('{n} key', '{n} keys', effort.keys)} · {duration}"
