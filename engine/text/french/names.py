"""Which capitalised words are names to carry over (1994 paper, section 5).

Pierre Boulanger stays, although both words are in the dictionary. Éthiopie and Commission are left to the models.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from enum import Enum, auto

from engine.text.common.folding import plain
from engine.text.common.lexicon import english_lemma, french_lemma
from engine.text.common.markers import NAME, OPEN_QUOTE
from engine.text.common.word_sets import word_set
from engine.text.english.casing import openings
from engine.text.french.evident_names import evident_names
from engine.text.french.foreign_names import place_in_english, transcribed
from engine.text.french.gazetteer import bundled_gazetteer
from engine.text.tokens.tokeniser import Token

_TITLES = word_set(
    "m. mm. mr mr. mme mme. mmes mlle mlles monsieur madame mademoiselle dr dr. docteur pr pr. professeur "
    "mgr sir lord lady"
)
_LAWYERS = word_set("me maître")  # a title only before a name: not Maître d'ouvrage
_PARTICLES = word_set("le la l' de du")
_NOBLE_PARTICLES = word_set("de du d' van von der den di da del")  # in lower case: Mme de Villiers
_BEFORE_A_PLACE = word_set("en la l' le du au à de d'")
_PEOPLE = re.compile(r"\w+(?:iens?|iennes?|éens?|éennes?|ains|aines|ans|anes)")
_CAMEL_CASE = re.compile(r"(?:L[ae]|D[eu])[A-Z][a-z]+")  # LaBelle is no label
_INITIALS = re.compile(r"\w\.(?:-\w\.)?")
# The letter of a heading or of an item in a list, which is no word and no one's initial.
_LETTERING = re.compile(
    r"[A-Z](?:\.?$|\.?\s[-–—]|\.\s(?:Les?|La|Des|Du|Une?|Nos?|Notre|Vos|Votre)\s[a-zà-ÿ]|\.\sL['’][a-zà-ÿ])"
)
_ROLES = word_set(
    "président présidente ministre commissaire directeur directrice maire député députée premier secrétaire"
)
_NO_SURNAMES = _ROLES | _TITLES | _PARTICLES
# Those that the models would translate, or that often come before a surname that they would.
_GIVEN_NAMES = word_set(
    "aimé aimée alain alexandre ambre andré ange anne antoine aurore baptiste ben benoît bernard bill blanche "
    "camille capucine catherine céleste cécile charles christian christine christophe claire claude clémence clément "
    "colombe constance constant daniel david denis désiré dominique don édouard émile éric étienne eugène fleur "
    "florence franck françois françoise frédéric gaston georges gérard gilles guillaume guy henri honoré hugues "
    "hyacinthe iris isabelle jacques jade jean jeanne joseph jules julien juste lance laurent léon louis luc lucie "
    "marc marcel marguerite marie marin marine martial martin mathieu matthieu maurice max maxime michel modeste "
    "nicolas noël olive olivier pascal patrice patrick paul perle philippe pierre prosper prudence ray raymond "
    "régis reine rémi renaud rené richard robert roger roland romain rose serge simon sophie sylvie thierry thomas "
    "victoire victor vincent violette xavier yves"
)
# Alone, even with a capital, these are more often the word.
_ALSO_WORDS = word_set(
    "aimé aimée ange aurore ben blanche céleste colombe constant désiré don fleur honoré juste lance marin marine "
    "martial max modeste noël perle prudence reine romain victoire"
)
_WORDS_AS_LABELS = word_set("a y ai as au eu il la ma sa si ta un us on or os")  # vitamine A, Dupont SA
_RARE = 20  # occurrences
_NAME_FREQUENCY = 1e-4  # a capitalised word commoner than this, like Europe, says nothing of the word after it
_KNOWN_FREQUENCY = 1e-5  # the corpus knows a name as common as this better than the gazetteer does


class _After(Enum):
    """What stands before a word."""

    WORD = auto()
    NAME = auto()
    PERSON = auto()  # a title, a given name or an initial


class NameFinder:
    def __init__(self, french_count: Callable[[str], int], english_count: Callable[[str], int], total: int) -> None:
        self._french_count, self._english_count = french_count, english_count
        self._common = max(100, _NAME_FREQUENCY * total)
        self._known = max(_RARE, _KNOWN_FREQUENCY * total)

    def listed_english(self, token: Token, text: str) -> list[str]:
        """The gazetteer's English for a name that is left to the models, unless they know it well."""
        if token.rendering or not text[token.start].isupper() or self._french_count(token.form) >= self._known:
            return []
        return [] if french_lemma(token.form) else bundled_gazetteer().english(text[token.start : token.end])

    def mark(self, tokens: Sequence[Token], text: str) -> list[Token]:
        """The tokens, with each name set aside."""
        marked = self._by_capitals(tokens, text)
        for name in evident_names(tokens, text):
            if len(name) > 1 or not self._is_left_to_the_models(tokens[name.start], text):
                for n in name:
                    written = plain(text[tokens[n].start : tokens[n].end])
                    marked[n] = tokens[n] if tokens[n].rendering else tokens[n]._replace(form=NAME, rendering=written)
        return list(_with_elisions_joined(marked, text))

    def _is_left_to_the_models(self, token: Token, text: str) -> bool:
        """France is in the dictionary too, but the corpus has never taken it for anything else."""
        word = text[token.start : token.end]
        return self._is_carried_over(word, token.form) and self._french_count(token.form) >= self._known

    def _by_capitals(self, tokens: Sequence[Token], text: str) -> list[Token]:
        words = [text[token.start : token.end] for token in tokens]
        capitals = [word[0].isupper() and not token.rendering for word, token in zip(words, tokens, strict=True)]
        opening = openings([token.form for token in tokens])
        shouted = text.isupper()
        marked, after = list(tokens), _After.WORD
        for n, (token, word) in enumerate(zip(tokens, words, strict=True)):
            form = token.form
            if _is_title(form, word, after):
                after = _After.PERSON
                continue
            if after is _After.PERSON and word.islower() and _is_noble(tokens, n, text):
                marked[n] = token._replace(form=NAME, rendering=plain(word))
                continue
            if not capitals[n]:
                after = _After.WORD
                continue
            before = tokens[n - 1].form if n else ""
            following = tokens[n + 1].form if n + 1 < len(tokens) and capitals[n + 1] else None
            first = shouted or opening[n] or before in (":", ")", OPEN_QUOTE)
            if shouted and after is not _After.PERSON:
                following = None
            lettering = n == 0 and _LETTERING.match(text) is not None
            personal = not lettering and self._is_personal(form, following, after, first)
            is_name = (
                lettering
                or personal
                or _CAMEL_CASE.fullmatch(word)
                or self._is_unseen_name(form, first)
                or _is_label(word, form, first, following)
            )
            if lettering or (is_name and not self._is_carried_over(word, form)):
                marked[n] = token._replace(form=NAME, rendering=self._rendering(plain(word), before, following))
            if _leads_a_name(form) and personal:
                after = _After.PERSON
            elif not lettering:
                after = _After.NAME if not shouted and (is_name or self._is_seen_name(word, form)) else _After.WORD
        return marked

    def _rendering(self, word: str, before: str, following: str | None) -> str:
        if word == "Me" and following:
            return "Maître"
        if before in _BEFORE_A_PLACE and not following and word.lower() not in _GIVEN_NAMES:
            if listed := bundled_gazetteer().english(word):
                return listed[0]
            word = place_in_english(word, lambda name: bool(self._english_count(name) or english_lemma(name) == name))
        return word if self._english_count(word) else transcribed(word)

    def _is_personal(self, form: str, following: str | None, after: _After, first: bool) -> bool:
        if form in _ROLES or (following in _ROLES and form in _PARTICLES):
            return False
        if after is _After.PERSON or (after is _After.NAME and self._french_count(form) < self._common):
            return True
        if _INITIALS.fullmatch(form) or form in _LAWYERS:
            return following is not None
        if form.partition("-")[0] in _GIVEN_NAMES:
            return following is not None or form not in _ALSO_WORDS
        if form in ("le", "la") and following and not first:  # Le Monde, but La Haye is The Hague
            return bool(french_lemma(following)) or not self._french_count(following)
        return False

    def _is_unseen_name(self, form: str, first: bool) -> bool:
        """A word of the dictionary may owe its capital to its place, or to naming a people."""
        return not self._french_count(form) and not ((first or _PEOPLE.fullmatch(form)) and french_lemma(form))

    def _is_seen_name(self, word: str, form: str) -> bool:
        count = self._french_count(form)
        is_name = count < _RARE or (count < self._common and self._is_carried_over(word, form))
        return is_name and not word.isupper() and not french_lemma(form)

    def _is_carried_over(self, word: str, form: str) -> bool:
        """Whether the corpus has the name on both sides, so that the models know it better than its marker."""
        return 0 < 0.7 * self._french_count(form) <= self._english_count(plain(word)) and form not in _GIVEN_NAMES


def surnames(tokens: Sequence[Token], text: str) -> Iterator[int]:
    """The positions of the capitalised words that follow a title or a given name."""
    for n, token in enumerate(tokens[1:], 1):
        before, word = tokens[n - 1], text[token.start : token.end]
        is_given = before.form in _GIVEN_NAMES - _ALSO_WORDS and text[before.start].isupper()
        is_surname = word[0].isupper() and word[-1].isalpha() and token.form not in _NO_SURNAMES
        if (is_given or before.form in _TITLES) and is_surname and not token.rendering and not text.isupper():
            yield n


def _is_noble(tokens: Sequence[Token], n: int, text: str) -> bool:
    """Whether the particle of a surname stands here."""
    name = next((token for token in tokens[n : n + 3] if token.form not in _NOBLE_PARTICLES), None)
    return tokens[n].form in _NOBLE_PARTICLES and name is not None and text[name.start : name.end].istitle()


def _with_elisions_joined(tokens: Sequence[Token], text: str) -> Iterator[Token]:
    """L'Oréal is one word, as it is to the English tokeniser."""
    elided = None
    for token in tokens:
        if elided:
            token = Token(elided.start, token.end, NAME, plain(text[elided.start : token.end]))
        elided = token if token.form == NAME and (token.rendering or "").endswith("'") else None
        if not elided:
            yield token
    if elided:
        yield elided


def _is_title(form: str, word: str, after: _After) -> bool:
    """After a given name, M. is an initial."""
    return form in _TITLES and not (word == "M." and after is not _After.WORD)


def _leads_a_name(form: str) -> bool:
    return form.partition("-")[0] in _GIVEN_NAMES or form in _PARTICLES or form in _LAWYERS or form.endswith(".")


def _is_label(word: str, form: str, first: bool, following: str | None) -> bool:
    return word.isupper() and form in _WORDS_AS_LABELS and not first and not following
