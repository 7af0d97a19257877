"""CSV and TSV as spreadsheets and people write them. Each cell keeps its place, which the csv module cannot give."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import PurePath
from typing import NamedTuple

from engine.base.errors import InputError
from engine.base.messages import at_line

_DELIMITERS = "\t;,|"  # the first wins a tie: prose is full of commas
_ANNOUNCED = re.compile(r'"?sep=(.)"?(?:\r*\n|\r)', re.IGNORECASE)  # Excel's own convention
_FORMULA = re.compile(r"\s*[=+\-@]")
_SAMPLE = 500  # rows


class Cell(NamedTuple):
    text: str
    start: int
    end: int
    quoted: bool


class Delimited:
    def __init__(self, text: str, name: str) -> None:
        self._text, self._name = text, name
        announced = _ANNOUNCED.match(text)
        self._start = announced.end() if announced else 0
        self.delimiter = announced[1] if announced else self._likeliest_delimiter()
        # A file that leaves quotation marks bare in one cell does not use them as markup in another.
        sample = [cell for row in islice(self._rows(self.delimiter, True), _SAMPLE) for cell in row]
        bare = any('"' in cell.text and not cell.quoted for cell in sample)
        self.quoting = self.delimiter != "\t" or not bare or any(cell.quoted and '"' in cell.text for cell in sample)

    def rows(self) -> Iterator[list[Cell]]:
        for row in self._rows(self.delimiter, self.quoting):
            for cell in row:
                if self.delimiter == "," and not cell.quoted and cell.text.startswith('"') and cell.text.count('"') % 2:
                    line = len(self._text[: cell.start + 1].splitlines())
                    raise InputError("a quotation mark is opened and never closed", at_line(self._name, line))
            yield row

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
        quoted = r' *"((?:[^"]|"")*+)" *' if quoting else "(?!)()"
        pattern = re.compile(rf"(?:{quoted}|([^{mark}\r\n]*))({mark}|\r*\n|\r|\Z)")
        row: list[Cell] = []
        for found in pattern.finditer(self._text, self._start):
            text = found[2] if found[1] is None else found[1].replace('""', '"')
            row.append(Cell(text, found.start(), found.start(3), found[1] is not None))
            if found[3] != delimiter:
                yield row
                row = []
            if not found[3]:
                return

    def _likeliest_delimiter(self) -> str:
        """The one that gives most rows the same number of cells."""
        named_tsv = PurePath(self._name).suffix.lower() in (".tsv", ".tab")
        scores = {}
        for delimiter in _DELIMITERS:
            rows = [row for row in islice(self._rows(delimiter, True), _SAMPLE) if any(c.text.strip() for c in row)]
            widths = Counter(len(row) for row in rows if len(row) > 1)
            # In prose a space follows the comma or the semicolon.
            prose = sum(any(cell.text.startswith(" ") for cell in row[1:]) for row in rows)
            scores[delimiter] = max(widths.values(), default=0) - (0.5 * prose if delimiter != "\t" else 0)
            if delimiter == "\t" and widths and (named_tsv or 2 * widths.total() > len(rows)):
                return delimiter
            if named_tsv and scores[delimiter] < 0.7 * len(rows):
                scores[delimiter] = 0
        best = max(scores, key=scores.__getitem__)
        return best if scores[best] > 0 else "," if self._name.lower().endswith(".csv") else "\t"


def disarm(text: str) -> str:
    """A spreadsheet would run a cell that begins like a formula. An apostrophe makes it text."""
    return "'" + text if _FORMULA.match(text) else text


def rearm(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text, 1) else text
