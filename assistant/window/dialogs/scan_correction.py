"""Correcting the French of a scan, under a picture of its lines."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QKeyEvent, QPixmap, QTextCursor
from PySide6.QtWidgets import QLabel, QPlainTextEdit, QScrollArea, QTextEdit, QVBoxLayout, QWidget

from assistant.window.dialogs.dialog import Dialog, command
from assistant.window.widgets.labels import label
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import number, tr
from assistant.workspace.editing.scans import Scan
from assistant.workspace.editing.segment import Segment
from engine import InputError, Span

_LINE_HEIGHT = 2.6  # of a picture at most, in lines of the window's text


class FrenchField(QPlainTextEdit):
    """Enter is left to the dialog."""

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            event.ignore()
        else:
            super().keyPressEvent(event)

    @property
    def french(self) -> str:
        """`toPlainText` would turn no-break spaces into spaces."""
        return " ".join(self.document().toRawText().splitlines()).strip()

    def present(self, text: str, doubtful: list[Span]) -> None:
        self.setPlainText(text)
        selections = []
        for start, end in doubtful:
            selection = QTextEdit.ExtraSelection()
            selection.cursor = cursor = self._cursor_over(text, start, end)
            selection.format.setBackground(QColor(colours().found))
            selection.format.setFontUnderline(True)
            selections.append(selection)
            if len(selections) == 1:
                self.setTextCursor(cursor)
        self.setExtraSelections(selections)

    def _cursor_over(self, text: str, start: int, end: int) -> QTextCursor:
        cursor = self.textCursor()
        for offset, mode in ((start, QTextCursor.MoveMode.MoveAnchor), (end, QTextCursor.MoveMode.KeepAnchor)):
            cursor.setPosition(len(text[:offset].encode("utf-16-le")) // 2, mode)
        return cursor


class ScanCorrectionDialog(Dialog):
    """`correct` gives a sentence new French and returns it as it then is. `go` moves the editor to a sentence."""

    def __init__(
        self, parent: QWidget, scan: Scan, correct: Callable[[str], Segment], go: Callable[[Segment], object]
    ) -> None:
        super().__init__(parent, tr("Correct the French"), 58, 24)
        self.setModal(True)
        self._scan, self._correct, self._go = scan, correct, go
        self._segment: Segment | None = None
        self._heading = label(role="hint")
        self._pictures = QScrollArea(widgetResizable=True)
        self._pictures.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._pictures.setAccessibleName(tr("The lines of the scan"))
        self.field = FrenchField(tabChangesFocus=True)
        self.field.setAccessibleName(tr("French"))
        self.next_button = command(tr("Next doubtful sentence"), self.go_on)
        self.save_button = command(tr("Save"), self.save)
        self.save_button.setDefault(True)
        self.column.addWidget(self._heading)
        self.column.addWidget(self._pictures, 2)
        self.column.addWidget(self.field, 1)
        self.add_footer(self.next_button, None, self.save_button)

    def open_on(self, segment: Segment) -> None:
        self._segment = segment
        self._heading.setText(tr("Page {page} of the scan", page=number(self._scan.lines(segment)[0].page + 1)))
        self.field.present(segment.source.text, self._scan.doubtful_spans(segment))
        self.next_button.setEnabled(self._scan.next_doubtful(segment) is not None)
        self.present()
        self.field.setFocus()
        try:
            self._show_pictures(self._scan.pictures(segment))
        except InputError as error:
            self._show_pictures([])
            self.show_error(error)

    def save(self) -> None:
        if self._apply():
            self.accept()

    def go_on(self) -> None:
        if (segment := self._apply()) and (following := self._scan.next_doubtful(segment)):
            self._go(following)
            self.open_on(following)

    def _apply(self) -> Segment | None:
        french = self.field.french
        if not french:
            self.warn(tr("The French cannot be empty."))
            return None
        return self._segment if self._segment and french == self._segment.source.text else self._correct(french)

    def _show_pictures(self, pictures: list[bytes]) -> None:
        pixmaps = [QPixmap() for _ in pictures]
        for pixmap, data in zip(pixmaps, pictures, strict=True):
            pixmap.loadFromData(data)
        width, height = self.width() - 80, _LINE_HEIGHT * self.fontMetrics().height()
        scale = min((min(width / each.width(), height / each.height()) for each in pixmaps), default=1)
        sheet = QWidget()
        column = QVBoxLayout(sheet)
        column.setSpacing(2)
        for pixmap in pixmaps:
            ratio = self.devicePixelRatioF()
            scaled = pixmap.scaledToWidth(
                round(pixmap.width() * scale * ratio), Qt.TransformationMode.SmoothTransformation
            )
            scaled.setDevicePixelRatio(ratio)
            column.addWidget(QLabel(pixmap=scaled))
        column.addStretch()
        self._pictures.setWidget(sheet)
