"""Emphasis, links, pictures and code inside a block, with their places in the text, which markdown-it does not keep.

Emphasis follows CommonMark's rules on flanking delimiters (specification, section 6.2).
"""

import re
import unicodedata
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from markdown_it.common.utils import normalizeReference

from assistant.documents.formats.html.scanner import HtmlScanner
from assistant.documents.formats.html.tokens import HtmlToken, entity, tokens
from assistant.documents.formats.markdown.syntax import DEFINITION_TITLE, DESTINATION, MDX_TOKEN, REFERENCE, TOKEN
from assistant.documents.model.passages import Atom, Code, Passage, Role, Spelled
from engine import Span

EMPHASIS = {"*": "italic", "_": "italic", "**": "bold", "__": "bold", "~~": "struck out"}

_MAX_OPEN_DELIMITERS = 100  # delimiters and brackets that wait for their partners


class Label(NamedTuple):
    """The markup that closes a link written as [text] alone."""

    text: str


@dataclass(eq=False)
class _Mark:
    """A run of delimiters or a bracket. Its characters are text until a partner claims them."""

    start: int
    end: int
    index: int
    closings: list[Code] = field(default_factory=list)
    openings: list[Code] = field(default_factory=list)


class InlineScanner:
    def __init__(
        self, text: str, passages: list[Passage], html: HtmlScanner, references: set[str], is_mdx: bool
    ) -> None:
        self._source, self._passages, self._html, self._references = text, passages, html, references
        self._token = MDX_TOKEN if is_mdx else TOKEN
        self.settings: dict[Passage, str] = {}  # "paragraph", "cell", "" or a kind of title: what must be escaped there

    def scan(self, lines: list[Span], setting: str) -> Passage:
        self._start, self._setting = lines[0][0], setting
        # Whatever lies between the lines is blanked, so that offsets still match the file's.
        gaps = [*("\n".ljust(after[0] - before[1]) for before, after in pairwise(lines)), ""]
        self._text = "".join(self._source[start:end] + gap for (start, end), gap in zip(lines, gaps, strict=True))
        self._items: list[Atom | _Mark] = []
        self._waiting: list[_Mark] = []
        first, done = len(self._passages), 0
        while found := self._token.search(self._text, done):
            self._items += self._text[done : found.start()]
            done = self._read(found)
        self._items += self._text[done:]
        self._add(self._flatten(self._items), 0, len(self._text), setting, index=first)
        return self._passages[first]

    def scan_definition(self, start: int, end: int) -> None:
        """Of a link, which may have a title."""
        self._start, self._setting = 0, ""
        self._add_title(DEFINITION_TITLE.search(self._source, start, end))

    def scan_components(self, start: int, end: int) -> None:
        """Lines of MDX that have no prose but in the attributes of their tags."""
        done = start
        for found in self._token.finditer(self._source, start, end):
            if found["component"]:
                self._html.count_strings(self._source[done : found.start()])
                self._tag(found.span())
                done = found.end()
        self._html.count_strings(self._source[done:end])

    def _read(self, found: re.Match[str]) -> int:
        """Take in one token, and return where the text goes on."""
        if found["end"]:
            return self._close_bracket(found.start())
        if found["run"] or found["bracket"]:
            self._items.append(mark := _Mark(*found.span(), len(self._items)))
            opens, closes = flanks(self._text, *found.span()) if found["run"] else (True, False)
            if closes:
                self._close_emphasis(mark)
            if opens and mark.start < mark.end:
                self._waiting = [*self._waiting[-_MAX_OPEN_DELIMITERS:], mark]
        else:
            self._items += self._simple(found)
        return found.end()

    def _simple(self, found: re.Match[str]) -> list[Atom]:
        span = self._span(*found.span())
        if found["escape"] or found["space"]:
            return [Spelled(found[0][1] if found["escape"] else " ", self._source[slice(*span)])]
        if found["entity"]:
            return entity(found[0])
        if found["html"] or found.lastgroup == "component":
            return [self._tag(span)]
        if found["stop"] or found["verbatim"] or found.lastgroup == "expression":
            self._html.count_strings(found[0])
        if found.lastgroup == "expression":
            return [Code("alone", span, "placeholder", found[0])]
        if found["line"] or found["stop"]:
            return [Code("alone", span, "line break", role=Role.LINE if found["line"] else Role.STOP)]
        shown = found["code"] or found["typed"] or found["address"] or found["verbatim"] or ""
        return [Code("alone", span, "footnote" if found["footnote"] else "code", " ".join(shown.split()))]

    def _tag(self, span: Span) -> Code:
        token = next(iter(tokens(self._source, *span)), HtmlToken(*span))  # MDX's <> is no tag to HTML
        if self._token is MDX_TOKEN:  # where an expression may hold a >, and <Link> is not HTML's empty <link>
            token.end, token.empty = span[1], self._source.endswith("/>", *span)
        return self._html.code(token)

    def _close_emphasis(self, closer: _Mark) -> None:
        while closer.start < closer.end and (opener := self._opener(self._text[closer.start])):
            width = min(2, opener.end - opener.start, closer.end - closer.start)
            label, key = EMPHASIS[self._text[closer.start : closer.start + width]], object()
            opener.openings.insert(0, Code("open", self._span(opener.end - width, opener.end), label, key=key))
            closer.closings.append(Code("close", self._span(closer.start, closer.start + width), label, key=key))
            opener.end -= width
            closer.start += width
            self._waiting = [mark for mark in self._waiting if mark.index <= opener.index and mark.start < mark.end]

    def _opener(self, characters: str) -> _Mark | None:
        return next((mark for mark in reversed(self._waiting) if self._text[mark.start] in characters), None)

    def _close_bracket(self, at: int) -> int:
        opener = self._opener("![")
        tail = opener and self._link_tail(opener, at)
        if not opener or not tail:
            self._waiting = [mark for mark in self._waiting if mark is not opener]
            self._items.append("]")
            return at + 1
        end, label = tail
        self._waiting = [mark for mark in self._waiting if mark.index < opener.index]
        if self._text[opener.start] == "!":
            if not label:
                self._add(self._flatten(self._items[opener.index + 1 :]), opener.end, at, "", "alt")
            self._items[opener.index :] = [Code("alone", self._span(opener.start, end), "picture")]
        else:
            self._items[opener.index] = Code("open", self._span(opener.start, opener.end), "link", key=opener)
            # A link whose text is its label must name the label, once the text is English.
            self._items.append(Code("close", label or self._span(at, end), "link", key=opener))
        return end

    def _link_tail(self, opener: _Mark, at: int) -> tuple[int, Label | None] | None:
        """Where the link ends, and its label if that is its own text. None if the brackets are only brackets."""
        if found := DESTINATION.match(self._text, at + 1):
            self._add_title(found)
            return found.end(), None
        found = REFERENCE.match(self._text, at + 1)
        own = self._text[opener.end : at]
        if found and normalizeReference(found[1] or own) in self._references:
            return found.end(), None if found[1] else Label(own)
        return (at + 1, Label(own)) if normalizeReference(own) in self._references else None

    def _add_title(self, found: re.Match[str] | None) -> None:
        if found and (group := found.lastgroup) and found[group]:
            self._add(list(re.sub(r"""\\(["'()\\])""", r"\1", found[group])), *found.span(group), group, "title")

    def _add(self, atoms: list[Atom], start: int, end: int, setting: str, context: str = "", index: int = -1) -> None:
        passage = Passage(atoms, self._span(start, end), context)
        self._passages.insert(len(self._passages) if index < 0 else index, passage)
        self.settings[passage] = setting or ("cell" if self._setting == "cell" else "")

    def _flatten(self, items: list[Atom | _Mark]) -> list[Atom]:
        atoms: list[Atom] = []
        for item in items:
            if isinstance(item, _Mark):
                atoms += [*item.closings, *(Spelled(c, c) for c in self._text[item.start : item.end]), *item.openings]
            else:
                atoms.append(item)
        return atoms

    def _span(self, start: int, end: int) -> Span:
        return self._start + start, self._start + end


def flanks(text: str, start: int, end: int) -> tuple[bool, bool]:
    """Whether a run of delimiters can open emphasis, and whether it can close it."""
    before, after = text[start - 1] if start else " ", text[end : end + 1] or " "
    left = not after.isspace() and (not _is_punctuation(after) or before.isspace() or _is_punctuation(before))
    right = not before.isspace() and (not _is_punctuation(before) or after.isspace() or _is_punctuation(after))
    if text[start] == "_":
        return left and (not right or _is_punctuation(before)), right and (not left or _is_punctuation(after))
    return left, right


def _is_punctuation(character: str) -> bool:
    return unicodedata.category(character)[0] in "PS"
