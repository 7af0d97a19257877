"""Reading, counting and exporting a whole job. Each function can be a background task, and needs no lock."""

from collections.abc import Iterator, Mapping
from contextlib import closing, suppress
from pathlib import Path, PurePosixPath
from sqlite3 import Row
from typing import NamedTuple

from assistant.documents import Document, ExportReport
from assistant.documents.containers.files import read_bytes
from assistant.documents.document import EDITION
from assistant.workspace.editing import rows
from assistant.workspace.editing.opened_document import translations
from assistant.workspace.editing.segment import Segment
from assistant.workspace.jobs import hours
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.jobs.counting import count_files, total
from assistant.workspace.jobs.delivery import delivering
from assistant.workspace.jobs.quote import Quote
from assistant.workspace.jobs.records import JobRecord, JobRecords
from assistant.workspace.jobs.sources import Kind, SourceFile, gather
from assistant.workspace.memory import Memories
from assistant.workspace.memory.exchange import Imported, import_pairs
from assistant.workspace.memory.glossary import Glossary
from assistant.workspace.storage import paths
from assistant.workspace.storage.catalogue import left_out
from assistant.workspace.workspace import DEFAULT_MEMORY, Workspace
from engine import InputError, Progress, Variety, describe_error

Faults = dict[str, str]  # the cause, by the file's name
Unsaved = Mapping[int, list[Segment]]  # by document: what the window holds and the database may not


class ImportedReferences(NamedTuple):
    """What an import of a job's memories and glossaries added."""

    pairs: int
    terms: int
    warnings: list[str]


class Delivery(NamedTuple):
    reports: dict[str, ExportReport]
    faults: Faults


def read_job(data_folder: Path, job: JobRecord, variety: Variety | None, progress: Progress) -> Faults:
    """Import the files that have not been read. New versions are never taken in here, behind the translator's back."""
    faults: Faults = {}
    with closing(Workspace(data_folder)) as workspace:
        entries = JobRecords(workspace).entries(job.id)
        progress.begin("Reading the files", len(entries))
        for (name, path), number, *_ in entries:
            try:
                if number is None:
                    workspace.intake.add_to_job(job.id or 0, name, path, variety)
                elif workspace.catalogue.row(number)["readers"] != EDITION:
                    workspace.reopen(number).close()
            except (InputError, OSError) as error:
                faults[name] = describe_error(error)
            progress.advance()
    return faults


def import_references(
    data_folder: Path, client: str, memories: list[Path], glossaries: list[Path], progress: Progress
) -> ImportedReferences:
    from assistant.documents.exchange.glossaries import read_glossary

    pairs = import_memory(data_folder, client, memories, progress)
    with closing(Memories(data_folder)) as stored, closing(Glossary(data_folder)) as glossary:
        files = [read_glossary(path, Clients(stored)[client].variety) for path in glossaries]
        terms = glossary.import_files(files, client).terms
    return ImportedReferences(pairs.added, terms, [warning for file in files for warning in file.warnings])


def import_memory(data_folder: Path, client: str, files: list[Path], progress: Progress) -> Imported:
    """A client who has no variety yet takes that of the pairs."""
    imported = import_pairs(data_folder, client, files, progress)
    with closing(Memories(data_folder)) as memories:
        Clients(memories).infer_variety(client, files)
    return imported


def quote_job(
    data_folder: Path,
    job: JobRecord,
    lone: int | None,
    variety: Variety | None,
    since: float | None,
    progress: Progress,
) -> Quote:
    """`lone` is the document, if the job has no row. With `since`, only the sentences that have arrived since then."""
    faults = read_job(data_folder, job, variety, progress)
    with closing(Workspace(data_folder)) as workspace, closing(Memories(data_folder)) as memories:
        known = _documents(workspace, job, lone)
        files = [(source.name, rows.load_shown(workspace.connection, row["id"])) for source, row in known]
        counts = count_files(files, memories, job.memory, progress, since)
        rates, history = Clients(memories)[job.memory].rates, hours.read_history(workspace.path)
    read = dict(files)
    return Quote(
        job.name,
        "" if job.memory == DEFAULT_MEMORY else job.memory,
        counts,
        rates,
        hours.forecast(total(counts).bands, history),
        {name: fault for name, fault in faults.items() if name not in read},
        other_files=_other_files(job),
        since=since,
        arrivals=sorted({segment.arrived for _, segments in files for segment in segments if segment.arrived}),
    )


def export_job(
    data_folder: Path, job: JobRecord, target: Path, curly_quotes: bool, unsaved: Unsaved, progress: Progress
) -> Delivery:
    """Into a folder, or the package to send back. A file that cannot be written stops no other."""
    delivery = Delivery({}, {})
    progress.begin("Exporting", len(job.sources))
    with closing(Workspace(data_folder)) as workspace:
        documents = dict(_documents(workspace, job))
        outgoing = {file: _outgoing(file, documents.get(file), job.kind) for file in job.sources}
        with delivering(job.kind, list(outgoing.values()), target, data_folder) as places:
            for file, row in documents.items():
                try:
                    place, segments = places[outgoing[file]], unsaved.get(row["id"])
                    delivery.reports[file.name] = _export(workspace, file, row, segments, place, curly_quotes)
                except (InputError, OSError) as error:
                    delivery.faults[file.name] = describe_error(error)
                progress.advance()
    return delivery


def _outgoing(file: SourceFile, row: Row | None, kind: Kind) -> SourceFile:
    """A version from outside the job may be in another format than the job's own file."""
    if row is None or kind is Kind.PACKAGE or paths.same_suffix(file.name, row["name"]):
        return file
    return file._replace(name=str(PurePosixPath(file.name).with_suffix(Path(row["name"]).suffix)))


def _export(
    workspace: Workspace, file: SourceFile, row: Row, segments: list[Segment] | None, place: Path, curly_quotes: bool
) -> ExportReport:
    if row["readers"] != EDITION:  # the places of its sentences may no longer hold
        workspace.reopen(row["id"]).close()
    english = translations(segments or rows.load_shown(workspace.connection, row["id"]), curly_quotes)
    data = read_bytes(workspace.originals.path(row["digest"]))
    original = Document(data, row["name"], file.path, left_out=left_out(row))
    original.format.check_suffix(place, Path(row["name"]))
    place.parent.mkdir(parents=True, exist_ok=True)
    return original.export(place, english, row["variety"])


def _other_files(job: JobRecord) -> list[str]:
    with suppress(InputError, OSError):  # the folder may have gone
        if job.kind is Kind.FOLDER:
            return gather([job.path]).passed_over
    return []


def _documents(workspace: Workspace, job: JobRecord, lone: int | None = None) -> Iterator[tuple[SourceFile, Row]]:
    numbers = {entry.file.name: entry.document for entry in JobRecords(workspace).entries(job.id)}
    return ((file, workspace.catalogue.row(n)) for file in job.sources if (n := numbers.get(file.name, lone)))
