"""Opening a document, having it drafted, and exporting it, in one step."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from assistant.documents.containers.files import check_destination, read_bytes
from assistant.documents.document import Document, open_document
from assistant.documents.formats import preparing, size_limit
from assistant.documents.model.columns import all_but
from assistant.documents.model.records import ExportReport, Translation
from assistant.documents.model.tagged import Tagged
from engine import SILENT, Message, Progress, Variety


def translate_document(
    source: Path,
    target: Path,
    draft: Callable[[Document], Mapping[str, Tagged]],
    *,
    variety: Variety | None = None,
    only: Sequence[str] = (),
    progress: Progress = SILENT,
) -> ExportReport:
    """Draft a whole document into the same format.

    `draft` gives the new drafts, by segment. The other segments keep the translations that the file holds.
    """
    check_destination(target, source)
    if source.suffix.lower() in preparing.SLOW_SUFFIXES:  # any other may be a pipe, which cannot be read twice
        preparing.prepare(read_bytes(source, size_limit(source.name)), str(source), progress)
    document = open_chosen(source, only)
    document.format.check_suffix(target, source)
    progress.note(Message(document.summary, source))
    for warning in document.warnings:
        progress.note(Message("warning: {warning}", source, warning=warning))
    held = {each.id: Translation(each.target, each.confirmed) for each in document.segments if each.target is not None}
    drafts = {place: Translation(english) for place, english in draft(document).items()}
    report = document.export(target, held | drafts, variety)
    progress.note(Message(str(report), target))
    for warning in report.warnings:
        progress.note(Message("warning: {warning}", target, warning=warning))
    return report


def open_chosen(path: Path, only: Sequence[str]) -> Document:
    """If it is a workbook, `only` names the sheets and columns to translate."""
    document = open_document(path)
    if only and document.columns:
        return open_document(path, left_out=all_but(document.columns, only, str(path)))
    return document
