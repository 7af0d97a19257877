"""HTML cut into markup and text, each piece with its place. No tree is built, so broken pages stay as they are."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from assistant.documents.formats.placeholders import VOID
from assistant.documents.passages import Atom, Code, Spelled, collapse_spaces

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


class Attribute(NamedTuple):
    value: str
    start: int
    end: int
    quote: str


@dataclass(slots=True)
class Token:
    """A tag, or with no name a comment, a declaration or a template's instruction."""

    start: int
    end: int
    name: str = ""
    closes: bool = False
    empty: bool = False
    comment: bool = False
    attributes: dict[str, Attribute] = field(default_factory=dict)
    partner: "Token | None" = None  # a start tag's end tag

    def value(self, attribute: str) -> str:
        return self.attributes[attribute].value.lower() if attribute in self.attributes else ""


def tokens(text: str, start: int, end: int) -> list[Token]:
    found = list(_tokens(text, start, end))
    opened: dict[str, list[Token]] = {}
    for token in found:
        if token.closes and opened.get(token.name):
            opened[token.name].pop().partner = token
        elif token.name and not token.closes and not token.empty:
            opened.setdefault(token.name, []).append(token)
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


def _tokens(text: str, start: int, end: int) -> Iterator[Token]:
    while found := _MARKUP.search(text, start, end):
        name = (found["name"] or "").lower()
        empty = name in VOID or found[0].endswith("/>")
        token = Token(*found.span(), name, bool(found["slash"]), empty, bool(found["comment"]))
        if name and not token.closes:
            token.attributes = dict(_attributes(text, found.end("name"), found.end()))
        yield token
        start = found.end()
        if name in _RAW_TEXT and not token.closes and not empty and (close := _RAW_TEXT[name].search(text, start, end)):
            start = close.start()


def _attributes(text: str, start: int, end: int) -> Iterator[tuple[str, Attribute]]:
    for found in _ATTRIBUTE.finditer(text, start, end):
        if (group := found.lastindex or 1) > 1:
            yield found[1].lower(), Attribute(found[group], *found.span(group), ('"', "'", "")[group - 2])
