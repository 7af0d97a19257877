"""A thread on which a provider works, so that neither the window nor our own engine ever waits for it."""

from collections.abc import Callable, Hashable
from threading import Event
from typing import TYPE_CHECKING

from assistant.window.services.worker import Worker

if TYPE_CHECKING:
    from engine.backends import PendingWork


class ProviderThread(Worker[None]):
    def __init__(self, failed: Callable[[Exception], None]) -> None:
        super().__init__(lambda: None)
        self._failed = failed
        self._cancels: dict[Hashable, Event] = {}

    def serve(self, key: Hashable, requests: "list[PendingWork]", done: Callable[[], None]) -> None:
        """`done` is called after a failure too: the engine then asks nothing more of that provider."""
        from engine.backends import serve

        def finish(error: Exception | None) -> None:
            del self._cancels[key]
            if error:
                self._failed(error)
            done()

        cancel = Event()
        self.ask(key, lambda _: serve(requests, cancel), finish, finish)
        self._cancels[key] = cancel

    def cancel(self, key: Hashable) -> None:
        """It also interrupts a request that is being served."""
        super().cancel(key)
        if cancel := self._cancels.pop(key, None):
            cancel.set()

    def stop(self) -> None:
        for key in list(self._cancels):
            self.cancel(key)
        super().stop()
