"""Find and replace, in a bar below the sentences."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFrame, QGridLayout, QHBoxLayout, QLineEdit

from assistant.window.editor.commands import Commands
from assistant.window.editor.controller import EditorController
from assistant.window.services.drafting import Drafting
from assistant.window.widgets.labels import button, label
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import tr, trn
from assistant.workspace.editing import carets
from assistant.workspace.editing.effort import KEY
from assistant.workspace.editing.search import Search

BEFORE_COUNTING = 150  # milliseconds


class FindBar(QFrame):
    def __init__(self, controller: EditorController, commands: Commands, drafts: Drafting) -> None:
        super().__init__()
        self._controller, self._commands, self._grid = controller, commands, controller.grid
        self._session, self._drafts = controller.session, drafts
        self._replacing: tuple[Search, str] | None = None  # a Replace all that waits for drafts
        self._narrowed = False
        self.sought = _field(tr("Find"))
        self.replacement = _field(tr("Replace with"))
        self.side = QComboBox()
        self.side.addItems([tr("in the English"), tr("in the French")])
        self.side.setAccessibleName(tr("Where to look"))
        self.match_case, self.whole_words = QCheckBox(tr("Match case")), QCheckBox(tr("Whole words"))
        self.expression = QCheckBox(tr("Regular expression"))
        self.only_found = QCheckBox(tr("Show only these sentences"))
        self.count = label(role="hint")
        self.count.setMinimumWidth(1)
        self.replace_one, self.replace_every = (
            button(tr("Replace"), self.replace),
            button(tr("Replace all"), self.replace_all),
        )
        self._counting = QTimer(self, singleShot=True, interval=BEFORE_COUNTING)
        self._counting.timeout.connect(self._count)
        self._switches = self.match_case, self.whole_words, self.expression, self.only_found
        for changed in (self.sought.textChanged, self.side.currentIndexChanged, *(s.toggled for s in self._switches)):
            changed.connect(self._apply)
        drafts.progressed.connect(self._follow_drafting)
        self._lay_out()
        self.hide()

    @property
    def search(self) -> Search:
        options = self.match_case.isChecked(), self.whole_words.isChecked(), self.expression.isChecked()
        return Search(self.sought.text(), self.side.currentIndex() == 1, *options)

    def open(self, *, replacing: bool) -> None:
        in_french = self._grid.source.hasFocus() and not replacing
        if selected := (self._grid.source if in_french else self._grid.editor).selected_text:
            self.sought.setText(selected)
            self.expression.setChecked(False)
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
            self._count()
            self._grid.editor.setFocus()

    def find_next(self, forward: bool = True) -> None:
        search, grid = self.search, self._grid
        if not search.text:
            self.open(replacing=False)
            return
        view = grid.source if search.in_french else grid.editor
        hit = search.next(self._session.rows, self._session.index, view.span[1] if forward else view.span[0], forward)
        if hit is None:
            self._controller.said.emit(message(search.fault) or tr("Not found: {text}", text=search.text))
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
            if search.fault:
                self.count.setText(message(search.fault))
                return
            growth = carets.length(english) - carets.length(editor.content)
            self._controller.write(english, editor.selection[1] + growth)
            (focused or self.sought).setFocus()
        self.find_next()

    def replace_all(self) -> None:
        """The whole document is drafted first, or a later draft would go out with the old word."""
        if self.sought.text():
            self._replacing = self.search, self.replacement.text()
            self._drafts.draft_all()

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
        search, session = self._grid.search, self._session
        narrows = bool(search.text) and self.only_found.isChecked()
        if narrows or self._narrowed:
            self._narrowed = narrows
            segment, caret = session.current, self._grid.editor.caret
            session.show_matching(search if narrows else Search())
            self._controller.go(session.current, caret if session.current is segment else 0, focus=False)
        found = sum(len(search.spans(segment)) for segment in session.rows) if search.text else 0
        self.count.setText(message(search.fault) or (trn("{n} match", "{n} matches", found) if search.text else ""))
        if search.text and not search.in_french and not self._drafts.queue.backlog and self._drafts.queue.has_gaps():
            self._drafts.draft_all(afresh=False)

    def _follow_drafting(self, left: int) -> None:
        if left and (self._replacing or self._grid.search.text):
            self.count.setText(trn("Drafting: {n} sentence to go", "Drafting: {n} sentences to go", left))
        elif not left and self._replacing:
            (search, text), self._replacing = self._replacing, None
            self._replace_all(search, text)
        elif self._grid.search.text:
            self._counting.start()

    def _replace_all(self, search: Search, text: str) -> None:
        session, caret = self._session, self._grid.editor.caret
        self._counting.stop()
        if count := session.edits.replace_text(session.current, session.rows, search, text):
            self._drafts.queue.replaced.append(search)
            self._controller.record(KEY)
            self._controller.go(session.current, caret, focus=False)
            self._commands.settled.emit()
        self.count.setText(message(search.fault) or trn("{n} replacement", "{n} replacements", count))
        self._controller.said.emit(self.count.text())

    def _lay_out(self) -> None:
        self.setProperty("role", "bar")
        self.setMinimumWidth(1)  # or its switches would set the window's least width
        finding, replacing, switches = QHBoxLayout(), QHBoxLayout(), QHBoxLayout()
        steps = (
            button("↑", lambda: self.find_next(forward=False)),
            button("↓", self.find_next),
            button("✕", self.dismiss),
        )
        for step, name in zip(steps, (tr("Find previous"), tr("Find next"), tr("Close")), strict=True):
            step.setAccessibleName(name)
            step.setToolTip(name)
            step.setFixedWidth(2 * self.fontMetrics().height())
        for widget in (*steps[:2], self.side, self.count, steps[2]):
            finding.addWidget(widget, widget is self.count)
        replacing.addWidget(self.replace_one)
        replacing.addWidget(self.replace_every)
        replacing.addStretch()
        for switch in self._switches:
            switches.addWidget(switch)
        switches.addStretch()
        grid = QGridLayout(self)
        grid.setContentsMargins(14, 6, 8, 6)
        grid.addWidget(self.sought, 0, 0)
        grid.addWidget(self.replacement, 1, 0)
        grid.addLayout(finding, 0, 1)
        grid.addLayout(replacing, 1, 1)
        grid.addLayout(switches, 2, 0, 1, 2)
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(1, 2)


def _field(name: str) -> QLineEdit:
    field = QLineEdit()
    field.setPlaceholderText(name)
    field.setAccessibleName(name)
    field.setMinimumWidth(8 * field.fontMetrics().height())
    return field
