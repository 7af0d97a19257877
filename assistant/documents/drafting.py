"""Drafting a whole document at once, with no translator at the keyboard."""

from pathlib import Path

from assistant.documents.containers.files import check_destination
from assistant.documents.document import open_document
from assistant.documents.projection import DraftAll, draft_all_tagged
from assistant.documents.records import ExportReport, Segment, Translation
from engine.base.messages import Message
from engine.base.progress import SILENT, Progress
from engine.base.values import Variety


def translate_document(
    source: Path,
    target: Path,
    draft_all: DraftAll,
    *,
    variety: Variety | None = None,
    progress: Progress = SILENT,
) -> ExportReport:
    """Draft a whole document into the same format. Translations that it already holds are kept."""
    check_destination(target, source)
    document = open_document(source)
    document.format.check_suffix(target, source)
    progress.note(Message(document.summary, source))
    for warning in document.warnings:
        progress.note(Message("warning: {warning}", source, warning=warning))
    report = document.export(target, _translations(document.segments, draft_all, progress), variety)
    progress.note(Message(str(report), target))
    for warning in report.warnings:
        progress.note(Message("warning: {warning}", target, warning=warning))
    return report


def _translations(segments: list[Segment], draft_all: DraftAll, progress: Progress) -> dict[str, Translation]:
    gaps = [segment for segment in segments if segment.target is None and not segment.locked]
    sources = dict.fromkeys(segment.source for segment in gaps)
    progress.begin("Drafting", len(sources))
    drafts = {}
    for source, draft in zip(sources, draft_all_tagged(sources, draft_all), strict=True):
        drafts[source] = draft
        progress.advance()
    held = {each.id: Translation(each.target, each.confirmed) for each in segments if each.target is not None}
    return held | {segment.id: Translation(drafts[segment.source]) for segment in gaps}
