"""Asking a neural model about one segment, with or without waiting for it."""

import warnings
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from engine.base.errors import InputError
from engine.model.reader import Reader
from engine.providers.neural.model import NeuralModel
from engine.providers.neural.prediction import Prediction
from engine.providers.neural.question import Question
from engine.providers.neural.requests import Request, serve
from engine.providers.neural.source import NetworkInput
from engine.search.sentence import Sentence
from engine.search.sources.formulas import formula_options


class NmtClient:
    """Each method gives None if the answer is not at hand. `pending` is then the request that would bring it."""

    def __init__(self, model: NeuralModel, source: NetworkInput, waits: bool) -> None:
        self.model, self.source, self.weights, self._waits = model, source, model.weights, waits
        self.pending: Request | None = None

    def proposal(self) -> str | None:
        translations = self._ask(proposal_request(self.model, self.source).questions)
        return None if translations is None else self.source.english(translations)

    def scores(self, drafts: Sequence[str]) -> list[float] | None:
        """ln Pr(draft | French) for each."""
        pairs = list(map(self.source.pairs, drafts))
        if (scores := self._ask([Question("score", *pair) for own in pairs for pair in own])) is None:
            return None
        return [sum(scores[end - len(own) : end]) for own, end in zip(pairs, accumulate(map(len, pairs)), strict=True)]

    def prediction(self, typed: str) -> Prediction | None:
        answers = self._ask([Question("predict", *self.source.under_way(typed))])
        return answers[0] if answers else None

    def continuation(self, typed: str) -> str | None:
        answers = self._ask([Question("continue", *self.source.under_way(typed))])
        return self.source.restored(answers[0]) if answers else None

    def _ask(self, questions: Sequence[Question]) -> list[Any] | None:
        if (answers := self.model.known(questions)) is not None or self.model.has_failed:
            return answers
        request = Request(self.model, tuple(questions))
        if self._waits:
            wait_for([request])
            return self.model.known(questions)
        self.pending = self.pending or request
        return None


def consult(model: NeuralModel, french: str, reader: Reader, waits: bool) -> NmtClient | None:
    """None if there are no words, or only the opening or closing of a letter, which a network takes word for word."""
    tokens = reader.french(french)
    source = NetworkInput(french, tokens)
    if not source.sentences or formula_options(Sentence(french, tokens, np.ones(1))).size:
        return None
    return NmtClient(model, source, waits)


def proposal_request(model: NeuralModel, source: NetworkInput) -> Request:
    sentences = source.sentences if model.weights.hint else []
    return Request(model, tuple(Question("translate", sentence) for sentence in sentences))


def wait_for(requests: Sequence[Request]) -> None:
    """A model that fails halfway through a document costs a warning, and not the document."""
    try:
        serve(requests)
    except InputError as error:
        warnings.warn(f"{error}; drafting goes on without it", RuntimeWarning, stacklevel=2)
