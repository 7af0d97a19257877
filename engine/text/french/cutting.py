"""Cutting a long sentence where no word of the translation will need to cross (1994 paper, section 5)."""

from collections.abc import Sequence

from engine.text.common.markers import CLOSE_QUOTE, DASH, HYPHEN, OPEN_QUOTE
from engine.text.common.word_sets import word_set
from engine.text.english.casing import SENTENCE_ENDS
from engine.text.tokens.tokeniser import Token

_CONJUNCTIONS = word_set("mais car et ou donc puis tandis alors parce puisque lorsque lorsqu' quand si afin bien sauf")
_RELATIVES = word_set("qui que qu' dont où lequel laquelle lesquels lesquelles")
_PREPOSITIONS = word_set("à au aux avec dans depuis en entre par pour sans selon sous sur vers")
_CLOSING = frozenset({",", ";", ":", ")", "]", "%", "/", "...", CLOSE_QUOTE, HYPHEN, *SENTENCE_ENDS})
_OPENING = frozenset({"(", "[", "/", OPEN_QUOTE, HYPHEN})


def cut(tokens: Sequence[Token], longest: int) -> list[range]:
    """Consecutive pieces of at most `longest` tokens that cover them all."""
    pieces, start = [], 0
    while len(tokens) - start > longest:
        margin = max(1, longest // 4)  # no piece is so short as to lose its context
        places = range(start + margin, min(start + longest, len(tokens) - margin) + 1)
        end = max(places, key=lambda place: (_safety(tokens[place - 1].form, tokens[place].form), place))
        pieces.append(range(start, end))
        start = end
    return [*pieces, range(start, len(tokens))] if tokens else []


def _safety(before: str, after: str) -> int:
    if after in _CLOSING or before in _OPENING or before.endswith("'") or (after[0] == "-" and after != DASH):
        return -1
    if before in SENTENCE_ENDS:
        return 7
    if before in (";", ":"):
        return 6
    if before in (",", DASH):
        return 5 if after in _CONJUNCTIONS or after in _RELATIVES else 4
    if before in (")", CLOSE_QUOTE) or after == "(":
        return 3
    if after in _CONJUNCTIONS or after in _RELATIVES:
        return 2 if before not in _CONJUNCTIONS and before not in _PREPOSITIONS and before != "ce" else 0
    return 1 if after in _PREPOSITIONS else 0
