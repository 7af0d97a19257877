"""A neural model as a provider. Its network is loaded when first needed, and reads one sentence at a time."""

import threading
from abc import abstractmethod
from collections.abc import Sequence, Set
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Generic, NamedTuple, TypeVar

from engine.base.errors import InputError
from engine.base.threads import batched
from engine.base.values import Draft
from engine.providers.neural.installation import locate, results_path
from engine.providers.neural.manifest import MANIFEST, NeuralManifest
from engine.providers.neural.network import Network
from engine.providers.neural.prediction import Prediction
from engine.providers.neural.source import NetworkInput
from engine.providers.neural.weights import MODEL_WEIGHTS
from engine.providers.protocol import NextWords, Operation, Provider, ProviderInput
from engine.providers.runner import unexpected_failure

INPUT_VERSION = 2  # raised when `NetworkInput` changes, so that older answers are not reused
SCORED_TOGETHER = 12  # sentences; scoring holds the logits of every piece, so it takes more memory than translating

N = TypeVar("N")


class InstalledModel(Provider, Generic[N]):
    def __init__(self, model: str | Path) -> None:
        """`model` is an installed model's name, or a folder. A checkpoint is converted, for as long as this lives."""
        self.name, self.folder = str(model), locate(model)
        if not (self.folder / MANIFEST).exists() and self.folder == Path(model):
            from engine.providers.neural.conversion import convert

            self._converted = TemporaryDirectory(prefix="truchement-", ignore_cleanup_errors=True)
            convert(self.folder, Path(self._converted.name))
            self.folder = Path(self._converted.name)
        self.manifest = NeuralManifest.read(self.folder)
        self.fingerprint = f"{self.manifest.origin} {INPUT_VERSION}"
        self.weights = MODEL_WEIGHTS[self.manifest.architecture]
        self._network: N | None = None
        self._loading = threading.Lock()

    @abstractmethod
    def load(self) -> N: ...

    def network(self) -> N:
        with self._loading:
            if self._network is None:
                try:
                    self._network = self.load()
                except InputError:
                    raise
                except Exception as error:
                    raise unexpected_failure(self, error) from error
            return self._network

    def cache_path(self, client: str) -> Path:
        return results_path(self.manifest)


class NeuralModel(InstalledModel[Network]):
    """One that translates from the French alone."""

    batch_size = 40

    @property
    def operations(self) -> Set[Operation]:
        return set(Operation) - (set() if self.weights.hint else {Operation.PROPOSE})

    def load(self) -> Network:
        return Network(self.folder)

    def source(self, item: ProviderInput) -> NetworkInput:
        """To be copied, a character must be both read and written."""
        source, target = self.network().source, self.network().target
        return NetworkInput(
            item.request.french, item.tokens, lambda each: source.can_hold(each) and target.can_hold(each)
        )

    def accepts(self, item: ProviderInput) -> bool:
        return bool(NetworkInput(item.request.french, item.tokens).sentences)

    def propose(self, items: Sequence[ProviderInput]) -> list[str]:
        sources = [self.source(item) for item in items]
        sentences = [sentence for source in sources for sentence in source.sentences]
        translations = iter(self.network().translate(sentences, self.weights.beam))
        return [source.english(list(islice(translations, len(source.sentences)))) for source in sources]

    def score(self, items: Sequence[ProviderInput]) -> list[float]:
        groups = [self.source(item).pairs(item.english) for item in items]
        pairs = [pair for group in groups for pair in group]
        scores = (score for batch in batched(pairs, SCORED_TOGETHER) for score in self.network().score(batch))
        return [sum(islice(scores, len(group))) for group in groups]

    def predict(self, item: ProviderInput) -> NextWords | None:
        """None for a text in capitals, which the network reads in lower case."""
        if (source := self.source(item)).is_shouted:
            return None
        return MaskedPrediction(self.network().predict(*source.under_way(item.english)), source)

    def continue_text(self, item: ProviderInput) -> str:
        source = self.source(item)
        return source.restored(self.network().continuation(*source.under_way(item.english)))

    def finish(self, item: ProviderInput, draft: Draft) -> Draft:
        return NetworkInput(item.request.french, item.tokens).finished(draft)


class MaskedPrediction(NamedTuple):
    """A prediction about our English, in which the network knows a literal by its stand-in."""

    prediction: Prediction
    source: NetworkInput

    def likeliest(self, start: str, count: int) -> list[str]:
        return self.prediction.likeliest(start, count)

    def probability(self, text: str) -> float:
        space = text[: len(text) - len(text.lstrip())]
        return self.prediction.probability(space + self.source.masked(text))
