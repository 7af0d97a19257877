"""Sheets of millions of numbers. A tree takes hundreds of bytes a cell, so the numbers are cut out before parsing.

Each run of cells that hold no text, or of rows that have only such cells, leaves a processing instruction with its
place in the original bytes. Saving copies the run back from there.
"""

import re
from collections.abc import Callable, Iterator
from functools import cached_property

from lxml import etree

from assistant.documents.containers.xml_parsing import Element, XmlTree

LARGE_PART = 2_000_000  # bytes; a smaller one is parsed whole
_MARK = re.compile(rb"<\?abridged (\d+) (\d+)\?>")


def _runs(cell: bytes, row: bytes) -> re.Pattern[bytes]:
    """The repeats are bounded, so that the matcher's own memory is too."""
    rows = rb"(?:<%s(?:\s[^<>]*)?(?<!/)>\s*(?:(?:%s)\s*){0,16384}+</%s>\s*){1,200}+" % (row, cell, row)
    return re.compile(rb"%s|(?:(?:%s)\s*){4,16384}+" % (rows, cell), re.VERBOSE)


EXCEL_NUMBERS = _runs(
    rb"""<(?:\w+:)?c (?:\s+ (?:[rs]=["']\w*["'] | t=["'][nb]["']))*+ \s*
         (?:/> | >\s* (?:<(?:\w+:)?v>[^<]*</(?:\w+:)?v>\s*)? </(?:\w+:)?c>)""",
    rb"(?:\w+:)?row",
)
OPENDOCUMENT_NUMBERS = _runs(
    rb"""<table:table-cell (?![^<>]*(?:formula|"string"))
         (?:[^<>]*/> | (?=[^<>]*value-type)[^<>]*>\s* <text:p>[^<]*</text:p>\s* </table:table-cell>)""",
    rb"table:table-row",
)


class AbridgedTree(XmlTree):
    """`read` gives the original bytes, which are not kept."""

    def __init__(self, read: Callable[[], bytes], name: str, runs: re.Pattern[bytes]) -> None:
        self._read = read
        super().__init__(runs.sub(lambda run: b"<?abridged %d %d?>" % run.span(), read()), name)

    def serialise(self) -> bytes:
        original, written, done = memoryview(self._read()), super().serialise(), 0
        pieces: list[bytes | memoryview] = []
        for mark in _MARK.finditer(written):
            pieces += written[done : mark.start()], original[int(mark[1]) : int(mark[2])]
            done = mark.end()
        return b"".join([*pieces, written[done:]])

    def attribute_values(self, mark: Element, element: str, attribute: str) -> Iterator[str]:
        """For each element of this name in the run that a mark stands for, an attribute's value or nothing."""
        pattern = rf"""<(?:\w+:)?{element}(?![\w-])(?:[^<>]*?\s{attribute}=["'](\w*))?""".encode()
        found = re.compile(pattern).finditer(self._original, *map(int, mark.text.split()))
        return ((each[1] or b"").decode() for each in found)

    @cached_property
    def _original(self) -> bytes:
        return self._read()


def parse_sheets(read: Callable[[], bytes], size: int, name: str, runs: re.Pattern[bytes] | None) -> XmlTree:
    return AbridgedTree(read, name, runs) if runs and size > LARGE_PART else XmlTree(read(), name)


def is_abridged(node: Element) -> bool:
    return node.tag is etree.PI and node.target == "abridged"
