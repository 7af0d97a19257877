"""Which stored job a folder, a package or some files are, going by what `identify` makes of the files."""

from collections import Counter
from collections.abc import Container
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from assistant.documents import open_document
from assistant.workspace.identity.files import Evidence, Scope, identify
from assistant.workspace.identity.likeness import MIN_SHARED, base_name
from assistant.workspace.identity.outputs import Outputs
from assistant.workspace.identity.verdict import NOT_WORK, Certainty, Identity, Relation
from assistant.workspace.jobs.records import JobRecord, JobRecords
from assistant.workspace.jobs.sources import Contents, Kind, SourceFile
from assistant.workspace.storage import database, paths, schema
from assistant.workspace.storage.originals import file_digest
from assistant.workspace.workspace import DEFAULT_MEMORY, Workspace
from engine.base.errors import InputError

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
        evidence = Evidence(empty, Outputs(data_folder), lambda path, columns: open_document(path, left_out=columns))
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
    entries = JobRecords(workspace).entries(record.id)
    members = {row["id"]: row for row in workspace.catalogue.members(record.id)}
    work = {file: each for file, each in found.identities.items() if each.continues or each.document is None}
    work = {file: each for file, each in work.items() if each.relation is not Relation.OUTPUT}
    known = {file: members[each.document] for file, each in work.items() if _is_member(each, members)}
    unread = {(entry.file.name, entry.digest) for entry in entries if not entry.document}
    waiting = sum(bool(unread & {(file.name, each.digest), (file.name, "")}) for file, each in work.items())
    of_job = (len({row["id"] for row in known.values()}) + waiting) / len(entries)
    of_files = (len(known) + waiting) / max(1, len(work))

    if contents.kind is Kind.FILES and of_job < 1:
        return None  # another choice of files is another job, which shares their documents
    if paths.key(contents.path) == str(record.path):
        if of_job > 0.5 or of_files == 1:
            return found
        if not (of_job or any(each.is_doubtful for each in work.values())):
            return None
        is_likely = of_files > 0.5 or any(each.certainty is Certainty.LIKELY for each in work.values())
        return found._replace(certainty=Certainty.guess(is_likely))

    in_place = contents.kind is not Kind.PACKAGE and any(row["path"] == paths.key(f.path) for f, row in known.items())
    if of_job <= 0.5 or in_place:  # in place, it is a folder above or below the job's
        return None
    has_moved = any(row["stamp"] == paths.stamp(file.path) for file, row in known.items())
    if has_moved and of_files > 0.5:
        return found
    is_namesake = base_name(contents.path.name) == base_name(record.name)
    is_likely = has_moved or is_namesake or (len(known) > 1 and not record.path.exists())
    return found._replace(certainty=Certainty.guess(is_likely and (has_moved or of_files > 0.5)))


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


def _is_member(identity: Identity, members: Container[int | None]) -> bool:
    return identity.document in members and identity.shared >= MIN_SHARED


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
