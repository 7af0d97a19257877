"""Running any provider: in batches, from a cache where possible, with retries, and only until cancelled."""

import threading
import time
from collections import OrderedDict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError, Future, wait
from dataclasses import dataclass, field
from functools import partial
from itertools import groupby
from math import inf
from typing import Any, NamedTuple

from engine.base.errors import InputError
from engine.base.network import NetworkError, with_retries
from engine.providers.cache import ResultCache
from engine.providers.protocol import Operation, Provider, ProviderInput

PAUSE = 60.0  # seconds for which a provider is not asked, after a fault that may pass
POLL = 0.02  # seconds between looks at the cancel event
STORED = Operation.PROPOSE, Operation.SCORE  # the others answer a keystroke: they go one by one, and are not kept
MAX_RECENT = {operation: 5000 if operation in STORED else 64 for operation in Operation}  # answers in memory


@dataclass(frozen=True)
class ProviderCall:
    """One thing asked of a provider. Equal calls have the same answer."""

    operation: Operation
    client: str
    key: str
    item: ProviderInput = field(compare=False)


class PendingWork(NamedTuple):
    """Calls that one thread plans and another serves."""

    runner: "ProviderRunner"
    calls: tuple[ProviderCall, ...]

    @property
    def is_remote(self) -> bool:
        return self.runner.provider.is_remote

    @property
    def is_settled(self) -> bool:
        """Whether there is nothing more to wait for."""
        return not self.runner.is_available or self.runner.known(self.calls) is not None


def serve(requests: Iterable[PendingWork], cancel: threading.Event | None = None) -> None:
    """Answer the requests together, on any thread. The translator that made them finds the answers by itself.

    If a provider fails, this raises InputError once, and drafts are made without that provider.
    """
    planned: dict[ProviderRunner, list[ProviderCall]] = {}
    for runner, calls in requests:
        planned.setdefault(runner, []).extend(calls)
    for runner, together in planned.items():
        runner.answer(together, cancel or threading.Event())


class ProviderRunner:
    """Any thread may use it."""

    def __init__(self, provider: Provider) -> None:
        self.provider = provider
        self._recent: dict[Operation, OrderedDict[ProviderCall, Any]] = {each: OrderedDict() for each in Operation}
        self._in_flight: dict[ProviderCall, Future[None]] = {}
        self._lock = threading.Lock()
        self._paused_until = -inf
        self._reported = ""  # the fault since the last success

    @property
    def is_available(self) -> bool:
        return time.monotonic() >= self._paused_until

    def call(self, operation: Operation, item: ProviderInput) -> ProviderCall:
        key = f"{operation}\0{self.provider.cache_key(operation, item)}"
        return ProviderCall(operation, item.request.client, key, item)

    def known(self, calls: Sequence[ProviderCall]) -> list[Any] | None:
        """The answers, if all are at hand. It never waits for the provider."""
        found = self._found(calls)
        return [found[call] for call in calls] if all(call in found for call in calls) else None

    def answer(self, calls: Sequence[ProviderCall], cancel: threading.Event) -> None:
        """Ask for the answers that are not at hand. A fault is raised the first time only."""
        try:
            for earlier in {self._in_flight.get(call) for call in calls} - {None}:
                _wait_for(earlier, cancel)
            found = self._found(calls)
            for batch in _batches(self.provider, [call for call in dict.fromkeys(calls) if call not in found]):
                if cancel.is_set() or not self.is_available:
                    return
                with_retries(partial(self._send, batch, cancel), partial(_sleep, cancel=cancel))
                self._reported = ""
        except CancelledError:
            return
        except Exception as error:  # whatever goes wrong in a provider, our own drafts must go on
            self._report(error)

    def _send(self, batch: Sequence[ProviderCall], cancel: threading.Event) -> None:
        """A remote call outlives its cancellation, on a daemon thread: its answer has been paid for."""
        if not self.provider.is_remote:
            return self._run(batch)
        future = Future[None]()

        def run() -> None:
            failure = None
            try:
                self._run(batch)
            except Exception as error:
                failure = error
            for call in batch:
                self._in_flight.pop(call, None)
            future.set_exception(failure) if failure else future.set_result(None)

        self._in_flight.update(dict.fromkeys(batch, future))
        threading.Thread(target=run, name="provider", daemon=True).start()
        _wait_for(future, cancel)
        return future.result()

    def _run(self, batch: Sequence[ProviderCall]) -> None:
        provider = self.provider
        if not (batch := [call for call in batch if provider.accepts(call.item)]):
            return
        operation, items = batch[0].operation, [call.item for call in batch]
        results: Sequence[Any]
        match operation:
            case Operation.PROPOSE:
                results = provider.propose(items)
            case Operation.SCORE:
                results = provider.score(items)
            case Operation.PREDICT:
                results = [provider.predict(item) for item in items]
            case Operation.CONTINUE:
                results = [provider.continue_text(item) for item in items]
        answers: dict[ProviderCall, Any] = dict(zip(batch, results, strict=True))
        if operation in STORED and (path := provider.cache_path(batch[0].client)):
            ResultCache(path).put({call.key: answer for call, answer in answers.items()})
        self._remember(answers)

    def _report(self, error: Exception) -> None:
        self._paused_until = inf
        if isinstance(error, NetworkError) and (error.retryable or error.retry_after):
            self._paused_until = time.monotonic() + max(PAUSE, error.retry_after or 0)
        with self._lock:
            previous, self._reported = self._reported, repr(error)
        if previous != repr(error):
            raise error if isinstance(error, InputError) else unexpected_failure(self.provider, error)

    def _found(self, calls: Sequence[ProviderCall]) -> dict[ProviderCall, Any]:
        with self._lock:
            found = {call: self._recent[call.operation][call] for call in calls if call in self._recent[call.operation]}
        missing = [call for call in calls if call not in found and call.operation in STORED]
        for client, group in groupby(missing, lambda call: call.client):
            if path := self.provider.cache_path(client):
                by_key = {call.key: call for call in group}
                found |= {by_key[key]: answer for key, answer in ResultCache(path).get(list(by_key)).items()}
        self._remember(found)
        return found

    def _remember(self, answers: Mapping[ProviderCall, Any]) -> None:
        with self._lock:
            for call, answer in answers.items():
                recent = self._recent[call.operation]
                recent[call] = answer
                recent.move_to_end(call)
                if len(recent) > MAX_RECENT[call.operation]:
                    recent.popitem(last=False)


def unexpected_failure(provider: Provider, error: Exception) -> InputError:
    cause = error if str(error) else type(error).__name__
    if provider.is_remote:
        return InputError("the provider failed ({cause})", provider.name, cause=cause)
    return InputError("the model cannot run on this computer ({cause})", provider.name, cause=cause)


def _batches(provider: Provider, calls: Sequence[ProviderCall]) -> Iterator[list[ProviderCall]]:
    """A remote engine reads in the document's order. A network takes like lengths together, to save padding."""

    def kind(call: ProviderCall) -> tuple[str, ...]:
        return call.operation, call.client, call.item.request.variety or ""

    def length(call: ProviderCall) -> int:
        return len(call.item.request.french)

    ordered = sorted(calls, key=lambda call: (kind(call), 0 if provider.is_remote else length(call)))
    for (operation, *_), group in groupby(ordered, kind):
        batch: list[ProviderCall] = []
        for call in group:
            is_full = len(batch) >= (provider.batch_size if operation in STORED else 1)
            if batch and (is_full or sum(map(length, [*batch, call])) > provider.batch_characters):
                yield batch
                batch = []
            batch.append(call)
        yield batch


def _wait_for(future: Any, cancel: threading.Event) -> None:
    while not wait([future], POLL).done:
        _sleep(0, cancel)


def _sleep(seconds: float, cancel: threading.Event) -> None:
    if cancel.wait(seconds):
        raise CancelledError
