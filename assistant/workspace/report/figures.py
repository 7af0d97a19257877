"""What a report holds. Every total is a sum over sentences, and every ratio is taken last."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from datetime import date, datetime
from functools import cached_property
from pathlib import Path
from statistics import fmean
from typing import NamedTuple, TypeVar

from assistant.workspace.editing.segment import GRADES
from assistant.workspace.report.comparison import BlindSentence, EnginePair, compare_engines
from assistant.workspace.report.corrections import RepeatedCorrection, commonest_corrections
from assistant.workspace.report.time_ratio import TimeRatio, Timing, time_ratio
from engine.analysis import Tally

REASONABLE = GRADES[:3]  # 1990 paper, section 6

K = TypeVar("K", bound=Hashable)
T = TypeVar("T", "ConfirmedSentence", "Session")


class Figures(NamedTuple):
    """The first four count confirmed sentences. `words` are French and `characters` English."""

    confirmed: int = 0
    words: int = 0
    strokes: int = 0
    characters: int = 0
    keys: int = 0
    cursor_keys: int = 0
    clicks: int = 0
    seconds: float = 0.0
    confirmed_keys: int = 0  # those spent on the confirmed sentences, in whichever session

    @property
    def saving(self) -> float | None:
        return Tally(self.strokes, self.characters).saving

    @property
    def key_saving(self) -> float | None:
        return 1 - self.confirmed_keys / self.characters if self.characters else None

    @property
    def words_per_hour(self) -> float | None:
        return 3600 * self.words / self.seconds if self.words and self.seconds else None


def total(figures: Iterable[Figures]) -> Figures:
    return Figures(*map(sum, zip(*figures, strict=True)))


class ConfirmedSentence(NamedTuple):
    """A confirmed sentence. `number` is None if the document no longer holds it, and `unaided` if it was not drawn."""

    id: int
    document: int
    number: int | None
    french: str
    first_draft: str
    english: str
    origin: str
    unaided: bool | None
    grade: str | None
    fluency: float | None
    adequacy: float | None
    figures: Figures
    engine: str = ""  # the provider that wrote the draft, if one did
    blind: bool = False  # its engine was drawn at random


class Session(NamedTuple):
    document: int
    started: datetime
    ended: datetime
    figures: Figures


class Mean(NamedTuple):
    value: float | None
    sentences: int


@dataclass(frozen=True)
class Report:
    """`name` is the document's or the job's, or None for a report on all of them."""

    name: str | None
    names: dict[int, str]
    sentences: list[ConfirmedSentence]
    sessions: list[Session]
    originals: tuple[Path, ...] = ()
    is_job: bool = False

    @property
    def has_several_documents(self) -> bool:
        return self.is_job or self.name is None

    @cached_property
    def total(self) -> Figures:
        # Keys and time count whether or not their sentence was confirmed in the end.
        confirmed, spent = total(s.figures for s in self.sentences), total(s.figures for s in self.sessions)
        return spent._replace(
            confirmed=confirmed.confirmed,
            words=confirmed.words,
            strokes=confirmed.strokes,
            characters=confirmed.characters,
            confirmed_keys=confirmed.confirmed_keys,
        )

    @cached_property
    def origins(self) -> dict[str, Figures]:
        return _totals(self.sentences, lambda sentence: sentence.origin)

    @cached_property
    def sources(self) -> dict[tuple[str, str], Figures]:
        """By origin and provider."""
        return _totals(self.sentences, lambda sentence: (sentence.origin, sentence.engine))

    @cached_property
    def engines(self) -> dict[str, Figures]:
        """Over the sentences of the blind comparison."""
        return _totals((s for s in self.sentences if s.blind), lambda sentence: sentence.engine)

    @cached_property
    def comparison(self) -> list[EnginePair]:
        return compare_engines(
            BlindSentence(s.document, s.engine, s.figures.words, s.figures.strokes, s.figures.keys, s.figures.seconds)
            for s in self.sentences
            if s.blind
        )

    @cached_property
    def documents(self) -> dict[int, Figures]:
        return _totals(self.sessions, lambda session: session.document)

    @cached_property
    def days(self) -> dict[date, Figures]:
        return _totals(self.sessions, lambda session: session.started.date())

    @cached_property
    def grades(self) -> dict[str, int]:
        counts = Counter(sentence.grade for sentence in self.sentences)
        return {grade: counts[grade] for grade in GRADES}

    @cached_property
    def fluency(self) -> Mean:
        return _mean(sentence.fluency for sentence in self.sentences)

    @cached_property
    def adequacy(self) -> Mean:
        return _mean(sentence.adequacy for sentence in self.sentences)

    @cached_property
    def time_ratio(self) -> TimeRatio:
        return time_ratio(
            Timing(s.document, s.unaided, s.figures.words, s.figures.seconds)
            for s in self.sentences
            if s.unaided is not None
        )

    @cached_property
    def corrections(self) -> list[RepeatedCorrection]:
        return commonest_corrections((s.french, s.first_draft, s.english) for s in self.sentences)


def _totals(items: Iterable[T], key: Callable[[T], K]) -> dict[K, Figures]:
    groups: dict[K, list[Figures]] = defaultdict(list)
    for item in items:
        groups[key(item)].append(item.figures)
    return {name: total(group) for name, group in groups.items()}


def _mean(scores: Iterable[float | None]) -> Mean:
    given = [score for score in scores if score is not None]
    return Mean(fmean(given) if given else None, len(given))
