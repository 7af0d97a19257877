"""The folder beside a model where it is built, so that training can resume and never leaves half a model."""

import gc
import hashlib
import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from stat import S_ISREG

from engine.base.errors import InputError
from engine.model.model import CARD, MANIFEST, Manifest

_MARK = "truchement-training"


class Checkpoints:
    def __init__(self, target: Path) -> None:
        self.target = target.resolve()
        self.folder = self.target.with_name(self.target.name + ".training")
        self.model = self.folder / "model"
        self.basis: object = None  # what every stage from now on depends on
        _check_replaceable(target)
        if self.folder.exists() and not _is_ours(self.folder):
            raise InputError("training needs this name for its work; move it or choose another output", self.folder)
        self.folder.mkdir(parents=True, exist_ok=True)
        (self.folder / _MARK).touch()
        gc.collect()  # an interrupted run's traceback may still have the corpus mapped
        self.model.mkdir(exist_ok=True)

    @contextmanager
    def stage(self, name: str, settings: object) -> Iterator[bool]:
        """Whether the stage needs doing: it does not if it was once finished with these settings."""
        needed = not self.is_done(name, settings)
        if needed:
            (self.folder / f"{name}.done").unlink(missing_ok=True)
        yield needed
        self.mark_done(name, settings)

    def is_done(self, name: str, settings: object) -> bool:
        record = self.folder / f"{name}.done"
        return record.exists() and record.read_text() == self._key(settings)

    def mark_done(self, name: str, settings: object) -> None:
        (self.folder / f"{name}.done").write_text(self._key(settings))

    def scratch(self, name: str) -> Path:
        """A folder in which a stage can keep what it needs to resume."""
        return self.folder / f"{name}-{self._key(name)[:12]}"

    def clear_model(self) -> None:
        for path in [*self.model.iterdir(), *self.folder.glob("*.done")]:
            if path.stem != "corpus":
                path.unlink()

    def discard_unless_begun(self) -> None:
        if not any(self.folder.glob("*.done")):
            self._discard()

    def _discard(self) -> None:
        """Windows cannot delete a mapped file. If any is left, so is the mark that lets a later run use the folder."""
        gc.collect()
        shutil.rmtree(self.folder, ignore_errors=True)
        if self.folder.exists():
            (self.folder / _MARK).touch()

    def _key(self, settings: object) -> str:
        return hashlib.sha256(json.dumps([self.basis, settings], default=str).encode()).hexdigest()

    def deliver(self, keep_work: bool) -> None:
        """Put the finished model in place, by renaming."""
        _check_replaceable(self.target)
        finished, previous = self.folder / "finished", self.folder / "previous"
        for leftover in (finished, previous):
            shutil.rmtree(leftover, ignore_errors=True)
        shutil.copytree(self.model, finished, ignore=shutil.ignore_patterns("*.unfinished"))
        if (self.target / CARD).exists():  # a person wrote it, and it holds the credits
            shutil.copy(self.target / CARD, finished)
        if self.target.exists():
            self.target.rename(previous)
        finished.rename(self.target)
        if keep_work:
            shutil.rmtree(previous, ignore_errors=True)
        else:
            self._discard()


def stamp(path: Path) -> list[object] | None:
    """What changes when a file does; None if there is no such file."""
    try:
        facts = path.stat()
    except (OSError, ValueError):
        return None
    return [path.resolve(), facts.st_size, facts.st_mtime_ns] if S_ISREG(facts.st_mode) else None


def _is_ours(folder: Path) -> bool:
    """On Windows, earlier versions left the mapped corpus behind, with no mark."""
    return (folder / _MARK).exists() or all(
        path.match("corpus/*.words") or path == folder / "corpus" for path in folder.rglob("*")
    )


def _check_replaceable(target: Path) -> None:
    """Only an empty folder, or a sound model that we could have made and nothing else, is ever replaced."""
    if not target.exists() or (target.is_dir() and not any(target.iterdir())):
        return
    try:
        manifest = Manifest.read(target)
    except InputError as error:
        raise InputError("{cause}; it will not be overwritten, so choose another output", cause=error) from None
    if strangers := sorted({path.name for path in target.iterdir()} - {*manifest.checksums, MANIFEST, CARD}):
        raise InputError(
            "it holds {name}, which training would remove; choose another output", target, name=strangers[0]
        )
