"""A thread that owns one resource, such as the engine, and serves the newest request first."""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from shiboken6 import isValid

R = TypeVar("R")
T = TypeVar("T")

_CLOSED = "closed"  # a Qt property
SLOW_REQUEST = 1.0  # seconds, from which a request is logged

_log = logging.getLogger(__name__)


def close_owner(owner: QObject) -> None:
    """From now on, no worker takes a question from this object or its descendants, or gives them an answer."""
    owner.setProperty(_CLOSED, True)


def _is_closed(owner: QObject | None) -> bool:
    return owner is not None and (not isValid(owner) or bool(owner.property(_CLOSED)) or _is_closed(owner.parent()))


@dataclass(eq=False)
class _Request:
    key: Hashable
    work: Callable[[Any], Any]
    done: Callable[[Any], None] | None = None
    failed: Callable[[Exception], None] | None = None
    owner: QObject | None = None


class Worker(QObject, Generic[R]):
    """Runs work on the resource that `make` builds, and calls back on the thread that owns this object.

    Orders (`tell`) go first, oldest first; then questions (`ask`), newest first; then questions that can wait.
    If `make` raises, `broken` is emitted and every question fails with the same error until `replace`.
    The thread is a daemon, so closing the window never waits for it.
    """

    ready = Signal()
    broken = Signal(object)
    _finished = Signal(object, object, object)

    def __init__(self, make: Callable[[], R]) -> None:
        super().__init__()
        self._make: Callable[[], R] | None = make
        self._resource: R | None = None
        self.error: Exception | None = None
        self._orders: deque[_Request] = deque()
        self._urgent: dict[Hashable, _Request] = {}
        self._low_priority: dict[Hashable, _Request] = {}
        self._awaited: dict[Hashable, _Request] = {}
        self._wake = threading.Condition()
        self._stopped = False
        self.loading = True
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        self._held = False
        self._holding = QTimer(self, singleShot=True)
        self._holding.timeout.connect(self._resume)
        self._thread = threading.Thread(target=self._serve, daemon=True)

    @property
    def idle(self) -> bool:
        """Whether every request has been answered."""
        return not self._awaited

    def ask(
        self,
        key: Hashable,
        work: Callable[[R], T],
        done: Callable[[T], None] | None = None,
        failed: Callable[[Exception], None] | None = None,
        *,
        low_priority: bool = False,
        owner: QObject | None = None,
    ) -> None:
        """Replace any request under `key`: one that waits is dropped, and one that runs gets no answer."""
        if _is_closed(owner):
            return
        self.cancel(key)
        with self._wake:
            queue = self._low_priority if low_priority else self._urgent
            queue[key] = self._awaited[key] = _Request(key, work, done, failed, owner)
        self.hold()

    def tell(self, work: Callable[[R], object], failed: Callable[[Exception], None] | None = None) -> None:
        """Run `work` whatever comes after it, and before any question."""
        request = _Request(object(), work, None, failed)
        with self._wake:
            self._awaited[request.key] = request
            self._orders.append(request)
        self.hold()

    def cancel(self, key: Hashable) -> None:
        with self._wake:
            for requests in (self._awaited, self._urgent, self._low_priority):
                requests.pop(key, None)

    def replace(self, make: Callable[[], R]) -> None:
        """Build the resource anew, before any request that waits."""
        with self._wake:
            self._make, self.loading = make, True
        self.hold()

    def hold(self, milliseconds: int = 0) -> None:
        """Start nothing for so long, and until the window is painted: the two would compete for the interpreter."""
        self._held = True
        if milliseconds or not self._holding.isActive():
            self._holding.start(milliseconds)

    def stop(self) -> None:
        with self._wake:
            self._stopped = True
            self._awaited.clear()
            self._wake.notify()

    def _resume(self) -> None:
        if self._thread.ident is None:
            self._thread.start()
        with self._wake:
            self._held = False
            self._wake.notify()

    def _has_work(self) -> bool:
        return not self._held and bool(self._make or self._orders or self._urgent or self._low_priority)

    def _serve(self) -> None:
        while step := self._next():
            step()
        self._resource = None  # Qt's connections keep this object alive, and an engine is hundreds of megabytes

    def _next(self) -> Callable[[], None] | None:
        with self._wake:
            self._wake.wait_for(lambda: self._stopped or self._has_work())
            if self._stopped:
                return None
            if make := self._make:
                self._make = None
                return lambda: self._build(make)
            request = self._orders.popleft() if self._orders else (self._urgent or self._low_priority).popitem()[1]
            return lambda: self._run(request)

    def _build(self, make: Callable[[], R]) -> None:
        self._resource = self.error = None
        try:
            self._resource = make()
        except Exception as error:
            self.error = error
        self._report(None, None, self.error)

    def _run(self, request: _Request) -> None:
        result, error, start = None, self.error, time.monotonic()
        if error is None:
            try:
                result = request.work(self._resource)
            except Exception as failure:
                error = failure
                _log.warning("%s: a request failed with %s", type(self).__name__, type(error).__name__)
        if (seconds := time.monotonic() - start) > SLOW_REQUEST:
            _log.info("%s: a request took %.1f s", type(self).__name__, seconds)
        self._report(request, result, error)

    def _report(self, request: _Request | None, result: object, error: Exception | None) -> None:
        with self._wake:
            if not self._stopped:
                # In a tuple, Qt passes the result as it is and does not turn it into one of its own types.
                self._finished.emit(request, (result,), error)

    def _deliver(self, request: _Request | None, result: tuple[object], error: Exception | None) -> None:
        if self._stopped:
            return
        if request is None:
            self.loading = False
            self.ready.emit() if error is None else self.broken.emit(error)
        elif self._awaited.get(request.key) is request:
            del self._awaited[request.key]
            if not _is_closed(request.owner):
                self._answer(request, result[0], error)

    def _answer(self, request: _Request, result: object, error: Exception | None) -> None:
        if error is None:
            if request.done:
                request.done(result)
        elif request.failed:
            request.failed(error)
        elif error is not self.error:
            raise error
