"""English words to English text: spacing, quotes, capitals, a and an (1994 paper, section 5)."""

import re
from collections.abc import Container, Sequence
from typing import NamedTuple

from engine.base.values import Span, Variety
from engine.text.common.folding import capitalised
from engine.text.common.markers import CLOSE_QUOTE, DASH, HYPHEN, OPEN_QUOTE
from engine.text.english.articles import indefinite_article
from engine.text.english.casing import SENTENCE_ENDS
from engine.text.english.variety import respell
from engine.text.tokens.tokeniser import english_forms

_JOINS_LEFT = re.compile(rf"[,.;:!?)\]}}%‰/®™'{CLOSE_QUOTE}{HYPHEN}¹²³]|\.\.\.|'(?:s|m|d|re|ve|ll)|\(s\)|°[CF]?|</.+>")
_JOINS_RIGHT = re.compile(rf"[(\[{{/#¿¡{OPEN_QUOTE}{HYPHEN}]|<[A-Za-z][^>]*(?<!/)>")
_LOOSE = re.compile(r"(?<![^\s(])(?:</?[A-Za-z][^<>]*>|/)(?=[\s,.;:)]|$)")
_ORDINARY = re.compile(r"[^\W\d_]+(?:['-][^\W\d_]+)*\.?|'[a-z]+|\(s\)")


class Typography(NamedTuple):
    """What the English takes from the look of the French, and from the project."""

    capital: bool = True  # a clause of a list starts in lower case in both languages
    quoted_capital: bool = False  # Il a dit : « Je…
    shouted: bool = False
    dash: str = DASH
    variety: Variety | None = None
    loose: frozenset[str] = frozenset()  # markup and slashes that touch no word: la balise <b>, oui / non

    @classmethod
    def of(cls, french: str, variety: Variety | None = None) -> "Typography":
        first = re.search(r"[^\W_]", re.sub(r"^\W*(?:\d+|[a-z]|[ivx]+)\)", "", french))
        quoted = re.search(r'[:,]\s*[«“"]\s*(\w)', french)
        dash = re.search("[–—]", re.sub(r"\d[–—]\d", "", french))
        return cls(
            capital=not (first and first[0].islower()) and not (first and first[0].isdigit() and french[-1] in ",;"),
            quoted_capital=bool(quoted and quoted[1].isupper()),
            shouted=french.isupper() and bool(re.search(r"[^\W\d_]{3}", french)),
            dash=dash[0] if dash else DASH,
            variety=variety,
            loose=frozenset(_LOOSE.findall(french)),
        )


class Synthesis(NamedTuple):
    text: str
    spans: list[Span]  # one for each word given


def synthesise(
    words: Sequence[str],
    style: Typography,
    *,
    kept: Container[int] = (),
    typed: str = "",
    begun: int = 0,
) -> Synthesis:
    """Write `words`, in which markers have been replaced by their renderings.

    The words whose indices are in `kept` (renderings, glossary terms) are not respelled. The text starts with
    `typed`, unchanged, and its last `begun` characters are the beginning of the first word.
    """
    before = _typed_forms(typed[: len(typed) - begun])
    respelled = [word if n in kept else respell(word, style.variety) for n, word in enumerate(words)]
    written = _written(respelled, before, style)
    curly = bool(re.search("[“”’]", typed))
    pieces, spans = [typed], [(0, 0)] * len(words)
    length, previous = len(typed), before[-1] if before else OPEN_QUOTE
    spaced = typed[-1:].isspace()
    for n in _order(words, style, fixed=1 if typed else 0):
        word, text = words[n], _typeset(written[n], style, curly)
        if n == 0 and begun:
            start, text = length - begun, _ending(typed[-begun:], text, _typeset(word, style, curly))
        elif word == "." and _has_stop(pieces[-2:]):
            start, text = length - 1, ""
        else:
            space = "" if spaced or _are_joined(previous, word, style.loose) else " "
            start, text = length + len(space), space + text
        pieces.append(text)
        length += len(text)
        spans[n], previous, spaced = (start, length), word, False
    return Synthesis("".join(pieces), spans)


def _typed_forms(typed: str) -> list[str]:
    forms = english_forms(typed) if typed else []
    return [*forms[:-1], OPEN_QUOTE] if re.search(r'(?<![^\s(])"$', typed) else forms


def _ending(beginning: str, written: str, as_given: str) -> str:
    """The rest of a word that the typist has begun, perhaps in another spelling than we would have chosen."""
    agrees = written.lower().startswith(beginning.lower()) and len(written) >= len(as_given)
    return (written if agrees else as_given)[len(beginning) :]


def _written(words: list[str], before: list[str], style: Typography) -> list[str]:
    """Articles and capitals. `before` holds the words that were typed."""
    written = []
    previous, opening = "", style.capital
    for n, word in enumerate([*before, *words], -len(before)):
        if n >= 0:
            if word in ("a", "an"):
                following = next((after for after in words[n + 1 : n + 3] if after != OPEN_QUOTE), "")
                word = indefinite_article(following, word)
            if _ORDINARY.fullmatch(word) and (style.shouted or (opening and word[0].islower() and word[:2].islower())):
                written.append(word.upper() if style.shouted else capitalised(word))
            else:
                written.append(word)
        opening = _opens_next(previous, word, opening, style)
        previous = word
    return written


def _opens_next(previous: str, word: str, opening: bool, style: Typography) -> bool:
    if word in SENTENCE_ENDS:
        return True
    if word in (CLOSE_QUOTE, ")"):
        return opening and previous not in ("?", "!")  # “Why?” she asked
    if word == OPEN_QUOTE and previous in (":", ","):
        return style.quoted_capital
    is_label = bool(re.fullmatch(r"\(\w{1,4}\)|<.+>|\[[xX]\]", word)) or (previous == "(" and word.isupper())
    return opening and (is_label or not (word in ",;:" or any(map(str.isalnum, word))))


def _order(words: Sequence[str], style: Typography, fixed: int) -> list[int]:
    """Except in British English, a comma or a stop goes inside the quotes that close before it."""
    order = list(range(len(words)))
    if style.variety != "british":
        for n in range(max(fixed, 1), len(words) - 1):
            if words[n] == CLOSE_QUOTE and words[n + 1] in (".", ",") and words[n - 1][-1] not in ".,!?":
                order[n], order[n + 1] = n + 1, n
    return order


def _are_joined(previous: str, word: str, loose: frozenset[str]) -> bool:
    is_sum = previous in ("$", "€", "£") and word[0].isdigit()
    joins_left = word not in loose and _JOINS_LEFT.fullmatch(word)
    is_blank = previous.isspace() or word.isspace()
    return is_sum or is_blank or bool(joins_left or (previous not in loose and _JOINS_RIGHT.fullmatch(previous)))


def _has_stop(last_pieces: list[str]) -> bool:
    return "".join(last_pieces).endswith(".")


def _typeset(word: str, style: Typography, curly: bool) -> str:
    if word in (OPEN_QUOTE, CLOSE_QUOTE):
        return word if curly else '"'
    if word in (DASH, HYPHEN):
        return style.dash if word == DASH else "-"
    return word.replace("'", "’") if curly and (word == "'" or _ORDINARY.fullmatch(word)) else word
