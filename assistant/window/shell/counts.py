"""What an import or an export did, in a sentence or two of the interface's language."""

from collections import Counter
from collections.abc import Mapping, Sequence

from assistant.documents import ExportReport
from assistant.window.widgets.messages import message, skipped
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Origin, State
from assistant.workspace.workspace import Import

_LISTED = 10  # names, or numbers of sentences


def of_import(done: Import, document: OpenedDocument) -> str:
    states = Counter(segment.state for segment in document.segments)
    drafts = sum(segment.untouched and segment.origin is Origin.FILE for segment in document.segments)
    counts = {
        tr("with a draft from the file"): drafts,
        tr("already translated"): states[State.TRANSLATED],
        tr("locked"): states[State.LOCKED],
    }
    parts = [_total(len(document.segments), counts), skipped(done.document.skipped)]
    if done.revised:
        parts.insert(0, tr("The file has been revised."))
        parts.append(trn("{n} sentence is new or changed.", "{n} sentences are new or changed.", done.added))
        parts.append(trn("{n} confirmed sentence carried over.", "{n} confirmed sentences carried over.", done.carried))
    if done.dropped:
        parts.append(tr("Changed or gone, and kept in the memory: {n}.", n=number(done.dropped)))
    return " ".join(filter(None, parts))


def of_export(report: ExportReport, document: OpenedDocument) -> str:
    places = set(report.repaired)
    repaired = [str(n) for n, segment in enumerate(document.segments, 1) if segment.place in places]
    tags = tr("Tags were repaired in: {numbers}.", numbers=listed(repaired)) if repaired else ""
    return " ".join(filter(None, (_exported([report]), tags, skipped(report.skipped), *map(message, report.warnings))))


def of_delivery(reports: Mapping[str, ExportReport]) -> str:
    """`reports` are by the names of a job's files."""
    repaired = listed([name for name, report in reports.items() if report.repaired])
    left = sum((Counter(report.skipped) for report in reports.values()), Counter[str]())
    warnings = [f"{name}: {message(each)}" for name, report in reports.items() for each in report.warnings]
    files, sentences = trn("{n} file", "{n} files", len(reports)), _exported(list(reports.values()))
    tags = tr("Tags were repaired in: {numbers}.", numbers=repaired) if repaired else ""
    return " ".join(filter(None, (f"{files}, {sentences}", tags, skipped(left), listed(warnings))))


def listed(names: Sequence[str]) -> str:
    return ", ".join(names[:_LISTED]) + "…" * (len(names) > _LISTED)


def of_document(document: OpenedDocument) -> str:
    return _total(len(document.segments), {tr("still unconfirmed"): len(document.segments) - document.done})


def _exported(reports: Sequence[ExportReport]) -> str:
    counts = {
        tr("confirmed"): sum(report.confirmed for report in reports),
        tr("still unconfirmed"): sum(report.unconfirmed for report in reports),
        tr("left untranslated"): sum(report.untranslated for report in reports),
        tr("locked"): sum(report.locked for report in reports),
    }
    return _total(sum(counts.values()), counts)


def _total(total: int, counts: Mapping[str, int]) -> str:
    sentences = trn("{n} sentence", "{n} sentences", total)
    details = ", ".join(tr("{n} {kind}", n=number(count), kind=kind) for kind, count in counts.items() if count)
    return f"{sentences} ({details})." if details else f"{sentences}."
