"""From the paths that the translator chose to an open job, with the questions that this may need."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from assistant.window.dialogs import client, prompts
from assistant.window.services.open_work import SAMPLE, OpenWork
from assistant.window.services.preferences import Preferences
from assistant.window.services.references import References
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.jobs.job import Job
from assistant.workspace.jobs.records import JobRecord, JobRecords
from assistant.workspace.jobs.sources import Contents, Kind, gather, is_package, unpack
from assistant.workspace.storage.originals import UNPACKED
from assistant.workspace.workspace import DEFAULT_MEMORY
from engine.base.errors import InputError
from engine.base.values import Variety


class Found(NamedTuple):
    """`contents` is None if the job's folder or package has gone, and it opens from the workspace's copies."""

    record: JobRecord
    contents: Contents | None = None
    is_new: bool = False


class Opener:
    """A method returns None if the translator cancels, and raises InputError or OSError if a file is at fault."""

    def __init__(self, window: QWidget, work: OpenWork, references: References, preferences: Preferences) -> None:
        self._window, self._work, self._references = window, work, references
        self._preferences, self._workspace = preferences, work.workspace
        self.records = JobRecords(work.workspace)

    def document(self, path: Path, memory: str | None = None, revises: int | None = None) -> OpenedDocument | None:
        """`memory` is that of the file's job, if it has one."""
        workspace = self._workspace
        with prompts.busy():
            stranger = None if revises else workspace.intake.stranger(path)
            is_new = not revises and workspace.intake.is_new(path)
        if stranger and stranger.holds_work:
            if (is_revision := prompts.ask_if_revision(self._window, path.name, stranger.shared)) is None:
                return None
            revises = stranger.document if is_revision else None
        if memory is None and not revises and (stranger or is_new):
            # The folder's client is only suggested for a stranger, which may well be another's.
            memory = self._whose(path.name, path.parent, always_ask=stranger is not None)
            if memory is None:
                return None
        with prompts.busy():
            memory = memory or DEFAULT_MEMORY
            return workspace.open(path, self.variety(memory), memory, revises=revises)

    def job(self, paths: Sequence[Path]) -> Found | None:
        contents = self._contents(paths)
        if record := self.records.find(contents):
            return Found(self.records.save(record._replace(sources=contents.documents)), contents)
        folder = contents.path.parent if contents.kind is Kind.PACKAGE else contents.path
        if (memory := self._whose(contents.path.name, folder, former=self.records.clients_of(contents))) is None:
            return None
        term_lists = tuple(source.name for source in contents.term_lists)
        record = JobRecord(None, contents.kind, contents.path, memory, contents.documents, term_lists)
        return Found(self.records.save(record), contents, is_new=True)

    def job_again(self, record: JobRecord) -> Found:
        """With the files that have come into its folder since."""
        with suppress(InputError, OSError):
            if record.kind is not Kind.FILES:
                contents = self._contents([record.path])
                if (same := self.records.find(contents)) and same.id == record.id:
                    return Found(self.records.save(record._replace(sources=contents.documents)), contents)
        return Found(self.records.save(record))

    def first_document(self, job: Job, wanted: Path | None = None) -> OpenedDocument | None:
        """That of the file wanted, or else of the first unfinished file that can be read."""
        if wanted:
            return self.document(wanted, job.record.memory)
        faults: list[Exception] = []
        for file in sorted(job.files(), key=lambda file: file.finished):
            try:
                return self.document(file.path, job.record.memory)
            except (InputError, OSError) as fault:
                faults.append(fault)
        raise faults[0]

    def variety(self, memory: str) -> Variety | None:
        """For a client's new documents."""
        if memory == DEFAULT_MEMORY:
            return self._preferences.variety
        own = self._references.clients[memory].variety or self._workspace.catalogue.latest_variety(memory)
        return own or self._preferences.variety

    def _contents(self, paths: Sequence[Path]) -> Contents:
        with prompts.busy():
            if len(paths) == 1 and is_package(paths[0]):
                return unpack(paths[0], self._workspace.folder / UNPACKED)
            return gather(paths)

    def _whose(self, name: str, folder: Path, *, always_ask: bool = False, former: Collection[str] = ()) -> str | None:
        """`former` are the clients that some of the files have already."""
        clients = self._references.clients
        if clients.names() == [DEFAULT_MEMORY] or folder == SAMPLE.parent:
            return DEFAULT_MEMORY
        place = None if self._work.is_ours(folder) else folder
        owner = clients.owner_of(folder) if place else None
        if owner and not always_ask and set(former) <= {owner}:
            return owner
        return client.ask_whose(
            self._window, self._references, name, place, min(former, default=owner or DEFAULT_MEMORY), former
        )
