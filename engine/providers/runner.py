"""Work for a neural model, as values that one thread can make and another serve."""

from collections.abc import Iterable
from threading import Event
from typing import NamedTuple

from engine.providers.neural.model import NeuralModel
from engine.providers.neural.question import Question


class Request(NamedTuple):
    model: NeuralModel
    questions: tuple[Question, ...]

    @property
    def is_settled(self) -> bool:
        """Whether there is nothing more to wait for."""
        return self.model.has_failed or self.model.known(self.questions) is not None


def serve(requests: Iterable[Request], cancel: Event | None = None) -> None:
    """Answer the requests together, on any thread. The translator that made them finds the answers by itself.

    If a model cannot be loaded or run, this raises InputError once, and the model is not asked again.
    """
    asked: dict[NeuralModel, list[Question]] = {}
    for model, questions in requests:
        asked.setdefault(model, []).extend(questions)
    for model, batch in asked.items():
        model.answer(batch, cancel)
