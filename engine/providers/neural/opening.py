"""The provider that suits a model's folder."""

from pathlib import Path

from engine.providers.neural.installation import locate
from engine.providers.neural.manifest import MANIFEST, REVISING, NeuralManifest
from engine.providers.neural.model import InstalledModel, NeuralModel
from engine.providers.neural.reviser_model import Reviser


def open_neural(model: str | Path) -> InstalledModel:
    folder = locate(model)
    is_reviser = (folder / MANIFEST).exists() and NeuralManifest.read(folder).architecture == REVISING
    return Reviser(model) if is_reviser else NeuralModel(model)
