"""Telling French from English and from other languages, by their commonest words and their spelling."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from itertools import islice

from engine.text.common.word_sets import word_set
from engine.text.common.words import LETTERS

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
_FRENCH_SPELLING = re.compile(r"[éèêàçôîûùâœ]|eau|eux$|eurs?$|aires?$|oi[rs]|iques?$|ais$|ez$|ett?e$|elle$|ill|gn[eo]")
_ENGLISH_SPELLING = re.compile(r"[wk]|th|sh|gh|ee|oo|ea(?!u)|oa|ings?$|ed$|y$|ics?$|ness$|ous$|ors?$|ies$")
_SAMPLE = 5_000  # words

# Neither list has a word of the other language: not "on", "or", "but", "car", "son" or "ton".
ENGLISH_ONLY = word_set(
    """about after all and any are at be been before by can could do does each for from had has have he her his how in
    into is it its may must my not of only our please shall she should than thank that the their them there these they
    this to was we were what when which who will with without would you your"""
)
_FRENCH_ONLY = word_set(
    """à au aussi aux avec avez avons bonjour c ce ces cet cette chez comme dans dit dont elle elles en entre est et
    fait il ils j je leur leurs lire mais merci mes mon n ne nos notre nous ont ou par pas peut pour qu que qui sa sans
    se selon ses si sont sous sur tous tout très un une voici voir vos votre vous"""
)
_PARTICLES = word_set("d de des du l la le les")  # an English sentence may have them, before a name
_FREE_WORD = re.compile(r"(?<![\w'’./@-])(?:[^\W\d_]['’])?[^\W\d_]+")
FRENCH_MARKS = _FRENCH_ONLY | _PARTICLES | {f"{word}'" for word in ("c", "d", "j", "l", "n", "qu")}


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


def french_lead(forms: Iterable[str]) -> int:
    """How many more distinct small words are French than English. It is quick enough for a whole corpus."""
    distinct = set(forms)
    return len(distinct & FRENCH_MARKS) - len(distinct & ENGLISH_ONLY)


def is_plainly_english(text: str) -> bool:
    words = text.lower().split()
    if len(words) < 3 or ENGLISH_ONLY.isdisjoint(words):  # much quicker than what follows
        return False
    french, english = word_signs(text)
    return english > 1 and not french and frenchness(words[:1]) <= 0


def word_signs(text: str) -> tuple[int, int]:
    """How many words can only be French, and how many only English. Names are no evidence, wherever they come from."""
    words = [part for word in _FREE_WORD.findall(unicodedata.normalize("NFC", text)) for part in re.split("['’]", word)]
    french = accented = 0
    english: Counter[str] = Counter()
    for place, word in enumerate(words):
        if place == 0 or word.islower() or text.isupper():
            small = word.lower()
            following = next((each for each in words[place + 1 : place + 3] if each not in _PARTICLES), "")
            french += small in _FRENCH_ONLY or (small in _PARTICLES and (place == 0 or not following.istitle()))
            english[small] += small in ENGLISH_ONLY
            accented += bool(re.search("[éèêàçôîûùâœ]", small))
    different = len(+english) + (english["the"] > 1)  # German may have "in" many times
    return french + accented * (3 * accented > different), different  # English has its cafés


def _words(texts: Iterable[str]) -> list[str]:
    words = (found[0] for text in texts for found in LETTERS.finditer(unicodedata.normalize("NFC", text).lower()))
    return list(islice(words, _SAMPLE))
