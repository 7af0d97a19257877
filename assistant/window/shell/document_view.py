"""An open document on the screen: its parts, and how they are connected. `Arrangement` places them."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QFont, QKeyEvent
from PySide6.QtWidgets import QApplication, QInputDialog, QVBoxLayout, QWidget

from assistant.documents import Style
from assistant.window.dialogs import prompts
from assistant.window.editor.candidate_picker import CandidatePicker
from assistant.window.editor.commands import Commands
from assistant.window.editor.completion import CompletionController
from assistant.window.editor.context_menu import ContextMenu
from assistant.window.editor.controller import EditorController
from assistant.window.editor.find_bar import FindBar
from assistant.window.editor.formatting import Formatting
from assistant.window.editor.grid_pointer import GridPointer
from assistant.window.editor.highlighting import Highlighting
from assistant.window.editor.job_search import JobHit
from assistant.window.editor.preview import Preview
from assistant.window.editor.problem_commands import ProblemCommands
from assistant.window.editor.problem_sweep import ProblemSweep
from assistant.window.editor.remarks import RemarksPane
from assistant.window.editor.replace_all import ReplaceAll, WhenDrafted
from assistant.window.editor.row_commands import RowCommands
from assistant.window.editor.row_marks import RowMarks
from assistant.window.editor.row_remark import RowRemark
from assistant.window.editor.segment_grid import SegmentGrid
from assistant.window.panes.candidates import CandidatesPane
from assistant.window.panes.link_drawing import LinkDrawing
from assistant.window.panes.reference_panes import ReferencePanes
from assistant.window.services.drafting import Drafting
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.preferences import Preferences
from assistant.window.services.references import References
from assistant.window.services.worker import close_owner
from assistant.window.shell.arrangement import Arrangement
from assistant.window.shell.dialogs import Dialogs
from assistant.window.widgets import actions
from assistant.window.widgets.wording import tr
from assistant.workspace.checks import Problem
from assistant.workspace.drafting.queue import DraftQueue
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.scans import Scan
from assistant.workspace.editing.session import EditingSession
from assistant.workspace.jobs.rewriting import Rewrite

if TYPE_CHECKING:
    from assistant.window.editor.pages_window import PagesWindow

AHEAD = 5  # sentences drafted beyond those in view
TRAVELLING = 120  # milliseconds between moves, under which the sentences are only being passed


class DocumentView(QWidget):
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
        self.pointer = GridPointer(self.grid, self.session)
        self.commands, self.completion = Commands(controller, self.pointer), CompletionController(controller, engine)
        self.picker = CandidatePicker(controller, self.candidates, references.memories)
        self.highlighting = Highlighting(controller, self.drawing, self.picker, references.checker)
        replacer = ReplaceAll(controller, self.drafts, work, when_drafted, rewrite)
        self.find_bar = FindBar(controller, self.commands, self.drafts, replacer, work)
        self.row_commands = RowCommands(controller, self.commands, self.pointer, self.drafts)
        self.sweep = ProblemSweep(controller, references.checker, engine, self.drafts.queue.offers)
        self.problems = ProblemCommands(controller, self.commands, self.sweep, references)
        self.menu = ContextMenu(controller, self.picker, self.sweep, references.checker)
        self._scan = Scan(document)
        self.menu.is_scan = self._scan.has_lines
        self.grid.other_marks = marks = RowMarks(self.sweep, self.drafts.queue, self._scan)
        self._remark = RowRemark(controller, self.drafts, marks)
        self.remarks, self.preview = RemarksPane(controller), Preview(self.session)
        self.pages: PagesWindow | None = None
        self._curly_quotes = False
        self.arrangement = Arrangement(
            self.grid,
            self.find_bar,
            links=self.drawing,
            candidates=self.candidates,
            preview=self.preview,
            notes=self.remarks,
            references=panes,
        )
        self.layout_record, self.restore_layout = self.arrangement.layout_record, self.arrangement.restore_layout
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.arrangement)
        self._connect()
        self._outer_connections = [
            engine.nmt_changed.connect(self.drafts.renew),
            panes.checks.problems_changed.connect(self.sweep.note_current),
            engine.ready.connect(self.sweep.use_new_models),
            references.terms_changed.connect(self.sweep.check_again),
            references.terms_changed.connect(self.highlighting.find_terms),
            panes.memory.match_taken.connect(self.commands.take_match),
            panes.glossary.text_chosen.connect(self.commands.insert),
            dialogs.text_chosen.connect(self.commands.insert),
            panes.checks.replacement_chosen.connect(controller.reword),
            panes.checks.place_chosen.connect(self.show_place),
        ]

    def handlers(self) -> actions.Handlers:
        commands, rows, find_bar = self.commands, self.row_commands, self.find_bar
        formatting = Formatting(self.controller)
        return {
            **commands.handlers(),
            **rows.handlers(redraft_one=self.completion.redraft),
            "italic": partial(formatting.toggle, Style.ITALIC),
            "bold": partial(formatting.toggle, Style.BOLD),
            "change_case": formatting.change_case,
            "next_problem": self.problems.go_to_next,
            "previous_problem": partial(self.problems.go_to_next, forward=False),
            "untouched_match": self._remark.take_untouched_match,
            "correct_source": self._correct_french,
            "pages": self._show_pages,
            "find": lambda: find_bar.open(replacing=False),
            "replace": lambda: find_bar.open(replacing=True),
            "find_next": find_bar.find_next,
            "find_previous": lambda: find_bar.find_next(forward=False),
            "redraft_rest": self.completion.redraft_rest,
            "alternatives": self.picker.list_drafts,
            "grade": self.remarks.give,
            **{field: partial(self.edit_remark, field) for field in ("note", "query", "fluency", "adequacy")},
            "go_to": self._go_to_number,
            "switch_side": self.switch_side,
            "next_pane": self.next_pane,
            "unaided": self._choose_unaided_sample,
            "concordance": lambda: self._dialogs.concordance.open_on(self.highlighting.pointed[0]),
            "dictionary": lambda: self._dialogs.dictionary.open_on(*self.highlighting.pointed),
            "add_term": lambda: self._dialogs.term.open_on_words(*self.highlighting.words),
        }

    def release(self) -> None:
        """Before it is deleted: no answer may reach it, and the reference panes outlive it."""
        close_owner(self)
        self.drafts.stop()
        self.completion.stop()
        self.highlighting.lag.stop()
        self.sweep.stop()
        self.menu.dismiss()
        self.preview.release()
        if self.pages:
            self.pages.release()
        self.controller.release()
        self.grid.release()
        for connection in self._outer_connections:
            QObject.disconnect(connection)
        self.arrangement.release()

    def restyle(self, preferences: Preferences) -> None:
        self.controller.type_over, points = preferences.type_over, preferences.type_size
        self.session.skips_filled, self._curly_quotes = preferences.skip_filled, preferences.curly_quotes
        font = QFont(QApplication.font())
        font.setPointSize(points)
        self.grid.setFont(font)
        self.drawing.setFont(font)
        self.grid.restyle()
        font.setPointSizeF((points + QApplication.font().pointSizeF()) / 2)
        for pane in (self.candidates.list, self.grid.remark, self.preview):
            pane.setFont(font)
        self.preview.restyle()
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
        skipped = (self.preview, None if self.candidates.choices else self.candidates)
        panes = [self.grid.editor, *(pane for pane in self.arrangement.focus_order() if pane not in skipped)]
        focused = self.focusWidget()
        now = next((index for index, pane in enumerate(panes) if pane is focused or pane.isAncestorOf(focused)), -1)
        panes[(now + 1) % len(panes)].setFocus(Qt.FocusReason.TabFocusReason)

    def edit_remark(self, field: str) -> None:
        self.arrangement.reveal(self.remarks)
        self.remarks.edit(field)

    def back_to_english(self) -> None:
        self.find_bar.dismiss()
        self.controller.deselect()
        self.arrangement.return_to_sentences()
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
            self.session.edits.set_unaided_share(
                share, seen={*(row.segment for row in self.grid.rows), *self.preview.in_view}
            )
            self.redisplay()

    def show_place(self, segment_id: int, problem: Problem | JobHit | None) -> None:
        for segment in self.document.segments:
            if segment.id == segment_id:
                self.controller.go(segment)
                if isinstance(problem, JobHit):
                    self.find_bar.resume(problem)
                elif problem:
                    self.problems.select(problem)

    def _correct_french(self) -> None:
        from assistant.window.dialogs.scan_correction import ScanCorrectionDialog

        if self.controller.editable and self._scan.lines(self.session.current):
            dialog = ScanCorrectionDialog(self, self._scan, self.commands.correct_french, self.controller.go)
            dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            dialog.open_on(self.session.current)
        else:
            self.controller.notified.emit(tr("Only the French of a scan can be corrected."))

    def _show_pages(self) -> None:
        from assistant.window.editor.pages_window import PagesWindow

        self.pages = self.pages or PagesWindow(self, self.document, self.drafts)
        self.pages.present(curly_quotes=self._curly_quotes)

    def _connect(self) -> None:
        self.controller.entered.connect(self._enter)
        self.highlighting.check_wanted.connect(self._panes.checks.check)
        self.candidates.chosen.connect(self.picker.take)
        self.grid.scrolled.connect(self._want_drafts)
        self.grid.source.typed_at.connect(self._type_in_english)
        self.remarks.changed.connect(self._remark.show)
        self.remarks.changed.connect(self.grid.refresh)
        self.remarks.left.connect(self.back_to_english)
        self.commands.redone.connect(self.drafts.renew)  # rows may have been emptied again, to be redrafted
        self.pointer.menu_wanted.connect(self.menu.offer)
        self.pointer.problems_of = self.problems.describe
        self.menu.word_accepted.connect(self.problems.accept_word)
        self.menu.problem_ignored.connect(self.problems.ignore)
        self.problems.dismissed.connect(self._panes.checks.run)
        self.sweep.changed.connect(self.highlighting.mark)
        self.drafts.drafted.connect(self.sweep.wake)
        self.drafts.drafted.connect(self.preview.note_draft)
        for signal in (self.controller.entered, self.controller.written):
            signal.connect(self.preview.follow_cursor)
        self.preview.chosen.connect(self.controller.go)
        self.preview.scrolled.connect(self._want_drafts)

    def _enter(self) -> None:
        segment = self.session.current
        self._panes.show_segment(None if segment.aids_hidden else segment.id, segment.source.text)
        if self._travelling.isActive():
            for worker in (self._engine, self._references.searcher):
                worker.hold(TRAVELLING)
        self._travelling.start()

    def _want_drafts(self) -> None:
        index = self.session.index
        in_view = (*(row.segment for row in self.grid.rows), *self.preview.in_view)
        self.drafts.want([*self.session.rows[index : index + 1 + AHEAD], *in_view])

    def _type_in_english(self, event: QKeyEvent) -> None:
        if self.controller.editable:
            self.switch_side()
            self.grid.editor.keyPressEvent(event)
