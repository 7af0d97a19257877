"""The SCOWL dictionaries in resources/spelling, read by spylls.

Parsing all the entries of one takes a second and 30 MB, and only suggestions need them all. A look-up parses the few
that it asks for.
"""

from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path

from rapidfuzz import process
from rapidfuzz.distance import OSA
from spylls.hunspell import Dictionary, readers
from spylls.hunspell.algo.lookup import Lookup
from spylls.hunspell.data.dic import Dic, Word
from spylls.hunspell.readers.file_reader import FileReader

from engine import Variety

_FILES = {"british": "en_GB", "american": "en_US"}


class _Entries(Dic):
    def __init__(self, variety: Variety) -> None:
        super().__init__([])
        self.aff, self._context = readers.read_aff(FileReader(f"{_path(variety)}.aff"))
        _, *lines = Path(f"{_path(variety)}.dic").read_text(self._context.encoding).splitlines()
        self.lines: dict[str, str] = {}  # by stem in small letters, with a line end between those that share one
        for line in lines:
            stem = line.partition("/")[0].lower()
            self.lines[stem] = f"{self.lines[stem]}\n{line}" if stem in self.lines else line

    def homonyms(self, stem: str, *, ignorecase: bool = False) -> list[Word]:
        if (lines := self.lines.get(stem.lower())) is None:
            return []
        numbered = enumerate(lines.split("\n"), start=2)  # line 1 would be the count
        return readers.read_dic(numbered, aff=self.aff, context=self._context).homonyms(stem, ignorecase=ignorecase)


def is_listed(word: str, variety: Variety) -> bool:
    lookup = _lookup(variety)
    # Most words are stems, and spylls would try every affix on them all the same.
    return lookup.dic.lines.get(word.lower(), "/").partition("/")[0] in (word, word.lower()) or lookup(word)


@lru_cache(maxsize=5_000)
def one_slip_away(word: str) -> list[str]:
    """The listed stems that it would be with a letter added, dropped, changed or swapped."""
    return [
        stem
        for length in range(len(word) - 1, len(word) + 2)
        for stem, *_ in process.extract(word, _stems_by_length().get(length, ()), scorer=OSA.distance, score_cutoff=1)
    ]


def similar_words(word: str, variety: Variety) -> Iterator[str]:
    """The likeliest first."""
    return _whole(variety).suggest(word)


@cache
def _lookup(variety: Variety) -> Lookup:
    entries = _Entries(variety)
    entries.aff.COMPOUNDRULE = []  # they only make ordinals such as 21st, and trying them is half of a look-up
    return Lookup(entries.aff, entries)


@cache
def _stems_by_length() -> dict[int, list[str]]:
    stems: dict[int, list[str]] = {}
    for stem in _lookup("british").dic.lines:
        stems.setdefault(len(stem), []).append(stem)
    return stems


@lru_cache(maxsize=1)
def _whole(variety: Variety) -> Dictionary:
    return Dictionary.from_files(_path(variety))


def _path(variety: Variety) -> str:
    return str(files("resources") / "spelling" / _FILES[variety])
