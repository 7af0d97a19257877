"""Keeping the editor, the session's current sentence and its links in step."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject, Signal

from assistant.documents import Tagged, project_tags
from assistant.window.editor.segment_grid import SegmentGrid
from assistant.window.services.drafting import Drafting
from assistant.window.services.engine_thread import EngineThread
from assistant.workspace.drafting.policy import DraftPlan
from assistant.workspace.editing import carets, spans
from assistant.workspace.editing.effort import KEY, Effort
from assistant.workspace.editing.linked_pair import LinkedPair
from assistant.workspace.editing.search import has_tag_faults
from assistant.workspace.editing.segment import EMPTY, Origin, Segment, State
from assistant.workspace.editing.session import EditingSession
from engine import Draft, Link

if TYPE_CHECKING:
    from engine import Translator

T = TypeVar("T")


class EditorController(QObject):
    entered = Signal()
    written = Signal()  # by the translator
    relinked = Signal()  # the session's `linked` has changed
    counted = Signal()
    notified = Signal(str)  # a message for the status bar
    cautioned = Signal()  # `caution` has changed

    def __init__(self, session: EditingSession, grid: SegmentGrid, engine: EngineThread, drafts: Drafting) -> None:
        super().__init__(grid)
        self.session, self.grid, self.editor, self._engine, self._drafts = session, grid, grid.editor, engine, drafts
        self.type_over = False
        self.suggestion = ""  # the English with its grey words, as the engine sees it, while there are any
        self.caution = ""  # it shows under the sentence until that is edited or left
        self._questions: set[str] = set()
        self.editor.edited.connect(self._typed)
        for view in (grid.source, grid.editor):
            view.acted.connect(self.record)
        drafts.drafted.connect(self._drafted)

    @property
    def segment(self) -> Segment:
        return self.session.current

    @property
    def editable(self) -> bool:
        return self.segment.editable

    @property
    def is_grey(self) -> bool:
        """Whether the draft is shown as a continuation of nothing."""
        is_ours = self.segment.origin in (Origin.ENGINE, Origin.NEURAL, Origin.PROVIDER)
        return self.type_over and self.segment.state is State.NEW and is_ours

    def go(self, segment: Segment, caret: int = 0, *, focus: bool = True) -> None:
        self.session.go(segment, caret)
        self.show(focus=focus)

    def show(self, *, focus: bool = True, reveal: bool = True) -> None:
        """After the session has moved."""
        self.drop_questions()
        self.caution = ""
        self.grid.use_paragraph_font()
        self.grid.source.show_text(self.segment.source)
        self.editor.set_editable(self.editable)
        self.entered.emit()
        self._show_english(self.session.caret)
        if reveal:
            self.grid.reveal()
        self.grid.scrolled.emit()
        if focus:
            self.editor.setFocus()

    @property
    def plan(self) -> DraftPlan:
        """The current sentence's, from which its draft, its continuations and its candidates all come."""
        return self._drafts.queue.plan(self.segment)

    def ask(self, key: str, work: Callable[["Translator"], T], done: Callable[[T], None]) -> None:
        """A question about this sentence. It lapses when the cursor leaves, and a failure shows on the sentence."""
        self._questions.add(key)
        self._engine.ask(key, work, done, partial(self._fail, key), owner=self)

    def release(self) -> None:
        """Its widgets may get events until they are deleted, and nothing may come of those."""
        self.drop_questions()
        for sender in (self, self.grid, self.grid.source, self.editor):
            sender.blockSignals(True)

    def drop_questions(self, *keys: str) -> None:
        """Those with these keys, or all."""
        for key in keys or self._questions:
            self._engine.cancel(key)

    def deselect(self) -> None:
        if self.session.selected:
            self.session.selected = set()
            self.grid.viewport().update()

    def warn(self, caution: str) -> None:
        if caution != self.caution:
            self.caution = caution
            self.cautioned.emit()

    def record(self, act: Effort) -> None:
        self.session.document.meter.record(self.segment.id, act)
        self.counted.emit()

    def write(self, english: Tagged, caret: int | None = None, *, link: Link | None = None, run: str = "") -> None:
        """Change the English by a command, which counts as one key. `link` is to be kept whatever the aligner finds."""
        if not self.editable:
            return
        english = carets.normalised(english)
        caret = carets.length(english) if caret is None else caret
        before = self.editor.caret
        self.editor.show_text(english, caret, self.segment.source.tags)
        self.editor.setFocus()
        if link:
            self.session.keep_link(english.text, link)
        self._store(english, (before, caret), run)

    def reword(self, start: int, end: int, text: str) -> None:
        english = carets.reworded(self.editor.content, (start, end), text)
        self.write(english, carets.carets_of(english, (start, start + len(text)))[1])

    def write_words(self, english: Tagged, caret: int | None = None) -> None:
        """As `write`, and then any tags that the new words lack are placed from the links."""
        run = f"words {english}"
        self.write(english, caret, run=run)
        if has_tag_faults(self.segment):
            self.place_tags(run)

    def place_tags(self, run: str, *, afresh: bool = False) -> None:
        """Placeholders that are in the English stay where they are, unless `afresh`."""
        segment, english = self.segment, self.editor.content
        text = english.text if afresh else self.session.stand_ins.put_in(english)

        def project(translator: "Translator") -> Tagged:
            return project_tags(segment.source, Draft(text, tuple(translator.align(segment.source.text, text))))

        def put(tagged: Tagged) -> None:
            tagged = carets.with_emphasis_of(english, tagged) if tagged.text == english.text else tagged
            if segment.target is english and not segment.done and tagged != english:
                before, offset = self.editor.caret, min(self.editor.span[1], len(tagged.text))
                caret = carets.carets_of(tagged, (offset, offset))[0]
                self.session.edits.edit(segment, tagged, (before, caret), run)
                self._show_english(caret)

        self.ask("tags", project, put)

    def show_continuation(self, grey: Tagged, draft: Draft | None = None, *, expected: bool = False) -> None:
        """`draft` is the whole English that it completes, if its links are known."""
        self.editor.show_continuation(grey, expected=expected)
        self.suggestion = "".join(map(self.session.stand_ins.put_in, (self.editor.content, grey))) * (grey != EMPTY)
        self._relink(draft)

    def show_draft_as_text(self) -> None:
        """In place of the grey words, so that a part of it can be selected."""
        self.editor.show_text(self.segment.english, 0, self.segment.source.tags)
        self.show_continuation(EMPTY)

    def _fail(self, key: str, error: Exception) -> None:
        if key == "continuation":
            self.editor.expects_continuation = False
        self._drafts.note_failure(self.segment, error)

    def _show_english(self, caret: int) -> None:
        english = EMPTY if self.is_grey else self.segment.english
        self.editor.show_text(english, min(caret, carets.length(english)), self.segment.source.tags)
        stand_ins = self.session.stand_ins
        grey = stand_ins.take_out(stand_ins.put_in(self.segment.english)) if self.is_grey else EMPTY
        self.show_continuation(grey, self._offered())
        self.grid.refresh()

    def _drafted(self, segment: Segment) -> None:
        if segment is not self.segment:
            if any(row.segment is segment for row in self.grid.rows):
                self.grid.refresh()
        elif segment.untouched and segment.english.text != self.session.linked.english and self.editor.composing:
            # An accent is half typed, over the draft that was on the screen.
            self.session.document.change(segment, target=self.editor.content)
        elif segment.state is State.NEW and (segment.english != self.editor.content or self.editor.suggests):
            if not self.session.linked.english:
                self.session.document.meter.skip()  # waiting for a first draft is not work
            length = carets.length(self.editor.content)
            everything = self.editor.selection == (0, length) if length else self.editor.awaits_selection
            self._show_english(self.editor.caret)
            if everything:
                self.editor.selectAll()
        else:
            self._relink(self._offered())
            self.grid.viewport().update()  # the signs may have changed

    def _offered(self) -> Draft | None:
        offer = self._drafts.queue.offers.get(self.segment)
        return offer.draft if offer else None

    def _typed(self, english: Tagged, before: int, after: int) -> None:
        growth = carets.length(english) - carets.length(self.segment.english)
        typed_over = growth < 0 and (
            after == 1 or spans.Edit.between(self.segment.english.text, english.text).length == 1
        )
        one_key = after - before == 1 or growth == -1 or typed_over
        # Undo takes back a word at a time.
        run = f"{'deleting' if growth == -1 and after <= before else 'typing'} {english.text.count(' ')}"
        self._store(english, (before, after), run if one_key else "")

    def _store(self, english: Tagged, cursor: tuple[int, int], run: str) -> None:
        was = self.segment.state, has_tag_faults(self.segment)
        self.session.edits.edit(self.segment, english, cursor, run)
        self.deselect()
        self._drafts.pause_for_typing()
        self.warn("")
        self.record(KEY)
        self.written.emit()
        if was != (self.segment.state, has_tag_faults(self.segment)) or not self.grid.shows_cursor():
            self.grid.reveal()

    def _relink(self, known: Draft | None) -> None:
        french, english = self.segment.source.text, self.editor.content.text + self.editor.continuation
        if self.segment.aids_hidden:
            self.drop_questions("links")
            self.session.linked = LinkedPair()
        elif known and known.text == english:
            self.drop_questions("links")
            self.session.take_links(known)
        elif english != self.session.linked.english:
            self.session.take_links(spans.follow(self.session.linked.draft, english))
            self.ask("links", lambda t: tuple(t.align(french, english)), self._aligned)
        elif not english:
            self.drop_questions("links")
        self.relinked.emit()

    def _aligned(self, links: tuple[Link, ...]) -> None:
        self.session.take_links(replace(self.session.linked.draft, links=links))
        self.relinked.emit()
