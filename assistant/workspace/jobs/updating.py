"""Bringing a stored job into line with its files, once `identify` and the translator have said what each one is."""

import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from assistant.workspace.identity.outputs import Output
from assistant.workspace.identity.verdict import Identity, Relation
from assistant.workspace.jobs.recognition import Survey
from assistant.workspace.jobs.records import JobEntry, JobRecord, JobRecords
from assistant.workspace.jobs.sources import Kind, SourceFile, unpacked_folder
from assistant.workspace.jobs.transfer import transfer
from assistant.workspace.storage import database, paths
from assistant.workspace.storage.catalogue import Listing
from assistant.workspace.workspace import Import, Workspace
from engine import InputError, describe_error


@dataclass
class JobChanges:
    """Files go by their names in the job."""

    revised: list[str] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    superseded: list[str] = field(default_factory=list)
    outputs: list[str] = field(default_factory=list)
    reviews: list[Path] = field(default_factory=list)  # tables that can be read back
    faults: dict[str, str] = field(default_factory=dict)  # of new versions that could not be taken in
    arrived: float | None = None  # the time that marks the new sentences
    new_sentences: int = 0  # in the revised files
    carried: int = 0  # confirmed sentences that they kept

    def count_version(self, name: str, done: Import) -> None:
        self.revised.append(name)
        self.new_sentences += done.added
        self.carried += done.carried
        self.arrived = done.arrived


def update_job(workspace: Workspace, found: Survey, changes: JobChanges) -> JobRecord:
    """A file that is still in doubt is taken to be new. New files are only listed: `background.read_job` reads them."""
    records, now = JobRecords(workspace), changes.arrived or time.time()
    before = {entry.file.name: entry for entry in records.entries(found.record.id)}
    identities = {file: each.answered(False) if each.is_doubtful else each for file, each in found.identities.items()}
    holders = _move_documents(workspace, identities) | _add_versions(workspace, identities, now, changes)
    entries = list(_entries(workspace, identities, holders, before, now, changes))
    kept, wanted = {entry.document for entry in entries}, set(found.record.kept(found.record.sources))
    changes.removed = [name for name, e in before.items() if e.document and e.document not in kept and e.file in wanted]
    record = records.save(found.record._replace(path=found.contents.path), entries)
    for number in {entry.document for entry in before.values()} - kept:
        workspace.discard_if_unused(number)
    _remove_former_package(workspace, found.record, record)
    changes.arrived = now if changes.new_sentences or changes.added else None
    if changes.added:
        records.set_delivered(Listing(True, record.id or 0), False)
    if found.record.id is None:
        transfer(workspace, [each.document for each in entries if each.document], record.memory)  # from no client
    return record


def _entries(
    workspace: Workspace,
    identities: dict[SourceFile, Identity],
    holders: dict[int, SourceFile],
    before: dict[str, JobEntry],
    now: float,
    changes: JobChanges,
) -> Iterator[JobEntry]:
    for file, identity in identities.items():
        former = before.get(file.name)
        if identity.relation is Relation.OUTPUT:
            changes.outputs.append(file.name)
            if identity.output is Output.REVIEW:
                changes.reviews.append(file.path)
        elif identity.document is None and former and former.document is None:  # still unread
            yield JobEntry(file, None, identity.digest, former.arrived)
        elif identity.document is None:
            if before:
                changes.added.append(file.name)
            yield JobEntry(file, None, identity.digest, now if before else None)
        elif holders.get(identity.document) != file:
            if former:
                changes.superseded.append(file.name)
        else:
            # A file that could not be taken in keeps its old digest, and so is tried again.
            is_stale = file.name in changes.faults or not identity.digest
            digest = workspace.catalogue.row(identity.document)["digest"] if is_stale else identity.digest
            yield JobEntry(file, identity.document, digest)


def _remove_former_package(workspace: Workspace, before: JobRecord, after: JobRecord) -> None:
    """What was unpacked from a package that has been sent again, unless another job has the same package."""
    if before.kind is Kind.PACKAGE and before.sources:
        old, new = unpacked_folder(before.sources[0]), unpacked_folder(after.sources[0])
        if old != new and not any(map(JobRecords(workspace).holding, (file.path for file in before.sources))):
            workspace.originals.remove_package_of(before.sources[0].path)


def _move_documents(workspace: Workspace, identities: dict[SourceFile, Identity]) -> dict[int, SourceFile]:
    """Returns the file of each document whose bytes are unchanged."""
    holders = {}
    with database.explained(workspace.path), workspace.connection:
        for file, identity in identities.items():
            if identity.document and identity.relation in (Relation.SAME, Relation.MOVED):
                holders[identity.document], row = file, workspace.catalogue.row(identity.document)
                is_stale = identity.relation is Relation.MOVED or row["stamp"] != paths.stamp(file.path)
                if is_stale and identity.digest == row["digest"]:
                    workspace.catalogue.move(identity.document, file.path)
    return holders


def _add_versions(
    workspace: Workspace, identities: dict[SourceFile, Identity], now: float, changes: JobChanges
) -> dict[int, SourceFile]:
    """Of several versions of one document, the last written becomes its file."""
    holders = {}
    versions = [(file, each.document) for file, each in identities.items() if each.relation is Relation.VERSION]
    for file, number in sorted(versions, key=lambda version: paths.modified(version[0].path)):
        assert number
        try:
            done = workspace.add_version(number, file.path, now)
        except (InputError, OSError) as error:
            changes.faults[file.name] = describe_error(error)
        else:
            changes.count_version(file.name, done)
        holders[number] = file
    workspace.intake.last_import = None
    return holders
