"""Recognising the files that Truchement wrote, so that they are not taken for work and no source is taken for one.

A translation carries no mark, since it belongs to the client. It is known from a ledger of exports, or else as the
English counterpart of a French file of the same name. Quotes and tables are known by their headings.
"""

import re
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from enum import StrEnum
from functools import cache, partial
from pathlib import Path, PurePosixPath

from assistant.documents import Document, open_document
from assistant.workspace.memory.similarity import canonical
from assistant.workspace.storage import paths
from assistant.workspace.storage.originals import file_digest
from assistant.workspace.storage.paths import SourceFile
from assistant.workspace.storage.shared_file import SharedFile
from engine import InputError
from engine.analysis import frenchness, guess_language

LEDGER = "exports.sqlite"
_TABLES = "CREATE TABLE exports (path TEXT PRIMARY KEY, digest TEXT NOT NULL) WITHOUT ROWID"
_SUGGESTED_NAME = re.compile(r"(.+)-(?:en|review|queries|quote)")
_QUOTE_OR_REPORT = re.compile(
    rb'level,name,repeated,|<header><p>[^<]*</p><h1>[^<]*</h1></header>\s*<ul class="headline">'
)
_REVIEWED_NAME = re.compile(r"(?i).+-review")
_TEXT_PARTS = ("word/document.xml", "xl/sharedStrings.xml", "xl/worksheets/sheet1.xml", "content.xml")
_OPENING = 64_000  # bytes of a page or a table, which take in its styles


class Output(StrEnum):
    TRANSLATION = "translation"
    REVIEW = "review"
    QUERIES = "queries"
    QUOTE = "quote"  # or an effort report


class Outputs:
    """The ledger is only an aid: if it cannot be read or written, files are judged by their content."""

    def __init__(self, data_folder: Path) -> None:
        self._ledger = SharedFile(data_folder / LEDGER, _TABLES, 1)

    def record(self, written: Iterable[Path]) -> None:
        with suppress(InputError, OSError):
            if entries := [(paths.key(path), file_digest(path)) for path in written]:
                with closing(self._ledger), self._ledger.writing() as connection:
                    connection.executemany("REPLACE INTO exports VALUES (?, ?)", entries)

    def among(self, candidates: Iterable[SourceFile], files: Sequence[SourceFile]) -> dict[SourceFile, Output]:
        """Which of the candidates are ours. `files` are all those of the job."""
        exports, by_stem = self._exports(), {_stem(file.name): file for file in reversed(files)}
        digests, found = set(exports.values()), {}
        sentences = cache(partial(_sentences, files))
        for file in candidates:
            with suppress(InputError, OSError):  # reported when the file is read as a document
                recorded, digest = exports.get(paths.key(file.path)), file_digest(file.path) if exports else ""
                if kind := _handout(file.path):
                    if kind is not Output.REVIEW or recorded or _reviews(file, sentences):
                        found[file] = kind
                elif recorded == digest or _is_translation(file, by_stem, suspect=bool(recorded) or digest in digests):
                    found[file] = Output.TRANSLATION
        return found

    def refuse_sources(self, targets: Iterable[tuple[Path, Path | None]]) -> None:
        """Raise if an export would replace a French file. Each target comes with the file that it translates."""
        exports = self._exports()
        for target, source in targets:
            if (
                target.is_file()
                and exports.get(paths.key(target)) != file_digest(target)
                and _is_source(target, source)
            ):
                raise InputError("this is a French original, which is never overwritten; choose another name", target)

    def _exports(self) -> dict[str, str]:
        if self._ledger.path.exists():
            with suppress(InputError, OSError), closing(self._ledger), self._ledger.reading() as connection:
                return dict(map(tuple, connection.execute("SELECT path, digest FROM exports")))
        return {}


def _handout(path: Path) -> Output | None:
    """Reading a table is slow, so its opening is searched for a heading first."""
    from assistant.documents.exchange.recognition import handout_kind

    opening = _opening(path)
    if _QUOTE_OR_REPORT.search(opening):
        return Output.QUOTE
    kind = handout_kind(path) if re.search(rb"English|<xliff", opening) else None
    return Output(kind) if kind else None


def _opening(path: Path) -> bytes:
    with path.open("rb") as stream:
        if not (opening := stream.read(_OPENING)).startswith(b"PK"):
            return opening.replace(b"\0", b"")  # for UTF-16
        with suppress(zipfile.BadZipFile, zlib.error, RuntimeError, EOFError), zipfile.ZipFile(stream) as archive:
            return b"".join(archive.open(part).read(_OPENING) for part in _TEXT_PARTS if part in archive.namelist())
    return b""


def _reviews(table: SourceFile, sentences: Callable[[], set[str]]) -> bool:
    """A client may send a table with the same headings to be post-edited. Ours has the French of the other files."""
    from assistant.documents.exchange.review import read_review

    if _REVIEWED_NAME.match(table.path.name):
        return True
    rows = read_review(table.path)
    return 2 * sum(canonical(row.french) in sentences() for row in rows) > len(rows)


def _sentences(files: Sequence[SourceFile]) -> set[str]:
    documents = (_read(file.path) for file in files if file.path.is_file() and not _handout(file.path))
    return {canonical(segment.source.reading) for document in documents if document for segment in document.segments}


def _is_translation(file: SourceFile, by_stem: dict[str, SourceFile], *, suspect: bool) -> bool:
    """`suspect`: an export had its place or its bytes. It may have been touched up or moved since."""
    suggested = _SUGGESTED_NAME.fullmatch(_stem(file.name))
    beside = by_stem.get(suggested[1]) if suggested else None
    original = beside or next(_namesakes_above(file, by_stem), None)
    if not (suspect or original):
        return False
    if (document := _read(file.path)) is None:
        return beside is not None
    if document.bilingual:
        return original is not None and _fills_in(document, _read(original.path))
    if suspect or beside:
        return _frenchness(document) <= 0
    return original is not None and _frenchness(document) < 0 < _frenchness(_read(original.path))


def _namesakes_above(file: SourceFile, by_stem: dict[str, SourceFile]) -> Iterator[SourceFile]:
    """For en/annexes/a.docx, annexes/a.docx and a.docx, in any format."""
    parts = _stem(file.name).split("/")
    stems = ("/".join(parts[start:]) for start in range(1, len(parts)))
    return (by_stem[stem] for stem in stems if stem in by_stem)


def _is_source(target: Path, source: Path | None) -> bool:
    if _handout(target) or (document := _read(target)) is None:
        return False
    if document.bilingual:
        original = _read(source) if source else None
        return original is not None and set(_french(document)).isdisjoint(_french(original))
    return guess_language(_french(document)) == "fr"


def _fills_in(document: Document, original: Document | None) -> bool:
    """Whether a bilingual file is the original with more of it translated."""
    if original is None or _french(document) != _french(original):
        return False
    ours, theirs = (sum(bool(s.target) + s.confirmed for s in each.segments) for each in (document, original))
    return ours > theirs


def _read(path: Path) -> Document | None:
    with suppress(InputError):
        if (document := open_document(path)).segments:
            return document
    return None


def _french(document: Document) -> list[str]:
    return [segment.source.text for segment in document.segments]


def _frenchness(document: Document | None) -> int:
    return frenchness(_french(document)) if document else 0


def _stem(name: str) -> str:
    return paths.folded(str(PurePosixPath(name).with_suffix("")))
