"""The sentence being worked on: it keeps the editor, the project and the links in step."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject, Signal

from assistant.documents import Tagged, project_tags
from assistant.window.editor.segment_grid import SegmentGrid
from assistant.window.services.draft_queue import DraftQueue
from assistant.window.services.engine_thread import EngineThread
from assistant.workspace.editing import carets, spans
from assistant.workspace.editing.edits import Editing
from assistant.workspace.editing.effort import KEY, Effort
from assistant.workspace.editing.linked_pair import LinkedPair
from assistant.workspace.editing.search import has_tag_faults
from assistant.workspace.editing.segment import EMPTY, Origin, Segment, State
from engine.base.values import Draft, Link

if TYPE_CHECKING:
    from engine import Translator

T = TypeVar("T")


class Current(QObject):
    """`reading` covers the English in the editor and the grey words after it."""

    entered = Signal()
    written = Signal()  # by the translator
    read = Signal()  # `reading` has changed
    counted = Signal()
    said = Signal(str)  # a passing word for the status bar

    def __init__(self, editing: Editing, grid: SegmentGrid, engine: EngineThread, drafts: DraftQueue) -> None:
        super().__init__(grid)
        self.editing, self.document, self.grid, self._engine = editing, editing.document, grid, engine
        self.editor = grid.editor
        self.reading = LinkedPair()
        self.type_over = False
        self._drafts = drafts
        self._questions: set[str] = set()
        self._chosen = Draft("")  # the links that the translator made by taking candidates
        self.editor.edited.connect(self._typed)
        for view in (grid.source, grid.editor):
            view.acted.connect(self.record)
        drafts.drafted.connect(self._drafted)

    @property
    def segment(self) -> Segment:
        return self.grid.current

    @property
    def editable(self) -> bool:
        return self.segment.state is not State.LOCKED

    @property
    def is_grey(self) -> bool:
        """Whether the draft is shown as a continuation of nothing."""
        return self.type_over and self.segment.state is State.NEW and self.segment.origin is Origin.ENGINE

    def enter(self, segment: Segment, caret: int = 0) -> None:
        self.drop_questions()
        self.grid.current = segment
        self.document.last_visited = segment.id
        self.reading, self._chosen = LinkedPair(segment.source.text), Draft("")
        self.grid.source.show_text(segment.source)
        self.editor.set_editable(self.editable)
        self.entered.emit()
        self._show(caret)

    def ask(self, key: str, work: Callable[["Translator"], T], done: Callable[[T], None]) -> None:
        """A question about this sentence. It lapses when the cursor leaves, and a failure shows on the sentence."""
        self._questions.add(key)
        self._engine.ask(key, work, done, partial(self._fail, key))

    def drop_questions(self, *keys: str) -> None:
        """Those with these keys, or all."""
        for key in keys or self._questions:
            self._engine.cancel(key)

    def record(self, act: Effort) -> None:
        self.document.meter.record(self.segment.id, act)
        self.counted.emit()

    def write(self, english: Tagged, caret: int | None = None, *, link: Link | None = None, run: str = "") -> None:
        """Change the English by a command, which counts as one key. `link` is to be kept whatever the aligner says."""
        if not self.editable:
            return
        caret = carets.length(english) if caret is None else caret
        before = self.editor.caret
        self.editor.show_text(english, caret, self.segment.source.tags)
        self.editor.setFocus()
        if link:
            kept = [old for old in spans.follow(self._chosen, english.text).links if old.french != link.french]
            self._chosen = Draft(english.text, (*kept, link))
        self._store(english, (before, caret), run)

    def write_words(self, english: Tagged, caret: int | None = None) -> None:
        """As `write`, and then any tags that the new words lack are placed from the links."""
        run = f"words {english}"
        self.write(english, caret, run=run)
        if has_tag_faults(self.segment):
            self.place_tags(run)

    def place_tags(self, run: str = "") -> None:
        segment, english = self.segment, self.editor.content

        def put(tagged: Tagged) -> None:
            if segment.target is english and not segment.done and tagged != english:
                before, offset = self.editor.caret, min(self.editor.span[1], len(tagged.text))
                caret = carets.carets_of(tagged, (offset, offset))[0]
                self.editing.edit(segment, tagged, (before, caret), run)
                self._show(caret)

        source = segment.source
        self.ask(
            "tags", lambda t: project_tags(source, Draft(english.text, tuple(t.align(source.text, english.text)))), put
        )

    def show_continuation(self, text: str, draft: Draft | None = None, *, expected: bool = False) -> None:
        """`draft` is the whole English that it completes, if its links are known."""
        self.editor.show_continuation(text, expected=expected)
        self._reread(draft)

    def show_draft_as_text(self) -> None:
        """In place of the grey words, so that a part of it can be selected."""
        self.editor.show_text(self.segment.english, 0, self.segment.source.tags)
        self.show_continuation("")

    def _fail(self, key: str, error: Exception) -> None:
        if key == "continuation":
            self.editor.expects_continuation = False
        self._drafts.note_failure(self.segment, error)

    def _show(self, caret: int) -> None:
        english = EMPTY if self.is_grey else self.segment.english
        self.editor.show_text(english, min(caret, carets.length(english)), self.segment.source.tags)
        offer = self._drafts.offers.get(self.segment)
        self.show_continuation(self.segment.english.text if self.is_grey else "", offer.draft if offer else None)
        self.grid.refresh()

    def _drafted(self, segment: Segment) -> None:
        if segment is not self.segment:
            if any(row.segment is segment for row in self.grid.rows):
                self.grid.refresh()
        elif segment.untouched and segment.english.text != self.reading.english and self.editor.composing:
            # An accent is half typed, over the draft that was on the screen.
            self.document.offer(segment, self.editor.content, segment.origin)
        elif segment.untouched and (segment.english != self.editor.content or self.editor.continuation):
            if not self.reading.english:
                self.document.meter.skip()  # waiting for a first draft is not work
            everything = self.editor.selection == (0, carets.length(self.editor.content)) != (0, 0)
            self._show(self.editor.caret)
            if everything:
                self.editor.selectAll()
        else:
            offer = self._drafts.offers.get(segment)
            self._reread(offer.draft if offer else None)

    def _typed(self, english: Tagged, before: int, after: int) -> None:
        growth = carets.length(english) - carets.length(self.segment.english)
        one_key = after - before == 1 or growth == -1 or (growth < 0 and after == 1)
        # Undo takes back a word at a time.
        run = f"{'deleting' if growth == -1 and after <= before else 'typing'} {english.text.count(' ')}"
        self._store(english, (before, after), run if one_key else "")

    def _store(self, english: Tagged, cursor: tuple[int, int], run: str) -> None:
        was = self.segment.state, has_tag_faults(self.segment)
        self.editing.edit(self.segment, english, cursor, run)
        self._drafts.hush()
        self.record(KEY)
        self.written.emit()
        if was != (self.segment.state, has_tag_faults(self.segment)) or not self.grid.shows_cursor():
            self.grid.reveal()

    def _reread(self, known: Draft | None) -> None:
        french, english = self.segment.source.text, self.editor.content.text + self.editor.continuation
        if self.segment.aids_hidden:
            self.drop_questions("links")
            self.reading = LinkedPair()
        elif known and known.text == english:
            self.drop_questions("links")
            self._adopt(known)
        elif english != self.reading.english:
            self._adopt(spans.follow(self.reading.draft, english))
            self.ask("links", lambda t: tuple(t.align(french, english)), self._aligned)
        elif not english:
            self.drop_questions("links")
        self.read.emit()

    def _aligned(self, links: tuple[Link, ...]) -> None:
        self._adopt(replace(self.reading.draft, links=links))
        self.read.emit()

    def _adopt(self, draft: Draft) -> None:
        self._chosen = spans.follow(self._chosen, draft.text)
        chosen = self._chosen.links
        others = (link for link in draft.links if not any(spans.overlap(link.english, own.english) for own in chosen))
        self.reading = LinkedPair(self.segment.source.text, replace(draft, links=(*others, *chosen)))
