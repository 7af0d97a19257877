"""Checking a translation's tags against the source's, and repairing them so that no export is ever broken.

Each tag of the source appears once. Pairs nest. A loose tag, whose partner is in another sentence or which
overlaps another pair, keeps its order among the loose tags and stays outside every pair. So does a pair that the file
forbids to move. No link is put inside another.
"""

from itertools import pairwise
from typing import Literal, NamedTuple

from assistant.documents.model.emphasis import without_emphasis
from assistant.documents.model.tagged import Kind, Style, Tag, Tagged


class TagFault(NamedTuple):
    kind: Literal["missing", "extra", "misordered"]
    tag: Tag


def check_tags(source: Tagged, target: Tagged) -> list[TagFault]:
    """What is wrong with the tags of `target`. With no faults, it is exported exactly as it stands."""
    target = without_emphasis(target)
    wanted = {tag.key for tag in source.tags}
    present, extra = _first_uses(target.tags, wanted)
    keys = {tag.key for tag in present}
    faults = [TagFault("missing", tag) for tag in source.tags if tag.key not in keys]
    faults += [TagFault("extra", tag) for tag in extra]
    # A missing tag is fault enough: its partner is not also out of order.
    lost = {tag.id for tag in source.tags if tag.key not in keys}
    whole = [tag for tag in present if tag.id not in lost]
    expected = Tagged(source.text, tuple(tag for tag in source.tags if tag.id not in lost))
    repaired = repair_tags(expected, Tagged(target.text, tuple(whole))).tags
    moved = (tag for tag, right in zip(whole, repaired, strict=True) if tag.key != right.key)
    if misordered := next(moved, None):
        faults.append(TagFault("misordered", misordered))
    return faults


def repair_tags(source: Tagged, target: Tagged) -> Tagged:
    """`target` with exactly the source's tags in a valid order, and its own emphasis. Missing tags go at the end."""
    if not source.tags:
        return Tagged(target.text, tuple(tag for tag in target.tags if tag.is_own))
    unused = {tag.key: tag for tag in source.tags}
    loose = loose_tags(source.tags)
    loose_keys = {tag.key for tag in loose}
    next_loose = iter(loose)
    next_ordered = (tag for tag in source.tags if tag.ordered and tag.kind == "alone")
    links = _separate_links(source.tags)
    pieces: list[str | Tag] = []
    opened: list[int] = []

    def close_down_to(depth: int) -> None:
        while len(opened) > depth:
            pieces.append(unused.pop((opened.pop(), "close")))

    def place(tag: Tag) -> None:
        if tag.kind == "close" and tag.key not in loose_keys:
            if tag.id in opened:
                close_down_to(opened.index(tag.id))
            return
        tag = unused.pop(tag.key)
        if tag.key in loose_keys:
            close_down_to(0)
            tag = next(next_loose)
        elif tag.kind == "open":
            if tag.id in links:
                close_down_to(next((depth for depth, other in enumerate(opened) if other in links), len(opened)))
            opened.append(tag.id)
        elif tag.ordered:
            tag = next(next_ordered)
        pieces.append(tag)

    for piece in target.pieces():
        if isinstance(piece, str) or piece.is_own:
            pieces.append(piece)
        elif piece.key in unused:
            place(piece)
    close_down_to(0)
    for tag in source.tags:
        if tag.key in unused:
            if tag.text and target.text:
                pieces.append(" ")
            place(tag)
    return Tagged.of(pieces)


def loose_tags(tags: tuple[Tag, ...]) -> list[Tag]:
    """The tags that are left once every properly nested pair that may move, and every single tag, is taken away."""
    ordered = {tag.id for tag in tags if tag.ordered}
    # Single tags can be put back in order by exchanging them. With a pair among them, none may move.
    fixed = ordered if len(ordered) > 1 and any(tag.ordered and tag.kind != "alone" for tag in tags) else set()
    stack: list[Tag] = []
    for tag in tags:
        if tag.kind == "close" and tag.id not in fixed and stack and stack[-1].key == (tag.id, "open"):
            stack.pop()
        elif tag.kind != "alone" or tag.id in fixed:
            stack.append(tag)
    return stack


def _separate_links(tags: tuple[Tag, ...]) -> set[int]:
    """The ids of the links, unless the source itself has one inside another."""
    links = {tag.id for tag in tags if tag.kind == "open" and Style.LINK in tag.styles}
    kinds = [tag.kind for tag in tags if tag.id in links]
    return set() if ("open", "open") in pairwise(kinds) else links


def _first_uses(tags: tuple[Tag, ...], wanted: set[tuple[int, Kind]]) -> tuple[list[Tag], list[Tag]]:
    """The first use of each wanted tag, and all the others."""
    unseen = set(wanted)
    first: list[Tag] = []
    others: list[Tag] = []
    for tag in tags:
        (first if tag.key in unseen else others).append(tag)
        unseen.discard(tag.key)
    return first, others
