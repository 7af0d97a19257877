"""Converting a slow file ahead of its reading, where there is progress to show and a way to cancel."""

from assistant.documents.containers import conversions
from assistant.documents.containers.signatures import ZIP
from assistant.documents.formats import FORMATS, PDF, choose_format, old_office
from engine import SILENT, Progress

SLOW_SUFFIXES = tuple(suffix for each in FORMATS if each.newer or each.reader == PDF.reader for suffix in each.suffixes)


def needs_preparing(data: bytes, name: str) -> bool:
    """Whether reading the file would run LibreOffice or Tesseract, or go through a long PDF."""
    file_format = choose_format(data, name)
    if data.startswith(ZIP) or file_format.suffixes[0] not in SLOW_SUFFIXES or conversions.load(data):
        return False
    if file_format.newer:
        return True
    from assistant.documents.formats.pdf.conversion import is_slow

    return is_slow(data, name)


def prepare(data: bytes, name: str, progress: Progress = SILENT) -> None:
    """Store the file's conversion, if it needs one. From then on it is quick to read, and always reads the same."""
    if not needs_preparing(data, name):
        return
    file_format = choose_format(data, name)
    if file_format.newer:
        document = old_office.to_newer(data, file_format.suffixes[0], file_format.newer, name, progress)
    else:
        from assistant.documents.formats.pdf.conversion import convert

        document, findings = convert(data, name, progress)
        conversions.store(data, findings.dump(), conversions.FINDINGS)
    conversions.store(data, document)
