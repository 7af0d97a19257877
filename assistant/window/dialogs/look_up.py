"""What the concordance and the dictionary share."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from assistant.window.dialogs.dialog import Dialog, field
from assistant.window.widgets.table import Table
from assistant.window.widgets.wording import tr

PAUSE = 250  # milliseconds without typing, after which the search is made


class LookUpDialog(Dialog):
    """A field that is searched for as it is typed, above a table that the down arrow leads to."""

    table: Table

    def __init__(self, parent: QWidget, title: str, width: int, height: int, placeholder: str) -> None:
        super().__init__(parent, title, width, height)
        self.query = field(tr("Words to find"), placeholder)
        self._pause = QTimer(self, singleShot=True, interval=PAUSE)
        self._pause.timeout.connect(self.search)
        self.query.textEdited.connect(lambda: self._pause.start())
        self.query.returnPressed.connect(self.search)

    def open_on(self, text: str) -> None:
        """With no text, the last search is shown again."""
        if text.strip():
            self.query.setText(" ".join(text.split()))
        self.search()
        self.query.selectAll()
        self.query.setFocus()
        self.present()

    def search(self) -> None:
        self._pause.stop()
        self.look_up(self.query.text().strip())

    def look_up(self, words: str) -> None:
        raise NotImplementedError

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down and self.focusWidget() is self.query:
            self.table.setFocus()
        else:
            super().keyPressEvent(event)
