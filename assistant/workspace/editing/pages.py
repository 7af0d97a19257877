"""A document's real pages in French and in English, as LibreOffice lays them out."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.documents import Document, Translation
from assistant.documents.containers.libreoffice import find_libreoffice
from assistant.documents.formats import DOCX, HTML, ODP, ODS, ODT, PPTX, TEXT, XLSX, export_suffix
from assistant.documents.formats.pdf.rendering import RenderedPages
from engine.base.errors import InputError
from engine.base.progress import Progress
from engine.base.values import Variety

_PAGED_SUFFIXES = {suffix for each in (DOCX, ODT, PPTX, ODP, XLSX, ODS, HTML, TEXT) for suffix in each.suffixes}


def check_pages(name: str) -> None:
    """Refuse at once what cannot be laid out."""
    if export_suffix(name).lower() not in _PAGED_SUFFIXES:
        raise InputError("this kind of file has no pages; the preview shows its English", name)
    if find_libreoffice() is None:
        raise InputError("install LibreOffice, which is free, to see its pages", name)


def render_pages(
    original: Document, translations: Mapping[str, Translation], variety: Variety | None, progress: Progress
) -> tuple[RenderedPages, RenderedPages]:
    """The English is a real export, made in a temporary folder. It takes some seconds."""
    suffix = export_suffix(original.name)
    with TemporaryDirectory(prefix="truchement-") as folder:
        path = Path(folder) / f"pages{suffix}"
        original.export(path, translations, variety)
        english = path.read_bytes()
    name = Path(original.name).stem + suffix
    return RenderedPages(original.data, name, progress), RenderedPages(english, name, progress)
