"""Which models are trained, and for how long. Each starts from the one before (1994 paper, 4.2)."""

import re
from typing import NamedTuple

from engine.base.errors import InputError
from engine.base.messages import Message

MODELS = ("1", "2", "hmm", "3", "4", "5")
FERTILITY_MODELS = MODELS[3:]
DEFAULT_ITERATIONS, MOST_ITERATIONS = 3, 1000
LARGE_CORPUS = 3_000_000  # French words; more text needs fewer iterations

_STAGE = re.compile(r"(\w+?)(\+?)(?::(\d{1,9}))?")


class Stage(NamedTuple):
    model: str
    iterations: int
    agreeing: bool = False  # each direction counts a link only as far as the other believes in it
    directions: int = 2  # 1 is French from English alone
    sampled: bool = False  # trained on a sample, which leaves the tables of words as they were

    @property
    def name(self) -> str:
        return "HMM" if self.model == "hmm" else Message("Model {n}", n=self.model)

    @property
    def plain(self) -> bool:
        """Is this maximum likelihood with no prior, so that the likelihood rises at every iteration?"""
        return self.model in ("1", "2") and not self.agreeing


def parse_schedule(text: str) -> list[Stage]:
    """Read a schedule such as `1:5,2:5,hmm:5,3:3`. A `+` after a model makes its directions agree."""
    stages = [_parse_stage(part, text) for part in re.split(r"[,\s]+", text.strip().lower())]
    order = [MODELS.index(stage.model) for stage in stages]
    if order != sorted(set(order)):
        raise InputError(
            "schedule {text!r}: name each model once, in the order {models}", text=text, models=", ".join(MODELS)
        )
    if stages[0].model in FERTILITY_MODELS:
        raise InputError(
            "schedule {text!r}: {name} must start from Model 1, Model 2 or the HMM", text=text, name=stages[0].name
        )
    return stages


def _parse_stage(part: str, text: str) -> Stage:
    match = _STAGE.fullmatch(part)
    if not match or match[1] not in MODELS:
        raise InputError(
            "schedule {text!r}: {part!r} is not one of {models}; write it as in 1:5,hmm:5,3:3",
            text=text,
            part=part,
            models=", ".join(MODELS),
        )
    iterations = int(match[3] or DEFAULT_ITERATIONS)
    if not 1 <= iterations <= MOST_ITERATIONS:
        raise InputError(
            "schedule {text!r}: {part!r} must have from 1 to {n} iterations", text=text, part=part, n=MOST_ITERATIONS
        )
    return Stage(match[1], iterations, agreeing=bool(match[2]) or match[1] == "hmm")


def best_schedule(french_words: int) -> list[Stage]:
    """The chain that gives the best links."""
    if french_words < LARGE_CORPUS:
        return parse_schedule("1+:3,hmm:4")
    return parse_schedule("1+:1,hmm:3" if french_words < 10 * LARGE_CORPUS else "1+:1,hmm:2")


def channel_schedule(french_words: int) -> list[Stage]:
    """What follows a chain with no fertilities, for the word channel alone."""
    iterations = 3 if french_words < LARGE_CORPUS else 2 if french_words < 10 * LARGE_CORPUS else 1
    return [Stage("3", iterations, directions=1), Stage("4", 2, directions=1, sampled=True)]
