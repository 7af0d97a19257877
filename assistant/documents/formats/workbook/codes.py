"""The cells of a sheet that hold codes, which a translation must leave alone."""

import re
from collections import defaultdict

from assistant.documents.formats.codes import is_code
from assistant.documents.formats.workbook.cells import Cell

_CODE_HEADING = re.compile(r"(?i)(?:codes?|id|identifiants?|r[ée]f(?:[ée]rences?)?|sku|cl[ée]s?|keys?)(?![^\W_])")
_MIN_SHARE = 0.25  # of plain identifiers, in a column of single words that are all codes


def codes_among(cells: list[Cell]) -> set[Cell]:
    """A word is a code too in a column of single words, if it is headed so or has other codes: "amont_aval"."""
    columns = defaultdict(list)
    for cell in cells:
        columns[cell.column].append(cell)
    known = {text: is_code(text) or (len(text) == 1 and text.isupper()) for text in {cell.text for cell in cells}}
    codes = {cell for cell in cells if known[cell.text]}
    for column in columns.values():
        # Titles may stand above the heading, so the column is taken from its last text of several words.
        start = max((place for place, cell in enumerate(column) if len(cell.text.split()) > 1), default=0)
        heading = next((n for n in range(start, len(column))[:3] if _CODE_HEADING.match(column[n].text.strip())), None)
        body = column[(start if heading is None else heading) + 1 :]
        if heading is not None or sum("_" in cell.text for cell in body) >= max(2, _MIN_SHARE * len(body)):
            codes.update(cell for cell in body if cell.text.islower() or cell.text.isupper())
    return codes
