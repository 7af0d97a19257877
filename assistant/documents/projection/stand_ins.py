"""A placeholder takes a word's place in the sentence, so the engine is given one: {1}, which it copies.

A field that shows a number is given as that number, since "page 4" and "page {1}" do not draft alike.
"""

import re
from dataclasses import replace
from functools import partial
from itertools import count

from assistant.documents.model.tagged import BRANCH, Tag, Tagged
from assistant.documents.projection.placer import TagPlacer
from engine import Draft, Link, Span

NOTES = ("footnote", "endnote")  # labels

_STAND_IN = re.compile(r"(\{\d+\})")
_NUMBER = re.compile(r"\d{1,3}(?:\.\d\d?)*")


class StandIns:
    """`french` is the source with a stand-in for each placeholder, and its other tags as they were.

    The engine is given `asked`, and its draft goes through `restore`.
    """

    def __init__(self, source: Tagged) -> None:
        self.source = source
        unused = (word for number in count(1) if (word := f"{{{number}}}") not in source.text)
        words = {tag: next(unused) for tag in source.tags if _is_word(tag, source.text)}
        self._tags = {word: tag for tag, word in words.items()}
        self.french = Tagged.of(
            piece if isinstance(piece, str) else words.get(piece, piece) for piece in source.pieces()
        )
        self._spans = dict(zip(self._tags, self._found(self.french.text), strict=True))
        self._numbers = [word for word, tag in self._tags.items() if tag.label == "field" and self._is_number(word)]
        self.asked = self.as_asked(self.french.text)

    def as_asked(self, text: str) -> str:
        """A text with stand-ins, with the numbers in place of theirs."""
        return _STAND_IN.sub(lambda found: self._tags[found[0]].text if found[0] in self._numbers else found[0], text)

    def restore(self, draft: Draft) -> Draft:
        """A draft of `asked` as one of `french`."""
        for word in self._numbers:
            number, start = self._tags[word].text, self._spans[word][0]
            french = start, start + len(number)
            linked = [link.english for link in draft.links if link.french[0] < french[1] and start < link.french[1]]
            figures = [found.span() for found in re.finditer(rf"(?<![\d{{]){re.escape(number)}(?!\d)", draft.text)]
            both = [span for span in figures if any(first <= span[0] < last for first, last in linked)]
            # The engine may have spelt the number out.
            draft = _exchange(draft, word, french, next(iter(both or figures or linked), None))
        return draft

    @property
    def placeholders(self) -> tuple[Tag, ...]:
        return tuple(self._tags.values())

    def put_in(self, english: Tagged) -> str:
        """English as the engine sees it: a stand-in for each placeholder, and no other tag."""
        words = {tag.key: word for word, tag in self._tags.items()}
        return "".join(piece if isinstance(piece, str) else words.get(piece.key, "") for piece in english.pieces())

    def take_out(self, english: str) -> Tagged:
        """The reverse of `put_in`."""
        return Tagged.of(self._tags.get(piece, piece) for piece in _STAND_IN.split(english))

    def relink(self, draft: Draft) -> Draft:
        """A draft of the bare text, with its links moved to `french`."""
        links = draft.links
        for word, (start, _) in self._spans.items():
            links = tuple(replace(link, french=_widen(link.french, start, len(word))) for link in links)
        return replace(draft, links=links)

    def supply(self, draft: Draft) -> Draft:
        """The draft with every stand-in present, and linked to its French."""
        for word, french in self._spans.items():
            if word not in draft.text:
                draft = self._insert(word, draft)
            start = draft.text.index(word)
            draft = replace(draft, links=(*draft.links, Link(french, (start, start + len(word)))))
        return draft

    def remove(self, english: Tagged, draft: Draft) -> tuple[Tagged, Draft]:
        """Tags in place of the stand-ins, and spans that count without them."""
        pieces: list[str | Tag] = []
        for piece in english.pieces():
            pieces += [piece] if isinstance(piece, Tag) else [self._tags.get(s, s) for s in _STAND_IN.split(piece)]
        bare = Tagged.of(pieces)
        french_cuts, english_cuts = list(self._spans.values()), self._found(draft.text)
        draft = draft.moved(bare.text, partial(_narrow, cuts=english_cuts), partial(_narrow, cuts=french_cuts))
        links = (link for link in draft.links if link.french[0] < link.french[1] and link.english[0] < link.english[1])
        return bare, replace(
            draft, links=tuple(links), doubts=tuple(span for span in draft.doubts if span[0] < span[1])
        )

    def _is_number(self, word: str) -> bool:
        """And one that stands by itself, since the engine would rewrite "4 000" or "4/5" as a whole."""
        start, end = self._spans[word]
        before, after = self.french.text[:start], self.french.text[end:]
        apart = re.search(r"(?:^|[^\d}]\s)$", before[-2:]) and re.match(r"$|[\s.,;:)](?![\d{])", after)
        return bool(apart and _NUMBER.fullmatch(self._tags[word].text))

    def _found(self, text: str) -> list[Span]:
        return [found.span() for found in _STAND_IN.finditer(text) if found[0] in self._tags]

    def _insert(self, word: str, draft: Draft) -> Draft:
        start, end = self._spans[word]
        placer = TagPlacer(self.french.text, draft)
        at = placer.before(placer.gap(start, range(len(placer.words) + 1)))
        at -= draft.text[:at].endswith("  ")  # the hole that it left
        before, after = self.french.text[:start][-1:], self.french.text[end : end + 1]
        left = " " if draft.text[:at][-1:].strip(" ([“") and before not in tuple("([") else ""
        right = " " if draft.text[at : at + 1].isalnum() and not after.isalnum() else ""
        added = left + word + right
        return draft.moved(draft.text[:at] + added + draft.text[at:], partial(_widen, at=at, length=len(added)))


def _is_word(tag: Tag, text: str) -> bool:
    """A tag of unknown content still shows, by the spaces round it, that it takes a word's place."""
    if tag.label in (BRANCH, *NOTES):
        return False
    before, after = text[: tag.offset][-1:], text[tag.offset : tag.offset + 1]
    spaced = not before.strip() and after in ("", *" \xa0\u202f.,;:!?)") and bool(before or after)
    separates = before.islower() and after.isupper()
    return bool(tag.text) or (tag.kind == "alone" and (spaced or separates))


def _exchange(draft: Draft, word: str, french: Span, english: Span | None) -> Draft:
    """The draft with `word` in place of a span on each side."""

    def moved(span: Span, gone: Span | None) -> Span:
        if gone is None:
            return span
        grown = len(word) - (gone[1] - gone[0])
        start = span[0] + grown if span[0] >= gone[1] else min(span[0], gone[0])
        return start, span[1] if span[1] <= gone[0] else max(span[1], gone[1]) + grown

    text = draft.text if english is None else draft.text[: english[0]] + word + draft.text[english[1] :]
    return draft.moved(text, partial(moved, gone=english), partial(moved, gone=french))


def _widen(span: Span, at: int, length: int) -> Span:
    """The span once `length` characters have been inserted."""
    start = span[0] + length * (span[0] >= at)
    return start, max(start, span[1] + length * (span[1] > at))


def _narrow(span: Span, cuts: list[Span]) -> Span:
    """The span once the cuts have been taken out."""
    start, end = (offset - sum(max(0, min(offset, stop) - first) for first, stop in cuts) for offset in span)
    return start, end
