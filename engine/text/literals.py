"""What a translation must carry over unchanged: references, codes and names. No model is needed to find them."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal as OneOf
from typing import NamedTuple

from engine.base.values import Span
from engine.text.common.folding import fold, without_accents
from engine.text.common.markers import CODE, NUMBER, PROVISION
from engine.text.french.evident_names import evident_names
from engine.text.french.foreign_names import transcribed
from engine.text.french.gazetteer import bundled_gazetteer
from engine.text.french.people import surnames
from engine.text.tokens.codes import BLANK
from engine.text.tokens.references import REFERENCE, SERIAL_NUMBER
from engine.text.tokens.tokeniser import Token, english_tokens, french_tokens

# A translator may well change these: 3D, 24h, R&D, the CE of a directive, the words in a field to be filled.
_TRANSLATABLE = re.compile(
    r"\d+[^\W\d]+|\w+&\w+|(?i:covid).*|<+[\w\s'’/.°-]+>+|[ST]\d|=.*|[@#].*|C(?:ass)?\..*|[A-Za-z]+\+.+"
)
_EUROPEAN = {"CE": "EC", "CEE": "EEC", "UE": "EU", "DORS": "SOR", "TR": "SI"}
_CLOSING = re.compile(r"(?i)\b(?:agréer|croire|recevoir|accepter),")  # its English leaves the addressee out


class Literal(NamedTuple):
    span: Span
    kind: OneOf["reference", "code", "name"]
    spellings: tuple[str, ...]  # any of which the other language may have


def literals(text: str, language: str = "fr") -> list[Literal]:
    """In order. `language` is "fr" or "en". Names are looked for only in French, where capitals tell more."""
    tokens = french_tokens(text) if language == "fr" else english_tokens(text)
    names = _names(tokens, text) if language == "fr" else ()
    return sorted({*_references(tokens, text), *_codes(tokens, text), *names})


def missing_literals(text: str, other: str, language: str = "fr") -> list[Literal]:
    """Those of `text`, in `language`, that its counterpart lacks. Case, accents and spacing may differ."""
    found = literals(text, language)
    searched = _key(other) if found else ""
    return [literal for literal in found if not any(_holds(searched, spelling) for spelling in literal.spellings)]


def _references(tokens: Sequence[Token], text: str) -> Iterator[Literal]:
    for start, end, form, rendering in tokens:
        is_reference = form == NUMBER and (REFERENCE.match(text, start) or SERIAL_NUMBER.match(text, start))
        if rendering and (is_reference or (form == PROVISION and rendering[0].isdigit())):
            # English writes 3a for 3 bis, and (2) or 2nd for 2°.
            adapted = re.sub(r"\s?bis\b", "a", re.sub(r"\s?ter\b", "b", rendering)).strip("§°")
            yield Literal((start, end), "reference", (rendering, text[start:end], adapted))


def _codes(tokens: Sequence[Token], text: str) -> Iterator[Literal]:
    for start, end, form, rendering in tokens:
        code = text[start:end]
        if form == CODE and code.strip() and not BLANK.match(text, start) and not _TRANSLATABLE.fullmatch(code):
            yield Literal((start, end), "code", (rendering or code, code))


def _names(tokens: Sequence[Token], text: str) -> Iterator[Literal]:
    reached = 0
    people = () if _CLOSING.search(text) else (range(n, n + 1) for n in surnames(tokens, text))
    for name in sorted([*evident_names(tokens, text), *people], key=lambda name: (name.start, -name.stop)):
        if name.start >= reached:
            start, end, reached = tokens[name.start].start, tokens[name.stop - 1].end, name.stop
            written = text[start:end]
            listed = bundled_gazetteer().english(written)
            yield Literal((start, end), "name", (written, transcribed(written), *listed))


def _key(text: str) -> str:
    """Runs of letters, runs of digits and the signs that join them, with a space on each side."""
    text = re.sub(r"\b[A-Z]{2,4}\b", lambda word: _EUROPEAN.get(word[0], word[0]), text)
    pieces = re.findall(r"[^\W\d_]+|\d+|(?<=\d)[-.–](?=\d)|[_\\@%{}]", without_accents(fold(text)))
    return f" {' '.join(pieces)} ".replace("–", "-")


def _holds(searched: str, spelling: str) -> bool:
    """L. 123-4 is not found in L. 123-4-1."""
    return re.search(rf"(?<![-.]){re.escape(_key(spelling))}(?![-.])", searched) is not None
