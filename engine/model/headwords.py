"""Find a dictionary's headwords in a sentence, in any inflection, and inflect their English to agree."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.language.vectors import stem
from engine.model.dictionary import ADJECTIVE, ADVERB, NOUN, VERB, Dictionary, Sense, headword_of
from engine.text.common.function_words import is_french_content
from engine.text.common.inflection import Inflection, inflect_phrase
from engine.text.common.lexicon import french_lemma
from engine.text.common.markers import HYPHEN
from engine.text.common.word_sets import word_set
from engine.text.french.morphology import Reading, irregular_reading, nominal_readings, verb_readings
from engine.text.tokens.tokeniser import Token

REMEMBERED = 1 << 13  # forms, and readings of headwords
_DETERMINERS = word_set("un une des du au aux ce cet cette ces mon ma mes son sa ses notre nos votre vos leurs chaque")
_REFLEXIVE = word_set("se s' me m' te t' nous vous")
_INFINITIVES = ("er", "ir", "re")
# English forms that may stand for a French one: a signé is "signed" or "has signed", and je signe is not "signs".
_ALSO = {Inflection.PARTICIPLE: Inflection.PAST, Inflection.THIRD_PERSON: Inflection.BASE}

_TAGGED = {"NOUN": (NOUN,), "VERB": (VERB,), "AUX": (VERB,), "ADJ": (ADJECTIVE, VERB), "ADV": (ADVERB,)}
AGAINST_THE_TAGGER = 0.05


class HeadwordMatch(NamedTuple):
    first: int
    size: int
    senses: list[Sense]  # inflected, likeliest first


class HeadwordFinder:
    def __init__(self, dictionary: Dictionary) -> None:
        self.dictionary = dictionary
        self._readings = lru_cache(REMEMBERED)(lambda form: _listed_readings(dictionary, form))
        self._goes_on = lru_cache(REMEMBERED)(dictionary.goes_on)
        self._senses = lru_cache(REMEMBERED)(lambda reading: list(_inflected(dictionary, reading)))
        self._meanings: dict[tuple[str, str], list[tuple[str, float]]] = {}

    def meanings(self, form: str, tag: str) -> list[tuple[str, float]]:
        """The stems of the English that a word may give, each with its probability, given the tagger's opinion."""
        if (known := self._meanings.get((form, tag))) is None:
            if len(self._meanings) > REMEMBERED:
                self._meanings.clear()
            senses = [
                sense for reading in self._readings(form) for sense in self._senses(reading) if not sense.is_proper
            ]
            known = self._meanings[form, tag] = _stem_shares(senses, _TAGGED.get(tag.partition(":")[0], ()))
        return known

    def holds(self, form: str) -> bool:
        return any(map(self._senses, self._readings(form)))

    def matches(self, text: str, tokens: Sequence[Token]) -> Iterator[HeadwordMatch]:
        """Every term, and then every word."""
        yield from self.terms(text, tokens)
        yield from (HeadwordMatch(j, 1, self.word(text, tokens, j)) for j in range(len(tokens)))

    def word(self, text: str, tokens: Sequence[Token], j: int) -> list[Sense]:
        """The senses of one word by itself."""
        return self._allowed(text, tokens[j : j + 1], self._heads(tokens, j))

    def terms(self, text: str, tokens: Sequence[Token]) -> Iterator[HeadwordMatch]:
        """Every headword of several words. They may overlap."""
        for first in range(len(tokens)):
            starts, last = self._heads(tokens, first), first + 1
            if tokens[first].form in _REFLEXIVE and last < len(tokens):
                verbs = [one._replace(lemma=f"se {one.lemma}") for one in self._heads(tokens, last) if one.is_verb]
                yield from self._longer(text, tokens, first, last + 1, verbs)
            yield from self._longer(text, tokens, first, last, starts)

    def _longer(
        self, text: str, tokens: Sequence[Token], first: int, stop: int, readings: list[Reading]
    ) -> Iterator[HeadwordMatch]:
        """`readings` are those of the tokens from `first` to `stop`."""
        while readings:
            whole = [one for one in readings if one.lemma in self.dictionary] if stop - first > 1 else []
            if whole and (senses := self._allowed(text, tokens[first:stop], whole)):
                yield HeadwordMatch(first, stop - first, senses)
            readings = [one for one in readings if self._goes_on(one.lemma)]
            joined = stop + 1 < len(tokens) and tokens[stop].form == HYPHEN
            stop += joined + 1
            if not readings or stop > len(tokens) or tokens[stop - 1].rendering:
                return
            readings = [
                # A compound that was split at its hyphen may show its number at the end alone: auto-écoles.
                Reading(
                    f"{one.lemma} {word.lemma}",
                    word.inflection if joined else one.inflection,
                    one.is_verb or word.is_verb,
                )
                for one in readings
                for word in _readings(tokens[stop - 1].form)
                if joined or not word.is_verb
            ]

    def _heads(self, tokens: Sequence[Token], j: int) -> list[Reading]:
        """La porte may be a verb, but une porte may not."""
        readings = [] if tokens[j].rendering else self._readings(tokens[j].form)
        return [one for one in readings if not (one.is_verb and j and tokens[j - 1].form in _DETERMINERS)]

    def _allowed(self, text: str, tokens: Sequence[Token], readings: Sequence[Reading]) -> list[Sense]:
        """Each English once. A proper name needs its capital."""
        if not (senses := [sense for reading in readings for sense in self._senses(reading)]):
            return []
        has_capital = not text[tokens[0].start : tokens[-1].end].islower()
        best: dict[tuple[str, ...], Sense] = {}
        for sense in sorted(senses, key=lambda sense: -sense.probability):
            if has_capital or not sense.is_proper:
                best.setdefault(sense.english, sense)
        return list(best.values())


@lru_cache(REMEMBERED)
def _readings(form: str) -> list[Reading]:
    """An article or an elided word is only itself."""
    if not is_french_content(form) and (same := headword_of([form])) != form:
        return [Reading(same, Inflection.BASE, False)]
    readings = list(dict.fromkeys((*nominal_readings(form), *verb_readings(form))))
    return [one._replace(lemma=headword_of([one.lemma])) for one in readings] if "-" in form else readings


def _listed_readings(dictionary: Dictionary, form: str) -> list[Reading]:
    """Those that are headwords, or that begin some."""
    if not form[0].isalpha():
        return []
    readings = [one for one in _readings(form) if one.lemma in dictionary or dictionary.goes_on(one.lemma)]
    # Porte is no feminine of port, since it is a noun itself.
    nouns = [one.lemma for one in readings if not one.is_verb and dictionary.has(one.lemma, NOUN)]
    readings = [
        one for one in readings if one.is_verb or one.lemma not in nouns[1:] or _may_share(dictionary, form, one)
    ]
    if not any(one.is_verb and dictionary.has(one.lemma, VERB) for one in readings):
        readings += _irregular_readings(form)
    return readings


def _may_share(dictionary: Dictionary, form: str, reading: Reading) -> bool:
    """Whether a form that is listed as a noun may also be this other headword's: as its plural, or as an adjective."""
    is_plural = form[:-1].replace("-", " ") == reading.lemma and form[-1] in "sx"
    return is_plural or dictionary.has(reading.lemma, ADJECTIVE)


def _irregular_readings(form: str) -> list[Reading]:
    """Of a verb that follows no conjugation. Mis, fait and peut are told apart by their last letters."""
    lemma = french_lemma(form)
    if not lemma or lemma == form or not lemma.endswith(_INFINITIVES) or form.removesuffix("s") == lemma:
        return []
    known = irregular_reading(form, lemma)
    inflections = [known.inflection] if known else []
    inflections += [Inflection.THIRD_PERSON] if form.endswith(("t", "a")) and not form.endswith("nt") else []
    inflections += [Inflection.PARTICIPLE] if form.endswith(("s", "it", "rt", "te", "se", "u", "ue")) else []
    return [Reading(lemma, inflection, True) for inflection in inflections or [Inflection.BASE]]


def _stem_shares(senses: Sequence[Sense], parts_of_speech: Sequence[str]) -> list[tuple[str, float]]:
    weights: dict[str, float] = {}
    for sense in senses:
        stems = [key for key in map(stem, sense.english) if key]
        for key in stems:
            weight = sense.probability * (1 if sense.part_of_speech in parts_of_speech else AGAINST_THE_TAGGER)
            weights[key] = weights.get(key, 0) + weight / len(stems)
    total = sum(weights.values())
    return [(key, weight / total) for key, weight in weights.items()]


def _inflected(dictionary: Dictionary, reading: Reading) -> Iterator[Sense]:
    own, other = reading.inflection, _ALSO.get(reading.inflection)
    for sense in dictionary.senses(reading.lemma):
        if (sense.part_of_speech == VERB) != reading.is_verb:
            continue
        if own is Inflection.BASE or sense.part_of_speech not in (NOUN, VERB):
            yield sense
            continue
        yield sense._replace(english=(english := tuple(inflect_phrase(list(sense.english), own))))
        if other and (variant := tuple(inflect_phrase(list(sense.english), other))) != english:
            yield sense._replace(english=variant, probability=sense.probability / 2)
