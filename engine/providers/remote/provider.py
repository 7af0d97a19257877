"""What the providers that are reached over HTTP have in common."""

from abc import abstractmethod
from collections.abc import Sequence
from concurrent.futures import CancelledError
from contextlib import AbstractContextManager, nullcontext
from functools import cached_property
from typing import NamedTuple

from engine.base.errors import InputError
from engine.base.network import Fault, NetworkError
from engine.base.values import DraftRequest
from engine.providers.protocol import Provider, ProviderInput
from engine.providers.remote.connection import ServerConnection
from engine.providers.remote.keys import read_key
from engine.providers.remote.ledger import recording
from engine.providers.remote.settings import ProviderSettings

TRIAL = DraftRequest("Le chat noir dort sur le lit.")  # ours, so that a test sends no client's text


class TrialResult(NamedTuple):
    french: str
    english: str
    continues: bool = False  # it can finish a translation that has been begun
    quota: tuple[int, int] | None = None  # characters used and allowed in this billing period


class Consent:
    """What may be sent. By default it is everything, since whoever opens a provider by name has asked for that."""

    def allows(self, client: str, provider: ProviderSettings) -> bool:
        return True

    def restrict(self, request: DraftRequest) -> DraftRequest:
        """The request without any context that must stay on this computer."""
        return request


class RemoteProvider(Provider):
    """`key` replaces the stored one, to try settings not yet saved."""

    is_remote = True
    timeout = 30.0  # seconds of silence

    def __init__(self, settings: ProviderSettings, consent: Consent | None = None, key: str = "") -> None:
        self.settings, self._consent, self._given_key = settings, consent or Consent(), key
        self.name, self.leaves_computer = settings.name, settings.leaves_computer
        self.fingerprint = f"{settings.kind} {settings.url} {settings.model}"

    def accepts(self, item: ProviderInput) -> bool:
        return any(map(str.isalpha, item.request.french)) and self._consent.allows(item.request.client, self.settings)

    def propose(self, items: Sequence[ProviderInput]) -> list[str]:
        requests = [self._consent.restrict(item.request) for item in items]
        english = self._translate_in_parts(requests)
        self._check_consent(requests[0])  # nothing is stored for a client that was deleted meanwhile
        return english

    def trial(self) -> TrialResult:
        """Translate a sentence of our own, with no retry."""
        (english,) = self._translate([TRIAL])
        if not english:
            raise InputError("the server answers, but not with a translation; try another model", self.name)
        return TrialResult(TRIAL.french, english)

    def models(self) -> list[str]:
        return []

    @classmethod
    def characters(cls, request: DraftRequest) -> int:
        """How many a request sends, with its context."""
        return len(request.french)

    @abstractmethod
    def _translate(self, requests: Sequence[DraftRequest]) -> list[str]: ...

    def _headers(self) -> dict[str, str]:
        return {}

    def _diagnose(self, status: int, body: str) -> Fault | None:
        """The fault, where the status alone does not tell it."""
        return None

    @cached_property
    def _key(self) -> str:
        """Read at the first request, and so off the window's thread: a keyring may ask to be unlocked."""
        return self._given_key or read_key(self.settings)

    @property
    def _url(self) -> str:
        return self.settings.url

    @cached_property
    def _server(self) -> ServerConnection:
        return ServerConnection(self.name, self._url, self._headers(), self._key, self.timeout, self._diagnose)

    def _sending(self, requests: Sequence[DraftRequest], text: str) -> AbstractContextManager[None]:
        """Every request that holds a client's text goes through this."""
        if requests[0] is TRIAL:
            return nullcontext()
        self._check_consent(requests[0])
        return recording(requests[0].client, self.name, [request.french for request in requests], text)

    def _check_consent(self, request: DraftRequest) -> None:
        if not self._consent.allows(request.client, self.settings):
            raise CancelledError

    def _translate_in_parts(self, requests: Sequence[DraftRequest]) -> list[str]:
        """A server's limits are its host's choice. A sentence that is too long by itself costs only its own draft."""
        try:
            return self._translate(requests)
        except NetworkError as error:
            if error.fault is not Fault.TOO_LONG:
                raise
        if half := len(requests) // 2:
            return self._translate_in_parts(requests[:half]) + self._translate_in_parts(requests[half:])
        return [""]

    def _texts(self, found: object, requests: Sequence[DraftRequest]) -> list[str]:
        """A reply's translations. With one too many or too few, none can be matched to its French."""
        if not isinstance(found, list) or len(found) != len(requests) or not all(isinstance(s, str) for s in found):
            raise NetworkError.of(Fault.BAD_REPLY, self.name)
        return [text.strip() for text in found]
