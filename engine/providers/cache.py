"""Providers' proposals and scores, kept between starts. Nothing fails if a file is damaged or cannot be written."""

import hashlib
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from engine.base.places import data_folder

Stored = str | float

MAX_RESULTS = 200_000  # the oldest are dropped; about 20 MB
LOCK_TIMEOUT = 0.05  # seconds to wait for another thread or window
_SCHEMA = "CREATE TABLE IF NOT EXISTS results_1 (key BLOB UNIQUE NOT NULL, value NOT NULL)"


def client_cache(client: str) -> Path:
    """The file of one client's answers from remote providers."""
    return data_folder() / "provider-results" / f"{_digest(client).hex()}.sqlite"


def delete_client_cache(client: str) -> None:
    client_cache(client).unlink(missing_ok=True)


def rename_client_cache(old: str, new: str) -> None:
    with suppress(FileNotFoundError):
        client_cache(old).replace(client_cache(new))


class ResultCache:
    """The file holds digests in place of the French. It is open only while in use, so that it can be deleted."""

    def __init__(self, path: Path) -> None:
        self._path = path

    def get(self, keys: Sequence[str]) -> dict[str, Stored]:
        found = {}
        if keys and self._path.exists():
            with self._ignoring_errors(), closing(self._connect()) as database:
                for key in keys:
                    if row := database.execute("SELECT value FROM results_1 WHERE key = ?", [_digest(key)]).fetchone():
                        found[key] = row[0]
        return found

    def put(self, results: Mapping[str, Stored]) -> None:
        with self._ignoring_errors():
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with closing(self._connect()) as database, database:
                database.execute("PRAGMA synchronous = OFF")
                database.execute(_SCHEMA)
                rows = [(_digest(key), value) for key, value in results.items()]
                database.executemany("INSERT OR REPLACE INTO results_1 VALUES (?, ?)", rows)
                oldest = "SELECT max(rowid) - ? FROM results_1"
                database.execute(f"DELETE FROM results_1 WHERE rowid <= ({oldest})", [MAX_RESULTS])

    def _connect(self) -> sqlite3.Connection:
        return sqlite3.connect(self._path, timeout=LOCK_TIMEOUT)

    @contextmanager
    def _ignoring_errors(self) -> Iterator[None]:
        try:
            yield
        except (OSError, UnicodeError, sqlite3.OperationalError, sqlite3.IntegrityError):
            pass  # busy, full or read-only; or a text with half a surrogate pair
        except sqlite3.DatabaseError:
            with suppress(OSError):
                self._path.unlink()


def _digest(key: str) -> bytes:
    return hashlib.blake2b(key.encode(errors="surrogatepass"), digest_size=16).digest()
