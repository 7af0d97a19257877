"""What has been sent to providers, in one file for each client. The file is open only while in use."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from engine.base.errors import InputError
from engine.base.network import Fault, NetworkError
from engine.providers.cache import client_cache, delete_client_cache, rename_client_cache

_SCHEMA = "CREATE TABLE IF NOT EXISTS sent_1 (time REAL, provider TEXT, sentences INTEGER, french INTEGER, text TEXT)"
_NOT_CONNECTED = (Fault.UNREACHABLE, Fault.CERTIFICATE, Fault.HANDSHAKE)


class SentRequest(NamedTuple):
    """`french` counts the characters to translate, and `text` is all that was sent, with its context."""

    time: float
    provider: str
    sentences: int
    french: int
    text: str


class SentTotal(NamedTuple):
    requests: int = 0
    french: int = 0
    characters: int = 0


@contextmanager
def recording(client: str, provider: str, french: list[str], text: str) -> Iterator[None]:
    """Around a request. It is recorded first, since the program may end before the reply comes."""
    request = SentRequest(
        time.time(), provider, len(french), sum(map(len, french)), text.encode(errors="replace").decode()
    )
    with _opened(client) as database:
        row = database.execute("INSERT INTO sent_1 VALUES (?, ?, ?, ?, ?)", request).lastrowid
    try:
        yield
    except NetworkError as error:
        if error.fault in _NOT_CONNECTED and _path(client).exists():
            with _opened(client) as database:
                database.execute("DELETE FROM sent_1 WHERE rowid = ?", [row])
        raise


def sent_totals(client: str) -> dict[str, SentTotal]:
    rows = _read(client, "SELECT provider, count(*), sum(french), sum(length(text)) FROM sent_1 GROUP BY provider")
    return {provider: SentTotal(*figures) for provider, *figures in rows}


def latest_sent(client: str, count: int = 500) -> list[SentRequest]:
    return [SentRequest(*row) for row in _read(client, "SELECT * FROM sent_1 ORDER BY rowid DESC LIMIT ?", count)]


def forget_client(client: str) -> None:
    """Delete the providers' drafts for a client, and the record of what was sent."""
    delete_client_cache(client)
    _path(client).unlink(missing_ok=True)


def rename_client(old: str, new: str) -> None:
    rename_client_cache(old, new)
    with suppress(FileNotFoundError):
        _path(old).replace(_path(new))


def _path(client: str) -> Path:
    return client_cache(client).with_suffix(".sent.sqlite")


def _read(client: str, query: str, *values: object) -> list[tuple]:
    if not _path(client).exists():
        return []
    with _opened(client) as database:
        return database.execute(query, values).fetchall()


@contextmanager
def _opened(client: str) -> Iterator[sqlite3.Connection]:
    path = _path(client)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with closing(sqlite3.connect(path)) as database, database:
            database.execute("PRAGMA synchronous = OFF")
            database.execute(_SCHEMA)
            yield database
    except (OSError, sqlite3.Error) as error:
        raise InputError("the record of what is sent cannot be kept ({cause})", path, cause=error) from error
