"""British and American spelling: which words of a sentence to look up, and which to leave alone."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from functools import lru_cache
from itertools import islice
from typing import get_args

from assistant.workspace.checks.dictionaries import is_listed, similar_words
from assistant.workspace.checks.problem import Problem
from assistant.workspace.memory.similarity import folded_words
from engine.base.values import Variety
from engine.text.common.word_sets import word_set
from engine.text.tokens.tokeniser import english_tokens, is_marker

_WORD = re.compile(r"[^\W\d_](?:[^\W\d_]|[\u0300-\u036f]|['’](?=[^\W\d_]))*")
_PREFIXES = frozenset({"co", "de", "eco", "intra", "multi", "neo", "non", "pre", "re", "semi", "socio", "un"})
_JOINED_PREFIX = re.compile(r"(?i)^(?:euro|geo|inter|macro|micro|multi|neo)(?=[a-z]{4})")
# Usual in the English of institutions and contracts, but not in these dictionaries.
_INSTITUTIONAL = word_set(
    "acquis alia comitology fide intersectoral islamist mutandis mutatis roma sectoral transboundary vires"
)
MAX_WORD_LENGTH = 40  # suggestions take time in proportion to a word's length


def misspellings(french: str, english: str, variety: Variety | None, accepted: Collection[str]) -> Iterator[Problem]:
    """Words that are not in the dictionary or in `accepted`. With no variety, either spelling will do.

    Codes, addresses, acronyms, and names taken over from the French are left alone.
    """
    source = set(folded_words(french))
    codes = [token for token in english_tokens(english) if is_marker(token.form) or token.form.endswith(".")]
    in_code = {offset for token in codes for offset in range(token.start, token.end)}
    for found in _WORD.finditer(english):
        word = _unaccented(found[0])
        stem = word.removesuffix("'s")
        is_name = not stem.islower() and source.issuperset(folded_words(stem))
        is_acronym = stem.removesuffix("s").isupper() and not english.isupper()
        is_prefix = stem.lower() in _PREFIXES and english.startswith("-", found.end())
        if found.start() in in_code or is_name or is_acronym or is_prefix or spelling_key(stem) in accepted:
            continue
        if word.isascii() and not any(_is_word(stem, each) for each in ([variety] if variety else get_args(Variety))):
            yield Problem("spelling", found[0], english=found.span())


def suggestions(word: str, variety: Variety | None, count: int = 4) -> list[str]:
    if len(word) > MAX_WORD_LENGTH:
        return []
    return list(islice(similar_words(_unaccented(word), variety or "british"), count))


def spelling_key(word: str) -> str:
    """The form under which a word is accepted."""
    return _unaccented(word).removesuffix("'s").casefold()


def _unaccented(word: str) -> str:
    """The dictionaries spell café as cafe."""
    letters = unicodedata.normalize("NFD", word.replace("’", "'"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=50_000)
def _is_word(word: str, variety: Variety) -> bool:
    if not _INSTITUTIONAL.isdisjoint({word.lower(), word.lower().removesuffix("s")}):
        return True
    forms = {word, _JOINED_PREFIX.sub("", word)}
    return len(word) <= MAX_WORD_LENGTH and any(is_listed(form, variety) for form in forms)
