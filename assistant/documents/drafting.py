"""Drafting a whole document at once, with no translator at the keyboard."""

from collections.abc import Callable, Iterator
from pathlib import Path

from assistant.documents.document import Document, open_document
from assistant.documents.files import check_destination
from assistant.documents.projection import draft_tagged
from assistant.documents.records import ExportReport, Translation
from assistant.documents.tagged import Tagged
from engine.draft import Draft, Variety
from engine.progress import SILENT, Progress


def translate_document(
    source: Path,
    target: Path,
    draft: Callable[[str], Draft],
    *,
    variety: Variety | None = None,
    progress: Progress = SILENT,
) -> ExportReport:
    """Draft a whole document into the same format. Translations that it already holds are kept."""
    check_destination(target, source)
    document = open_document(source)
    document.format.check_suffix(target, source)
    progress.note(f"{source}: {document.summary}")
    for warning in document.warnings:
        progress.note(f"{source}: warning: {warning}")
    progress.begin("Drafting", len(document.segments))
    report = document.export(target, dict(_drafts(document, draft, progress)), variety)
    progress.note(f"{target}: {report}")
    for warning in report.warnings:
        progress.note(f"{target}: warning: {warning}")
    return report


def _drafts(document: Document, draft: Callable[[str], Draft], progress: Progress) -> Iterator[tuple[str, Translation]]:
    drafted: dict[Tagged, Tagged] = {}
    for segment in document.segments:
        if segment.target is not None:
            yield segment.id, Translation(segment.target, segment.confirmed)
        elif not segment.locked:
            if segment.source not in drafted:
                drafted[segment.source], _ = draft_tagged(segment.source, draft)
            yield segment.id, Translation(drafted[segment.source])
        progress.advance()
