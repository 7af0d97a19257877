"""The one decision on what each file is: unchanged, moved, a new version, a copy, our own output, or new.

Evidence is taken from the strongest to the weakest: bytes, then place and text, then text alone. Only changed files
are parsed. Nothing is written, and no file is ever matched to the work of a client other than the one given.
"""

import sqlite3
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from sqlite3 import Row
from typing import NamedTuple

from assistant.documents import Document
from assistant.workspace.identity.likeness import MIN_SHARED, Likeness, base_name, compare, sharing_sentences
from assistant.workspace.identity.outputs import Outputs
from assistant.workspace.identity.verdict import Certainty, Identity, Relation
from assistant.workspace.storage import paths
from assistant.workspace.storage.catalogue import DEFAULT_MEMORY, Catalogue, left_out
from assistant.workspace.storage.originals import file_digest
from assistant.workspace.storage.paths import SourceFile
from engine import InputError

MIN_OVERLAP = 0.5  # of the pairs of words, for a file under another name to be worth a question
_NEARLY_ALL = 0.8
_MIN_SENTENCES = 3  # a shorter text resembles too many others
_FEW = 10  # new files in a job, each of which is compared with its documents whatever its name

Reader = Callable[[Path, Collection[str]], Document]  # with the columns that are left out


class Scope(NamedTuple):
    """A lone file has no client yet, and a new job no id."""

    client: str | None = None
    job: int | None = None
    named: Collection[Path] = ()  # files chosen one by one, which are never taken for our own output
    apart_from: int | None = None  # a job that the translator has said this one is not


class IdentityEvidence(NamedTuple):
    connection: sqlite3.Connection
    outputs: Outputs
    read: Reader


def identify(files: Sequence[SourceFile], scope: Scope, evidence: IdentityEvidence) -> dict[SourceFile, Identity]:
    """In the order of `files`."""
    return _Identification(files, scope, evidence).run()


class _Identification:
    def __init__(self, files: Sequence[SourceFile], scope: Scope, evidence: IdentityEvidence) -> None:
        self._files, self._scope, self._evidence = files, scope, evidence
        self._catalogue = Catalogue(evidence.connection)
        self._digests = {file: _digest(file.path) for file in files}
        self._found: dict[SourceFile, Identity] = {}
        self._claimed: set[int] = set()  # the documents that have found their file
        self._in_doubt: set[int] = set()
        self._compares_all = True
        self._members = {row["name_in_job"]: row for row in self._catalogue.members(scope.job)}
        self._member_ids = {row["id"] for row in self._members.values()}
        self._by_digest, self._by_base_name = defaultdict[str, list[Row]](list), defaultdict[str, list[Row]](list)
        self._updated = defaultdict[str, list[int]](list)
        for name, row in reversed(self._members.items()):
            self._by_digest[row["digest"]].append(row)
            self._by_base_name[base_name(name)].append(row)
            if row["digest_in_job"] != row["digest"]:
                self._updated[row["digest_in_job"]].append(row["id"])
        self._excluded = {row["id"] for row in self._catalogue.members(scope.apart_from)}

    def run(self) -> dict[SourceFile, Identity]:
        self._apply(self._files, self._unchanged, self._renamed_in_job, self._updated_from_elsewhere)
        self._set_outputs_aside()
        # An earlier version of a document stands in for it only if no other file does.
        earlier = {file for file in self._pending(self._files) if self._versions_of(file)}
        others = [file for file in self._files if file not in earlier]
        self._apply(others, self._changed_in_place, self._moved)
        self._compares_all = len(self._pending(others)) <= _FEW or not self._member_ids <= self._claimed
        self._apply(others, self._changed_and_renamed, self._rewritten_in_place)
        for file in sorted(earlier, key=lambda file: (-paths.modified(file.path), file.name)):
            self._apply([file], self._superseded, self._changed_in_place, self._changed_and_renamed)
        return {file: self._found.get(file) or self._new(file) for file in self._files}

    def _pending(self, files: Sequence[SourceFile]) -> list[SourceFile]:
        return [file for file in files if file not in self._found]

    def _apply(self, files: Sequence[SourceFile], *tests: Callable[[SourceFile], Identity | None]) -> None:
        for test in tests:
            for file in self._pending(files):
                if identity := test(file):
                    self._found[file] = self._completed(file, identity)
                    if identity.document:
                        (self._in_doubt if identity.is_doubtful else self._claimed).add(identity.document)

    def _completed(self, file: SourceFile, identity: Identity) -> Identity:
        """Under another suffix, the same bytes are read by another reader."""
        if identity.relation is Relation.MOVED and identity.document:
            is_converted = not paths.same_suffix(self._catalogue.row(identity.document)["name"], file.name)
            identity = identity._replace(relation=Relation.VERSION) if is_converted else identity
        return identity._replace(digest=self._digests[file])

    def _set_outputs_aside(self) -> None:
        unnamed = (file for file in self._pending(self._files) if file.path not in self._scope.named)
        ours = self._evidence.outputs.among([file for file in unnamed if file.name not in self._members], self._files)
        if len(ours) < len(self._files):  # a folder that holds nothing else was chosen for them
            self._found |= {file: Identity(Relation.OUTPUT, self._digests[file], output=ours[file]) for file in ours}

    def _unchanged(self, file: SourceFile) -> Identity | None:
        """A file that cannot be read just now is taken to be what it was."""
        row = next((row for row in self._in_place(file) if self._digests[file] in (row["digest"], "")), None)
        return _same_bytes(file, row) if row else None

    def _renamed_in_job(self, file: SourceFile) -> Identity | None:
        alike = self._by_digest[self._digests[file]]
        while alike and alike[-1]["id"] in self._claimed:
            alike.pop()
        return _same_bytes(file, alike.pop()) if alike else None

    def _updated_from_elsewhere(self, file: SourceFile) -> Identity | None:
        """The job's file has the bytes that it had, and its document has had a new version from outside the job."""
        number = next((each for each in self._updated[self._digests[file]] if each not in self._claimed), None)
        return Identity(Relation.SAME, document=number) if number else None

    def _changed_in_place(self, file: SourceFile) -> Identity | None:
        for row in self._in_place(file):
            likeness = self._compare(file, row)
            if likeness is None or likeness.shared >= MIN_SHARED:  # if it is unreadable, taking it in reports that
                return Identity(Relation.VERSION, document=row["id"], shared=likeness.shared if likeness else 0)
        return None

    def _superseded(self, file: SourceFile) -> Identity | None:
        number = next(
            (each for each in self._versions_of(file) if each in self._claimed or each in self._in_doubt), None
        )
        return Identity(Relation.SUPERSEDED, document=number) if number else None

    def _moved(self, file: SourceFile) -> Identity | None:
        """Bytes alone do not prove a move, since two clients may send the same file."""
        gone = [row for row in self._catalogue.with_digest(self._digests[file]) if self._is_free(row) and _is_gone(row)]
        if row := next((row for row in gone if row["stamp"] == paths.stamp(file.path)), None):
            return Identity(Relation.MOVED, document=row["id"])
        if gone and self._scope.client is None:
            likely = base_name(gone[0]["name"]) == base_name(file.name) or not self._catalogue.jobs_of(gone[0]["id"])
            return Identity(Relation.MOVED, document=gone[0]["id"], certainty=Certainty.guess(likely))
        row = next((row for row in gone if not self._catalogue.jobs_of(row["id"])), None)
        return Identity(Relation.MOVED, document=row["id"]) if row else None

    def _changed_and_renamed(self, file: SourceFile) -> Identity | None:
        """A letter from the same template looks much like a version, so only one that replaces its file is certain."""
        best: tuple[tuple[bool, float], Identity] | None = None
        for row in self._resembling(file):
            likeness = self._compare(file, row)
            if likeness is None or likeness.overlap < MIN_OVERLAP:
                continue
            is_namesake, is_member = base_name(row["name"]) == base_name(file.name), row["id"] in self._member_ids
            replaces = row["id"] not in self._claimed and (is_member or _is_gone(row))
            if is_member and replaces and (is_namesake or likeness.shared >= _NEARLY_ALL):
                certainty = Certainty.CERTAIN
            elif (likeness.holds_work or is_member) and (is_namesake or likeness.sentences >= _MIN_SENTENCES):
                is_earlier = row["id"] in self._catalogue.once_having(self._digests[file])
                certainty = Certainty.guess((is_namesake or (is_member and replaces)) and not is_earlier)
            else:
                continue
            if best is None or (is_namesake, likeness.overlap) > best[0]:
                identity = Identity(Relation.VERSION, "", row["id"], certainty, likeness.shared)
                best = (is_namesake, likeness.overlap), identity
        return best[1] if best else None

    def _rewritten_in_place(self, file: SourceFile) -> Identity | None:
        row = next(self._in_place(file), None)
        if row is None or (likeness := self._compare(file, row)) is None:
            return None
        if not likeness.holds_work:  # nothing can be lost either way
            is_member = row["id"] in self._member_ids
            return Identity(Relation.VERSION, document=row["id"], shared=likeness.shared) if is_member else None
        return Identity(
            Relation.VERSION, "", row["id"], Certainty.guess(likeness.overlap >= MIN_OVERLAP), likeness.shared
        )

    def _new(self, file: SourceFile) -> Identity:
        digest = self._digests[file]
        return Identity(Relation.COPY if self._catalogue.with_digest(digest) else Relation.NEW, digest)

    def _versions_of(self, file: SourceFile) -> list[int]:
        """The job's documents of which the file is an earlier version."""
        earlier = self._catalogue.once_having(self._digests[file]) if self._members else []
        return [number for number in earlier if number in self._member_ids]

    def _in_place(self, file: SourceFile) -> Iterator[Row]:
        """The documents that this name or place has had. A new job takes up work that was for no client."""
        if (row := self._members.get(file.name)) and row["id"] not in self._claimed:
            yield row
        for row in self._catalogue.at(file.path):
            adopts = self._scope.job is None and row["memory"] == DEFAULT_MEMORY
            if row["id"] not in self._member_ids and self._is_free(row, any_client=adopts):
                yield row

    def _resembling(self, file: SourceFile) -> Iterator[Row]:
        """In a job: its own documents, and the client's lone ones that have lost their file."""
        namesakes = self._by_base_name[base_name(file.name)][:_FEW]
        if (self._scope.client and not self._scope.job) or not (namesakes or self._compares_all):
            return
        numbers = [row["id"] for row in namesakes]
        with suppress(InputError):
            numbers += sharing_sentences(self._evidence.connection, self._evidence.read(file.path, ()))
        in_place = {row["id"] for row in self._in_place(file)}
        for row in map(self._catalogue.row, dict.fromkeys(numbers)):
            if row["id"] in in_place or row["digest"] == self._digests[file]:
                continue
            is_stray = self._is_free(row) and not self._catalogue.jobs_of(row["id"]) and _is_gone(row)
            if self._scope.client is None or row["id"] in self._member_ids or is_stray:
                yield row

    def _is_free(self, row: Row, *, any_client: bool = False) -> bool:
        is_taken = row["id"] in self._claimed or row["id"] in self._excluded
        return not is_taken and (any_client or self._scope.client in (None, row["memory"]))

    def _compare(self, file: SourceFile, row: Row) -> Likeness | None:
        """None if the file cannot be read."""
        with suppress(InputError):
            return compare(self._evidence.connection, row["id"], self._evidence.read(file.path, left_out(row)))
        return None


def _same_bytes(file: SourceFile, row: Row) -> Identity:
    return Identity(Relation.SAME if row["path"] == paths.key(file.path) else Relation.MOVED, document=row["id"])


def _is_gone(row: Row) -> bool:
    """Whether the document's file is missing, or another has taken its place."""
    path = Path(row["path"])
    return not (row["stamp"] and row["stamp"] == paths.stamp(path)) and _digest(path) != row["digest"]


def _digest(path: Path) -> str:
    with suppress(InputError, OSError):
        if path.is_file():
            return file_digest(path)
    return ""
