"""The SCOWL dictionaries in resources/spelling, read by spylls.

Parsing all the entries of one takes a second and 30 MB, and only suggestions need them all. A look-up parses the few
that it asks for.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path

from spylls.hunspell import Dictionary, readers
from spylls.hunspell.algo.lookup import Lookup
from spylls.hunspell.data.dic import Dic, Word
from spylls.hunspell.readers.file_reader import FileReader

from engine.base.values import Variety

_FILES = {"british": "en_GB", "american": "en_US"}


class _Entries(Dic):
    def __init__(self, variety: Variety) -> None:
        super().__init__([])
        self.aff, self._context = readers.read_aff(FileReader(f"{_path(variety)}.aff"))
        _, *lines = Path(f"{_path(variety)}.dic").read_text(self._context.encoding).splitlines()
        self._lines = sorted(lines, key=_stem)

    def homonyms(self, stem: str, *, ignorecase: bool = False) -> list[Word]:
        start, end = (bisect(self._lines, stem.lower(), key=_stem) for bisect in (bisect_left, bisect_right))
        numbered = enumerate(self._lines[start:end], start=2)  # line 1 would be the count
        return readers.read_dic(numbered, aff=self.aff, context=self._context).homonyms(stem, ignorecase=ignorecase)


def is_listed(word: str, variety: Variety) -> bool:
    return _lookup(variety)(word)


def similar_words(word: str, variety: Variety) -> Iterator[str]:
    """The likeliest first."""
    return _whole(variety).suggest(word)


@cache
def _lookup(variety: Variety) -> Lookup:
    entries = _Entries(variety)
    return Lookup(entries.aff, entries)


@lru_cache(maxsize=1)
def _whole(variety: Variety) -> Dictionary:
    return Dictionary.from_files(_path(variety))


def _path(variety: Variety) -> str:
    return str(files("resources") / "spelling" / _FILES[variety])


def _stem(line: str) -> str:
    return line.partition("/")[0].lower()
