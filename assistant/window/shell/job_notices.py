"""What the translator is told when a job opens."""

from assistant.window.shell.counts import listed
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import tr, trn
from assistant.workspace.jobs.sources import Contents
from assistant.workspace.jobs.updating import JobChanges


def of_changes(changes: JobChanges) -> str:
    parts = []
    if changes.revised:
        parts += [
            tr("New version: {names}.", names=listed(changes.revised)),
            trn("{n} sentence is new or changed.", "{n} sentences are new or changed.", changes.new_sentences),
            trn("{n} confirmed sentence carried over.", "{n} confirmed sentences carried over.", changes.carried),
        ]
    if changes.superseded:
        parts.append(tr("Left out, as an earlier version: {names}.", names=listed(changes.superseded)))
    if changes.added:
        parts.append(tr("New in the job: {names}.", names=listed(changes.added)))
    if changes.removed:
        parts.append(tr("No longer in the job: {names}. Any work is on the start page.", names=listed(changes.removed)))
    if changes.faults:
        parts.append(tr("The job still has the earlier version of {names}.", names=listed(list(changes.faults))))
    return " ".join(parts)


def of_files_passed_over(contents: Contents, changes: JobChanges) -> str:
    parts = list(map(message, contents.warnings))
    if contents.passed_over:
        parts.append(tr("Not documents to translate: {names}.", names=listed(contents.passed_over)))
    if changes.outputs:
        parts.append(tr("Left out, as translations or tables already made: {names}.", names=listed(changes.outputs)))
    return " ".join(parts)
