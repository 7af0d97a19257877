"""A sentence's private note and its query for the client; and, one step away, the papers' grades of its draft."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QGridLayout, QHBoxLayout, QPlainTextEdit, QWidget

from assistant.window.editor.controller import EditorController
from assistant.window.widgets import actions
from assistant.window.widgets.labels import label
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.segment import GRADES

_UNSET = -0.1  # a spin box shows its lowest value as a dash
_LINE_ENDS = str.maketrans("\u2028\u2029", "\n\n")


class RemarksPane(QWidget):
    """The grades show once the sentence has one, or one is asked for."""

    changed = Signal()
    left = Signal()

    def __init__(self, controller: EditorController) -> None:
        super().__init__()
        self._controller = controller
        self.note = self._box("private_note", tr("Private note"), tr("For you alone. It is never exported."))
        self.query = self._box("note", tr("Query for the client"), tr("It goes on the sheet of queries."))
        self.grade = QComboBox()
        self.grade.setAccessibleName(tr("Grade of the draft"))
        self.grade.addItem("—", None)
        for grade in GRADES:
            self.grade.addItem(tr(actions.COMMANDS[f"grade:{grade}"].title), grade)
        self.grade.activated.connect(lambda: self._set("grade", self.grade.currentData()))
        self.fluency, self.adequacy = self._scale("fluency", tr("Fluency")), self._scale("adequacy", tr("Adequacy"))
        self.grades = QWidget()
        self.setFocusProxy(self.note)
        self._lay_out()
        controller.entered.connect(self._show)

    def edit(self, name: str) -> None:
        """Put the cursor in "note", "query", "fluency" or "adequacy"."""
        widget = getattr(self, name)
        if isinstance(widget, QDoubleSpinBox):
            self.grades.show()
            widget.selectAll()
        else:
            widget.moveCursor(widget.textCursor().MoveOperation.End)
        widget.setFocus()

    def give(self, grade: str) -> None:
        """Giving the same grade again takes it away."""
        self._set("grade", None if grade == self._controller.segment.grade else grade)
        self._show()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):  # from a grade: a note takes it as a new line
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def _box(self, field: str, name: str, hint: str) -> QPlainTextEdit:
        box = QPlainTextEdit(placeholderText=hint, tabChangesFocus=True)
        box.setAccessibleName(name)
        box.setMinimumSize(1, 2 * box.fontMetrics().height())
        # Qt's plain text would lose the no-break spaces of a French query.
        box.textChanged.connect(lambda: self._set(field, box.document().toRawText().translate(_LINE_ENDS)))
        return box

    def _scale(self, field: str, name: str) -> QDoubleSpinBox:
        box = QDoubleSpinBox(minimum=_UNSET, maximum=1.0, singleStep=0.1, decimals=2)
        box.setAccessibleName(name)
        box.setSpecialValueText("—")
        box.valueChanged.connect(partial(self._set_scale, field))
        return box

    def _set_scale(self, field: str, value: float) -> None:
        self._set(field, value if value >= 0 else None)

    def _set(self, field: str, value: object) -> None:
        self._controller.session.document.change(self._controller.segment, **{field: value})
        self.changed.emit()

    def _show(self) -> None:
        segment = self._controller.segment
        for box, text in ((self.note, segment.private_note), (self.query, segment.note)):
            if text or not box.document().isEmpty():
                with QSignalBlocker(box):
                    box.setPlainText(text)
        self.grade.setCurrentIndex(GRADES.index(segment.grade) + 1 if segment.grade else 0)
        for scale, value in ((self.fluency, segment.fluency), (self.adequacy, segment.adequacy)):
            with QSignalBlocker(scale):
                scale.setValue(_UNSET if value is None else value)
        self.grades.setVisible((segment.grade, segment.fluency, segment.adequacy) != (None, None, None))

    def _lay_out(self) -> None:
        grades = QHBoxLayout(self.grades)
        grades.setContentsMargins(0, 0, 0, 0)
        for widget in (self.grade, self.fluency, self.adequacy):
            grades.addWidget(label(widget.accessibleName(), "hint"))
            grades.addWidget(widget)
            grades.addSpacing(12)
        grades.addStretch()
        self.grades.setMinimumWidth(1)  # or it would set the window's least width
        self.grades.hide()
        grid = QGridLayout(self)
        grid.setContentsMargins(12, 6, 12, 8)
        grid.setSpacing(4)
        grid.setHorizontalSpacing(12)
        for column, box in enumerate((self.note, self.query)):
            grid.addWidget(label(box.accessibleName(), "hint"), 0, column)
            grid.addWidget(box, 1, column)
            grid.setColumnStretch(column, 1)
        grid.addWidget(self.grades, 2, 0, 1, 2)
