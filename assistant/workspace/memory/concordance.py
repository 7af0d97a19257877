"""Finding a word or phrase in the memories, and the words that translate it in each pair."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from assistant.workspace.memory.similarity import canonical, folded_words, located_words
from assistant.workspace.memory.store import Memory, Pair
from engine import Link, Span

Side = Literal["french", "english"]
MIN_STEM = 4  # a shorter one begins too many other words
MAX_PHRASE_LENGTH = 30


class Hit(NamedTuple):
    """A pair, and where the phrase stands on each side of it."""

    pair: Pair
    french: list[Span]
    english: list[Span]


def search(memories: Sequence[Memory], text: str, side: Side | None = None, count: int = 100) -> list[Hit]:
    """Pairs with the phrase as it was typed, then with other accents, then with its words otherwise inflected."""
    words = folded_words(text)[:MAX_PHRASE_LENGTH]
    if not words:
        return []
    stems = [_stem(word) for word in words]
    hits: dict[tuple[str, str], Hit] = {}
    for phrase in [words] if stems == words else [words, stems]:
        for memory in memories:
            for pair in memory.containing(phrase, side, count) if len(hits) < count else ():
                french = _occurrences(phrase, pair.french) if side != "english" else []
                english = _occurrences(phrase, pair.english) if side != "french" else []
                hits.setdefault((pair.french, pair.english), Hit(pair, french, english))
    typed = canonical(text).casefold()
    return sorted(hits.values(), key=lambda hit: typed not in _spellings(hit))[:count]


def translation(hit: Hit, links: Iterable[Link]) -> tuple[list[Span], list[Span]]:
    """The French and the English words that are linked to the phrase. A side that holds the phrase gets none."""
    french, english = set(), set()
    for link in links:
        if not hit.english and _touches(link.french, hit.french):
            english.add(link.english)
        if not hit.french and _touches(link.english, hit.english):
            french.add(link.french)
    return sorted(french), sorted(english)


def _spellings(hit: Hit) -> set[str]:
    sides = ((hit.pair.french, hit.french), (hit.pair.english, hit.english))
    return {canonical(text[slice(*span)]).casefold() for text, spans in sides for span in spans}


def _stem(word: str) -> str:
    stem = word.removesuffix("s") if len(word) > MIN_STEM else word
    return f"{stem}*" if len(stem) >= MIN_STEM and stem.isalpha() else word


def _occurrences(phrase: Sequence[str], text: str) -> list[Span]:
    words = located_words(text)
    starts = (start for start in range(len(words) - len(phrase) + 1) if _agrees(phrase[0], words[start][0]))
    runs = (words[start : start + len(phrase)] for start in starts)
    return [
        (run[0][1][0], run[-1][1][1])
        for run in runs
        if all(_agrees(sought, word) for sought, (word, _) in zip(phrase, run, strict=True))
    ]


def _agrees(sought: str, word: str) -> bool:
    return word.startswith(sought[:-1]) if sought.endswith("*") else word == sought


def _touches(span: Span, others: Iterable[Span]) -> bool:
    return any(start < span[1] and span[0] < end for start, end in others)
