"""CSV and TSV as spreadsheets and people write them. Each cell keeps its place, which the csv module cannot give."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import PurePath
from typing import NamedTuple

from engine import InputError, at_line

_DELIMITERS = "\t;,|"  # the first wins a tie: prose is full of commas
_ANNOUNCED = re.compile(r'"?sep=(.)"?(?:\r*\n|\r)', re.IGNORECASE)  # Excel's own convention
_FORMULA = re.compile(r"'*\s*[=+\-@]")  # with apostrophes too, so that the text's own survive `rearm`
_WRAPPED = re.compile(r'"([^"\t\r\n]*+(?:""[^"\t\r\n]*+)++)"')  # doubled marks inside give a spreadsheet away
_SAMPLE = 500  # rows
_EVIDENCE = 50  # cells with quotation marks
_CHUNK, _TALLEST = 20_000, 200  # lines that are split at once, and lines in one row

NumberedRow = tuple[int, list[str]]


class Cell(NamedTuple):
    text: str
    start: int
    end: int
    quoted: bool


class Delimited:
    def __init__(self, text: str, name: str, delimiter: str = "", first_line: int = 1) -> None:
        """The last two are for text that goes on from an earlier part of its file."""
        self._text, self._name, self._first_line = text, name, first_line
        announced = None if delimiter else _ANNOUNCED.match(text)
        self.start = announced.end() if announced else 0
        self.delimiter = delimiter or (announced[1] if announced else self._likeliest_delimiter())
        self.quoting = self.delimiter != "\t" or '"' not in text or self._quotes_are_markup()

    def rows(self) -> Iterator[list[Cell]]:
        for row in self._rows(self.delimiter, self.quoting):
            for cell in row:
                if self.delimiter == "," and not cell.quoted and cell.text.startswith('"') and cell.text.count('"') % 2:
                    line = self._first_line - 1 + len(self._text[: cell.start + 1].splitlines())
                    raise InputError("a quotation mark is opened and never closed", at_line(self._name, line))
            yield row

    def texts(self) -> Iterator[list[str]]:
        """The same rows without their places, which for a corpus is several times quicker."""
        if "\r" in self._text or (self.quoting and '"' in self._text):
            return ([cell.text for cell in row] for row in self.rows())
        lines = self._text[self.start :].split("\n")
        return ([_unwrapped(text) for text in line.split(self.delimiter)] for line in lines)

    def cell(self, text: str, quoted: bool = False) -> str:
        """A cell as this file would write it."""
        if not self.quoting:
            return re.sub(r"[\t\r\n]+", " ", text)
        risky = text.startswith('"') if self.delimiter == "\t" else '"' in text
        if quoted or risky or any(character in text for character in (self.delimiter, "\n", "\r")):
            return '"' + text.replace('"', '""') + '"'
        return text

    def _rows(self, delimiter: str, quoting: bool) -> Iterator[list[Cell]]:
        mark = re.escape(delimiter)
        quoted = r' *"((?:[^"]|"")*+)" *' if quoting else _WRAPPED.pattern
        pattern = re.compile(rf"(?:{quoted}|([^{mark}\r\n]*))({mark}|\r*\n|\r|\Z)")
        row: list[Cell] = []
        for found in pattern.finditer(self._text, self.start):
            text = found[2] if found[1] is None else found[1].replace('""', '"')
            row.append(Cell(text, found.start(), found.start(3), found[1] is not None))
            if found[3] != delimiter:
                yield row
                row = []
            if not found[3]:
                return

    def _quotes_are_markup(self) -> bool:
        """A spreadsheet wraps cells in quotation marks, and doubles those inside. A script leaves them all bare."""
        bare = doubled = 0
        spans_cells = False
        for row in self._rows("\t", True):
            for cell in row:
                bare += not cell.quoted and '"' in cell.text
                doubled += cell.quoted and '"' in cell.text
                spans_cells |= cell.quoted and ("\t" in cell.text or "\n" in cell.text)
            if bare + doubled >= _EVIDENCE:
                break
        # If the lines make even rows as they stand, a quotation only runs on from one sentence to the next.
        widths = {line.count("\t") for line in self._text.split("\n") if line.strip()}
        return bare <= doubled and not (spans_cells and len(widths) == 1 and widths != {0})

    def _likeliest_delimiter(self) -> str:
        """The one that gives most rows the same number of cells."""
        suffixes = PurePath(self._name.lower()).suffixes[-2:]  # it may be compressed
        named_tsv, named_csv = ".tsv" in suffixes or ".tab" in suffixes, ".csv" in suffixes
        scores: dict[str, float] = {}
        for delimiter in _DELIMITERS:
            sample = islice(self._rows(delimiter, quoting=delimiter != "\t" or not named_tsv), _SAMPLE)
            rows = [row for row in sample if any(cell.text.strip() for cell in row)]
            widths = Counter(len(row) for row in rows if len(row) > 1)
            # In prose a space follows the comma or the semicolon.
            prose = sum(any(cell.text.startswith(" ") for cell in row[1:]) for row in rows)
            scores[delimiter] = max(widths.values(), default=0) - (0.5 * prose if delimiter != "\t" else 0)
            if delimiter == "\t" and widths and (named_tsv or 2 * widths.total() > len(rows)):
                return delimiter
            if not named_csv and delimiter != "\t" and scores[delimiter] < 0.7 * len(rows):
                scores[delimiter] = 0
        best = max(scores, key=scores.__getitem__)
        return best if scores[best] > 0 else "," if named_csv else "\t"


def split_rows(lines: Iterable[str], name: str) -> Iterator[NumberedRow]:
    """Each row with the number of its first line, in bounded memory."""
    remaining, delimiter, number = iter(lines), "", 1
    waiting: list[str] = []
    while waiting := waiting + list(islice(remaining, _CHUNK - len(waiting))):
        table = Delimited("\n".join(waiting), name, delimiter, number)
        delimiter, used = table.delimiter, int(table.start > 0)
        # A row near the end of a full chunk may go on in the next one.
        safe = len(waiting) - (_TALLEST if len(waiting) == _CHUNK else 0)
        for row in table.texts():
            cells = [rearm(text) for text in row]
            yield number + used, cells
            used += 1 + "".join(cells).count("\n")
            if used >= safe:
                break
        waiting, number = waiting[used:], number + used


def _unwrapped(text: str) -> str:
    wrapped = _WRAPPED.fullmatch(text) if '""' in text else None
    return wrapped[1].replace('""', '"') if wrapped else text


def disarm(text: str) -> str:
    """A spreadsheet would run a cell that begins like a formula. An apostrophe makes it text."""
    return "'" + text if _FORMULA.match(text) else text


def rearm(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text, 1) else text
