"""LibreTranslate, which takes no context, terms or variety."""

from collections.abc import Sequence
from http import HTTPStatus

from engine.base.network import Fault
from engine.base.values import DraftRequest
from engine.providers.remote.provider import RemoteProvider


class LibreTranslateProvider(RemoteProvider):
    batch_size = 16
    timeout = 60.0  # it often runs on a laptop's processor

    def _diagnose(self, status: int, body: str) -> Fault | None:
        if status == HTTPStatus.BAD_REQUEST:
            return Fault.KEY if "API key" in body else Fault.TOO_LONG if "exceeds text limit" in body else None
        # A host bans those who keep exceeding its rate, and reports that as it does a wrong key.
        return Fault.QUOTA if status == HTTPStatus.FORBIDDEN and "limits violations" in body else None

    def _translate(self, requests: Sequence[DraftRequest]) -> list[str]:
        french = [request.french for request in requests]
        body = {"q": french, "source": "fr", "target": "en", "format": "text"}
        with self._sending(requests, "\n".join(french)):
            reply = self._server.call("/translate", body | ({"api_key": self._key} if self._key else {}))
        with self._server.parsing():
            return self._texts(reply["translatedText"], requests)
