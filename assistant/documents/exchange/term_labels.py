"""The words in which glossaries and termbases give a term's status and its part of speech."""

import re
from enum import IntEnum

from assistant.documents.language.codes import plain_letters


class TermStatus(IntEnum):
    """From best to worst."""

    PREFERRED = 0
    APPROVED = 1
    PENDING = 2
    FORBIDDEN = 3


# The first that matches decides, so that "not approved" is never "approved".
_STATUSES = {
    TermStatus.FORBIDDEN: r"interdi|proscri|a eviter|eviter|ne (pas|plus|jamais) |banni|rejet|refus|obsolet|desuet"
    r"|inacti[fv]|deconseill|perime|abandon|errone|incorrect|fautif|forbid|deprecat|supersed|banned|reject|avoid|prohibit"
    r"|blacklist|liste noire|outdated|wrong|do not use|don ?t use|never|(not|non) ?(recomm|allow|autoris|retenu)",
    TermStatus.PENDING: r"(non|pas|not|un) ?(encore |yet )?(valid|appro|confirm|verif)|a (valid|confirm|verif|revoir)"
    r"|to (be )?(valid|confirm|check|approv|review)|propos|sugg|attente|en cours|provis|brouillon|draft|pending"
    r"|candidat|tbc|under review|in review|^(non|no)$",
    TermStatus.PREFERRED: r"prefer|privileg|recomm|a utiliser|retenu",
    TermStatus.APPROVED: r"valid|appro|admi[st]|accept|autoris|allowed|confirm|standard|normalis"
    r"|acti[fv]|^(ok|oui|yes|x)$",
}
_PARTS_OF_SPEECH = {
    "noun": r"n ?[mf]? ?(pl)?|noms?\b.*|noun\b.*|proper ?noun|subst.*|s ?[mf]|loc\w* nom\w*",
    "verb": r"v ?(b|t|i|tr|intr|pr|pron)?|verbe?s?\b.*|loc\w* verb\w*",
    "adjective": r"adj.*|loc\w* adj\w*",
    "adverb": r"adv.*|loc\w* adv\w*",
}
_SIGNS = str.maketrans(dict.fromkeys("✓✔✅☑", " valid ") | dict.fromkeys("✗✘❌⛔🚫", " forbidden "))
_IN_BRACKETS = re.compile(r"(?P<term>.+?) ?[(\[](?P<label>[a-z. ]{1,12})[)\]]")


def status_of(label: str) -> TermStatus | None:
    words = _words(label.translate(_SIGNS))
    return next((status for status, pattern in _STATUSES.items() if re.search(rf"\b(?:{pattern})", words)), None)


def part_of_speech_of(label: str) -> str:
    """ "noun", "verb", "adjective" or "adverb", or nothing."""
    words = _words(label)
    return next((name for name, pattern in _PARTS_OF_SPEECH.items() if re.fullmatch(pattern, words)), "")


def split_part_of_speech(term: str) -> tuple[str, str]:
    """As in "bail (n. m.)"."""
    found = _IN_BRACKETS.fullmatch(term)
    part_of_speech = part_of_speech_of(found["label"]) if found else ""
    return found["term"] if found and part_of_speech else term, part_of_speech


def _words(label: str) -> str:
    return " ".join(re.findall(r"[a-z]+", plain_letters(label[:60])))
