"""What the panes beside the editor share: one list of rows about the current sentence."""

from typing import Generic, TypeVar

from PySide6.QtWidgets import QVBoxLayout, QWidget

from assistant.window.widgets.table import Column, Table

R = TypeVar("R")


class Pane(QWidget, Generic[R]):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.french = ""
        self.table: Table[R] = Table(name, [Column("", self.markup)])
        self.setAccessibleName(name)
        self.table.setMinimumHeight(self.fontMetrics().height())  # four panes must fit on a small screen
        self.setFocusProxy(self.table)
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.addWidget(self.table)
        self.table.chosen.connect(self.take)

    def follow(self, segment: int | None, french: str) -> None:
        raise NotImplementedError

    def markup(self, row: R) -> str:
        raise NotImplementedError

    def take(self, place: int) -> None:
        raise NotImplementedError
