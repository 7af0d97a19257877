"""The workspace's own copies of files: each original, and the documents that have no other home."""

import hashlib
import shutil
from io import BufferedReader
from pathlib import Path
from typing import cast

from assistant.documents.containers import conversions
from assistant.documents.containers.files import open_bytes, write_atomically
from assistant.workspace.storage import paths
from engine import InputError

PASTED, REPLACED, UNPACKED = "pasted", "replaced", "packages"  # only releases of format 2 wrote to the second


class Originals:
    def __init__(self, data_folder: Path) -> None:
        self._folder = data_folder

    def path(self, digest: str) -> Path:
        return self._folder / "originals" / digest

    def keep(self, data: bytes) -> str:
        """Returns the copy's digest."""
        digest = digest_of(data)
        store(self.path(digest), data)
        return digest

    def keep_pasted(self, text: str) -> Path:
        """Make a file of pasted text, named after its first words."""
        title = " ".join("".join(c if c.isalnum() else " " for c in text[:40]).split()[:5]) or "text"
        data = text.encode("utf-8", "replace")
        path = self._folder / PASTED / digest_of(data)[:12] / f"{title}.txt"
        store(path, data)
        return path

    def remove(self, digest: str) -> None:
        self.path(digest).unlink(missing_ok=True)
        conversions.forget(digest)

    def remove_package_of(self, file: Path) -> None:
        """If the file was unpacked from a package, delete all that came with it."""
        if self.holds(file, UNPACKED):
            packages = (self._folder / UNPACKED).resolve()
            shutil.rmtree(packages / file.relative_to(packages).parts[0], ignore_errors=True)

    def holds(self, path: Path, *kinds: str) -> bool:
        """Whether the file is one of the workspace's own, of these kinds or of any."""
        folders = ((self._folder / kind).resolve() for kind in kinds or (PASTED, REPLACED, UNPACKED))
        return any(map(path.is_relative_to, folders))


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def file_digest(path: Path) -> str:
    with open_bytes(path) as stream:
        return hashlib.file_digest(cast(BufferedReader, stream), "sha256").hexdigest()


def differs(path: Path, digest: str, stamp: str) -> bool:
    """Whether there is a file, with other bytes than those. It is read only if its stamp has changed."""
    try:
        return paths.stamp(path) not in (stamp, "") and file_digest(path) != digest
    except InputError:
        return False


def store(path: Path, data: bytes) -> None:
    if not path.is_file() or path.read_bytes() != data:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, [data])
