"""What the aids' dialogs share: their frame, their line for messages, and the choosing of files."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QAccessibleEvent, QHideEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QInputDialog,
    QLineEdit,
    QMessageBox,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from assistant.window.widgets.labels import button, label
from assistant.window.widgets.messages import explanation
from assistant.window.widgets.sizing import resize_within_screen
from assistant.window.widgets.wording import tr
from engine import InputError


class Dialog(QDialog):
    """Its size is given in lines of text, so that it grows with the type."""

    def __init__(self, parent: QWidget, title: str, width: int, height: int) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.message = label(wrap=True)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.message.hide()
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(14, 14, 14, 12)
        self.column.setSpacing(8)
        line = self.fontMetrics().height()
        resize_within_screen(self, width * line, height * line)

    def add_row(self, *widgets: QWidget | None) -> None:
        """None is the gap that takes up the spare room."""
        row = QHBoxLayout()
        for widget in widgets:
            row.addStretch() if widget is None else row.addWidget(widget)
        self.column.addLayout(row)

    def add_footer(self, *widgets: QWidget | None) -> None:
        self.column.addWidget(self.message)
        self.add_row(*widgets, *([] if None in widgets else [None]), command(tr("Close"), self.reject))

    def present(self) -> None:
        self.show()
        self.raise_()
        self.activateWindow()

    def shut(self) -> None:
        """The window is closing."""
        self.reject()

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():  # closed, and not merely minimised
            self.show_message("")
        super().hideEvent(event)

    def show_message(self, text: str) -> None:
        self.message.setText(text)
        self.message.setVisible(bool(text))
        QAccessible.updateAccessibility(QAccessibleEvent(self.message, QAccessible.Event.Alert))

    def warn(self, text: str) -> None:
        self.show_message(f"⚠ {text}")

    def show_error(self, error: Exception) -> None:
        """Show a fault of the files. Any other error is a bug, and goes on to the window's log."""
        if not isinstance(error, InputError | OSError):
            raise error
        self.warn(explanation(error))

    @contextmanager
    def showing_errors(self) -> Iterator[None]:
        self.show_message("")
        try:
            yield
        except (InputError, OSError) as error:
            self.show_error(error)

    def confirm(self, question: str, action: str) -> bool:
        box = QMessageBox(
            QMessageBox.Icon.Warning, self.windowTitle(), question, QMessageBox.StandardButton.NoButton, self
        )
        box.setTextFormat(Qt.TextFormat.PlainText)
        yes = box.addButton(action, QMessageBox.ButtonRole.DestructiveRole)
        box.setDefaultButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
        box.exec()
        return box.clickedButton() is yes

    def ask_text(self, title: str, question: str, text: str) -> str | None:
        # The label would take a name that looks like a tag for markup.
        answer, accepted = QInputDialog.getText(self, title, f"<p>{escape(question)}</p>", text=text)
        return answer if accepted else None

    def files_to_open(self, title: str, kind: str, suffixes: Sequence[str]) -> list[Path]:
        return [Path(name) for name in QFileDialog.getOpenFileNames(self, title, "", _filters(kind, suffixes))[0]]

    def file_to_open(self, title: str, kind: str, suffixes: Sequence[str]) -> Path | None:
        name = QFileDialog.getOpenFileName(self, title, "", _filters(kind, suffixes))[0]
        return Path(name) if name else None

    def file_to_save(self, title: str, stem: str, kinds: dict[str, str], folder: Path = Path()) -> Path | None:
        """`kinds` maps suffixes to their names. The one chosen is added to a name that has none of them."""
        filters = {f"{kind} (*{suffix})": suffix for suffix, kind in kinds.items()}
        name, chosen = QFileDialog.getSaveFileName(
            self, title, str(folder / stem.replace("/", "-")), ";;".join(filters)
        )
        if not name or Path(name).suffix.lower() in kinds:
            return Path(name) if name else None
        path = Path(name + filters.get(chosen, next(iter(kinds))))
        question = tr("{name} already exists. Replace it?", name=path.name)
        return path if not path.exists() or self.confirm(question, tr("Replace")) else None


def command(text: str, pressed: Callable[[], object]) -> QPushButton:
    """A button that Enter in a field does not press."""
    widget = button(text, pressed)
    widget.setAutoDefault(False)
    return widget


def field(name: str, placeholder: str = "") -> QLineEdit:
    widget = QLineEdit()
    widget.setAccessibleName(name)
    widget.setPlaceholderText(placeholder)
    return widget


def choice(name: str, options: Sequence[tuple[str, object]] = ()) -> QComboBox:
    widget = QComboBox()
    widget.setAccessibleName(name)
    widget.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
    offer(widget, options)
    return widget


def offer(widget: QComboBox, options: Sequence[tuple[str, object]], chosen: object = None) -> None:
    widget.clear()
    for text, value in options:
        widget.addItem(text, value)
    widget.setCurrentIndex(max(0, widget.findData(chosen)))


def _filters(kind: str, suffixes: Sequence[str]) -> str:
    return f"{kind} ({' '.join(f'*{suffix}' for suffix in suffixes)});;{tr('All files')} (*)"
