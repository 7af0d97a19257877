"""Comparisons: ≤ 25 °C, au moins 3 jours, 18 or over."""

import re
from collections.abc import Iterator, Sequence

from engine.text.facts.fact import Fact, FactText, Strength

_SYMBOLS = {"<=": "≤", "=<": "≤", ">=": "≥", "+/-": "±", "+/−": "±"} | {sign: sign for sign in "≤≥<>±≠"}
_SYMBOL = re.compile("|".join(map(re.escape, _SYMBOLS)))

# The words that state a comparison before a number.
_LEADING = {
    "fr": {
        "±": r"plus ou moins",
        "≤": r"au plus|max(?:imum|\.)?(?: de)?|inférieure?s? ou égale?s? à|égale?s? ou inférieure?s? à|pas plus de",
        "≥": r"au moins|min(?:imum|\.)(?: de)?|supérieure?s? ou égale?s? à|égale?s? ou supérieure?s? à|pas moins de",
        "<": r"moins d[e']|inférieure?s? [àa]|(?:en |au-)dessous de|en deçà de",
        ">": r"plus d[e']|supérieure?s? [àa]|au-dessus de|au-delà de|(?:dépass|exc[éè]d)\w+",
    },
    "en": {
        "±": r"plus or minus",
        "≤": r"at most|max(?:imum|\.)?(?: of)?|(?:less|lower) than or equal to|equal to or (?:less|lower) than"
        r"|not? more than",
        "≥": r"at least|min(?:imum|\.)(?: of)?|(?:greater|more|higher) than or equal to"
        r"|equal to or (?:greater|more|higher) than|not? (?:less|fewer) than",
        "<": r"(?:less|fewer|lower|smaller|younger|shorter) than|under|below",
        ">": r"(?:more|greater|higher|larger|older|longer) than|over|above|in excess of|exceed\w*|upwards of",
    },
}
# Those that state it after the number.
_TRAILING = {
    "fr": {"≤": r"(?:ou|et) moins|au plus|(?:au )?max(?:imum|i)?", "≥": r"(?:ou|et) plus|au moins|(?:au )?minimum"},
    "en": {
        "≤": r"(?:or|and) (?:less|fewer|under|below|lower|younger)|at (?:the )?most|max(?:imum)?",
        "≥": r"(?:or|and) (?:more|over|above|older|up|higher|greater|longer)|at (?:the )?least|minimum",
    },
}
# Those that can account for a bound in one direction, wherever they stand.
_LOOSE = {
    "fr": {
        "≤<": r"maxi\w*|jusqu'|plafon\w+|limit\w+|concurrence|dans|sous|délai|moins|inférieur\w*|dessous|avant|mineur",
        "≥>": r"mini\w*|partir|dès|révolus|plus|supérieur\w*|dessus|delà|(?:dépass|exc[éè]d)\w+|après|bon\w*|davantage",
        "±": r"près",
    },
    "en": {
        "≤<": r"max\w*|up to|within|limit\w*|cap(?:ped)?|as (?:many|much|high) as|less|fewer|lower|under|below|before"
        r"|short\w*|younger|smaller|latest",
        "≥>": r"minim\w*|least|more|over|above|beyond|exce[es]\w+|greater|higher|longer|older|after|plus|(?<=\d)\+",
        "±": r"within|give or take",
    },
}
_PATTERNS = {
    language: [
        re.compile(
            r"(?<![^\W\d])(?:" + "|".join(f"({words})" for words in table[language].values()) + r")(?:(?<=['+])|(?!\w))"
        )
        for table in (_LEADING, _TRAILING, _LOOSE)
    ]
    for language in ("fr", "en")
}
_NO_COMPARISON = re.compile(r"\b(?:en|de|le|les) $")  # en plus de 3 jours
_NEGATED = re.compile(r"\b(?:ne|n'\w*|sans|not?|never|cannot|without|\w+n't)\b[^.;]*$")
_OPPOSITES = {"<": "≥", ">": "≤"}
_LOOSELY = {"≤": "≤<", "≥": "≥>", "<": "<≤", ">": ">≥"}


def read_comparisons(passage: FactText, amounts: Sequence[Fact]) -> Iterator[Fact]:
    """One that stands against a number is required. Other comparing words can only account for the other side's."""
    starts = {amount.span[0] - gap for amount in amounts for gap in (0, 1)}
    for found in _SYMBOL.finditer(passage.text):
        is_bracket = found.end() not in starts or re.search(r"[-=>]$|<[^<>\d]*$", passage.before(found.start()))
        strength = Strength.POSSIBLE if found[0] in "<>" and is_bracket else Strength.REQUIRED
        yield Fact("comparison", found.span(), (_SYMBOLS[found[0]],), strength)
    ends, taken = {amount.span[1] + 1 for amount in amounts}, set[int]()
    for table, pattern in zip((_LEADING, _TRAILING, _LOOSE), _PATTERNS[passage.language], strict=True):
        for found in pattern.finditer(passage.lower) if amounts else ():
            if found.start() in taken:
                continue
            signs = list(table[passage.language])[(found.lastindex or 1) - 1]
            if table is _LEADING and found.end() in starts:
                is_doubtful = found[0] in ("over", "under") or (
                    signs in "<>" and _NO_COMPARISON.search(passage.before(found.start()))
                )
                strength = Strength.CONTRASTIVE if is_doubtful else Strength.REQUIRED
                if _NEGATED.search(passage.before(found.start(), 100)):
                    signs += _OPPOSITES.get(signs, "")
            else:
                is_bound = (table is _TRAILING and found.start() in ends) or (
                    found[0] == "up to" and found.end() in starts
                )
                signs, strength = _LOOSELY.get(signs, signs), Strength.CONTRASTIVE if is_bound else Strength.POSSIBLE
            if table is not _LEADING or strength or found.start() not in ends:
                taken.update(range(*found.span()))
                yield Fact("comparison", found.span(), tuple(signs), strength)
