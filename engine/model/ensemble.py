"""One model, or several used together: a client's own beside the bundled one.

Each model has a share of each sentence, according to how familiar its French is. The n-gram models and the
locutions are mixed by those shares; the other parts come from the model with the largest. Within a model that has
fields, these have their shares in turn.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy as np

from engine.base.allocator import return_freed_memory
from engine.base.cache import kept_table
from engine.base.errors import InputError
from engine.base.storage import Arrays
from engine.language.lookup import Tables, build_tables
from engine.model.model import CLASS_NGRAMS, NGRAMS, Model, ngram_parts

MIN_SHARE = 0.02
SHARPNESS = 0.5  # words are not independent, so the evidence of a sentence is less than their sum
POOLED = 0.1  # of a word's probability comes from all the models, so that one unseen word decides nothing
DOCUMENT_WORDS = 15  # a document is as much evidence of a sentence's field as this many of the sentence's own words
FIELD_MODELS = 2  # n-gram models of fields that are consulted, beside that of all the English
MIN_FIELD_SHARE = 0.1

FieldShares = Mapping[Model, np.ndarray]


class Ensemble:
    def __init__(self, models: Sequence[Model]) -> None:
        for model in models:
            model.require_drafts()
            if model.manifest.intermediate != models[0].manifest.intermediate:
                raise InputError("a model of intermediate text cannot be combined with an ordinary one", model.folder)
        self.models = list(models)
        with_classes = [model for model in models if model.has(CLASS_NGRAMS)]
        parts = [(model, NGRAMS) for model in models] + [(model, CLASS_NGRAMS) for model in with_classes]
        of_fields = [(model, part) for model in models for part in ngram_parts(model.manifest.checksums)[1:]]
        self._field_tables = {
            model: [len(parts) + index for index, (owner, _) in enumerate(of_fields) if owner is model]
            for model in models
        }
        parts += of_fields
        checksums = [model.manifest.checksums[part] for model, part in parts]
        self.tables = Tables(**kept_table(partial(_build, parts), Tables.__module__, checksums))
        self.class_tables = {model: len(models) + index for index, model in enumerate(with_classes)}

    def leader(self, shares: np.ndarray, able: Callable[[Model], object] = bool) -> Model | None:
        """The model with the largest share, among those that are `able`."""
        return next((self.models[k] for k in np.argsort(-shares, kind="stable") if able(self.models[k])), None)

    def field_shares(self, forms: Sequence[str], document: FieldShares) -> FieldShares:
        """Of some French, given those of the document that it stands in."""
        return {
            model: model.fields.shares(model.french.vocabulary.encode(forms), DOCUMENT_WORDS * document.get(model, 0.0))
            for model in self.models
            if model.fields
        }

    def ngram_mixture(self, shares: np.ndarray, fields: FieldShares) -> list[tuple[int, Model, float]]:
        """The tables to consult, each with the model whose words it knows, and its share."""
        mixture = []
        for index, model in enumerate(self.models):
            tables = [index, *self._field_tables[model]]
            own = fields[model] @ model.field_mixture if model in fields else np.ones(1)
            largest = 1 + np.argsort(-own[1:], kind="stable")[:FIELD_MODELS]
            chosen = [k for k in largest if own[k] >= MIN_FIELD_SHARE]
            # The shares of those left out go to the model of all the English, which has seen their text too.
            mixture.append((index, model, shares[index] * (1 - own[chosen].sum())))
            mixture += [(tables[k], model, shares[index] * own[k]) for k in chosen]
        return mixture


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
