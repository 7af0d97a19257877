"""Tune the search's weights: draft, list the best drafts, raise their expected BLEU, and draft again."""

from collections.abc import Callable, Sequence

import numpy as np

from engine.base.blas import one_blas_thread
from engine.base.messages import Message
from engine.base.progress import Progress
from engine.base.threads import in_order
from engine.corpus.reading import Pair
from engine.drafting.drafter import Drafter
from engine.search.decoder_input import DecoderInput
from engine.search.features import LANGUAGE_MODELS
from engine.search.ranking import words_of
from engine.search.stack import Beam
from engine.training.risk import Drafts, bleu_counts, log_bleu, minimise_risk

BEAM = Beam(extensions=400, hypotheses=50, margin=10.0)
LISTED = 100  # drafts of each sentence in each round
BOLDNESS = 0.8  # of the step to the best weights for the lists so far, which do not show what else they would bring


def tune(drafter: Drafter, pairs: Sequence[Pair], rounds: int, threads: int, progress: Progress) -> np.ndarray:
    """Leave the drafter with the best weights found, starting from its own, and return the general ones."""

    def list_pair(pair: Pair) -> Drafts | None:
        inputs = list(drafter.pieces(pair[0]))
        return list_drafts(drafter, inputs[0], pair[1]) if len(inputs) == 1 else None

    def list_all() -> list[Drafts]:
        lists = []
        for drafts in in_order(list_pair, pairs, threads):
            lists += [drafts] if drafts else []
            progress.advance()
        return lists

    list_pair(pairs[0])  # what is loaded on first use is loaded once, and not by every thread
    progress.begin(
        Message("Tuning the weights for {what}", what=Message(drafter.settings.channel)), (rounds + 1) * len(pairs)
    )
    return climb(drafter, list_all, drafter.tunable, rounds, progress, by_field=True)


def climb(
    drafter: Drafter,
    list_all: Callable[[], list[Drafts]],
    used: np.ndarray,
    rounds: int,
    progress: Progress,
    *,
    by_field: bool = False,
) -> np.ndarray:
    """`list_all` lists every sentence's drafts under the drafter's present weights. Only those marked `used` move."""
    weights = prior = np.vstack([drafter.weights, drafter.field_weights])
    free = np.vstack([used, *[used & by_field] * len(drafter.field_weights)])
    tried: list[tuple[float, np.ndarray]] = []
    pool: list[Drafts] = []
    with one_blas_thread():
        for number in range(rounds + 1):
            if not (lists := list_all()):
                return drafter.weights
            totals = np.sum([drafts.counts[0] for drafts in lists], axis=0)
            bleu = 100 * np.exp(log_bleu(totals, len(lists), sum(drafts.reference_length for drafts in lists))[0])
            progress.note(Message("Round {n}: BLEU {m:.2f} on tokens", n=number, m=bleu))
            tried.append((bleu, weights))
            if number < rounds:
                pool = [_merged(old, new) for old, new in zip(pool, lists, strict=True)] if pool else lists
                weights = _step(pool, weights, prior, free)
            else:
                weights = max(tried, key=lambda attempt: attempt[0])[1]
            drafter.weights, drafter.field_weights = weights[0], weights[1:]
    return drafter.weights


def list_drafts(drafter: Drafter, decoder_input: DecoderInput, reference: str) -> Drafts:
    ranking = drafter.rank(decoder_input.solve(BEAM), LISTED)
    numbers: dict[str, int] = {}
    # A sentence's first capital is synthesis's work, so both sides are compared in true case.
    same = np.array(
        [numbers.setdefault(spelling, len(numbers)) for spelling in ranking.search.input.wordlist.spellings]
    )
    wanted = np.array(
        [numbers.get(token.rendering or token.form, -1) for token in drafter.reader.english(reference)], int
    )
    counts = bleu_counts([same[words_of(ranking.search, path)] for path in ranking.paths], wanted)
    return Drafts(ranking.features, counts, len(wanted), drafter.field_shares(decoder_input.functions.fields).tolist())


def _merged(old: Drafts, new: Drafts) -> Drafts:
    features, counts = np.concatenate([old.features, new.features]), np.concatenate([old.counts, new.counts])
    _, distinct = np.unique((features @ np.sqrt(np.arange(2.0, features.shape[1] + 2))).round(3), return_index=True)
    return new._replace(features=features[distinct], counts=counts[distinct])


def _step(pool: list[Drafts], weights: np.ndarray, prior: np.ndarray, free: np.ndarray) -> np.ndarray:
    best = minimise_risk(pool, weights, prior, free)
    best /= np.abs(best[0, LANGUAGE_MODELS]).sum()
    return np.where(free, BOLDNESS * best + (1 - BOLDNESS) * weights, weights)
