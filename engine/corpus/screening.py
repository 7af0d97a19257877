"""Telling, from a pair's words alone, that it is no translation; and which column is the French."""

import re
from collections.abc import Sequence

from engine.corpus.arrays import MAX_SENTENCE_LENGTH
from engine.text.common.folding import fold
from engine.text.common.language import ENGLISH_ONLY, FRENCH_MARKS, french_lead

# Each cause is the template of a message that counts it.
ONE_SIDE_MISSING = "{n:,} with one side missing"
TOO_LONG = "{n:,} longer than {m} words"
UNEVEN = "{n:,} with one side far longer than the other"
UNTRANSLATED = "{n:,} the same on both sides"
WRONG_LANGUAGE = "{n:,} in the wrong language"
DAMAGED = "{n:,} with damaged characters"
UNRELATED = "{n:,} whose words do not translate each other"

# Common in one language, and no word of the other.
_WORD = re.compile(r"[^\W\d_]+'?")


def are_swapped(pairs: Sequence[tuple[str, str]]) -> bool:
    """Whether the first column is the English and the second the French."""
    first, second = (sum(french_lead(_WORD.findall(fold(pair[side]))) for pair in pairs) for side in (0, 1))
    return first < 0 < second


def fault(french: list[str], english: list[str]) -> str | None:
    """Why the pair of forms should be left out, if it should."""
    shorter, longer = sorted((len(french), len(english)))
    if not shorter:
        return ONE_SIDE_MISSING
    if longer > MAX_SENTENCE_LENGTH:
        return TOO_LONG
    if "\ufffd" in french or "\ufffd" in english:
        return DAMAGED
    if longer > 2.2 * shorter + 6:
        return UNEVEN
    if shorter == longer > 3 and french == [word.lower() for word in english] and sum(map(str.isalpha, french)) > 3:
        return UNTRANSLATED
    if (FRENCH_MARKS.isdisjoint(french) and french_lead(french) < -2) or (
        ENGLISH_ONLY.isdisjoint(english) and french_lead(english) > 2
    ):
        return WRONG_LANGUAGE
    return None
