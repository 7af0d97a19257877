"""The user's terms, those that they forbid, and the words that they have added to the spelling dictionary."""

import json
import shutil
import sqlite3
import tempfile
import uuid
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import date
from functools import cached_property, reduce
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from assistant.documents.model.terms import Alternative, Entry, Forbidden, merge_entries
from assistant.workspace.memory.glossary_schema import MIGRATIONS, TABLES, VERSION
from assistant.workspace.memory.similarity import canonical
from assistant.workspace.storage import database
from assistant.workspace.storage.shared_file import SharedFile
from engine import InputError, Term

if TYPE_CHECKING:
    from assistant.documents.exchange.glossaries import GlossaryFile
    from engine.meaning import TermFinder, TermMatch

EVERYWHERE = ""
BACKUPS = 14


class GlossaryEntry(NamedTuple):
    """An `Entry` for the documents of one client, or of all."""

    french: str
    english: str | None
    note: str = ""
    memory: str = EVERYWHERE
    part_of_speech: str = ""
    alternatives: tuple[Alternative, ...] = ()

    @classmethod
    def of(cls, entry: Entry, memory: str) -> "GlossaryEntry":
        return cls(entry.french, entry.english, entry.note, memory, entry.part_of_speech, entry.alternatives)

    @property
    def entry(self) -> Entry:
        return Entry(self.french, self.english, self.note, self.part_of_speech, self.alternatives)

    @property
    def term(self) -> Term:
        alternatives = tuple(each.english for each in self.alternatives)
        return Term(self.french, self.english, alternatives, self.part_of_speech or None)


class Merged(NamedTuple):
    terms: int  # that were new
    translations: int  # added to terms that were there


class FoundTerm(NamedTuple):
    """One approved translation of a term in a sentence, inflected as the French is there."""

    french: str
    english: str
    kept: bool
    note: str
    preferred: bool = True


class _InForce:
    def __init__(self, entries: list[GlossaryEntry], memory: str) -> None:
        own = {each.french for each in entries if each.memory == memory}
        self.entries: dict[str, list[GlossaryEntry]] = {}
        for each in entries:
            if each.memory == (memory if each.french in own else EVERYWHERE):
                self.entries.setdefault(each.french, []).append(each)
        self.terms = [each.term for homographs in self.entries.values() for each in homographs]

    @cached_property
    def finder(self) -> "TermFinder":
        from engine.meaning import TermFinder

        return TermFinder(self.terms)


class Glossary:
    """Any thread may use it. The terms in force are those of the memory in use, then those for every document."""

    def __init__(self, data_folder: Path) -> None:
        self.file = SharedFile(data_folder / "glossary.sqlite", TABLES, VERSION, MIGRATIONS)
        self.backups = data_folder / "backups" / "glossary"
        self.memory = EVERYWHERE
        self._cached: tuple[object, _InForce] | None = None
        self._changes = 0
        self._outside_version: int | None = None  # of the file, when the terms in force were read

    def use(self, memory: str) -> None:
        self.memory = memory

    def close(self) -> None:
        self.file.close()

    def entries(self) -> list[GlossaryEntry]:
        with self.file.reading() as connection:
            return _entries(connection)

    def terms(self) -> list[Term]:
        return self._in_force().terms

    def find(self, french: str) -> "list[TermMatch]":
        return self._in_force().finder.find(french)

    def translations(self, french: str) -> list[FoundTerm]:
        """Of every term in a sentence, each with its preferred one first."""
        found = []
        for match in self.find(french):
            term, words = match.term, french[slice(*match.span)]
            entry = self.entry(term.french, term.part_of_speech) or GlossaryEntry(term.french, term.english)
            notes = [each.note for each in entry.entry.translations]
            for place, (english, note) in enumerate(zip(match.wordings, notes, strict=False)):
                found.append(FoundTerm(words, english, not place and term.english is None, note, not place))
        return list(dict.fromkeys(found))

    def entry(self, french: str, part_of_speech: str | None = None) -> GlossaryEntry | None:
        """The entry in force for a term: the one with this part of speech, if there are several."""
        homographs = self._in_force().entries.get(canonical(french), [])
        return min(homographs, key=lambda each: each.part_of_speech != (part_of_speech or ""), default=None)

    def put(self, entries: Iterable[GlossaryEntry], *, replacing: Iterable[GlossaryEntry] = ()) -> None:
        """Add entries in place of any with the same French, client and part of speech. Drop those in `replacing`."""
        rows = [(*entry[:-1], json.dumps(entry.alternatives)) for entry in map(_tidy, entries)]
        with self.file.writing() as connection:
            gone = [(entry.french, entry.memory, entry.part_of_speech) for entry in replacing]
            connection.executemany("DELETE FROM terms WHERE (french, memory, part_of_speech) = (?, ?, ?)", gone)
            connection.executemany("INSERT OR REPLACE INTO terms VALUES (?, ?, ?, ?, ?, ?)", rows)
        self._changes += 1

    def save(self, entry: GlossaryEntry, edited: GlossaryEntry | None = None) -> None:
        """A term as the translator has typed it. Another entry for the same term adds its translations to these."""
        entry = _tidy(entry)
        key = attrgetter("french", "memory", "part_of_speech")
        if edited is None or key(edited) != key(entry):
            for other in (each for each in self.entries() if key(each) == key(entry)):
                entry = GlossaryEntry.of(entry.entry.merged(other.entry), entry.memory)
        self.put([entry], replacing=[edited] if edited else [])

    def merge(self, entries: Iterable[GlossaryEntry]) -> Merged:
        """Add what is new. A term that is there keeps its preferred translation, and gains the others."""
        offered, held = [_tidy(entry) for entry in entries], self.entries()
        concerned = {(entry.french, entry.memory) for entry in offered}
        before = [entry for entry in held if (entry.french, entry.memory) in concerned]
        after = [
            GlossaryEntry.of(entry, memory)
            for memory in {memory for _, memory in concerned}
            for entry in merge_entries(each.entry for each in (*before, *offered) if each.memory == memory)
        ]
        self.put(after, replacing=before)
        known = {(entry.french, entry.memory) for entry in before}
        gained = sum(len(entry.alternatives) for entry in after if (entry.french, entry.memory) in known)
        return Merged(len(after) - len(before), gained - sum(len(entry.alternatives) for entry in before))

    def import_files(self, files: Sequence["GlossaryFile"], memory: str) -> Merged:
        self.forbid((term for file in files for term in file.forbidden), memory)
        return self.merge(GlossaryEntry.of(entry, memory) for file in files for entry in file.entries)

    def delete(self, entries: Iterable[GlossaryEntry]) -> None:
        self.put((), replacing=entries)

    def forbidden(self) -> dict[str, list[Forbidden]]:
        """By the memory that they apply to."""
        with self.file.reading() as connection:
            return _forbidden(connection)

    def forbidden_terms(self) -> list[Forbidden]:
        """Those in force. An unusable file gives none."""
        try:
            terms = self.forbidden()
        except InputError:
            return []
        return [term for scope in dict.fromkeys((self.memory, EVERYWHERE)) for term in terms.get(scope, ())]

    def forbid(self, terms: Iterable[Forbidden], memory: str = EVERYWHERE) -> None:
        rows = [
            (" ".join(each.english.split()), canonical(each.french), each.instead.strip(), memory) for each in terms
        ]
        if not all(row[0] for row in rows):
            raise InputError("a forbidden term needs its English")
        with self.file.writing() as connection:
            connection.executemany("INSERT OR REPLACE INTO forbidden VALUES (?, ?, ?, ?)", rows)

    def allow(self, terms: Iterable[Forbidden], memory: str = EVERYWHERE) -> None:
        with self.file.writing() as connection:
            rows = [(term.english, term.french, memory) for term in terms]
            connection.executemany("DELETE FROM forbidden WHERE (english, french, memory) = (?, ?, ?)", rows)

    @contextmanager
    def moving_terms(self, old: str, new: str) -> Iterator[None]:
        """Give one memory's terms to another, unless the block raises."""
        with self.file.writing() as connection:
            connection.execute("UPDATE terms SET memory = ? WHERE memory = ?", (new, old))
            connection.execute("UPDATE OR REPLACE forbidden SET memory = ? WHERE memory = ?", (new, old))
            yield
        self._changes += 1

    def refresh(self) -> bool:
        """Take in another window's changes, and return whether there were any."""
        try:
            changed = self._cached is not None and self.file.outside_version() != self._outside_version
        except InputError:
            return False
        self._changes += changed
        return changed

    def accepted_words(self) -> set[str]:
        try:
            with self.file.reading() as connection:
                return {word for (word,) in connection.execute("SELECT word FROM accepted_words")}
        except InputError:
            return set()

    def accept_word(self, word: str) -> None:
        with self.file.writing() as connection:
            connection.execute("INSERT OR IGNORE INTO accepted_words VALUES (?)", (word,))

    def back_up(self, today: date | None = None) -> None:
        """Copy the glossary as it stands at the first start of the day, and keep the latest copies."""
        copy = self.backups / f"{today or date.today()}.sqlite"
        if not self.file.path.exists() or not (self.entries() or self.forbidden()) or copy.exists():
            return
        self.backups.mkdir(parents=True, exist_ok=True)
        unfinished = copy.with_suffix(f".{uuid.uuid4().hex}.part")
        try:
            with self.file.reading() as connection, closing(sqlite3.connect(unfinished)) as target:
                connection.backup(target)
            unfinished.replace(copy)
        finally:
            unfinished.unlink(missing_ok=True)
        for old in self.copies()[BACKUPS:]:
            old.unlink(missing_ok=True)

    def copies(self) -> list[Path]:
        """Newest first."""
        return sorted(self.backups.glob("*.sqlite"), reverse=True)

    def restore(self, copy: Path) -> int:
        """Bring back the terms of a copy as they were, and count them. Terms added since then stay."""
        with tempfile.TemporaryDirectory() as folder:  # opening an older copy would migrate it
            opened = SharedFile(Path(shutil.copy(copy, folder)), TABLES, VERSION, MIGRATIONS)
            with closing(opened), opened.reading() as connection:
                entries, forbidden = _entries(connection), _forbidden(connection)
        try:
            self.entries()
        except database.UnusableDatabase:
            self.file.set_aside()
        self.put(entries)
        for memory, terms in forbidden.items():
            self.forbid(terms, memory)
        return len(entries)

    def _in_force(self) -> _InForce:
        """An unusable file gives no terms here, so that drafting goes on. `entries` tells what is wrong with it."""
        state, cached = (self.memory, self._changes), self._cached
        if cached is None or cached[0] != state:
            try:
                self._outside_version = self.file.outside_version()
                entries = self.entries()
            except InputError:
                entries = []
            cached = self._cached = state, _InForce(entries, state[0])
        return cached[1]


def _entries(connection: sqlite3.Connection) -> list[GlossaryEntry]:
    rows = connection.execute("SELECT french, english, note, memory, part_of_speech, alternatives FROM terms")
    return [GlossaryEntry._make((*row[:5], tuple(map(Alternative._make, json.loads(row[5]))))) for row in rows]


def _forbidden(connection: sqlite3.Connection) -> dict[str, list[Forbidden]]:
    terms: dict[str, list[Forbidden]] = {}
    for *term, memory in connection.execute("SELECT english, french, instead, memory FROM forbidden"):
        terms.setdefault(memory, []).append(Forbidden(*term))
    return terms


def _tidy(entry: GlossaryEntry) -> GlossaryEntry:
    french = canonical(entry.french)
    if not french:
        raise InputError("a term needs its French")
    preferred = Entry(french, " ".join((entry.english or "").split()) or None, entry.note.strip(), entry.part_of_speech)
    others = (Entry(french, " ".join(text.split()), note.strip()) for text, note in entry.alternatives if text.strip())
    return GlossaryEntry.of(reduce(Entry.merged, others, preferred), entry.memory)
