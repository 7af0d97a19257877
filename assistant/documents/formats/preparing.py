"""Converting a slow file ahead of its reading, where there is progress to show and a way to cancel."""

from assistant.documents.containers import conversions
from assistant.documents.formats import FORMATS, PDF, choose_format, old_office
from engine.base.progress import SILENT, Progress

SLOW_SUFFIXES = (*PDF.suffixes, *(suffix for each in FORMATS if each.newer for suffix in each.suffixes))


def needs_preparing(data: bytes, name: str) -> bool:
    """Whether reading the file would run LibreOffice or Tesseract."""
    return bool(choose_format(data, name).newer) and conversions.load(data) is None


def prepare(data: bytes, name: str, progress: Progress = SILENT) -> None:
    """Store the file's conversion, if it needs one. From then on it is quick to read, and always reads the same."""
    if needs_preparing(data, name):
        file_format = choose_format(data, name)
        conversions.store(data, old_office.to_newer(data, file_format.suffixes[0], file_format.newer, name, progress))
