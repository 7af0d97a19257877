"""`Translator`: drafts, completions, candidates and learning, for one set of models."""

import os
from collections import OrderedDict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from engine.base.blas import one_blas_thread
from engine.base.parts import NEED_NO_TRAINING, choose_parts
from engine.base.values import (
    Candidate,
    Draft,
    DraftRequest,
    DraftSource,
    EnglishEntry,
    ForbiddenTerm,
    Link,
    Term,
    TextPair,
    Variety,
)
from engine.drafting.batches import draft_many
from engine.drafting.candidates import MAX_CANDIDATES, as_candidates, rank_candidates, selected_words
from engine.drafting.completion import Completer
from engine.drafting.continuation import Completion, complete
from engine.drafting.drafter import Drafter
from engine.drafting.lookup import look_up_english, look_up_french
from engine.drafting.pipeline import DraftResult, LatestSearch, Pipeline, SentenceState, joined
from engine.drafting.settings import DecoderSettings
from engine.drafting.writer import Writer
from engine.learning.adaptation import OnlineAdaptation
from engine.model.ensemble import Ensemble
from engine.model.linking import Linker
from engine.model.model import BUNDLED, Model
from engine.model.reader import Reader
from engine.providers.neural.model import InstalledModel
from engine.providers.neural.opening import open_neural
from engine.providers.protocol import Operation, Provider
from engine.providers.runner import PendingWork
from engine.providers.selection import ProviderSelection
from engine.search.decoder_input import DecoderInput, SearchResult
from engine.text.terms import TermFinder

MAX_STATES = 16  # requests whose options and drafts are kept
MAX_ORIGINALS = 10_000  # sentences for which another engine's text is kept, to tell corrections of it
PROVIDER_BATCH = 128  # sentences that are read before a provider is asked about them together


class Translator:
    """French to English. Use it from one thread at a time; only `draft_all` and `draft_many` run several."""

    def __init__(self, models: Sequence[Model], settings: DecoderSettings) -> None:
        self.models, self.settings = list(models), settings
        self.providers = ProviderSelection()
        self._variety: Variety | None = None
        self._terms = TermFinder(())
        self._forbidden: tuple[ForbiddenTerm, ...] = ()
        self._held: dict[str, tuple[tuple[TextPair, ...], str]] = {}  # the matches and hint given to `translate`
        self._originals: OrderedDict[str, str] = OrderedDict()
        self._states: OrderedDict[DraftRequest, SentenceState] = OrderedDict()
        self._completion: tuple[DraftResult, Completion] | None = None
        self._latest = LatestSearch()

    @classmethod
    def load(
        cls,
        *folders: str | os.PathLike[str],
        words: bool = False,
        fast: bool = False,
        add: Iterable[str] = (),
        without: Iterable[str] = (),
        nmt: str | os.PathLike[str] | None = None,
        provider: str | Provider | None = None,
    ) -> "Translator":
        """The bundled model, or those in `folders` together; "bundled" names ours among them.

        `words` drafts with the papers' word channel alone, and `fast` with a narrow beam. `add` and `without` name
        parts (see `engine.base.parts`) to switch on or off. `nmt` is an installed neural model, or a folder.
        `provider` names an engine that is reached over HTTP.
        """
        models = [Model.load(folder) for folder in dict.fromkeys(folders or [BUNDLED])]
        parts = choose_parts(NEED_NO_TRAINING.union(*(model.manifest.parts for model in models)), add, without)
        translator = cls(models, DecoderSettings(parts, words, fast))
        translator.set_nmt(nmt)
        translator.set_provider(provider)
        return translator

    @property
    def variety(self) -> Variety | None:
        """The spelling of the drafts: "british", "american", or None for each word as the model learned it."""
        return self._variety

    @variety.setter
    def variety(self, variety: Variety | None) -> None:
        if variety not in ("british", "american", None):
            raise ValueError(f'the variety must be "british", "american" or None, not {variety!r}')
        self._variety = variety

    @property
    def nmt(self) -> Provider | None:
        return self.providers.neural.provider if self.providers.neural else None

    def set_terms(self, terms: Iterable[Term], forbidden: Iterable[tuple[str, str, str]] = ()) -> None:
        """The glossary that drafts must follow from now on. `forbidden` has the fields of `ForbiddenTerm`."""
        self._terms, self._forbidden = TermFinder(terms), tuple(ForbiddenTerm(*term) for term in forbidden)

    def set_document(self, sentences: Iterable[str]) -> None:
        """The French that the next sentences stand in. It tells their field: a lease and a manual differ in senses."""
        self.drafter.set_document(list(sentences))
        self._drop_states()

    def set_nmt(self, model: str | os.PathLike[str] | Provider | None, *, wait: bool = True) -> None:
        """The neural model that helps from now on, if any.

        Unless `wait`, no call waits for any provider. Each does its best with the answers at hand, and gives the work
        that would improve on that, for `engine.nmt.requests.serve` to do on another thread.
        """
        self._drop_states()
        self.providers.set_neural(None)
        if isinstance(model, str | os.PathLike):
            model = open_neural(model if isinstance(model, str) else Path(model))
        if isinstance(model, InstalledModel) and wait:
            model.network()
        self.providers.set_neural(model, waits=wait)

    def set_provider(self, provider: str | Provider | None, *, wait: bool = True) -> None:
        """The engine that is asked first from now on, if any. `wait` is as for `set_nmt`."""
        self._drop_states()
        self.providers.set_default(provider, waits=wait)

    def add_provider(self, provider: Provider, *, wait: bool = True) -> None:
        """For the requests that name it."""
        self._drop_states()
        self.providers.add(provider, waits=wait)

    def request(self, french: str, **fields: Any) -> DraftRequest:
        """Where `fields` do not give them, it has this translator's terms and variety, and the sentence's held
        matches and hint."""
        matches, hint = self._held.get(french, ((), ""))
        terms = tuple(dict.fromkeys(match.term for match in self._terms.find(french)))
        own: dict[str, Any] = {
            "matches": matches,
            "hint": hint,
            "terms": terms,
            "forbidden": self._forbidden,
            "variety": self._variety,
        }
        return DraftRequest(french, **own | fields)

    def draft(self, request: DraftRequest) -> DraftResult:
        return self._noted(request, self._state(request).result(waits=self.providers.waits))

    def draft_many(
        self, requests: Iterable[DraftRequest], threads: int = 1, *, batch: int = PROVIDER_BATCH
    ) -> Iterator[DraftResult]:
        """In order. It waits for providers, and asks them about a `batch` of sentences at a time.

        A sentence that cannot be drafted costs a warning, and keeps its French.
        """
        size = max(1, batch // threads) if self.providers else 1
        return draft_many(self.pipeline, self.providers, requests, threads, size)

    def continue_draft(self, request: DraftRequest, typed: str) -> DraftResult:
        """A draft whose text starts with `typed`, which may end inside a word."""
        state, waits = self._state(request), self.providers.waits
        if (result := state.result(waits=waits)).draft.text.startswith(typed):
            return replace(result, pending=None)
        last = self._completion[1] if self._completion and self._completion[0] is result else None
        with one_blas_thread():
            completion = complete(self._completer, state, result, typed, last, waits)
        self._completion = result, completion
        return DraftResult(completion.draft, pending=completion.pending)

    def redraft_rest(self, request: DraftRequest, typed: str) -> DraftResult:
        """Like `continue_draft`, but it also asks a provider that is too slow for keystrokes."""
        clients = self._state(request).clients(waits=self.providers.waits, operation=Operation.CONTINUE)
        client = next((each for each in clients if Operation.PREDICT not in each.provider.operations), None)
        if client is None or not (rest := client.continuation(typed)):
            ours = self.continue_draft(request, typed)
            return replace(ours, pending=client.pending) if client and client.pending else ours
        draft = self.continue_draft(replace(request, hint=typed + rest, matches=()), typed).draft
        return DraftResult(draft, DraftSource.PROVIDER, typed + rest, client.provider.name)

    def translate(self, french: str, matches: Iterable[TextPair] | None = None, hint: str | None = None) -> Draft:
        """`matches` are similar pairs from a memory, whose matching parts are reused. `hint` is another engine's draft,
        kept unless a term or a fact conflicts with it. Both hold for later calls, until empty ones are given."""
        held_matches, held_hint = self._held.pop(french, ((), ""))
        pairs = held_matches if matches is None else tuple((pair[0], pair[1]) for pair in matches)
        hint = held_hint if hint is None else hint
        if pairs or hint:
            self._held[french] = pairs, hint
        return self.draft(self.request(french)).draft

    def draft_all(self, sentences: Iterable[str], threads: int = 1, *, batch: int = PROVIDER_BATCH) -> Iterator[Draft]:
        """The drafts of many sentences, in order."""
        return (result.draft for result in self.draft_many(map(self.request, sentences), threads, batch=batch))

    def complete(self, french: str, typed: str) -> Draft:
        """A draft whose text starts with `typed`, which may end inside a word."""
        return self.continue_draft(self.request(french), typed).draft

    def neural_request(self, french: str, typed: str | None = None) -> PendingWork | None:
        """What `translate`, or `complete` with `typed`, lacks. Once it is served, call that again."""
        request = self.request(french)
        return (self.draft(request) if typed is None else self.continue_draft(request, typed)).pending

    def is_neural(self, french: str) -> bool:
        """Whether a provider wrote or chose the draft of this sentence."""
        return bool(self.draft(self.request(french)).provider)

    def alternatives(self, french: str | DraftRequest, count: int = 10) -> list[Draft]:
        """The best different drafts of the whole sentence, starting with that of `translate`."""
        if count < 1:
            return []
        state = self._state(french)
        best, inputs = self.draft(state.request).draft, [] if state.parts else state.inputs
        pieces = [self.drafter.rough_drafts(self._search(state, piece), 2 * count) for piece in inputs]
        drafts = {best.text: best}
        for place in range(max(map(len, pieces), default=0)):
            chosen = [rough_drafts[min(place, len(rough_drafts) - 1)] for rough_drafts in pieces]
            draft = state.writer.write(*joined(chosen))
            drafts.setdefault(draft.text, draft)
        return list(drafts.values())[:count]

    def align(self, french: str, english: str) -> list[Link]:
        """The links between the words of any pair."""
        return self._linker.align(french, english)

    def candidates(self, french: str | DraftRequest, offset: int, end: int | None = None) -> list[Candidate]:
        """Translations of the word at `offset`, or of the words from there to `end`, best first."""
        state, drafter = self._state(french), self.drafter
        if state.parts:
            start, stop = next((part for part in state.parts if offset <= part[1]), state.parts[-1])
            found = self.candidates(state.part_request((start, stop)), offset - start, end and end - start)
            return [replace(each, french=(each.french[0] + start, each.french[1] + start)) for each in found]
        for piece in state.inputs:
            if selection := selected_words(piece.tokens, offset, end):
                if found := rank_candidates(self._search(state, piece), selection, state.writer):
                    return found
                # A selection that is no locution is drafted by itself.
                span = piece.tokens[selection[0]].start, piece.tokens[selection[-1]].end
                selected = state.request.french[slice(*span)]
                for alone in drafter.pieces(selected, TermFinder(state.request.terms).find(selected), self._adaptation):
                    rough_drafts = drafter.rough_drafts(alone.solve(drafter.beam), MAX_CANDIDATES)
                    return as_candidates(rough_drafts, span, state.writer)
        return []

    def lookup(self, french: str) -> list[Candidate]:
        """Translations of a word or locution, out of any context, likeliest first."""
        return look_up_french(self.models, self._reader, Writer(french, self._variety, self._reader.intermediate))

    def lookup_english(self, word: str) -> EnglishEntry:
        """The French words that an English word produces, and how many at a time."""
        return look_up_english(self.models, word)

    def learn(self, french: str, english: str) -> None:
        """Take a confirmed pair into account from the next draft on. It is kept in memory only."""
        self._adaptation.learn(french, english, self._originals.get(french) or self._known_proposal(french))
        self._drop_states()

    def forget(self, french: str, english: str) -> None:
        """Take back one `learn` of this pair."""
        self._adaptation.forget(french, english)
        self._drop_states()

    def forget_all(self) -> None:
        self._adaptation = OnlineAdaptation(self._reader, self._linker)
        self._drop_states()

    @cached_property
    def drafter(self) -> Drafter:
        return Drafter(Ensemble(self.models), self._reader, self.settings)

    @cached_property
    def _reader(self) -> Reader:
        return Reader(self.models, "analysis" in self.settings.parts)

    @cached_property
    def _linker(self) -> Linker:
        return Linker(self.models, self._reader)

    @cached_property
    def _adaptation(self) -> OnlineAdaptation:
        return OnlineAdaptation(self._reader, self._linker)

    @cached_property
    def _completer(self) -> Completer:
        return Completer(self._reader)

    @property
    def pipeline(self) -> Pipeline:
        return Pipeline(self.drafter, self._linker, self._adaptation, partial(self._latest.solve, self.drafter.beam))

    def _drop_states(self) -> None:
        self._states.clear()
        self._latest.search = self._completion = None

    def _state(self, wanted: str | DraftRequest) -> SentenceState:
        """With its result and its decoder inputs ready."""
        request = self.request(wanted) if isinstance(wanted, str) else wanted
        state = self._states.get(request)
        if state is None or state.is_stale:
            with self._working_on(request):
                state = state or SentenceState(self.pipeline, request, self.providers.runners(request))
                state.result(waits=self.providers.waits)
                if request.matches and not state.parts:
                    state.inputs  # noqa: B018  (they must be built while the matches are temporarily learned)
        _remember(self._states, request, state, MAX_STATES)
        return state

    def _noted(self, request: DraftRequest, result: DraftResult) -> DraftResult:
        if result.source in (DraftSource.HINT, DraftSource.PROVIDER):
            _remember(self._originals, request.french, result.original, MAX_ORIGINALS)
        elif result.source is not DraftSource.LEARNED:
            self._originals.pop(request.french, None)
        return result

    def _known_proposal(self, french: str) -> str:
        """A neural model's English from an earlier start, if that is what the translator was given to correct."""
        runner = self.providers.neural
        if runner is None or runner.provider.reads_draft or not runner.provider.weights.proposes_draft:
            return ""
        client = next(SentenceState(self.pipeline, self.request(french), [runner]).clients(waits=False), None)
        return (client and client.proposal()) or ""

    def _search(self, state: SentenceState, piece: DecoderInput) -> SearchResult:
        if (latest := self._latest.search) and latest.input is piece:
            return latest
        with self._working_on(state.request):
            return self.pipeline.solve(piece)

    @contextmanager
    def _working_on(self, request: DraftRequest) -> Iterator[None]:
        with one_blas_thread(), self._adaptation.temporarily_learned(request.matches):
            yield


def _remember(recent: OrderedDict, key: object, value: object, most: int) -> None:
    recent[key] = value
    recent.move_to_end(key)
    if len(recent) > most:
        recent.popitem(last=False)
