"""An error in any overridden Qt method is reported, and the program goes on."""

from typing import Any

import pytest
from PySide6.QtCore import QAbstractListModel, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QListView, QStyledItemDelegate
from shiboken6 import delete

from assistant.window.panes.candidates import Choice
from assistant.window.widgets.guard import guard_overrides
from assistant.window.widgets.table import Column, Table


def faulty_list(failing):
    """As a dialog that is imported late would define it."""

    def check(name):
        if name == failing:
            raise LookupError(name)

    class Model(QAbstractListModel):
        __module__ = "assistant.window.dialogs.late"

        def rowCount(self, parent=None) -> int:
            return check("rowCount") or 2

        def data(self, index, role=0) -> Any:
            return check("data")

        def flags(self, index) -> Qt.ItemFlag:
            return check("flags") or super().flags(index)

    class Delegate(QStyledItemDelegate):
        __module__ = Model.__module__

        def sizeHint(self, option, index) -> QSize:
            return check("sizeHint") or QSize(9, 9)

        def paint(self, painter, option, index) -> None:
            check("paint")
            super().paint(painter, option, index)

    class View(QListView):
        __module__ = Model.__module__

        def paintEvent(self, event) -> None:
            super().paintEvent(event)
            painter = QPainter(self.viewport())
            check("paintEvent")
            painter.end()

    view = View()
    view.setModel(Model(view))
    view.setItemDelegate(Delegate(view))
    return view


@pytest.mark.parametrize("failing", ["rowCount", "data", "flags", "sizeHint", "paint", "paintEvent"])
def test_the_error_is_reported_later_and_qt_goes_on(qtbot, failing):
    guard_overrides()
    with qtbot.captureExceptions() as raised:
        view = faulty_list(failing)
        view.setCurrentIndex(view.model().index(0))
        assert not view.grab().isNull()
        assert raised == []
        delete(view)
        qtbot.wait(1)
    assert {error.args for _, error, _ in raised} == {(failing,)}


def test_the_classes_that_were_imported_before_are_guarded_too(qtbot):
    guard_overrides()
    table = Table("", [Column("", lambda row: row.missing)])
    with qtbot.captureExceptions() as raised:
        table.show_rows([1])
        table.grab()
        delete(table)
        qtbot.wait(1)
    assert {kind for kind, _, _ in raised} == {AttributeError}


def test_rows_that_have_gone_are_empty(start):
    table = Table("", [Column("", str)])
    table.show_rows([1, 2])
    gone = table.model().index(1, 0)
    table.show_rows([])
    assert gone.data() is None
    pane = start().view.candidates
    pane.show_choices("", [Choice("one"), Choice("two")])
    pane.choices = []
    assert not pane.list.grab().isNull()
