"""Passing on to the engine and the memories all that should shape a draft: sentences, terms, variety and models."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from assistant.documents import Tagged
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets import messages
from assistant.window.widgets.notices import Notices
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Segment, State
from assistant.workspace.memory import Memories
from assistant.workspace.storage import incidents
from assistant.workspace.workspace import DEFAULT_MEMORY
from engine import InputError

if TYPE_CHECKING:
    from engine import Translator

SLOW_START = 2500  # milliseconds of loading, after which the window explains


class AdaptationSync(QObject):
    taught = Signal()  # drafts made before now may be improved
    followed = Signal()  # the document, its client or its variety may have changed

    def __init__(self, work: OpenWork, references: References, engine: EngineThread, notices: Notices) -> None:
        super().__init__(notices)
        self._work, self._references, self._engine, self._notices = work, references, engine, notices
        self._document: OpenedDocument | None = None
        self._studied: str | None = None  # the memory whose sentences the engine knows
        self._general_nmt = self._client_nmt = ""
        self._fed: set[int] = set()  # documents whose approved sentences the memories have been given
        self._slow = QTimer(self, singleShot=True, interval=SLOW_START)
        self._slow.timeout.connect(self._explain_wait)
        engine.ready.connect(self._loaded)
        engine.broken.connect(self._not_loaded)
        engine.caught_up.connect(self.taught)
        engine.nmt_failed.connect(self._nmt_not_loaded)
        references.memories_changed.connect(self._study)
        references.terms_changed.connect(self._give_terms)

    def follow(self, document: OpenedDocument | None) -> None:
        """Call again when the document's client or variety changes, or the client's models."""
        self._document = document
        memory, variety = (document.memory, document.variety) if document else (self._studied or DEFAULT_MEMORY, None)
        client = self._references.clients[memory]
        if client.models != self._engine.settings.models:
            self._studied = None
            self._notices.withdraw("engine")
        self._engine.configure(models=client.models, variety=variety)
        if client.nmt != self._client_nmt:
            self._client_nmt = client.nmt
            self.use_nmt(self._general_nmt)
        if document and document.id not in self._fed and any(segment.approved for segment in document.segments):
            self._fed.add(document.id)
            self._references.sync(changed=True)
        if self._studied is None:
            self._slow.start()
        self._work.show(document.id if document else None, variety)
        self._references.use_client(memory)
        if memory != self._studied:
            self._studied = memory
            self._give_terms()
            self._study()
        self.followed.emit()
        self.taught.emit()

    def follow_models(self) -> None:
        self.follow(self._document)

    def use_nmt(self, name: str) -> None:
        """For every client that has no neural model of its own."""
        self._general_nmt = name
        self._notices.withdraw("nmt")
        self._engine.configure(nmt=self._client_nmt or name)

    def pass_on(self, segment: Segment) -> None:
        """A sentence of any of the job's files has been confirmed, changed or taken back."""
        file = self._document.name if self._document and segment.state is not State.CONFIRMED else None
        self._pass_on(segment.id, (segment.source, segment.target) if segment.pair else None, file)

    def start_over(self) -> None:
        """Read the confirmed sentences again."""
        self._studied = None
        self.follow(self._document)
        self._references.sync(changed=True)

    def withdraw(self, segments: list[int]) -> None:
        for segment in segments:
            self._pass_on(segment, None)

    def _study(self) -> None:
        memory = self._references.client
        self._engine.study(lambda: self._references.memories.teachings(self._work.workspace.followed(), memory))
        self.taught.emit()

    def _give_terms(self) -> None:
        def give(translator: "Translator") -> None:
            glossary = self._references.glossary
            translator.set_terms(glossary.terms(), glossary.forbidden_terms())

        self._engine.tell(give)
        self.taught.emit()

    def _pass_on(self, number: int, pair: tuple[Tagged, Tagged] | None, file: str | None = None) -> None:
        name = self._references.client

        def write(memories: Memories) -> None:
            memories.put(number, name, *pair, file) if pair else memories.remove(number)

        self._engine.teach(number, pair and (pair[0].text, pair[1].text))
        self._references.searcher.tell(write)
        self._references.searcher.ask("written", lambda _: None, lambda _: self.taught.emit())

    def _explain_wait(self) -> None:
        if self._engine.loading:
            explanation = tr(
                "Preparing the engine. The first time, it compiles its code, which can take a minute. "
                "You can read and type meanwhile."
            )
            self._notices.inform("engine", explanation)

    def _loaded(self) -> None:
        self._notices.withdraw("engine")

    def _use_bundled(self) -> None:
        self._references.clients.change(self._references.client, models=())
        self._references.models_changed.emit()

    def _nmt_not_loaded(self, error: Exception) -> None:
        known = isinstance(error, InputError | OSError)
        cause = messages.explanation(error) if known else tr("See {log}", log=incidents.record(error))
        self._notices.warn(
            "nmt", tr("The neural model cannot be used, so the drafts are our own. {cause}", cause=cause)
        )

    def _not_loaded(self, error: Exception) -> None:
        known = isinstance(error, InputError | OSError)
        cause = (
            messages.explanation(error)
            if known
            else tr("The engine could not start: see {log}", log=incidents.record(error))
        )
        offer = (tr("Use the bundled model"), self._use_bundled) if self._engine.settings.models else None
        self._notices.warn(
            "engine", tr("There are no drafts, but you can translate and export. {cause}", cause=cause), offer
        )
