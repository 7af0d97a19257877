"""Telling a code from words, where a format mixes them: references, identifiers, addresses, numbers as text."""

import re

_ORDINAL = re.compile(r"\d+(?:er|re|ère|e|è|ème|eme|nde?)s?")
_IDENTIFIER = re.compile(
    r"\w_|_\w|\d|^[a-z]+[A-Z]|\w@\w|://|^www\.|\\|^[/#]\w|^[a-z]{2}-[A-Z]{2}$|^\w[\w/-]+\.(?![ent]e?s?$)[a-z]{2,4}$"
)
_WORD = re.compile(r"[^\W\d_]{4}|[a-zà-ÿ]")


def is_code(text: str) -> bool:
    words = text.split()
    if not any(map(str.isalpha, text)):
        return True
    if len(words) == 1:
        return bool(_IDENTIFIER.search(words[0])) and not _ORDINAL.fullmatch(words[0])
    return any(map(str.isdigit, text)) and not _WORD.search(text)  # "FR 76 3000", "RAL 9010"
