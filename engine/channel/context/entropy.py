"""One word's maximum-entropy model, with features chosen by gain (Berger, Della Pietra and Della Pietra 1996).

    p(y | x) = exp(b(y) + Σ λ(q, y)) / Z(x)        summed over the questions q that x answers with yes

A feature's gain is the rise in likelihood when it is added with its best weight α and all others stay as they are:

    G(α) = α n(q, y) - Σ ln(1 + p(y | x) (exp α - 1)) - α² / 2σ²        summed over the events x that answer q

The last term is a Gaussian prior. Each round ranks all the candidates by a cheap estimate of G, tries them in that
order against the model as it then stands, and fits all the weights again.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop

VARIANCE = 0.3  # σ², chosen by the likelihood of held-out pairs
_ROUNDS = 4
_NEWTON_STEPS = 4
_MAX_STEP = 2.0  # Newton's method overshoots where p is near 0


class Events(NamedTuple):
    """Question q holds for the events answers[starts[q] : starts[q + 1]]. The last question holds for them all."""

    outcomes: np.ndarray  # uint8[event]
    answers: np.ndarray  # int32
    starts: np.ndarray  # int64


class Fit(NamedTuple):
    weights: np.ndarray  # [question, outcome]: 0 where no feature was chosen
    odds: np.ndarray  # [event, outcome]: p before it is normalised
    totals: np.ndarray  # [event]: Z
    observed: np.ndarray  # [question, outcome]: n


def select_features(events: Events, outcome_count: int, least_gain: float, sweeps: int = 1) -> np.ndarray:
    """λ[question, outcome]. The last row is b. Weights are fitted `sweeps` times over after each round."""
    sizes = np.diff(events.starts)
    shape = len(sizes), outcome_count
    cells = np.repeat(np.arange(len(sizes)) * outcome_count, sizes) + events.outcomes[events.answers]
    observed = np.bincount(cells, minlength=shape[0] * shape[1]).reshape(shape).astype(np.float32)
    prior = (observed[-1] + 0.5) / (sizes[-1] + 0.5 * outcome_count)
    odds = np.tile(prior.astype(float), (sizes[-1], 1))
    fit = Fit(np.zeros(shape), odds, odds.sum(axis=1), observed)
    expected = (sizes[:, None] * prior).astype(np.float32)
    for number in range(_ROUNDS):
        if number:
            _expect(events, (fit.odds / fit.totals[:, None]).astype(np.float32), expected)
        # Strong features go first, so that weak ones are judged on what is left to explain.
        threshold = least_gain * 2.5 ** max(_ROUNDS - 2 - number, 0)
        _adjust(events, fit, _candidates(fit, expected, sizes, threshold), _NEWTON_STEPS, threshold)
        chosen = np.concatenate([np.flatnonzero(fit.weights[:-1]), np.arange(observed.size - shape[1], observed.size)])
        _adjust(events, fit, np.tile(chosen, sweeps), 1, 0.0)
    fit.weights[-1] += np.log(prior)
    return fit.weights


def _candidates(fit: Fit, expected: np.ndarray, sizes: np.ndarray, least_gain: float) -> np.ndarray:
    """Unchosen features, best first by the gain that they would have if p were the same for all their events."""
    # Under the prior, no gain can pass σ²/2 times the squared gradient. That rules out most features at once.
    bounds = (fit.observed - expected)[:-1].ravel() ** 2 * (VARIANCE / 2)
    cells = np.flatnonzero(bounds > least_gain)
    cells = cells[fit.weights.ravel()[cells] == 0]
    size, seen, due = sizes[cells // expected.shape[1]], fit.observed.ravel()[cells], expected.ravel()[cells]
    without_prior = _log_ratio(seen, due) + _log_ratio(size - seen, size - due)
    gains = 1 / (1 / without_prior.clip(min=1e-6) + 1 / bounds[cells])  # exact where the likelihood is quadratic
    promising = np.flatnonzero(gains > 0.75 * least_gain)
    return cells[promising[np.argsort(-gains[promising], kind="stable")]]


def _log_ratio(seen: np.ndarray, due: np.ndarray) -> np.ndarray:
    return seen * np.log(seen.clip(min=1e-6) / due.clip(min=1e-6))


@loop
def _expect(events: Events, probabilities: np.ndarray, expected: np.ndarray) -> None:
    for question in range(len(expected)):
        row = expected[question]
        for outcome in range(len(row)):
            row[outcome] = 0
        for event in events.answers[events.starts[question] : events.starts[question + 1]]:
            for outcome in range(len(row)):
                row[outcome] += probabilities[np.uint32(event), outcome]


@loop
def _adjust(events: Events, fit: Fit, features: np.ndarray, steps: int, least_gain: float) -> None:
    """Move each feature's weight in turn, if that gains enough."""
    for feature in features:
        question, outcome = divmod(feature, fit.weights.shape[1])
        change = best_change(events, fit, question, outcome, steps)
        if gain(events, fit, question, outcome, change) > least_gain:
            fit.weights[question, outcome] += change
            growth = np.expm1(change)
            for event in events.answers[events.starts[question] : events.starts[question + 1]]:
                added = fit.odds[event, outcome] * growth
                fit.odds[event, outcome] += added
                fit.totals[event] += added


@loop
def best_change(events: Events, fit: Fit, question: int, outcome: int, steps: int) -> float:
    """Newton's method on G′(α) = 0."""
    change = 0.0
    for _ in range(steps):
        growth = np.expm1(change)
        slope = fit.observed[question, outcome] - (fit.weights[question, outcome] + change) / VARIANCE
        curvature = 1 / VARIANCE
        for event in events.answers[events.starts[question] : events.starts[question + 1]]:
            odds = fit.odds[event, outcome]
            p = odds * (1 + growth) / (fit.totals[event] + odds * growth)
            slope -= p
            curvature += p * (1 - p)
        change += min(max(slope / curvature, -_MAX_STEP), _MAX_STEP)
        if abs(slope) < 0.05 * curvature:
            break
    return change


@loop
def gain(events: Events, fit: Fit, question: int, outcome: int, change: float) -> float:
    weight, growth = fit.weights[question, outcome], np.expm1(change)
    total = change * fit.observed[question, outcome] - ((weight + change) ** 2 - weight**2) / (2 * VARIANCE)
    product = 1.0  # one logarithm serves many events
    for event in events.answers[events.starts[question] : events.starts[question + 1]]:
        product *= 1 + growth * fit.odds[event, outcome] / fit.totals[event]
        if not 1e-100 < product < 1e100:
            total, product = total - np.log(product), 1.0
    return total - np.log(product)
