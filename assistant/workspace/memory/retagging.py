"""Giving a stored translation the tags of the sentence that it is reused for."""

from collections import defaultdict, deque

from assistant.documents.model.tagged import Tag, Tagged
from assistant.documents.model.tags import check_tags
from assistant.workspace.memory.similarity import canonical


def retag(french: Tagged, english: Tagged, source: Tagged) -> Tagged | None:
    """`english`, which translates `french`, with the tags of `source`. None if the two do not correspond.

    In the same sentence, tags correspond if they stand at the same word. In another, they must have the same order
    and styles. The stored pair may have more tags, since tools differ on those that border a sentence.
    """
    same_text = canonical(french.text) == canonical(source.text)
    counterparts = _by_position(french, source) if same_text else _by_order(french, source)
    tags = (
        tag if tag.is_own else counterparts[tag.key].at(tag.offset)
        for tag in english.tags
        if tag.is_own or tag.key in counterparts
    )
    retagged = Tagged(english.text, tuple(tags))
    return None if check_tags(source, retagged) else retagged


def _by_position(stored: Tagged, source: Tagged) -> dict[tuple[int, str], Tag]:
    waiting: dict[tuple[int, str], deque[Tag]] = defaultdict(deque)
    for tag in source.tags:
        waiting[_position(source, tag)].append(tag)
    return {tag.key: alike.popleft() for tag in stored.tags if (alike := waiting[_position(stored, tag)])}


def _by_order(stored: Tagged, source: Tagged) -> dict[tuple[int, str], Tag]:
    if [_shape(tag) for tag in stored.tags] != [_shape(tag) for tag in source.tags]:
        return {}
    return {theirs.key: ours for theirs, ours in zip(stored.tags, source.tags, strict=True)}


def _position(text: Tagged, tag: Tag) -> tuple[int, str]:
    """Counted in letters and digits, since a tag may be on either side of a space or a comma."""
    return sum(map(str.isalnum, text.text[: tag.offset])), tag.kind


def _shape(tag: Tag) -> object:
    return tag.styles if tag.kind == "open" else tag.kind
