"""Models 3, 4 and 5 against their definitions."""

from itertools import combinations, product
from math import ceil, comb, factorial, prod

import numpy as np
import pytest

from engine.base.vocabulary import START
from engine.channel.alignment import fertility
from engine.channel.alignment.climbing import MAX_FERTILITY, Parameters
from engine.channel.alignment.grid import UNCOUNTED, UNIT, Posteriors, matrix
from engine.channel.alignment.model1 import Model1
from engine.channel.alignment.placement import CLASSES, COLUMNS, HEAD_ROWS, HERE, ROWS, Placement
from tests.engine.channel.alignment.grids import WORDS, link_posteriors, random_grid, unpack

SHAPES = [(5, 4), (1, 1), (4, 2), (2, 5), (6, 3), (3, 1), (4, 4)]


def random_model(rng, number):
    fertilities = rng.uniform(0.2, 1, (WORDS, MAX_FERTILITY + 1)) * 0.5 ** np.arange(MAX_FERTILITY + 1)
    weights = rng.dirichlet(np.ones(COLUMNS) * 2, ROWS)
    classes = rng.integers(3, 6, (2, WORDS), np.uint8)
    placement = Placement(np.cumsum(np.pad(weights, ((0, 0), (1, 0))), axis=1), *classes)
    distortion = rng.uniform(0.1, 1, (101, 100, 100)).astype(np.float32)
    return Parameters(number, fertilities.astype(np.float32), 0.1, distortion, placement)


def placements(model, generated, given, alignment):
    """For each word placed by Model 4 or 5: its row, its distance, and the distances that it might have had."""
    vacant, centre, context = list(range(len(generated))), -1, START
    for i, word in enumerate(given):
        tablet = [j for j, source in enumerate(alignment) if source == i]
        for k, j in enumerate(tablet):
            row = (HEAD_ROWS if k else context * CLASSES) + int(model.placement.generated_classes[generated[j]])
            origin = tablet[k - 1] if k else centre
            if model.number == 4:
                yield row, j - origin, range(-HERE, HERE + 1)
                continue
            passed = sum(place <= origin for place in vacant)
            distances = {place: rank - passed for rank, place in enumerate(vacant, 1)}
            roomy = vacant[: len(vacant) - len(tablet) + k + 1]
            yield row, distances[j], [distances[place] for place in roomy if not k or place > origin]
            vacant.remove(j)
        if tablet:
            centre, context = ceil(np.mean(tablet)), int(model.placement.given_classes[word])


def probability(model, generated, given, t, alignment):
    m, spurious = len(generated), alignment.count(len(given))
    if 2 * spurious > m:
        return 0.0
    chance = comb(m - spurious, spurious) * (1 - model.p1) ** (m - 2 * spurious) * model.p1**spurious
    chance *= prod(float(model.fertility[word, alignment.count(i)]) for i, word in enumerate(given))
    chance *= prod(t[j, i] for j, i in enumerate(alignment))
    if model.number == 3:
        chance *= prod(factorial(alignment.count(i)) for i in range(len(given)))
        return chance * prod(float(model.distortion[m, j, i]) for j, i in enumerate(alignment) if i < len(given))
    for row, distance, allowed in placements(model, generated, given, alignment):
        weights = np.diff(model.placement.cumulative[row])
        chance *= weights[HERE + distance] / weights[HERE + np.array(allowed)].sum()
    return chance


def neighbourhood(alignment, length):
    found = {(*alignment[:j], i, *alignment[j + 1 :]) for j in range(len(alignment)) for i in range(length + 1)}
    for j, k in combinations(range(len(alignment)), 2):
        swapped = list(alignment)
        swapped[j], swapped[k] = swapped[k], swapped[j]
        found.add(tuple(swapped))
    return found


def starting_at(grid, alignments):
    start = Posteriors(np.zeros_like(grid.translation), np.zeros(len(alignments)))
    for n, alignment in enumerate(alignments):
        cells = matrix(grid, start.cells, n)
        cells[:] = np.eye(cells.shape[1] + 1)[list(alignment), :-1]
    return start


def best_neighbourhoods(model, grid):
    """For each pair, the best of all alignments, and the probabilities of those around it."""
    for n, (m, length) in enumerate(SHAPES):
        pair = unpack(grid, n)
        best = max(product(range(length + 1), repeat=m), key=lambda a, pair=pair: probability(model, *pair, a))
        yield best, {a: probability(model, *pair, a) for a in neighbourhood(best, length)}


@pytest.fixture(params=[3, 4, 5])
def case(request):
    rng = np.random.default_rng(request.param)
    return random_model(rng, request.param), random_grid(rng, SHAPES)


def test_the_e_step_sums_over_the_neighbourhood_of_the_best_alignment(case):
    model, grid = case
    bests, neighbourhoods = zip(*best_neighbourhoods(model, grid), strict=True)
    counts = fertility.empty_counts(model)
    answer = fertility.neighbourhood_posteriors(model, grid, starting_at(grid, bests), counts, least=0.0)
    expected = fertility.split_counts(model, np.zeros(len(counts)))
    for n, weights in enumerate(neighbourhoods):
        (generated, given, _), mass = unpack(grid, n), sum(weights.values())
        assert answer.likelihoods[n] == pytest.approx(np.log(mass), abs=1e-5)
        np.testing.assert_allclose(matrix(grid, answer.cells, n), link_posteriors(weights, *SHAPES[n]), atol=1e-5)
        for alignment, weight in weights.items():
            count_by_hand(model, generated, given, alignment, weight / mass, expected)
    for counted, wanted in zip(fertility.split_counts(model, counts), expected, strict=True):
        np.testing.assert_allclose(counted / UNIT, wanted, atol=1e-4)


def count_by_hand(model, generated, given, alignment, weight, counts):
    counts.spurious[:] += weight * np.array([alignment.count(len(given)), len(generated)])
    for i, word in enumerate(given):
        counts.fertility[word, alignment.count(i)] += weight
    for j, i in enumerate(alignment):
        counts.distortion[len(generated), j, i] += weight * (i < len(given))
    if model.number > 3:
        for row, distance, _ in placements(model, generated, given, alignment):
            counts.placement[row, HERE + distance] += weight


def test_a_climb_from_an_impossible_alignment_ends_where_no_neighbour_is_better(case):
    model, grid = case
    all_null = starting_at(grid, [(length,) * m for m, length in SHAPES])
    answer = fertility.neighbourhood_posteriors(model, grid, all_null, UNCOUNTED, least=0.0)
    for n, (m, length) in enumerate(SHAPES):
        pair = unpack(grid, n)
        chances = {a: probability(model, *pair, a) for a in product(range(length + 1), repeat=m)}
        around = {a: [chances[b] for b in neighbourhood(a, length)] for a in chances}
        summits = [np.log(sum(around[a])) for a in chances if 0 < chances[a] == max(around[a])]
        assert np.isclose(summits, answer.likelihoods[n], atol=1e-5).any()


@pytest.mark.parametrize(("number", "deficient"), [(4, True), (5, False)])
def test_only_model_5_wastes_no_probability(number, deficient):
    """With one French word, and fertilities up to 2 for two English ones, every outcome can be listed."""
    model = random_model(np.random.default_rng(0), number)
    model.fertility[:] = [0, 0.6, 0.4] + [0] * (MAX_FERTILITY - 2)
    total = sum(
        probability(model, [3] * m, [4, 5], np.ones((m, 3)), alignment)
        for m in range(1, 9)
        for alignment in product(range(3), repeat=m)
        if 1 <= alignment.count(0) <= 2 and 1 <= alignment.count(1) <= 2
    )
    assert total < 0.5 if deficient else total == pytest.approx(1)


def test_a_pair_that_needs_a_fertility_above_the_limit_still_gets_links(case):
    model, _ = case
    grid = random_grid(np.random.default_rng(0), [(100, 1), (1, 100), (100, 100)])
    counts = fertility.empty_counts(model)
    answer = fertility.neighbourhood_posteriors(model, grid, Model1().posteriors(grid, UNCOUNTED), counts)
    assert np.isfinite(answer.likelihoods).all()
    assert fertility.split_counts(model, counts).fertility.sum() == 201 * UNIT


def test_reestimated_tables_are_distributions(case):
    model, grid = case
    counts = fertility.empty_counts(model)
    fertility.count_best(model, grid, Model1().posteriors(grid, UNCOUNTED), counts)
    model = fertility.reestimated(model, counts)
    np.testing.assert_allclose(model.fertility.sum(axis=1), 1, atol=1e-5)
    np.testing.assert_allclose(model.distortion[7, :7].sum(axis=0), 1, atol=1e-5)
    np.testing.assert_allclose(model.placement.cumulative[:, -1], 1, atol=1e-5)
