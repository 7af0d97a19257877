"""Find and replace, in a bar above the sentences."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFrame, QGridLayout, QHBoxLayout, QLineEdit

from assistant.window.editor.commands import Commands
from assistant.window.editor.controller import EditorController
from assistant.window.widgets.labels import button, label
from assistant.window.widgets.wording import tr, trn
from assistant.workspace.editing import carets
from assistant.workspace.editing.effort import KEY
from assistant.workspace.editing.search import Search
from assistant.workspace.editing.segment import State

BEFORE_COUNTING = 150  # milliseconds


class FindBar(QFrame):
    def __init__(self, controller: EditorController, commands: Commands) -> None:
        super().__init__()
        self._controller, self._commands, self._grid = controller, commands, controller.grid
        self._session = controller.session
        self.sought = _field(tr("Find"))
        self.replacement = _field(tr("Replace with"))
        self.side = QComboBox()
        self.side.addItems([tr("in the English"), tr("in the French")])
        self.side.setAccessibleName(tr("Where to look"))
        self.match_case, self.whole_words = QCheckBox(tr("Match case")), QCheckBox(tr("Whole words"))
        self.count = label(role="hint")
        self.replace_one, self.replace_every = (
            button(tr("Replace"), self.replace),
            button(tr("Replace all"), self.replace_all),
        )
        self._counting = QTimer(self, singleShot=True, interval=BEFORE_COUNTING)
        self._counting.timeout.connect(self._count)
        for changed in (
            self.sought.textChanged,
            self.side.currentIndexChanged,
            self.match_case.toggled,
            self.whole_words.toggled,
        ):
            changed.connect(self._apply)
        self._lay_out()
        self.hide()

    @property
    def search(self) -> Search:
        in_french = self.side.currentIndex() == 1
        return Search(self.sought.text(), in_french, self.match_case.isChecked(), self.whole_words.isChecked())

    def open(self, *, replacing: bool) -> None:
        in_french = self._grid.source.hasFocus() and not replacing
        if selected := (self._grid.source if in_french else self._grid.editor).selected_text:
            self.sought.setText(selected)
        if selected or replacing:
            self.side.setCurrentIndex(in_french)
        for widget in (self.replacement, self.replace_one, self.replace_every):
            widget.setVisible(replacing)
        self.show()
        self.sought.setFocus()
        self.sought.selectAll()
        self._apply()

    def dismiss(self) -> None:
        if self.isVisible():
            self.hide()
            self._apply()
            self._grid.editor.setFocus()

    def find_next(self, forward: bool = True) -> None:
        search, grid = self.search, self._grid
        if not search.text:
            self.open(replacing=False)
            return
        view = grid.source if search.in_french else grid.editor
        hit = search.next(self._session.rows, self._session.index, view.span[1] if forward else view.span[0], forward)
        if hit is None:
            self._controller.said.emit(tr("Not found: {text}", text=search.text))
            return
        if hit[0] is not self._session.current:
            self._controller.go(hit[0], focus=False)
        if self._controller.is_grey and not search.in_french:
            self._controller.show_draft_as_text()
        view.select(hit[1])

    def replace(self) -> None:
        """The hit that is selected, if one is; then on to the next."""
        search, editor = self.search, self._grid.editor
        if not search.in_french and editor.span in search.spans(self._session.current):
            focused = self.focusWidget()
            english = search.replaced(editor.content, [editor.span], self.replacement.text())
            growth = carets.length(english) - carets.length(editor.content)
            self._controller.write(english, editor.selection[1] + growth)
            focused.setFocus()
        self.find_next()

    def replace_all(self) -> None:
        search = self.search
        open_to_change = (segment for segment in self._session.rows if segment.state is not State.LOCKED)
        hits = {segment: spans for segment in open_to_change if (spans := search.spans(segment))}
        if hits:
            text = self.replacement.text()
            changes = {segment: search.replaced(segment.english, spans, text) for segment, spans in hits.items()}
            self._session.edits.replace_all(self._session.current, changes)
            self._controller.record(KEY)
            self._controller.go(self._session.current, focus=False)
            self._commands.settled.emit()
        self.count.setText(trn("{n} replacement", "{n} replacements", sum(map(len, hits.values()))))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif self.replacement.hasFocus():
            self.replace()
        else:
            self.find_next(forward=not event.modifiers() & Qt.KeyboardModifier.ShiftModifier)

    def _apply(self) -> None:
        self._grid.search = self.search if self.isVisible() else Search()
        for widget in (self.replacement, self.replace_one, self.replace_every):
            widget.setEnabled(not self.search.in_french)
        self._grid.refresh()
        self._controller.relinked.emit()
        self._counting.start()

    def _count(self) -> None:
        search = self._grid.search
        found = sum(len(search.spans(segment)) for segment in self._session.rows) if search.text else 0
        self.count.setText(trn("{n} match", "{n} matches", found) if search.text else "")

    def _lay_out(self) -> None:
        self.setProperty("role", "bar")
        finding, replacing = QHBoxLayout(), QHBoxLayout()
        steps = (
            button("↑", lambda: self.find_next(forward=False)),
            button("↓", self.find_next),
            button("✕", self.dismiss),
        )
        for step, name in zip(steps, (tr("Find previous"), tr("Find next"), tr("Close")), strict=True):
            step.setAccessibleName(name)
            step.setToolTip(name)
            step.setFixedWidth(2 * self.fontMetrics().height())
        for widget in (*steps[:2], self.side, self.match_case, self.whole_words, self.count, steps[2]):
            finding.addWidget(widget, widget is self.count)
        replacing.addWidget(self.replace_one)
        replacing.addWidget(self.replace_every)
        replacing.addStretch()
        grid = QGridLayout(self)
        grid.setContentsMargins(14, 6, 8, 6)
        grid.addWidget(self.sought, 0, 0)
        grid.addWidget(self.replacement, 1, 0)
        grid.addLayout(finding, 0, 1)
        grid.addLayout(replacing, 1, 1)
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(1, 2)


def _field(name: str) -> QLineEdit:
    field = QLineEdit()
    field.setPlaceholderText(name)
    field.setAccessibleName(name)
    field.setMinimumWidth(8 * field.fontMetrics().height())
    return field
