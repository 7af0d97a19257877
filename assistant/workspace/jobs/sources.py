"""What a job is made of: the documents in a folder, among several files, or in a package."""

import os
import re
from collections.abc import Iterator, Sequence
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from assistant.documents.containers.files import read_bytes
from assistant.documents.formats import is_document
from assistant.workspace.memory.exchange import is_tmx
from assistant.workspace.storage.originals import digest_of, store
from assistant.workspace.storage.paths import SourceFile, folded, key, storable
from engine import InputError

__all__ = ["Contents", "Kind", "SourceFile", "gather", "is_package", "unpack", "unpacked_folder"]

MAX_FILES = 5000
PACKAGE_SUFFIXES = (".sdlppx", ".sdlrpx")
PACKAGE_COPY = ".package"  # beside the files that were unpacked from it
_HIDDEN = (".", "~$", "__MACOSX", "Thumbs.db", "desktop.ini")  # ~$ is Office's mark on an open file
_TERM_LIST = re.compile(r"(?i).*(?:glossa|lexi[qc]|terminolog|termbase).*\.(?:csv|tsv|xlsx)")


class Kind(StrEnum):
    FOLDER = "folder"
    FILES = "files"
    PACKAGE = "package"


class Contents(NamedTuple):
    """`path` is the folder, the folder that the files have in common, or the package."""

    kind: Kind
    path: Path
    documents: list[SourceFile]
    memories: list[Path]
    glossaries: list[Path]
    passed_over: list[str]
    warnings: Sequence[str] = ()
    named: frozenset[Path] = frozenset()  # chosen one by one, and so taken whatever they are
    not_work: Sequence[str] = ()  # once they are identified: our own files, and earlier versions

    @property
    def term_lists(self) -> list[SourceFile]:
        """The documents that seem, by their names, to be glossaries."""
        return [source for source in self.documents if _TERM_LIST.fullmatch(source.path.name)]


def is_package(path: Path) -> bool:
    return path.suffix.lower() in PACKAGE_SUFFIXES and not path.is_dir()


def unpack(path: Path, into: Path) -> Contents:
    """Each package gets a subfolder of its own, by its content."""
    from assistant.documents.containers.trados import TradosPackage

    data = read_bytes(path)
    package, folder = TradosPackage(data, str(path), path), into.resolve() / digest_of(data)[:12]

    def unpacked(part: str) -> Path:
        if not (place := (folder / part).resolve()).is_relative_to(folder):
            raise InputError("the package is damaged: it names a file outside itself", path)
        store(place, package.read(part))
        return place

    store(folder / PACKAGE_COPY, data)
    documents = [SourceFile(part, unpacked(part)) for part in package.documents]
    named = frozenset(document.path for document in documents)
    memories, glossaries = (list(map(unpacked, parts)) for parts in (package.memories, package.termbases))
    return Contents(Kind.PACKAGE, path.absolute(), documents, memories, glossaries, [], package.warnings, named)


def unpacked_folder(file: SourceFile) -> Path:
    """Of the package that the file came from."""
    return file.path.parents[file.name.count("/")]


def gather(paths: Sequence[Path]) -> Contents:
    """Files that are named are taken whatever they are called."""
    paths = list(dict.fromkeys(Path(os.path.abspath(path)) for path in paths))  # noqa: PTH100 (links keep their names)
    is_folder = len(paths) == 1 and paths[0].is_dir()
    root = paths[0] if is_folder else _common_folder(paths)
    named = frozenset(paths)
    contents = Contents(Kind.FOLDER if is_folder else Kind.FILES, root, [], [], [], [], named=named)
    for path in paths:
        for file in _files_under(path) if path.is_dir() else [path]:
            if not (file.is_file() or file in named):
                continue
            name = storable(file.relative_to(root).as_posix() if file.is_relative_to(root) else file.name)
            if is_tmx(file):
                contents.memories.append(file)
            elif file.suffix.lower() == ".tbx":
                contents.glossaries.append(file)
            elif file in named or _is_document(file):
                contents.documents.append(SourceFile(name, file))
            else:
                contents.passed_over.append(name)
            if len(contents.documents) > MAX_FILES:
                raise InputError("a job has at most {n:,} documents; open one of its subfolders", root, n=MAX_FILES)
    contents.documents[:] = {key(source.path): source for source in contents.documents}.values()
    if not contents.documents:
        raise InputError("there is no document to translate here", paths[0] if len(paths) == 1 else root)
    return contents


def _common_folder(paths: Sequence[Path]) -> Path:
    try:
        return Path(os.path.commonpath([path.parent for path in paths]))
    except ValueError:  # on several drives
        return paths[0].parent


def _files_under(folder: Path) -> Iterator[Path]:
    """A folder's own files, then its subfolders'. Links to folders are not followed, as they may run in a circle."""
    entries = sorted((path for path in folder.iterdir() if not path.name.startswith(_HIDDEN)), key=_natural_order)
    yield from (path for path in entries if not path.is_dir())
    for path in entries:
        if path.is_dir() and not path.is_symlink():
            yield from _files_under(path)


def _natural_order(path: Path) -> list[str | int]:
    """Chapter 2 before chapter 10."""
    return [int(part) if place % 2 else part for place, part in enumerate(re.split(r"(\d+)", folded(path.name)))]


def _is_document(file: Path) -> bool:
    return is_document(file) and not is_package(file)
