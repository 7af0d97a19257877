"""The training loop: Adam, on a schedule that ends when the time budget or the last pass does."""

import ctypes
import logging
import math
import platform
import random
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import torch
from torch.nn import functional

from engine.base.messages import Message
from engine.base.progress import Progress
from engine.training.nmt.encoding import Encoded
from engine.training.nmt.transformer import Packed, Transformer

log = logging.getLogger(__name__)

RATE = 0.015
WARM_UP = 20  # steps
BATCH = 350  # target pieces
POOL = 250  # examples that are sorted by length together
COMMON_OUTPUTS = 5000  # pieces that every batch's softmax includes, beside its own
SAVE_EVERY = 60.0  # seconds
STEPS_SHOWN, NOTES = 1000, 10  # of the progress bar, and lines that tell the time left
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3  # of malloc.h


@dataclass
class TrainingPosition:
    steps: int = 0
    examples: int = 0
    seconds: float = 0.0
    processor_seconds: float = 0.0


def best_device() -> torch.device:
    if torch.cuda.is_available():
        return torch.device("cuda")
    return torch.device("mps" if torch.backends.mps.is_available() else "cpu")


class NmtTrainer:
    """It resumes from the file `checkpoint`, which it writes every minute and when it is stopped."""

    def __init__(self, model: Transformer, checkpoint: Path, rate: float = RATE) -> None:
        self.model, self.position = model, TrainingPosition()
        self._checkpoint, self._rate = checkpoint, rate
        self._optimiser = torch.optim.Adam(model.parameters.values(), betas=(0.9, 0.98), eps=1e-9, fused=True)
        self._common = torch.zeros(0)
        if checkpoint.exists():
            self._restore()

    def run(self, shards: Iterable[Sequence[Encoded]], count: int, seconds: float, progress: Progress) -> None:
        """Until about `count` examples have been read, or `seconds` have passed, those of earlier runs included.

        `shards` may be made on demand, within the budget. A resumed run must be given the same ones.
        """
        position, shown = self.position, 0
        saved, started = time.monotonic(), time.monotonic() - position.seconds
        used = time.process_time() - position.processor_seconds
        _keep_freed_memory()
        progress.begin(Message("Training the network"), STEPS_SHOWN)
        try:
            for batch in islice(self._batches(shards), position.steps, None):
                position.seconds, position.processor_seconds = time.monotonic() - started, time.process_time() - used
                if (done := max(position.seconds / seconds, position.examples / count)) >= 1:
                    break
                if int(done * NOTES) > shown * NOTES // STEPS_SHOWN:
                    left = position.seconds * (1 - done) / done
                    progress.note(Message("About {n:,} min of training are left.", n=math.ceil(left / 60)))
                progress.advance(int(done * STEPS_SHOWN) - shown)
                shown = int(done * STEPS_SHOWN)
                with _flushing_denormals():
                    loss = self._step(batch, self._rate * min((position.steps + 1) / WARM_UP, 1) * (1 - done))
                position.steps += 1
                position.examples += len(batch)
                log.debug("%s: loss %.3f", position, loss)
                if time.monotonic() - saved > SAVE_EVERY:
                    self._save()
                    saved = time.monotonic()
        finally:
            self._save()

    def _batches(self, shards: Iterable[Sequence[Encoded]]) -> Iterator[list[Encoded]]:
        counts: Counter[int] = Counter()
        for n, shard in enumerate(shards):
            counts.update(piece for _, target in shard for piece in target)
            self._common = torch.tensor([piece for piece, _ in counts.most_common(COMMON_OUTPUTS)])
            yield from _batches(shard, random.Random(n))

    def _step(self, batch: Sequence[Encoded], rate: float) -> float:
        """The softmax spans only common pieces and the batch's own (Jean and others 2015), at a fifth of the cost."""
        device = self.model.device
        source = Packed([source for source, _ in batch], device)
        expected = torch.tensor([n for _, target in batch for n in target[1:]], device=device)
        outputs = torch.cat([self._common.to(device), source.ids, expected]).unique()
        logits = self.model.logits(source, Packed([target[:-1] for _, target in batch], device), outputs)
        loss = functional.cross_entropy(logits, torch.searchsorted(outputs, expected))
        self._optimiser.zero_grad()
        loss.backward()
        gradients = [each.grad for each in self.model.parameters.values() if each.grad is not None]
        # Every batch weighs alike, so that one odd batch cannot throw Adam's averages.
        norm = torch.nn.utils.get_total_norm(gradients).clamp(min=1e-12)
        for gradient in gradients:
            gradient /= norm
        self._optimiser.param_groups[0]["lr"] = rate
        self._optimiser.step()
        return loss.item()

    def _save(self) -> None:
        state = {"parameters": self.model.parameters, "adam": self._optimiser.state_dict(), "at": vars(self.position)}
        torch.save(state, unfinished := self._checkpoint.with_suffix(".part"))
        unfinished.replace(self._checkpoint)

    def _restore(self) -> None:
        state = torch.load(self._checkpoint, self.model.device, weights_only=True)
        for name, parameter in self.model.parameters.items():
            parameter.data.copy_(state["parameters"][name])
        self._optimiser.load_state_dict(state["adam"])
        self.position = TrainingPosition(**state["at"])


def _batches(examples: Sequence[Encoded], chance: random.Random) -> list[list[Encoded]]:
    """One pass, in random order. A batch's sentences are of like length, so that attention pads little."""
    shuffled = chance.sample(examples, len(examples))
    batches: list[list[Encoded]] = []
    for start in range(0, len(shuffled), POOL):
        size = BATCH
        for example in sorted(shuffled[start : start + POOL], key=lambda example: len(example[0])):
            if size >= BATCH:
                batches.append([])
                size = 0
            batches[-1].append(example)
            size += len(example[1])
    chance.shuffle(batches)
    return batches


def _keep_freed_memory() -> None:
    """glibc returns large blocks to the system at once, so every step would fault its activations in afresh."""
    if platform.libc_ver()[0] == "glibc":
        for option in (_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD):
            ctypes.CDLL(None).mallopt(option, 1 << 30)


@contextmanager
def _flushing_denormals() -> Iterator[None]:
    """Attention's tiniest weights would otherwise take the processor's slow path."""
    torch.set_flush_denormal(True)
    try:
        yield
    finally:
        torch.set_flush_denormal(False)
