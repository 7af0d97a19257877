"""The decoder against exhaustive search, with every kind of option and every score that depends on the past."""

from itertools import pairwise

import numpy as np
import pytest

from engine.base.vocabulary import END
from engine.channel.neural.network import HIDDEN, HISTORY, NO_LAYERS, Layers
from engine.corpus.arrays import Sentences
from engine.language.kneser_ney import kneser_ney
from engine.language.lookup import build_tables
from engine.learning.cache import NgramCache
from engine.measures.perplexity import sentence_scores
from engine.search.features import CROSSINGS, FEATURES, Feature, weight_vector
from engine.search.future_cost import score_options
from engine.search.lattice import best_path, forward_backward, path_through
from engine.search.nbest import best_paths, path_features
from engine.search.options import NO_WORD, Proposal, positions, tabulate
from engine.search.scoring import Distortion, LanguageModels, Scorer
from engine.search.stack import Beam, decode

WORDS = 9
UNBOUNDED = Beam(20_000, 20_000, 1e3, exact=True)


def floats(random, *shape):
    return random.normal(size=shape).astype(np.float32)


def random_problem(seed, length=4, model3=False):
    random = np.random.default_rng(seed)
    text = Sentences(random.integers(3, WORDS, 600).astype(np.int32), np.arange(0, 601, 6))
    layers = Layers(
        *(
            0.1 * floats(random, *shape)
            for shape in [(length + 1, HIDDEN), (WORDS, HISTORY, HIDDEN), (WORDS, HIDDEN), (WORDS,)]
        )
    )
    language_models = LanguageModels(
        build_tables([kneser_ney(text, WORDS, 3)]),
        np.array([0]),
        np.ones(1, np.float32),
        np.arange(WORDS, dtype=np.int32)[:, None].copy(),
        NO_LAYERS if model3 else layers,
        NgramCache().counts,
        np.zeros(0, np.int32),
    )
    distortion = Distortion(
        floats(random, 0 if model3 else length + 1, 2, 9),
        random.integers(0, 2, 0 if model3 else WORDS).astype(np.int32),
        floats(random, 3 * length if model3 else 0, length),
        floats(random, length + 1),
    )
    proposals = []
    for first in range(length):
        for cover, said in [(1, 1), (1, 2), (1, 0), (0b11, 1), (0b101, 1)]:
            if first + cover.bit_length() <= length:
                links = [0] * (said - 1) + [cover] if said else []
                proposals.append(
                    Proposal(
                        first, cover, random.integers(3, WORDS, said), links, {Feature.INVERSE: -3 * random.random()}
                    )
                )
    options = tabulate(proposals)
    options.orientations[:] = -np.abs(floats(random, options.size, 8))
    weights = weight_vector({"language": 1, "inverse": 1, "distortion": 1, "fertility": 1})
    bonds = random.integers(0, 2, length + 1).astype(np.float32)
    landmarks = random.integers(0, 2, (length + 1, CROSSINGS + 1)).cumsum(axis=0).astype(np.float32)
    options.features[:, [Feature.OF_DROPPED_FIRST, Feature.OF_DROPPED_LAST]] = random.integers(0, 2, (options.size, 2))
    weights = weights if model3 else random.random(FEATURES, np.float32)
    scorer = Scorer(language_models, distortion, weights, bonds, landmarks, length, 0)
    return scorer, score_options(scorer, options)


def search(scorer, scored, beam=UNBOUNDED, limit=None):
    reach = np.minimum(np.arange(scorer.length + 1) + (limit or scorer.length), scorer.length)
    return decode(scorer, scored, np.zeros(scored.options.size, np.int64), reach, beam)


def covered(options, option):
    return set(positions(int(options.first[option]), int(options.cover[option])))


def every_path(options, left):
    if not left:
        yield []
    for option in range(options.size) if left else ():
        silent = options.words[option, 0] == NO_WORD
        if covered(options, option) <= left and not (silent and options.first[option] != min(left)):
            yield from ([option, *rest] for rest in every_path(options, left - covered(options, option)))


def english(scored, path):
    return tuple(int(word) for word in scored.options.words[path].flat if word != NO_WORD)


def scored_paths(scorer, scored):
    paths = list(every_path(scored.options, set(range(scorer.length))))
    return paths, path_features(scorer, scored, paths) @ scorer.weights


@pytest.mark.parametrize("model3", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_finds_the_exhaustive_best(seed, model3):
    scorer, scored = random_problem(seed, model3=model3)
    paths, scores = scored_paths(scorer, scored)
    path, score = best_path(search(scorer, scored))
    assert score == pytest.approx(scores.max(), abs=1e-3)
    assert scores[paths.index(path)] == pytest.approx(score, abs=1e-3)


def test_with_two_weights_of_one_the_score_is_the_papers_product():
    scorer, scored = random_problem(7, model3=True)
    options, distortion = scored.options, scorer.distortion
    paths, scores = scored_paths(scorer, scored)
    for path, score in list(zip(paths, scores, strict=True))[::37]:
        words = english(scored, path)
        (language,) = sentence_scores(
            scorer.language_models.tables, Sentences(np.array(words, np.int32), np.array([0, len(words)]))
        )
        said = [(option, k) for option in path for k in range(2) if options.words[option, k] != NO_WORD]
        placed = sum(
            distortion.absolute[i, j]
            for i, (option, k) in enumerate(said)
            for j in positions(int(options.first[option]), int(options.links[option, k]))
        )
        nulls = distortion.nulls[: sum(options.words[option, 0] == NO_WORD for option in path)].sum()
        assert score == pytest.approx(
            language + options.features[path, Feature.INVERSE].sum() + placed + nulls, abs=1e-3
        )


def test_the_network_scores_each_word_and_the_end_from_its_french_and_history():
    scorer, scored = random_problem(3, length=1)
    layers, (lead, word) = scorer.language_models.layers, scored.options.words[1]
    expected = 0
    for said, anchor, history in [(lead, 0, (1, 1, 1)), (word, 0, (lead, 1, 1)), (END, 1, (word, lead, 1))]:
        hidden = layers.source[anchor] + sum(layers.history[before, age] for age, before in enumerate(history))
        expected += min(0, layers.output[said] @ np.maximum(hidden, 0) + layers.output_bias[said])
    assert path_features(scorer, scored, [[1]])[0, Feature.NEURAL] == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_lists_the_best_different_sentences_in_order(seed):
    scorer, scored = random_problem(seed)
    paths, scores = scored_paths(scorer, scored)
    wanted = list(dict.fromkeys(english(scored, paths[k]) for k in np.argsort(-scores)))[:25]
    assert [english(scored, path) for path in best_paths(search(scorer, scored), scored, scorer.length, 25)] == wanted


def test_posteriors_are_sums_over_all_paths():
    scorer, scored = random_problem(5)
    paths, scores = scored_paths(scorer, scored)
    probabilities = np.exp(0.5 * (scores - scores.max()))
    expected = np.zeros(scored.options.size)
    for path, probability in zip(paths, probabilities / probabilities.sum(), strict=True):
        expected[path] += probability
    lattice = search(scorer, scored)
    arc_scores = forward_backward(lattice, 0.5)
    assert np.bincount(lattice.hypotheses["option"][1:], arc_scores.posteriors[1:]) == pytest.approx(expected, abs=1e-4)
    for arc in range(1, len(lattice.hypotheses), 97):
        assert scores[paths.index(path_through(lattice, arc_scores, arc))] == pytest.approx(
            arc_scores.best_scores[arc], abs=1e-3
        )


def test_a_long_sentence_is_covered_once_within_the_limit_by_bounded_work():
    scorer, scored = random_problem(1, length=300)
    beam = Beam(20, 5, 8.0)
    lattice = search(scorer, scored, beam, limit=4)
    path, _ = best_path(lattice)
    order = [j for option in path for j in sorted(covered(scored.options, option))]
    assert sorted(order) == list(range(300))
    assert max(abs(after - before) for before, after in pairwise(order)) <= 2 * 4
    assert len(lattice.hypotheses) <= 300 * beam.extensions + 1
