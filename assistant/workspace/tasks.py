"""Long work in a process of its own, where it neither slows the typing nor delays the exit."""

import _thread
import atexit
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from assistant.workspace.storage import incidents
from engine import InputError, Progress, describe_error

GRACE = 0.5  # seconds for cancelled work to clear up, before it is killed
_BETWEEN_REPORTS = 0.1


class TaskStatus(NamedTuple):
    stage: str = ""
    done: int = 0
    steps: int | None = None
    notes: tuple[str, ...] = ()


class Outcome(NamedTuple):
    """`fault` is a line for the user if the work failed, and empty if it failed in a way that nobody foresaw."""

    result: Any = None
    fault: str | None = None


class BackgroundTask:
    """Runs `work(*arguments, progress)`, a function at the top level of a module. It ends when its parent does."""

    def __init__(self, work: Callable[..., object], *arguments: object) -> None:
        context = multiprocessing.get_context("spawn")
        self.status = TaskStatus()
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, work, arguments))
        self._process.start()
        theirs.close()
        atexit.register(self.stop)

    def poll(self) -> Outcome | None:
        """Bring `status` up to date, and give the outcome once there is one."""
        try:
            while self._pipe.poll():
                if isinstance(news := self._pipe.recv(), Outcome):
                    return news
                self.status = news
        except (EOFError, OSError):
            return Outcome(fault="")
        return None

    def stop(self) -> None:
        atexit.unregister(self.stop)
        self._pipe.close()
        self._process.join(GRACE)
        self._process.kill()
        self._process.join()


class _Relay(Progress):
    def __init__(self, pipe: Connection) -> None:
        self._pipe = pipe
        self._status = TaskStatus()
        self._sent = 0.0
        self._lock = threading.Lock()  # training reports from several threads

    def begin(self, stage: str, steps: int | None = None) -> None:
        with self._lock:
            self._status = TaskStatus(stage, 0, steps, self._status.notes)
            self._send()

    def advance(self, steps: int = 1) -> None:
        with self._lock:
            self._status = self._status._replace(done=self._status.done + steps)
            if time.monotonic() - self._sent > _BETWEEN_REPORTS:
                self._send()

    def note(self, message: str) -> None:
        with self._lock:
            self._status = self._status._replace(notes=(*self._status.notes, message))
            self._send()

    def _send(self) -> None:
        self._sent = time.monotonic()
        self._pipe.send(self._status)


def _serve(pipe: Connection, work: Callable[..., object], arguments: tuple[object, ...]) -> None:
    # A program that a script starts in the background inherits an ignored SIGINT, which is how work is cancelled.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with suppress(KeyboardInterrupt, ConnectionError):
        threading.Thread(target=_end_with_parent, args=(pipe,), daemon=True).start()
        if hasattr(os, "nice"):
            os.nice(5)
        pipe.send(_attempt(work, *arguments, _Relay(pipe)))
        os._exit(0)


def _attempt(work: Callable[..., object], *arguments: object) -> Outcome:
    try:
        return Outcome(work(*arguments))
    except ConnectionError:
        raise
    except (InputError, OSError) as error:
        return Outcome(fault=describe_error(error))
    except Exception as error:
        incidents.record(error)
        return Outcome(fault="")


def _end_with_parent(pipe: Connection) -> None:
    with suppress(EOFError, OSError):
        pipe.recv()  # the parent sends nothing: this returns when its end closes
    _thread.interrupt_main()
    time.sleep(GRACE)
    os._exit(1)
