"""British and American spelling: which words of a sentence to look up, and which to leave alone."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from functools import lru_cache
from itertools import islice
from typing import get_args

from assistant.workspace.checks.dictionaries import is_listed, similar_words
from assistant.workspace.checks.problem import Problem
from assistant.workspace.checks.rare_words import is_only_rare
from assistant.workspace.memory.similarity import folded_words
from engine import Variety
from engine.analysis import LETTERS, english_tokens, is_marker, word_set
from engine.meaning import transcribed

_WORD = re.compile(rf"{LETTERS.pattern}(?:['’]{LETTERS.pattern})*")
_PREFIXES = frozenset({"co", "de", "eco", "intra", "multi", "neo", "non", "pre", "re", "semi", "socio", "un"})
_JOINED_PREFIX = re.compile(r"(?i)^(?:euro|geo|inter|macro|micro|multi|neo)(?=[a-z]{4})")
# Usual in the English of institutions and contracts, but not in these dictionaries.
_INSTITUTIONAL = word_set(
    "acquis alia comitology fide intersectoral islamist mutandis mutatis roma sectoral transboundary vires"
)
_PARTICLES = word_set("al ben bin da de del della der des di du el la le les van von")  # of names
_CONTRACTIONS = ("'ll", "'d", "'ve", "'re")
MAX_WORD_LENGTH = 40  # suggestions take time in proportion to a word's length


def misspellings(french: str, english: str, variety: Variety | None, accepted: Collection[str]) -> Iterator[Problem]:
    """Words that are not in the dictionary or in `accepted`. With no variety, either spelling will do.

    Codes, addresses, acronyms, names taken over from the French, and words that are only rare are left alone.
    """
    unknown = [found for found in _WORD.finditer(english) if not is_english_word(found[0], variety)]
    if not unknown:
        return
    respelled = (transcribed(word) for word in _WORD.findall(french) if word.istitle())  # Sotchi is Sochi
    source = set(folded_words(" ".join([french, *respelled])))
    suspects = [found for found in unknown if not _is_taken_over(found, source, accepted)]
    tokens = english_tokens(english) if suspects else []
    codes = [(start, end) for start, end, form, _ in tokens if is_marker(form) or form.endswith(".")]
    for found in suspects:
        if not any(start <= found.start() < end for start, end in codes) and not _is_excused(found, source):
            yield Problem("spelling", found[0], english=found.span())


@lru_cache(maxsize=50_000)
def is_english_word(word: str, variety: Variety | None = None) -> bool:
    stem = _stem(word)
    if not _INSTITUTIONAL.isdisjoint({stem.lower(), stem.lower().removesuffix("s")}):
        return True
    forms, varieties = {stem, _JOINED_PREFIX.sub("", stem)}, [variety] if variety else get_args(Variety)
    return len(stem) <= MAX_WORD_LENGTH and any(is_listed(form, each) for each in varieties for form in forms)


def _is_taken_over(found: re.Match[str], source: set[str], accepted: Collection[str]) -> bool:
    """A name from the French, an acronym, a prefix, a word in another alphabet, or one of the user's own."""
    word, english = _stem(found[0]), found.string
    is_name = not word.islower() and source.issuperset(folded_words(word))
    is_acronym = word.removesuffix("s").isupper() and not english.isupper()
    is_prefix = word.lower() in _PREFIXES and english.startswith("-", found.end())
    return is_name or is_acronym or is_prefix or not word.isascii() or word.casefold() in accepted


def _is_excused(found: re.Match[str], source: set[str]) -> bool:
    word = _stem(found[0])
    if is_english_word(word) or len(word) > MAX_WORD_LENGTH:
        return False  # the other variety's spelling
    if word in _PARTICLES or (word.endswith(_CONTRACTIONS) and is_english_word(word.partition("'")[0])):
        return True
    if word.islower() and word not in source and is_english_word(word.capitalize()):
        return False
    return is_only_rare(word, source, accented=not found[0].replace("’", "'").isascii(), first=found.start() == 0)


def suggestions(word: str, variety: Variety | None, count: int = 4) -> list[str]:
    if len(word) > MAX_WORD_LENGTH:
        return []
    return list(islice(similar_words(_unaccented(word), variety or "british"), count))


def spelling_key(word: str) -> str:
    """The form under which a word is accepted."""
    return _stem(word).casefold()


def _stem(word: str) -> str:
    return _unaccented(word).removesuffix("'s")


def _unaccented(word: str) -> str:
    """The dictionaries spell café as cafe."""
    letters = unicodedata.normalize("NFD", word.replace("’", "'"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
