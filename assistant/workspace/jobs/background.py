"""Reading, counting and exporting a whole job. Each function can be a background task, and needs no lock."""

from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from sqlite3 import Row
from typing import NamedTuple

from assistant.documents import Document, ExportReport
from assistant.documents.containers.files import read_bytes
from assistant.workspace.editing import rows
from assistant.workspace.editing.opened_document import translations
from assistant.workspace.jobs import hours
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.jobs.counting import count_files, total
from assistant.workspace.jobs.delivery import delivering
from assistant.workspace.jobs.quote import Quote
from assistant.workspace.jobs.records import JobRecord
from assistant.workspace.jobs.sources import SourceFile
from assistant.workspace.memory import Memories
from assistant.workspace.memory.exchange import import_pairs
from assistant.workspace.memory.glossary import Glossary, GlossaryEntry
from assistant.workspace.storage.catalogue import left_out
from assistant.workspace.workspace import DEFAULT_MEMORY, Workspace
from engine.base.errors import InputError
from engine.base.messages import describe_error
from engine.base.progress import Progress
from engine.base.values import Variety

Faults = dict[str, str]  # the cause, by the file's name


class Reading(NamedTuple):
    changed: list[str]  # files that are no longer as they were when they were last read
    faults: Faults


class References(NamedTuple):
    """What an import of a job's memories and glossaries added."""

    pairs: int
    terms: int


class Delivery(NamedTuple):
    reports: dict[str, ExportReport]
    faults: Faults


def read_job(data_folder: Path, job: JobRecord, variety: Variety | None, progress: Progress) -> Reading:
    """Import the files that are new, and revise those that have changed."""
    reading = Reading([], {})
    progress.begin("Reading the files", len(job.sources))
    with closing(Workspace(data_folder)) as workspace:
        for name, path in job.sources:
            try:
                if workspace.take_in(path, variety, job.memory):
                    reading.changed.append(name)
            except (InputError, OSError) as error:
                reading.faults[name] = describe_error(error)
            progress.advance()
    return reading


def import_references(
    data_folder: Path, client: str, memories: list[Path], glossaries: list[Path], progress: Progress
) -> References:
    from assistant.documents.exchange.glossaries import read_glossary

    files = [read_glossary(path) for path in glossaries]
    terms = [term for file in files for term in file.entries]
    with closing(Glossary(data_folder)) as glossary:
        added, _ = glossary.merge(GlossaryEntry(term.french, term.english, term.note, client) for term in terms)
        glossary.forbid((term for file in files for term in file.forbidden), client)
    return References(import_pairs(data_folder, client, memories, progress).added, added)


def quote_job(data_folder: Path, job: JobRecord, variety: Variety | None, progress: Progress) -> Quote:
    faults = read_job(data_folder, job, variety, progress).faults if job.id else {}
    with closing(Workspace(data_folder)) as workspace, closing(Memories(data_folder)) as memories:
        known = list(_documents(workspace, job))
        files = [(source.name, rows.load_shown(workspace.connection, row["id"])) for source, row in known]
        counts, rates = count_files(files, memories, job.memory, progress), Clients(memories)[job.memory].rates
        forecast = hours.forecast(total(counts).bands, hours.read_history(workspace.path))
    unreadable = {name: fault for name, fault in faults.items() if name not in dict(files)}
    return Quote(job.name, "" if job.memory == DEFAULT_MEMORY else job.memory, counts, rates, forecast, unreadable)


def export_job(data_folder: Path, job: JobRecord, target: Path, curly_quotes: bool, progress: Progress) -> Delivery:
    """Into a folder, or the package to send back. A file that cannot be written stops no other."""
    delivery = Delivery({}, {})
    progress.begin("Exporting", len(job.sources))
    with closing(Workspace(data_folder)) as workspace, delivering(job.kind, job.sources, target, data_folder) as places:
        for source, row in _documents(workspace, job):
            english = translations(rows.load_shown(workspace.connection, row["id"]), curly_quotes)
            try:
                data = read_bytes(workspace.originals.path(row["digest"]))
                original = Document(data, source.name, source.path, left_out=left_out(row))
                places[source].parent.mkdir(parents=True, exist_ok=True)
                delivery.reports[source.name] = original.export(places[source], english, row["variety"])
            except (InputError, OSError) as error:
                delivery.faults[source.name] = describe_error(error)
            progress.advance()
    return delivery


def _documents(workspace: Workspace, job: JobRecord) -> Iterator[tuple[SourceFile, Row]]:
    return ((source, row) for source in job.sources if (row := workspace.catalogue.at(source.path)))
