"""What can go wrong over HTTP, for providers and model downloads alike: one plain message for each, and retrying."""

import random
import ssl
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from email.utils import parsedate_to_datetime
from enum import Enum, auto
from http import HTTPStatus
from typing import TYPE_CHECKING, TypeVar
from urllib.parse import urlsplit

from engine.base.errors import InputError
from engine.base.messages import Message

if TYPE_CHECKING:
    from httpx2 import Response

T = TypeVar("T")

ATTEMPTS = 5
FIRST_DELAY = 1.0  # seconds, doubled after each failure
MAX_DELAY = 120.0  # a server that asks for a longer wait is not waited for
_OVERLOADED = 529  # not in the standard, but DeepL and others use it as 429


class Fault(Enum):
    UNREACHABLE = auto()
    TIMEOUT = auto()
    CUT = auto()
    RATE_LIMIT = auto()
    SERVER = auto()
    CERTIFICATE = auto()
    HANDSHAKE = auto()
    PROXY = auto()
    KEY = auto()
    QUOTA = auto()
    TOO_LONG = auto()
    NOT_FOUND = auto()
    MOVED = auto()
    REFUSED = auto()
    BAD_REPLY = auto()


_TRANSIENT = {Fault.UNREACHABLE, Fault.TIMEOUT, Fault.CUT, Fault.RATE_LIMIT, Fault.SERVER}
_MESSAGES = {
    Fault.UNREACHABLE: Message("there is no connection to the server; check the network, and that it is running"),
    Fault.TIMEOUT: Message("the server did not answer in time"),
    Fault.CUT: Message("the connection was cut before the end of the reply"),
    Fault.RATE_LIMIT: Message("the server is receiving too many requests, and asks for a pause"),
    Fault.SERVER: Message("the server is out of order or not ready"),
    Fault.CERTIFICATE: Message(
        "the server's certificate is not trusted; if your company has its own, add it to the system's certificates"
    ),
    Fault.HANDSHAKE: Message("no secure connection could be made; check whether the address begins with http or https"),
    Fault.PROXY: Message("the proxy did not let the request through; check the system's proxy settings"),
    Fault.KEY: Message("the key is missing or was refused"),
    Fault.QUOTA: Message("the account's quota is spent"),
    Fault.TOO_LONG: Message("the text is too long for the server"),
    Fault.NOT_FOUND: Message("the server has no such address or model"),
    Fault.MOVED: Message("the server redirects to another address; give that address instead"),
    Fault.REFUSED: Message("the server refused the request"),
    Fault.BAD_REPLY: Message("the reply is not what this kind of server sends; check the kind and the address"),
}
_STATUSES: dict[int, Fault] = {
    HTTPStatus.UNAUTHORIZED: Fault.KEY,
    HTTPStatus.PAYMENT_REQUIRED: Fault.QUOTA,
    HTTPStatus.FORBIDDEN: Fault.KEY,
    HTTPStatus.NOT_FOUND: Fault.NOT_FOUND,
    HTTPStatus.PROXY_AUTHENTICATION_REQUIRED: Fault.PROXY,
    HTTPStatus.REQUEST_TIMEOUT: Fault.TIMEOUT,
    HTTPStatus.REQUEST_ENTITY_TOO_LARGE: Fault.TOO_LONG,
    HTTPStatus.TOO_MANY_REQUESTS: Fault.RATE_LIMIT,
    HTTPStatus.NOT_IMPLEMENTED: Fault.REFUSED,
    _OVERLOADED: Fault.RATE_LIMIT,
}


class NetworkError(InputError):
    """`retry_after` is the wait in seconds that the server asked for, if it did."""

    fault: Fault
    retry_after: float | None

    @classmethod
    def of(cls, fault: Fault, place: object, detail: str = "", retry_after: float | None = None) -> "NetworkError":
        """`place` names the provider or the model. `detail` is the status, or the server's own words."""
        cause = Message("{cause} ({detail})", cause=_MESSAGES[fault], detail=detail) if detail else _MESSAGES[fault]
        error = cls(cause, place)
        error.fault, error.retry_after = fault, retry_after
        return error

    @property
    def retryable(self) -> bool:
        return self.fault in _TRANSIENT and (self.retry_after or 0) <= MAX_DELAY


def status_fault(status: int) -> Fault:
    if status < HTTPStatus.BAD_REQUEST:
        return Fault.MOVED
    return _STATUSES.get(status, Fault.SERVER if status >= HTTPStatus.INTERNAL_SERVER_ERROR else Fault.REFUSED)


def retry_after(response: "Response") -> float | None:
    """The Retry-After header holds either seconds or a date."""
    value = response.headers.get("Retry-After", "").strip()
    if value.replace(".", "", 1).isdecimal():
        return float(value)
    with suppress(ValueError, OverflowError):
        return max(0.0, parsedate_to_datetime(value).timestamp() - time.time())
    return None


@contextmanager
def explained(place: object, url: str, *, direct: bool = False) -> Iterator[None]:
    """Turn the HTTP client's errors into a `NetworkError`. `direct` means that the system's proxy is bypassed."""
    import httpx2

    try:
        yield
    except httpx2.HTTPError as error:
        if (response := getattr(error, "response", None)) is not None:
            status = response.status_code
            raise NetworkError.of(status_fault(status), place, f"HTTP {status}", retry_after(response)) from error
        raise NetworkError.of(_transport_fault(error, not direct and _is_proxied(url)), place) from error


@contextmanager
def explained_setup(place: object) -> Iterator[None]:
    """For making a client, which reads the environment's proxies and certificates."""
    try:
        yield
    except OSError as error:
        raise NetworkError.of(Fault.CERTIFICATE, place, "SSL_CERT_FILE") from error
    except Exception as error:  # the text is left out, since a proxy's address may hold a password
        raise NetworkError.of(Fault.PROXY, place, "HTTP, HTTPS, SOCKS 5") from error


def with_retries(call: Callable[[], T], wait: Callable[[float], object] | None = None, attempts: int = ATTEMPTS) -> T:
    """Repeat `call` while its fault may pass, backing off. `wait` sleeps, and may raise to cancel."""
    for attempt in range(attempts - 1):
        try:
            return call()
        except NetworkError as error:
            if not error.retryable or (attempt and error.fault is Fault.TIMEOUT):  # each time-out is a long wait
                raise
            (wait or time.sleep)(max(error.retry_after or 0, FIRST_DELAY * 2**attempt * random.uniform(0.75, 1)))
    return call()


def _transport_fault(error: Exception, proxied: bool) -> Fault:
    import httpx2

    if isinstance(error, httpx2.ProxyError):
        return Fault.PROXY
    if isinstance(error, httpx2.ConnectError | httpx2.ConnectTimeout):
        for cause in _causes(error):
            if isinstance(cause, ssl.SSLError):
                return Fault.CERTIFICATE if isinstance(cause, ssl.SSLCertVerificationError) else Fault.HANDSHAKE
        return Fault.PROXY if proxied else Fault.UNREACHABLE
    if isinstance(error, httpx2.TimeoutException):
        return Fault.TIMEOUT
    return Fault.CUT if isinstance(error, httpx2.NetworkError | httpx2.RemoteProtocolError) else Fault.BAD_REPLY


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__


def _is_proxied(url: str) -> bool:
    from urllib.request import getproxies, proxy_bypass

    address = urlsplit(url)
    return bool(getproxies().keys() & {address.scheme, "all"}) and not proxy_bypass(address.hostname or "")
