"""Language codes as tools write them, and telling French from other languages by its commonest words."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from itertools import islice

from engine.base.messages import Message
from engine.base.values import Variety

LANGUAGE_TAGS: dict[Variety | None, str] = {"british": "en-GB", "american": "en-US", None: "en"}

_NAMES = {
    "fr": "French fra fre francais francaise",
    "en": "English eng ang angl anglais anglaise",
    "de": "German deu ger deutsch allemand",
    "es": "Spanish spa espanol espagnol",
    "it": "Italian ita italiano italien",
    "pt": "Portuguese por portugues portugais",
    "nl": "Dutch nld dut nederlands neerlandais",
}
_CODES = {name.lower(): code for code, names in _NAMES.items() for name in (code, *names.split())}
_COMMON_WORDS = {
    "fr": "le la les de des du un une et est en que qui dans pour pas sur au aux ce cette il elle nous vous je ne "
    "par avec sont votre vos ou à l d qu n été être se son plus merci bonjour",
    "en": "the of and to is in that for it with as was are be this have has from or by not you your we will at an "
    "which can they with his her their been would please",
    "de": "der die das und ist nicht ein eine zu den mit von für auf sich im dem sie wir ich des werden auch wie",
    "es": "el la los las de del y es en que un una por con para se no su al como más está este",
    "it": "il la le di del della e è che un una per con non si sono gli nel dei alla in questo",
    "pt": "o os as de do da dos das e é que um uma para com não em no na se por ao são",
    "nl": "de het een en van is dat op te in voor met niet zijn aan er ook wordt deze",
}
_VOCABULARIES = {code: frozenset(words.split()) for code, words in _COMMON_WORDS.items()}
_WORD = re.compile(r"[^\W\d_]+")
_FRENCH_SPELLING = re.compile(r"[éèêàçôîûùâœ]|eau|eux$|eurs?$|aires?$|oi[rs]|iques?$|ais$|ez$|ett?e$|elle$|ill|gn[eo]")
_ENGLISH_SPELLING = re.compile(r"[wk]|th|sh|gh|ee|oo|ea(?!u)|oa|ings?$|ed$|y$|ics?$|ness$|ous$|ors?$|ies$")
_SAMPLE = 5_000  # words


def base_language(tag: str) -> str:
    """The bare code: fr for fr-CA, FR_fr, fra, French and Français (Canada)."""
    first = _WORD.search(plain_letters(tag))
    return _CODES.get(first[0], first[0]) if first else ""


def plain_letters(name: str) -> str:
    """In small letters with no accents, as the names of languages and headings are listed."""
    return unicodedata.normalize("NFD", name).encode("ascii", "ignore").decode().lower()


def is_known_language(code: str) -> bool:
    return code in _NAMES


def guess_language(texts: Iterable[str]) -> str | None:
    """The language of running text: a code, "other", or None if there is too little to tell."""
    words = _words(texts)
    counts = Counter(words)
    hits = Counter({code: sum(counts[word] for word in common) for code, common in _VOCABULARIES.items()})
    if 2 * sum(word[0] > "\u036f" for word in words) > len(words):
        return "other"
    ((best, most),) = hits.most_common(1)
    if most >= max(2, len(words) / 12):
        return "fr" if hits["fr"] >= 0.75 * most else best
    if not hits["fr"] and frenchness(words) <= -max(4, len(words) / 2):
        return "en"
    return "other" if len(words) >= 200 and frenchness(words) < len(words) / 10 else None


def frenchness(texts: Iterable[str]) -> int:
    """Above 0 for French and below for English. It goes by spelling too, so it works on a list of terms."""
    return sum(
        2 * ((word in _VOCABULARIES["fr"]) - (word in _VOCABULARIES["en"]))
        + bool(_FRENCH_SPELLING.search(word))
        - bool(_ENGLISH_SPELLING.search(word))
        for word in _words(texts)
    )


def language_warnings(sources: Iterable[str], declared_source: str, declared_target: str) -> list[str]:
    warnings = []
    guessed = guess_language(sources)
    if guessed == "other":
        warnings.append("The source does not seem to be French. Drafts will be poor.")
    elif guessed and guessed != "fr":
        warnings.append(
            Message(
                "The source does not seem to be French: it looks like {what}. Drafts will be poor.",
                what=Message(_name(guessed)),
            )
        )
    elif base_language(declared_source) not in ("fr", ""):
        warnings.append(Message("The file gives its source language as {code}, not French.", code=declared_source))
    if base_language(declared_target) not in ("en", ""):
        warnings.append(Message("The file gives its target language as {code}, not English.", code=declared_target))
    return warnings


def _name(code: str) -> str:
    return _NAMES[code].split()[0]


def _words(texts: Iterable[str]) -> list[str]:
    words = (found[0] for text in texts for found in _WORD.finditer(unicodedata.normalize("NFC", text).lower()))
    return list(islice(words, _SAMPLE))
