"""One request's draft comes from the first of a confirmed sentence, a near match, a hint, a provider and our search."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from engine.base.values import Draft, DraftRequest, DraftSource, Span
from engine.drafting.changes import with_changes
from engine.drafting.drafter import Drafter
from engine.drafting.facts import repair_facts
from engine.drafting.forbidden import avoid_forbidden
from engine.drafting.hints.revising import RevisedHint, revise
from engine.drafting.long_texts import split_long
from engine.drafting.matches.near_match import nearest, nearest_learned, repaired
from engine.drafting.providers.client import ProviderClient, needs_provider
from engine.drafting.providers.guards import RevisionGuard
from engine.drafting.providers.rescoring import rescore
from engine.drafting.writer import RoughDraft
from engine.learning.adaptation import OnlineAdaptation
from engine.model.linking import Linker
from engine.providers.protocol import Operation, ProviderInput
from engine.providers.runner import PendingWork, ProviderRunner
from engine.search.decoder_input import DecoderInput, SearchResult
from engine.search.hint import Hint
from engine.search.stack import Beam
from engine.text.terms import TermFinder
from engine.text.terms.forbidden import ForbiddenFinder
from engine.text.tokens.tokeniser import Token

_forbidden_finder = lru_cache(maxsize=2)(ForbiddenFinder)


@dataclass(frozen=True)
class DraftResult:
    draft: Draft
    source: DraftSource = DraftSource.ENGINE
    original: str = ""  # the match, hint or proposal that the draft was made from
    provider: str = ""  # the name of the one that wrote or chose it
    pending: PendingWork | None = None  # once this is served, asking again gives a better draft


class Pipeline(NamedTuple):
    """What all requests share."""

    drafter: Drafter
    linker: Linker
    adaptation: OnlineAdaptation
    solve: Callable[[DecoderInput], SearchResult]


class LatestSearch:
    """Lattices are large, so only one is kept."""

    search: SearchResult | None = None

    def solve(self, beam: Beam, piece: DecoderInput) -> SearchResult:
        self.search = piece.solve(beam)
        return self.search


class SentenceState:
    """The work on one request, kept for the keystrokes and clicks that follow its draft.

    `runners` are the providers that may be asked, in order of preference. A very long text has `parts`, each of which
    is drafted by itself.
    """

    def __init__(self, pipeline: Pipeline, request: DraftRequest, runners: Sequence[ProviderRunner] = ()) -> None:
        self._pipeline, self.request, self._runners = pipeline, request, runners
        self.writer = pipeline.drafter.writer(request.french, request.variety)
        self.terms = TermFinder(request.terms).find(request.french)
        self._forbidden = _forbidden_finder(request.forbidden)
        self.parts = split_long(request.french)
        self._hint = None if self.parts else self._revised(request.hint)
        self._hint_weight = 1.0
        self._inputs: list[DecoderInput] | None = None
        self._result: DraftResult | None = None

    @property
    def inputs(self) -> list[DecoderInput]:
        """One for each piece of the segment. A proposal with nothing to repair becomes a draft without them."""
        if self._inputs is None:
            self._inputs = self._pieces(self._hint.for_search(self._hint_weight) if self._hint else None)
        return self._inputs

    @property
    def is_stale(self) -> bool:
        """Whether `result` has work to do."""
        return self._result is None or bool(self._result.pending and self._result.pending.is_settled)

    def result(self, *, waits: bool) -> DraftResult:
        if self._result is None or self.is_stale:
            self._result = (
                self._from_parts() if self.parts and not self._recalled else self._checked(self._draft(waits))
            )
        return self._result

    def proposal_work(self) -> list[PendingWork]:
        """What `result` would ask a provider first, so that several sentences can be asked together."""
        if self.parts or self._recalled or self._repaired or self._hint:
            return []
        if client := next(self.clients(waits=False), None):
            client.proposal()
        return [client.pending] if client and client.pending else []

    def part_request(self, part: Span) -> DraftRequest:
        return replace(self.request, french=self.request.french[slice(*part)], matches=(), hint="")

    def clients(self, *, waits: bool, operation: Operation | None = None) -> Iterator[ProviderClient]:
        for runner in self._runners:
            provider = runner.provider
            if (operation is None or operation in provider.operations) and self._item and provider.accepts(self._item):
                item = replace(self._item, draft=self._own_draft) if provider.reads_draft else self._item
                yield ProviderClient(runner, item, waits)

    @cached_property
    def _tokens(self) -> list[Token]:
        return self._pipeline.drafter.reader.french(self.request.french)

    @cached_property
    def _item(self) -> ProviderInput | None:
        item = ProviderInput(self.request, self._tokens)
        return item if needs_provider(item) else None

    @cached_property
    def _recalled(self) -> Draft | None:
        return self._pipeline.adaptation.recall(self.request.french)

    @cached_property
    def _own_draft(self) -> Draft:
        """With no provider. It is first read before any proposal has become the hint."""
        return self._searched()

    @cached_property
    def _repaired(self) -> DraftResult | None:
        """A match that is not close, or not in the request, is used only if nothing is left to do in it."""
        request, (drafter, linker, adaptation, _) = self.request, self._pipeline
        pairs = request.matches or (nearest_learned(self._tokens, adaptation) if adaptation else ())
        if not pairs or (match := nearest(self._tokens, pairs, drafter.reader)) is None:
            return None
        if not match.is_close and (self._hint or self._runners or not request.matches):
            return None
        tools = drafter.ensemble.models, drafter.reader, linker
        draft = repaired(match, request.french, self._own_draft, self.terms, request.variety, *tools)
        if draft is None or (draft.unresolved and (self._hint or not (match.is_close and request.matches))):
            return None
        draft = repair_facts(request.french, draft, self.terms, match.pair)
        return DraftResult(draft, DraftSource.MATCH, match.pair[1])

    def _draft(self, waits: bool) -> DraftResult:
        if self._recalled:
            return DraftResult(self._recalled, DraftSource.LEARNED)
        if self._repaired:
            return self._repaired
        if self._hint and self._result is None:
            return DraftResult(self._own_draft, DraftSource.HINT, self.request.hint)
        for client in self.clients(waits=waits):
            if result := self._with_provider(client):
                return result
        return DraftResult(self._own_draft)

    def _checked(self, result: DraftResult) -> DraftResult:
        """With the French facts put back and the forbidden terms taken out, unless the user has confirmed it."""
        french, draft = self.request.french, result.draft
        if result.source is DraftSource.LEARNED:
            return result
        if result.source is not DraftSource.MATCH:  # a match's facts were compared with its own French too
            draft = repair_facts(french, draft, self.terms)
        draft = avoid_forbidden(french, draft, self._forbidden, self.terms, self._searched_without)
        return replace(result, draft=with_changes(draft, result.original) if result.original else draft)

    def _from_parts(self) -> DraftResult:
        french = self.request.french
        requests = (self.part_request(part) for part in self.parts)
        drafts = [SentenceState(self._pipeline, request).result(waits=False).draft for request in requests]
        spaces = [french[before[1] : after[0]] for before, after in pairwise(self.parts)]
        return DraftResult(Draft.joined(drafts, [start for start, _ in self.parts], spaces))

    def _with_provider(self, client: ProviderClient) -> DraftResult | None:
        """None if it has failed or has nothing to offer, so that the next is asked."""
        provider, (drafter, _, adaptation, solve) = client.provider, self._pipeline
        if (proposal := client.proposal()) is None:
            return DraftResult(self._own_draft, pending=client.pending) if client.pending else None
        if proposal and provider.reads_draft:
            guard = RevisionGuard(self.request, self.terms, drafter.ensemble.models, drafter.reader, adaptation)
            if (proposal := guard.checked(self._own_draft.text, proposal)) == self._own_draft.text:
                return DraftResult(self._own_draft, provider=provider.name)
        if hint := self._revised(proposal):
            self._hint, self._hint_weight, self._inputs = hint, provider.weights.hint, None
        if hint and provider.reads_draft:  # it started from our terms and corrections, and the guard has kept them
            return DraftResult(hint.unchanged(), DraftSource.PROVIDER, proposal, provider.name)
        if hint and provider.weights.proposes_draft:
            needs_search = hint.needs_search or (adaptation and any(drafter.corrections(self.inputs, adaptation)))
            draft = self._searched() if needs_search else hint.draft(RoughDraft([], 0.0), [], self.request.variety)
            return DraftResult(provider.finish(client.item, draft), DraftSource.PROVIDER, proposal, provider.name)
        if Operation.SCORE not in provider.operations and not hint:
            return None
        searches = [solve(piece) for piece in self.inputs]
        is_scored = Operation.SCORE in provider.operations and len(searches) == 1
        best = rescore(drafter, searches[0], self.writer, client) if is_scored else None
        draft = self.writer.write(*(best or joined([drafter.best(search) for search in searches])))
        return DraftResult(draft, provider=provider.name if best or hint else "", pending=client.pending)

    def _searched(self) -> Draft:
        drafter, _, adaptation, solve = self._pipeline
        ours = joined([drafter.best(solve(piece)) for piece in self.inputs])
        if self._hint is None:
            return self.writer.write(*ours)
        return self._hint.draft(ours, list(drafter.corrections(self.inputs, adaptation)), self.request.variety)

    def _searched_without(self, words: frozenset[str]) -> Draft:
        drafter, *_, solve = self._pipeline
        return self.writer.write(*joined([drafter.best(solve(piece)) for piece in self._pieces(None, words)]))

    def _pieces(self, hint: Hint | None, banned: frozenset[str] = frozenset()) -> list[DecoderInput]:
        french, (drafter, _, adaptation, _) = self.request.french, self._pipeline
        return list(drafter.pieces(french, self.terms, adaptation, hint, banned | self._forbidden.lone_words(french)))

    def _revised(self, text: str) -> RevisedHint | None:
        if not text:
            return None
        drafter, linker, *_ = self._pipeline
        return revise(self.request.french, text, drafter.ensemble.models, drafter.reader, linker, self.terms)


def joined(pieces: Sequence[RoughDraft]) -> RoughDraft:
    return RoughDraft([word for piece in pieces for word in piece.words], sum(piece.score for piece in pieces))
