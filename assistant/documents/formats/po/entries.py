"""The syntax of a PO file: entries, each string and comment with its place in the text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from assistant.documents.formats.splicing import LINE
from engine import InputError, Span, at_line

WIDTH = 79  # as gettext wraps

_STATEMENT = re.compile(
    r'\s*(msgctxt|msgid_plural|msgid|msgstr(?:\s*\[\d+\])?|domain)?\s*((?:"(?:[^"\\]|\\.)*+"\s*)*+)(#.*)?'
)
_STRING = re.compile(r'"((?:[^"\\]|\\.)*+)"')
_ESCAPE = re.compile(r"(?:\\[0-3]?[0-7]{1,2}|\\x[0-9a-fA-F]{1,2})+|\\(.)")
_ESCAPES = dict(zip('ntrabfv"\\', '\n\t\r\a\b\f\v"\\', strict=True))
_ESCAPED = str.maketrans({character: "\\" + letter for letter, character in _ESCAPES.items()} | {"\0": "\\000"})


class Field(NamedTuple):
    text: str
    span: Span


@dataclass(eq=False)
class PoEntry:
    comments: list[Field] = field(default_factory=list)  # the span of each takes in its line end
    fields: dict[str, Field] = field(default_factory=dict)  # by keyword, which the span takes in

    @property
    def flags(self) -> list[str]:
        return [flag.strip() for line in self.marked("#,") for flag in line.text[2:].split(",") if flag.strip()]

    @property
    def translations(self) -> list[Field]:
        return [each for keyword, each in self.fields.items() if keyword.startswith("msgstr")]

    def marked(self, *marks: str) -> list[Field]:
        return [comment for comment in self.comments if comment.text.startswith(marks)]


def read_entries(text: str, name: str) -> Iterator[PoEntry]:
    """An obsolete entry is one with comments and no fields."""
    entry, keyword = PoEntry(), ""
    for number, line in enumerate(LINE.finditer(text), 1):
        content = line[1].strip().lstrip("\ufeff")
        if not content:
            continue
        found = None if content.startswith("#") else _STATEMENT.fullmatch(line[1])
        if not content.startswith("#") and not (found and (found[1] or keyword)):
            raise InputError("this is not a PO keyword, string or comment; check its quotes", at_line(name, number))
        begins = found is None or found[1] in ("msgctxt", "msgid")
        if (begins and entry.translations) or (
            entry.marked("#~ msgstr") and not content.startswith(('#~ "', "#~ msgstr"))
        ):
            yield entry
            entry, keyword = PoEntry(), ""
        if found is None:
            entry.comments.append(Field(content, line.span()))
            continue
        strings, end = "".join(_STRING.findall(found[2])), line.start() + found.start(2) + len(found[2].rstrip())
        if found[1]:
            keyword = re.sub(r"\s", "", found[1])
            if keyword in entry.fields or (keyword.startswith("msgstr") and "msgid" not in entry.fields):
                raise InputError(
                    "this {keyword} is out of place: the entry is incomplete", at_line(name, number), keyword=keyword
                )
            entry.fields[keyword] = Field("", (line.start(), end))
        so_far = entry.fields[keyword]
        entry.fields[keyword] = Field(so_far.text + _ESCAPE.sub(_unescape, strings), (so_far.span[0], end))
    if "msgid" in entry.fields and not entry.translations:
        raise InputError("the last entry has no msgstr, so the file may have been cut short", name)
    yield entry


def write_field(keyword: str, text: str) -> list[str]:
    """The lines of a keyword and its string."""
    parts = [part.translate(_ESCAPED) for part in re.findall(r"[^\n]*\n|[^\n]+", text)]
    if len(parts) <= 1 and len(line := f'{keyword} "{"".join(parts)}"') <= WIDTH:
        return [line]
    lines = []
    for part in parts:
        lines.append("")
        for word in re.findall(r"[^ ]* +|[^ ]+", part):
            if lines[-1] and len(lines[-1] + word) > WIDTH - 2:
                lines.append("")
            lines[-1] += word
    return [f'{keyword} ""', *(f'"{line}"' for line in lines)]


def _unescape(found: re.Match[str]) -> str:
    if found[1]:
        return _ESCAPES.get(found[1], found[0])
    data = bytes(int(code[1:], 16) if code[0] == "x" else int(code, 8) for code in found[0].split("\\")[1:])
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")
