"""The commands on sentences: going from one to another, confirming, undoing, splitting and joining."""

from itertools import chain

from PySide6.QtCore import QObject, Signal

from assistant.documents import Tagged, check_tags
from assistant.window.editor.controller import Current
from assistant.window.widgets import actions
from assistant.window.widgets.wording import tr, trn
from assistant.workspace.editing import carets
from assistant.workspace.editing.effort import CLICK, CURSOR_KEY, KEY, NOTHING
from assistant.workspace.editing.history import Place
from assistant.workspace.editing.search import FILTERS, has_tag_faults
from assistant.workspace.editing.segment import Segment


class Commands(QObject):
    settled = Signal()  # something was done that should be on the disk at once
    finished = Signal()  # the last unconfirmed sentence was confirmed

    def __init__(self, current: Current) -> None:
        super().__init__(current)
        self._current, self._grid, self._editing = current, current.grid, current.editing
        self._document, self._editor = current.document, current.editor
        self._filter = "all"
        self._grid.clicked.connect(self._click)
        self._editor.left.connect(self._step)
        self._grid.source.left.connect(lambda rows: self._step(rows, focus=False))
        self._editor.enter_pressed.connect(lambda: self._say(tr("{key} confirms.", key=actions.key_of("confirm"))))

    def go(self, segment: Segment, caret: int = 0, *, focus: bool = True) -> None:
        if self._grid.segments[self._grid.index_of(segment) :][:1] != [segment]:
            self._refilter(segment)
        self._current.enter(segment, caret)
        self._grid.reveal()
        self._grid.scrolled.emit()
        if focus:
            self._editor.setFocus()

    def step(self, rows: int) -> None:
        self._current.record(CURSOR_KEY)
        self._step(rows)

    def next_unconfirmed(self) -> None:
        self._current.record(CURSOR_KEY)
        if not self._go_to_unconfirmed():
            self._say(tr("No other sentence here is unconfirmed."))

    def show_only(self, name: str) -> int:
        """Apply a filter, and return how many sentences pass. The current one stays if none does."""
        self._filter, segment = name, self._current.segment
        passing = [each for each in self._document.segments if FILTERS[name](self._document, each)]
        self._grid.show_segments(passing or [segment])
        self.go(self._grid.segments[min(self._grid.index_of(segment), len(self._grid.segments) - 1)], focus=False)
        return len(passing)

    def confirm(self, *, exception: bool = False) -> None:
        segment, content = self._current.segment, self._editor.content
        if not (segment.done or content.text.strip() or content.tags):
            hint = tr("Tab takes a grey word, and End takes them all.") if self._editor.continuation else ""
            self._say(f"{tr('There is no English to confirm yet.')} {hint}")
            return
        self._current.record(NOTHING)
        was_done = segment.done
        followers = self._editing.confirm(segment, exception=exception or (was_done and segment.independent))
        self.settled.emit()
        if has_tag_faults(segment):
            self._say(tr("Sentence {n} is confirmed, but a tag is missing or out of order.", n=self._number(segment)))
        elif followers:
            self._say(trn("{n} repeat took this translation.", "{n} repeats took this translation.", len(followers)))
        if was_done and self._grid.segments[-1] is not segment:
            self._step(1)
        elif not self._go_to_unconfirmed():
            self.go(segment, self._editor.caret)
        if not was_done and self._document.done == len(self._document.segments):
            self.finished.emit()

    def reopen(self) -> None:
        self._editing.reopen(self._current.segment)
        self._return_to(Place(self._current.segment, self._editor.caret))

    def undo(self) -> None:
        self._travel(self._editing.history.undo(), tr("There is nothing to undo."))

    def redo(self) -> None:
        self._travel(self._editing.history.redo(), tr("There is nothing to redo."))

    def copy_source(self) -> None:
        self._current.write(self._current.segment.source)

    def insert(self, text: str) -> None:
        """At the cursor, with a space on either side where a word would touch it."""
        content, (start, end) = self._editor.content, self._editor.span
        text = " " * content.text[:start][-1:].isalnum() + text + " " * content.text[end : end + 1].isalnum()
        english = carets.reworded(content, (start, end), text)
        self._current.write(english, carets.carets_of(english, (start, start + len(text)))[1])

    def place_tag(self) -> None:
        """At the cursor; or, if it opens a pair and words are selected, round them."""
        content, (start, end) = self._editor.content, self._editor.selection
        missing = [fault.tag for fault in check_tags(self._current.segment.source, content) if fault.kind == "missing"]
        if not missing:
            self._say(tr("No tag is missing."))
            return
        closing = [tag for tag in missing[1:] if tag.id == missing[0].id and start < end]
        pieces = [missing[0], *carets.between(content, start, end).pieces(), *closing]
        self._current.write(carets.splice(content, start, end, Tagged.of(pieces)), end + 1 + len(closing))

    def place_all_tags(self) -> None:
        """A confirmed sentence is reopened."""
        if self._current.segment.source.tags and self._editor.content.text:
            self._current.write(self._editor.content, self._editor.caret, run="tags")
            self._current.place_tags("tags")

    def split(self) -> None:
        segment, french = self._current.segment, self._grid.source.span[0]
        if not self._current.editable:
            self._say(tr("A locked sentence cannot be split or joined."))
        elif not segment.source.text[:french].strip() or not segment.source.text[french:].strip():
            self._say(
                tr(
                    "First put the cursor in the French, where it should be cut ({key}).",
                    key=actions.key_of("switch_side"),
                )
            )
        else:
            self._return_to(Place(self._editing.split(segment, french, self._current.reading.english_cut(french))))

    def join(self) -> None:
        segment = self._current.segment
        following = self._document.segments[self._number(segment) :][:1]
        if not following or following[0].paragraph != segment.paragraph:
            self._say(tr("Only sentences of one paragraph can be joined."))
        elif not self._current.editable:
            self._say(tr("A locked sentence cannot be split or joined."))
        else:
            self._return_to(Place(self._editing.join(segment, following[0])))

    def _say(self, text: str) -> None:
        self._current.said.emit(text)

    def _number(self, segment: Segment) -> int:
        return self._document.index(segment) + 1

    def _click(self, segment: Segment) -> None:
        self._current.record(CLICK)
        self._current.enter(segment)
        self._grid.scrolled.emit()

    def _step(self, rows: int, *, focus: bool = True) -> None:
        segments = self._grid.segments
        target = segments[min(max(self._grid.index + rows, 0), len(segments) - 1)]
        if target is not self._current.segment:
            self.go(target, focus=focus)

    def _go_to_unconfirmed(self) -> bool:
        segments, index = self._grid.segments, self._grid.index
        others = (segments[other] for other in chain(range(index + 1, len(segments)), range(index)))
        if found := next((segment for segment in others if not segment.done), None):
            self.go(found)
        return found is not None

    def _travel(self, place: Place | None, otherwise: str) -> None:
        if place is None:
            self._say(otherwise)
            return
        self._return_to(place)
        self._current.record(KEY)

    def _return_to(self, place: Place) -> None:
        self._refilter(place.segment)
        self.go(*place)
        self.settled.emit()

    def _refilter(self, kept: Segment) -> None:
        """Rows never vanish while they are being worked on, so those in the sheet stay in it."""
        shown, passes = {kept, *self._grid.segments}, FILTERS[self._filter]
        self._grid.show_segments([s for s in self._document.segments if s in shown or passes(self._document, s)])
