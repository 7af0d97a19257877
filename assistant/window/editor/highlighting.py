"""What the translator points at: it lights up in both texts and the drawing, and its candidates are listed."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from assistant.window.editor.candidate_picker import CandidatePicker
from assistant.window.editor.controller import EditorController
from assistant.window.editor.marks import Mark
from assistant.window.panes.link_drawing import LinkDrawing
from assistant.window.services.worker import Worker
from assistant.window.widgets.wording import tr
from assistant.workspace.editing import carets, spans
from assistant.workspace.editing.effort import CLICK
from assistant.workspace.editing.linked_pair import Focus
from assistant.workspace.memory.glossary import Glossary
from engine import Span

if TYPE_CHECKING:
    from engine.meaning import TermMatch

LAG = 20  # milliseconds, so that the engine's answers are drawn at one go
TYPING_LAG = 70  # the keys of a quick run do not wait for the drawing


class Highlighting(QObject):
    check_wanted = Signal(object, object, bool)  # the segment, its English as shown, and whether that is whole

    def __init__(
        self, controller: EditorController, drawing: LinkDrawing, picker: CandidatePicker, checker: "Worker[Glossary]"
    ) -> None:
        super().__init__(controller)
        self._controller, self._drawing, self._picker, self._checker = controller, drawing, picker, checker
        self._session, self._source, self._editor = controller.session, controller.grid.source, controller.editor
        self.focus = Focus()
        self._in_english = True
        self._clicked: Span | None = None  # a word of the drawing that is only grey in the editor
        self._terms: list[Span] = []
        self.lag = QTimer(self, singleShot=True)
        self.lag.timeout.connect(self._reread)
        controller.entered.connect(self._enter)
        controller.written.connect(partial(self._leave_for, True))
        controller.written.connect(partial(self.lag.start, TYPING_LAG))
        controller.relinked.connect(lambda: self.lag.isActive() or self.lag.start(LAG))
        self._editor.moved.connect(partial(self._move, True))
        self._source.moved.connect(partial(self._move, False))
        drawing.word_clicked.connect(self._click)

    @property
    def words(self) -> tuple[str, str]:
        """The French and the English in focus."""
        linked, focus = self._session.linked, self.focus
        french = linked.french[slice(*spans.hull(focus.french))] if focus.french else ""
        return french, linked.english[slice(*spans.hull(focus.english))] if focus.english else ""

    @property
    def pointed(self) -> tuple[str, bool]:
        """The selection or the word at the cursor, and whether it is English."""
        view = self._editor if self._in_english else self._source
        return view.selected_text or self.words[self._in_english], self._in_english

    def _enter(self) -> None:
        self._in_english, self._clicked = True, None
        self._picker.clear()
        self.find_terms()

    def find_terms(self) -> None:
        french, self._terms = self._session.current.source.text, []
        if self._session.current.aids_hidden:
            self._checker.cancel("marks")
        else:
            self._checker.ask("marks", lambda terms: terms.find(french), self._show_terms, lambda _: None, owner=self)

    def _show_terms(self, matches: "list[TermMatch]") -> None:
        self._terms = [match.span for match in matches]
        if matches:
            self.mark()

    def _leave_for(self, in_english: bool) -> None:
        self._in_english, self._clicked = in_english, None
        if self._picker.listed == "drafts":
            self._picker.listed = None

    def _move(self, in_english: bool) -> None:
        self._leave_for(in_english)
        self._point()

    def _click(self, is_english: bool, start: int, end: int) -> None:
        self._controller.record(CLICK)
        (self._editor if is_english else self._source).select((start, end))
        self._in_english, self._clicked, self._picker.listed = is_english, (start, end), None
        self._editor.setFocus()
        self._point()

    def _reread(self) -> None:
        self.check_wanted.emit(self._session.current, self._editor.content, not self._editor.suggests)
        self._point()

    def _point(self) -> None:
        linked, view = self._session.linked, self._editor if self._in_english else self._source
        self.focus = linked.focus(self._clicked or view.span, self._in_english)
        hidden = self._session.current.aids_hidden
        placeholders = self._session.placeholders(carets.joined(self._editor.content, self._editor.grey))
        empty = tr("Aids are hidden for this sentence.") if hidden else ""
        self._drawing.show_pair(linked, () if hidden else placeholders, self.focus, empty)
        self.mark()
        self._picker.follow(self.focus, self._in_english)

    def mark(self) -> None:
        segment = self._session.current
        french, english = self._controller.grid.marks(segment)
        doubts = () if segment.done else self._session.linked.draft.doubts
        self._source.show_marks({**french, Mark.TERM: self._terms, Mark.LINKED: self.focus.french})
        self._editor.show_marks({**english, Mark.DOUBT: doubts, Mark.LINKED: self.focus.english})
