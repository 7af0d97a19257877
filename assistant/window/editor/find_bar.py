"""Find and replace, in a bar below the sentences."""

from collections import deque
from collections.abc import Callable
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFrame, QGridLayout, QHBoxLayout, QLineEdit, QPushButton

from assistant.window.editor.commands import Commands
from assistant.window.editor.controller import EditorController
from assistant.window.editor.job_search import JobHit, next_elsewhere
from assistant.window.editor.replace_all import ReplaceAll
from assistant.window.services.drafting import Drafting
from assistant.window.services.open_work import OpenWork
from assistant.window.widgets.labels import IconLabel, button, label
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import tr, trn
from assistant.workspace.editing import carets
from assistant.workspace.editing.search import Search
from assistant.workspace.editing.segment import Segment
from assistant.workspace.jobs.job import Job
from engine import Span

BEFORE_COUNTING = 150  # milliseconds


class FindBar(QFrame):
    place_chosen = Signal(int, object)

    def __init__(
        self, controller: EditorController, commands: Commands, drafts: Drafting, replacer: ReplaceAll, work: OpenWork
    ) -> None:
        super().__init__()
        self._controller, self._commands, self._grid = controller, commands, controller.grid
        self._session, self._drafts, self._work = controller.session, drafts, work
        self._backlog: deque[Segment] = deque()  # the sentences that are being drafted only to be searched
        self._found = ""
        self._narrowed = False
        self.sought = _field(tr("Find"))
        self.replacement = _field(tr("Replace with"))
        self.side = QComboBox()
        self.side.addItems([tr("in the English"), tr("in the French")])
        self.side.setAccessibleName(tr("Where to look"))
        self.match_case, self.whole_words = QCheckBox(tr("Match case")), QCheckBox(tr("Whole words"))
        self.expression = QCheckBox(tr("Regular expression"))
        self.only_found = QCheckBox(tr("Show only these sentences"))
        self.every_file = QCheckBox(tr("In every file of the job"))
        self.every_file.setChecked(True)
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
        self._replacer = replacer
        self._replacer.finished.connect(self._report)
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
        self.every_file.setVisible(bool(self._work.job and not self._work.job.is_lone_file))
        self.show()
        self.sought.setFocus()
        self.sought.selectAll()
        self._apply()

    def resume(self, hit: JobHit) -> None:
        """Go on with a search that began in another file. The cursor is already in the hit's sentence."""
        self.open(replacing=hit.replacement is not None)
        search = hit.search
        self.sought.setText(search.text)
        self.replacement.setText(hit.replacement or "")
        self.side.setCurrentIndex(search.in_french)
        for switch, on in zip(
            self._switches, (search.match_case, search.whole_words, search.is_expression), strict=False
        ):
            switch.setChecked(on)
        self._select(hit.span)

    def dismiss(self) -> None:
        if self.isVisible():
            self.hide()
            self._backlog.clear()
            self._apply()
            self._count()
            self._grid.editor.setFocus()

    def find_next(self, forward: bool = True) -> None:
        search, session = self.search, self._session
        if not search.text:
            self.open(replacing=False)
            return
        start, end = (self._grid.source if search.in_french else self._grid.editor).span
        offset = end if forward else start
        hit = search.next(session.rows, session.index, offset, forward)
        is_ahead = hit and ((hit[0].position or 0, hit[1][0]) >= (session.current.position or 0, offset)) == forward
        if not is_ahead and (job := self._job()) and (elsewhere := next_elsewhere(job, search, forward)):
            replacement = self.replacement.text() if self.replacement.isVisible() else None
            self.place_chosen.emit(elsewhere[0], JobHit(*elsewhere, search, replacement))
        elif hit is None:
            self._controller.notified.emit(message(search.fault) or tr("Not found: {text}", text=search.text))
        else:
            if hit[0] is not session.current:
                self._controller.go(hit[0], focus=False)
            self._select(hit[1])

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
        if self.sought.text():
            self._found = ""
            (self._replacer.in_job if self._job() else self._replacer.in_rows)(self.search, self.replacement.text())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif self.replacement.hasFocus():
            self.replace()
        else:
            self.find_next(forward=not event.modifiers() & Qt.KeyboardModifier.ShiftModifier)

    def _job(self) -> Job | None:
        """If the search covers it. A filter keeps the search to the rows that show."""
        job, unfiltered = self._work.job, len(self._session.rows) == len(self._session.document.segments)
        return job if job and not job.is_lone_file and self.every_file.isChecked() and unfiltered else None

    def _select(self, span: Span) -> None:
        if self._controller.is_grey and not self.search.in_french:
            self._controller.show_draft_as_text()
        (self._grid.source if self.search.in_french else self._grid.editor).select(span)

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
        self._found = message(search.fault) or (trn("{n} match", "{n} matches", found) if search.text else "")
        self.count.setText(self._found)
        queue = self._drafts.queue
        if search.text and not search.in_french and not queue.backlog and queue.has_gaps():
            self._drafts.draft_all(afresh=False)
            self._backlog = queue.backlog

    def _follow_drafting(self, left: int) -> None:
        if left and (self._replacer.waiting or self._grid.search.text):
            progress = trn("Drafting: {n} sentence to go", "Drafting: {n} sentences to go", left)
            self.count.setText(" · ".join(filter(None, (self._found, progress))))
        elif self._grid.search.text:
            self._counting.start()

    def _report(self, search: Search, count: int) -> None:
        self._counting.stop()
        self._commands.settled.emit()
        self.count.setText(message(search.fault) or trn("{n} replacement", "{n} replacements", count))
        self._controller.notified.emit(self.count.text())

    def _lay_out(self) -> None:
        self.setProperty("role", "bar")
        self.setMinimumWidth(1)  # or its switches would set the window's least width
        finding, replacing, switches = QHBoxLayout(), QHBoxLayout(), QHBoxLayout()
        steps = (
            _icon_button("chevron-up", tr("Find previous"), lambda: self.find_next(forward=False)),
            _icon_button("chevron-down", tr("Find next"), self.find_next),
            _icon_button("x", tr("Close"), self.dismiss),
        )
        for widget in (*steps[:2], self.side, self.count, steps[2]):
            finding.addWidget(widget, widget is self.count)
        replacing.addWidget(self.replace_one)
        replacing.addWidget(self.replace_every)
        replacing.addStretch()
        for switch in (*self._switches, self.every_file):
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
        for widgets in pairwise((self.sought, self.replacement, self.replace_one, self.replace_every, *steps[:2])):
            self.setTabOrder(*widgets)


def _icon_button(icon: str, name: str, pressed: Callable[[], object]) -> QPushButton:
    widget = button("", pressed)
    widget.setFlat(True)
    widget.setAccessibleName(name)
    widget.setToolTip(name)
    widget.setFixedWidth(2 * widget.fontMetrics().height())
    face = QHBoxLayout(widget)
    face.setContentsMargins(0, 0, 0, 0)
    face.addWidget(IconLabel(icon), alignment=Qt.AlignmentFlag.AlignCenter)
    return widget


def _field(name: str) -> QLineEdit:
    field = QLineEdit()
    field.setPlaceholderText(name)
    field.setAccessibleName(name)
    field.setMinimumWidth(8 * field.fontMetrics().height())
    return field
