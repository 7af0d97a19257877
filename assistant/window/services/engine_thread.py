"""The engine's thread: loading the model, and keeping what it has learned equal to the confirmed sentences."""

import time
import weakref
from collections.abc import Callable
from enum import Enum, auto
from typing import TYPE_CHECKING, Any, NamedTuple

from PySide6.QtCore import Signal

from assistant.window.services.provider_thread import ProviderThread
from assistant.window.services.worker import Worker
from assistant.window.widgets.guard import call_later
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.jobs.providers import NO_PROVIDER, ProviderPlan
from assistant.workspace.memory import Memories
from assistant.workspace.memory.adaptation import LearnedPairs, Pair
from engine import Variety
from engine.system import return_freed_memory

if TYPE_CHECKING:
    from engine import Translator

Load = Callable[..., "Translator"]
AFTER_TYPING = 1.5  # seconds
BEFORE_WARMING_UP = 1000  # milliseconds, for the first drafts
# The engine loads and compiles each part when it is first used. An idle moment is better for that than a keystroke.
_WARM_UPS: tuple[Callable[["Translator"], object], ...] = (
    lambda translator: translator.translate("Voici Truchement, qui brouillonnera."),
    lambda translator: translator.complete("Voici.", "Now h"),
    lambda translator: translator.align("Voici.", "Here it is."),
    lambda _: return_freed_memory(),
)


def load_translator(*models: str) -> "Translator":
    from engine import Translator

    translator = Translator.load(*models)
    translator.translate("Voici.")  # the engine compiles on first use, and that wait belongs to loading
    return translator


class Purpose(Enum):
    DRAFTS = auto()
    CONTINUATIONS = auto()


class EngineSettings(NamedTuple):
    models: tuple[str, ...] = ()  # the arguments of Translator.load
    nmt: str = ""  # a neural model's name
    variety: Variety | None = None
    providers: ProviderPlan = NO_PROVIDER


class EngineThread(Worker["Translator"]):
    caught_up = Signal()  # a long history has been learned to its end
    nmt_changed = Signal()  # or the remote providers have
    nmt_failed = Signal(object)  # an exception; our own drafts go on
    provider_failed = Signal(object)  # the same, of a remote provider

    def __init__(self, load: Load) -> None:
        super().__init__(load)
        self._load, self.settings = load, EngineSettings()
        self._typed = -AFTER_TYPING
        self._learned = LearnedPairs()
        self._add_providers: Callable[[Translator], None] = lambda translator: None
        self._document: Callable[[], OpenedDocument | None] = lambda: None
        # Several, so that a continuation never queues behind a batch of drafts, nor a model behind a silent server.
        self._provider_threads = {
            (is_remote, purpose): ProviderThread((self.provider_failed if is_remote else self.nmt_failed).emit)
            for is_remote in (False, True)
            for purpose in Purpose
        }
        self.ready.connect(lambda: call_later(BEFORE_WARMING_UP, self, self._warm_up))

    @property
    def idle(self) -> bool:
        return super().idle and all(thread.idle for thread in self._provider_threads.values())

    def stop(self) -> None:
        super().stop()
        for thread in self._provider_threads.values():
            thread.stop()

    def provider_thread(self, purpose: Purpose, *, remote: bool) -> ProviderThread:
        return self._provider_threads[remote, purpose]

    def configure(self, **changes: Any) -> None:
        """Change some of the `settings`. With other models, the new engine knows nothing until `study`."""
        old, new = self.settings, self.settings._replace(**changes)
        self.settings = new
        if reloaded := new.models != old.models:
            self._learned, self._document = LearnedPairs(), lambda: None
            self.cancel("history")
            self.replace(lambda: self._load(*new.models))
            self.tell(self._add_providers, self.provider_failed.emit)
        if new.nmt != old.nmt or (reloaded and new.nmt):
            self._give_nmt()
        if new.variety != old.variety or reloaded:
            self.tell(lambda translator: setattr(translator, "variety", new.variety))

    def use_providers(self, providers: ProviderPlan, memories: Memories) -> None:
        """Open them, or open them again after a fault. Their client's consent is read from `memories`."""

        def add(translator: "Translator") -> None:
            for provider in providers.open(memories):
                translator.add_provider(provider, wait=False)

        self.settings, self._add_providers = self.settings._replace(providers=providers), add
        self.tell(add, self.provider_failed.emit)
        self.nmt_changed.emit()

    def use_document(self, document: OpenedDocument) -> None:
        """The engine suits its drafts to the field of the document that they are for."""
        if document is not self._document():
            self._document, french = weakref.ref(document), [segment.source.text for segment in document.segments]
            self.tell(lambda translator: translator.set_document(french))

    def study(self, history: Callable[[], dict[int, Pair]]) -> None:
        """Learn `history()`, which is read on the engine's thread, and nothing else."""
        learned = self._learned
        self.tell(lambda translator: learned.plan(translator, history()))
        self.ask("history", lambda translator: learned.behind, self._go_on_if, low_priority=True)

    def teach(self, segment: int, pair: Pair | None) -> None:
        learned = self._learned
        self.tell(lambda translator: learned.teach(translator, segment, pair))

    def pause_for_typing(self) -> None:
        """Learning throws away the search that completion works from, so the history waits while someone types."""
        self._typed = time.monotonic()

    def _give_nmt(self) -> None:
        name = self.settings.nmt or None
        self.tell(lambda translator: translator.set_nmt(name, wait=False), self.nmt_failed.emit)
        self.nmt_changed.emit()

    def _warm_up(self) -> None:
        for work in reversed(_WARM_UPS):
            self.ask(work, work, low_priority=True)

    def _go_on_if(self, behind: bool) -> None:
        if behind and time.monotonic() - self._typed < AFTER_TYPING:
            call_later(round(1000 * AFTER_TYPING), self, lambda: self._go_on_if(behind))
        elif behind:
            self.ask("history", self._learned.catch_up, self._after_batch, low_priority=True)

    def _after_batch(self, behind: bool) -> None:
        self._go_on_if(behind)
        if not behind:
            self.caught_up.emit()
