"""From a Transformers checkpoint to a CTranslate2 model, with numpy alone: nothing is unpickled, and no code runs."""

import shutil
from pathlib import Path

from ctranslate2.specs import TransformerSpec, model_spec

from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.progress import SILENT, Progress
from engine.providers.neural.catalogue import WEIGHTS
from engine.providers.neural.conversion import marian, t5
from engine.providers.neural.conversion.checkpoint import PretrainedWeights
from engine.providers.neural.conversion.difference import add_difference, read_difference
from engine.providers.neural.manifest import REVISING, SOURCE_PIECES, TARGET_PIECES, NeuralManifest, sha256
from engine.providers.neural.variables import Variables

_CONVERTERS = {
    "marian": (marian.specification, marian.PIECES),
    "t5": (t5.specification, t5.PIECES),
}


def convert(source: Path, target: Path, progress: Progress = SILENT, *, quantise: bool = True) -> None:
    """Write the model into the folder `target`. Unless `quantise`, its weights stay in 32 bits."""
    try:
        with PretrainedWeights(source, progress, quantise) as checkpoint:
            architecture = checkpoint.config.get("model_type")
            if architecture not in _CONVERTERS:
                raise InputError("only Marian and T5 models can be installed, not {kind}", source, kind=architecture)
            specification, pieces = _CONVERTERS[architecture]
            for name, own in zip((SOURCE_PIECES, TARGET_PIECES), pieces, strict=True):
                checkpoint.pieces(own)
                shutil.copyfile(source / own, target / name)
            progress.begin(Message("Converting"), len(checkpoint.names))
            spec = specification(checkpoint)
        spec.validate()
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, ArithmeticError) as error:
        raise InputError("this model cannot be converted ({cause})", source, cause=error) from error
    _store_tied_once(spec)
    spec.save(str(target))
    NeuralManifest.of(target, architecture, sha256(source / WEIGHTS)).write(target)


def convert_reviser(base: Path, difference: Path, target: Path, progress: Progress = SILENT) -> None:
    """Write t5-small, with the difference added, into the folder `target`."""
    convert(base, target, progress, quantise=False)
    variables = Variables.read(target)
    add_difference(variables, read_difference(difference))
    variables.write(target)
    NeuralManifest.of(target, REVISING).write(target)


def _store_tied_once(spec: TransformerSpec) -> None:
    """`spec.optimize` would also share the scales of unrelated weights where they are equal, which cannot be loaded."""
    embeddings = spec.decoder.embeddings.weight.numpy()
    for tied in (spec.encoder.embeddings[0], spec.decoder.projection):
        if tied.weight.numpy() is embeddings:
            tied.weight, tied.weight_scale = "decoder/embeddings/weight", model_spec.OPTIONAL
