"""A stage that runs on a thread of its own while other stages report their progress."""

from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from queue import SimpleQueue

from engine.base.progress import Progress


class Background(Progress):
    """The work starts with the `with` block. At its end the work's progress is passed on until it is done."""

    def __init__(self, work: Callable[[Progress], None], progress: Progress) -> None:
        self._work, self._progress = work, progress
        self._reports: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        self._pool, self._abandoned = ThreadPoolExecutor(1), False

    def __enter__(self) -> None:
        self._outcome = self._pool.submit(self._work, self)
        self._outcome.add_done_callback(lambda _: self._reports.put(None))

    def __exit__(self, failure: type[BaseException] | None, *_: object) -> None:
        try:
            if failure is None:
                for report in iter(self._reports.get, None):
                    report()
                self._outcome.result()
        finally:
            self._abandoned = True
            self._pool.shutdown()

    def begin(self, stage: str, steps: int | None = None) -> None:
        self._report(lambda: self._progress.begin(stage, steps))

    def advance(self, steps: int = 1) -> None:
        self._report(lambda: self._progress.advance(steps))

    def note(self, message: str) -> None:
        self._report(lambda: self._progress.note(message))

    def _report(self, report: Callable[[], None]) -> None:
        if self._abandoned:
            raise CancelledError
        self._reports.put(report)
