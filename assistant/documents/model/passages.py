"""What a format gives and takes: passages of characters and codes.

A format knows its own markup and nothing of sentences or tag numbers. It reads a file into passages (a paragraph,
a cell, a message, an attribute), and writes back the ones that changed.
"""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import groupby
from typing import Any, NamedTuple, final

from assistant.documents.model.columns import Column
from assistant.documents.model.limits import UNLIMITED, LengthLimits
from assistant.documents.model.provenance import UNSTATED, Provenance
from assistant.documents.model.structure import PLAIN, BlockKind, Structure
from assistant.documents.model.tagged import Kind

_WHITE_SPACE = re.compile(r"([ \t\r\n]{2,}|[\t\r\n])")


class Role(Enum):
    TAG = auto()  # the translator places it
    JOINT = auto()  # a tag that stands for a space, as between two cues
    LINE = auto()  # a line break: it ends the sentence unless a small letter follows
    STOP = auto()  # a tab or the like: it always ends the sentence
    BRANCH = auto()  # the syntax between a message's alternatives, as in a plural: no word crosses it
    BEFORE = auto()  # of no interest to the translator: it is put back before the translated sentence
    AFTER = auto()  # the same, put back after it


@final
@dataclass(frozen=True, slots=True, eq=False)
class Code:
    """A piece of markup among the characters. `markup` is whatever the format needs to write it again."""

    kind: Kind
    markup: Any
    label: str = ""
    text: str = ""
    key: Hashable = None  # the same in both halves of a pair, and in a source code and its copy in the target
    role: Role = Role.TAG
    ordered: bool = False
    colour: str = ""

    def closing(self) -> "Code":
        return Code("close", self.markup, self.label, key=self.key, ordered=self.ordered)


class Spelled(str):
    """A character that the file writes in its own way: an entity, or a line end that reads as a space."""

    raw: str

    def __new__(cls, character: str, raw: str) -> "Spelled":
        spelled = super().__new__(cls, character)
        spelled.raw = raw
        return spelled


Atom = str | Code  # a string is one character


class Frozen(NamedTuple):
    """The markup of a placeholder that stands for text not to be translated. No writer meets it: see `thaw`."""

    atoms: list[Atom]


@dataclass(slots=True, eq=False)
class Passage:
    source: list[Atom]
    place: Any  # where the format finds it again
    context: str = ""
    whole: bool = False  # the client has segmented it, so it is not cut into sentences
    target: list[Atom] | None = None
    proposed: bool = False  # `target` is offered beside the source, and is not yet its translation
    confirmed: bool = False
    locked: bool = False
    origin: str = ""
    notes: tuple[str, ...] = ()
    provenance: Provenance = UNSTATED
    limits: LengthLimits = UNLIMITED
    language: str = ""  # if the file marks the whole passage as being in one
    structure: Structure = PLAIN
    bilingual: bool = False  # its English goes beside its French, and not in its place


class Change(NamedTuple):
    passage: Passage
    atoms: list[Atom]
    confirmed: bool
    reworded: bool  # False when only the state has changed


class File(ABC):
    """A file, parsed. It is written once: an export parses the original afresh."""

    bilingual = False
    carries_emphasis = False  # it can write the translator's own italics and bold
    always_written = False  # even with nothing translated, since it goes back as another kind of file

    def __init__(self, data: bytes, name: str) -> None:
        self.name = name
        self.passages: list[Passage] = []
        self.skipped: Counter[str] = Counter()
        self.warnings: list[str] = []
        self.source_language = self.target_language = ""  # as a bilingual file declares them
        self.converted: bytes | None = None  # what it is exported from, if that is not the file itself
        self.columns: list[Column] = []
        self.read(data)
        for passage in self.passages if self.bilingual else ():
            passage.bilingual = True

    @abstractmethod
    def read(self, data: bytes) -> None:
        """Fill `passages`, in reading order."""

    @abstractmethod
    def write(self, changes: list[Change], language: str) -> bytes:
        """The file with these changes, marked as being in `language`."""

    def takes_emphasis(self, passage: Passage) -> bool:
        """Whether `write` accepts codes of `Emphasis` among this passage's atoms."""
        return self.carries_emphasis and passage.structure.kind is not BlockKind.LABEL

    def written(self, code: Code) -> str:
        """A code as it would stand among the characters, had the reader not known it."""
        return code.markup if isinstance(code.markup, str) else code.text

    def texts(self) -> Iterator[str]:
        """All the wording in the file, in which an export must find its translations."""
        for passage in self.passages:
            yield join_with(passage.source, spelling)
            yield join_with(passage.target or [], spelling)


def reading(atoms: list[Atom]) -> str:
    """The characters, with each placeholder's text and a space for each break."""
    return join_with(atoms, lambda code: " " if is_break(code) else code.text)


def freeze(atoms: list[Atom], label: str) -> Code:
    text = reading(atoms)
    return Code("alone", Frozen(atoms), label, text, key=(label, text))


def thaw(atoms: list[Atom]) -> list[Atom]:
    """The atoms with their frozen text back among them."""
    thawed: list[Atom] = []
    done = 0
    for place, code in codes_in(atoms):
        if isinstance(code.markup, Frozen):
            thawed += atoms[done:place] + thaw(code.markup.atoms)
            done = place + 1
    return thawed + atoms[done:]


def masked(atoms: list[Atom]) -> str:
    """One character for each atom, so that a pattern's offsets are the atoms' indices. A code is a null."""
    return join_with(atoms, lambda _: "\0")


def plain_text(atoms: list[Atom]) -> str | None:
    """The atoms as a string, or None if there is a code among them. Much the quickest way to find out."""
    try:
        return "".join(atoms)  # type: ignore[arg-type]
    except TypeError:
        return None


def codes_in(atoms: list[Atom]) -> list[tuple[int, Code]]:
    """Each code and its index."""
    if plain_text(atoms) is not None:
        return []
    return [(place, atom) for place, atom in enumerate(atoms) if type(atom) is Code]  # isinstance takes twice as long


def join_with(atoms: list[Atom], stand_in: Callable[[Code], str]) -> str:
    """The characters as one string, with something in place of each code."""
    return plain_text(atoms) or "".join([stand_in(atom) if type(atom) is Code else atom for atom in atoms])


def runs(atoms: Iterable[Atom]) -> Iterator[str | Code]:
    """The atoms, with each run of ordinary characters as one string."""
    for ordinary, run in groupby(atoms, key=lambda atom: type(atom) is str):
        if ordinary:
            yield "".join(map(str, run))
        else:
            yield from run


def spelling(atom: Atom) -> str:
    """What stands for an atom in plain text. A code whose markup is a string was found among the characters."""
    if isinstance(atom, str):
        return atom
    return " " if is_break(atom) else atom.markup if isinstance(atom.markup, str) else atom.text


def is_break(atom: Atom) -> bool:
    return isinstance(atom, Code) and atom.role in (Role.JOINT, Role.LINE, Role.STOP)


def is_content(atom: Atom) -> bool:
    """Is it part of the sentence itself: a character that shows, or a placeholder?"""
    return bool(atom.text) if isinstance(atom, Code) else not atom.isspace()


def is_space(atom: Atom) -> bool:
    return isinstance(atom, str) and atom.isspace()


def has_words(atoms: Iterable[Atom]) -> bool:
    """Is there anything to translate? Figures count, since English writes them differently."""
    return any(isinstance(atom, str) and atom.isalnum() for atom in atoms)


def collapse_spaces(text: str) -> list[Atom]:
    """The characters of text in which any run of spaces, tabs and line ends reads as one space."""
    atoms: list[Atom] = []
    for place, piece in enumerate(_WHITE_SPACE.split(text)):
        atoms += [Spelled(" ", piece)] if place % 2 else piece
    return atoms
