"""One segment's way from French to its draft: the hint, if there is one, then the search, then a network's scores."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import NamedTuple

from engine.base.values import Draft, Variety
from engine.drafting.drafter import Drafter
from engine.drafting.hints.rejoining import rejoined
from engine.drafting.hints.revising import RevisedHint, revise
from engine.drafting.neural.client import NmtClient
from engine.drafting.neural.rescoring import rescore
from engine.drafting.writer import RoughDraft, Writer
from engine.learning.adaptation import OnlineAdaptation
from engine.model.linking import Linker
from engine.providers.neural.requests import Request
from engine.providers.neural.source import NetworkInput
from engine.search.decoder_input import DecoderInput, SearchResult
from engine.text.terms import TermFinder

Solve = Callable[[DecoderInput], SearchResult]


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
class SentenceState:
    """What is kept of a segment, for the keystrokes and clicks that follow its draft."""

    build_input: Callable[[], list[DecoderInput]]  # cached; a network's draft with nothing to mend is made without them
    draft: Draft
    source: NetworkInput | None = None  # if a network may help to complete it
    is_neural: bool = False
    pending: Request | None = None
    is_hinted: bool = False  # the draft is another engine's text
    completion: Completion | None = None

    @property
    def problems(self) -> list[DecoderInput]:
        return self.build_input()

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

    def work(self, french: str, hint: str, neural: NmtClient | None, solve: Solve) -> SentenceState:
        """The caller's hint goes before a network's."""
        revision = self.revision(french, hint)
        build_input = cache(partial(self.problems, french, revision))
        if recalled := self.adaptation.recall(french):
            return SentenceState(build_input, recalled)
        if neural and not revision:
            return self._neural_work(french, neural, solve)
        draft = self._draft(french, build_input(), revision, solve)
        return SentenceState(build_input, draft, neural.source if neural else None, is_hinted=revision is not None)

    def revision(self, french: str, hint: str) -> RevisedHint | None:
        if not hint:
            return None
        models, reader = self.drafter.ensemble.models, self.drafter.reader
        return revise(french, hint, models, reader, self.linker, self.terms.find(french), self.adaptation)

    def problems(self, french: str, revision: RevisedHint | None = None, weight: float = 1.0) -> list[DecoderInput]:
        hint = revision.for_search(weight) if revision else None
        return list(self.drafter.pieces(french, self.terms.find(french), self.adaptation, hint))

    def _neural_work(self, french: str, neural: NmtClient, solve: Solve) -> SentenceState:
        proposal = neural.proposal()
        revision = self.revision(french, proposal or "")
        build_input = cache(partial(self.problems, french, revision, neural.weights.hint))
        if revision and neural.weights.proposes_draft:
            if revision.needs_search or (
                self.adaptation and any(self.drafter.corrections(build_input(), self.adaptation))
            ):
                draft = self._draft(french, build_input(), revision, solve)
            else:
                draft = revision.draft(RoughDraft([], 0.0), [], self.variety)
            return SentenceState(
                build_input, neural.source.finished(draft), neural.source, is_neural=True, is_hinted=True
            )
        writer, searches = self.writer(french), list(map(solve, build_input()))
        is_scored = proposal is not None and len(searches) == 1
        best = rescore(self.drafter, searches[0], writer, neural) if is_scored else None
        draft = writer.write(*(best or joined(list(map(self.drafter.best, searches)))))
        return SentenceState(build_input, draft, neural.source, bool(best or revision), neural.pending)

    def _draft(
        self, french: str, problems: Sequence[DecoderInput], revision: RevisedHint | None, solve: Solve
    ) -> Draft:
        ours = joined([self.drafter.best(solve(problem)) for problem in problems])
        if revision is None:
            return self.writer(french).write(*ours)
        return revision.draft(ours, list(self.drafter.corrections(problems, self.adaptation)), self.variety)


def joined(pieces: Sequence[RoughDraft]) -> RoughDraft:
    return RoughDraft([word for piece in pieces for word in piece.words], sum(piece.score for piece in pieces))
