"""The terms of a glossary, as files hold them."""

from collections.abc import Iterable
from typing import NamedTuple


class Alternative(NamedTuple):
    english: str
    note: str = ""


class Entry(NamedTuple):
    """A term. `english` is its preferred translation, to which `note` belongs; with none, it is not translated."""

    french: str
    english: str | None
    note: str = ""
    part_of_speech: str = ""  # "noun", "verb", "adjective" or "adverb", if it is stated
    alternatives: tuple[Alternative, ...] = ()  # the other approved translations

    @property
    def translations(self) -> tuple[Alternative, ...]:
        """The preferred one first."""
        return Alternative(self.english or self.french, self.note), *self.alternatives

    def is_same_term(self, other: "Entry") -> bool:
        """Of two entries with the same French. The noun *avoir* and the verb are two terms."""
        if self.part_of_speech == other.part_of_speech or not other.part_of_speech:
            return True
        return not self.part_of_speech and other.translations[0].english in dict(self.translations)

    def merged(self, other: "Entry") -> "Entry":
        """With what `other` adds: translations, a part of speech, and notes where there are none."""
        notes = dict(self.translations)
        for english, note in other.translations:
            notes[english] = notes.get(english) or note
        (_, note), *others = notes.items()
        alternatives = tuple(Alternative(*each) for each in others)
        return Entry(self.french, self.english, note, self.part_of_speech or other.part_of_speech, alternatives)


class Forbidden(NamedTuple):
    """English that must not translate `french`. With no French it must not be used at all, and `instead` may be."""

    english: str
    french: str = ""
    instead: str = ""


def merge_entries(entries: Iterable[Entry]) -> list[Entry]:
    """One entry for each term. The first translation met is the preferred one."""
    terms: dict[str, list[Entry]] = {}
    for entry in entries:
        held = terms.setdefault(entry.french, [])
        same = [place for place, each in enumerate(held) if each.is_same_term(entry)]
        if same:
            place = min(same, key=lambda place: held[place].part_of_speech != entry.part_of_speech)
            held[place] = held[place].merged(entry)
        else:
            held.append(entry)
    return [entry for held in terms.values() for entry in held]
