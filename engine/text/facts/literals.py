"""What a translation must carry over unchanged: references, codes and names. No model is needed to find them."""

import re
from collections.abc import Iterator, Sequence

from engine.text.common.folding import fold, without_accents
from engine.text.common.markers import CODE, NUMBER, PROVISION
from engine.text.facts.fact import Fact, FactKind, Language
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


# Tokenising takes longer than reading all the other facts, and most text plainly has no reference or code.
_TELLTALE = re.compile(
    r"""[_@\\/<{%$§°*] | \w\.\w | \d-\d | \d{3}\s\d | [^\W\d]-?\d | \d[^\W\d] | \d\(
      | \s[A-Z]\b(?!['’]) | \b[A-Z]+\W*\d | \s-\s?\w | \d\s(?:bis|ter|qu|sex|sept|oct|no)\w*\b | \b[IVX]{2}""",
    re.VERBOSE,
)


def read_codes(text: str, language: Language) -> list[Fact]:
    """References and codes, in order. Their values are the spellings that the other language may have."""
    if not _TELLTALE.search(text):
        return []
    tokens = french_tokens(text) if language == "fr" else english_tokens(text)
    return sorted([*_references(tokens, text), *_codes(tokens, text)], key=lambda fact: fact.span)


def read_names(french: str) -> list[Fact]:
    """Only in French do capitals tell enough."""
    return list(_names(french_tokens(french), french))


def missing_from(other: str, literals: Sequence[Fact]) -> list[Fact]:
    """Those that a text in the other language lacks. Case, accents and spacing may differ."""
    searched = _key(other) if literals else ""
    return [fact for fact in literals if not any(_holds(searched, str(spelling)) for spelling in fact.values)]


def _literal(kind: FactKind, text: str, start: int, end: int, *spellings: str) -> Fact:
    return Fact(kind, (start, end), spellings, text=text[start:end])


def _references(tokens: Sequence[Token], text: str) -> Iterator[Fact]:
    for start, end, form, rendering in tokens:
        is_reference = form == NUMBER and (REFERENCE.match(text, start) or SERIAL_NUMBER.match(text, start))
        if rendering and (is_reference or (form == PROVISION and rendering[0].isdigit())):
            # English writes 3a for 3 bis, and (2) or 2nd for 2°.
            adapted = re.sub(r"\s?bis\b", "a", re.sub(r"\s?ter\b", "b", rendering)).strip("§°")
            yield _literal("reference", text, start, end, rendering, text[start:end], adapted)


def _codes(tokens: Sequence[Token], text: str) -> Iterator[Fact]:
    for start, end, form, rendering in tokens:
        code = text[start:end]
        if form == CODE and code.strip() and not BLANK.match(text, start) and not _TRANSLATABLE.fullmatch(code):
            yield _literal("code", text, start, end, rendering or code, code)


def _names(tokens: Sequence[Token], text: str) -> Iterator[Fact]:
    reached = 0
    people = () if _CLOSING.search(text) else (range(n, n + 1) for n in surnames(tokens, text))
    for name in sorted([*evident_names(tokens, text), *people], key=lambda name: (name.start, -name.stop)):
        if name.start >= reached:
            start, end, reached = tokens[name.start].start, tokens[name.stop - 1].end, name.stop
            written = text[start:end]
            listed = bundled_gazetteer().english(written)
            yield _literal("name", text, start, end, written, transcribed(written), *listed)


def _key(text: str) -> str:
    """Runs of letters, runs of digits and the signs that join them, with a space on each side."""
    text = re.sub(r"\b[A-Z]{2,4}\b", lambda word: _EUROPEAN.get(word[0], word[0]), text)
    pieces = re.findall(r"[^\W\d_]+|\d+|(?<=\d)[-.–](?=\d)|[_\\@%{}]", without_accents(fold(text)))
    return f" {' '.join(pieces)} ".replace("–", "-")


def _holds(searched: str, spelling: str) -> bool:
    """L. 123-4 is not found in L. 123-4-1."""
    return re.search(rf"(?<![-.]){re.escape(_key(spelling))}(?![-.])", searched) is not None
