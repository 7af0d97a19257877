"""Telling a single English sentence from a French one, by words that only one of the two languages has."""

import re
import unicodedata
from collections import Counter

from assistant.documents.language.codes import frenchness
from engine.text.common.word_sets import word_set

# Neither list has a word of the other language: not "on", "or", "but", "car", "son" or "ton".
_ENGLISH = word_set(
    """about after all and any are at be been before by can could do does each for from had has have he her his how in
    into is it its may must my not of only our please shall she should than thank that the their them there these they
    this to was we were what when which who will with without would you your"""
)
_FRENCH = word_set(
    """à au aussi aux avec avez avons bonjour c ce ces cet cette chez comme dans dit dont elle elles en entre est et
    fait il ils j je leur leurs lire mais merci mes mon n ne nos notre nous ont ou par pas peut pour qu que qui sa sans
    se selon ses si sont sous sur tous tout très un une voici voir vos votre vous"""
)
_PARTICLES = word_set("d de des du l la le les")  # an English sentence may have them, before a name
_WORD = re.compile(r"(?<![\w'’./@-])(?:[^\W\d_]['’])?[^\W\d_]+")


def is_plainly_english(text: str) -> bool:
    words = text.lower().split()
    if len(words) < 3 or _ENGLISH.isdisjoint(words):  # much quicker than what follows
        return False
    french, english = word_signs(text)
    return english > 1 and not french and frenchness(words[:1]) <= 0


def word_signs(text: str) -> tuple[int, int]:
    """How many words can only be French, and how many only English. Names do not count, wherever they come from."""
    words = [part for word in _WORD.findall(unicodedata.normalize("NFC", text)) for part in re.split("['’]", word)]
    french = accented = 0
    english: Counter[str] = Counter()
    for place, word in enumerate(words):
        if place == 0 or word.islower() or text.isupper():
            small = word.lower()
            following = next((each for each in words[place + 1 : place + 3] if each not in _PARTICLES), "")
            french += small in _FRENCH or (small in _PARTICLES and (place == 0 or not following.istitle()))
            english[small] += small in _ENGLISH
            accented += bool(re.search("[éèêàçôîûùâœ]", small))
    different = len(+english) + (english["the"] > 1)  # German may use "in" many times
    return french + accented * (3 * accented > different), different  # English has its cafés
