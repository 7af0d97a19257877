"""Names that French spells in its own way: Californie, Khodorkovski."""

import re
from collections.abc import Callable

from engine.text.common.folding import capitalised, without_accents

_PLACE_ENDINGS = [("", ""), ("ie", "ia"), ("ée", "ea"), ("ique", "ica"), ("ande", "and"), ("e", ""), ("e", "a")]
_SLAVIC = re.compile(r"\w{3,}(?:[oe]va?|enko|[vn]ski|[oe]vitch)")
_FRENCH_TRANSCRIPTION = re.compile(r"ou|tch|ï|gu[eé]|[oe]vski$")
_SOUNDS = {"chtch": "shch", "tch": "ch", "ch": "sh", "dj": "dzh", "j": "zh", "iou": "yu", "ou": "u", "ïe": "ye"}
_SOUNDS |= {"gue": "ge", "gué": "ge", "gui": "gi", "ï": "i", "é": "e", "ski": "sky"}
_SOUND = re.compile("|".join(_SOUNDS))


def place_in_english(name: str, is_english: Callable[[str], bool]) -> str:
    """The name respelled, if English knows it only so."""
    if len(name) < 5 or is_english(name):
        return name
    spellings = (without_accents(name.removesuffix(old) + new) for old, new in _PLACE_ENDINGS if name.endswith(old))
    return next(filter(is_english, spellings), name)


def transcribed(name: str) -> str:
    """A Russian or Ukrainian surname as English transcribes it, if its spelling shows that French did so."""
    lower = name.lower()
    if name.isupper() or not (_SLAVIC.fullmatch(lower) and _FRENCH_TRANSCRIPTION.search(lower)):
        return name
    return capitalised(_SOUND.sub(lambda sound: _SOUNDS[sound[0]], lower))
