"""Drafting a whole document at once, with no translator at the keyboard."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from assistant.documents.containers.files import check_destination
from assistant.documents.document import Document, open_document
from assistant.documents.model.columns import all_but
from assistant.documents.model.records import ExportReport, SourceSegment, Translation
from assistant.documents.model.tagged import Tagged
from assistant.documents.projection.projector import DraftAll, draft_all_tagged
from engine.base.messages import Message
from engine.base.progress import SILENT, Progress
from engine.base.values import Variety


def translate_document(
    source: Path,
    target: Path,
    draft_all: DraftAll,
    *,
    variety: Variety | None = None,
    only: Sequence[str] = (),
    recall: Callable[[Document], Mapping[str, Tagged]] = lambda document: {},
    progress: Progress = SILENT,
) -> ExportReport:
    """Draft a whole document into the same format. Translations that it already holds are kept.

    `recall` gives the drafts that come from memories, by segment. They come before the engine's, and the file's.
    """
    check_destination(target, source)
    document = open_chosen(source, only)
    document.format.check_suffix(target, source)
    progress.note(Message(document.summary, source))
    for warning in document.warnings:
        progress.note(Message("warning: {warning}", source, warning=warning))
    recalled = {place: Translation(english) for place, english in recall(document).items()}
    others = [segment for segment in document.segments if segment.id not in recalled]
    report = document.export(target, _translations(others, draft_all, progress) | recalled, variety)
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


def _translations(segments: list[SourceSegment], draft_all: DraftAll, progress: Progress) -> dict[str, Translation]:
    gaps = [segment for segment in segments if segment.target is None and not segment.locked]
    sources = dict.fromkeys(segment.source for segment in gaps)
    progress.begin("Drafting", len(sources))
    drafts = {}
    for source, draft in zip(sources, draft_all_tagged(sources, draft_all), strict=True):
        drafts[source] = draft
        progress.advance()
    held = {each.id: Translation(each.target, each.confirmed) for each in segments if each.target is not None}
    return held | {segment.id: Translation(drafts[segment.source]) for segment in gaps}
