"""A document's real pages in French and in English, as LibreOffice lays them out."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant.documents import Translation
from assistant.documents.containers.files import read_bytes
from assistant.documents.containers.libreoffice import find_libreoffice
from assistant.documents.formats import (
    DOC,
    DOCX,
    HTML,
    ODP,
    ODS,
    ODT,
    PDF,
    PPT,
    PPTX,
    RTF,
    TEXT,
    XLS,
    XLSX,
    export_suffix,
)
from assistant.documents.formats.pdf.rendering import RenderedPages
from assistant.workspace.editing.opened_document import OpenedDocument
from engine import InputError, Progress

_PAGED = (DOCX, ODT, PPTX, ODP, XLSX, ODS, HTML, TEXT, DOC, RTF, XLS, PPT)
_PAGED_SUFFIXES = {suffix for each in _PAGED for suffix in each.suffixes}


def check_pages(name: str) -> None:
    """Refuse at once what cannot be laid out."""
    if export_suffix(name).lower() not in _PAGED_SUFFIXES:
        raise InputError("this kind of file has no pages; the preview shows its English", name)
    if find_libreoffice() is None:
        raise InputError("install LibreOffice, which is free, to see its pages", name)


def render_pages(
    document: OpenedDocument, translations: Mapping[str, Translation], progress: Progress
) -> tuple[RenderedPages, RenderedPages]:
    """The English is a real export, made in a temporary folder. It takes some seconds."""
    original = document.original
    suffix = original.format.newer or export_suffix(original.name)
    with TemporaryDirectory(prefix="truchement-") as folder:
        path = Path(folder) / f"pages{suffix}"
        original.export(path, translations, document.variety)
        english = path.read_bytes()
    name = Path(original.name).stem + suffix
    french = read_bytes(document.original_copy) if original.format is PDF else original.data
    return RenderedPages(french, name, progress), RenderedPages(english, name, progress)
