"""The engine's public face."""

import os
from collections import OrderedDict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import chain, islice
from pathlib import Path

from engine.base.blas import one_blas_thread
from engine.base.parts import choose_parts
from engine.base.threads import in_order
from engine.base.values import Candidate, Draft, EnglishEntry, Link, Term, Variety
from engine.drafting.candidates import MAX_CANDIDATES, as_candidates, rank_candidates, selected_words
from engine.drafting.completion import MAX_TYPED_WORDS, Completer, follow_draft
from engine.drafting.drafter import Drafter
from engine.drafting.lookup import look_up_english, look_up_french
from engine.drafting.neural.client import NmtClient, consult, proposal_request, wait_for
from engine.drafting.neural.completion import NeuralCompleter
from engine.drafting.pipeline import Completion, Pipeline, SentenceState, joined
from engine.drafting.settings import DecoderSettings
from engine.drafting.writer import Writer
from engine.learning.adaptation import OnlineAdaptation
from engine.model.ensemble import Ensemble
from engine.model.linking import Linker
from engine.model.model import BUNDLED, Model
from engine.model.reader import Reader
from engine.providers.neural.model import NeuralModel
from engine.providers.neural.requests import Request
from engine.search.decoder_input import DecoderInput, SearchResult
from engine.text.terms import TermFinder

Pair = tuple[str, str]

REMEMBERED = 16  # sentences whose options and drafts are kept
MAX_HINTS = 10_000  # sentences whose hints are kept
NEURAL_BATCH = 128  # sentences that `draft_all` reads before a network translates them, by order of length


class Translator:
    """French to English. Use it from one thread at a time; only `draft_all` runs several."""

    def __init__(self, models: Sequence[Model], settings: DecoderSettings) -> None:
        self.models, self.settings = list(models), settings
        self._variety: Variety | None = None
        self._terms = TermFinder(())
        self._work: OrderedDict[str, SentenceState] = OrderedDict()
        self._matches: OrderedDict[str, tuple[Pair, ...]] = OrderedDict()
        self._hints: OrderedDict[str, str] = OrderedDict()
        self._latest: SearchResult | None = None  # lattices are large, so only one is kept
        self.nmt: NeuralModel | None = None
        self._waits = True

    @classmethod
    def load(
        cls,
        *folders: str | os.PathLike[str],
        words: bool = False,
        fast: bool = False,
        add: Iterable[str] = (),
        without: Iterable[str] = (),
        nmt: str | os.PathLike[str] | None = None,
    ) -> "Translator":
        """The bundled model, or those in `folders` together; "bundled" names ours among them.

        `words` drafts with the papers' word channel alone, and `fast` with a narrow beam. `add` and `without` name
        parts (see `engine.base.parts`) to switch on or off. `nmt` is an installed neural model, or a folder.
        """
        models = [Model.load(folder) for folder in dict.fromkeys(folders or [BUNDLED])]
        parts = choose_parts((part for model in models for part in model.manifest.parts), add, without)
        translator = cls(models, DecoderSettings(parts, words, fast))
        translator.set_nmt(nmt)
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
        self._drop_work()

    def set_terms(self, terms: Iterable[Term]) -> None:
        """The glossary that drafts must follow from now on."""
        self._terms = TermFinder(terms)
        self._drop_work()

    def set_document(self, sentences: Iterable[str]) -> None:
        """The French that the next sentences stand in. It tells their field: a lease and a manual differ in senses."""
        self.drafter.set_document(list(sentences))
        self._drop_work()

    def set_nmt(self, model: str | os.PathLike[str] | None, *, wait: bool = True) -> None:
        """The neural model that helps from now on, if any.

        Unless `wait`, no call runs its network. Each does its best with the answers at hand, and `neural_request`
        gives the work that would better it, for `engine.nmt.requests.serve` to do on another thread.
        """
        self.nmt = None
        self._drop_work()
        if model is not None:
            chosen = NeuralModel(model if isinstance(model, str) else Path(model))
            if wait:
                chosen.network()
            self.nmt, self._waits = chosen, wait

    def neural_request(self, french: str, typed: str | None = None) -> Request | None:
        """What the latest `translate`, or `complete` with `typed`, lacked. Once it is served, call that again."""
        if (work := self._work.get(french)) is None or self.nmt is None or self.nmt.has_failed:
            return None
        if typed is None:
            return work.pending
        return work.completion.pending if work.completion and work.completion.typed == typed else None

    def is_neural(self, french: str) -> bool:
        """Whether a neural model had a say in the latest draft of this sentence."""
        return (self._work.get(french) or self._worked_on(french)).is_neural

    def translate(self, french: str, matches: Iterable[Pair] | None = None, hint: str | None = None) -> Draft:
        """`matches` are similar pairs from a memory, whose matching parts are reused. `hint` is another engine's draft,
        which is kept wherever nothing speaks against it. Both hold for later calls, until empty ones are given."""
        if hint is not None and hint != self._hints.get(french, ""):
            _remember(self._hints, french, hint, MAX_HINTS)
            self._work.pop(french, None)
        known = self._matches.get(french, ())
        given = known if matches is None else tuple((pair[0], pair[1]) for pair in matches)
        if given != known:
            _remember(self._matches, french, given)
            self._work.pop(french, None)
        return self._worked_on(french).draft

    def draft_all(self, sentences: Iterable[str], threads: int = 1, *, batch: int = NEURAL_BATCH) -> Iterator[Draft]:
        """The drafts of many sentences, in order. With a neural model, it reads a `batch` of them at a time."""
        pipeline = self._pipeline

        def drafts(frenches: Sequence[str]) -> list[Draft]:
            neural = [self._consultation(french, waits=True) for french in frenches]
            wait_for([proposal_request(each.model, each.source) for each in neural if each])
            return [
                pipeline.work(french, self._hints.get(french, ""), each, solve).draft
                for french, each in zip(frenches, neural, strict=True)
            ]

        def solve(problem: DecoderInput) -> SearchResult:
            return problem.solve(self.drafter.beam)

        unread, size = iter(sentences), max(1, batch // threads) if self.nmt and self.nmt.weights.hint else 1
        with one_blas_thread():
            pipeline.work("a", "", None, solve)  # what is loaded on first use is loaded once, and not by every thread
            yield from chain.from_iterable(in_order(drafts, iter(lambda: list(islice(unread, size)), []), threads))

    def alternatives(self, french: str, count: int = 10) -> list[Draft]:
        """The best different drafts of the whole sentence, starting with that of `translate`."""
        work, writer = self._worked_on(french), self._writer(french)
        pieces = [self.drafter.rough_drafts(self._search(french, problem), 2 * count) for problem in work.problems]
        drafts = {work.draft.text: work.draft}
        for place in range(max(map(len, pieces), default=0)):
            chosen = [rough_drafts[min(place, len(rough_drafts) - 1)] for rough_drafts in pieces]
            draft = writer.write(*joined(chosen))
            drafts.setdefault(draft.text, draft)
        return list(drafts.values())[:count]

    def complete(self, french: str, typed: str) -> Draft:
        """A draft whose text starts with `typed`, which may end inside a word."""
        work = self._worked_on(french)
        if work.draft.text.startswith(typed):
            return work.draft
        if not (work.completion and work.completion.stands_for(typed)):
            work.completion = self._completion(french, work, typed)
        return work.completion.draft

    def align(self, french: str, english: str) -> list[Link]:
        """The links between the words of any pair."""
        return self._linker.align(french, english)

    def candidates(self, french: str, offset: int, end: int | None = None) -> list[Candidate]:
        """Translations of the word at `offset`, or of the words from there to `end`, best first."""
        writer = self._writer(french)
        for problem in self._worked_on(french).problems:
            if selection := selected_words(problem.tokens, offset, end):
                if found := rank_candidates(self._search(french, problem), selection, writer):
                    return found
                # A selection that is no locution is drafted by itself.
                span = problem.tokens[selection[0]].start, problem.tokens[selection[-1]].end
                selected = french[slice(*span)]
                for alone in self.drafter.pieces(selected, self._terms.find(selected), self._adaptation):
                    return as_candidates(
                        self.drafter.rough_drafts(alone.solve(self.drafter.beam), MAX_CANDIDATES), span, writer
                    )
        return []

    def lookup(self, french: str) -> list[Candidate]:
        """Translations of a word or locution, out of any context, likeliest first."""
        return look_up_french(self.models, self._reader, self._writer(french))

    def lookup_english(self, word: str) -> EnglishEntry:
        """The French words that an English word produces, and how many at a time."""
        return look_up_english(self.models, word)

    def learn(self, french: str, english: str) -> None:
        """Take a confirmed pair into account from the next draft on. It is kept in memory only."""
        self._adaptation.learn(french, english, self._hints.get(french) or self._followed_proposal(french))
        self._drop_work()

    def forget(self, french: str, english: str) -> None:
        """Take back one `learn` of this pair."""
        self._adaptation.forget(french, english)
        self._drop_work()

    def forget_all(self) -> None:
        self._adaptation = OnlineAdaptation(self._reader, self._linker)
        self._drop_work()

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
    def _pipeline(self) -> Pipeline:
        return Pipeline(self.drafter, self._linker, self._adaptation, self._terms, self._variety)

    def _writer(self, french: str) -> Writer:
        return Writer(french, self._variety, self._reader.intermediate)

    def _drop_work(self) -> None:
        self._work.clear()
        self._latest = None

    def _worked_on(self, french: str) -> SentenceState:
        work = self._work.get(french)
        if work is None or (work.pending and work.pending.is_settled):
            with self._working_on(french):
                neural = self._consultation(french, self._waits)
                work = self._pipeline.work(french, self._hints.get(french, ""), neural, self._solve)
                work.build_input()  # while the matches are lent
        _remember(self._work, french, work)
        return work

    def _completion(self, french: str, work: SentenceState, typed: str) -> Completion:
        if len(work.problems) != 1 or self._reader.intermediate or typed.count(" ") > MAX_TYPED_WORDS:
            return Completion(typed, follow_draft(work.draft, typed))
        (problem,), writer = work.problems, self._writer(french)
        with one_blas_thread():
            if self.nmt is None or work.source is None or work.source.is_shouted:
                draft = self._completer.completions(problem, typed, writer).draft()
                return Completion(typed, work.rejoined(french, draft, len(typed) + 1))
            neural = NmtClient(self.nmt, work.source, self._waits)
            draft, settled = NeuralCompleter(self._completer, problem, writer, neural).complete(typed)
        if neural.pending and work.completion and work.completion.is_followed_by(typed):
            draft = work.completion.draft  # it changes once, when the network has answered
        else:
            draft = work.rejoined(french, draft, max(settled, len(typed) + 1))
        return Completion(typed, draft, settled, neural.pending)

    def _consultation(self, french: str, waits: bool) -> NmtClient | None:
        return consult(self.nmt, french, self._reader, waits) if self.nmt else None

    def _followed_proposal(self, french: str) -> str:
        """The network's English, if that is what the translator was given to correct."""
        neural = self._consultation(french, waits=False) if self.nmt and self.nmt.weights.proposes_draft else None
        return (neural.proposal() or "") if neural else ""

    def _search(self, french: str, problem: DecoderInput) -> SearchResult:
        if self._latest and self._latest.problem is problem:
            return self._latest
        with self._working_on(french):
            return self._solve(problem)

    def _solve(self, problem: DecoderInput) -> SearchResult:
        self._latest = problem.solve(self.drafter.beam)
        return self._latest

    @contextmanager
    def _working_on(self, french: str) -> Iterator[None]:
        with one_blas_thread(), self._adaptation.temporarily_learned(self._matches.get(french, ())):
            yield


def _remember(recent: OrderedDict, french: str, value: object, most: int = REMEMBERED) -> None:
    recent[french] = value
    recent.move_to_end(french)
    if len(recent) > most:
        recent.popitem(last=False)
