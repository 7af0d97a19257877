"""Words with one plain opposite: with or without tax, working or calendar days, a rise or a fall, left or right."""

import re
from collections.abc import Iterator, Sequence

from engine.text.facts.fact import Fact, FactText, Strength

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
    "result positive": (r"positi(?:fs?|ves?)", r"positive"),
    "result negative": (r"négati(?:fs?|ves?)", r"negative"),
    "side left": (r"gauches?", r"left"),
    "side right": (r"droite?s?", r"rights?"),
    "order before": (r"avant|précéd\w+|antérieur\w*|préalable\w*|d'ici", r"before|prior|preced\w+|previous\w*|earlier"),
    "order after": (r"après|suiv[ai]\w+|postérieur\w*|ultérieur\w*|compter", r"after\w*|following|subsequent\w*"),
}
_PATTERNS = {
    language: re.compile(r"\b(?:" + "|".join(f"({pair[side]})" for pair in _WORDINGS.values()) + r")(?!\w)")
    for side, language in enumerate(("fr", "en"))
}
_NEED_NO_AMOUNT = ("result", "side")
REACH = 20  # characters from an amount, within which a qualifier is taken to be about it


def read_qualifiers(passage: FactText, amounts: Sequence[Fact]) -> Iterator[Fact]:
    near = {offset for amount in amounts for offset in range(amount.span[0] - REACH, amount.span[1] + REACH)}
    for found in _PATTERNS[passage.language].finditer(passage.lower):
        meaning = list(_WORDINGS)[(found.lastindex or 1) - 1]
        is_firm = not near.isdisjoint(found.span()) or meaning.startswith(_NEED_NO_AMOUNT)
        yield Fact("qualifier", found.span(), (meaning,), Strength.CONTRASTIVE if is_firm else Strength.POSSIBLE)
