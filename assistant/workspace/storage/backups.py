"""Rolling copies of the workspace's database, and going back to one."""

import os
import sqlite3
import time
from contextlib import closing
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from assistant.workspace.storage import database, schema
from assistant.workspace.storage.locks import WORKSPACE, Lock
from engine import Message

LATEST = 8  # copies kept whatever their age
DAYS = 14  # days for which the last copy is kept as well
ABANDONED = 3600  # seconds after which an unfinished copy is taken to be left by a kill
_STAMP = "%Y-%m-%d-%H%M%S"


class Backup(NamedTuple):
    path: Path
    made: datetime

    def confirmed(self) -> int | None:
        """How many confirmed sentences it holds, or None if it cannot be read."""
        try:
            with closing(sqlite3.connect(self.path)) as connection:
                return connection.execute("SELECT count(*) FROM segments WHERE state = 'confirmed'").fetchone()[0]
        except sqlite3.Error:
            return None


def available(path: Path) -> list[Backup]:
    """The backups of the database at `path`, newest first."""
    found = []
    for copy in _folder(path).glob("*.sqlite"):
        try:
            found.append(Backup(copy, datetime.strptime(copy.stem, _STAMP)))
        except ValueError:
            continue  # the user's own file
    return sorted(found, key=lambda backup: backup.made, reverse=True)


def back_up(path: Path, now: datetime | None = None) -> None:
    """Copy the database, unless it holds no work, and thin out the older copies. Safe while a window writes to it."""
    target = _folder(path) / f"{now or datetime.now():{_STAMP}}.sqlite"
    with database.explained(target), closing(sqlite3.connect(path)) as source:
        if not source.execute("SELECT 1 FROM segments WHERE state IN ('edited', 'confirmed')").fetchone():
            return
        target.parent.mkdir(exist_ok=True)
        _copy(source, target)
    _thin_out(path)


def restore(path: Path, backup: Backup | None) -> Path:
    """Replace the database by `backup`, or by nothing. The one replaced is kept, and its new path returned."""
    with closing(Lock(path.parent, WORKSPACE, Message("another window is using it; close that window first", path))):
        return _restore(path, backup)


def _restore(path: Path, backup: Backup | None) -> Path:
    incoming = path.with_suffix(".restored")
    if backup:
        database.verify(backup.path)
        with database.explained(backup.path), closing(sqlite3.connect(backup.path)) as source:
            database.check_format(source, backup.path, schema.VERSION)
            _copy(source, incoming)
    aside = _set_aside(path)
    if backup:
        incoming.replace(path)
    return aside


def _set_aside(path: Path) -> Path:
    aside = path.with_stem(f"{path.stem}-replaced-{datetime.now():{_STAMP}-%f}")
    for suffix in ("", "-wal", "-shm"):
        if (part := path.with_name(path.name + suffix)).exists():
            part.rename(aside.with_name(aside.name + suffix))
    return aside


def _folder(path: Path) -> Path:
    return path.parent / "backups"


def _copy(source: sqlite3.Connection, target: Path) -> None:
    database.copy(source, target, target.with_suffix(f".{os.getpid()}.part"))


def _thin_out(path: Path) -> None:
    backups = available(path)
    last_of_day = {backup.made.date(): backup for backup in reversed(backups)}
    kept = {*backups[:LATEST], *list(last_of_day.values())[-DAYS:]}
    for backup in set(backups) - kept:
        backup.path.unlink(missing_ok=True)
    for unfinished in _folder(path).glob("*.part*"):
        if time.time() - unfinished.stat().st_mtime > ABANDONED:
            unfinished.unlink(missing_ok=True)
