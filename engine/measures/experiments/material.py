"""What an experiment is given, and what it reports."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from engine.base.errors import InputError
from engine.base.progress import SILENT, Progress
from engine.corpus.arrays import Corpus
from engine.corpus.building import CorpusSource, build_corpus
from engine.corpus.reading import Pair
from engine.text.english.casing import true_case
from engine.text.tokens.tokeniser import english_forms

HELD_OUT_SHARE, MOST_HELD_OUT = 20, 3000  # one pair in so many, up to so many


class Figure(NamedTuple):
    name: str
    ours: float
    paper: float | None = None


@dataclass(frozen=True)
class ExperimentResult:
    figures: list[Figure]
    lists: dict[str, Sequence[Sequence[object]]] = field(default_factory=dict)  # rows, under a heading


class Material:
    """Pairs to train on, and pairs to test on, each under its number from 1. No test English is in the training."""

    def __init__(
        self,
        source: CorpusSource,
        test: Iterable[Pair] | None,
        folder: Path,
        models: Sequence[str] = (),
        progress: Progress = SILENT,
    ) -> None:
        """Without `test`, some pairs are held out. `folder` is for scratch work."""
        self.name, self.folder, self.models, self.progress = source.name, folder, models, progress
        pairs = list(source.pairs)
        if test is None:
            period = max(HELD_OUT_SHARE, len(pairs) // MOST_HELD_OUT)
            self.test = {number: pairs[number - 1] for number in range(period, len(pairs) + 1, period)}
        else:
            self.test = dict(enumerate(test, 1))
        self.test = {number: pair for number, pair in self.test.items() if pair[0].strip() and pair[1].strip()}
        tested = {english for _, english in self.test.values()}
        self.training = [pair for pair in pairs if pair[1] not in tested]

    @cached_property
    def corpus(self) -> Corpus:
        return build_corpus([CorpusSource(self.name, self.training)], self.folder / "corpus", progress=self.progress)

    def english_words(self, text: str) -> list[str]:
        """As `corpus` would hold them."""
        return true_case(english_forms(text), self.corpus.english_vocabulary.ids)

    def require(self, tests: Sequence[object], kind: str) -> None:
        if not tests:
            raise InputError(
                "there is no test sentence {kind}; use a larger corpus, or give --test", self.name, kind=kind
            )


def word_count(forms: Iterable[str]) -> int:
    """Punctuation is not counted."""
    return sum(any(map(str.isalnum, form)) for form in forms)


def percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 0.0
