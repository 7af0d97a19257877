"""Which capitalised words are names to carry over (1994 paper, section 5).

Pierre Boulanger stays, although both words are in the dictionary. Éthiopie and Commission are left to the models.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from enum import Enum, auto

from engine.text.common.folding import plain, without_accents
from engine.text.common.lexicon import english_lemma, french_lemma
from engine.text.common.markers import NAME, OPEN_QUOTE
from engine.text.common.word_sets import word_set
from engine.text.english.casing import openings
from engine.text.french.evident_names import evident_names
from engine.text.french.foreign_names import place_in_english, transcribed
from engine.text.french.gazetteer import bundled_gazetteer
from engine.text.french.people import ALSO_WORDS, GIVEN_NAMES, LAWYERS, PARTICLES, ROLES, TITLES, is_noble
from engine.text.tokens.tokeniser import Token

_BEFORE_A_PLACE = word_set("en la l' le du au à de d'")
_PEOPLE = re.compile(r"\w+(?:iens?|iennes?|éens?|éennes?|ains|aines|ans|anes)")
_CAMEL_CASE = re.compile(r"(?:L[ae]|D[eu])[A-Z][a-z]+")  # LaBelle is no label
_INITIALS = re.compile(r"\w\.(?:-\w\.)?")
# The letter of a heading or of an item in a list, which is no word and no one's initial.
_LETTERING = re.compile(
    r"[A-Z](?:\.?$|\.?\s[-–—]|\.\s(?:Les?|La|Des|Du|Une?|Nos?|Notre|Vos|Votre)\s[a-zà-ÿ]|\.\sL['’][a-zà-ÿ])"
)
_WORDS_AS_LABELS = word_set("a y ai as au eu il la ma sa si ta un us on or os")  # vitamine A, Dupont SA
_KEPT_SHARE = 0.25
_RARE = 20  # occurrences
_NAME_FREQUENCY = 1e-4  # a capitalised word commoner than this, like Europe, is no evidence for the word after it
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
        word = plain(text[token.start : token.end])
        listed = [] if french_lemma(token.form) else bundled_gazetteer().english(word)
        if listed == [word]:
            return []  # the gazetteer may only lack its English
        # A place may be a surname too, which English writes as French does: Hollande.
        is_also_kept = self._english_count(word) > _KEPT_SHARE * self._french_count(token.form)
        return [*listed, word] if listed and is_also_kept else listed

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
            if after is _After.PERSON and word.islower() and is_noble(tokens, n, text):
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
        if before in _BEFORE_A_PLACE and not following and word.lower() not in GIVEN_NAMES:
            if listed := bundled_gazetteer().english(word):
                return word if word in listed else listed[0]
            respelled = place_in_english(word, self._is_english)
            # A person may follow à or de too, and Marthe is no Martha.
            if before not in ("à", "de", "d'") or respelled == without_accents(word):
                word = respelled
        return word if self._english_count(word) else transcribed(word)

    def _is_english(self, name: str) -> bool:
        return bool(self._english_count(name)) or english_lemma(name) == name

    def _is_personal(self, form: str, following: str | None, after: _After, first: bool) -> bool:
        if form in ROLES or (following in ROLES and form in PARTICLES):
            return False
        if after is _After.PERSON or (after is _After.NAME and self._french_count(form) < self._common):
            return True
        if _INITIALS.fullmatch(form) or form in LAWYERS:
            return following is not None
        if form.partition("-")[0] in GIVEN_NAMES:
            return following is not None or form not in ALSO_WORDS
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
        return 0 < 0.7 * self._french_count(form) <= self._english_count(plain(word)) and form not in GIVEN_NAMES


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
    return form in TITLES and not (word == "M." and after is not _After.WORD)


def _leads_a_name(form: str) -> bool:
    return form.partition("-")[0] in GIVEN_NAMES or form in PARTICLES or form in LAWYERS or form.endswith(".")


def _is_label(word: str, form: str, first: bool, following: str | None) -> bool:
    return word.isupper() and form in _WORDS_AS_LABELS and not first and not following
