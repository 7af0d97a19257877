"""Asking a provider about one segment, with or without waiting for it."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from engine.base.errors import InputError
from engine.providers.protocol import NextWords, Operation, ProviderInput
from engine.providers.runner import PendingWork, ProviderRunner, serve
from engine.search.sentence import Sentence
from engine.search.sources.formulas import formula_options


class ProviderClient:
    """Each method gives None if the answer is not at hand. `pending` is then the work that would bring it."""

    def __init__(self, runner: ProviderRunner, item: ProviderInput, waits: bool) -> None:
        self.provider, self.item, self._runner, self._waits = runner.provider, item, runner, waits
        self.pending: PendingWork | None = None

    def proposal(self) -> str | None:
        if Operation.PROPOSE not in self.provider.operations:
            return ""
        return self._ask_one(Operation.PROPOSE, "")

    def scores(self, drafts: Sequence[str]) -> list[float] | None:
        """ln Pr(draft | French) for each."""
        return self._ask(Operation.SCORE, drafts)

    def prediction(self, typed: str) -> NextWords | None:
        return self._ask_one(Operation.PREDICT, typed)

    def continuation(self, typed: str) -> str | None:
        return self._ask_one(Operation.CONTINUE, typed)

    def _ask_one(self, operation: Operation, english: str) -> Any:
        answers = self._ask(operation, [english])
        return answers[0] if answers else None

    def _ask(self, operation: Operation, texts: Sequence[str]) -> list[Any] | None:
        runner = self._runner
        calls = tuple(runner.call(operation, replace(self.item, english=text)) for text in texts)
        if (answers := runner.known(calls)) is not None or not runner.is_available:
            return answers
        if self._waits:
            wait_for([PendingWork(runner, calls)])
            return runner.known(calls)
        self.pending = self.pending or PendingWork(runner, calls)
        return None


def needs_provider(item: ProviderInput) -> bool:
    """Not if there are no words, or only the opening or closing of a letter, which others take word for word."""
    has_words = any(token.form[0].isalpha() for token in item.tokens)
    return has_words and not formula_options(Sentence(item.request.french, item.tokens, np.ones(1))).size


def wait_for(work: Sequence[PendingWork]) -> None:
    """A provider that fails halfway through a document costs a warning, and not the document."""
    try:
        serve(work)
    except InputError as error:
        warnings.warn(f"{error}; drafting goes on without it", RuntimeWarning, stacklevel=2)
