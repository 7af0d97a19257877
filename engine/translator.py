"""The engine's public face."""

import os
from collections import OrderedDict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from engine.candidates import rank_candidates
from engine.completion import MOST_TYPED, Completer, follow_draft
from engine.dictionary import look_up_english, look_up_french
from engine.draft import Candidate, Draft, EnglishEntry, Link, Term, Variety
from engine.drafter import Drafter, Settings, one_blas_thread
from engine.ensemble import Ensemble
from engine.learning.experience import Experience
from engine.linking import Linker
from engine.model import BUNDLED, Model
from engine.parts import choose_parts
from engine.reader import Reader
from engine.search.problem import Problem, Search
from engine.text.terms import TermFinder
from engine.threads import in_order
from engine.writer import Said, Writer, words_said

Pair = tuple[str, str]

REMEMBERED = 24  # sentences whose options and drafts are kept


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
        self._searches: tuple[str, list[Search]] | None = None  # lattices are large, so only the latest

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
        parts (see `engine.parts`) to switch on or off.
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

    def translate(self, french: str, matches: Iterable[Pair] | None = None) -> Draft:
        """`matches` are similar pairs from a memory, whose matching parts are reused here and in later calls."""
        if matches is not None and (matches := tuple(map(tuple, matches))) != self._matches.get(french, ()):
            _remember(self._matches, french, matches)
            self._work.pop(french, None)
        return self._worked_on(french).draft

    def draft_all(self, sentences: Iterable[str], threads: int = 1) -> Iterator[Draft]:
        """The drafts of many sentences, in order."""
        self.translate("a")  # what is loaded on first use is loaded once, and not by every thread
        with one_blas_thread():
            yield from in_order(lambda french: self._draft(french, self._solve(self._pose(french))), sentences, threads)

    def alternatives(self, french: str, count: int = 10) -> list[Draft]:
        """The best different drafts of the whole sentence, starting with that of `translate`."""
        drafts, writer = [self.translate(french)], self._writer(french)
        with one_blas_thread():
            rankings = [self.drafter.rank(search, 2 * count) for search in self._searches_of(french)]
        for place in range(max((len(ranking.paths) for ranking in rankings), default=0)):
            chosen = [(ranking, min(place, len(ranking.paths) - 1)) for ranking in rankings]
            said = [word for ranking, k in chosen for word in words_said(ranking.search.problem, ranking.paths[k])]
            draft = writer.write(said, sum(float(ranking.scores[k]) for ranking, k in chosen))
            if all(draft.text != other.text for other in drafts):
                drafts.append(draft)
        return drafts[:count]

    def complete(self, french: str, typed: str) -> Draft:
        """A draft whose text starts with `typed`, which may end inside a word."""
        work = self._worked_on(french)
        if work.draft.text.startswith(typed):
            return work.draft
        earlier, draft = work.completion
        if typed.startswith(earlier) and draft.text.startswith(typed):
            return draft
        if len(work.problems) != 1 or self._reader.intermediate or typed.count(" ") > MOST_TYPED:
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
        for search in self._searches_of(french):
            if selection := _selected(search.problem, offset, end):
                found = rank_candidates(search, selection, self._writer(french))
                tokens = search.problem.tokens
                return found or self._as_a_whole(french, (tokens[selection[0]].start, tokens[selection[-1]].end))
        return []

    def lookup(self, french: str) -> list[Candidate]:
        """Translations of a word or locution, out of any context, likeliest first."""
        return look_up_french(self.models, self._reader, self._writer(french))

    def lookup_english(self, word: str) -> EnglishEntry:
        """The French words that an English word produces, and how many at a time."""
        return look_up_english(self.models, word)

    def learn(self, french: str, english: str) -> None:
        """Take a confirmed pair into account from the next draft on. It is kept in memory only."""
        self._experience.learn(french, english)
        self._drop_work()

    def forget(self, french: str, english: str) -> None:
        """Take back one `learn` of this pair."""
        self._experience.forget(french, english)
        self._drop_work()

    def forget_all(self) -> None:
        self._experience = Experience(self._reader, self._linker)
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
    def _experience(self) -> Experience:
        return Experience(self._reader, self._linker)

    @cached_property
    def _completer(self) -> Completer:
        return Completer(self._reader)

    def _writer(self, french: str) -> Writer:
        return Writer(french, self._variety, self._reader.intermediate)

    def _drop_work(self) -> None:
        self._work.clear()
        self._searches = None

    def _worked_on(self, french: str) -> _Work:
        if (work := self._work.get(french)) is None:
            with one_blas_thread(), self._experience.lent(self._matches.get(french, ())):
                problems = self._pose(french)
                searches = self._solve(problems)
                if len(problems) == 1:
                    searches = list(searches)
                    self._searches = french, searches
                work = _Work(problems, self._draft(french, searches))
        _remember(self._work, french, work)
        return work

    def _searches_of(self, french: str) -> Iterable[Search]:
        problems = self._worked_on(french).problems
        if self._searches is None or self._searches[0] != french:
            with one_blas_thread(), self._experience.lent(self._matches.get(french, ())):
                self._searches = french, list(self._solve(problems))
        return self._searches[1]

    def _pose(self, french: str) -> list[Problem]:
        return list(self.drafter.pieces(french, self._terms.find(french), self._experience))

    def _solve(self, problems: Iterable[Problem]) -> Iterable[Search]:
        return (problem.solve(self.drafter.beam) for problem in problems)

    def _draft(self, french: str, searches: Iterable[Search]) -> Draft:
        if recalled := self._experience.recall(french):
            return recalled
        said: list[Said] = []
        total = 0.0
        for search in searches:
            words, score = self.drafter.best(search)
            said, total = said + words, total + score
        return self._writer(french).write(said, total)

    def _as_a_whole(self, french: str, span: tuple[int, int]) -> list[Candidate]:
        """For a selection that is no locution: the drafts of it alone."""
        writer, text = self._writer(french), french[slice(*span)]
        rankings = [self.drafter.rank(search, 10) for search in self._solve(self._pose(text))]
        if len(rankings) != 1:
            return []
        ranking, totals = rankings[0], dict[str, float]()
        weights = np.exp(ranking.scores - ranking.scores[0])
        for path, weight in zip(ranking.paths, (weights / weights.sum()).tolist(), strict=True):
            phrase = writer.phrase(words_said(ranking.search.problem, path))
            totals[phrase] = totals.get(phrase, 0) + weight
        return sorted(
            (Candidate(text, share, span) for text, share in totals.items()), key=lambda one: -one.probability
        )


def _selected(problem: Problem, offset: int, end: int | None) -> range:
    """The words that the selection touches. A cursor just after a word is in it."""
    tokens = problem.tokens
    stop = end if end is not None and end > offset else offset + 1
    inside = [j for j, token in enumerate(tokens) if token.start < stop and token.end > offset]
    inside = inside or [j for j, token in enumerate(tokens) if token.end == offset]
    return range(inside[0], inside[-1] + 1) if inside else range(0)


def _remember(recent: OrderedDict, french: str, value: object) -> None:
    recent[french] = value
    recent.move_to_end(french)
    if len(recent) > REMEMBERED:
        recent.popitem(last=False)
