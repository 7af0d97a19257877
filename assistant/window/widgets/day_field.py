"""A date that may be left unset."""

from datetime import date
from typing import cast

from PySide6.QtCore import QDate, Signal
from PySide6.QtWidgets import QCheckBox, QDateEdit, QHBoxLayout, QWidget


class DayField(QWidget):
    edited = Signal()

    def __init__(self, title: str) -> None:
        super().__init__()
        self.is_set, self.date = QCheckBox(title), QDateEdit()
        self.date.setCalendarPopup(True)
        self.date.setDisplayFormat("d MMM yyyy")
        self.date.setAccessibleName(title)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.is_set)
        row.addWidget(self.date)
        self.is_set.toggled.connect(self.date.setEnabled)
        self.is_set.toggled.connect(self.edited)
        self.date.dateChanged.connect(self.edited)
        self.show_day(None)

    @property
    def day(self) -> date | None:
        return cast(date, self.date.date().toPython()) if self.is_set.isChecked() else None

    def show_day(self, day: date | None) -> None:
        self.blockSignals(True)
        self.date.setDate(QDate(day.year, day.month, day.day) if day else QDate.currentDate().addDays(1))
        self.is_set.setChecked(day is not None)
        self.date.setEnabled(day is not None)
        self.blockSignals(False)
