"""Translation memories in TMX, read and written as streams: memory does not grow with the file."""

import bz2
import gzip
import lzma
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from pathlib import Path
from typing import IO, NamedTuple, cast
from xml.sax.saxutils import quoteattr

from assistant.documents.containers.files import open_bytes, write_atomically
from assistant.documents.containers.xml_parsing import XML, Element, local_name, stream_elements
from assistant.documents.exchange.tmx_markup import markup_of, plain_content, tagged_pair
from assistant.documents.exchange.units import Stamp, Unit
from assistant.documents.formats import refuse_unreadable
from assistant.documents.language.codes import LANGUAGE_TAGS, base_language
from assistant.documents.segmentation.excerpts import writable
from engine import SILENT, InputError, Progress, Variety

_PACKINGS = {b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ": lzma.open}
_REPORT_EVERY = 1_000  # units
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_base_language = lru_cache(maxsize=256)(base_language)


class _Segment(NamedTuple):
    text: str
    element: Element


class TmxReader:
    """Iterate for (French, English), one pair for each unit that has both. The counts are complete afterwards."""

    def __init__(self, path: Path, progress: Progress = SILENT) -> None:
        self._path, self._progress = path, progress
        self.count = 0
        self.skipped: Counter[str] = Counter()

    def __iter__(self) -> Iterator[tuple[str, str]]:
        return ((french.text, english.text) for french, english, _ in self._translated())

    def units(self) -> Iterator[Unit]:
        """The same pairs, with their tags, dates and authors."""
        for french, english, unit in self._translated():
            yield Unit.tagged(*tagged_pair(french.element, english.element), _stamp(unit))

    def _translated(self) -> Iterator[tuple[_Segment, _Segment, Element]]:
        self.count, self.skipped = 0, Counter()
        languages: set[str] = set()
        for unit in self._elements():
            segments = _segments(unit)
            if "fr" in segments and "en" in segments:
                self.count += 1
                yield segments["fr"], segments["en"], unit
            else:
                self.skipped["units without both French and English"] += 1
                languages.update(segments if len(languages) < 10 else ())
        if self.skipped and not self.count:
            found = ", ".join(sorted(languages)) or "none"
            raise InputError("no unit has both French and English (its languages: {codes})", self._path, codes=found)

    def _elements(self) -> Iterator[Element]:
        with open_bytes(self._path) as file:
            self._progress.begin(self._path.name, self._path.stat().st_size)
            is_memory, done = False, 0
            try:
                for number, element in enumerate(stream_elements(self._unpacked(file), str(self._path), "tu", "tmx")):
                    is_memory = True
                    if local_name(element) == "tu":
                        yield element
                    if number % _REPORT_EVERY == 0 or local_name(element) == "tmx":
                        self._progress.advance(file.tell() - done)
                        done = file.tell()
            except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
                raise InputError("the file is damaged ({cause})", self._path, cause=error) from None
        if not is_memory:
            raise InputError("this is not a TMX memory", self._path)

    def _unpacked(self, file: IO[bytes]) -> IO[bytes]:
        head = file.read(4096)
        file.seek(0)
        refuse_unreadable(head, str(self._path))
        if head.startswith(b"SQLite format"):
            raise InputError("this is another tool's own database; export it from there as TMX", self._path)
        unpack = next((unpack for magic, unpack in _PACKINGS.items() if head.startswith(magic)), None)
        return cast(IO[bytes], unpack(file)) if unpack else file  # type: ignore[operator]


def write_tmx(path: Path, pairs: Iterable[tuple[str, str] | Unit], variety: Variety | None = None) -> int:
    """Write TMX 1.4 and count its pairs. A pair with an empty side is left out."""
    count = 0

    def lines() -> Iterator[str]:
        nonlocal count
        yield (
            '<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4">\n'
            '<header creationtool="Truchement" creationtoolversion="1" segtype="sentence" o-tmf="Truchement"'
            ' adminlang="en" srclang="fr" datatype="plaintext"/>\n<body>\n'
        )
        for unit in map(Unit.of, pairs):
            if writable(unit.french).strip() and writable(unit.english).strip():
                french, english = markup_of(unit.source_text), markup_of(unit.target_text)
                count += 1
                yield (
                    f'<tu{_attributes(unit.stamp)}>\n <tuv xml:lang="fr"><seg>{french}</seg></tuv>\n'
                    f' <tuv xml:lang="{LANGUAGE_TAGS[variety]}"><seg>{english}</seg></tuv>\n</tu>\n'
                )
        yield "</body>\n</tmx>\n"

    def read_back(written: Path) -> None:
        if sum(1 for _ in TmxReader(written)) != count:
            raise InputError("nothing was exported, because the memory did not read back whole", path)

    write_atomically(path, map(str.encode, lines()), read_back)
    return count


def _stamp(unit: Element) -> Stamp:
    """The English variant's own attributes come first, since some tools, such as OmegaT, write them there."""
    stated = dict(unit.attrib)
    for variant in reversed(unit):
        if _base_language(variant.get(XML + "lang") or variant.get("lang") or "") == "en":
            stated.update(variant.attrib)
    created, changed = (_seconds(str(stated.get(name, ""))) for name in ("creationdate", "changedate"))
    return Stamp(created, str(stated.get("creationid", "")), changed, str(stated.get("changeid", "")))


def _seconds(date: str) -> float | None:
    """TMX asks for 20240301T100000Z, and some tools write ISO 8601 with dashes and colons."""
    try:
        moment = datetime.fromisoformat(date.strip())
        seconds = (moment.replace(tzinfo=moment.tzinfo or UTC) - _EPOCH).total_seconds()
    except ValueError:
        return None
    return seconds if seconds > 0 and moment.year < 3000 else None  # the years 1, 1970 and 9999 stand for no date


def _attributes(stamp: Stamp) -> str:
    created, changed = (
        seconds and f"{_EPOCH + timedelta(seconds=seconds):%Y%m%dT%H%M%SZ}"
        for seconds in (stamp.created, stamp.changed)
    )
    values = {"creationdate": created, "creationid": stamp.creator, "changedate": changed, "changeid": stamp.changer}
    return "".join(f" {name}={quoteattr(writable(value))}" for name, value in values.items() if value)


def _segments(unit: Element) -> dict[str, _Segment]:
    """By base language. Of several variants, the first that is not empty."""
    segments: dict[str, _Segment] = {}
    for variant in unit:
        language = _base_language(variant.get(XML + "lang") or variant.get("lang") or "")
        if language and language not in segments:
            element = next((child for child in variant if local_name(child) == "seg"), None)
            if element is not None and (text := plain_content(element)):
                segments[language] = _Segment(text, element)
    return segments
