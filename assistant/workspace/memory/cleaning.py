"""Finding the pairs that a memory is better without. Nothing is deleted until the translator has seen them."""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from assistant.workspace.memory.similarity import canonical, digest
from assistant.workspace.memory.store import Memory, Pair
from engine import SILENT, Progress
from engine.analysis import frenchness

_MIN_WORDS = 4  # in fewer, a name or a title is rightly the same in both languages
_MIN_LENGTH, _MAX_RATIO = 40, 3  # characters on the longer side, and how many times the shorter that may be
_CLEAR_LANGUAGE = 4  # of `frenchness`: two common words


class PairDefect(StrEnum):
    UNTRANSLATED = "untranslated"
    SWAPPED = "swapped"
    LENGTH = "length"
    DUPLICATE = "duplicate"
    SUPERSEDED = "superseded"  # a later pair translates the same French otherwise


class Suspect(NamedTuple):
    pair: Pair
    defect: PairDefect


def find_suspects(memory: Memory, progress: Progress = SILENT) -> Iterator[Suspect]:
    """Of several sound pairs with the same French, the one that an exact match would give is never a suspect."""
    seen: set[int] = set()
    repeated: dict[int, str] = {}
    for pair in memory.scan(progress):
        if defect := _defect(pair):
            yield Suspect(pair, defect)
        elif (key := digest(canonical(pair.french))) in seen:
            repeated[key] = pair.french
        else:
            seen.add(key)
    for french in repeated.values():
        yield from _older([pair for pair in memory.exact(french, None) if not _defect(pair)])


def _defect(pair: Pair) -> PairDefect | None:
    french, english = canonical(pair.french), canonical(pair.english)
    if french == english:
        return PairDefect.UNTRANSLATED if len(french.split()) >= _MIN_WORDS and frenchness([french]) > 0 else None
    if frenchness([english]) >= _CLEAR_LANGUAGE and frenchness([french]) <= -_CLEAR_LANGUAGE:
        return PairDefect.SWAPPED
    shorter, longer = sorted((len(french), len(english)))
    return PairDefect.LENGTH if longer >= _MIN_LENGTH and longer > _MAX_RATIO * shorter else None


def _older(pairs: list[Pair]) -> Iterator[Suspect]:
    """A repeat that is confirmed in several places has a pair for each, which is no defect."""
    wordings: set[str] = set()
    for pair in pairs:
        wording = canonical(str(pair.unit.target_text))
        if wording in wordings and pair.segment is None:
            yield Suspect(pair, PairDefect.DUPLICATE)
        elif canonical(pair.english) != canonical(pairs[0].english):
            yield Suspect(pair, PairDefect.SUPERSEDED)
        wordings.add(wording)
