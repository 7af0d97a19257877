"""Carrying the source's tags into a draft, along the word links.

A pair goes round the stretch of English that holds most of its French words' translations and fewest of the
others'. A single tag goes where the fewest links cross it. A placeholder is drafted as a word.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from assistant.documents.model.tagged import Tag, Tagged
from assistant.documents.model.tags import loose_tags, repair_tags
from assistant.documents.projection.parts import Parts
from assistant.documents.projection.placer import TagPlacer
from assistant.documents.projection.stand_ins import NOTES, StandIns
from engine import Draft, Span

_ORDINAL = re.compile(r"\d+(st|nd|rd|th)")


def draft_tagged(source: Tagged, translate: Callable[[str], Draft]) -> tuple[Tagged, Draft]:
    """Draft a segment: its English with tags, and the same as a draft whose links are spans of the plain texts."""
    parts = Parts(source)
    return parts.join([_project(each, each.restore(translate(each.asked))) for each in map(StandIns, parts.worded)])


def asked_texts(source: Tagged) -> list[str]:
    """What `draft_tagged` will give to `translate`, in order."""
    return [StandIns(part).asked for part in Parts(source).worded]


def project_tags(source: Tagged, draft: Draft) -> Tagged:
    """Put the source's tags into any English for `source.text`. Its spaces may change around a placeholder."""
    stand_ins = StandIns(source)
    return _project(stand_ins, stand_ins.relink(draft))[0]


def _project(stand_ins: StandIns, draft: Draft) -> tuple[Tagged, Draft]:
    if not stand_ins.source.tags:
        return Tagged(draft.text), draft
    if draft.text == stand_ins.french.text:
        return stand_ins.source, stand_ins.remove(stand_ins.french, draft)[1]
    draft = stand_ins.supply(draft)
    english = Tagged(draft.text, _Projector(stand_ins.french, draft).tags())
    english, draft = stand_ins.remove(english, draft)
    return repair_tags(stand_ins.source, english), draft


@dataclass
class _Node:
    """A single tag, or a pair and what it holds."""

    tag: Tag
    closing: Tag | None = None
    children: list["_Node"] = field(default_factory=list)


class _Projector:
    def __init__(self, french: Tagged, draft: Draft) -> None:
        self._french = Tagged(french.text, tuple(_in_order([_out_of_word(tag, french.text) for tag in french.tags])))
        self._crossings = TagPlacer(french.text, draft)

    def tags(self) -> tuple[Tag, ...]:
        """Loose tags keep their order, and divide the sentence into parts that are projected one by one."""
        loose = loose_tags(self._french.tags)
        last = len(self._crossings.words)
        gaps = [0]
        for tag in loose:
            gaps.append(self._gap(tag, gaps[-1], last))
        placed: list[Tag] = []
        for number, (part, (first, end)) in enumerate(zip(self._parts(loose), pairwise([*gaps, last]), strict=True)):
            if number:
                placed.append(self._at_gap(loose[number - 1], first))
            placed += self._place(part, first, end)
        return tuple(_in_order(placed))

    def _parts(self, loose: list[Tag]) -> list[list[_Node]]:
        parts: list[list[_Node]] = [[]]
        opened: list[_Node] = []
        for tag in self._french.tags:
            if tag in loose:
                parts.append([])
            elif tag.kind == "close":
                opened.pop().closing = tag
            else:
                (opened[-1].children if opened else parts[-1]).append(node := _Node(tag))
                if tag.kind == "open":
                    opened.append(node)
        return parts

    def _place(self, nodes: list[_Node], first: int, end: int) -> list[Tag]:
        """The tags of sibling nodes, between two gaps."""
        free = list(range(first, end))
        placed: list[tuple[Span, int, list[Tag]]] = []
        for number, node in enumerate(nodes):
            if node.closing and (stretch := self._stretch(node.tag.offset, node.closing.offset, free)):
                free = [word for word in free if not stretch[0] <= word < stretch[1]]
                placed.append((stretch, number, self._pair(node, node.closing, stretch)))
        stretches, done = [stretch for stretch, _, _ in placed], {number for _, number, _ in placed}
        for number, node in enumerate(nodes):
            if number not in done:
                gap = _outside(self._gap(node.tag, first, end), stretches)
                placed.append(((gap, gap), number, [self._at_gap(tag, gap) for tag in _flatten(node)]))
        return [tag for _, _, tags in sorted(placed, key=lambda entry: entry[:2]) for tag in tags]

    def _stretch(self, start: int, end: int, free: list[int]) -> Span | None:
        french, placer = self._french.text, self._crossings
        if not free or not french[start:end].strip():
            return None
        if not (french[:start] + french[end:]).strip():
            return free[0], free[-1] + 1
        if linked := placer.best_span((start, end), free):
            return linked
        # With no link to follow, a word near the right place is better than a hyperlink lost.
        for word in free:
            if placer.english[slice(*placer.words[word])] == french[start:end].strip():
                return word, word + 1
        if not any(map(str.isalnum, french[start:end])):
            return None
        first = placer.gap(start, free)
        run = [word + 1 for place, word in enumerate(free[free.index(first) :]) if word == first + place]
        return first, placer.gap(end, run)

    def _pair(self, node: _Node, closing: Tag, stretch: Span) -> list[Tag]:
        start, end = self._crossings.before(stretch[0]), self._crossings.after(stretch[1])
        start, end = self._within_word((node.tag.offset, closing.offset), start, end)
        inner = (tag.at(min(max(tag.offset, start), end)) for tag in self._place(node.children, *stretch))
        return [node.tag.at(start), *inner, closing.at(end)]

    def _within_word(self, french: Span, start: int, end: int) -> Span:
        """Narrow a pair that holds only the end or the beginning of a word: 1er, m2, Mme, a dropped capital."""
        text, english = self._french.text, self._crossings.english[start:end]
        inside = text[slice(*french)]
        if not inside.isalnum() or len(inside) > 4 or "{" in english:
            return start, end
        if text[: french[0]][-1:].isalnum():
            if ordinal := _ORDINAL.search(english):
                return start + ordinal.start(1), start + ordinal.end(1)
            if inside.isdigit() and inside in english:
                start += english.rindex(inside)
                return start, start + len(inside)
            return end, end
        if text[french[1] : french[1] + 1].isalnum() and len(inside) == 1:
            return start, start + 1
        return start, end

    def _gap(self, tag: Tag, first: int, last: int) -> int:
        text = self._french.text
        if not text[: tag.offset].strip():
            return first
        if not text[tag.offset :].strip():
            return last
        gaps = range(first, last + 1)
        if tag.label in NOTES:
            return self._crossings.gap(tag.offset, self._crossings.phrase_ends(tag.offset, gaps))
        if any(map(str.isspace, text[tag.offset - 1 : tag.offset + 1])):
            return self._crossings.gap(tag.offset, [gap for gap in gaps if self._crossings.spaced(gap)] or gaps)
        return self._crossings.gap(tag.offset, gaps)

    def _at_gap(self, tag: Tag, gap: int) -> Tag:
        """The tag clings to the word before it or to the one after, as it did in the French."""
        clings_left = bool(self._french.text[: tag.offset][-1:].strip())
        return tag.at(self._crossings.after(gap) if clings_left else self._crossings.before(gap))


def _out_of_word(tag: Tag, text: str) -> Tag:
    """A single tag inside a word, such as the mark of an access key, goes to the word's beginning."""
    start = tag.offset
    if tag.kind == "alone" and text[start : start + 1].isalpha():
        while start and text[start - 1].isalpha():
            start -= 1
    return tag.at(start)


def _flatten(node: _Node) -> list[Tag]:
    inner = [tag for child in node.children for tag in _flatten(child)]
    return [node.tag, *inner, node.closing] if node.closing else [node.tag]


def _outside(gap: int, stretches: list[Span]) -> int:
    for first, end in stretches:
        if first < gap < end:
            return first if gap - first < end - gap else end
    return gap


def _in_order(tags: list[Tag]) -> Iterator[Tag]:
    """Two tags in one gap may cling to opposite sides of it. The second then joins the first."""
    offset = 0
    for tag in tags:
        offset = max(offset, tag.offset)
        yield tag.at(offset)
