"""Words that decide what a figure means: with or without tax, working or calendar days, a rise or a fall."""

import re
from collections.abc import Iterator

from engine.text.facts.fact import Fact, Passage, Strength

# By topic and meaning, the French and the English. Only a meaning that stands for another of its topic is a fault.
_WORDINGS = {
    "tax excluded": (
        r"h\.?t\.?|htva|hors (?:taxes?|tva)|avant (?:impôts?|taxes?)",
        r"(?:excl\w*\.?|ex\.?|before|plus|net|without|pre)(?: of)?[ -](?:all )?(?:vat|tax(?:es)?)|tax[ -]exclu\w+",
    ),
    "tax included": (
        r"t\.?t\.?c\.?|tvac|(?:taxes?|tva) (?:comprises?|incluses?)|après (?:impôts?|taxes?)",
        r"(?:incl?\w*\.?|after|with)(?: of)?[ -](?:all )?(?:vat|tax(?:es)?)|(?:vat|tax(?:es)?)[ -]inclu\w+",
    ),
    "days working": (r"(?<=jours )ouvr(?:és|ables)|(?<=jour )ouvr(?:é|able)", r"(?:working|business)(?=[ -]days?)"),
    "days calendar": (r"(?<=jours )(?:calendaires|civils|francs)", r"(?:calendar|clear)(?=[ -]days?)"),
    "pay gross": (r"brute?s?", r"gross"),
    "pay net": (r"net(?:te)?s?", r"net"),
    "trend up": (
        r"hausses?|augment\w+|accr[ouû]\w*|croissance|progress\w+|major(?:ation|ée?s?)|grimp\w+|bond\w*|gagn\w+",
        r"increas\w+|r[io]s(?:e[sn]?|ing)|gr[oe]w\w*|up(?! to)|gain\w*|jump\w*|climb\w*|rais\w+|higher",
    ),
    "trend down": (
        r"baiss\w+|diminu\w+|rédu[ic]\w+|recul\w*|chut\w+|repli\w*|minor(?:ation|ée?s?)|déclin\w*|perd\w+",
        r"decreas\w+|f[ae]ll\w{0,3}|drop\w*|down|declin\w+|reduc\w+|cuts?|lower\w*|los[st]",
    ),
    "order before": (r"avant|précéd\w+|antérieur\w*|préalable\w*|d'ici", r"before|prior|preced\w+|previous\w*|earlier"),
    "order after": (r"après|suiv[ai]\w+|postérieur\w*|ultérieur\w*|compter", r"after\w*|following|subsequent\w*"),
}
_PATTERNS = {
    language: re.compile(r"\b(?:" + "|".join(f"({pair[side]})" for pair in _WORDINGS.values()) + r")(?!\w)")
    for side, language in enumerate(("fr", "en"))
}
REACH = 20  # characters from an amount, within which a qualifier is taken to be about it


def read_qualifiers(passage: Passage, amounts: list[Fact]) -> Iterator[Fact]:
    for found in _PATTERNS[passage.language].finditer(passage.lower) if amounts else ():
        meaning = list(_WORDINGS)[(found.lastindex or 1) - 1]
        is_near = any(
            amount.span[0] - REACH <= found.end() and found.start() <= amount.span[1] + REACH for amount in amounts
        )
        yield Fact("qualifier", found.span(), (meaning,), Strength.CONTRASTIVE if is_near else Strength.POSSIBLE)
