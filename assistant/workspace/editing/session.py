"""The editing session: which sentences show, which one is current, and the commands that move among them.

A command that returns False has changed nothing. Widgets show `rows`, `current`, `selected`, `caret` and `linked`.
"""

from collections.abc import Callable
from dataclasses import replace

from assistant.documents import Tag, Tagged, project_tags
from assistant.documents.projection.stand_ins import StandIns
from assistant.workspace.editing import carets, spans
from assistant.workspace.editing.bulk import BulkEditing
from assistant.workspace.editing.edits import Editing
from assistant.workspace.editing.history import Place
from assistant.workspace.editing.linked_pair import LinkedPair
from assistant.workspace.editing.opened_document import OpenedDocument, index_among
from assistant.workspace.editing.search import FILTERS, Search
from assistant.workspace.editing.segment import Origin, Segment, State
from engine import Draft, Link


class EditingSession:
    def __init__(self, document: OpenedDocument) -> None:
        self.document, self.edits = document, Editing(document)
        self.rows = list(document.segments)  # those that pass the filter
        self.filter_name, self._sought = "all", Search()
        self.is_being_checked: Callable[[], bool] = lambda: False
        self.skips_filled = False  # confirming passes over repeats and exact matches while anything else is left
        self.selected: set[Segment] = set()  # empty, or several rows, among which is the current one
        self.current = self._anchor = document.start()
        self.go(self.current)

    @property
    def index(self) -> int:
        return index_among(self.rows, self.current)

    @property
    def selection(self) -> list[Segment]:
        """The rows that a command acts on, in order."""
        return [row for row in self.rows if row in self.selected] if self.selected else [self.current]

    def go(self, segment: Segment, caret: int = 0) -> None:
        if segment is not self.current:
            self.selected = set()
        self.current, self.caret, self.document.last_visited = segment, caret, segment.id
        self.linked = LinkedPair(segment.source.text)  # its English includes the grey words
        self.stand_ins = StandIns(segment.source)
        self._chosen = Draft("")  # the links that the translator made by taking candidates
        if self.rows[self.index : self.index + 1] != [segment]:
            self.refilter()

    def step(self, rows: int) -> bool:
        target = self.rows[min(max(self.index + rows, 0), len(self.rows) - 1)]
        if moved := target is not self.current:
            self.go(target)
        return moved

    def next_unconfirmed(self) -> bool:
        return self._go_to_next(_is_pending)

    def next_problem(self, forward: bool = True) -> bool:
        return self._go_to_next(lambda segment: FILTERS["problems"](self.document, segment), forward)

    def select_to(self, segment: Segment) -> None:
        """From the row where the selection began."""
        anchor = self._anchor if self.selected else self.current
        first, last = sorted(index_among(self.rows, end) for end in (anchor, segment))
        self._select(set(self.rows[first : last + 1]), segment, anchor)

    def toggle_selected(self, segment: Segment) -> None:
        rows = (self.selected or {self.current}) ^ {segment}
        if rows:
            current = segment if segment in rows else min(rows, key=self.document.index)
            self._select(rows, current, current)

    def select_all(self) -> None:
        self._select(set(self.rows), self.current, self.current)

    def bulk(self) -> BulkEditing:
        return BulkEditing(self.edits, self.selection, Place(self.current))

    def show_only(self, name: str) -> bool:
        """Apply one of `FILTERS`. Unless a sentence passes it, or soon may, it is not applied."""
        found = any(FILTERS[name](self.document, segment) for segment in self.document.segments)
        found = found or (name == "problems" and self.is_being_checked())
        self.filter_name = name if found else "all"
        self.show_matching(self._sought)
        return found

    def show_matching(self, search: Search) -> None:
        """Narrow the filter to the sentences that hold some text. If none does, the current one stays alone."""
        self._sought, self.selected = search, set()
        self.rows = [*filter(self._passes, self.document.segments)] or [self.current]
        self.go(self.rows[min(self.index, len(self.rows) - 1)])

    def refilter(self) -> None:
        """Add the rows that now pass the filter. One that no longer does stays, so that none vanishes in use."""
        shown = {self.current, *self.rows}
        self.rows = [each for each in self.document.segments if each in shown or self._passes(each)]

    def confirm(self, caret: int = 0, *, exception: bool = False) -> list[Segment]:
        """Confirm and go on, or stay at `caret` if nothing is left. Returns the repeats that took the English."""
        segment, was_done = self.current, self.current.done
        followers = self.edits.confirm(segment, exception=exception or (was_done and segment.independent))
        moved = (was_done and self.step(1)) or (self.skips_filled and self._go_to_next(_is_unfilled))
        if not (moved or self.next_unconfirmed()):
            self.go(segment, caret)
        return followers

    def restore_formatting(self) -> bool:
        """Put the French formatting into a sentence that was typed without any, by the links that are known."""
        segment, english = self.current, self.current.english
        links = tuple(link for link in self.linked.links if link.english[1] <= len(english.text))
        is_bare = all(tag.is_own for tag in english.tags) and self.linked.english.startswith(english.text)
        only_formatting = segment.source.tags and not any(
            tag.text or tag.kind == "alone" for tag in segment.source.tags
        )
        if not (segment.state is State.EDITED and links and is_bare and only_formatting):
            return False
        formatted = project_tags(segment.source, Draft(english.text, links))
        if formatted.text == english.text:
            self.edits.edit(segment, carets.with_emphasis_of(english, formatted))
        return formatted.text == english.text

    def undo(self) -> bool:
        return self._return_to(self.edits.history.undo())

    def redo(self) -> bool:
        return self._return_to(self.edits.history.redo())

    def split(self, french: int) -> bool:
        """At an offset into the French. The links decide where to cut the English."""
        text = self.current.source.text
        while french and text[french - 1 : french + 1].isalnum() and french < len(text):
            french -= 1  # the halves of a word would be exported with no space between their translations
        if not (text[:french].strip() and text[french:].strip()):
            return False
        return self._return_to(Place(self.edits.split(self.current, french, self.linked.english_cut(french))))

    def join(self) -> bool:
        following = self.document.segments[self.document.index(self.current) + 1 :][:1]
        if not following or following[0].paragraph != self.current.paragraph or not following[0].editable:
            return False
        return self._return_to(Place(self.edits.join(self.current, following[0])))

    def correct_french(self, french: str) -> bool:
        return self._return_to(Place(self.edits.correct_french(self.current, french)))

    def placeholders(self, english: Tagged) -> tuple[tuple[Tag, Tag | None], ...]:
        """Each placeholder of the French, and the same in `english` if it is there."""
        placed = {tag.key: tag for tag in english.tags}
        return tuple((tag, placed.get(tag.key)) for tag in self.stand_ins.placeholders)

    def keep_link(self, english: str, link: Link) -> None:
        """It holds whatever the aligner finds."""
        kept = [old for old in spans.follow(self._chosen, english).links if old.french != link.french]
        self._chosen = Draft(english, (*kept, link))

    def take_links(self, draft: Draft) -> None:
        self._chosen = spans.follow(self._chosen, draft.text)
        chosen = self._chosen.links
        others = (link for link in draft.links if not any(spans.overlap(link.english, own.english) for own in chosen))
        self.linked = LinkedPair(self.current.source.text, replace(draft, links=(*others, *chosen)))

    def _go_to_next(self, wanted: Callable[[Segment], bool], forward: bool = True) -> bool:
        """Going round at the end."""
        others = self.rows[self.index + 1 :] + self.rows[: self.index]
        if found := next(filter(wanted, others if forward else reversed(others)), None):
            self.go(found)
        return found is not None

    def _select(self, rows: set[Segment], current: Segment, anchor: Segment) -> None:
        self.go(current)
        self.selected, self._anchor = rows if len(rows) > 1 else set(), anchor

    def _return_to(self, place: Place | None) -> bool:
        if place:
            self.go(*place)
            self.refilter()
        return place is not None

    def _passes(self, segment: Segment) -> bool:
        passes = FILTERS[self.filter_name](self.document, segment)
        return passes and (not self._sought.text or bool(self._sought.spans(segment)))


def _is_pending(segment: Segment) -> bool:
    return not segment.done and segment.editable


def _is_unfilled(segment: Segment) -> bool:
    is_filled = segment.origin is Origin.PROPAGATED or (segment.percent == 100 and not segment.conflicting)
    return _is_pending(segment) and not (segment.untouched and is_filled)
