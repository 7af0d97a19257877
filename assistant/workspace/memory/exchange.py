"""Pairs into and out of a memory, streamed, and the terms that they suggest. Each function can run as a Job."""

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from assistant.documents.formats import XLIFF
from assistant.workspace.memory.memories import Memories
from engine.base.progress import SILENT, Progress
from engine.base.values import Variety

PAIR_SUFFIXES = (".tmx", *XLIFF.suffixes, ".po", ".tsv", ".csv", ".xlsx", ".gz", ".bz2", ".xz")
MAX_PAIRS_FOR_TERMS = 100_000
SUGGESTIONS = 300
_SAMPLE = 200  # pairs that tell which side is the French


class Imported(NamedTuple):
    added: int
    already_there: int
    skipped: int


class Proposal(NamedTuple):
    french: str
    english: str
    times: int


def import_pairs(data_folder: Path, name: str, paths: list[Path], progress: Progress) -> Imported:
    """From TMX, or any other file that holds pairs."""
    from assistant.documents.exchange.pairs import pairs_of
    from assistant.documents.exchange.tmx import TmxReader

    added = read = skipped = 0

    def sound(pairs: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str]]:
        nonlocal skipped
        for pair in _french_first(pairs):
            if all(text.strip() and "\ufffd" not in text for text in pair):
                yield pair
            else:
                skipped += 1

    with closing(Memories(data_folder)) as memories:
        for path in paths:
            reader = TmxReader(path, progress) if path.suffix.lower() == ".tmx" else None
            progress.begin(path.name)
            new, seen = memories[name].add(sound(reader or pairs_of(path)), path.name, SILENT if reader else progress)
            added, read = added + new, read + seen
            skipped += sum(reader.skipped.values()) if reader else 0
    return Imported(added, read - added, skipped)


def export_pairs(data_folder: Path, name: str, path: Path, variety: Variety | None, progress: Progress) -> int:
    from assistant.documents.exchange.tmx import write_tmx

    with closing(Memories(data_folder)) as memories:
        progress.begin(path.name, memories[name].count())
        return write_tmx(path, memories[name].pairs(progress), variety)


def propose_terms(data_folder: Path, name: str, progress: Progress) -> list[Proposal]:
    """From the memory's latest pairs, best first."""
    from engine.glossary import suggest_terms

    with closing(Memories(data_folder)) as memories:
        pairs = deque(memories[name].pairs(), MAX_PAIRS_FOR_TERMS)
    return [Proposal(s.french, s.english, s.count) for s in suggest_terms(pairs, count=SUGGESTIONS, progress=progress)]


def _french_first(pairs: Iterable[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """A table with no headings may have the English first, and would then never match."""
    from engine.corpus.screening import are_swapped

    rest = iter(pairs)
    sample = list(islice(rest, _SAMPLE))
    swapped = are_swapped(sample)
    return ((second, first) if swapped else (first, second) for first, second in chain(sample, rest))
