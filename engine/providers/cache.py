"""A model's proposals and scores, kept between starts. Nothing fails if the file is damaged or cannot be written."""

import hashlib
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from engine.providers.neural.question import Question

Stored = str | float

MAX_RESULTS = 200_000  # the oldest make way; about 20 MB
PATIENCE = 0.05  # seconds to wait for another thread or window
_SCHEMA = "CREATE TABLE IF NOT EXISTS results_1 (key BLOB UNIQUE NOT NULL, value NOT NULL)"


class Store:
    """The file holds digests in place of the French. It is open only while in use, so that it can be deleted."""

    def __init__(self, path: Path) -> None:
        self._path = path

    def get(self, keys: Sequence[Question]) -> dict[Question, Stored]:
        found = {}
        if keys and self._path.exists():
            with self._forgiving(), closing(self._connect()) as database:
                for key in keys:
                    if row := database.execute("SELECT value FROM results_1 WHERE key = ?", [_digest(key)]).fetchone():
                        found[key] = row[0]
        return found

    def put(self, results: Mapping[Question, Stored]) -> None:
        with self._forgiving():
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with closing(self._connect()) as database, database:
                database.execute("PRAGMA synchronous = OFF")
                database.execute(_SCHEMA)
                rows = [(_digest(key), value) for key, value in results.items()]
                database.executemany("INSERT OR REPLACE INTO results_1 VALUES (?, ?)", rows)
                oldest = "SELECT max(rowid) - ? FROM results_1"
                database.execute(f"DELETE FROM results_1 WHERE rowid <= ({oldest})", [MAX_RESULTS])

    def _connect(self) -> sqlite3.Connection:
        return sqlite3.connect(self._path, timeout=PATIENCE)

    @contextmanager
    def _forgiving(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.OperationalError, sqlite3.IntegrityError):
            pass  # busy, full or read-only
        except sqlite3.DatabaseError:
            with suppress(OSError):
                self._path.unlink()


def _digest(key: Question) -> bytes:
    return hashlib.blake2b("\0".join(key).encode(errors="surrogatepass"), digest_size=16).digest()
