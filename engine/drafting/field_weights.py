"""The weights that a model's fields add to the search's, each by its share of the sentence."""

import numpy as np

from engine.model.model import Model
from engine.search.features import FEATURES, Feature, weight_vector

# The dictionary makes up for what the corpus lacks, so it has less weight in a field that the corpus knows well.
DICTIONARY_FEATURES = [Feature.MEANING, Feature.COHESION, Feature.DICTIONARY_TERM]
HALVING_WORDS = 10_000_000  # of a field's French


def field_keys(model: Model, channel: str) -> list[str]:
    """Under which the manifest keeps them."""
    return [f"{channel} in {name}" for name in model.fields.names] if model.fields else []


def field_weights(model: Model, channel: str, general: np.ndarray, tunable: np.ndarray) -> np.ndarray:
    """[field, feature]"""
    tuned = [weight_vector(model.manifest.weights.get(key, {})) for key in field_keys(model, channel)]
    added = np.array(tuned, np.float32).reshape(-1, FEATURES) * tunable
    if model.fields:
        words = model.fields.counts.sum(axis=0)
        added[:, DICTIONARY_FEATURES] = -np.outer(words / (words + HALVING_WORDS), general[DICTIONARY_FEATURES])
    return added
