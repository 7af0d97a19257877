"""DeepL's API, version 2."""

from collections.abc import Sequence
from contextlib import suppress

from engine.base.network import Fault, NetworkError
from engine.base.values import DraftRequest
from engine.providers.remote.provider import RemoteProvider, TrialResult
from engine.providers.remote.settings import KINDS

FREE_URL = "https://api-free.deepl.com"
MAX_CONTEXT = 2000  # characters on each side
_QUOTA_SPENT = 456


def server_for(url: str, key: str) -> str:
    """The free plan has a server of its own."""
    return FREE_URL if url == KINDS["deepl"].default_url and key.endswith(":fx") else url


class DeepLProvider(RemoteProvider):
    batch_size = 50
    batch_characters = 10_000  # sent twice, with the context, under a limit of 128 KiB

    def trial(self) -> TrialResult:
        result = super().trial()
        with suppress(NetworkError), self._server.parsing():  # a key may be limited to translating
            usage = self._server.call("/v2/usage")
            result = result._replace(quota=(int(usage["character_count"]), int(usage["character_limit"])))
        return result

    @property
    def _url(self) -> str:
        return server_for(self.settings.url, self._key)

    def _headers(self) -> dict[str, str]:
        if not self._key:
            raise NetworkError.of(Fault.KEY, self.name)
        return {"Authorization": f"DeepL-Auth-Key {self._key}"}

    def _diagnose(self, status: int, body: str) -> Fault | None:
        return Fault.QUOTA if status == _QUOTA_SPENT else None

    def _translate(self, requests: Sequence[DraftRequest]) -> list[str]:
        french, context = [request.french for request in requests], _context(requests)
        body = {
            "text": french,
            "source_lang": "FR",
            "target_lang": "EN-US" if requests[0].variety == "american" else "EN-GB",
            "split_sentences": "nonewlines",
            "preserve_formatting": True,
        } | ({"context": context} if context else {})
        with self._sending(requests, "\n".join([*french, "", context]).strip()):
            reply = self._server.call("/v2/translate", body)
        with self._server.parsing():
            return self._texts([translation["text"] for translation in reply["translations"]], requests)


def _context(requests: Sequence[DraftRequest]) -> str:
    """The texts of one request do not see each other, so the context is the whole passage. It is not billed."""
    before, after = " ".join(requests[0].before)[-MAX_CONTEXT:], " ".join(requests[-1].after)[:MAX_CONTEXT]
    passage = [part for part in (before, *(request.french for request in requests), after) if part]
    return " ".join(passage) if len(passage) > 1 else ""
