"""Which words exist, and their lemmas, from simplemma's dictionaries. Each loads on first use, and stays packed."""

from collections.abc import Mapping
from functools import cache, lru_cache

from engine.text.common.inflection import Inflection, inflect


@cache
def _dictionary(language: str) -> Mapping[str, str]:
    from simplemma.strategies.dictionaries import StreamDictionaryFactory

    return StreamDictionaryFactory().get_dictionary(language)


@lru_cache(1 << 14)
def french_lemma(form: str) -> str | None:
    """None unless the folded form is a common word. A form of two words gets the lemma of one."""
    dictionary = _dictionary("fr") if form.isprintable() else {}
    lemma = dictionary.get(form) or dictionary.get(form.replace("oe", "œ"))
    return lemma.replace("œ", "oe") if lemma and lemma.islower() else None


@lru_cache(1 << 14)
def english_lemma(word: str) -> str | None:
    return _dictionary("en").get(word) if word.isprintable() else None  # half a surrogate pair cannot be encoded


def is_english_verb(word: str) -> bool:
    return english_lemma(inflect(word, Inflection.GERUND)) is not None


def singular(word: str) -> str:
    """Of an English plural. Any other word stays as it is."""
    lemma = english_lemma(word)
    return lemma if lemma and inflect(lemma, Inflection.PLURAL) == word else word
