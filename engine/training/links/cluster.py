"""A pass over the shards, on a Dask cluster, as Candide's ran on fifteen machines (1994 paper, 4.2).

Everything that a task needs goes through the scheduler, which can therefore redo the work of a worker that dies.
"""

import warnings
from collections.abc import Iterator
from concurrent.futures import CancelledError
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from engine.base.errors import InputError
from engine.base.progress import Progress
from engine.base.storage import Arrays
from engine.training.links.shards import Batch, FoldedCorpus
from engine.training.links.workers import Pass, Result, Workers, add_counts

PATIENCE = 15  # seconds, for the scheduler to answer and for a first worker to join it

_TASKS_PER_THREAD = 2  # each task sends back a whole table of counts, so there are few
_MAX_SHARDS = 2000  # in one task


class Cluster(Workers):
    """The threads of this machine still do the M-step."""

    def __init__(self, address: str, threads: int) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise InputError("--cluster needs Dask: pip install distributed") from None
        try:
            self._client = Client(address, timeout=PATIENCE, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError("no Dask scheduler answers there ({cause})", address, cause=error) from error
        self._address = address
        super().__init__(threads)

    def __exit__(self, *_: object) -> None:
        self._client.close()
        super().__exit__()

    def run(
        self, task: Pass[Result], text: FoldedCorpus, shards: list[np.ndarray], progress: Progress
    ) -> tuple[Arrays, list[Result]]:
        from distributed import KilledWorker

        total = task.empty_counts()
        results: dict[int, Result] = {}
        try:
            for first, counts, answers in self._answers(task, text, shards):
                add_counts(total, counts)
                results.update(enumerate(answers, first))
                progress.advance(len(answers))
        except (OSError, KilledWorker, CancelledError) as error:
            cause = str(error).partition("\n")[0] or type(error).__name__
            raise InputError("the cluster failed ({cause}); run again to resume", self._address, cause=cause) from error
        return total, [results[n] for n in range(len(shards))]

    def _answers(self, task: Pass[Result], text: FoldedCorpus, shards: list[np.ndarray]) -> Iterator[Any]:
        from distributed import as_completed

        self._client.wait_for_workers(1, timeout=PATIENCE)
        tasks = _TASKS_PER_THREAD * max(sum(self._client.nthreads().values()), 1)
        size = min(-(-len(shards) // tasks), _MAX_SHARDS)
        shared = self._submit(partial(_same, task))
        waiting = (
            self._submit(partial(_work, first, [text.batch(shard) for shard in shards[first : first + size]]), shared)
            for first in range(0, len(shards), size)
        )
        running = as_completed(islice(waiting, tasks), loop=self._client.loop)
        for future in running:
            yield future.result()
            future.release()
            running.update(islice(waiting, 1))

    def _submit(self, function: Any, *arguments: Any) -> Any:
        with warnings.catch_warnings():
            # Dask would rather the tables went straight to the workers, but then they would die with them.
            warnings.filterwarnings("ignore", "Sending large graph")
            return self._client.submit(function, *arguments, pure=False)


def _same(task: Pass[Result]) -> Pass[Result]:
    return task


def _work(first: int, batches: list[Batch], task: Pass[Result]) -> tuple[int, Arrays, list[Result]]:
    counts = task.empty_counts()
    return first, counts, [task(batch, counts) for batch in batches]
