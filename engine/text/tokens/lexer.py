"""Cutting text into tokens by a list of rules, of which the first that matches wins.

Most chunks (what lies between spaces) are read the same way wherever they stand. Those are cut once and
remembered, and only the rest meet the rules in their sentence. That is what makes a large corpus quick to read.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple, TypeAlias

import regex

Match: TypeAlias = "regex.Match[str]"

_CHUNK = regex.compile(r"[^\s\x1c-\x1f]+")  # as str.split finds them
_REMEMBERED = 1 << 17  # chunks


class Token(NamedTuple):
    """A range of the user's string and its form for look-up. `rendering` is the English of a token set aside."""

    start: int
    end: int
    form: str
    rendering: str | None = None


class Rule:
    """`form` is the token's form, or makes it from the matched text; an empty form is no token."""

    def __init__(
        self, pattern: str, form: str | Callable[[str], str], render: Callable[[Match], str] | None = None
    ) -> None:
        self.match = regex.compile(pattern, regex.VERBOSE).match
        self._form, self._render = form, render

    def token(self, match: Match) -> Token:
        form = self._form if isinstance(self._form, str) else self._form(match[0])
        return Token(match.start(), match.end(), form, self._render(match) if self._render else None)


def verbatim(match: Match) -> str:
    return match[0]


class Lexer:
    """`contextual` rules may look beyond their chunk, and are tried only in chunks where `trigger` is found.

    The last of the `local` rules must match any character.
    """

    def __init__(self, trigger: str, contextual: Sequence[Rule], local: Sequence[Rule]) -> None:
        self._trigger = regex.compile(trigger, regex.VERBOSE).search
        self._local, self._all = local, [*contextual, *local]
        self._alone = lru_cache(_REMEMBERED)(self._read_alone)
        self._forms_alone = lru_cache(_REMEMBERED)(self._read_forms_alone)

    def tokens(self, text: str) -> list[Token]:
        tokens: list[Token] = []
        position = 0
        for chunk in _CHUNK.finditer(text):
            start, end = chunk.span()
            known = self._alone(chunk[0]) if position <= start else None
            if known is None:
                position = _scan(self._all, text, max(start, position), end, tokens)
            else:
                for token in known:
                    tokens.append(Token(start + token.start, start + token.end, token.form, token.rendering))
        return tokens

    def forms(self, text: str) -> list[str]:
        """The forms of the tokens, without the cost of their ranges."""
        chunks = text.split()
        known = list(map(self._forms_alone, chunks))
        if None not in known:
            return list(chain.from_iterable(known))  # type: ignore[arg-type]
        forms: list[str] = []
        position = end = 0
        for chunk, alone in zip(chunks, known, strict=True):
            start = text.index(chunk, end)
            end = start + len(chunk)
            if alone is None or position > start:
                tokens: list[Token] = []
                position = _scan(self._all, text, max(start, position), end, tokens)
                forms += [token.form for token in tokens]
            else:
                forms += alone
        return forms

    def _read_alone(self, chunk: str) -> list[Token] | None:
        if self._trigger(chunk):
            return None
        tokens: list[Token] = []
        _scan(self._local, chunk, 0, len(chunk), tokens)
        return tokens

    def _read_forms_alone(self, chunk: str) -> tuple[str, ...] | None:
        tokens = self._read_alone(chunk)
        return None if tokens is None else tuple(token.form for token in tokens)


def _scan(rules: Sequence[Rule], text: str, position: int, end: int, tokens: list[Token]) -> int:
    """Add the tokens that start before `end`, and return where the last one ends."""
    while position < end:
        for rule in rules:
            if match := rule.match(text, position):
                token = rule.token(match)
                if token.form:
                    tokens.append(token)
                position = token.end
                break
    return position
