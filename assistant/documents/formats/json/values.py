"""JSON, parsed so that each string knows where it lies. Comments, code fences and trailing commas are allowed."""

import json
import re
from typing import NamedTuple, TypeAlias

from assistant.documents.formats.splicing import LINE_END
from engine import InputError, Message, Span, at_line

DEEPEST = 100

_BLANK = re.compile(r"(?:[\s\ufeff\x1a]+|(?://|```)[^\r\n]*|/\*.*?\*/)*+", re.DOTALL)
_STRING = re.compile(r'"(?:[^"\\\r\n]++|\\.)*+"')
_OTHER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?|true|false|null|NaN|-?Infinity")
_SURROGATE = re.compile("[\ud800-\udfff]")


class Text(NamedTuple):
    value: str
    span: Span  # between the quotes


class Members(list[tuple[str, "Value"]]):
    """An object's, in which a key may come twice; or an array's, whose keys are "0", "1" and so on."""


Value: TypeAlias = Text | Members | str  # a number, true, false or null stays as it is written


class Parser:
    def __init__(self, text: str, name: str) -> None:
        self._text, self._name, self._at = text, name, 0

    def parse(self) -> Value:
        value = self._value(0)
        if self._next():
            raise self._expected(Message("the end of the file"))
        return value

    def _value(self, depth: int) -> Value:
        if (first := self._next()) == '"':
            return self._string()
        if first in ("{", "["):
            return self._members("}" if first == "{" else "]", depth + 1)
        if not (found := _OTHER.match(self._text, self._at)):
            raise self._expected(Message("a value"))
        self._at = found.end()
        return found[0]

    def _members(self, closing: str, depth: int) -> Members:
        if depth > DEEPEST:
            raise InputError("its elements are nested more than {n} deep, which is the limit", self._name, n=DEEPEST)
        members = Members()
        self._at += 1
        while self._next() != closing:
            key = str(len(members))
            if closing == "}":
                key = self._string().value
                self._take(":", Message("a colon"))
            members.append((key, self._value(depth)))
            if self._next() != closing:
                self._take(",", Message("a comma or {bracket}", bracket=closing))
        self._at += 1
        return members

    def _string(self) -> Text:
        if not (found := _STRING.match(self._text, self._at)):
            raise self._expected(Message("text between double quotes, on one line"))
        try:
            value = json.loads(found[0], strict=False) if "\\" in found[0] else found[0][1:-1]
        except ValueError:
            raise self._expected(Message("a known escape after the backslash")) from None
        self._at = found.end()
        return Text(_SURROGATE.sub("\ufffd", value), (found.start() + 1, found.end() - 1))

    def _take(self, sign: str, what: Message) -> None:
        if self._next() != sign:
            raise self._expected(what)
        self._at += 1

    def _next(self) -> str:
        """The next character that counts, or nothing at the end."""
        if blank := _BLANK.match(self._text, self._at):
            self._at = blank.end()
        return self._text[self._at : self._at + 1]

    def _expected(self, what: Message) -> InputError:
        line = len(LINE_END.findall(self._text, 0, self._at)) + 1
        return InputError("the JSON is damaged; expected here: {what}", at_line(self._name, line), what=what)
