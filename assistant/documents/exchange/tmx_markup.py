"""The content of a TMX `<seg>`, to and from tagged text."""

import re
from collections.abc import Iterator
from xml.sax.saxutils import escape, quoteattr

from assistant.documents.containers.xml_parsing import Element, local_name, one_line
from assistant.documents.model.emphasis import OWN_STYLES, Emphasis
from assistant.documents.model.passages import Atom, Code, Role
from assistant.documents.model.tagged import Kind, Tag, Tagged, styles_named
from assistant.documents.segmentation.excerpts import Excerpt, writable

_CODES = ("bpt", "ept", "it", "ph", "ut")
_PLACEHOLDER = re.compile(r"%[\w$().]{1,20}|\$?\{\{?[\w. ]{1,30}\}\}?")
_MARKUP = re.compile(r"[<\[\\]|\{\\")
_SPACING = re.compile(r"(?i)<(?:\w+:)?(?:br|tab)\b|\\(?:tab|line|par|n\b|~)|&nbsp;|^(?:x-)?(?:lb|br|tab)$|^\s+$")
_WHITE_SPACE = re.compile(r"[ \t\r\n]+")
_TYPES = {"bold": "bold", "italic": "italic", "underlined": "ulined", "link": "link", "line break": "lb"}
_LABELS = {name: label for label, name in _TYPES.items()}


def plain_content(element: Element) -> str:
    """The text without its inline codes, but for those that stand for a word or a space."""
    return one_line(_plain(element))


def tagged_pair(french: Element, english: Element) -> tuple[Tagged, Tagged]:
    """An English code that the French lacks is dropped, unless it is italics or bold."""
    if not len(french) and not len(english):
        return Tagged(plain_content(french)), Tagged(plain_content(english))
    excerpt = Excerpt(list(_atoms(french, {})))
    return excerpt.source, excerpt.read_target(list(_atoms(english, {})))


def markup_of(text: Tagged) -> str:
    """`i` pairs the halves within one segment, and `x` pairs the French code with the English."""
    partners = _partners(text.tags)
    places = iter(range(len(text.tags)))
    written = []
    for piece in text.pieces():
        if isinstance(piece, str):
            written.append(escape(writable(piece)))
            continue
        place = next(places)
        attributes = "" if piece.is_own else f' x="{piece.id}"'
        if piece.label:
            attributes += f" type={quoteattr(writable(_TYPES.get(piece.label, f'x-{piece.label}')))}"
        if piece.kind == "alone":
            written.append(f"<ph{attributes}>{escape(writable(piece.text))}</ph>")
        elif place not in partners:
            written.append(f'<it pos="{"begin" if piece.kind == "open" else "end"}"{attributes}/>')
        elif piece.kind == "open":
            written.append(f'<bpt i="{place + 1}"{attributes}/>')
        else:
            written.append(f'<ept i="{partners[place] + 1}"/>')
    return "".join(written)


def _partners(tags: tuple[Tag, ...]) -> dict[int, int]:
    """For each half of a whole pair, the index of the other half."""
    partners, opened = {}, {}
    for place, tag in enumerate(tags):
        if tag.kind == "open":
            opened[tag.id] = place
        elif tag.id in opened:
            start = opened.pop(tag.id)
            partners[start], partners[place] = place, start
    return partners


def _plain(element: Element) -> str:
    pieces = [element.text or ""]
    for child in element:
        if (name := local_name(child)) in _CODES:
            pieces.append(" " if _is_spacing(child) else _shown(child))
        elif name:
            pieces.append(_plain(child))
        pieces.append(child.tail or "")
    return "".join(pieces)


def _atoms(element: Element, opened: dict[str, Code]) -> Iterator[Atom]:
    yield from _WHITE_SPACE.sub(" ", element.text or "")
    for child in element:
        name = local_name(child)
        if name in _CODES:
            yield _inline_code(child, opened)
        elif name == "hi" and child.get("x"):
            opening = _code("open", child, "")
            yield from (opening, *_atoms(child, opened), opening.closing())
        elif name:
            yield from _atoms(child, opened)
        yield from _WHITE_SPACE.sub(" ", child.tail or "")


def _inline_code(element: Element, opened: dict[str, Code]) -> Code:
    name, native, link = local_name(element), element.text or "", element.get("i", "")
    if _is_spacing(element):
        return Code("alone", None, "line break", key=element.get("x"), role=Role.LINE)
    if name == "bpt":
        opened[link] = _code("open", element, native)
        return opened[link]
    if name == "ept":
        return opened.pop(link).closing() if link in opened else _code("close", element, native)
    if name == "it":
        return _code("open" if element.get("pos") == "begin" else "close", element, native)
    return _code("alone", element, native)


def _code(kind: Kind, element: Element, native: str) -> Code:
    stated = element.get("type", "")
    label = _LABELS.get(stated) or (native if stated.isdecimal() else stated.removeprefix("x-")) or native
    styles = styles_named(label)
    emphasis = Emphasis(*styles) if kind != "alone" and len(styles) == 1 and styles <= OWN_STYLES else None
    return Code(kind, emphasis, label, _shown(element), key=element.get("x") or (native, element.get("i")))


def _is_spacing(code: Element) -> bool:
    return bool(_SPACING.search(code.text or "") or _SPACING.search(code.get("type", "")))


def _shown(code: Element) -> str:
    """What a placeholder reads as in the sentence."""
    native = code.text or ""
    is_text = _PLACEHOLDER.fullmatch(native) or (code.get("type", "").startswith("x-") and not _MARKUP.match(native))
    return native if is_text and local_name(code) == "ph" else ""
