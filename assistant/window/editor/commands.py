"""The commands on sentences: each goes to the session, and its outcome is shown or reported."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from assistant.documents import Tagged, check_tags
from assistant.window.editor.completion import FULL_STOPS
from assistant.window.editor.controller import EditorController
from assistant.window.editor.grid_pointer import GridPointer
from assistant.window.editor.sentence_view import SentenceView
from assistant.window.editor.tag_chips import describe_tag
from assistant.window.widgets import actions
from assistant.window.widgets.wording import later, tr, trn
from assistant.workspace.editing import carets
from assistant.workspace.editing.effort import CLICK, CURSOR_KEY, KEY, NOTHING
from assistant.workspace.editing.search import has_tag_faults
from assistant.workspace.editing.segment import Segment, State
from assistant.workspace.memory import Match


class Commands(QObject):
    settled = Signal()  # something was done that should be on the disk at once
    finished = Signal()  # the last unconfirmed sentence was confirmed
    confirmed = Signal(object)  # a segment, by itself
    redone = Signal()

    def __init__(self, controller: EditorController, pointer: GridPointer) -> None:
        super().__init__(controller)
        self._controller, self._session, self._editor = controller, controller.session, controller.editor
        self._notify = controller.notified.emit
        pointer.clicked.connect(self._click)
        pointer.state_clicked.connect(self._toggle_confirmed)
        for view in (controller.grid.source, self._editor):
            view.moved.connect(partial(self._explain_tag, view))
        self._editor.typed_at.connect(lambda: self._notify(tr("This sentence is locked.")))
        self._editor.left.connect(self._step)
        controller.grid.source.left.connect(lambda rows: self._step(rows, focus=False))
        self._editor.enter_pressed.connect(lambda: self._notify(tr("{key} confirms.", key=actions.key_of("confirm"))))

    def handlers(self) -> actions.Handlers:
        return {
            "undo": self.undo,
            "redo": self.redo,
            "place_tag": self.place_tag,
            "project_tags": self.place_all_tags,
            "confirm_exception": partial(self.confirm, exception=True),
            "split": self.split,
            "join": self.join,
            "next_unconfirmed": self.next_unconfirmed,
            "next": partial(self.step, +1),
            "previous": partial(self.step, -1),
            "first": lambda: self.step(-len(self._session.rows)),
            "last": lambda: self.step(+len(self._session.rows)),
        }

    def step(self, rows: int) -> None:
        self._controller.record(CURSOR_KEY)
        self._step(rows)

    def next_unconfirmed(self) -> None:
        self._controller.record(CURSOR_KEY)
        self._settle(self._session.next_unconfirmed(), tr("No other sentence here is unconfirmed."))

    def next_problem(self, *, forward: bool = True, still_checking: bool = False) -> bool:
        none = tr("None found so far. The check goes on.") if still_checking else tr("No other sentence has a problem.")
        return self._settle(self._session.next_problem(forward), none)

    def confirm(self, *, exception: bool = False, stay: bool = False) -> None:
        segment, content, document = self._session.current, self._editor.content, self._session.document
        if segment.locked:
            self.next_unconfirmed()
            return
        if not (segment.done or content.text.strip() or content.tags):
            hint = tr("Tab takes a grey word, and End takes them all.") if self._editor.suggests else ""
            self._notify(f"{tr('There is no English to confirm yet.')} {hint}")
            return
        if self._is_half_typed() and not self._controller.caution:
            caution = later("The grey words are not in your text. End takes them; {key} again confirms without them.")
            self._controller.warn(tr(caution, key=actions.key_of("confirm")))
            return
        self._controller.record(NOTHING)
        was_done, number = segment.done, document.index(segment) + 1
        reformatted = self._session.restore_formatting()
        followers = self._session.confirm(self._editor.caret, exception=exception)
        if stay:
            self._session.go(segment)
        self._settle(reveal=not stay)
        self.confirmed.emit(segment)
        if has_tag_faults(segment):
            fault = tr("Sentence {n} is confirmed, but a tag is missing or out of order.", n=number)
            self._notify(f"{fault} {tr('There, {key} places the tags.', key=actions.key_of('project_tags'))}")
        elif reformatted:
            self._notify(tr("Sentence {n} has been given the formatting of its French.", n=number))
        elif followers:
            self._notify(trn("{n} repeat took this translation.", "{n} repeats took this translation.", len(followers)))
        if not was_done and document.done == len(document.segments):
            self.finished.emit()

    def reopen(self, *, reveal: bool = True) -> None:
        self._session.edits.reopen(self._session.current)
        self._session.go(self._session.current, self._editor.caret)
        self._settle(reveal=reveal)

    def undo(self) -> None:
        if self._settle(self._session.undo(), tr("There is nothing to undo.")):
            self._controller.record(KEY)

    def redo(self) -> None:
        if self._settle(self._session.redo(), tr("There is nothing to redo.")):
            self.redone.emit()
            self._controller.record(KEY)

    def insert(self, text: str) -> None:
        """At the cursor, with a space on either side where a word would touch it."""
        english, (start, end) = self._editor.content.text, self._editor.span
        spaced = " " * english[:start][-1:].isalnum() + text + " " * english[end : end + 1].isalnum()
        self._controller.reword(start, end, spaced)

    def take_match(self, english: str, match: Match) -> None:
        self._controller.write_words(match.english_for(self._session.current.source) or Tagged(english), 0)

    def place_tag(self) -> None:
        """At the cursor; or, if it opens a pair and words are selected, round them."""
        content, (start, end) = self._editor.content, self._editor.selection
        missing = [fault.tag for fault in check_tags(self._session.current.source, content) if fault.kind == "missing"]
        if not missing:
            self._notify(tr("No tag is missing."))
            return
        closing = [tag for tag in missing[1:] if tag.id == missing[0].id and start < end]
        pieces = [missing[0], *carets.between(content, start, end).pieces(), *closing]
        self._controller.write(carets.splice(content, start, end, Tagged.of(pieces)), end + 1 + len(closing))

    def place_all_tags(self) -> None:
        """A confirmed sentence is reopened."""
        if self._session.current.source.tags and self._editor.content.text:
            self._controller.write(self._editor.content, self._editor.caret, run="tags")
            self._controller.place_tags("tags", afresh=True)

    def split(self) -> None:
        key = actions.key_of("switch_side")
        advice = tr("First put the cursor in the French, where it should be cut ({key}).", key=key)
        if self._is_unlocked():
            self._settle(self._session.split(self._controller.grid.source.span[0]), advice)

    def join(self) -> None:
        if self._is_unlocked():
            self._settle(self._session.join(), tr("Only unlocked sentences of one paragraph can be joined."))

    def correct_french(self, french: str) -> Segment:
        self._settle(self._session.correct_french(french))
        return self._session.current

    def _toggle_confirmed(self) -> None:
        """By mouse. The rows stay where they are, for the next click."""
        segment = self._session.current
        if not segment.editable:
            self._notify(tr("This sentence is locked."))
        elif segment.done and segment.state is not State.ACCEPTED:
            self.reopen(reveal=False)
        else:
            self.confirm(stay=True)

    def _is_half_typed(self) -> bool:
        """Whether grey words are on show, or on their way, after English that has no full stop."""
        editor = self._editor
        if editor.content.text.rstrip().endswith(FULL_STOPS):
            return False
        on_their_way = editor.expects_continuation and self._session.current.source.text.endswith(FULL_STOPS)
        return on_their_way or bool(editor.grey.tags) or any(map(str.isalnum, editor.continuation))

    def _is_unlocked(self) -> bool:
        if not self._controller.editable:
            self._notify(tr("A locked sentence cannot be split or joined."))
        return self._controller.editable

    def _explain_tag(self, view: SentenceView) -> None:
        """If it alone is selected."""
        start, end = view.selection
        if end == start + 1 and not (selected := carets.between(view.content, start, end)).text and selected.tags:
            self._notify(describe_tag(selected.tags[0], self._session.current.source))

    def _click(self, segment: Segment) -> None:
        self._controller.record(CLICK)
        self._controller.deselect()
        self._session.go(segment)
        self._controller.show(focus=False, reveal=False)

    def _step(self, rows: int, *, focus: bool = True) -> None:
        if self._session.step(rows):
            self._controller.show(focus=focus)

    def _settle(self, done: bool = True, otherwise: str = "", *, reveal: bool = True) -> bool:
        if done:
            self.settled.emit()
            self._controller.show(reveal=reveal)
        else:
            self._notify(otherwise)
        return done
