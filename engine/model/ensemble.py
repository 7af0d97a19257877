"""One model, or several used together: a client's own beside the bundled one.

Each model has a share of each sentence, according to how familiar its French is. The n-gram models and the
locutions are mixed by those shares; the other parts come from the model with the largest.
"""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from engine.base.allocator import return_freed_memory
from engine.base.cache import kept_table
from engine.base.errors import InputError
from engine.base.storage import Arrays
from engine.language.lookup import Tables, build_tables
from engine.model.model import CLASS_NGRAMS, NGRAMS, Model

MIN_SHARE = 0.02
SHARPNESS = 0.5  # words are not independent, so the evidence of a sentence is less than their sum
POOLED = 0.1  # of a word's probability comes from all the models, so that one unseen word decides nothing


class Ensemble:
    def __init__(self, models: Sequence[Model]) -> None:
        for model in models:
            model.require_drafts()
            if model.manifest.intermediate != models[0].manifest.intermediate:
                raise InputError("a model of intermediate text cannot be combined with an ordinary one", model.folder)
        self.models = list(models)
        with_classes = [model for model in models if model.has(CLASS_NGRAMS)]
        parts = [(model, NGRAMS) for model in models] + [(model, CLASS_NGRAMS) for model in with_classes]
        checksums = [model.manifest.checksums[part] for model, part in parts]
        self.tables = Tables(**kept_table(partial(_build, parts), Tables.__module__, checksums))
        self.class_tables = {model: len(models) + index for index, model in enumerate(with_classes)}

    def leader(self, shares: np.ndarray, able: Callable[[Model], object] = bool) -> Model | None:
        """The model with the largest share, among those that are `able`."""
        return next((self.models[k] for k in np.argsort(-shares, kind="stable") if able(self.models[k])), None)


def _build(parts: Sequence[tuple[Model, str]]) -> Arrays:
    tables = build_tables([model.read_ngrams(part) for model, part in parts])
    return_freed_memory()
    return tables._asdict()


def shares_of(models: Sequence[Model], forms: Sequence[str]) -> np.ndarray:
    if len(models) == 1:
        return np.ones(1)
    rates = np.array(
        [model.french.counts[model.french.vocabulary.encode(forms)] / model.french_size for model in models]
    )
    evidence = np.log((1 - POOLED) * rates + POOLED * rates.mean(axis=0) + 1e-12).sum(axis=1)
    shares = np.exp(SHARPNESS * (evidence - evidence.max()))
    shares = shares / shares.sum() + MIN_SHARE
    return shares / shares.sum()
