"""The marks that stay on a row wherever the cursor is: its problems, and what was repaired in its draft."""

from assistant.window.editor.marks import Mark, Marks
from assistant.window.editor.problem_sweep import ProblemSweep
from assistant.workspace.drafting.policy import Offer
from assistant.workspace.drafting.queue import DraftQueue
from assistant.workspace.editing.scans import Scan
from assistant.workspace.editing.segment import Segment
from assistant.workspace.editing.spans import Edit
from engine import Span


class RowMarks:
    def __init__(self, sweep: ProblemSweep, queue: DraftQueue, scan: Scan) -> None:
        self._sweep, self._queue, self._scan = sweep, queue, scan

    def __call__(self, segment: Segment) -> tuple[Marks, Marks]:
        """On the French, and on the English."""
        problems = self._sweep.problems(segment)
        french = {Mark.PROBLEM: [problem.french for problem in problems if problem.french]}
        french[Mark.DOUBT] = [] if segment.done else self._scan.doubtful_spans(segment)
        english = {Mark.PROBLEM: [problem.english for problem in problems if problem.english]}
        if offer := self.offer_behind(segment):
            draft, text = offer.draft, segment.english.text
            french[Mark.UNREPAIRED] = [place.french for place in draft.unresolved]
            english[Mark.UNREPAIRED] = _unedited([place.english for place in draft.unresolved], draft.text, text)
            english[Mark.REPAIRED] = _unedited([change.english for change in draft.changes], draft.text, text)
        return french, english

    def offer_behind(self, segment: Segment) -> Offer | None:
        """The one that its English began as, until that is confirmed."""
        offer = self._queue.offers.get(segment)
        began_as = (segment.english.text, segment.first_draft)
        return offer if offer and offer.draft.text in began_as and not (segment.done or segment.aids_hidden) else None


def _unedited(spans: list[Span], draft: str, text: str) -> list[Span]:
    edit = Edit.between(draft, text)
    return [moved for span in spans if (moved := edit.follow(span)) and text[slice(*moved)] == draft[slice(*span)]]
