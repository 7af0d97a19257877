"""What the chosen paths are, with the questions that the workspace cannot answer by itself."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QWidget

from assistant.window.dialogs import client, converting, prompts, versions
from assistant.window.dialogs.client import CARRY_ON, ClientQuestion
from assistant.window.services.open_work import SAMPLE, OpenWork
from assistant.window.services.preferences import Preferences
from assistant.window.services.references import References
from assistant.window.widgets.wording import percent, tr
from assistant.workspace.identity.verdict import Certainty, Identity, Relation
from assistant.workspace.jobs.recognition import Survey, is_out_of_date, recognise, recognise_as, survey
from assistant.workspace.jobs.records import JobRecord, JobRecords
from assistant.workspace.jobs.sources import Contents, Kind, gather, is_package, unpack
from assistant.workspace.storage import paths
from assistant.workspace.storage.originals import UNPACKED
from assistant.workspace.workspace import DEFAULT_MEMORY
from engine import InputError, Variety


class Cancelled(Exception):
    """The translator has dismissed a question."""


@contextmanager
def waiting() -> Iterator[None]:
    """Like `prompts.busy`, without the collection of garbage that only reading a document repays."""
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()


class Opener:
    """It changes no work. A method may raise Cancelled, or InputError or OSError if a file is at fault."""

    def __init__(self, window: QWidget, work: OpenWork, references: References, preferences: Preferences) -> None:
        self._window, self._work, self._references = window, work, references
        self._preferences, self._workspace = preferences, work.workspace
        self.records = JobRecords(work.workspace)

    def convert(self, path: Path) -> None:
        """A scan or an old Office file takes a while, so it is converted first, with a way to cancel."""
        if path.is_file() and not converting.prepare(self._window, path):
            raise Cancelled

    def file(self, path: Path) -> tuple[Identity, str]:
        """With the client, if it is new work."""
        self.convert(path)
        with prompts.busy():
            identity = self._workspace.identify_file(path)
            if identity.document is None:
                self._workspace.intake.read(path)  # a file at fault is refused before anything is asked about it
        if identity.document and not identity.is_doubtful:
            return identity, DEFAULT_MEMORY
        question = ClientQuestion(path.name, path.parent, DEFAULT_MEMORY)
        if identity.document:
            row = self._workspace.catalogue.row(identity.document)
            if identity.relation is Relation.MOVED:
                answer = tr("Yes, it is {name}, which has moved", name=row["name"])
            else:
                share = percent(identity.shared)
                answer = tr("Yes, it is a new version of {name}: {share} unchanged", name=row["name"], share=share)
            question = self._with_earlier_work(question, answer, row["memory"], identity.certainty)
        # Where another file or job has been, the folder's client is only suggested.
        is_reused = bool(self._workspace.catalogue.at(path)) or self._has_lost_its_job(path.parent)
        whose = self._whose(question, always_ask=is_reused)
        return identity.answered(whose == CARRY_ON), whose

    def job(self, chosen: Sequence[Path]) -> Survey:
        contents = self._contents(chosen)
        with waiting():
            found = recognise(self._workspace, contents)
        return self._settle(contents, found)

    def job_again(self, record: JobRecord, *, deliberately: bool = False) -> Survey | None:
        """None if its files have gone, or are now other work. Chosen `deliberately`, it is not unlikely other work."""
        if (contents := self._contents_of(record)) is None:
            return None
        with waiting():
            found = recognise_as(self._workspace, record, contents)
        if found is None or (deliberately and found.certainty is Certainty.UNLIKELY):
            return None
        return self._settle(contents, found)

    def is_out_of_date(self, record: JobRecord) -> bool:
        """Whether the job's files have changed since it was opened."""
        with waiting():
            contents = self._contents_of(record)
            return contents is not None and is_out_of_date(self._workspace, survey(self._workspace, record, contents))

    def variety(self, memory: str) -> Variety | None:
        """For a client's new documents."""
        if memory == DEFAULT_MEMORY:
            return self._preferences.variety
        own = self._references.clients[memory]
        if own.variety or own.variety_chosen:
            return own.variety
        return self._workspace.catalogue.latest_variety(memory) or self._preferences.variety

    def _settle(self, contents: Contents, found: Survey | None) -> Survey:
        if found is None or found.certainty is not Certainty.CERTAIN:
            whose = self._whose_job(contents, found)
            if found is None or whose != CARRY_ON:
                term_lists = tuple(source.name for source in contents.term_lists)
                record = JobRecord(None, contents.kind, contents.path, whose, [], term_lists)
                replaced = (
                    found.record.id
                    if found
                    else next(iter(self.records.numbers_at(contents.path, contents.kind)), None)
                )
                with waiting():
                    found = survey(self._workspace, record, contents, None if contents.kind is Kind.FILES else replaced)
        if found.record.id and not found.record.path.exists():
            self._references.clients.follow_folder(found.record.path, contents.path)
        return self._ask_about_versions(found) if found.doubtful else found

    def _whose_job(self, contents: Contents, found: Survey | None) -> str:
        folder = contents.path.parent if contents.kind is Kind.PACKAGE else contents.path
        question = ClientQuestion(contents.path.name, folder, DEFAULT_MEMORY, former=self.records.clients_of(contents))
        if found:
            answer = tr("Yes, it is the job {name}", name=found.record.name)
            question = self._with_earlier_work(question, answer, found.record.memory, found.certainty)
        is_reused = contents.kind is not Kind.FILES and (
            bool(self.records.numbers_at(contents.path, contents.kind))
            or self._references.clients.remembers(contents.path)
        )
        return self._whose(question, always_ask=is_reused)

    def _with_earlier_work(self, question: ClientQuestion, answer: str, whose: str, how: Certainty) -> ClientQuestion:
        owner = self._references.clients.owner_of(question.folder) if question.folder else None
        is_likely = how is Certainty.LIKELY and owner in (None, whose, DEFAULT_MEMORY)
        answer += "" if whose == DEFAULT_MEMORY else f" ({whose})"
        return question._replace(earlier_work=answer, suggested=CARRY_ON if is_likely else question.suggested)

    def _whose(self, question: ClientQuestion, *, always_ask: bool) -> str:
        clients, folder = self._references.clients, question.folder
        if folder and self._work.is_ours(folder):
            question = question._replace(folder=None)
        owner = clients.owner_of(question.folder) if question.folder else None
        if not question.earlier_work:
            if clients.names() == [DEFAULT_MEMORY] or folder == SAMPLE.parent:
                return DEFAULT_MEMORY
            if owner and not always_ask and set(question.former) <= {owner}:
                return owner
        if question.suggested != CARRY_ON:
            question = question._replace(suggested=min(question.former, default=owner or DEFAULT_MEMORY))
        if (answer := client.ask_whose(self._window, self._references, question)) is None:
            raise Cancelled
        return answer

    def _ask_about_versions(self, found: Survey) -> Survey:
        doubtful = {file: found.identities[file] for file in found.doubtful}
        possible = [
            versions.PossibleVersion(
                file.name,
                self._workspace.catalogue.row(each.document or 0)["name"],
                each.shared,
                each.certainty is Certainty.LIKELY,
            )
            for file, each in doubtful.items()
        ]
        if (answers := versions.ask_which_are_versions(self._window, possible)) is None:
            raise Cancelled
        settled = {file: each.answered(yes) for (file, each), yes in zip(doubtful.items(), answers, strict=True)}
        return found._replace(identities=found.identities | settled)

    def _has_lost_its_job(self, folder: Path) -> bool:
        jobs = [self.records[number] for number in self.records.numbers_at(folder, Kind.FOLDER)[:1]]
        return any(not any(paths.stamp(source.path) for source in job.sources) for job in jobs)

    def _contents_of(self, record: JobRecord) -> Contents | None:
        with suppress(InputError, OSError):
            if record.kind is Kind.FILES:
                return self._contents([source.path for source in record.sources]) if record.path.is_dir() else None
            if record.path.exists():
                return self._contents([record.path])
        return None

    def _contents(self, chosen: Sequence[Path]) -> Contents:
        with waiting():
            if len(chosen) == 1 and is_package(chosen[0]):
                return unpack(chosen[0], self._workspace.folder / UNPACKED)
            return gather(chosen)
