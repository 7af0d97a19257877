"""A pass over the shards, on this machine's threads."""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Protocol, TypeVar

import numpy as np

from engine.progress import Progress
from engine.storage import Arrays
from engine.training.links.shards import Batch, Text

Item = TypeVar("Item")
Result = TypeVar("Result", covariant=True)


class Pass(Protocol[Result]):
    def empty_counts(self) -> Arrays: ...

    def __call__(self, batch: Batch, counts: Arrays) -> Result: ...


class Workers:
    """Use it in a `with` block."""

    def __init__(self, threads: int) -> None:
        self._pool = ThreadPoolExecutor(threads, "links")

    def __enter__(self) -> "Workers":
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.shutdown(cancel_futures=True)

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        return self._pool.map(function, items)

    def run(
        self, task: Pass[Result], text: Text, shards: list[np.ndarray], progress: Progress
    ) -> tuple[Arrays, list[Result]]:
        """The sum of the shards' counts, and their results in order."""
        by_thread: dict[int, Arrays] = {}

        def work(shard: np.ndarray) -> Result:
            if (thread := threading.get_ident()) not in by_thread:
                by_thread[thread] = task.empty_counts()
            return task(text.batch(shard), by_thread[thread])

        results = []
        for result in self.map(work, shards):
            results.append(result)
            progress.advance()
        total, *others = by_thread.values()
        for counts in others:
            add_counts(total, counts)
        return total, results


def add_counts(total: Arrays, counts: Arrays) -> None:
    for name, array in counts.items():
        total[name] += array
