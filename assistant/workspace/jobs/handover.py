"""All of a job's sentences in one file, for a reviser or another translator. Private notes stay behind."""

from pathlib import Path

from assistant.workspace.editing import rows
from assistant.workspace.editing.segment import State
from assistant.workspace.jobs.background import Unsaved
from assistant.workspace.jobs.delivery import exporting
from assistant.workspace.jobs.job import Job
from assistant.workspace.workspace import Workspace

HANDOVER_SUFFIXES = (".xlf", ".docx", ".xlsx", ".html", ".csv")


def hand_over(workspace: Workspace, job: Job, path: Path, curly_quotes: bool, unsaved: Unsaved) -> int:
    """As XLIFF or as a review table, by the suffix. Returns the number of sentences."""
    from assistant.documents.exchange.job_xliff import HandedOver, write_job_xliff
    from assistant.documents.exchange.review import write_job_review

    files = {
        name: [
            HandedOver(s.id, s.source, s.exported(curly_quotes), s.done, s.note, s.state is State.LOCKED)
            for s in unsaved.get(number) or rows.load_shown(workspace.connection, number)
        ]
        for number, name in job.names().items()
    }
    with exporting({path: None}, workspace.folder):
        if path.suffix.lower() in (".xlf", ".xliff"):
            return write_job_xliff(path, files, job.shown.variety if job.shown else None)
        table = ((name, each.source.reading, each.target.reading) for name in files for each in files[name])
        return write_job_review(path, table, job.name)
