"""Models 1 and 2 and the HMM against their definitions, summed over every alignment."""

from itertools import product
from math import prod

import numpy as np
import pytest

from engine.base.vocabulary import START
from engine.channel.alignment import hmm, model2
from engine.channel.alignment.grid import UNCOUNTED, UNIT, matrix
from engine.channel.alignment.hmm import Hmm
from engine.channel.alignment.model1 import Model1
from engine.channel.alignment.model2 import Model2
from tests.engine.channel.alignment.grids import link_posteriors, random_grid, unpack

# Long before short, so that anything left in the trellis would show; 15 to 17 straddle a lane's end.
SHAPES = [(2, 33), (3, 4), (1, 1), (2, 16), (4, 2), (2, 15), (5, 1), (1, 100), (2, 17), (4, 3)]


def model1_prior(model, given, alignment):
    return (len(given) + 1.0) ** -len(alignment)


def model2_prior(model, given, alignment):
    def chance(j, i):
        diagonal = int((j + 0.5) * len(given) / len(alignment))
        weights = [*(model.weights[100 + k - diagonal] for k in range(len(given))), model.weights[model2.NULL]]
        return weights[i] / sum(weights)

    return prod(chance(j, i) for j, i in enumerate(alignment))


def jumps_of(given, alignment):
    """The row and the starting position of each jump, and where it lands."""
    landings = [*(i for i in alignment if i < len(given)), len(given)]
    return [(given[at] if at >= 0 else START, at, to) for at, to in zip([-1, *landings], landings, strict=False)]


def hmm_prior(model, given, alignment):
    nulls = alignment.count(len(given))
    chance = hmm.NULL_PROBABILITY**nulls * (1 - hmm.NULL_PROBABILITY) ** (len(alignment) - nulls)
    for row, at, to in jumps_of(given, alignment):
        weights = model.jumps[row, hmm.STAY - at :][: len(given) + 1].astype(float)
        chance *= weights[to] / weights.sum()
    return chance


def every_alignment(model, prior, grid, n):
    generated, given, t = unpack(grid, n)
    alignments = product(range(len(given) + 1), repeat=len(generated))
    return {a: prior(model, given, a) * prod(t[j, i] for j, i in enumerate(a)) for a in alignments}


def random_hmm(rng):
    return Hmm(rng.uniform(0.1, 1, Hmm().jumps.shape).astype(np.float32))


@pytest.mark.parametrize(
    ("make", "prior"),
    [
        (lambda rng: Model1(), model1_prior),
        (lambda rng: Model2(rng.uniform(0.1, 1, len(Model2().weights))), model2_prior),
        (random_hmm, hmm_prior),
    ],
    ids=["1", "2", "hmm"],
)
def test_likelihood_and_posteriors_are_those_of_the_definition(make, prior):
    rng = np.random.default_rng(0)
    model, grid = make(rng), random_grid(rng, SHAPES)
    answer = model.posteriors(grid, UNCOUNTED)
    for n, shape in enumerate(SHAPES):
        weights = every_alignment(model, prior, grid, n)
        assert answer.likelihoods[n] == pytest.approx(np.log(sum(weights.values())), abs=1e-4)
        np.testing.assert_allclose(matrix(grid, answer.cells, n), link_posteriors(weights, *shape), atol=1e-5)


def test_the_hmm_counts_each_jump_by_its_posterior():
    rng = np.random.default_rng(1)
    model, grid = random_hmm(rng), random_grid(rng, SHAPES)
    expected = np.zeros(model.jumps.shape)
    for n in range(len(SHAPES)):
        weights = every_alignment(model, hmm_prior, grid, n)
        mass, given = sum(weights.values()), unpack(grid, n)[1]
        for alignment, weight in weights.items():
            for row, at, to in jumps_of(given, alignment):
                expected[row, hmm.STAY + to - at] += weight / mass
    counts = model.empty_counts()
    model.posteriors(grid, counts)
    np.testing.assert_allclose(counts.reshape(expected.shape) / UNIT, expected, atol=1e-4)


def test_the_hmm_does_not_underflow_on_the_longest_and_least_likely_pair():
    grid = random_grid(np.random.default_rng(2), [(100, 100)])
    grid.translation[:] *= 1e-14
    grid.null[:] *= 1e-14
    answer = Hmm().posteriors(grid, UNCOUNTED)
    linked = matrix(grid, answer.cells).sum(axis=1)
    assert np.isfinite(answer.likelihoods).all()
    assert ((linked > 0.3) & (linked < 1.001)).all()


def test_reestimating_model_2_raises_its_likelihood():
    model, grid = Model2(), random_grid(np.random.default_rng(3), SHAPES)
    likelihoods = []
    for _ in range(5):
        counts = model.empty_counts()
        likelihoods.append(model.posteriors(grid, counts).likelihoods.sum())
        model = model.reestimated(counts)
    assert (np.diff(likelihoods) > 0).all()
