"""Pairs into and out of a memory, streamed, and the terms that they suggest. Each can be a background task."""

from collections import Counter, deque
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from assistant.documents.exchange.units import Unit
from assistant.documents.formats import XLIFF
from assistant.workspace.memory.memories import Memories
from engine import SILENT, Progress, Variety

PAIR_SUFFIXES = (".tmx", *XLIFF.suffixes, ".po", ".tsv", ".csv", ".xlsx", ".gz", ".bz2", ".xz")
MAX_PAIRS_FOR_TERMS = 100_000
SUGGESTIONS = 300


class Imported(NamedTuple):
    added: int
    already_there: int
    skipped: int


class SuggestedTerm(NamedTuple):
    french: str
    english: str
    times: int


def is_tmx(path: Path) -> bool:
    return path.name.lower().endswith((".tmx", ".tmx.gz", ".tmx.bz2", ".tmx.xz"))


def import_pairs(data_folder: Path, name: str, paths: list[Path], progress: Progress) -> Imported:
    """From TMX, or any other file that holds pairs."""
    from assistant.documents.exchange.pairs import units_of
    from assistant.documents.exchange.tmx import TmxReader

    added = read = 0
    skipped: Counter[str] = Counter()

    def sound(units: Iterable[Unit]) -> Iterator[Unit]:
        for unit in units:
            if all(text.strip() and "\ufffd" not in text for text in (unit.french, unit.english)):
                yield unit
            else:
                skipped["incomplete or damaged pairs"] += 1

    with closing(Memories(data_folder)) as memories:
        for path in paths:
            reader = TmxReader(path, progress) if is_tmx(path) else None
            progress.begin(path.name)
            units = reader.units() if reader else units_of(path, skipped)
            new, seen = memories[name].add(sound(units), path.name, SILENT if reader else progress)
            added, read = added + new, read + seen
            skipped.update(reader.skipped if reader else {})
    return Imported(added, read - added, skipped.total())


def export_pairs(data_folder: Path, name: str, path: Path, variety: Variety | None, progress: Progress) -> int:
    from assistant.documents.exchange.tmx import write_tmx

    with closing(Memories(data_folder)) as memories:
        progress.begin(path.name, memories[name].count())
        return write_tmx(path, memories[name].units(progress), variety)


def propose_terms(data_folder: Path, name: str, progress: Progress) -> list[SuggestedTerm]:
    """From the memory's latest pairs, best first."""
    from engine.toolkit import suggest_terms

    with closing(Memories(data_folder)) as memories:
        pairs = deque(memories[name].pairs(), MAX_PAIRS_FOR_TERMS)
    return [
        SuggestedTerm(s.french, s.english, s.count) for s in suggest_terms(pairs, count=SUGGESTIONS, progress=progress)
    ]
