"""English for a French form that is rare or unseen: borrowed from its relatives, derived, or respelled."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from engine.text.common.folding import plain
from engine.text.common.inflection import Inflection, inflect, inflect_phrase
from engine.text.common.lexicon import english_lemma, french_lemma, is_english_verb
from engine.text.common.markers import HYPHEN
from engine.text.common.word_sets import word_set
from engine.text.french.analysis import Analyser
from engine.text.french.cognates import has_learned_ending, respellings
from engine.text.french.morphology import (
    Reading,
    irregular_reading,
    nominal_forms,
    nominal_readings,
    verb_forms,
    verb_readings,
)
from engine.text.tagging.tagger import bundled_tagger
from engine.text.tokens.access_keys import without_french_key
from engine.text.tokens.tokeniser import Token

Words = tuple[str, ...]
Weighted = Iterator[tuple[Words, float]]
Translations = Callable[[str], Iterable[tuple[Words, float]]]

_MAX_GUESSES = 6  # guesses
_RELATIVES = 4  # the commonest of each lemma
_CONTEXT = 3  # words on each side that the tagger sees
_AGAINST_THE_TAGGER = 0.25
_COGNATE, _DERIVED, _COINED, _AS_IT_STANDS = 0.6, 0.3, 0.1, 0.02  # beside 1 for a well-known relative
_FAIR = 0.25  # guesses that weigh this much are better than the French
_BEFORE_A_VERB = word_set("to will would shall be is are was were been being have has had we they it I you he she")
_BEFORE_A_NOUN = word_set("the a an of")
_PREFIXES = {
    "anti": "anti", "auto": "self-", "bio": "bio", "co": "co", "contre": "counter", "cyber": "cyber", "dés": "de",
    "dé": "de", "éco": "eco", "extra": "extra", "géo": "geo", "hyper": "hyper", "in": "un", "im": "un",
    "inter": "inter", "macro": "macro", "méga": "mega", "micro": "micro", "mini": "mini", "multi": "multi",
    "nano": "nano", "néo": "neo", "neuro": "neuro", "post": "post", "pré": "pre", "re": "re", "ré": "re",
    "super": "super", "sur": "over", "télé": "tele", "trans": "trans", "ultra": "ultra",
}  # fmt: skip
# A French suffix, what it takes the place of, and the English suffix.
_SUFFIXES = [
    ("ment", "", "ly"), ("ement", "", "ly"), ("emment", "ent", "ly"), ("amment", "ant", "ly"), ("age", "er", "ing"),
    ("ement", "er", "ing"), ("issement", "ir", "ing"), ("ation", "er", "ing"), ("eur", "er", "er"),
    ("euse", "er", "er"), ("able", "er", "able"), ("ité", "e", "ness"),
]  # fmt: skip


class Guess(NamedTuple):
    words: Words
    probability: float


class Guesser:
    def __init__(self, analyser: Analyser) -> None:
        self._french_count, self._english_count = analyser.french_count, analyser.english_count

    def guesses(self, tokens: Sequence[Token], position: int, text: str, translations: Translations) -> list[Guess]:
        """Best first. `translations` is the model's table. There is none only if the table has the word itself."""
        token = tokens[position]
        weights: dict[Words, float] = defaultdict(float)
        if token.form.isalpha() and len(token.form) < 40:
            tag = _tag(tokens, position)
            for reading, weight in self._readings(token.form, tag):
                for words, share in self._translations(reading, token.form, tag, translations):
                    weights[words] += weight * share
        word, is_french = plain(without_french_key(text)[token.start : token.end]), bool(french_lemma(token.form))
        if is_french and not position and word[1:].islower():
            word = word.lower()
        is_english = self._is_english(word)
        has_better = sum(weights.values()) >= _FAIR or any(translations(token.form))
        # The models of English prefer one unknown word to two rare ones, and would leave the French in the draft.
        if is_english or not (is_french and word.islower() and has_better):
            weights[word,] += 1.0 if is_english and not is_french else _AS_IT_STANDS
        best = sorted(weights.items(), key=lambda item: -item[1])[:_MAX_GUESSES]
        total = sum(weight for _, weight in best)
        return [Guess(words, weight / total) for words, weight in best]

    def _readings(self, form: str, tag: str) -> list[tuple[Reading, float]]:
        """Those whose lemma is a word, or failing that, the one that the tag suggests."""
        is_verb = tag.startswith(("VERB", "AUX"))
        nominal = [one for one in nominal_readings(form) if one.lemma != form or not tag.endswith(":plural")]
        readings = list(dict.fromkeys([*nominal, *verb_readings(form)])) or [Reading(form, Inflection.BASE, False)]
        real = [one for one in readings if self._is_reading_of(one, form)]
        if not any(one.is_verb for one in real) and (irregular := irregular_reading(form, french_lemma(form))):
            real.append(irregular)
        if not real:
            real = [next((one for one in readings if one.is_verb == is_verb), readings[0])]
        return [(one, 1.0 if one.is_verb == is_verb else _AGAINST_THE_TAGGER) for one in real]

    def _is_reading_of(self, reading: Reading, form: str) -> bool:
        lemma, own = french_lemma(reading.lemma), french_lemma(form)
        if reading.is_verb:
            return lemma == reading.lemma
        if lemma != reading.lemma and any(one.lemma == lemma and one.is_finite for one in verb_readings(reading.lemma)):
            return False
        if reading.lemma == form or (reading.lemma == form[:-1] and form[-1] in "sx"):
            return bool(lemma or self._french_count(reading.lemma))
        return lemma is not None and own in (lemma, reading.lemma, None)  # a feminine, unless the dictionary disagrees

    def _translations(self, reading: Reading, form: str, tag: str, translations: Translations) -> Weighted:
        inflection = Inflection.BASE if tag.startswith("ADJ") and not reading.is_verb else reading.inflection
        bases = list(self._borrowed(reading, form, translations)) or self._derived(reading, translations)
        for base, weight in [*bases, *self._cognates(reading)]:
            words = tuple(inflect_phrase(list(base), inflection))
            if words == base or all(map(self._is_english, words)) or not all(map(self._is_english, base)):
                yield words, weight
            elif not reading.is_verb:  # an adjective after all, or a noun with no plural
                yield base, weight

    def _borrowed(self, reading: Reading, form: str, translations: Translations) -> Weighted:
        """The uninflected English of the lemma's other forms."""
        forms = dict(verb_forms(reading.lemma) if reading.is_verb else nominal_forms(reading.lemma))
        counts = {other: count for other in forms if other != form and (count := self._french_count(other))}
        kin = [other for other in counts if _is_form_of(other, reading)]
        relatives = sorted(kin, key=lambda other: -counts[other])[:_RELATIVES]
        total = 1 + sum(counts[other] ** 0.5 for other in relatives)
        for other in relatives:
            for words, probability in _whole(list(translations(other))):
                if base := _verb_base(words) if reading.is_verb else _noun_base(words, forms[other]):
                    yield base, probability * counts[other] ** 0.5 / total

    def _cognates(self, reading: Reading) -> Weighted:
        spellings = dict.fromkeys(respellings(reading.lemma, reading.is_verb))
        found = [word for spelling in spellings if (word := self._as_english(spelling))]
        found.sort(key=lambda word: word != reading.lemma and not self._english_count(word))
        trust = _COGNATE * min(1.0, len(reading.lemma) / 9) ** 2  # short words look alike by chance
        yield from (((word,), trust / 3**rank) for rank, word in enumerate(found[:2]))
        if not found and has_learned_ending(reading.lemma):
            yield from (((word,), _COINED) for word in list(spellings)[:1])

    def _derived(self, reading: Reading, translations: Translations) -> Weighted:
        lemma = reading.lemma
        for prefix, english in _PREFIXES.items():
            if lemma.startswith(prefix) and len(rest := lemma.removeprefix(prefix)) > 3:
                for (first, *others), weight in self._borrowed(reading._replace(lemma=rest), "", translations):
                    if self._is_english(english + first):
                        yield (english + first, *others), _DERIVED * weight
                    elif len(prefix) > 2 or english == "re":
                        yield (f"{english.rstrip('-')}-{first}", *others), _COINED * weight
        for suffix, replaced, english in _SUFFIXES:
            if lemma.endswith(suffix) and not reading.is_verb:
                source = Reading(lemma.removesuffix(suffix) + replaced, Inflection.BASE, replaced in ("er", "ir"))
                for base, weight in self._borrowed(source, "", translations):
                    if len(base) == 1 and self._is_english(word := _suffixed(base[0], english)):
                        yield (word,), _DERIVED * weight

    def _as_english(self, spelling: str) -> str | None:
        """English gives a capital to the adjectives of places and people: Texan, Marxist."""
        proper = spelling.capitalize()
        if spelling.endswith(("an", "ese", "ist")) and not self._english_count(spelling) and self._is_english(proper):
            return proper
        return spelling if self._is_english(spelling) else None

    def _is_english(self, word: str) -> bool:
        return self._english_count(word) > 1 or english_lemma(word) is not None


def _tag(tokens: Sequence[Token], position: int) -> str:
    first = max(0, position - _CONTEXT)
    return bundled_tagger("fr").tag([token.form for token in tokens[first : position + _CONTEXT + 1]])[position - first]


def _is_form_of(form: str, reading: Reading) -> bool:
    """Porte is a door far more often than a form of porter. A participle's own lemma is often itself."""
    lemma = french_lemma(form)
    if lemma is None or reading.lemma in (form, lemma) or lemma == french_lemma(reading.lemma):
        return True
    return lemma.endswith(("é", "i", "u")) if reading.is_verb else form[:-1] == reading.lemma and form[-1] in "sx"


def _whole(renderings: list[tuple[Words, float]]) -> Weighted:
    """A word seen once or twice may have been linked to only half of its English: re, of re-user."""
    halves = {words[: words.index(HYPHEN)] for words, _ in renderings if HYPHEN in words}
    return ((words, probability) for words, probability in renderings if words not in halves)


def _verb_base(words: Words) -> Words:
    while len(words) > 1 and words[0] in _BEFORE_A_VERB:
        words = words[1:]
    if not words or words[0] in _BEFORE_A_VERB or words[0] in _BEFORE_A_NOUN or not words[0].isalpha():
        return ()
    verb = (english_lemma(words[0]) or words[0]).lower()
    return (verb, *words[1:]) if is_english_verb(verb) else ()


def _noun_base(words: Words, inflection: Inflection) -> Words:
    while words and words[0] in _BEFORE_A_NOUN:
        words = words[1:]
    if not words or not words[-1][0].isalpha():
        return ()
    singular = english_lemma(words[-1]) if inflection is Inflection.PLURAL else None
    is_plural = singular and inflect(singular, Inflection.PLURAL) == words[-1]
    return (*words[:-1], singular) if singular and is_plural else words


def _suffixed(word: str, suffix: str) -> str:
    if suffix in ("ing", "er", "able"):
        return inflect(word, Inflection.GERUND).removesuffix("ing") + suffix
    if suffix == "ly" and word.endswith(("le", "ic")):
        return word[:-1] + "y" if word.endswith("le") else word + "ally"
    return (word[:-1] + "i" if word.endswith("y") else word) + suffix
