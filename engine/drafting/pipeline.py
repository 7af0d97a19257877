"""One segment's way from French to its draft: the hint, if there is one, then the search, then a network's scores."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from engine.base.values import Draft, Variety
from engine.drafting.drafter import Drafter
from engine.drafting.hints.rejoining import rejoined
from engine.drafting.hints.revising import Revision, revise
from engine.drafting.neural.client import Consultation
from engine.drafting.neural.rescoring import rescore
from engine.drafting.writer import RoughDraft, Writer
from engine.learning.adaptation import OnlineAdaptation
from engine.model.linking import Linker
from engine.providers.neural.requests import Request
from engine.providers.neural.source import Source
from engine.search.decoder_input import Problem, Search
from engine.text.terms import TermFinder

Solve = Callable[[Problem], Search]


class Completion(NamedTuple):
    """A draft that starts with `typed`. It stands while it is followed, up to `settled` characters if that is given."""

    typed: str
    draft: Draft
    settled: int | None = None
    pending: Request | None = None

    def is_followed_by(self, typed: str) -> bool:
        return typed.startswith(self.typed) and self.draft.text.startswith(typed)

    def stands_for(self, typed: str) -> bool:
        is_settled = self.settled is None or typed == self.typed or len(typed) < self.settled
        return self.is_followed_by(typed) and is_settled and not self.pending


@dataclass
class Work:
    """What is kept of a segment, for the keystrokes and clicks that follow its draft."""

    pose: Callable[[], list[Problem]]  # cached; a network's draft with nothing to mend is made without them
    draft: Draft
    source: Source | None = None  # if a network may help to complete it
    is_neural: bool = False
    pending: Request | None = None
    is_hinted: bool = False  # the draft is another engine's text
    completion: Completion | None = None

    @property
    def problems(self) -> list[Problem]:
        return self.pose()

    def rejoined(self, french: str, completion: Draft, start: int) -> Draft:
        return rejoined(french, completion, start, self.draft) if self.is_hinted else completion


class Pipeline(NamedTuple):
    """All that a draft depends on, but for its French and its hint."""

    drafter: Drafter
    linker: Linker
    adaptation: OnlineAdaptation
    terms: TermFinder
    variety: Variety | None

    def writer(self, french: str) -> Writer:
        return Writer(french, self.variety, self.drafter.reader.intermediate)

    def work(self, french: str, hint: str, neural: Consultation | None, solve: Solve) -> Work:
        """The caller's hint goes before a network's."""
        revision = self.revision(french, hint)
        pose = cache(partial(self.problems, french, revision))
        if recalled := self.adaptation.recall(french):
            return Work(pose, recalled)
        if neural and not revision:
            return self._neural_work(french, neural, solve)
        draft = self._draft(french, pose(), revision, solve)
        return Work(pose, draft, neural.source if neural else None, is_hinted=revision is not None)

    def revision(self, french: str, hint: str) -> Revision | None:
        if not hint:
            return None
        models, reader = self.drafter.ensemble.models, self.drafter.reader
        return revise(french, hint, models, reader, self.linker, self.terms.find(french), self.adaptation)

    def problems(self, french: str, revision: Revision | None = None, weight: float = 1.0) -> list[Problem]:
        hint = revision.for_search(weight) if revision else None
        return list(self.drafter.pieces(french, self.terms.find(french), self.adaptation, hint))

    def _neural_work(self, french: str, neural: Consultation, solve: Solve) -> Work:
        proposal = neural.proposal()
        revision = self.revision(french, proposal or "")
        pose = cache(partial(self.problems, french, revision, neural.trust.hint))
        if revision and neural.trust.leads:
            if revision.needs_search or (self.adaptation and any(self.drafter.corrections(pose(), self.adaptation))):
                draft = self._draft(french, pose(), revision, solve)
            else:
                draft = revision.draft(RoughDraft([], 0.0), [], self.variety)
            return Work(pose, neural.source.finished(draft), neural.source, is_neural=True, is_hinted=True)
        writer, searches = self.writer(french), list(map(solve, pose()))
        is_scored = proposal is not None and len(searches) == 1
        best = rescore(self.drafter, searches[0], writer, neural) if is_scored else None
        draft = writer.write(*(best or joined(list(map(self.drafter.best, searches)))))
        return Work(pose, draft, neural.source, bool(best or revision), neural.pending)

    def _draft(self, french: str, problems: Sequence[Problem], revision: Revision | None, solve: Solve) -> Draft:
        ours = joined([self.drafter.best(solve(problem)) for problem in problems])
        if revision is None:
            return self.writer(french).write(*ours)
        return revision.draft(ours, list(self.drafter.corrections(problems, self.adaptation)), self.variety)


def joined(pieces: Sequence[RoughDraft]) -> RoughDraft:
    return RoughDraft([word for piece in pieces for word in piece.words], sum(piece.score for piece in pieces))
