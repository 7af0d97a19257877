"""British and American spelling. The corpora mix the two, and a draft should not."""

import re
from collections.abc import Iterable
from functools import lru_cache

from engine.base.values import Variety

# What comes before, the British letters, the American letters, and what follows.
_DIFFERENCES = [
    (
        r"\w*?(?:arb|ard|arm|behavi|cand|clam|col|demean|endeav|fav|ferv|flav|harb|hon|hum|lab|neighb|od|parl|ranc|"
        r"rig|rum|sav|savi|splend|succ|tum|val|vap|vig)",
        "our", "or", r"s?|ed|ing|er|ers|abl[ey]|al|ally|ful|fully|less|it(?:e|es|ism)|hoods?|ly|liness|y",
    ),
    (r"\w*?(?:calib|cent|fib|meag|sab|scept|somb|theat)|(?:lack)?lust|spect", "re", "er", "s?"),
    (r"(?:kilo|centi|milli|nano)met|(?:kilo|hecto|deci|centi|milli|micro)?lit", "re", "er", "s?"),
    (r"(?:epi)?cent", "red", "ered", ""),
    (r"(?:def|off|pret)en", "ce", "se", "s?|less"),
    (r"\w*(?:anal|catal|paral|hydrol)y", "s", "z", "e|ed|ing|ers?"),
    (
        r"\w*?(?:cancel|channel|counsel|dial|duel|equal|fuel|funnel|jewel|label|level|marvel|model|panel|pedal|"
        r"quarrel|ravel|rival|shovel|signal|spiral|total|tunnel)",
        "l", "", "ed|ing|[eo]rs?|ous",
    ),
    (r"enrol|fulfil|instil|distil|enthral", "", "l", "s?|ments?"),
    (r"instal|skil|wil", "", "l", "ments?|ful|fully"),
    (r"catal|anal", "ogue", "og", "s?"),
    (r"(?:sub)?program", "me", "", "s?"),
    (r"an|leuk|septic|h", "aem", "em", r"ia|orrhag\w+|oglobin|ophilia"),
    (r"\w*?(?:p|encyclop|orthop)", "ae", "e", r"diatric\w*|dophil\w+|dias?|dics?"),
    (r"f", "oe", "e", "tus|tuses|tal"),
    (r"(?:out)?man", "oeuvre", "euver", "s?"),
    (r"(?:euro-?)?s", "c", "k", r"eptic\w*"),
    (r"m", "ou", "o", "ld|lds|lded|lding|ldy"),
    (r"gr", "ey", "ay", "s?|ish|ing"),
]  # fmt: skip
_WORDS = {
    "aeroplane": "airplane", "aeroplanes": "airplanes", "ageing": "aging", "aluminium": "aluminum",
    "artefact": "artifact", "artefacts": "artifacts", "cosy": "cozy", "diarrhoea": "diarrhea",
    "jewellery": "jewelry", "licences": "licenses", "manoeuvred": "maneuvered", "manoeuvring": "maneuvering",
    "moustache": "mustache", "mum": "mom", "plough": "plow", "pyjamas": "pajamas", "sulphur": "sulfur",
    "practised": "practiced", "practising": "practicing", "Mr": "Mr.", "Mrs": "Mrs.", "Ms": "Ms.", "Dr": "Dr.",
}  # fmt: skip
# The American spelling is also a British word: a gas meter, to license.
_ONLY_TO_AMERICAN = {
    "amongst": "among", "cheque": "check", "cheques": "checks", "draught": "draft", "kerb": "curb",
    "learnt": "learned", "licence": "license", "metre": "meter", "metres": "meters", "practise": "practice",
    "practises": "practices", "storey": "story", "storeys": "stories", "tyre": "tire", "tyres": "tires",
    "whilst": "while", "judgement": "judgment", "judgements": "judgments",
}  # fmt: skip
# Some are safe to respell once their French is known. Each has its British spelling, and how that French starts.
_BRITISH_BY_SENSE: dict[str, tuple[str, str | tuple[str, ...]]] = {
    "check": ("cheque", "chèq"), "meter": ("metre", "mètre"), "tire": ("tyre", "pneu"), "story": ("storey", "étage"),
    "checks": ("cheques", "chèq"), "meters": ("metres", "mètre"), "tires": ("tyres", "pneu"),
    "stories": ("storeys", "étage"), "license": ("licence", ("licence", "permis")),
}  # fmt: skip

_ISE = r"(\w{2,}[^aeiou\W]i|\w*(?:ghetto|archa|juda)i)%s(e|es|ed|ers?|ing|ingly|abl[ey]|ations?|ational|ationally)"
_ALWAYS_ISE = re.compile(
    r"\w*(?:advert|chast|[cx]c|conc|prec|inc|circumc|exerc|dem|prem|prom|surm|desp|franch|merchand|pr|sunr|upr|moonr|"
    r"exorc|expert|treat|parad|pract|(?<!ti)v|w|cr|cer|val|chem|(?<!a)mort|anal|metropol)is(?:e|ing|abl|ation)\w*"
)
_ALWAYS_IZE = re.compile(r"\w*(?:cap|down|over|under|re|out|up|mid|super)siz\w+|\w*priz\w+")


def _rules(source: int, target: int) -> list[tuple[re.Pattern[str], str]]:
    return [(re.compile(f"({row[0]}){row[source]}({row[3]})"), rf"\g<1>{row[target]}\g<2>") for row in _DIFFERENCES]


@lru_cache(2)
def _tables(variety: Variety) -> tuple[dict[str, str], list[tuple[re.Pattern[str], str]]]:
    if variety == "american":
        return _WORDS | _ONLY_TO_AMERICAN, _rules(1, 2)
    return {american: british for british, american in _WORDS.items()}, _rules(2, 1)


def respell_translation(word: str, french: Iterable[str], variety: Variety | None) -> str:
    """As `respell`, for a word that translates these French ones."""
    british, starts = _BRITISH_BY_SENSE.get(word, (word, ()))
    if variety == "british" and any(source.lower().startswith(starts) for source in french):
        return british
    return respell(word, variety)


@lru_cache(1 << 14)
def respell(word: str, variety: Variety | None) -> str:
    """The word as that variety spells it. One with a capital of its own is a name, and stays: the Labour Party."""
    if variety is None:
        return word
    words, rules = _tables(variety)
    if word in words:
        return words[word]
    if "-" in word:
        return "-".join(respell(part, variety) for part in word.split("-"))
    if not (word.isalpha() and word.islower()) or len(word) > 30:
        return word
    for pattern, replacement in rules:
        if match := pattern.fullmatch(word):
            return match.expand(replacement)
    kept, old, new = (_ALWAYS_ISE, "s", "z") if variety == "american" else (_ALWAYS_IZE, "z", "s")
    match = re.fullmatch(_ISE % old, word)
    return f"{match[1]}{new}{match[2]}" if match and not kept.fullmatch(word) else word
