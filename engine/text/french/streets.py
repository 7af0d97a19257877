"""The names of streets, which an address keeps in French: 12, rue des Petits Champs."""

import re
from collections.abc import Iterator, Sequence

from engine.text.common.markers import NUMBER, YEAR
from engine.text.common.word_sets import word_set
from engine.text.tokens.tokeniser import Token

_STREETS = word_set("rue avenue av. boulevard bd bd. boul. allée allées impasse quai faubourg ruelle esplanade parvis")
_ESTATES = word_set("zi za zac zae lieu-dit lieudit lotissement")
# These are more often ordinary nouns: la place de la France.
_ALSO_NOUNS = word_set("place cours chemin route passage square voie promenade rond-point cité villa sentier montée")
_PARTICLES = word_set("de du des d' la le l' aux au")
_BEFORE_A_SQUARE = word_set("la le du , : habite habitent situé située sis sise rendez-vous")  # and no subject
_DAYS = word_set("8 11 14 18 19 4")  # of May, November, July, June, March and September, after which streets are named
_MAX_WORDS = 6
STREET = re.compile(
    rf"\b(?i:{'|'.join(map(re.escape, sorted(_STREETS | _ESTATES | _ALSO_NOUNS)))})\s"
)  # the word for one


def streets(tokens: Sequence[Token], text: str) -> Iterator[range]:
    """The tokens of each, from the word for a street to the end of its name."""
    for n, token in enumerate(tokens):
        if token.form in _STREETS | _ESTATES or (token.form in _ALSO_NOUNS and _is_in_an_address(tokens, n, text)):
            if text[token.start : token.end].isupper() and not (_has_number(tokens, n) or token.form in _ESTATES):
                continue
            if (end := _name_end(tokens, n + 1, text)) > n + 1:
                yield range(n, end)


def _has_number(tokens: Sequence[Token], n: int) -> bool:
    before = [token.form for token in tokens[max(0, n - 2) : n]]
    return before[-1:] in ([NUMBER], [YEAR]) or before in ([NUMBER, ","], [YEAR, ","])


def _is_in_an_address(tokens: Sequence[Token], n: int, text: str) -> bool:
    """After a house number, unless it may be 3 cours de Python. Or straight before a name: place Bellecour."""
    if _has_number(tokens, n) and tokens[n].form != "cours":
        return True
    after = tokens[n + 1 : n + 2]
    is_named = bool(after) and text[after[0].start : after[0].end].istitle() and after[0].form not in _PARTICLES
    if _has_number(tokens, n):
        return is_named or tokens[n - 1].form == ","
    return is_named and tokens[n].form in ("place", "square") and n > 0 and tokens[n - 1].form in _BEFORE_A_SQUARE


def _name_end(tokens: Sequence[Token], start: int, text: str) -> int:
    end = start
    for n in range(start, min(start + _MAX_WORDS, len(tokens))):
        token = tokens[n]
        if token.form in ("j.-c.", "j.c."):  # av. J.-C. is a date
            break
        if text[token.start].isupper() and not token.rendering and token.form not in _PARTICLES:
            end = n + 1
        elif token.rendering in _DAYS and tokens[n - 1].form == "du":
            return min(n + 2 + (tokens[n + 2 : n + 3] != [] and tokens[n + 2].form == YEAR), len(tokens))
        elif token.form not in _PARTICLES or (end > start and token.form in ("au", "aux", "le", "la") and end == n):
            break
    return end
