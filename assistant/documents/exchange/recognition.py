"""Telling the tables that we hand out from a client's own files.

They are known by their headings, which survive editing and saving in any program.
"""

import zipfile
import zlib
from contextlib import suppress
from pathlib import Path
from typing import Literal

from assistant.documents.containers.files import MEGABYTE, open_bytes
from assistant.documents.containers.grids import read_grids
from assistant.documents.containers.sheets import TextGrid
from assistant.documents.exchange.handouts import is_handout
from assistant.documents.exchange.job_xliff import XLIFF_MARK
from assistant.documents.exchange.queries import QUERY_HEADINGS
from assistant.documents.exchange.review import JOB_REVIEW_HEADINGS, REVIEW_HEADINGS
from assistant.documents.formats import XLIFF
from engine import InputError

HandoutKind = Literal["review", "queries"]

_LARGEST = 5 * MEGABYTE  # about 50,000 sentences in Word or a workbook
_HEAD = 100_000  # bytes
_FIRST_PARTS = {"word/document.xml", "xl/sharedStrings.xml", "xl/worksheets/sheet1.xml"}
_SENTENCE_LENGTH = 4  # words, on average: shorter rows are a glossary


def handout_kind(path: Path) -> HandoutKind | None:
    """None for any other file, and for one that cannot be read."""
    try:
        if path.suffix.lower() in XLIFF.suffixes:
            with open_bytes(path) as file:
                return "review" if XLIFF_MARK.split()[1].encode() in file.read(4096) else None
        if not is_handout(path) or path.stat().st_size > _LARGEST or not _begins_with_our_words(path):
            return None
        grids = read_grids(path)
    except (InputError, OSError):
        return None
    return _kind(grids[0]) if grids else None


def _begins_with_our_words(path: Path) -> bool:
    """A quick test, which spares a job's own files from being read as tables."""
    if not zipfile.is_zipfile(path):
        with open_bytes(path) as file:
            return b"French" in file.read(_HEAD).replace(b"\0", b"")
    with suppress(zipfile.BadZipFile, zlib.error, RuntimeError, EOFError), zipfile.ZipFile(path) as archive:
        for part in _FIRST_PARTS.intersection(archive.namelist()):
            with archive.open(part) as stream:
                if b">French<" in stream.read(_HEAD):
                    return True
    return False


def _kind(grid: TextGrid) -> HandoutKind | None:
    header = [cell.strip() for cell in grid.rows[0]]

    def begins_with(titles: list[str]) -> bool:
        return header[: len(titles)] == titles

    if begins_with([heading.title for heading in QUERY_HEADINGS]):
        return "queries"
    if begins_with([heading.title for heading in JOB_REVIEW_HEADINGS]):
        return "review"
    if not begins_with([heading.title for heading in REVIEW_HEADINGS]):
        return None
    # With its English still to be written, it is a client's table to translate.
    translated = [row[0] for row in grid.rows[1:] if len(row) > 1 and row[1].strip()]
    words = sum(len(french.split()) for french in translated)
    return "review" if 2 * len(translated) >= len(grid.rows) and words >= _SENTENCE_LENGTH * len(translated) else None
