"""A pass over the shards, on this machine's threads."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue
from typing import Protocol, TypeVar

import numpy as np

from engine.base.progress import Progress
from engine.base.storage import Arrays
from engine.training.links.shards import Batch, FoldedCorpus

_COUNT_BYTES = 4 << 30  # each working thread has counts of its own; beyond this, the other threads wait

Item = TypeVar("Item")
Result = TypeVar("Result", covariant=True)


class Pass(Protocol[Result]):
    def empty_counts(self) -> Arrays: ...

    def __call__(self, batch: Batch, counts: Arrays) -> Result: ...


class Workers:
    """Use it in a `with` block."""

    def __init__(self, threads: int) -> None:
        self._threads, self._pool = threads, ThreadPoolExecutor(threads, "links")

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.shutdown(cancel_futures=True)

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        return self._pool.map(function, items)

    def run(
        self, task: Pass[Result], text: FoldedCorpus, shards: list[np.ndarray], progress: Progress
    ) -> tuple[Arrays, list[Result]]:
        """The sum of the shards' counts, and their results in order."""
        tallies = [task.empty_counts()]
        affordable = max(_COUNT_BYTES // (1 + sum(array.nbytes for array in tallies[0].values())), 2)
        tallies += [task.empty_counts() for _ in range(1, min(self._threads, len(shards), affordable))]
        idle: SimpleQueue[Arrays] = SimpleQueue()
        for counts in tallies:
            idle.put(counts)

        def work(shard: np.ndarray) -> Result:
            counts = idle.get()
            try:
                return task(text.batch(shard), counts)
            finally:
                idle.put(counts)

        results = []
        for result in self.map(work, shards):
            results.append(result)
            progress.advance()
        for counts in tallies[1:]:
            add_counts(tallies[0], counts)
        return tallies[0], results


def add_counts(total: Arrays, counts: Arrays) -> None:
    for name, array in counts.items():
        total[name] += array
