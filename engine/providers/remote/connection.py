"""Requests to one provider's server, whose every failure is a `NetworkError`.

The makers' libraries are not used. DeepL's trusts only its own list of certificates and retries out of our sight;
OpenAI's takes a second to import, and accepts a stream that was cut short.
"""

import json
import re
import time
from collections.abc import Callable, Generator, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from typing import TYPE_CHECKING, Any

from engine.base.network import Fault, NetworkError, explained, explained_setup, retry_after, status_fault
from engine.providers.remote.settings import is_loopback

if TYPE_CHECKING:
    import httpx2

CONNECT_TIMEOUT = 10.0  # seconds
MAX_REPLY = 8_000_000  # bytes; the longest lists of models have about one million
MAX_DETAIL = 200  # characters of a server's own explanation
_PATIENCE = 5  # a reply that trickles in may take this many times the silence that is allowed

Diagnosis = Callable[[int, str], Fault | None]  # from the status and the body, where a kind has faults of its own


class ServerConnection:
    """`timeout` is the longest silence, in seconds. `key` is only known here so that no message repeats it."""

    def __init__(
        self, name: str, url: str, headers: Mapping[str, str], key: str, timeout: float, diagnose: Diagnosis
    ) -> None:
        self._name, self._url, self._headers, self._key = name, url, headers, key
        self._timeout, self._diagnose = timeout, diagnose

    def call(self, path: str, body: object = None) -> Any:
        """POST `body`, or GET if there is none, and return the reply's JSON."""
        with self._response(path, body) as response, self.parsing():
            return json.loads(b"".join(self._chunks(response)))

    def events(self, path: str, body: object) -> Generator[Any, None, None]:
        """The JSON of each server-sent event, until [DONE]. A server that does not stream gives one."""
        with self._response(path, body) as response, self.parsing():
            if "event-stream" not in response.headers.get("Content-Type", ""):
                yield json.loads(b"".join(self._chunks(response)))
                return
            unfinished = b""
            for chunk in self._chunks(response):
                *lines, unfinished = (unfinished + chunk).split(b"\n")
                for data in (line[5:].strip() for line in lines if line.startswith(b"data:")):
                    if data == b"[DONE]":
                        return
                    if data:
                        yield json.loads(data)
            if unfinished.replace(b" ", b"") != b"data:[DONE]":
                raise NetworkError.of(Fault.CUT, self._name)

    @contextmanager
    def parsing(self) -> Iterator[None]:
        """Around the reading of a reply, which may have any shape."""
        try:
            yield
        except NetworkError:
            raise
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
            raise NetworkError.of(Fault.BAD_REPLY, self._name) from error

    def refusal(self, status: int, body: str, wait: float | None = None) -> NetworkError:
        fault = self._diagnose(status, body) or status_fault(status)
        # Some servers quote part of a key that they refuse.
        words = "" if fault is Fault.KEY else _explanation(body)
        words = (words.replace(self._key, "…") if self._key else words)[:MAX_DETAIL]
        return NetworkError.of(fault, self._name, f"HTTP {status}: {words}" if words else f"HTTP {status}", wait)

    @cached_property
    def _is_direct(self) -> bool:
        """A proxy would take text that is meant for this computer out of it."""
        import httpx2

        return is_loopback(httpx2.URL(self._url).host)

    @cached_property
    def _client(self) -> "httpx2.Client":
        """It follows no redirection, which could lead to another host than the client has allowed."""
        import httpx2

        with explained_setup(self._name):
            return httpx2.Client(
                headers=self._headers,
                verify=self._url.startswith("http:") or httpx2.create_ssl_context(),
                trust_env=not self._is_direct,
                timeout=httpx2.Timeout(self._timeout, connect=CONNECT_TIMEOUT),
                limits=httpx2.Limits(max_keepalive_connections=0),  # llama.cpp drops its connection after a stream
            )

    @contextmanager
    def _response(self, path: str, body: object) -> Iterator["httpx2.Response"]:
        # Encoded here, since a lone surrogate in the text would stop the client's own encoder.
        content = None if body is None else json.dumps(body, ensure_ascii=False).encode(errors="replace")
        method, headers = ("POST", {"Content-Type": "application/json"}) if content else ("GET", {})
        with (
            explained(self._name, self._url, direct=self._is_direct),
            self._client.stream(method, self._url + path, content=content, headers=headers) as response,
        ):
            if not response.is_success:
                text = b"".join(self._chunks(response)).decode(errors="replace")
                raise self.refusal(response.status_code, text, retry_after(response))
            yield response

    def _chunks(self, response: "httpx2.Response") -> Iterator[bytes]:
        size, deadline = 0, time.monotonic() + _PATIENCE * self._timeout
        for chunk in response.iter_bytes():
            if (size := size + len(chunk)) > MAX_REPLY:
                raise NetworkError.of(Fault.BAD_REPLY, self._name)
            if time.monotonic() > deadline:
                raise NetworkError.of(Fault.TIMEOUT, self._name)
            yield chunk


def _explanation(body: str) -> str:
    """The server's own words, from {"error": {"message": …}}, {"error": …}, {"message": …} or {"detail": …}."""
    try:
        found = json.loads(body)
    except (ValueError, RecursionError):
        return ""
    while isinstance(found, dict):
        found = found.get("error") or found.get("message") or found.get("detail")
    return re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", str(found or "")).strip()
