"""The translator's note on a sentence, and the grades of its draft: the 1990 paper's, and the 1994 paper's two."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QFormLayout, QHBoxLayout, QLineEdit, QWidget

from assistant.window.editor.controller import EditorController
from assistant.window.widgets import actions
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.segment import GRADES

_UNSET = -0.1  # a spin box shows its lowest value as a dash


class RemarksPane(QWidget):
    changed = Signal()
    left = Signal()

    def __init__(self, controller: EditorController) -> None:
        super().__init__()
        self._controller = controller
        self.note = QLineEdit()
        self.note.setPlaceholderText(tr("A doubt, a question for the client… Notes are never exported."))
        self.grade = QComboBox()
        self.grade.addItem("—", None)
        for grade in GRADES:
            self.grade.addItem(tr(actions.COMMANDS[f"grade:{grade}"].title), grade)
        self.fluency, self.adequacy = self._scale("fluency"), self._scale("adequacy")
        self.note.textEdited.connect(partial(self._set, "note"))
        self.grade.activated.connect(lambda: self._set("grade", self.grade.currentData()))
        self._lay_out()
        controller.entered.connect(self._show)

    def give(self, grade: str) -> None:
        """Giving the same grade again takes it away."""
        self._set("grade", None if grade == self._controller.segment.grade else grade)
        self._show()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def _scale(self, field: str) -> QDoubleSpinBox:
        box = QDoubleSpinBox(minimum=_UNSET, maximum=1.0, singleStep=0.1, decimals=2)
        box.setSpecialValueText("—")
        box.valueChanged.connect(lambda value: self._set(field, value if value >= 0 else None))
        return box

    def _set(self, field: str, value: object) -> None:
        self._controller.session.document.change(self._controller.segment, **{field: value})
        self.changed.emit()

    def _show(self) -> None:
        segment = self._controller.segment
        self.note.setText(segment.note)
        self.grade.setCurrentIndex(GRADES.index(segment.grade) + 1 if segment.grade else 0)
        for box, value in ((self.fluency, segment.fluency), (self.adequacy, segment.adequacy)):
            with QSignalBlocker(box):
                box.setValue(_UNSET if value is None else value)

    def _lay_out(self) -> None:
        grades = QHBoxLayout()
        grades.addWidget(self.grade)
        for name, box in ((tr("Fluency"), self.fluency), (tr("Adequacy"), self.adequacy)):
            pair = QFormLayout()
            pair.addRow(name, box)
            box.setAccessibleName(name)
            grades.addSpacing(16)
            grades.addLayout(pair)
        grades.addStretch()
        form = QFormLayout(self)
        form.setContentsMargins(14, 10, 14, 6)
        form.addRow(tr("Note"), self.note)
        form.addRow(tr("Grade of the draft"), grades)
        self.note.setAccessibleName(tr("Note"))
        self.grade.setAccessibleName(tr("Grade of the draft"))
