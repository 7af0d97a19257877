"""The stack decoder (1990 paper, section 4; 1994 paper, section 6).

English grows from left to right while the French is covered in any order. Hypotheses that cover as many French
words share a stack. Each stack is filled best first from the extensions offered to it, and only those taken are
scored in full (cube pruning, Chiang 2007). Hypotheses with the same future are recombined; the losers stay in the
lattice. The work for a stack is bounded, so time is linear in the sentence's length.

When the start of the English is given, two stacks for each of its words come first: one reached by emitting the
word before, and one by then passing over some French.
"""

from typing import NamedTuple

import numpy as np

from engine.base.hashing import SEED, claim, empty_slots, mix
from engine.base.kernels import loop, step
from engine.base.vocabulary import START
from engine.search.bits import count_ones, lowest_bit
from engine.search.features import Feature
from engine.search.future_cost import FutureCosts, future_costs, remaining
from engine.search.heap import push, sink
from engine.search.options import MAX_SPAN
from engine.search.scoring import HYPOTHESIS, NO_OPTION, WORD_BITS, ScoredOptions, Scorer, extend, move

CATCH_UP = 3  # French words past its last one that a typed prefix may go on to, however much it left behind


class Beam(NamedTuple):
    """How much of the search is kept. Scores are in the units of the weighted features."""

    extensions: int  # scored for each stack
    hypotheses: int  # extended from each stack
    margin: float  # below a stack's best
    exact: bool = False  # recombine only what can never score differently

    def widened(self, times: int) -> "Beam":
        return Beam(self.extensions * times, self.hypotheses * times, self.margin + float(np.log(times)), self.exact)


class Lattice(NamedTuple):
    """Every hypothesis scored, in order. Each is an arc from its parent to its winner."""

    hypotheses: np.ndarray
    complete: int  # the hypotheses from here on cover the whole sentence


class Groups(NamedTuple):
    """The options, in groups that cover the same French at the same point of the English, best first."""

    order: np.ndarray  # of the options
    starts: np.ndarray  # in `order`
    is_last: np.ndarray  # for each place in `order`, whether it ends a group
    by_stage: np.ndarray  # the first group for each typed word, then for the free English
    by_position: np.ndarray  # the first group of the free English that starts at each French position
    reach: np.ndarray  # for each gap, the French position that an option must end before, unless it fills the gap


class Stacks(NamedTuple):
    hypotheses: np.ndarray
    states: np.ndarray  # [hypothesis, n-gram model]
    keys: np.ndarray  # [stack, k]: heaps of the extensions offered, by expected priority
    items: np.ndarray  # the same, each a hypothesis and a place in `order`
    sizes: np.ndarray
    ceilings: np.ndarray  # the best priority offered to each stack
    slots: np.ndarray  # for recombination
    winners: np.ndarray
    no_features: np.ndarray


def decode(scorer: Scorer, scored: ScoredOptions, stages: np.ndarray, reach: np.ndarray, beam: Beam) -> Lattice:
    """`stages` gives the typed word at which each option starts. The free options lead, with one past the last."""
    count = 2 * scorer.typed + scorer.length + 1
    stacks = Stacks(
        *start(scorer, count * beam.extensions + 1),
        np.empty((count, beam.extensions), np.float32),
        np.empty((count, beam.extensions), np.int64),
        np.zeros(count, np.int64),
        np.full(count, -np.inf),
        empty_slots(beam.extensions),
        np.zeros(beam.extensions, np.int32),
        np.zeros(0, np.float32),
    )
    future = future_costs(scorer, scored, int(np.count_nonzero(stages == scorer.typed)))
    complete, size = _search(scorer, scored, _group(scorer, scored, stages, reach), future, beam, stacks)
    return Lattice(stacks.hypotheses[:size], complete)


def start(scorer: Scorer, capacity: int) -> tuple[np.ndarray, np.ndarray]:
    """Hypotheses and their n-gram states, with the empty translation in first place."""
    language_models = scorer.language_models
    hypotheses, states = np.empty(capacity, HYPOTHESIS), np.empty((capacity, len(language_models.models)), np.uint64)
    hypotheses[0] = 0
    root = hypotheses[0]
    root["history"] = sum(START << age * WORD_BITS for age in range(4))
    root["option"], root["first"], root["anchor"] = NO_OPTION, -1, -1
    root["context"] = scorer.distortion.contexts[START] if len(scorer.distortion.contexts) else 0
    states[0] = language_models.tables.start[language_models.models]
    return hypotheses, states


def _group(scorer: Scorer, scored: ScoredOptions, stages: np.ndarray, reach: np.ndarray) -> Groups:
    options = scored.options
    consumed = np.minimum(scored.outlines["length"], np.maximum(scorer.typed - stages, 1))
    places = (stages.astype(np.int64) << 40) + (options.first.astype(np.int64) << 16) + consumed
    order = np.lexsort((-scored.outlines["estimate"], options.cover, places))
    places, cover = places[order], options.cover[order]
    is_last = np.append((places[1:] != places[:-1]) | (cover[1:] != cover[:-1]), True)
    starts = np.flatnonzero(np.append(True, is_last[:-1]))
    by_stage = places[starts].searchsorted(np.arange(scorer.typed + 2) << 40)
    by_position = places[starts].searchsorted((scorer.typed << 40) + (np.arange(scorer.length + 1) << 16))
    return Groups(order, starts, is_last, by_stage, by_position, reach)


@loop
def _search(
    scorer: Scorer, scored: ScoredOptions, groups: Groups, future: FutureCosts, beam: Beam, stacks: Stacks
) -> tuple[int, int]:
    """Returns the range of the complete hypotheses."""
    first, size, survivors = 0, 1, 1
    for stack in range(len(stacks.sizes)):
        if stack > 0:
            first = size
            size, winners = _fill(scorer, scored, groups, future, beam, stacks, stack, size)
            survivors = _prune(beam, stacks, stack, first, size, winners)
        for k in range(survivors if stack + 1 < len(stacks.sizes) else 0):
            _offer_extensions(scorer, scored, groups, future, beam, stacks, stack, stacks.winners[k])
    return first, size


@step
def _offer_extensions(
    scorer: Scorer,
    scored: ScoredOptions,
    groups: Groups,
    future: FutureCosts,
    beam: Beam,
    stacks: Stacks,
    stack: int,
    index: int,
) -> None:
    parent = stacks.hypotheses[index]
    gap, typing = parent["gap"], parent["length"] < scorer.typed
    if typing:
        reach = gap + MAX_SPAN
        low, high = groups.by_stage[parent["length"]], groups.by_stage[parent["length"] + 1]
    else:
        reach = groups.reach[gap]
        if scorer.typed and parent["end"] > reach:
            reach = min(parent["end"] + CATCH_UP, gap + MAX_SPAN, scorer.length - 1)
        low, high = groups.by_position[gap], groups.by_position[min(max(reach, gap + 1), scorer.length)]
    for group in range(low, high):
        option = groups.order[groups.starts[group]]
        outline, first, cover = scored.outlines[option], scored.options.first[option], scored.options.cover[option]
        if cover and first != gap:
            # The null word's French can wait until it is reached, which spares the search many equal paths.
            if (
                first < gap
                or outline["end"] > reach
                or (outline["length"] == 0 and not (typing and first <= parent["end"]))
            ):
                continue
            cover <<= first - gap
        if cover & parent["covered"]:
            continue
        covered, length = parent["covered"] | cover, parent["length"] + outline["length"]
        target = 2 * length + (outline["length"] == 0)
        target = target if length < scorer.typed else 2 * scorer.typed + gap + count_ones(covered)
        priority = parent["score"] + outline["estimate"]
        priority += _future_cost(
            scorer, future, gap, covered, outline["end"] if cover and outline["length"] else parent["end"]
        )
        if target > stack and priority > stacks.ceilings[target] - beam.margin:
            priority += move(scorer, scored, parent, option, stacks.no_features)
            _offer(stacks, target, priority, np.int64(index) << 32 | groups.starts[group])


@step
def _future_cost(scorer: Scorer, future: FutureCosts, gap: int, covered: int, end: int) -> float:
    """The estimate for the French that is left, and for the jump back to it (Moore and Quirk 2007)."""
    behind = max(0, end - gap - lowest_bit(~covered))
    return remaining(future, gap, covered) - scorer.weights[Feature.DISTANCE.value] * behind


@step
def _offer(stacks: Stacks, stack: int, priority: float, item: int) -> None:
    """Keep the best offers, with the worst of them on top."""
    keys, items, size = stacks.keys[stack], stacks.items[stack], stacks.sizes[stack]
    stacks.ceilings[stack] = max(stacks.ceilings[stack], priority)
    if size < len(keys):
        push(keys, items, size, priority, item)
        stacks.sizes[stack] += 1
    elif priority > keys[0]:
        sink(keys, items, size, 0, priority, item)


@step
def _fill(
    scorer: Scorer,
    scored: ScoredOptions,
    groups: Groups,
    future: FutureCosts,
    beam: Beam,
    stacks: Stacks,
    stack: int,
    size: int,
) -> tuple[int, int]:
    """Score a stack's best offers. Returns the number of hypotheses in all, and of winners in this stack."""
    hypotheses, keys, items, offers = stacks.hypotheses, stacks.keys[stack], stacks.items[stack], stacks.sizes[stack]
    for place in range(offers):
        keys[place] = -keys[place]
    for place in range(offers // 2 - 1, -1, -1):
        sink(keys, items, offers, place, keys[place], items[place])
    stacks.slots[:] = 0
    winners, limit = 0, size + beam.extensions
    while offers and size < limit and -keys[0] >= stacks.ceilings[stack] - beam.margin - 1e-3:
        child, place = hypotheses[size], items[0] & 0xFFFFFFFF
        child["parent"], child["option"] = items[0] >> 32, groups.order[place]
        if groups.is_last[place]:
            offers -= 1
            sink(keys, items, offers, 0, keys[offers], items[offers])
        else:
            worse_by = (
                scored.outlines[child["option"]]["estimate"] - scored.outlines[groups.order[place + 1]]["estimate"]
            )
            sink(keys, items, offers, 0, keys[0] + worse_by, items[0] + 1)
        gain = extend(scorer, scored, hypotheses, stacks.states, size, stacks.no_features)
        child["score"] = hypotheses[child["parent"]]["score"] + gain
        child["priority"] = child["score"] + _future_cost(scorer, future, child["gap"], child["covered"], child["end"])
        child["winner"] = rank = claim(stacks.slots, _signature(scorer, beam, child), winners)
        if rank == winners or child["score"] > hypotheses[stacks.winners[rank]]["score"]:
            stacks.winners[rank] = size
        winners, size = winners + (rank == winners), size + 1
    return size, winners


@step
def _signature(scorer: Scorer, beam: Beam, hypothesis: np.void) -> int:
    """A hash of all that matters to a hypothesis's future. The oldest word and the last option matter very little."""
    key = mix(mix(mix(SEED, hypothesis["gap"]), hypothesis["covered"]), hypothesis["end"])
    # The word that follows the typed ones must be told from the later ones.
    length = hypothesis["length"] if len(scorer.distortion.absolute) else min(hypothesis["length"], scorer.typed + 1)
    key = mix(mix(mix(mix(key, length), hypothesis["anchor"]), hypothesis["context"]), hypothesis["nulls"])
    if beam.exact:
        return mix(mix(mix(key, hypothesis["history"]), hypothesis["first"]), hypothesis["option"])
    return mix(key, hypothesis["history"] << WORD_BITS)


@step
def _prune(beam: Beam, stacks: Stacks, stack: int, first: int, size: int, winners: int) -> int:
    """Settle who won, and leave the best winners, best first, in `stacks.winners`. Returns their number."""
    hypotheses, keys, items = stacks.hypotheses, stacks.keys[stack], stacks.items[stack]
    for index in range(first, size):
        hypotheses[index]["winner"] = stacks.winners[hypotheses[index]["winner"]]
    for k in range(winners):
        push(keys, items, k, -hypotheses[stacks.winners[k]]["priority"], stacks.winners[k])
    survivors, worst = 0, keys[0] + beam.margin
    while winners and survivors < beam.hypotheses and keys[0] <= worst:
        stacks.winners[survivors] = items[0]
        survivors, winners = survivors + 1, winners - 1
        sink(keys, items, winners, 0, keys[winners], items[winners])
    return survivors
