"""Finding, in today's reading of a file, the segments that an earlier edition of the readers made of it.

Their ids cannot be trusted, since passages come and go and text becomes tags. So they are found by their letters. One
that holds work keeps its own bounds where it can, and is divided only where it now lies in several passages.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

from assistant.documents.document import Document, locate
from assistant.documents.model.passages import Atom, Code, has_words, is_content, is_space
from assistant.documents.model.records import SourceSegment
from assistant.documents.model.tagged import Tagged
from assistant.documents.recutting.carrying import carry, divide
from assistant.documents.recutting.letters import Found, Letters, Position
from assistant.documents.segmentation.excerpts import Excerpt
from assistant.documents.segmentation.sentences import trim
from engine import Span


class Earlier(NamedTuple):
    id: str
    source: Tagged
    target: Tagged | None  # None if it holds no work


class Recut(NamedTuple):
    segment: SourceSegment
    earlier: int | None = None  # the index of the one that it continues, or is a part of
    target: Tagged | None = None  # that one's English, with this segment's tags
    sure: bool = True  # False if the English had to be fitted by guesswork


def recut(document: Document, earlier: Sequence[Earlier]) -> list[Recut]:
    """The whole document, in order."""
    fresh = document.segments
    result: list[Recut] = []
    texts = [each.source.text for each in earlier], [each.source.text for each in fresh]
    wordings = set(texts[1])
    for is_same, old, new in _compare(*texts):
        changed = [] if is_same else _Stretch(document, new).recut({index: earlier[index] for index in old})
        # With nothing in common, as when the French is now taken from elsewhere in each unit, only the order is left.
        if is_same or (len(old) == len(new) and not changed and wordings.isdisjoint(texts[0][i] for i in old)):
            result += (_continued(document, fresh[j], i, earlier[i]) for i, j in zip(old, new, strict=True))
        else:
            result += changed or (Recut(fresh[j]) for j in new)
    return list(_with_moved(document, result, earlier))


def _with_moved(document: Document, found: list[Recut], earlier: Sequence[Earlier]) -> Iterator[Recut]:
    """A sentence that is now read at another point, as in a PDF's table, continues the one with its wording."""
    placed = {each.earlier for each in found}
    moved: dict[str, list[int]] = defaultdict(list)
    for index in reversed(range(len(earlier))):
        if index not in placed:
            moved[earlier[index].source.text].append(index)
    for each in found:
        if each.earlier is None and (indices := moved.get(each.segment.source.text)):
            index = indices.pop()
            yield _continued(document, each.segment, index, earlier[index])
        else:
            yield each


def _compare(old: list[str], new: list[str]) -> Iterator[tuple[bool, range, range]]:
    differences = (place for place, (one, other) in enumerate(zip(old, new, strict=False)) if one != other)
    same = next(differences, min(len(old), len(new)))  # in most documents, everything
    yield True, range(same), range(same)
    for kind, first, last, start, end in SequenceMatcher(None, old[same:], new[same:]).get_opcodes():
        yield kind == "equal", range(same + first, same + last), range(same + start, same + end)


def _continued(document: Document, segment: SourceSegment, index: int, old: Earlier, sure: bool = True) -> Recut:
    if old.target is None or old.source == segment.source:
        return Recut(segment, index, old.target, sure)
    number, span = locate(segment.id)
    target, fits = carry(old.source, old.target, document.file.passages[number].source[slice(*span)], document.file)
    return Recut(segment, index, target, sure and fits)


class _Stretch:
    """What lies between two sentences that have not changed, with any text that is now passed over."""

    def __init__(self, document: Document, new: range) -> None:
        self._document, self._passages = document, document.file.passages
        fresh = document.segments
        self._fresh = fresh[new.start : new.stop]
        self._sentences: dict[int, list[Span]] = defaultdict(list)
        for number, span in (locate(segment.id) for segment in self._fresh):
            self._sentences[number].append(span)
        start, end = Position(0, 0), Position(len(self._passages), 0)
        if new.start:
            number, span = locate(fresh[new.start - 1].id)
            start = Position(number, span[1])
        if new.stop < len(fresh):
            number, span = locate(fresh[new.stop].id)
            end = Position(number, span[0])
        self._letters = Letters(self._passages, start, end, self._sentences)
        self._taken: dict[int, list[Span]] = defaultdict(list)

    def recut(self, earlier: dict[int, Earlier]) -> list[Recut]:
        """Nothing, if no earlier segment is found here."""
        placed: list[Recut] = []
        found = self._letters.find([old.source for old in earlier.values()])
        for (index, old), parts in zip(earlier.items(), found, strict=True):
            if old.target is None and parts and self._sentences[parts[0].passage] and self._is_intact(parts[0], old):
                placed.append(Recut(self._take(parts[0], old), index))  # as when the translator has only split it
            elif old.target is not None and parts:
                divided, sure = divide(old.source, old.target, [part.cells for part in parts])
                for part, (french, english) in zip(parts, divided, strict=True):
                    segment = self._take(part, old)
                    placed.append(_continued(self._document, segment, index, Earlier(old.id, french, english), sure))
        rest = [Recut(segment) for each in self._fresh for segment in self._left_of(each)] if placed else []
        return sorted(placed + rest, key=lambda each: locate(each.segment.id))

    def _is_intact(self, part: Found, old: Earlier) -> bool:
        """Does the range of atoms in its id still hold, though the passage may have another number?"""
        atoms, (start, end) = self._passages[part.passage].source, locate(old.id)[1]
        return start <= part.atoms[0] < end <= len(atoms) and Excerpt(atoms[start:end]).source == old.source

    def _take(self, part: Found, old: Earlier) -> SourceSegment:
        atoms, taken = self._passages[part.passage].source, self._taken[part.passage]
        start, end = locate(old.id)[1]
        if not self._is_intact(part, old):
            start, end = _widen(atoms, part.atoms, self._sentences[part.passage])
        taken.append((max(start, taken[-1][1] if taken else 0), end))
        return self._document.segment(part.passage, taken[-1])

    def _left_of(self, segment: SourceSegment) -> Iterator[SourceSegment]:
        """What no earlier segment has claimed of a sentence."""
        number, (start, end) = locate(segment.id)
        taken = [span for span in self._taken[number] if span[0] < end and start < span[1]]
        if not taken:
            yield segment
            return
        atoms = self._passages[number].source
        for (_, first), (last, _) in pairwise([(start, start), *taken, (end, end)]):
            if has_words(atoms[first:last]):
                yield replace(self._document.segment(number, trim(atoms, first, last)), target=None, confirmed=False)


def _widen(atoms: list[Atom], letters: Span, sentences: list[Span]) -> Span:
    """From the first and last letters to the ends of their sentences, or else to the punctuation beside them."""
    start, end = letters
    while start and not (is_space(atoms[start - 1]) or has_words(atoms[start - 1 : start])):
        start -= 1
    while end < len(atoms) and not (is_space(atoms[end]) or has_words(atoms[end : end + 1])):
        end += 1
    start, end = trim(atoms, start, end)
    if own := [span for span in sentences if span[0] < letters[1] and letters[0] < span[1]]:
        start = start if has_words(atoms[slice(*sorted((own[0][0], letters[0])))]) else own[0][0]
        end = end if has_words(atoms[slice(*sorted((own[-1][1], letters[1])))]) else own[-1][1]
    if len(own) > 1:  # a pair that enclosed one sentence now has a half among the words
        while start and isinstance(atoms[start - 1], Code) and not is_content(atoms[start - 1]):
            start -= 1
        while end < len(atoms) and isinstance(atoms[end], Code) and not is_content(atoms[end]):
            end += 1
        return trim(atoms, start, end)
    return start, end
