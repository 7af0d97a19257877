"""The table of formats, and advice on those that are not read. A reader is imported only when a file needs it."""

import importlib
import re
import warnings
from pathlib import Path, PurePath
from typing import NamedTuple

from assistant.documents.containers.files import MAX_FILE_SIZE, MEGABYTE, too_large
from assistant.documents.containers.signatures import (
    SAVE_AS_DOCX,
    ZIP,
    is_pdf,
    is_picture,
    old_office_suffixes,
    refuse_unreadable,
)
from assistant.documents.formats import old_office
from assistant.documents.model.passages import File
from engine import InputError, Message

MAX_TEXT_SIZE = 30 * MEGABYTE
_MIN_PAGE_PIXELS = 800  # across: A4 at 100 dpi


class Format(NamedTuple):
    name: str
    reader: str  # module.Class, in this package
    suffixes: tuple[str, ...]
    largest: int = MAX_TEXT_SIZE
    exported_as: str = ""  # the suffix, if it goes back as another format
    newer: str = ""  # the suffix of the format to which LibreOffice converts it for the reader

    def parse(self, data: bytes, name: str) -> File:
        if len(data) > self.largest:
            raise too_large(name, self.largest)
        module, reader = self.reader.rsplit(".", 1)
        file_class = getattr(importlib.import_module(f"{__name__}.{module}"), reader)
        if not self.newer or data.startswith(ZIP):
            return file_class(data, name)
        converted = old_office.to_newer(data, self.suffixes[0], self.newer, name)
        file = file_class(converted, name)
        file.converted = converted
        return file

    def for_export(self, data: bytes, target: Path) -> bytes:
        """What the reader wrote, in the format that the export's name asks for."""
        asked = target.suffix.lower()
        if not self.newer or asked == self.newer:
            return data
        return old_office.to_older(data, self.newer, asked if asked in self.suffixes else self.suffixes[0], str(target))

    def check_suffix(self, target: Path, source: Path) -> None:
        """The name of an export must not promise another format than it has."""
        asked, own = target.suffix.lower(), source.suffix.lower()
        if self.exported_as:
            if asked != self.exported_as:
                raise InputError(
                    "this file goes back as {suffix}, so end its name in that", target, suffix=self.exported_as
                )
            return
        if self.newer and asked == self.newer:
            return
        other_variant = asked in self.suffixes and own in self.suffixes and bool({asked, own} & _VARIANTS)
        other_format = asked not in self.suffixes and (asked in _BY_SUFFIX or asked in _ADVICE)
        if asked != own and (other_variant or other_format):
            right = own if own in self.suffixes else self.suffixes[0]
            raise InputError(
                "the export keeps the format of the original, so end its name in {suffix}", target, suffix=right
            )


TEXT = Format("text", "text.TextFile", (".txt", ".text"))
DOCX = Format("Word", "docx.DocxFile", (".docx", ".docm", ".dotx", ".dotm"), MAX_FILE_SIZE)
ODT = Format("OpenDocument", "odt.OdtFile", (".odt", ".ott", ".fodt"), MAX_FILE_SIZE)
XLIFF = Format("XLIFF", "xliff.XliffFile", (".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff"), MAX_FILE_SIZE)
HTML = Format("HTML", "html.HtmlFile", (".html", ".htm", ".xhtml"))
MARKDOWN = Format("Markdown", "markdown.MarkdownFile", (".md", ".markdown", ".mdx"))
PO = Format("PO", "po.PoFile", (".po", ".pot"))
SUBTITLES = Format("subtitle", "subtitles.SubtitleFile", (".srt", ".vtt", ".ass", ".ssa", ".sbv"))
TABLE = Format("two-column", "table.TableFile", (".tsv", ".csv", ".tab"))
PPTX = Format(
    "PowerPoint", "slides.pptx.PptxFile", (".pptx", ".pptm", ".ppsx", ".ppsm", ".potx", ".potm"), MAX_FILE_SIZE
)
ODP = Format("OpenDocument slides", "slides.odp.OdpFile", (".odp", ".otp", ".fodp"), MAX_FILE_SIZE)
XLSX = Format("Excel", "workbook.xlsx.XlsxFile", (".xlsx", ".xlsm", ".xltx", ".xltm"), MAX_FILE_SIZE)
ODS = Format("OpenDocument sheets", "workbook.ods.OdsFile", (".ods", ".ots", ".fods"), MAX_FILE_SIZE)
PDF = Format("PDF", "pdf.PdfFile", (".pdf",), MAX_FILE_SIZE, exported_as=".docx")
PICTURE = Format("picture", PDF.reader, (".png", ".jpg", ".jpeg", ".tif", ".tiff"), MAX_FILE_SIZE, exported_as=".docx")
EMAIL = Format("e-mail", "mail.MailFile", (".eml",), MAX_FILE_SIZE)
JSON = Format("JSON", "json.JsonFile", (".json", ".jsonc", ".arb"))
TRADOS = Format("Trados", "packages.TradosFile", (".sdlppx", ".sdlrpx"), MAX_FILE_SIZE, exported_as=".sdlrpx")
MEMOQ = Format("memoQ", "packages.MemoqFile", (".mqxlz",), MAX_FILE_SIZE)
DOC = Format("Word 97", DOCX.reader, (".doc",), MAX_FILE_SIZE, newer=".docx")
RTF = Format("RTF", DOCX.reader, (".rtf",), MAX_FILE_SIZE, newer=".docx")
XLS = Format("Excel 97", XLSX.reader, (".xls",), MAX_FILE_SIZE, newer=".xlsx")
PPT = Format("PowerPoint 97", PPTX.reader, (".ppt", ".pps"), MAX_FILE_SIZE, newer=".pptx")
FORMATS = (
    *(TEXT, DOCX, ODT, XLIFF, HTML, MARKDOWN, PO, SUBTITLES, TABLE, PPTX, ODP, XLSX, ODS, PDF, JSON, TRADOS, MEMOQ),
    *(DOC, RTF, XLS, PPT, PICTURE, EMAIL),
)
SUFFIXES = tuple(suffix for file_format in FORMATS for suffix in file_format.suffixes)
BILINGUAL_SUFFIXES = (*XLIFF.suffixes, *PO.suffixes, *TRADOS.suffixes, *MEMOQ.suffixes)
WORKBOOK_SUFFIXES = (*XLSX.suffixes, *ODS.suffixes, *XLS.suffixes)

_BY_SUFFIX = {suffix: file_format for file_format in FORMATS for suffix in file_format.suffixes}
_VARIANTS = {".mdx", ".csv"}.union(  # one reader, but not one format
    *(file_format.suffixes[1:] for file_format in (DOCX, ODT, SUBTITLES, PPTX, ODP, XLSX, ODS))
)
_ADVICE = {
    suffix: advice
    for suffixes, advice in {
        ".wps .wpd": Message("this format is not read; {what}", what=SAVE_AS_DOCX),
        ".pages": "this format is not read; export it from Pages as .docx",
        ".xlsb .numbers": "this format is not read; save it as .xlsx",
        ".key": "this format is not read; save it as .pptx",
        ".idml .epub .xml": "this format is not read; ask the client for XLIFF",
        ".xcstrings": "this is an Xcode string catalogue; ask the client to export it as XLIFF (Export Localizations)",
        ".heic .heif .webp .gif .bmp .avif": "this kind of picture is not read; save it as PNG or JPEG",
        ".tmx": "this is a translation memory; import it as a memory",
        ".tbx": "this is a termbase; import it as a glossary",
        ".mo": "this is a compiled catalogue; open the .po file that it was made from",
        ".zip .mqout .xlz": "this is a package; unzip it and open the documents inside",
    }.items()
    for suffix in suffixes.split()
}
_SIGNATURES = (  # for a file whose name says nothing
    (re.compile(rb"<(?:\w+:)?xliff[\s>]"), XLIFF),
    (re.compile(rb"(?i)\A\W*<(?:!doctype html|html[\s>])"), HTML),
    (re.compile(rb"\A\W*(?:WEBVTT|1\s+\d+:\d\d:\d\d[,.]\d+ -->|\[Script Info\])"), SUBTITLES),
)
_OPENDOCUMENT = {b"text": ODT, b"presentation": ODP, b"spreadsheet": ODS}  # its type is the first thing in the archive
_MAIN_PARTS = {
    DOCX: b"word/document",
    PPTX: b"ppt/presentation",
    XLSX: b"xl/workbook",
    TRADOS: b".sdlproj",
    MEMOQ: b"document.mqxliff",
}


def export_suffix(name: str) -> str:
    """How the name of a document's export ends: as its own does, but for the formats that go back as another."""
    suffix = PurePath(name).suffix
    return _BY_SUFFIX.get(suffix.lower(), TEXT).exported_as or suffix


def is_document(file: Path) -> bool:
    """Of a file in a folder. A picture counts if it is large enough to be a page, which a logo is not."""
    if file.suffix.lower() not in PICTURE.suffixes:
        return file.suffix.lower() in _BY_SUFFIX
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(file) as picture:
            return min(picture.size) >= _MIN_PAGE_PIXELS
    except (OSError, ValueError):
        return False
    except Image.DecompressionBombError:
        return True  # to be refused with its reason


def size_limit(name: str) -> int:
    """In bytes, as far as the name tells."""
    named = _BY_SUFFIX.get(PurePath(name).suffix.lower())
    return named.largest if named else MAX_FILE_SIZE


def choose_format(data: bytes, name: str) -> Format:
    """By the content where it is unmistakable, since files are often misnamed, and otherwise by the name."""
    if is_pdf(data):
        return PDF
    if is_picture(data):
        return PICTURE
    suffix = PurePath(name).suffix.lower()
    named = _BY_SUFFIX.get(suffix)
    if old := [_BY_SUFFIX[each] for each in old_office_suffixes(data)]:
        return named if named and named in old else old[0]
    refuse_unreadable(data, name)
    if data.startswith(ZIP):
        return _packed_format(data, name, suffix)
    if named is PICTURE:
        raise InputError(_ADVICE[".heic"], name)
    if named:
        return named
    head = data[:4096].replace(b"\0", b"")
    if suffix in ("", ".xml") or suffix not in _ADVICE:
        for signature, file_format in _SIGNATURES:
            if signature.search(head):
                return file_format
    if suffix in _ADVICE:
        raise InputError(_ADVICE[suffix], name)
    return TEXT


def _packed_format(data: bytes, name: str, suffix: str) -> Format:
    for kind, file_format in _OPENDOCUMENT.items():
        if b"application/vnd.oasis.opendocument." + kind in data[:200]:
            return file_format
    named = _BY_SUFFIX.get(suffix)
    found = [file_format for file_format, part in _MAIN_PARTS.items() if part in data]
    if named and named in (PDF, PICTURE) and DOCX in found:  # the Word document that it became
        return named
    if found and suffix not in _ADVICE:
        return named if named and named in found else found[0]
    if named and named in (*_OPENDOCUMENT.values(), *_MAIN_PARTS):  # its reader will say what is wrong
        return named
    raise InputError(_ADVICE.get(suffix, _ADVICE[".zip"]), name)
