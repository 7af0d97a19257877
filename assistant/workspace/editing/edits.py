"""What a translator does to a document: edit, confirm, replace, split and join. Each act is one step to undo."""

import random
import time
from collections.abc import Container
from dataclasses import replace

from rapidfuzz.distance import Indel

from assistant.documents import Tagged
from assistant.documents.document import locate
from assistant.workspace.editing import carets
from assistant.workspace.editing.french_corrections import joined_french, split_french, with_text
from assistant.workspace.editing.history import History, Place
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import EMPTY, THIS_SESSION, Origin, Segment, State

_CONFIRMED = (State.CONFIRMED, State.ACCEPTED)


class Editing:
    """The methods named `…_in_step` add to the step that `history.begin` has opened."""

    def __init__(self, document: OpenedDocument) -> None:
        self.document = document
        self.history = History(document)
        self._last_confirmed: dict[Segment, str] = {}  # the English of sentences that have since been reopened

    def edit(self, segment: Segment, english: Tagged, cursor: tuple[int, int] = (0, 0), run: str = "") -> None:
        """`cursor` is the caret before and after. A confirmed sentence must be confirmed again."""
        if segment.editable:
            self.history.begin(Place(segment, cursor[0]), Place(segment, cursor[1]), run)
            self.rewrite_in_step(segment, english)

    def confirm(self, segment: Segment, *, exception: bool = False) -> list[Segment]:
        """Confirm the English as it stands, and return the repeats that took it."""
        is_settled = segment.state in (State.CONFIRMED, State.TRANSLATED) and exception == segment.independent
        if is_settled or not segment.editable:
            return []
        self.history.begin(Place(segment, carets.length(segment.target)))
        self.history.change(segment, independent=exception)
        return self.confirm_in_step(segment)

    def reopen(self, segment: Segment) -> None:
        if segment.done and segment.editable:
            self.history.begin(Place(segment))
            self.unconfirm_in_step(segment)

    def was_read(self, segment: Segment) -> bool:
        """Whether the translator has typed in it or confirmed it before, and it is more than a copy of the French."""
        worked = self.document.meter.sentence(segment.id).keys > 0 or segment in self._last_confirmed
        return worked and segment.state is State.EDITED and segment.target != segment.source

    def replace_all(self, current: Segment, replacements: dict[Segment, Tagged]) -> None:
        """Confirmed sentences stay confirmed, and hidden drafts hidden."""
        self.history.begin(Place(current))
        for segment, english in replacements.items():
            if (segment.state in _CONFIRMED and english.text.strip()) or segment.english != segment.target:
                self.history.change(segment, target=english)
            else:
                self.rewrite_in_step(segment, english)

    def split(self, segment: Segment, french: int, english: int) -> Segment:
        """Cut at an offset into each text, and return the first half. Untouched halves are drafted afresh."""
        halves = split_french(self.document.original, segment, french)
        following = self.document.segments[self.document.index(segment) + 1 :][:1]
        start = segment.position or 0
        middle = (start + ((following[0].position or 0) if following else start + 1)) / 2
        first, second = Segment.read(halves[0], start), Segment.read(halves[1], middle)
        first.note, first.private_note = segment.note, segment.private_note
        first.arrived = second.arrived = segment.arrived
        if _holds_work(segment):
            _share_english(segment, english, first, second)
        self._exchange([segment], [first, second])
        return first

    def join(self, first: Segment, second: Segment) -> Segment:
        keeps_english = _holds_work(first) or _holds_work(second)
        targets = (first.english, second.english) if keeps_english else (None, None)
        joined = Segment.read(self.document.original.join(first.place, second.place, *targets), first.position or 0)
        joined.source = joined_french(self.document.original, first, second, joined.source)
        joined.note = "\n".join(filter(None, (first.note, second.note)))
        joined.private_note = "\n".join(filter(None, (first.private_note, second.private_note)))
        joined.arrived = first.arrived or second.arrived
        if keeps_english:
            joined.state, joined.origin = State.EDITED, first.origin
            joined.engine, joined.blind = first.engine, first.blind
            joined.first_draft = " ".join(filter(None, map(_first_draft, (first, second))))
        self._exchange([first, second], [joined])
        return joined

    def correct_french(self, segment: Segment, french: str) -> Segment:
        """Of a scan. English that holds work stays, to be confirmed again. Otherwise it is drafted afresh."""
        source = with_text(segment.source, french)
        corrected = Segment.read(self.document.original.segment(*locate(segment.place)), segment.position or 0)
        corrected.source, corrected.arrived = source, segment.arrived
        corrected.note, corrected.private_note = segment.note, segment.private_note
        if _holds_work(segment):
            corrected.target, corrected.state, corrected.origin = segment.english, State.EDITED, segment.origin
            corrected.engine, corrected.blind = segment.engine, segment.blind
            corrected.first_draft = _first_draft(segment)
        self._exchange([segment], [corrected])
        return corrected

    def set_unaided_share(
        self, share: float, seen: Container[Segment] = (), chance: random.Random | None = None
    ) -> None:
        """Sample the untouched sentences at random, except repeats and those whose drafts have been `seen`."""
        chance = chance or random.Random()
        self.document.unaided_share = share
        for segment in self.document.segments:
            if segment.untouched:
                in_draw = share and segment not in seen and not self.document.is_repeated(segment)
                unaided = chance.random() < share if in_draw else None
                if unaided != segment.unaided:
                    self.document.change(segment, unaided=unaided)

    def rewrite_in_step(self, segment: Segment, english: Tagged) -> None:
        self._fix_first_draft(segment)
        if segment.state is State.CONFIRMED:
            self._last_confirmed[segment] = segment.target.text
        self.history.change(segment, target=english, state=State.EDITED, session=None, confirmed_at=None)

    def confirm_in_step(self, segment: Segment) -> list[Segment]:
        self._fix_first_draft(segment)
        self.history.change(
            segment, target=segment.target, state=State.CONFIRMED, session=THIS_SESSION, confirmed_at=time.time()
        )
        return [] if segment.independent else self._propagate(segment)

    def unconfirm_in_step(self, segment: Segment) -> None:
        if segment.state is State.ACCEPTED and segment.first_draft is None:
            self.history.change(segment, target=segment.target, state=State.NEW)
        else:
            self.rewrite_in_step(segment, segment.target)

    def _fix_first_draft(self, segment: Segment) -> None:
        if segment.first_draft is None:
            origin = Origin.NONE if segment.english == EMPTY else segment.origin
            self.document.change(segment, first_draft=segment.english.text, origin=origin)

    def _propagate(self, leader: Segment) -> list[Segment]:
        """To the untouched repeats, and to the confirmed ones that read as the leader did before it was corrected."""
        former = self._last_confirmed.pop(leader, None)
        followers = []
        for repeat in self.document.repeats(leader):
            corrected = repeat.state in _CONFIRMED and repeat.target.text == former
            if repeat.independent or repeat.unaided or repeat.locked or not (repeat.untouched or corrected):
                continue
            english = carets.with_tags_of(repeat.source, leader.target)
            if repeat.untouched:
                self.history.change(repeat, target=english, origin=Origin.PROPAGATED)
                followers.append(repeat)
            elif repeat.target != english:
                self.history.change(repeat, target=english)
                followers.append(repeat)
        return followers

    def _exchange(self, old: list[Segment], new: list[Segment]) -> None:
        positions = [segment.position for segment in new]
        for segment in new:
            segment.position = None
        self.document.add(*new)
        self.history.begin(Place(old[0]), Place(new[0]))
        for segment in old:
            self.history.change(segment, position=None, state=State.EDITED, session=None, confirmed_at=None)
        for segment, position in zip(new, positions, strict=True):
            self.history.change(segment, position=position)


def _holds_work(segment: Segment) -> bool:
    """Whether its English is more than a draft that can be made again."""
    return segment.state is not State.NEW or (segment.origin is Origin.FILE and not segment.unaided)


def _first_draft(segment: Segment) -> str:
    return segment.english.text if segment.first_draft is None else segment.first_draft


def _share_english(whole: Segment, offset: int, first: Segment, second: Segment) -> None:
    """Cut the English at `offset`, and the first draft at the matching place, so that the strokes still add up."""
    english, draft = whole.target, _first_draft(whole)
    blocks = Indel.opcodes(english.text, draft).as_matching_blocks()
    cut = next((b.b + max(0, offset - b.a) for b in blocks if offset < b.a + b.size), len(draft))
    # The halves number their tags afresh, in the order of the French.
    renumbered = zip(whole.source.tags, (*first.source.tags, *second.source.tags), strict=False)
    own = {old.key: (index < len(first.source.tags), new) for index, (old, new) in enumerate(renumbered)}
    for half, start, end, its_draft in ((first, 0, offset, draft[:cut]), (second, offset, None, draft[cut:])):
        piece = english.text[start:end]
        text, start = piece.strip(), start + len(piece) - len(piece.lstrip())
        tags = [
            replace(own[tag.key][1], offset=min(len(text), max(0, tag.offset - start)))
            for tag in english.tags
            if tag.key in own and own[tag.key][0] == (half is first)
        ]
        if text:
            half.target = carets.with_emphasis_of(english, Tagged(text, tuple(tags)), start)
            half.state = State.EDITED
            half.first_draft, half.origin = its_draft.strip(), whole.origin
            half.engine, half.blind = whole.engine, whole.blind
