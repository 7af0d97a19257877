"""The table of formats, and the refusals. A format's module is imported only when a file needs it."""

import importlib
import re
from pathlib import Path, PurePath
from typing import NamedTuple

from assistant.documents.containers.files import MAX_FILE_SIZE, MEGABYTE, too_large
from assistant.documents.containers.signatures import SAVE_AS_DOCX, ZIP, is_pdf, refuse_unreadable
from assistant.documents.containers.signatures import password_protected as password_protected
from assistant.documents.passages import File
from engine.base.errors import InputError
from engine.base.messages import Message

MAX_TEXT_SIZE = 30 * MEGABYTE


class Format(NamedTuple):
    name: str
    reader: str  # module.Class, in this package
    suffixes: tuple[str, ...]
    largest: int = MAX_TEXT_SIZE

    def parse(self, data: bytes, name: str) -> File:
        if len(data) > self.largest:
            raise too_large(name, self.largest)
        module, reader = self.reader.split(".")
        return getattr(importlib.import_module(f"{__name__}.{module}"), reader)(data, name)

    def check_suffix(self, target: Path, source: Path) -> None:
        """A document comes back in its own format, so its name must not promise another."""
        asked, own = target.suffix.lower(), source.suffix.lower()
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
MARKDOWN = Format("Markdown", "markdown.MarkdownFile", (".md", ".markdown"))
PO = Format("PO", "po.PoFile", (".po", ".pot"))
SUBTITLES = Format("subtitle", "subtitles.SubtitleFile", (".srt", ".vtt"))
TABLE = Format("two-column", "table.TableFile", (".tsv", ".csv", ".tab"))
FORMATS = (TEXT, DOCX, ODT, XLIFF, HTML, MARKDOWN, PO, SUBTITLES, TABLE)
SUFFIXES = tuple(suffix for file_format in FORMATS for suffix in file_format.suffixes)

_BY_SUFFIX = {suffix: file_format for file_format in FORMATS for suffix in file_format.suffixes}
_EXPORTED_AS = {".pdf": ".docx", ".sdlppx": ".sdlrpx"}
_VARIANTS = {".docm", ".dotx", ".dotm", ".ott", ".fodt", ".vtt", ".csv"}  # one reader, but not one format
_PDF = "a PDF cannot be edited; ask for the document that it was made from, or open it in Word and save it as .docx"
_ADVICE = {
    suffix: advice
    for suffixes, advice in {
        ".pdf": _PDF,
        ".doc .rtf .wps .wpd": Message("this format is not read; {what}", what=SAVE_AS_DOCX),
        ".pages": "this format is not read; export it from Pages as .docx",
        ".xlsx .xlsm .xls .ods": "import a workbook as a glossary, or save its sheet as .csv to translate it",
        ".pptx .ppt .odp .idml .epub .json .xml": "this format is not read; ask the client for XLIFF",
        ".tmx": "this is a translation memory; import it as a memory",
        ".tbx": "this is a termbase; import it as a glossary",
        ".mo": "this is a compiled catalogue; open the .po file that it was made from",
        ".zip .sdlppx .sdlrpx .mqxlz .mqout .xlz": "this is a package; unzip it and open the documents inside",
    }.items()
    for suffix in suffixes.split()
}
_SIGNATURES = (  # for a file whose name says nothing
    (re.compile(rb"<(?:\w+:)?xliff[\s>]"), XLIFF),
    (re.compile(rb"(?i)\A\W*<(?:!doctype html|html[\s>])"), HTML),
    (re.compile(rb"\A\W*(?:WEBVTT|1\s+\d+:\d\d:\d\d[,.]\d+ -->)"), SUBTITLES),
)


def export_suffix(name: str) -> str:
    """How the name of a document's export ends: as its own does, but for the formats that go back as another."""
    suffix = PurePath(name).suffix
    return _EXPORTED_AS.get(suffix.lower(), suffix)


def choose_format(data: bytes, name: str) -> Format:
    """By the content where it is unmistakable, since files are often misnamed, and otherwise by the name."""
    if is_pdf(data):
        raise InputError(_PDF, name)
    refuse_unreadable(data, name)
    suffix = PurePath(name).suffix.lower()
    named = _BY_SUFFIX.get(suffix)
    if data.startswith(ZIP):
        if b"application/vnd.oasis.opendocument.text" in data[:200]:
            return ODT
        if named in (DOCX, ODT) or ((suffix in (".doc", ".rtf") or suffix not in _ADVICE) and b"word/document" in data):
            return DOCX if b"word/document" in data else named or DOCX
        raise InputError(_ADVICE.get(suffix, _ADVICE[".zip"]), name)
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
