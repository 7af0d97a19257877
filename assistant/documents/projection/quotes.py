"""Curly quotes, which a word processor would have put in as the translator typed."""

import re
from dataclasses import replace

from assistant.documents.model.tagged import Tagged

_WORD = "x"  # what a placeholder counts as
_CURLY = {'"': "“”", "'": "‘’"}
_QUOTE = re.compile(r"""(?P<code><[^<>]*>|\w=(?:"[^"]*"|'[^']*')|://\S+[\w/])|["']""")
_OPENS = re.compile(r"""(?:^|(?<=[\s(\[{/–—“‘]))(?!'\d\d(?!\d))["']+(?=[^\s,;:!?)"'])(?!\.(?![.\w]))""")


def with_curly_quotes(english: Tagged) -> Tagged:
    """One character for another, so the tags stay where they are. Markup, attributes and addresses are left alone."""
    seen, offsets = _as_seen(english)
    opening = {place for run in _OPENS.finditer(seen) for place in range(*run.span())}
    letters = list(english.text)
    for quote in _QUOTE.finditer(seen):
        if not quote["code"]:
            letters[offsets[quote.start()]] = _CURLY[quote[0]][quote.start() not in opening]
    return replace(english, text="".join(letters))


def _as_seen(english: Tagged) -> tuple[str, list[int]]:
    """The text with a word for each placeholder, and the offset of each of its characters in the text without."""
    offsets: list[int] = []
    seen, offset = "", 0
    for piece in english.pieces():
        if isinstance(piece, str):
            seen += piece
            offsets += range(offset, offset + len(piece))
            offset += len(piece)
        elif piece.text.strip():
            seen += _WORD
            offsets.append(offset)
    return seen, offsets
