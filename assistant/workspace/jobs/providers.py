"""Which providers a client allows, what may be sent to them, and which one drafts each sentence."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Origin, Segment
from assistant.workspace.jobs.clients import Client, Clients
from assistant.workspace.memory import Memories
from engine import DraftRequest
from engine.backends import PROVIDER_CLASSES, Consent, ProviderSettings, RemoteProvider, open_provider

OURS = ""  # among the engines: Truchement's own drafts, with its neural model if it has one
_REPLACED = (Origin.NONE, Origin.ENGINE, Origin.NEURAL)  # the drafts that a provider's would replace


class ClientConsent(Consent):
    """It reads the client's settings before each request, so consent that any window withdraws ends at once."""

    def __init__(self, memories: Memories) -> None:
        self._memories, self._clients = memories, Clients(memories)

    def allows(self, client: str, provider: ProviderSettings) -> bool:
        return client in self._memories.names() and provider.identity in self._clients[client].allowed_providers

    def restrict(self, request: DraftRequest) -> DraftRequest:
        """A match from a shared memory is another client's text."""
        memory = self._memories[request.client]
        own = tuple(
            (french, english)
            for french, english in request.matches
            if any(pair.english == english for pair in memory.exact(french, None))
        )
        return replace(request, matches=own)


@dataclass(frozen=True)
class ProviderPlan:
    """The engines that draft for one client. With several, they are being compared blind."""

    client: str = ""
    providers: tuple[ProviderSettings, ...] = ()
    includes_ours: bool = True

    @classmethod
    def of(cls, client: Client, known: Iterable[ProviderSettings]) -> "ProviderPlan":
        """A provider that was removed, or is no longer allowed, is left out."""
        chosen = client.compared_engines or (client.provider,)
        providers = tuple(each for each in known if each.name in chosen and each.identity in client.allowed_providers)
        return cls(client.name, providers, OURS in chosen) if providers else cls()

    @property
    def engines(self) -> list[str]:
        return sorted([OURS] * self.includes_ours + [provider.name for provider in self.providers])

    @property
    def is_comparison(self) -> bool:
        return len(self.engines) > 1

    def open(self, memories: Memories) -> list[RemoteProvider]:
        return [open_provider(provider, ClientConsent(memories)) for provider in self.providers]

    def engine_for(self, french: str) -> str:
        """A hash draws the lot, so that a sentence and its repeats keep their engine, and are paid for once."""
        lot = hashlib.blake2b(french.encode(errors="replace"), digest_size=8).digest()
        return self.engines[int.from_bytes(lot) % len(self.engines)]

    def provider_for(self, document: OpenedDocument, segment: Segment) -> str | None:
        """The name of the provider to ask, if any."""
        return (self.engine_for(segment.wording) or None) if document.memory == self.client else None

    def is_drawn(self, document: OpenedDocument, segment: Segment) -> bool:
        """Whether it takes part in a comparison. As in the time ratio's sample, repeats do not."""
        is_sampled = not segment.unaided and not document.is_repeated(segment)
        return self.is_comparison and document.memory == self.client and is_sampled


NO_PROVIDER = ProviderPlan()


class Unsent(NamedTuple):
    """What drafting everything would send to a provider, at most: some of it may prove to be matched or stored."""

    provider: ProviderSettings
    sentences: int
    characters: int
    with_context: int


def count_unsent(plan: ProviderPlan, documents: Iterable[OpenedDocument], style_notes: str = "") -> list[Unsent]:
    requests: dict[str | None, dict[str, DraftRequest]] = defaultdict(dict)
    for document in documents:
        french = [segment.source.text for segment in document.segments]
        for place, segment in enumerate(document.segments):
            if segment.untouched and segment.origin in _REPLACED and any(map(str.isalpha, french[place])):
                before, after = french[max(0, place - 2) : place], french[place + 1 : place + 2]
                request = DraftRequest(french[place], tuple(before), tuple(after), style_notes=style_notes)
                requests[plan.provider_for(document, segment)][request.french] = request
    return [
        Unsent(each, len(due), sum(map(len, due)), sum(map(PROVIDER_CLASSES[each.kind].characters, due.values())))
        for each in plan.providers
        if (due := requests[each.name])
    ]


def set_consent(clients: Clients, client: str, provider: ProviderSettings, allowed: bool) -> None:
    others = tuple(identity for identity in clients[client].allowed_providers if identity != provider.identity)
    clients.change(client, allowed_providers=others + (provider.identity,) * allowed)


def withdraw_everywhere(clients: Clients, provider: ProviderSettings) -> None:
    """So that a provider that is later added under the same name starts with no consent."""
    for name in clients.names():
        if provider.identity in clients[name].allowed_providers:
            set_consent(clients, name, provider, False)
