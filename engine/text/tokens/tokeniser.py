"""French and English tokens: ranges of the user's string, each with the form under which the models know it.

French forms are folded; English forms keep their case. Numbers and codes are set aside under markers.
"""

import re
from collections.abc import Callable
from functools import cache

from engine.text.common.folding import APOSTROPHES, INVISIBLE, composed, fold, plain
from engine.text.common.markers import CLOSE_QUOTE, CODE, DASH, HYPHEN, NUMBER, OPEN_QUOTE, is_marker
from engine.text.tokens import codes
from engine.text.tokens.abbreviations import ABBREVIATIONS
from engine.text.tokens.access_keys import without_english_key, without_french_key
from engine.text.tokens.english_numbers import ENGLISH_NUMBER_RULES, ENGLISH_NUMBER_TRIGGER
from engine.text.tokens.french_numbers import NUMBER_RULES, NUMBER_TRIGGER, UNIT
from engine.text.tokens.inclusive import INCLUSIVE
from engine.text.tokens.lexer import Lexer, Rule, Token, verbatim
from engine.text.tokens.references import CITATION, REFERENCE, REFERENCE_TRIGGER, SERIAL_NUMBER

__all__ = ["Token", "english_forms", "english_tokens", "french_forms", "french_tokens", "is_marker"]

_LETTERS = rf"(?:(?!ʼ)[\p{{L}}\p{{M}}][{INVISIBLE}]*)++"
_APOSTROPHE = f"[{APOSTROPHES}]"
_JOIN = r"[-\u2010\u2011]"
_PRONOUN = r"(?:je|tu|ils?|elles?|on|nous|vous|ce|moi|toi|lui|leur|les?|la|en|y)"
_CLITIC = rf"(?i:{_JOIN}(?:t(?:{_JOIN}|{_APOSTROPHE}))?(?:{_PRONOUN}|ci|là)(?!\w|{_JOIN}(?!{_PRONOUN}\b)\w))"
_ELIDED = r"(?i:[cçdjlmnst]|qu|(?:jus|lors|puis|quoi)qu)"
_WHOLE = rf"(?i:rendez{_JOIN}vous|(?:celui|celles?|ceux|par){_JOIN}(?:ci|là)|(?:au|par){_JOIN}delà|chez{_JOIN}moi)\b"
_CONTRACTED = rf"{_APOSTROPHE}(?i:s|m|d|re|ve|ll)(?!\w)"
_LITERAL_TRIGGER = f"{codes.CODE_TRIGGER}|{REFERENCE_TRIGGER}"
_BLANK = re.compile(r"(?<=\S)[ \xa0\u2002\u2003\u2007]{4,}+(?=\S)")  # left in a form, to be filled in
_STRAIGHT_QUOTES = ('"', "'")


def _abbreviation(language: str) -> str:
    """The listed ones, dotted letters (J.-C., U.S.A) and initials."""
    known = ABBREVIATIONS[language]
    always, before_number = (
        "|".join(map(re.escape, sorted(words))) for words in (known.leading | known.trailing, known.numbering)
    )
    return rf"""(?:{always})\.(?!\.) | (?:{before_number})\.(?=\s?(?:[\d:+]|[IVXLRD]+\d*\b)|\s\p{{Ll}})
              | (?:\p{{L}}\.-?){{1,9}}\p{{L}}\.(?!\w) | (?:\p{{Lu}}\.){{1,9}}\p{{Lu}}(?!\w) | \p{{Lu}}\.(?=\s?\w)"""


def _abbreviation_trigger(language: str) -> str:
    known = ABBREVIATIONS[language]
    words = "|".join(map(re.escape, sorted(known.leading | known.trailing | known.numbering)))
    return rf"(?<!\w)(?:{words}|\p{{Lu}})\."


def _contextual(numbers: list[Rule], language: str, form: Callable[[str], str]) -> list[Rule]:
    """In this order, since an address may hold a number, and a number or an abbreviation may look like a code."""
    unit, abbreviation = Rule(rf"(?<=\d\s?){UNIT}", form), Rule(_abbreviation(language), form)
    literals = [codes.BLANK, codes.ADDRESS, REFERENCE, CITATION, SERIAL_NUMBER, codes.SERIAL_CODE, codes.DATE_FORMAT]
    return [*literals, *numbers, unit, codes.PLACEHOLDER, codes.SHORTCUT, abbreviation]


def _punctuation() -> list[Rule]:
    return [
        Rule(r"(?!\x92)[\p{Cc}\p{Cf}]", ""),
        Rule(r"\.{2,}|…+", "..."),
        Rule(rf"(?<=[\w%)]){_JOIN}(?=\w)", HYPHEN),
        Rule(r"[-\u2010-\u2015−]+", DASH),
        Rule(r"[«“„‹]", OPEN_QUOTE),
        Rule(r"[»”›]", CLOSE_QUOTE),
        Rule(rf"{_APOSTROPHE}{{2}}", '"'),
        Rule(_APOSTROPHE, "'"),
        Rule(r"\d+[¼½¾]?", NUMBER, verbatim),
        Rule(r"(?:\p{Extended_Pictographic}\u200d?|[\p{M}\p{Emoji_Modifier}\p{Regional_Indicator}])+", str),
        Rule(r"([*=_~\#])\1+ | [<>=!]= | => | (?s:.)", str),
    ]


@cache
def _french_lexer() -> Lexer:
    contextual = [
        *_contextual(NUMBER_RULES, "fr", fold),
        INCLUSIVE,
        codes.IDENTIFIER,
        # À that opens a sentence is often typed without its accent. The A of a formula is not one.
        Rule(r"(?<![^\s«“\"(])A(?=\s(?!(?:est|et|ou|été|représente|correspond)\b)\p{Ll})(?<!\w\sA)", "à"),
    ]
    local = [
        Rule(rf"""{_ELIDED}(?:{_APOSTROPHE}|"(?=(?i:[aeiouyhàâéèêîôœ])))""", lambda text: fold(text[:-1]) + "'"),
        Rule(rf"(?<=\w){_CLITIC}", lambda text: re.sub("^-t[-']", "-", fold(text))),
        Rule(r"[nN][°º]s?|[ck]?m[²³]|°[CF]\b|(?<=\w)\([sx]\)", fold),
        INCLUSIVE,
        Rule(rf"{_WHOLE}|{_LETTERS}(?:(?!{_CLITIC})(?:{_JOIN}|{_APOSTROPHE}){_LETTERS})*", fold),
        *_punctuation(),
    ]
    trigger = rf"""{NUMBER_TRIGGER}|{_LITERAL_TRIGGER}|{_abbreviation_trigger("fr")}|^\W*A$"""
    return Lexer(trigger, contextual, local)


@cache
def _english_lexer() -> Lexer:
    contextual = [
        *_contextual(ENGLISH_NUMBER_RULES, "en", plain),
        codes.IDENTIFIER,
        Rule(rf"(?<=\w){_APOSTROPHE}\ss(?![\w.])", "'s"),  # a slip that is common in transcripts
    ]
    local = [
        Rule(rf"(?<=[\w.)]){_CONTRACTED}", fold),
        Rule(r'(?<=\w)"(?:s|m|re|ve|ll)(?!\w)', lambda text: "'" + text[1:]),
        Rule(r"[ck]?m[²³]|°[CF]\b|(?<=\w)\(s\)", plain),
        Rule(rf"{_LETTERS}(?:(?!{_CONTRACTED})(?:{_JOIN}|{_APOSTROPHE}){_LETTERS})*", plain),
        *_punctuation(),
    ]
    trigger = rf"""{ENGLISH_NUMBER_TRIGGER}|{_LITERAL_TRIGGER}|{_abbreviation_trigger("en")}|\w{_APOSTROPHE}$"""
    return Lexer(trigger, contextual, local)


def french_tokens(text: str) -> list[Token]:
    return _tokens(_french_lexer(), without_french_key(text))


def english_tokens(text: str) -> list[Token]:
    return _tokens(_english_lexer(), without_english_key(text))


def french_forms(text: str) -> list[str]:
    """The forms of `french_tokens`, found more quickly."""
    return _forms(_french_lexer(), without_french_key(text))


def english_forms(text: str) -> list[str]:
    """The forms of `english_tokens`, found more quickly."""
    return _forms(_english_lexer(), without_english_key(text))


def _tokens(lexer: Lexer, text: str) -> list[Token]:
    whole, offsets = composed(text)
    tokens = _with_quotes_paired(_with_blanks(lexer.tokens(whole), whole), whole)
    if len(whole) == len(text):
        return tokens
    return [token._replace(start=offsets[token.start], end=offsets[token.end]) for token in tokens]


def _forms(lexer: Lexer, text: str) -> list[str]:
    forms = lexer.forms(composed(text)[0])
    if '"' in forms or "'" in forms or _BLANK.search(text):
        return [token.form for token in _tokens(lexer, text)]
    return forms


def _with_blanks(tokens: list[Token], text: str) -> list[Token]:
    if not (blanks := [Token(*blank.span(), CODE, blank[0]) for blank in _BLANK.finditer(text)]):
        return tokens
    starts = {token.start for token in tokens}
    return sorted([*tokens, *(blank for blank in blanks if blank.end in starts)])  # the others are inside a token


def _with_quotes_paired(tokens: list[Token], text: str) -> list[Token]:
    """Decide which straight quotes open and which close. A single one may also be an apostrophe."""
    depth = dict.fromkeys(_STRAIGHT_QUOTES, 0)
    for index in [index for index, token in enumerate(tokens) if token.form in depth]:
        start, end, mark, _ = tokens[index]
        before, after = text[start - 1 : start].strip(" \t\xa0\u202f([\"'“‘«—"), text[end : end + 1]
        leans_right = not before and (after.isalnum() or after in ("'", '"', "[", "(", "$", "/", "-"))
        if mark == "'" and not depth[mark] and not leans_right:
            if before in (".", ",", "!", "?"):
                tokens[index] = Token(start, end, CLOSE_QUOTE)
            continue
        if depth[mark]:
            opens = leans_right and text.count(text[start], end) > depth[mark]
        else:
            more = any(map(str.isalnum, text[end : end + 3])) or text[start] in text[end : end + 8]
            opens = more and (not before or before == ":" or after.isalnum())
        depth[mark] = depth[mark] + 1 if opens else max(0, depth[mark] - 1)
        tokens[index] = Token(start, end, OPEN_QUOTE if opens else CLOSE_QUOTE)
    return tokens


def compound_parts(form: str) -> list[str]:
    """What lies between a word's hyphens. A clitic or an abbreviation is one part."""
    parts = form.split("-")
    return parts if all(parts) and "." not in form else [form]
