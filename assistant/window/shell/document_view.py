"""An open document on the screen: the sentences, the links below them and the aids beside them."""

from functools import partial

from PySide6.QtCore import QByteArray, QObject, Qt, QTimer
from PySide6.QtGui import QFont, QKeyEvent
from PySide6.QtWidgets import QApplication, QInputDialog, QSplitter, QTabWidget, QVBoxLayout, QWidget

from assistant.documents import Tagged
from assistant.window.dialogs import prompts
from assistant.window.editor.candidate_picker import CandidatePicker
from assistant.window.editor.commands import Commands
from assistant.window.editor.completion import CompletionController
from assistant.window.editor.controller import EditorController
from assistant.window.editor.find_bar import FindBar
from assistant.window.editor.highlighting import Highlighting
from assistant.window.editor.job_search import JobHit
from assistant.window.editor.remarks import RemarksPane
from assistant.window.editor.replace_all import ReplaceAll, WhenDrafted
from assistant.window.editor.row_remark import remark
from assistant.window.editor.segment_grid import SegmentGrid
from assistant.window.editor.signs import describe
from assistant.window.panes.candidates import CandidatesPane
from assistant.window.panes.link_drawing import LinkDrawing
from assistant.window.panes.reference_panes import ReferencePanes
from assistant.window.services.drafting import Drafting
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.preferences import Preferences
from assistant.window.services.references import References
from assistant.window.services.worker import close_owner
from assistant.window.shell.dialogs import Dialogs
from assistant.window.widgets import actions
from assistant.window.widgets.labels import label
from assistant.window.widgets.wording import number, tr
from assistant.workspace.checks import Problem
from assistant.workspace.editing.draft_queue import DraftQueue
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.session import EditingSession
from assistant.workspace.jobs.rewriting import Rewrite

AHEAD = 5  # sentences drafted beyond those in view
TRAVELLING = 120  # milliseconds between moves, under which the sentences are only being passed
SIDE_WIDTH = 340


class DocumentView(QSplitter):
    def __init__(
        self,
        document: OpenedDocument,
        engine: EngineThread,
        work: OpenWork,
        references: References,
        panes: ReferencePanes,
        dialogs: Dialogs,
        when_drafted: WhenDrafted,
        rewrite: Rewrite,
    ) -> None:
        super().__init__()
        self.document, self._engine, self._references = document, engine, references
        self._panes, self._dialogs = panes, dialogs
        self._travelling = QTimer(self, singleShot=True, interval=TRAVELLING)
        self.session = EditingSession(document)
        self.grid, self.drawing, self.candidates = SegmentGrid(self.session), LinkDrawing(), CandidatesPane()
        self.drafts = Drafting(DraftQueue(document, references.memories), engine, self)
        self.controller = controller = EditorController(self.session, self.grid, engine, self.drafts)
        self.commands, self.completion = Commands(controller), CompletionController(controller, engine)
        self.picker = CandidatePicker(controller, self.candidates, references.memories)
        self.highlighting = Highlighting(controller, self.drawing, self.picker, references.checker)
        replacer = ReplaceAll(controller, self.drafts, work, when_drafted, rewrite)
        self.find_bar = FindBar(controller, self.commands, self.drafts, replacer, work)
        self.remarks = RemarksPane(controller)
        self.below = QTabWidget()
        self._splitters = self._lay_out()
        self._connect()
        self._outer_connections = [
            engine.nmt_changed.connect(self.drafts.renew),
            panes.checks.problems_changed.connect(self.highlighting.show_problems),
            references.terms_changed.connect(self.highlighting.find_terms),
            panes.memory.match_taken.connect(lambda english: controller.write_words(Tagged(english), 0)),
            panes.glossary.text_chosen.connect(self.commands.insert),
            dialogs.text_chosen.connect(self.commands.insert),
            panes.checks.replacement_chosen.connect(controller.reword),
            panes.checks.place_chosen.connect(self.show_place),
        ]

    def handlers(self) -> actions.Handlers:
        commands, find_bar = self.commands, self.find_bar
        return {
            "undo": commands.undo,
            "redo": commands.redo,
            "copy_source": lambda: self.controller.write(self.session.current.source),
            "place_tag": commands.place_tag,
            "project_tags": commands.place_all_tags,
            "find": lambda: find_bar.open(replacing=False),
            "replace": lambda: find_bar.open(replacing=True),
            "find_next": find_bar.find_next,
            "find_previous": lambda: find_bar.find_next(forward=False),
            "confirm": commands.confirm,
            "confirm_exception": lambda: commands.confirm(exception=True),
            "reopen": commands.reopen,
            "redraft_rest": self.completion.redraft_rest,
            "redraft": self.completion.redraft,
            "alternatives": self.picker.list_drafts,
            "split": commands.split,
            "join": commands.join,
            "grade": self.remarks.give,
            **{field: partial(self.edit_remark, field) for field in ("note", "fluency", "adequacy")},
            "next_unconfirmed": commands.next_unconfirmed,
            "next": lambda: commands.step(+1),
            "previous": lambda: commands.step(-1),
            "first": lambda: commands.step(-len(self.session.rows)),
            "last": lambda: commands.step(+len(self.session.rows)),
            "go_to": self._go_to_number,
            "switch_side": self.switch_side,
            "next_pane": self.next_pane,
            "unaided": self._choose_unaided_sample,
            "concordance": lambda: self._dialogs.concordance.open_on(self.highlighting.pointed[0]),
            "dictionary": lambda: self._dialogs.dictionary.open_on(*self.highlighting.pointed),
            "add_term": lambda: self._dialogs.term.open_on_words(*self.highlighting.words),
        }

    def release(self) -> None:
        """Before it is deleted: no answer may reach it, and the aids' panes outlive it."""
        close_owner(self)
        self.drafts.stop()
        self.completion.stop()
        self.highlighting.lag.stop()
        self.controller.release()
        self.grid.release()
        for connection in self._outer_connections:
            QObject.disconnect(connection)
        for pane in self._panes:
            pane.setParent(self.window())

    def layout_record(self) -> dict[str, str]:
        return {name: bytes(splitter.saveState().data()).hex() for name, splitter in self._splitters.items()}

    def restore_layout(self, record: dict[str, str]) -> None:
        side = min(SIDE_WIDTH, self.screen().availableSize().width() // 3)
        usual = {"columns": (3 * side, side), "rows": (520, 150), "aids": (255, 175, 90, 140)}
        for name, splitter in self._splitters.items():
            if not splitter.restoreState(QByteArray.fromHex(str(record.get(name, "")).encode())):
                splitter.setSizes(usual[name])

    def restyle(self, preferences: Preferences) -> None:
        self.controller.type_over, points = preferences.type_over, preferences.type_size
        font = QFont(QApplication.font())
        font.setPointSize(points)
        self.grid.setFont(font)
        self.drawing.setFont(font)
        self.grid.restyle()
        font.setPointSizeF((points + QApplication.font().pointSizeF()) / 2)
        for pane in (self.candidates.list, self.grid.remark):
            pane.setFont(font)
        self.redisplay()

    def redisplay(self) -> None:
        self.controller.go(self.session.current, self.grid.editor.caret, focus=False)

    def switch_side(self) -> None:
        """To the words that are linked to those at the cursor."""
        focus, grid = self.highlighting.focus, self.grid
        view, linked = (grid.editor, focus.english) if grid.source.hasFocus() else (grid.source, focus.french)
        view.setFocus()
        if linked and linked[0][1] <= len(view.content.text):
            view.select((linked[0][0], linked[0][0]))
        view.moved.emit()

    def next_pane(self) -> None:
        below = self.drawing if self.below.currentWidget() is self.drawing else self.remarks.note
        candidates = [self.candidates] if self.candidates.choices else []
        panes = [self.grid.editor, *candidates, *self._panes, below]
        now = next((index for index, pane in enumerate(panes) if pane.hasFocus()), -1)
        panes[(now + 1) % len(panes)].setFocus(Qt.FocusReason.TabFocusReason)

    def edit_remark(self, field: str) -> None:
        self.below.setCurrentWidget(self.remarks)
        widget = getattr(self.remarks, field)
        widget.setFocus()
        if field != "note":
            widget.selectAll()

    def back_to_english(self) -> None:
        self.find_bar.dismiss()
        self.below.setCurrentWidget(self.drawing)
        self.grid.editor.setFocus()

    def take_numbered(self, digit: int) -> None:
        if self._panes.memory.hasFocus() or not self.candidates.choices:
            self._panes.memory.take(digit - 1)
        else:
            self.picker.take(digit - 1)

    def _go_to_number(self) -> None:
        segments, now = self.document.segments, self.document.index(self.session.current) + 1
        chosen, accepted = QInputDialog.getInt(self, tr("Go"), tr("Sentence number"), now, 1, len(segments))
        if accepted:
            self.controller.go(segments[chosen - 1])

    def _choose_unaided_sample(self) -> None:
        if (share := prompts.ask_unaided_share(self, self.document.unaided_share)) is not None:
            self.session.edits.set_unaided_share(share, seen=[row.segment for row in self.grid.rows])
            self.redisplay()

    def show_place(self, segment_id: int, problem: Problem | JobHit | None) -> None:
        for segment in self.document.segments:
            if segment.id == segment_id:
                self.controller.go(segment)
                if isinstance(problem, JobHit):
                    self.find_bar.resume(problem)
                elif problem and problem.english:
                    self.grid.editor.select(problem.english)
                elif problem and problem.french:
                    self.grid.source.select(problem.french)

    def _lay_out(self) -> dict[str, QSplitter]:
        self.below.addTab(self.drawing, tr("Links"))
        self.below.addTab(self.remarks, tr("Note and grades"))
        self.below.setAccessibleName(tr("Links, note and grades"))
        self.below.setMinimumWidth(1)  # or the row of grades would set the window's least width
        rows, side = QSplitter(Qt.Orientation.Vertical), QSplitter(Qt.Orientation.Vertical)
        rows.addWidget(_column(self.grid, self.find_bar, stretching=0))  # below, so that the rows do not move
        rows.addWidget(self.below)
        side.addWidget(self.candidates)
        for title, pane in zip((tr("Memory"), tr("Glossary"), tr("Checks")), self._panes, strict=True):
            side.addWidget(_column(label(title, "pane"), pane))
            pane.show()
        self.addWidget(rows)
        self.addWidget(side)
        for splitter in (self, rows):
            splitter.setStretchFactor(0, 1)
            splitter.setCollapsible(0, False)
        for splitter in (self, rows, side):
            splitter.setHandleWidth(1)
        return {"columns": self, "rows": rows, "aids": side}

    def _connect(self) -> None:
        self.controller.entered.connect(self._enter)
        self.highlighting.check_wanted.connect(self._panes.checks.check)
        self.candidates.chosen.connect(self.picker.take)
        self.grid.scrolled.connect(self._want_drafts)
        self.grid.source.typed_at.connect(self._type_in_english)
        for signal in (self.controller.entered, self.controller.cautioned, self.remarks.changed, self.drafts.drafted):
            signal.connect(self._show_remark)
        self.remarks.changed.connect(self.grid.refresh)
        self.remarks.left.connect(self.back_to_english)

    def _enter(self) -> None:
        segment = self.session.current
        self._panes.show_segment(None if segment.aids_hidden else segment.id, segment.source.text)
        if self._travelling.isActive():
            for worker in (self._engine, self._references.searcher):
                worker.hold(TRAVELLING)
        self._travelling.start()

    def _want_drafts(self) -> None:
        index = self.session.index
        self.drafts.want([*self.session.rows[index : index + 1 + AHEAD], *(row.segment for row in self.grid.rows)])

    def _type_in_english(self, event: QKeyEvent) -> None:
        if self.controller.editable:
            self.switch_side()
            self.grid.editor.keyPressEvent(event)

    def _show_remark(self) -> None:
        segment, drafts = self.session.current, self.drafts
        offer, failed = drafts.queue.offers.get(segment), segment in drafts.failed
        self.grid.show_remark(remark(segment, offer.english if offer else None, self.controller.caution, failed))
        where = tr(
            "Sentence {n} of {total}",
            n=number(self.document.index(segment) + 1),
            total=number(len(self.document.segments)),
        )
        self.grid.editor.setAccessibleDescription(f"{where}. {describe(segment)}. {segment.source.reading}")


def _column(*widgets: QWidget, stretching: int = 1) -> QWidget:
    column = QWidget()
    layout = QVBoxLayout(column)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    for place, widget in enumerate(widgets):
        layout.addWidget(widget, place == stretching)
    return column
