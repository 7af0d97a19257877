"""A neural model in use: its network, loaded when first needed, and the answers that it has given."""

import threading
from collections import OrderedDict
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from engine.base.errors import InputError
from engine.providers.neural.installation import locate, results_path
from engine.providers.neural.manifest import MANIFEST, NeuralManifest
from engine.providers.neural.network import Network
from engine.providers.neural.question import Question
from engine.providers.neural.store import Store
from engine.providers.neural.weights import MODEL_WEIGHTS

# Characters of French in a batch, which bound its memory and the wait for a cancellation.
BATCHES = {"translate": 3200, "score": 1000, "predict": 0, "continue": 0}
MIN_LENGTH = 80  # that a sentence counts for
STORED = "translate", "score"
RECENT = {"translate": 5000, "score": 5000, "predict": 64, "continue": 64}  # answers in memory


class NeuralModel:
    """Any thread may use it."""

    def __init__(self, model: str | Path) -> None:
        """`model` is an installed model's name, or a folder. A checkpoint is converted, for as long as this lives."""
        self.name, self.folder = str(model), locate(model)
        if not (self.folder / MANIFEST).exists() and self.folder == Path(model):
            from engine.providers.neural.conversion import convert

            self._converted = TemporaryDirectory(prefix="truchement-", ignore_cleanup_errors=True)
            convert(self.folder, Path(self._converted.name))
            self.folder = Path(self._converted.name)
        manifest = NeuralManifest.read(self.folder)
        self.weights = MODEL_WEIGHTS[manifest.architecture]
        self.has_failed = False
        self._store = Store(results_path(manifest))
        self._recent: dict[str, OrderedDict[Question, Any]] = {task: OrderedDict() for task in RECENT}
        self._network: Network | None = None
        self._loading, self._remembering = threading.Lock(), threading.Lock()

    def network(self) -> Network:
        with self._loading:
            if self._network is None:
                try:
                    self._network = Network(self.folder)
                except InputError:
                    raise
                except Exception as error:
                    raise self._failure(error) from error
            return self._network

    def known(self, questions: Sequence[Question]) -> list[Any] | None:
        """The answers, if all are at hand. It never waits for the network."""
        found = self._found(questions)
        return [found[question] for question in questions] if all(map(found.__contains__, questions)) else None

    def answer(self, questions: Sequence[Question], cancel: threading.Event | None = None) -> None:
        found = self._found(questions)
        for batch in _batches([question for question in questions if question not in found]):
            if self.has_failed or (cancel and cancel.is_set()):
                return
            try:
                answers = dict(zip(batch, self._run(batch), strict=True))
            except Exception as error:  # whatever goes wrong in there, our own drafts must go on
                self.has_failed = True
                raise (error if isinstance(error, InputError) else self._failure(error)) from error
            self._remember(answers)
            if batch[0].task in STORED:
                self._store.put(answers)

    def _run(self, batch: Sequence[Question]) -> Sequence[Any]:
        network, pairs = self.network(), [(question.french, question.english) for question in batch]
        match batch[0].task:
            case "translate":
                return network.translate([french for french, _ in pairs], self.weights.beam)
            case "score":
                return network.score(pairs)
            case "predict":
                return [network.predict(*pair) for pair in pairs]
            case "continue":
                return [network.continuation(*pair) for pair in pairs]

    def _found(self, questions: Sequence[Question]) -> dict[Any, Any]:
        with self._remembering:
            found = {each: self._recent[each.task][each] for each in questions if each in self._recent[each.task]}
        found |= self._store.get([each for each in questions if each not in found and each.task in STORED])
        self._remember(found)
        return found

    def _remember(self, answers: dict[Question, Any]) -> None:
        with self._remembering:
            for question, answer in answers.items():
                recent = self._recent[question.task]
                recent[question] = answer
                recent.move_to_end(question)
                if len(recent) > RECENT[question.task]:
                    recent.popitem(last=False)

    def _failure(self, error: Exception) -> InputError:
        cause = error if str(error) else type(error).__name__
        return InputError("the model cannot run on this computer ({cause})", self.name, cause=cause)


def _batches(questions: Sequence[Question]) -> Iterator[list[Question]]:
    """Sentences of like length go together, so that little of a batch is padding."""
    batch: list[Question] = []
    for question in sorted(dict.fromkeys(questions), key=lambda question: (question.task, len(question.french))):
        size = (len(batch) + 1) * max(len(question.french), MIN_LENGTH)
        if batch and (question.task != batch[0].task or size > BATCHES[question.task]):
            yield batch
            batch = []
        batch.append(question)
    if batch:
        yield batch
