"""The models that the user trains from the window, on memories, files of pairs and translated documents."""

import shutil
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from assistant.workspace.memory import Memories
from assistant.workspace.storage.names import check_name, file_name, name_of
from engine import Progress

if TYPE_CHECKING:
    from engine.neural_toolkit import TrainingResult

BUNDLED = "bundled"


class FromMemory(NamedTuple):
    name: str


class FromFile(NamedTuple):
    path: Path


class FromDocuments(NamedTuple):
    french: Path
    english: Path


Material = FromMemory | FromFile | FromDocuments


class Models:
    def __init__(self, data_folder: Path) -> None:
        self.folder = data_folder / "models"

    def names(self) -> list[str]:
        return sorted((name_of(path.name, "model") for path in self.folder.glob("model-*")), key=str.casefold)

    def path(self, name: str) -> Path:
        return self.folder / file_name(name, "model")

    def delete(self, name: str) -> None:
        shutil.rmtree(self.path(name))

    def reserve(self, name: str) -> tuple[str, Path]:
        """Check a new model's name, and make the hidden folder that it stays in until it is whole."""
        name = check_name(name, self.names())
        self.folder.mkdir(parents=True, exist_ok=True)
        return name, Path(tempfile.mkdtemp(prefix=".unfinished-", dir=self.folder))


def train_model(data_folder: Path, materials: Sequence[Material], name: str, work: Path, progress: Progress) -> str:
    """Train in `work`, a folder from `Models.reserve`, and remove it whatever happens."""
    from engine.toolkit import CorpusSource, Recipe, train

    try:
        sources = [CorpusSource(title(each), _pairs(each, data_folder)) for each in materials]
        train(sources, work / "model", Recipe(), progress)
        (work / "model").rename(Models(data_folder).path(name))
    finally:
        shutil.rmtree(work, ignore_errors=True)
    return name


def train_neural_model(
    data_folder: Path,
    materials: Sequence[Material],
    base: str,
    destination: str | Path,
    minutes: float,
    progress: Progress,
) -> "TrainingResult":
    from engine.neural_toolkit import train_for_client

    pairs = (pair for each in materials for pair in _pairs(each, data_folder))
    return train_for_client(base, pairs, destination, minutes, progress)


def title(material: Material) -> str:
    match material:
        case FromMemory(name):
            return name
        case FromFile(path):
            return path.name
        case FromDocuments(french, english):
            return f"{french.name} + {english.name}"


def _pairs(material: Material, data_folder: Path) -> Iterator[tuple[str, str]]:
    from assistant.documents.exchange.pairing import pair_documents
    from assistant.documents.exchange.pairs import pairs_of

    match material:
        case FromMemory(name):
            yield from Memories(data_folder)[name].pairs()
        case FromFile(path):
            yield from pairs_of(path)
        case FromDocuments(french, english):
            yield from pair_documents(french, english).pairs
