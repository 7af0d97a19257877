"""What each option, and each stretch of French, is likely to cost: the search compares hypotheses by these."""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop, step
from engine.channel.locutions.linked import ORIENTATIONS
from engine.search.bits import leading_zeros, lowest_bit
from engine.search.features import ORIENTATION_WEIGHTS, Feature
from engine.search.options import MAX_SPAN, NO_WORD, Options
from engine.search.scoring import OUTLINE, WORD_BITS, ScoredOptions, Scorer, jump_score, score_word

HOPELESS = -1e4  # for a word that only options with a gap, or none, can cover


class FutureCosts(NamedTuple):
    stretches: np.ndarray  # [first, size]: the best estimate for covering these French words
    rest: np.ndarray  # [first]: the same, up to the end


def score_options(scorer: Scorer, options: Options) -> ScoredOptions:
    scored = ScoredOptions(options, np.zeros(options.size, OUTLINE), np.zeros(options.words.shape, np.int32))
    scored.outlines["score"] = scored.outlines["estimate"] = options.features @ scorer.weights
    _outline(scorer, scored, np.zeros(len(scorer.language_models.models), np.uint64), np.zeros(0, np.float32))
    return scored


def future_costs(scorer: Scorer, scored: ScoredOptions, usable: int) -> FutureCosts:
    """The future, from the first `usable` options."""
    future = FutureCosts(
        np.full((scorer.length + 1, MAX_SPAN + 2), -np.inf, np.float32), np.zeros(scorer.length + 1, np.float32)
    )
    options = scored.options
    weighted = (options.orientations[:usable] * scorer.weights[ORIENTATION_WEIGHTS]).reshape(usable, 2, ORIENTATIONS)
    likeliest = np.maximum(weighted[:, :, 0], weighted[:, :, 1]).sum(axis=1)
    _fill_future(options.first, options.cover, scored.outlines["estimate"][:usable] + likeliest, future)
    return future


@loop
def _outline(scorer: Scorer, scored: ScoredOptions, states: np.ndarray, no_features: np.ndarray) -> None:
    options = scored.options
    for option in range(len(options.first)):
        outline, words = scored.outlines[option], options.words[option]
        outline["end"] = options.first[option] + 64 - leading_zeros(options.cover[option])
        while outline["length"] < len(words) and words[outline["length"]] != NO_WORD:
            outline["length"] += 1
        _anchor_words(scorer, scored, option)
        states[:] = 0
        history = 0
        for k in range(outline["length"]):
            outline["estimate"] += score_word(scorer, states, history, words[k], scored.anchors[option, k], no_features)
            history = history << WORD_BITS | words[k]
        outline["estimate"] += scorer.weights[Feature.DISTORTION.value] * outline["inner"]


@step
def _anchor_words(scorer: Scorer, scored: ScoredOptions, option: int) -> None:
    """An unlinked word borrows the anchor on its right, or else the one on its left."""
    outline, anchors, contexts = scored.outlines[option], scored.anchors[option], scorer.distortion.contexts
    first, waiting, head = scored.options.first[option], 0, scored.options.first[option]
    outline["entry"] = -1
    for k in range(outline["length"]):
        links = scored.options.links[option, k]
        if links:
            head = first + lowest_bit(links)
            if outline["entry"] < 0:
                outline["entry"] = head
            else:
                outline["inner"] += jump_score(scorer.distortion, outline["anchor"], outline["context"], head)
            outline["anchor"] = head
            if len(contexts):
                # Model 4 measures from the centre of a word's French, rounded up.
                outline["anchor"] = (head + first + 64 - leading_zeros(links)) >> 1
                outline["context"] = contexts[scored.options.words[option, k]]
            anchors[waiting : k + 1] = head
            waiting = k + 1
    anchors[waiting : outline["length"]] = head


@loop
def _fill_future(first: np.ndarray, cover: np.ndarray, estimates: np.ndarray, future: FutureCosts) -> None:
    stretches, length = future.stretches, len(future.rest) - 1
    stretches[:, 0], stretches[:, 1] = 0, HOPELESS
    for option in range(len(estimates)):
        if (cover[option] & (cover[option] + 1)) == 0:
            size = lowest_bit(~cover[option])
            stretches[first[option], size] = max(stretches[first[option], size], estimates[option])
    for start in range(length - 1, -1, -1):
        longest = min(length - start, MAX_SPAN + 1)
        future.rest[start] = -np.inf
        # Going down, each stretch is still that of one option when it is used as the head of a longer one.
        for head in range(longest, 0, -1):
            estimate = stretches[start, head]
            if estimate > -np.inf:
                future.rest[start] = max(future.rest[start], estimate + future.rest[start + head])
                for size in range(head + 1, longest + 1):
                    stretches[start, size] = max(
                        stretches[start, size], estimate + stretches[start + head, size - head]
                    )


@step
def remaining(future: FutureCosts, gap: int, covered: int) -> float:
    """The estimate for all the French not covered; `covered` has a bit for each position from `gap` on."""
    total = 0.0
    while covered:
        open_size = lowest_bit(covered)
        total += future.stretches[gap, open_size]
        passed = open_size + lowest_bit(~(covered >> open_size))
        gap, covered = gap + passed, covered >> passed
    return total + future.rest[gap]
