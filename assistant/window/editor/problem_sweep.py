"""Checking every sentence in the background, so that problems show on the rows and can be filtered."""

from collections import deque
from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from assistant.documents import Tagged
from assistant.window.editor.controller import EditorController
from assistant.window.panes.checks import engine_aligners
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.worker import Worker
from assistant.workspace.checks.lengths import overruns
from assistant.workspace.checks.problem import Problem, gravest_first
from assistant.workspace.checks.sentence import CheckedSentence
from assistant.workspace.drafting.policy import Offer
from assistant.workspace.editing.segment import Segment, State
from assistant.workspace.memory.glossary import Glossary
from engine import Message

if TYPE_CHECKING:
    from engine.alignment import Aligner

DELAY = 300  # milliseconds after a change, so that a run of drafts is checked together
AFTER_TYPING = 1000  # the checks would compete with the keys for the interpreter
BATCH = 4  # sentences; a key that is pressed meanwhile may have to share the interpreter with them
SCANNED = 500  # sentences that are looked through at one go, to find those that have changed
NEIGHBOURS = 20  # on each side, that may share a sentence's limit of length

_UNREPAIRED = Message("is not in the English yet")


class _Result(NamedTuple):
    english: Tagged
    problems: Sequence[Problem]
    is_final: bool = True  # not while the sentence was half typed, or once the glossary has changed


class ProblemSweep(QObject):
    """It keeps `Segment.problems` up to date. The rows in view go first."""

    changed = Signal()
    confirmed_with = Signal(object, object)  # a segment that has just been confirmed, and its gravest problem

    def __init__(
        self,
        controller: EditorController,
        checker: "Worker[Glossary]",
        engine: EngineThread,
        offers: Mapping[Segment, Offer],
    ) -> None:
        super().__init__(controller)
        self._controller, self._document = controller, controller.session.document
        self._checker, self._engine, self._offers = checker, engine, offers
        self._results: dict[Segment, _Result] = {}
        self._queue: deque[Segment] = deque()
        self._just_confirmed: list[Segment] = []
        self._aligners: Sequence[Aligner] | None = None  # until they have been asked for
        self._variety = self._document.variety
        self._running = False
        self._scanning = QTimer(self, singleShot=True, interval=0)
        self._scanning.timeout.connect(self._check_next)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._restart)
        controller.written.connect(lambda: self._timer.start(AFTER_TYPING))
        controller.grid.scrolled.connect(self.wake)

    @property
    def is_busy(self) -> bool:
        return self._running or self._timer.isActive() or self._scanning.isActive()

    @property
    def is_checking(self) -> bool:
        """Whether some sentence has yet to be checked."""
        return self.is_busy and any(map(self._is_due, self._document.segments))

    def problems(self, segment: Segment) -> list[Problem]:
        """Those of its English as it now is, without the ignored ones."""
        result = self._results.get(segment)
        found = result.problems if result and result.english == segment.english else ()
        return [problem for problem in found if problem.key not in segment.ignored]

    def wake(self) -> None:
        """Some English may have changed."""
        if not self._timer.isActive():
            self._timer.start(DELAY)

    def stop(self) -> None:
        self._timer.stop()
        self._scanning.stop()

    def check_again(self) -> None:
        """After the glossary or the variety has changed. The old findings show until the new ones come."""
        self._checker.cancel("sweep")
        self._running = False
        self._results = {segment: result._replace(is_final=False) for segment, result in self._results.items()}
        self.wake()

    def use_new_models(self) -> None:
        self._aligners = None
        self.wake()

    def check_confirmed(self, segment: Segment) -> None:
        self._just_confirmed = [segment]
        self._timer.start(0)

    def note_current(self, english: str, problems: Sequence[Problem]) -> None:
        """From the pane of checks. A word that it has stopped reporting may have been added to the dictionary."""
        segment, editor = self._controller.segment, self._controller.editor
        if english != editor.content.text or editor.content != segment.english or not _is_checked(segment):
            return
        gone = {problem.key for problem in self.problems(segment)} - {problem.key for problem in problems}
        for other, result in self._results.items() if gone else ():
            if not gone.isdisjoint(other.problems):
                self._results[other] = result._replace(is_final=False)
        self._store(segment, _Result(segment.english, () if segment.is_blank else problems, not editor.suggests))
        self.changed.emit()
        self.wake()

    def _restart(self) -> None:
        if self._aligners is None:
            self._aligners = []
            self._engine.ask(
                (self, "aligners"), engine_aligners, self._use_aligners, lambda _: None, low_priority=True, owner=self
            )
        if self._variety != self._document.variety:
            self._variety = self._document.variety
            self.check_again()
            return
        in_view = [row.segment for row in self._controller.grid.rows]
        self._queue = deque([*self._just_confirmed, *in_view, *self._document.segments])
        self._check_next()

    def _use_aligners(self, aligners: "list[Aligner]") -> None:
        self._aligners = aligners
        if aligners:
            self.check_again()

    def _is_due(self, segment: Segment) -> bool:
        result = self._results.get(segment)
        if not _is_checked(segment) or (result is None and segment.is_blank):
            return False
        if segment in self._just_confirmed:
            return True
        is_half_typed = segment is self._controller.segment and self._controller.editor.suggests
        return not (is_half_typed or (result and result.is_final and result.english == segment.english))

    def _check_next(self) -> None:
        if self._running or self._timer.isActive():
            return
        batch = {segment: (segment.english, self._overruns(segment)) for segment in self._next_batch()}
        sources, variety, aligners = [segment.source for segment in batch], self._variety, self._aligners or ()

        def work(glossary: Glossary) -> list[_Result]:
            from assistant.workspace.checks.checker import Checker

            checker = Checker(glossary, variety, aligners)
            return [
                _Result(english, gravest_first([*checker.check(source, english, bool(english.text)), *too_long]))
                for source, (english, too_long) in zip(sources, batch.values(), strict=True)
            ]

        self._running = bool(batch)
        if batch:
            # The pane of checks reports a failure, when the cursor reaches the sentence.
            unchecked = [_Result(english, ()) for english, _ in batch.values()]
            receive = partial(self._receive, list(batch))
            self._checker.ask("sweep", work, receive, lambda _: receive(unchecked), low_priority=True, owner=self)
        elif self._queue:
            self._scanning.start()

    def _next_batch(self) -> list[Segment]:
        batch: list[Segment] = []
        for _ in range(min(SCANNED, len(self._queue))):
            if self._is_due(segment := self._queue.popleft()):
                batch.append(segment)
            if len(batch) == BATCH:
                break
        return batch

    def _receive(self, segments: list[Segment], results: list[_Result]) -> None:
        differs = False
        for segment, result in zip(segments, results, strict=True):
            before = segment.problems
            self._store(segment, result)
            differs |= bool(before or segment.problems)
            if segment in self._just_confirmed and result.english == segment.english:
                self._just_confirmed = []
                if segment.done and (problems := self.problems(segment)):
                    self.confirmed_with.emit(segment, problems[0])
        if differs:
            self.changed.emit()
        self._running = False
        self._check_next()

    def _store(self, segment: Segment, result: _Result) -> None:
        result = result._replace(problems=[*_unrepaired(segment, self._offers.get(segment)), *result.problems])
        self._results[segment] = result
        segment.problems = frozenset(problem.key for problem in result.problems)

    def _overruns(self, segment: Segment) -> list[Problem]:
        if not (segment.limits.characters or segment.limits.cues or segment.limits.box):
            return []
        index = self._document.index(segment)
        near = self._document.segments[max(0, index - NEIGHBOURS) : index + NEIGHBOURS]
        box = segment.limits.box
        sharing = [each for each in near if each.paragraph == segment.paragraph or (box and each.limits.box == box)]
        sentences = [CheckedSentence.of(each)._replace(target=each.english) for each in sharing]
        return [problem for place, problem in overruns(sentences) if sharing[place] is segment]


def _is_checked(segment: Segment) -> bool:
    """A sentence that is timed without aids gets no help from the checks either, until it is confirmed."""
    return segment.position is not None and segment.state is not State.LOCKED and not segment.aids_hidden


def _unrepaired(segment: Segment, offer: Offer | None) -> list[Problem]:
    """A draft whose repair was left to the translator must not be confirmed as it is without a warning."""
    if offer is None or offer.draft.text != segment.english.text:
        return []
    return [
        Problem("omitted", words, place.french, remark=_UNREPAIRED)
        for place in offer.draft.unresolved
        if (words := segment.source.text[slice(*place.french)].strip())
    ]
