"""What it costs to extend a hypothesis by an option: the features that depend on what came before."""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop, step
from engine.base.vocabulary import END
from engine.channel.locutions.linked import AHEAD, BEHIND, MONOTONE, ORIENTATIONS, SWAP
from engine.channel.neural.network import Layers
from engine.language.lookup import Tables, score
from engine.learning.cache import CacheCounts, adapt
from engine.search.bits import lowest_bit
from engine.search.features import CROSSED, CROSSINGS, ENTERING, HINT_NGRAMS, LEAVING, Feature
from engine.search.hint_ngrams import NO_PLACES, HintPlaces, shared_order
from engine.search.options import Options

WORD_BITS = 16
WORD_MASK = (1 << WORD_BITS) - 1
NO_OPTION = -1

# A hypothesis is the last step of a partial translation.
HYPOTHESIS = np.dtype(
    [
        ("covered", "i8"),  # a bit for each French position from `gap` on
        ("history", "i8"),  # the last four English words, the latest lowest
        ("score", "f4"),
        ("priority", "f4"),  # the score, plus an estimate for the French that is left
        ("parent", "i4"),
        ("option", "i4"),
        ("winner", "i4"),  # the best hypothesis with the same future, maybe this one
        ("gap", "i4"),  # the first French position not covered
        ("first", "i4"),  # of the last option
        ("end", "i4"),
        ("anchor", "i4"),  # the French position of the last linked English word
        ("context", "i4"),  # that word's class
        ("length", "i4"),  # English words
        ("nulls", "i4"),  # French words left to the null word
    ]
)

# What an option's row of `Options` implies, worked out once.
OUTLINE = np.dtype(
    [
        ("score", "f4"),  # of its own features
        ("estimate", "f4"),  # the same, plus a guess at the rest
        ("inner", "f4"),  # the distortion between its own words
        ("length", "i4"),
        ("end", "i4"),  # after its last French position
        ("entry", "i4"),  # the French position of its first linked word, or -1
        ("anchor", "i4"),
        ("context", "i4"),
    ]
)


class LanguageModels(NamedTuple):
    """The models of English, each with its own ids for the sentence's words."""

    tables: Tables
    models: np.ndarray  # which of the tables' models to consult
    shares: np.ndarray  # of each in the mixture; 0 marks the class model
    ids: np.ndarray  # [word, model consulted]
    layers: Layers
    cache: CacheCounts
    cache_ids: np.ndarray
    hint: HintPlaces = NO_PLACES


class Distortion(NamedTuple):
    """Where the French words go. Any of these may be empty."""

    relative: np.ndarray  # [French position, context, jump]: ln Pr by Model 4 or the network; no jump is the middle
    contexts: np.ndarray  # for each word, Model 4's class
    absolute: np.ndarray  # [English position, French position]: ln Pr by Model 3
    nulls: np.ndarray  # ln Pr(φ0 + 1) - ln Pr(φ0)


class Scorer(NamedTuple):
    language_models: LanguageModels
    distortion: Distortion
    weights: np.ndarray
    bonds: np.ndarray  # for each French position and the end, 1 if it is bound to the word before
    landmarks: np.ndarray  # as `find_landmarks` gives them
    length: int  # of the French
    typed: int  # English words that are given


class ScoredOptions(NamedTuple):
    options: Options
    outlines: np.ndarray
    anchors: np.ndarray  # [option, k]: the French position that the network reads for each word


@step
def extend(
    scorer: Scorer, scored: ScoredOptions, hypotheses: np.ndarray, states: np.ndarray, new: int, features: np.ndarray
) -> float:
    """Fill in hypothesis `new`, whose parent and option are set. Adds to `features`, and returns the score gained."""
    child = hypotheses[new]
    parent, option = hypotheses[child["parent"]], child["option"]
    outline = scored.outlines[option]
    gain = outline["score"] + move(scorer, scored, parent, option, features)
    _advance(parent, child, scored.options.first[option], scored.options.cover[option], outline)
    for model in range(states.shape[1]):
        states[new, model] = states[child["parent"], model]
    complete = child["gap"] == scorer.length and child["length"] >= scorer.typed
    history = parent["history"]
    for k in range(outline["length"] + complete):
        inside = k < outline["length"]
        word, anchor = (scored.options.words[option, k], scored.anchors[option, k]) if inside else (END, scorer.length)
        gain += score_word(scorer, states[new], history, word, anchor, features)
        history = history << WORD_BITS | word
    child["history"] = history
    if complete:
        gain += _relative(scorer, child, scorer.length, features)
    return gain


@step
def _advance(parent: np.void, child: np.void, first: int, cover: int, outline: np.void) -> None:
    covered = parent["covered"] | (cover << (first - parent["gap"])) if cover else parent["covered"]
    moves = _moves(parent, first, cover, outline)
    closed = lowest_bit(~covered)
    child["gap"], child["covered"] = parent["gap"] + closed, covered >> closed
    child["first"], child["end"] = (first, outline["end"]) if moves else (parent["first"], parent["end"])
    linked = outline["entry"] >= 0
    child["anchor"] = outline["anchor"] if linked else parent["anchor"]
    child["context"] = outline["context"] if linked else parent["context"]
    child["length"] = parent["length"] + outline["length"]
    child["nulls"] = parent["nulls"] + (outline["length"] == 0)


@step
def _moves(parent: np.void, first: int, cover: int, outline: np.void) -> bool:
    """French that gives no English is dropped where it stands, with no jump to it."""
    return cover != 0 and (outline["length"] > 0 or first == parent["end"])


@step
def move(scorer: Scorer, scored: ScoredOptions, parent: np.void, option: int, features: np.ndarray) -> float:
    """The score for going from `parent` to the option's place in the French."""
    options, outline, distortion = scored.options, scored.outlines[option], scorer.distortion
    first = options.first[option]
    gain = 0.0
    if outline["length"] == 0 and len(distortion.nulls):
        gain += _add(scorer, features, Feature.FERTILITY.value, distortion.nulls[parent["nulls"]])
    if not _moves(parent, first, options.cover[option], outline):
        return gain
    gain += _add(scorer, features, Feature.DISTANCE.value, -abs(first - parent["end"]))
    if first != parent["end"]:
        gain += _add(scorer, features, Feature.BONDS_BROKEN.value, scorer.bonds[first] + scorer.bonds[parent["end"]])
        for landmark in range(CROSSINGS):
            crossed = abs(scorer.landmarks[first, landmark] - scorer.landmarks[parent["end"], landmark])
            gain += _add(scorer, features, CROSSED[landmark], crossed)
    else:
        gain += _add(scorer, features, Feature.LATE_ADJECTIVES.value, scorer.landmarks[first, CROSSINGS])
        unturned = options.features[option, Feature.OF_DROPPED_FIRST.value]
        if parent["option"] != NO_OPTION:
            unturned += options.features[parent["option"], Feature.OF_DROPPED_LAST.value]
        gain += _add(scorer, features, Feature.NOUNS_UNTURNED.value, unturned)
    kind = _orientation(parent, first, outline["end"])
    gain += _add(scorer, features, ENTERING[kind], options.orientations[option, kind])
    if parent["option"] != NO_OPTION:
        left = options.orientations[parent["option"], ORIENTATIONS + kind]
        gain += _add(scorer, features, LEAVING[kind], left)
    if outline["entry"] >= 0:
        gain += _relative(scorer, parent, outline["entry"], features)
        gain += _add(scorer, features, Feature.DISTORTION.value, outline["inner"])
    for k in range(outline["length"] if len(distortion.absolute) else 0):
        links, row = (
            options.links[option, k],
            distortion.absolute[min(parent["length"] + k, len(distortion.absolute) - 1)],
        )
        while links:
            gain += _add(scorer, features, Feature.DISTORTION.value, row[first + lowest_bit(links)])
            links &= links - 1
    return gain


@step
def _orientation(parent: np.void, first: int, end: int) -> int:
    """A move is adjacent if all the French that it passes over is covered."""
    forward = first > parent["first"]
    start, stop = (parent["end"], first) if forward else (end, parent["first"])
    start = max(start, parent["gap"])
    adjacent = stop <= start or lowest_bit(~(parent["covered"] >> (start - parent["gap"]))) >= stop - start
    if forward:
        return MONOTONE if adjacent else AHEAD
    return SWAP if adjacent else BEHIND


@step
def _relative(scorer: Scorer, origin: np.void, position: int, features: np.ndarray) -> float:
    value = jump_score(scorer.distortion, origin["anchor"], origin["context"], position)
    return _add(scorer, features, Feature.DISTORTION.value, value)


@step
def jump_score(distortion: Distortion, anchor: int, context: int, position: int) -> float:
    table = distortion.relative
    if len(table) == 0:
        return 0.0
    farthest = table.shape[2] >> 1
    return table[position, context, farthest + max(-farthest, min(farthest, position - anchor))]


@step
def score_word(scorer: Scorer, states: np.ndarray, history: int, word: int, anchor: int, features: np.ndarray) -> float:
    """The score for `word` after `history`. Moves the n-gram models' `states` on."""
    language_models = scorer.language_models
    h1, h2 = history & WORD_MASK, (history >> WORD_BITS) & WORD_MASK
    h3, h4 = (history >> 2 * WORD_BITS) & WORD_MASK, (history >> 3 * WORD_BITS) & WORD_MASK
    gain, language, mixture, ids = 0.0, 0.0, 0.0, language_models.ids
    for k in range(len(states)):
        value, states[k] = score(
            language_models.tables,
            language_models.models[k],
            states[k],
            ids[word, k],
            ids[h1, k],
            ids[h2, k],
            ids[h3, k],
            ids[h4, k],
        )
        if language_models.shares[k] == 0:
            gain += _add(scorer, features, Feature.CLASSES.value, float(value))
        elif language_models.shares[k] == 1:
            language = float(value)
        else:
            mixture += language_models.shares[k] * np.exp(value)
    language = np.log(mixture) if mixture > 0 else language
    gain += _add(scorer, features, Feature.LANGUAGE.value, language)
    cached = language_models.cache_ids
    if len(cached):
        adapted = adapt(language_models.cache, np.exp(language), cached[word], (cached[h1], cached[h2], cached[h3]))
        gain += _add(scorer, features, Feature.CACHE.value, np.log(adapted) - language)
    if len(language_models.hint.of_word):
        for order in range(shared_order(language_models.hint, anchor, word, (h1, h2, h3))):
            gain += _add(scorer, features, HINT_NGRAMS[order], 1.0)
    if len(language_models.layers.source):
        gain += _add(scorer, features, Feature.NEURAL.value, _neural(language_models.layers, anchor, word, h1, h2, h3))
    return gain


@loop
def _neural(layers: Layers, anchor: int, word: int, h1: int, h2: int, h3: int) -> float:
    source, output = layers.source[anchor], layers.output[word]
    latest, older, oldest = layers.history[h1, 0], layers.history[h2, 1], layers.history[h3, 2]
    total = layers.output_bias[word]
    for unit in range(len(output)):
        total += output[unit] * max(source[unit] + latest[unit] + older[unit] + oldest[unit], np.float32(0))
    return min(total, 0.0)


@step
def _add(scorer: Scorer, features: np.ndarray, feature: int, value: float) -> float:
    if len(features):
        features[feature] += value
    return scorer.weights[feature] * value
