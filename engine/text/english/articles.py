"""A or an."""

import re

_VOWEL_SOUND = re.compile(
    r"(?!e[uw]|onc?e\b|one-|u[bcfgkrstv][aeiou]|uni(?![mnd]|nt)|unidi|unanim|ukr|oua)[aeiouéè]"
    r"|h(?:eir|onest|onou?r|our)|8|1[18](?:,\d{3})*(?!\d)|x-"
)
_NOT_NOUNS = frozenset({"and", "or", "is", "in", "of", "on", "as", "at", "are", "if"})  # after these, `a` is a letter


def indefinite_article(word: str, otherwise: str = "a") -> str:
    """The article for the word, or `otherwise` where its spelling does not tell: a NATO base, an MLAT request."""
    head = word.partition("-")[0]
    if word in _NOT_NOUNS or not word[:1].isalnum():
        return otherwise
    if head.isupper() and head[0] in "AEFHILMNORSX":
        spelled_out = len(head) < 4 or head[0] in "AIO" or not re.search("[AEIOU]", head)
        return "an" if spelled_out else otherwise
    if head.isupper() and head[0] == "U":
        return "a"
    return "an" if _VOWEL_SOUND.match(word.lower()) else "a"
