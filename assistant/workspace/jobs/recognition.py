"""Which stored job a folder, a package or some files are, going by what `identify` makes of the files."""

from collections import Counter
from contextlib import closing, suppress
from pathlib import Path
from sqlite3 import Row
from typing import NamedTuple

from assistant.documents import open_document
from assistant.workspace.identity.files import IdentityEvidence, Scope, identify
from assistant.workspace.identity.likeness import MIN_SHARED, base_name
from assistant.workspace.identity.outputs import Outputs
from assistant.workspace.identity.verdict import NOT_WORK, Certainty, Identity, Relation
from assistant.workspace.jobs.records import JobRecord, JobRecords
from assistant.workspace.jobs.sources import Contents, Kind, SourceFile
from assistant.workspace.storage import database, paths, schema
from assistant.workspace.storage.originals import file_digest
from assistant.workspace.workspace import DEFAULT_MEMORY, Workspace
from engine import InputError

_CANDIDATES = 3  # jobs of each kind of evidence that are examined


class Survey(NamedTuple):
    """What each file is to a job, and whether the files are that job at all."""

    record: JobRecord
    contents: Contents
    identities: dict[SourceFile, Identity]
    certainty: Certainty = Certainty.CERTAIN

    @property
    def doubtful(self) -> list[SourceFile]:
        return [file for file, identity in self.identities.items() if identity.is_doubtful]


def survey(workspace: Workspace, record: JobRecord, contents: Contents, apart_from: int | None = None) -> Survey:
    """Taking it that `contents` are this job's, which may be a new one."""
    scope = Scope(record.memory, record.id, contents.named, apart_from)
    return Survey(record, contents, workspace.identify(record.kept(contents.documents), scope))


def identify_alone(contents: Contents, data_folder: Path) -> dict[SourceFile, Identity]:
    """With no regard to stored work, and leaving no trace."""
    with closing(database.connect(Path(":memory:"), schema.TABLES, schema.VERSION)) as empty:
        evidence = IdentityEvidence(
            empty, Outputs(data_folder), lambda path, columns: open_document(path, left_out=columns)
        )
        return identify(contents.documents, Scope(DEFAULT_MEMORY, named=contents.named), evidence)


def recognise(workspace: Workspace, contents: Contents) -> Survey | None:
    """The job that the files are most likely to be, if any is worth a question."""
    records, best = JobRecords(workspace), None
    for number in _candidates(workspace, contents):
        if found := recognise_as(workspace, records[number], contents):
            if found.certainty is Certainty.CERTAIN:
                return found
            best = found if best is None or found.certainty.value < best.certainty.value else best
    return best


def recognise_as(workspace: Workspace, record: JobRecord, contents: Contents) -> Survey | None:
    """None if the files are plainly not this job."""
    found = survey(workspace, record, contents)
    overlap = _overlap(workspace, found)
    if contents.kind is Kind.FILES and overlap.of_job < 1:
        return None  # another choice of files is another job, which shares their documents
    is_in_place = paths.key(contents.path) == str(record.path)
    certainty = _in_its_place(found, overlap) if is_in_place else _elsewhere(found, overlap)
    return found._replace(certainty=certainty) if certainty else None


def is_out_of_date(workspace: Workspace, found: Survey) -> bool:
    """Whether updating the job would change its files or their text."""
    stored = {entry.file: entry.document for entry in JobRecords(workspace).entries(found.record.id)}
    work = {file: each for file, each in found.identities.items() if each.relation not in NOT_WORK}
    if any(each.relation is Relation.VERSION for each in work.values()):
        return True
    return {file.name: number for file, number in stored.items()} != {f.name: each.document for f, each in work.items()}


def moved_folder(workspace: Workspace, identity: Identity, path: Path) -> Path | None:
    """Where a job's folder now is, if a file of it has moved to `path` along with the folder."""
    records = JobRecords(workspace)
    for number in workspace.catalogue.jobs_of(identity.document or 0):
        name = next(entry.file.name for entry in records.entries(number) if entry.document == identity.document)
        record = records[number]
        if record.kind is Kind.FOLDER and not record.path.exists() and path.as_posix().endswith(f"/{name}"):
            folder = path.parents[name.count("/")]
            present = sum((folder / source.name).exists() for source in record.sources)
            return folder if present > 1 else None
    return None


class _Overlap(NamedTuple):
    known: dict[SourceFile, Row]  # the files that are plainly documents of the job
    of_job: float  # the share of the job that is here
    of_files: float  # the share of what is here that is the job


def _overlap(workspace: Workspace, found: Survey) -> _Overlap:
    members = {row["id"]: row for row in workspace.catalogue.members(found.record.id)}
    work = {file: each for file, each in found.identities.items() if each.relation not in NOT_WORK}
    known = {
        file: members[each.document]
        for file, each in work.items()
        if each.document in members and each.shared >= MIN_SHARED
    }
    entries = found.record.kept_entries(JobRecords(workspace).entries(found.record.id))
    unread = {entry.file.name: entry.digest for entry in entries if entry.document is None}
    waiting = sum(unread.get(file.name) in (each.digest, "") for file, each in work.items())
    here = len({row["id"] for row in known.values()}) + waiting
    return _Overlap(known, here / len(entries), (len(known) + waiting) / max(1, len(work)))


def _in_its_place(found: Survey, overlap: _Overlap) -> Certainty | None:
    if overlap.of_job > 0.5 or overlap.of_files == 1:
        return Certainty.guess(overlap.of_files > 0.5) if _is_sent_anew(found, overlap) else Certainty.CERTAIN
    doubts = {found.identities[file].certainty for file in found.doubtful}
    if not (overlap.of_job or doubts):
        return None
    return Certainty.guess(overlap.of_files > 0.5 or Certainty.LIKELY in doubts)


def _is_sent_anew(found: Survey, overlap: _Overlap) -> bool:
    """Every file was deleted and written again unchanged, as when another client sends the same ones."""
    if found.record.memory == DEFAULT_MEMORY or found.record.kind is Kind.PACKAGE or not overlap.known:
        return False
    return all(
        found.identities[file].digest == row["digest"] and paths.was_written_since(file.path, row["stamp"])
        for file, row in overlap.known.items()
    )


def _elsewhere(found: Survey, overlap: _Overlap) -> Certainty | None:
    record, contents, known = found.record, found.contents, overlap.known.items()
    is_nested = contents.kind is not Kind.PACKAGE and any(row["path"] == paths.key(file.path) for file, row in known)
    if overlap.of_job <= 0.5 or is_nested:  # a folder above or below the job's is another job
        return None
    if any(row["stamp"] == paths.stamp(file.path) for file, row in known):
        return Certainty.CERTAIN if overlap.of_files > 0.5 else Certainty.LIKELY
    is_namesake = base_name(contents.path.name) == base_name(record.name)
    return Certainty.guess(overlap.of_files > 0.5 and (is_namesake or (len(known) > 1 and not record.path.exists())))


def _candidates(workspace: Workspace, contents: Contents) -> list[int]:
    """The jobs at this place, then those with most of their files here, by bytes or by name."""
    digests, names = set(), {base_name(file.name) for file in contents.documents}
    for file in contents.documents:
        with suppress(InputError, OSError):
            digests.add(file_digest(file.path))
    same_bytes, alike, sizes = Counter[int](), Counter[int](), Counter[int]()
    query = "SELECT job, name, digest FROM jobs JOIN job_files ON job = id WHERE kind = ? ORDER BY opened DESC"
    for job, name, digest in workspace.connection.execute(query, (contents.kind,)):
        sizes[job] += 1
        same_bytes[job] += digest in digests
        alike[job] += digest in digests or base_name(name) in names
    others = sorted((job for job in sizes if 2 * alike[job] > sizes[job]), key=lambda job: -same_bytes[job])
    here = JobRecords(workspace).numbers_at(contents.path, contents.kind)
    return list(dict.fromkeys([*here[:_CANDIDATES], *others[:_CANDIDATES]]))
