"""The engine's public face."""

import os
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property

from engine.base.parts import choose_parts
from engine.base.threads import in_order
from engine.base.values import Candidate, Draft, EnglishEntry, Link, Term, Variety
from engine.drafting.candidates import MAX_CANDIDATES, as_candidates, rank_candidates, selected_words
from engine.drafting.completion import MAX_TYPED_WORDS, Completer, follow_draft
from engine.drafting.drafter import Drafter, one_blas_thread
from engine.drafting.hints.revising import revise
from engine.drafting.lookup import look_up_english, look_up_french
from engine.drafting.settings import Settings
from engine.drafting.writer import RoughDraft, Writer
from engine.learning.adaptation import OnlineAdaptation
from engine.model.ensemble import Ensemble
from engine.model.linking import Linker
from engine.model.model import BUNDLED, Model
from engine.model.reader import Reader
from engine.search.problem import Problem, Search
from engine.text.terms import TermFinder

Pair = tuple[str, str]

REMEMBERED = 16  # sentences whose options and drafts are kept
MAX_HINTS = 10_000  # sentences whose hints are kept


@dataclass
class _Work:
    """What is kept of a sentence, for the keystrokes and clicks that follow its draft."""

    problems: list[Problem]
    draft: Draft
    completion: tuple[str, Draft] = field(default_factory=lambda: ("", Draft("")))


class Translator:
    """French to English. Use it from one thread at a time; only `draft_all` runs several."""

    def __init__(self, models: Sequence[Model], settings: Settings) -> None:
        self.models, self.settings = list(models), settings
        self._variety: Variety | None = None
        self._terms = TermFinder(())
        self._work: OrderedDict[str, _Work] = OrderedDict()
        self._matches: OrderedDict[str, tuple[Pair, ...]] = OrderedDict()
        self._hints: OrderedDict[str, str] = OrderedDict()
        self._latest: Search | None = None  # lattices are large, so only one is kept

    @classmethod
    def load(
        cls,
        *folders: str | os.PathLike[str],
        words: bool = False,
        fast: bool = False,
        add: Iterable[str] = (),
        without: Iterable[str] = (),
    ) -> "Translator":
        """The bundled model, or those in `folders` together; "bundled" names ours among them.

        `words` drafts with the papers' word channel alone, and `fast` with a narrow beam. `add` and `without` name
        parts (see `engine.base.parts`) to switch on or off.
        """
        models = [Model.load(folder) for folder in dict.fromkeys(folders or [BUNDLED])]
        parts = choose_parts((part for model in models for part in model.manifest.parts), add, without)
        return cls(models, Settings(parts, words, fast))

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

    def draft_all(self, sentences: Iterable[str], threads: int = 1) -> Iterator[Draft]:
        """The drafts of many sentences, in order."""

        def draft(french: str) -> Draft:
            return self._drafted(
                french, self._hints.get(french, ""), lambda problem: problem.solve(self.drafter.beam)
            ).draft

        with one_blas_thread():
            draft("a")  # what is loaded on first use is loaded once, and not by every thread
            yield from in_order(draft, sentences, threads)

    def alternatives(self, french: str, count: int = 10) -> list[Draft]:
        """The best different drafts of the whole sentence, starting with that of `translate`."""
        work, writer = self._worked_on(french), self._writer(french)
        pieces = [self.drafter.rough_drafts(self._search(french, problem), 2 * count) for problem in work.problems]
        drafts = {work.draft.text: work.draft}
        for place in range(max(map(len, pieces), default=0)):
            chosen = [rough_drafts[min(place, len(rough_drafts) - 1)] for rough_drafts in pieces]
            draft = writer.write(*_joined(chosen))
            drafts.setdefault(draft.text, draft)
        return list(drafts.values())[:count]

    def complete(self, french: str, typed: str) -> Draft:
        """A draft whose text starts with `typed`, which may end inside a word."""
        work = self._worked_on(french)
        if work.draft.text.startswith(typed):
            return work.draft
        earlier, draft = work.completion
        if typed.startswith(earlier) and draft.text.startswith(typed):
            return draft
        if len(work.problems) != 1 or self._reader.intermediate or typed.count(" ") > MAX_TYPED_WORDS:
            draft = follow_draft(work.draft, typed)
        else:
            with one_blas_thread():
                draft = self._completer.complete(work.problems[0], typed, self._writer(french))
        work.completion = typed, draft
        return draft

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
        self._adaptation.learn(french, english)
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

    def _writer(self, french: str) -> Writer:
        return Writer(french, self._variety, self._reader.intermediate)

    def _drop_work(self) -> None:
        self._work.clear()
        self._latest = None

    def _worked_on(self, french: str) -> _Work:
        if (work := self._work.get(french)) is None:
            with self._working_on(french):
                work = self._drafted(french, self._hints.get(french, ""), self._solve)
        _remember(self._work, french, work)
        return work

    def _drafted(self, french: str, hint: str, solve: Callable[[Problem], Search]) -> _Work:
        drafter, terms, adaptation = self.drafter, self._terms.find(french), self._adaptation
        revision = revise(french, hint, self.models, self._reader, self._linker, terms, adaptation) if hint else None
        problems = list(drafter.pieces(french, terms, adaptation, revision and revision.for_search()))
        if draft := adaptation.recall(french):
            return _Work(problems, draft)
        ours = _joined([drafter.best(solve(problem)) for problem in problems])
        if revision:
            return _Work(problems, revision.draft(ours, list(drafter.corrections(problems, adaptation)), self._variety))
        return _Work(problems, self._writer(french).write(*ours))

    def _search(self, french: str, problem: Problem) -> Search:
        if self._latest and self._latest.problem is problem:
            return self._latest
        with self._working_on(french):
            return self._solve(problem)

    def _solve(self, problem: Problem) -> Search:
        self._latest = problem.solve(self.drafter.beam)
        return self._latest

    @contextmanager
    def _working_on(self, french: str) -> Iterator[None]:
        with one_blas_thread(), self._adaptation.lent(self._matches.get(french, ())):
            yield


def _joined(pieces: Sequence[RoughDraft]) -> RoughDraft:
    return RoughDraft([word for piece in pieces for word in piece.words], sum(piece.score for piece in pieces))


def _remember(recent: OrderedDict, french: str, value: object, most: int = REMEMBERED) -> None:
    recent[french] = value
    recent.move_to_end(french)
    if len(recent) > most:
        recent.popitem(last=False)
