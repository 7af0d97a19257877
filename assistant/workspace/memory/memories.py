"""The named memories. A document feeds one of them, and consults that one and those that are shared."""

import threading
import time
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from itertools import starmap
from pathlib import Path
from typing import NamedTuple

from assistant.documents.model.tagged import Tag, Tagged, load_tags
from assistant.workspace.memory.retagging import retag
from assistant.workspace.memory.similarity import Comparer, canonical
from assistant.workspace.memory.store import BATCH, Followed, Memory, Pair
from assistant.workspace.storage.database import UnusableDatabase
from assistant.workspace.storage.names import check_name, file_name, name_of
from engine import InputError

MIN_SIMILARITY = 0.6
_COMPARED = 150  # of the sentences that the index proposes, in each memory
_MAX_TRANSLATIONS = 20  # of one sentence, in each memory


class Match(NamedTuple):
    french: str
    english: str
    similarity: float
    source: str
    changed: float | None = None  # Unix seconds
    author: str = ""
    french_tags: tuple[Tag, ...] = ()
    english_tags: tuple[Tag, ...] = ()

    @classmethod
    def of(cls, pair: Pair, similarity: float) -> "Match":
        stamp, tags = pair.stamp, (pair.french_tags, pair.english_tags)
        return cls(pair.french, pair.english, similarity, pair.source, stamp.date, stamp.author, *tags)

    @property
    def source_text(self) -> Tagged:
        return Tagged(self.french, self.french_tags)

    @property
    def target_text(self) -> Tagged:
        return Tagged(self.english, self.english_tags)

    def english_for(self, source: Tagged) -> Tagged | None:
        """The English with the tags of `source` where the memory has them, or None if it cannot place them all."""
        return retag(self.source_text, self.target_text, source)

    @property
    def percent(self) -> int:
        return _percent(self.similarity)


class Memories:
    """Each memory is a file of its own, so that a large import holds up nothing else."""

    def __init__(self, data_folder: Path) -> None:
        self.folder = data_folder / "memories"
        self._memories: dict[str, Memory] = {}
        self._shared: list[str] | None = None
        self._changed_since_sync: set[int | None] = set()
        self._also: list[Memory] = []
        self._lock = threading.Lock()

    def __getitem__(self, name: str) -> Memory:
        """The memory of that name. Its file is made when it is first used."""
        with self._lock:
            if name not in self._memories:
                self._memories[name] = Memory(name, self._path(name))
            return self._memories[name]

    def names(self) -> list[str]:
        return sorted((name_of(path.stem, "memory") for path in self.folder.glob("memory-*.sqlite")), key=str.casefold)

    def create(self, name: str) -> Memory:
        name = check_name(name, self.names())
        self.share(name, False)
        return self[name]

    def rename(self, old: str, new: str) -> None:
        """The file alone. `renaming.rename_memory` checks the name, and takes the terms and documents along."""
        self[old].file.move(self._path(new))
        with self._lock:
            del self._memories[old]
        self._shared = None

    def delete(self, name: str) -> None:
        self[name].file.delete()
        self._shared = None

    def share(self, name: str, shared: bool) -> None:
        self[name].share(shared)
        self._shared = None

    def refresh(self) -> bool:
        """Read again which memories are shared, and return whether another window has changed that."""
        before, self._shared = self._shared, self._read_shared()
        return before not in (None, self._shared)

    def close(self) -> None:
        for memory in list(self._memories.values()):
            memory.file.close()

    def consulted(self, name: str) -> list[Memory]:
        """What a document of that memory looks in, its own first."""
        if (shared := self._shared) is None:
            shared = self._shared = self._read_shared()
        return [*self._also, *(self[each] for each in dict.fromkeys([name, *shared]))]

    @contextmanager
    def consulting_also(self) -> Iterator[Memory]:
        """An empty memory that lasts for the block, has no file, and is consulted before any other."""
        memory = Memory("", Path(":memory:"))
        self._also.append(memory)
        try:
            with closing(memory.file):
                yield memory
        finally:
            self._also.remove(memory)

    def exact(self, french: str, name: str) -> str | None:
        return next(iter(self.translations(french, name)), None)

    def translations(self, french: str, name: str) -> list[str]:
        return [match.english for match in self.exact_matches(french, name)]

    def exact_matches(self, french: str, name: str) -> list[Match]:
        """The distinct translations of this very sentence: the client's own first, and among those the newest."""
        found: dict[str, Match] = {}
        for memory in self.consulted(name):
            with suppress(InputError):
                for pair in memory.exact(french, _MAX_TRANSLATIONS):
                    found.setdefault(canonical(pair.english), Match.of(pair, 1.0))
        return list(found.values())

    def matches(self, french: str, name: str, count: int = 5, *, besides: int | None = None) -> list[Match]:
        """The closest pairs, best first. `besides` is a segment that should not be offered its own translation."""
        comparer = Comparer(french)
        matches: dict[tuple[str, str], Match] = {}
        for pair in self._proposals(french, comparer.words, name, count + 1, MIN_SIMILARITY):
            similarity = comparer.similarity(pair.french, MIN_SIMILARITY)
            if similarity >= MIN_SIMILARITY and (besides is None or pair.segment != besides):
                matches.setdefault((canonical(pair.french), pair.english), Match.of(pair, similarity))
        return sorted(matches.values(), key=lambda match: -match.similarity)[:count]

    def best_percent(self, french: str, name: str, least: float, besides: Container[int | None] = ()) -> int:
        """That of the closest pair which follows no segment in `besides`. Under `least`, it may come back as 0."""
        comparer, best = Comparer(french), 0.0
        for pair in self._proposals(french, comparer.words, name, _MAX_TRANSLATIONS, least):
            if pair.segment not in besides and (best := max(best, comparer.similarity(pair.french, least))) == 1:
                break
        return _percent(best)

    def put(
        self, segment: int, name: str, french: str | Tagged, english: str | Tagged, file: str | None = None
    ) -> None:
        """A sentence that has just been confirmed, or one that `file` holds as approved."""
        self._changed_since_sync.add(segment)
        source, target = (Tagged(text) if isinstance(text, str) else text for text in (french, english))
        confirmed_at, tags = None if file else time.time(), (source.dump_tags(), target.dump_tags())
        self[name].put([Followed(segment, name, source.text, target.text, confirmed_at, file, *tags)])

    def teachings(self, sentences: Iterable[Followed], name: str) -> dict[int, tuple[str, str]]:
        """By segment, the pairs that a client's drafts learn from.

        They are those of the memories that it consults, but for any that were edited or deleted there.
        """
        overridden: dict[str, dict[int, tuple[str, str]]] = {}
        for memory in self.consulted(name):
            overridden[memory.name] = {}
            with suppress(InputError):
                overridden[memory.name] = memory.overridden()
        return {
            each.segment: (each.french, each.english)
            for each in sentences
            if each.memory in overridden and overridden[each.memory].get(each.segment) != (each.french, each.english)
        }

    def remove(self, segment: int) -> None:
        self._changed_since_sync.add(segment)
        for name in self.names():
            with suppress(UnusableDatabase):
                self[name].withdraw([segment])

    def sync(self, sentences: Callable[[], Iterable[tuple]]) -> list[InputError]:
        """Follow the workspace's sentences, which have the fields of `Followed`, and return any memory's fault.

        A pair that the workspace does not know is kept: after a backup is restored, it may be the only copy.
        """
        self._changed_since_sync.clear()
        wanted: dict[str, dict[int, Followed]] = defaultdict(dict)
        known: dict[int | None, str] = {}
        for sentence in starmap(Followed, sentences()):
            wanted[sentence.memory][sentence.segment] = sentence
            known[sentence.segment] = sentence.french
        faults = []
        for name in dict.fromkeys([*self.names(), *wanted]):
            try:
                self._follow(self[name], wanted[name], known)
            except InputError as fault:
                faults.append(fault)
        return faults

    def _path(self, name: str) -> Path:
        return self.folder / f"{file_name(name, 'memory')}.sqlite"

    def _read_shared(self) -> list[str]:
        return [name for name in self.names() if _is_shared(self[name])]

    def _follow(self, memory: Memory, wanted: dict[int, Followed], known: dict[int | None, str]) -> None:
        # What the translator confirms meanwhile is newer than `wanted`.
        newer = self._changed_since_sync
        held = {segment: pair for segment, pair in memory.followed().items() if segment not in newer}
        memory.detach([pair for segment, pair in held.items() if known.get(segment) != pair.french])
        moved = held.keys() - wanted.keys()
        memory.delete([held[segment] for segment in moved if known.get(segment) == held[segment].french])
        overridden = memory.overridden()
        missing = [
            each
            for segment, each in wanted.items()
            if not _is_held(each, held.get(segment)) and overridden.get(segment) != (each.french, each.english)
        ]
        for start in range(0, len(missing), BATCH):
            memory.put([each for each in missing[start : start + BATCH] if each.segment not in newer])

    def _proposals(self, french: str, words: list[str], name: str, count: int, least: float) -> Iterator[Pair]:
        for memory in self.consulted(name):
            with suppress(InputError):
                yield from memory.exact(french, count)
                if words:
                    yield from memory.neighbours(words, least, _COMPARED)


def _percent(similarity: float) -> int:
    return round(100 * similarity)  # only the same text is more than 0.99 alike


def _is_held(sentence: Followed, pair: Pair | None) -> bool:
    """A pair from a memory of format 1 has no date, and one of format 2 no tags, so it is put in again."""
    if pair is None or (sentence.confirmed_at and pair.stamp.date is None):
        return False
    tags = load_tags(sentence.french_tags), load_tags(sentence.english_tags)
    return (pair.french, pair.english, pair.french_tags, pair.english_tags) == (
        sentence.french,
        sentence.english,
        *tags,
    )


def _is_shared(memory: Memory) -> bool:
    try:
        return memory.is_shared()
    except InputError:
        return False
