"""The two kinds of run: a client's model from an installed one, and the reviser that the project ships."""

import hashlib
import json
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.progress import Progress
from engine.corpus.reading import Pair
from engine.providers.neural import installation
from engine.providers.neural.catalogue import REVISER
from engine.providers.neural.conversion import convert
from engine.providers.neural.conversion.difference import Difference, add_difference, read_difference, write_difference
from engine.providers.neural.download import download
from engine.providers.neural.manifest import FILES, MANIFEST, NeuralManifest, sha256
from engine.providers.neural.network import Network
from engine.providers.neural.opening import open_neural
from engine.providers.neural.variables import Variables
from engine.training.nmt.bundled import bundled_examples
from engine.training.nmt.encoding import Encoded, Encoder
from engine.training.nmt.examples import NmtExample, in_shards, sample
from engine.translator import Translator

MIN_PAIRS = 100
HELD_OUT, ONE_IN = 200, 10  # at most so many pairs, and at most one in so many
PASSES = 3
KEPT = 0.92  # of the sentences chosen for the reviser, the share that make usable examples
MAX_CHARACTERS = 600  # of either side of a pair


class TrainingResult(NamedTuple):
    """BLEU is that of whole drafts, on pairs that were kept out of training."""

    name: str
    examples: int
    held_out: int
    bleu_before: float
    bleu_after: float

    def summary(self) -> Message:
        return Message(
            "On {n:,} pairs that it did not train on, BLEU went from {before:.1f} to {after:.1f}.",
            n=self.held_out,
            before=self.bleu_before,
            after=self.bleu_after,
        )


def require_torch() -> None:
    if find_spec("torch") is None:
        raise InputError("training a neural model needs PyTorch; install it with: pip install torch")


def train_for_client(
    base: str, pairs: Iterable[Pair], destination: str | Path, minutes: float, progress: Progress
) -> TrainingResult:
    """Train the model `base` further, and install it under a name or write it to a folder.

    A run that was stopped resumes, given the same pairs.
    """
    require_torch()
    if isinstance(destination, Path):
        name, writing = str(destination), _writing_to(destination)
    else:
        writing = installation.adding(name := installation.new_name(destination))
    model = open_neural(base)
    model.manifest.check(model.folder)
    held_out, training = _divided(pairs)
    translator = Translator.load()
    encoder = Encoder(model.folder)

    def examples(shard: Sequence[Pair]) -> list[NmtExample]:
        if not model.reads_draft:
            return [NmtExample(*pair) for pair in shard]
        drafts = translator.draft_all(french for french, _ in shard)
        return [NmtExample(*pair, draft.text) for pair, draft in zip(shard, drafts, strict=True)]

    with writing as (work, target):
        run = work / f"training-{_digest([model.manifest.origin, training])}"
        shards = (encoder.encoded(shard) for _ in range(PASSES) for shard in in_shards(training, examples, run))
        variables = Variables.read(model.folder)
        difference, count = _train(variables, None, shards, PASSES * len(training), minutes, run, progress)
        add_difference(variables, difference)
        for file in FILES:
            shutil.copyfile(model.folder / file, target / file)
        variables.write(target)
        del variables
        NeuralManifest.of(target, model.manifest.architecture, trained_from=model.folder.name).write(target)
        progress.begin(Message("Measuring the gain"), 2 * len(held_out))
        before, after = (_bleu(translator, folder, held_out, progress) for folder in (model.folder, target))
    return TrainingResult(name, count, len(held_out), before, after)


def train_bundled(
    data: Path, output: Path, start: Path | None, count: int, seed: int, minutes: float, progress: Progress
) -> None:
    """Write the reviser's difference from t5-small to `output`. `start` is an earlier one, to go on from."""
    require_torch()
    work, first = output.with_name(f"{output.name}.training"), read_difference(start) if start else None
    # Back-translation needs only 8 bits, and is twice as fast in them.
    for folder, quantise in ((work / "int8", True), (work / "float32", False)):
        if not (folder / MANIFEST).exists():
            download(REVISER, work / "download", progress)
            folder.mkdir(exist_ok=True)
            convert(work / "download", folder, progress, quantise=quantise)
    encoder = Encoder(work / "float32")
    examples = bundled_examples(data, count, seed, Network(work / "int8"), work / "examples")
    shards = map(encoder.encoded, examples)
    run = work / _digest([start and sha256(start), count, seed])
    difference, _ = _train(Variables.read(work / "float32"), first, shards, round(KEPT * count), minutes, run, progress)
    write_difference(difference, output)
    shutil.rmtree(work, ignore_errors=True)


@contextmanager
def _writing_to(folder: Path) -> Iterator[tuple[Path, Path]]:
    """As `installation.adding`, for a folder of the user's. The work is kept beside it."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError("this is not an empty folder; choose another place for the model", folder)
    folder = folder.resolve()
    work = folder.with_name(f"{folder.name}.training")
    shutil.rmtree(work / "model", ignore_errors=True)
    (work / "model").mkdir(parents=True)
    yield work, work / "model"
    if folder.exists():
        folder.rmdir()
    (work / "model").rename(folder)
    shutil.rmtree(work, ignore_errors=True)


def _train(
    variables: Variables,
    start: Difference | None,
    shards: Iterator[list[Encoded]],
    count: int,
    minutes: float,
    folder: Path,
    progress: Progress,
) -> tuple[Difference, int]:
    from engine.training.nmt.trainer import NmtTrainer, best_device
    from engine.training.nmt.transformer import Transformer

    folder.mkdir(exist_ok=True)
    trainer = NmtTrainer(Transformer(variables, best_device(), start), folder / "checkpoint.pt")
    if trainer.position.steps:
        progress.note(Message("Resuming after {n:,} examples.", n=trainer.position.examples))
    trainer.run(shards, count, 60 * minutes, progress)
    if not trainer.position.steps:
        raise InputError("nothing was learned: the time was too short, or the model cannot spell these pairs")
    progress.note(Message("The network has read {n:,} examples.", n=trainer.position.examples))
    return trainer.model.difference(), trainer.position.examples


def _divided(pairs: Iterable[Pair]) -> tuple[list[Pair], list[Pair]]:
    """Those to hold out, and the rest. A French sentence counts once, with its last translation."""
    usable = {fr: en for fr, en in pairs if fr.strip() and en.strip() and max(len(fr), len(en)) <= MAX_CHARACTERS}
    if len(usable) < MIN_PAIRS:
        raise InputError("a neural model needs {n} different pairs, and there are {m}", n=MIN_PAIRS, m=len(usable))
    shuffled, held = sample(sorted(usable.items()), len(usable), "pairs"), min(HELD_OUT, len(usable) // ONE_IN)
    return shuffled[:held], shuffled[held:]


def _bleu(translator: Translator, folder: Path, pairs: Sequence[Pair], progress: Progress) -> float:
    from sacrebleu import corpus_bleu

    translator.set_nmt(folder)
    drafts = []
    for draft in translator.draft_all(french for french, _ in pairs):
        drafts.append(draft.text)
        progress.advance()
    translator.set_nmt(None)
    return corpus_bleu(drafts, [[english for _, english in pairs]]).score


def _digest(values: object) -> str:
    return hashlib.sha256(json.dumps(values).encode()).hexdigest()[:12]
