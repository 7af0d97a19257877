"""HTML cut into markup and text, each piece with its place. No tree is built, so broken pages stay as they are."""

import html
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from assistant.documents.formats.placeholders import BLOCKS, VOID
from assistant.documents.model.passages import Atom, Code, Spelled, collapse_spaces
from engine.analysis import word_set

INLINE = word_set(
    """a abbr acronym b bdi bdo big br cite code data del dfn em font i img input ins kbd label mark mat-icon math nobr
    o:p output picture q rb rp rt ruby s samp small source span strike strong sub sup svg time tt u var wbr"""
)
VARIABLE = r"\{\{[^\0]{0,300}?\}\}\}?"
ENTITY = r"&(?:\#\d{1,7};?|\#[xX][0-9a-fA-F]{1,6};?|[a-zA-Z]\w{1,30};?)"

_MARKUP = re.compile(
    r"""(?P<comment><!--.*?(?:-->|\Z))
      | <!\[CDATA\[.*?(?:\]\]>|\Z) | <![^>]*>? | <\?(?:php|=).*?(?:\?>|\Z) | <\?[^>]*>?
      | <%.*?(?:%>|\Z) | \{%.{0,500}?%\}
      | <(?P<slash>/)?(?P<name>[a-zA-Z][^\s/>]*)(?:=\s*"[^"]*"|=\s*'[^']*'|<\?.{0,500}?\?>|[^>])*+>?""",
    re.VERBOSE | re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([^\s"'=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?""")
_IN_TEXT = re.compile(rf"(?P<variable>{VARIABLE}|\{{%[^\0]{{0,300}}?%\}}|<\?[^\0]{{0,300}}?\?>)|{ENTITY}")
_RAW_TEXT = {name: re.compile(f"</{name}|\\Z", re.IGNORECASE) for name in ("script", "style", "textarea", "title")}
EMPHASIS_ELEMENTS = {"italic": "em", "bold": "strong", "struck out": "del"}  # by a code's label
_CELLS = {"td", "th", "tr", "tbody", "tfoot"}
# The start tags that end an element whose end tag is optional (HTML standard, 13.1.2.4).
_ENDED_BY = {
    "p": BLOCKS - {"button", "link", "meta", "noscript", "option", "optgroup", "select"},
    "li": {"li"},
    "option": {"option", "optgroup"},
    "optgroup": {"optgroup"},
    "head": {"body"},
    "tr": _CELLS - {"td", "th"},
    **dict.fromkeys(("dt", "dd"), frozenset(("dt", "dd"))),
    **dict.fromkeys(("td", "th"), _CELLS),
    **dict.fromkeys(("thead", "tbody"), frozenset(("tbody", "tfoot"))),
}


class Attribute(NamedTuple):
    value: str
    start: int
    end: int
    quote: str


@dataclass(slots=True)
class HtmlToken:
    """A tag, or with no name a comment, a declaration or a template's instruction."""

    start: int
    end: int
    name: str = ""
    closes: bool = False
    empty: bool = False
    comment: bool = False
    attributes: dict[str, Attribute] = field(default_factory=dict)
    content_end: int = 0  # of the element that a start tag begins
    element_end: int = 0  # after its end tag, if it has one

    def value(self, attribute: str) -> str:
        return self.attributes[attribute].value.lower() if attribute in self.attributes else ""


def as_element(code: Code) -> str:
    """The start or end tag for a code of emphasis."""
    return f"<{'/' * (code.kind == 'close')}{EMPHASIS_ELEMENTS[code.label]}>"


def tokens(text: str, start: int, end: int) -> list[HtmlToken]:
    found = list(_tokens(text, start, end))
    _find_ends(found, end)
    return found


def text_atoms(text: str, start: int, end: int) -> list[Atom]:
    """Text between tags, its entities decoded and a template's variables protected."""
    atoms: list[Atom] = []
    for found in _IN_TEXT.finditer(text, start, end):
        atoms += collapse_spaces(text[start : found.start()])
        atoms += [Code("alone", found.span(), "placeholder", found[0])] if found["variable"] else entity(found[0])
        start = found.end()
    return atoms + collapse_spaces(text[start:end])


def entity(reference: str) -> list[Atom]:
    decoded = html.unescape(reference)
    if len(decoded) == 1:
        return [Spelled(decoded, reference)]
    return [Spelled(character, character) for character in reference] if decoded == reference else list(decoded)


def _find_ends(found: list[HtmlToken], end: int) -> None:
    """An element with no end tag ends with its parent or at a sibling; an inline one, at the next block."""
    blocks: list[HtmlToken] = []
    opened: dict[str, list[HtmlToken]] = defaultdict(list)
    waiting: list[HtmlToken] = []  # inline elements since the last block

    def close(token: HtmlToken, content_end: int, element_end: int) -> None:
        token.content_end, token.element_end = content_end, element_end

    for token in found:
        is_block = token.name in BLOCKS
        while is_block and waiting:
            if (inline := waiting.pop()).content_end == end:
                close(inline, token.start, token.start)
        if token.closes and opened[token.name]:
            partner = opened[token.name].pop()
            close(partner, token.start, token.end)
            while is_block and (inner := blocks.pop()) is not partner:
                close(opened[inner.name].pop(), token.start, token.start)
        elif token.name and not token.closes:
            while blocks and token.name in _ENDED_BY.get(blocks[-1].name, ()):
                close(opened[blocks.pop().name].pop(), token.start, token.start)
            close(token, *(token.end, token.end) if token.empty else (end, end))
            if not token.empty:
                opened[token.name].append(token)
                blocks += [token] * is_block
                waiting += [token] * (token.name in INLINE)


def _tokens(text: str, start: int, end: int) -> Iterator[HtmlToken]:
    while found := _MARKUP.search(text, start, end):
        name = (found["name"] or "").lower()
        token = HtmlToken(*found.span(), name, bool(found["slash"]), comment=bool(found["comment"]))
        if name and not token.closes:
            token.attributes = dict(_attributes(text, found.end("name"), found.end()))
        # In <a href=/aide/>, the slash is part of the address.
        in_value = any(not each.quote and each.end == found.end() - 1 for each in token.attributes.values())
        token.empty = name in VOID or (found[0].endswith("/>") and not in_value)
        yield token
        start = found.end()
        if (
            name in _RAW_TEXT
            and not token.closes
            and not token.empty
            and (close := _RAW_TEXT[name].search(text, start, end))
        ):
            start = close.start()


def _attributes(text: str, start: int, end: int) -> Iterator[tuple[str, Attribute]]:
    for found in _ATTRIBUTE.finditer(text, start, end):
        if (group := found.lastindex or 1) > 1:
            yield found[1].lower(), Attribute(found[group], *found.span(group), ('"', "'", "")[group - 2])
