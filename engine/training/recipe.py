"""Everything that `train` can be told."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from engine.base.parts import DEFAULT_PARTS
from engine.base.storage import USUAL

STAGES = ("links", "locutions", "neural", "tuning")  # where training may stop
SMOOTHINGS = ("kneser-ney", "interpolation")


@dataclass(frozen=True)
class Recipe:
    until: str = STAGES[-1]
    tune: Sequence[tuple[str, str]] = ()  # without any, pairs are held out of the corpus
    english: Sequence[Path] = ()  # more text for the n-gram model
    fields: Sequence[str] = ()  # the field of each corpus, if their counts are to be kept apart
    dictionaries: Sequence[Path] = ()
    tokenized: bool = False
    parts: frozenset[str] = DEFAULT_PARTS
    schedule: str | None = None  # of the alignment models
    smoothing: Literal["kneser-ney", "interpolation"] = "kneser-ney"
    order: int = 5
    arpa: Path | None = None  # an n-gram model to use instead of training one
    most_ngrams: int = 8_000_000
    most_field_ngrams: int = 4_000_000  # for all the fields together
    most_locutions: int = 4_500_000
    neural_examples: int = 9_000_000
    neural_width: int = 256
    tuning_rounds: int = 4
    threads: int = field(default_factory=lambda: os.cpu_count() or 1)
    cluster: str | None = None
    compression: int = USUAL  # the Zstandard level of the locutions, which are most of a model
    keep_work: bool = False

    def reaches(self, stage: str) -> bool:
        return STAGES.index(stage) <= STAGES.index(self.until)
