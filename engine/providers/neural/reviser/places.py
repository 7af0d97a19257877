"""The places where a revision differs from our draft. Each can be taken or refused by itself."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from rapidfuzz.distance import LCSseq

from engine.base.values import Span
from engine.providers.neural.reviser.source import LITERAL
from engine.text.common.function_words import is_english_content

STEM = 4  # letters by which a moved word is recognised in another form
MIN_APART = 2  # unchanged words and marks between two places; nearer changes depend on each other

_UNIT = re.compile(rf"{LITERAL.pattern}|\w+(?:[.,]\d+)*(?:['’]\w+)?|\.\.\.|\S", re.VERBOSE)


class RevisedPlace(NamedTuple):
    old: range
    new: range


class Units:
    """A text as words, marks and literals. They are compared by their `keys`."""

    def __init__(self, text: str, key: Callable[[str], str] = str) -> None:
        self.text = text
        self.spans: list[Span] = [unit.span() for unit in _UNIT.finditer(text)]
        self.words = [text[start:end] for start, end in self.spans]
        self.keys = [key(word) for word in self.words]

    def __getitem__(self, positions: range) -> list[str]:
        return self.words[positions.start : positions.stop]

    def between(self, positions: range) -> Span:
        """From the unit before these to the one after them, so with the spaces on both sides."""
        start = self.spans[positions.start - 1][1] if positions.start else 0
        return start, self.spans[positions.stop][0] if positions.stop < len(self.spans) else len(self.text)


def find_places(draft: Units, revision: Units) -> list[RevisedPlace]:
    """In order. The two ends of a move make one place, with all that lies between them."""
    places: list[RevisedPlace] = []
    for block in LCSseq.opcodes(draft.keys, revision.keys):
        if block.tag == "equal":
            continue
        place = RevisedPlace(range(block.src_start, block.src_end), range(block.dest_start, block.dest_end))
        first = next((n for n, earlier in enumerate(places) if _are_tied(earlier, place, draft, revision)), len(places))
        start = [*places, place][first]
        places[first:] = [RevisedPlace(range(start.old.start, place.old.stop), range(start.new.start, place.new.stop))]
    return places


def with_places(draft: Units, revision: Units, places: Iterable[RevisedPlace]) -> str:
    """The draft with the revision's wording in these places. A word that both have is spelled as in the draft."""
    text, done, spellings = "", 0, dict(zip(draft.keys, draft.words, strict=True))
    for old, new in places:
        (start, end), (position, stop) = draft.between(old), revision.between(new)
        wording = ""
        for n in new:
            wording += revision.text[position : revision.spans[n][0]] + spellings.get(
                revision.keys[n], revision.words[n]
            )
            position = revision.spans[n][1]
        wording += revision.text[position:stop]
        # The network sees a space on each side of a literal, though a tag may touch its word.
        replaced = draft.text[start:end]
        if old.start == 0 or LITERAL.fullmatch(draft.words[old.start - 1]):
            wording = replaced[: len(replaced) - len(replaced.lstrip())] + wording.lstrip()
        if old.stop == len(draft.words) or LITERAL.fullmatch(draft.words[old.stop]):
            wording = wording.rstrip() + replaced[len(replaced.rstrip()) :]
        text, done = text + draft.text[done:start] + wording, end
    return text + draft.text[done:]


def _are_tied(earlier: RevisedPlace, later: RevisedPlace, draft: Units, revision: Units) -> bool:
    if later.old.start - earlier.old.stop < MIN_APART:
        return True
    (lost, gained), (lost_later, gained_later) = (
        _exchanged(draft[old], revision[new]) for old, new in (earlier, later)
    )
    return bool(lost & gained_later or gained & lost_later)


def _exchanged(old: Sequence[str], new: Sequence[str]) -> tuple[set[str], set[str]]:
    before, after = (
        {word[:STEM].lower() for word in words if is_english_content(word) or word[0].isdigit()} for words in (old, new)
    )
    return before - after, after - before
