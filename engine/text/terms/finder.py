"""The user's terms: finding them in the French, inflected or not, and telling whether the English uses them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from engine.base.values import Span, Term
from engine.text.common.capitals import is_shouted
from engine.text.common.folding import fold, without_accents
from engine.text.common.inflection import Inflection, inflect, inflect_phrase
from engine.text.common.lexicon import english_lemma, is_english_verb
from engine.text.common.word_sets import word_set
from engine.text.common.words import WORD
from engine.text.english.aligned import tagged_french
from engine.text.english.casing import decapitalised
from engine.text.english.variety import respell
from engine.text.french.morphology import Reading, nominal_readings, verb_readings
from engine.text.terms.parts_of_speech import fits, part_of_speech
from engine.text.tokens.tokeniser import Token, french_tokens

_SAME = {"d'": "de", "qu'": "que", "l'": "le", "la": "le", "les": "le", "aux": "au", "s'": "se"}
_NOT_THIRD_PERSON = word_set("je j' tu")
WORD_FORMS = [Inflection.PLURAL, Inflection.THIRD_PERSON, Inflection.PAST, Inflection.PARTICIPLE, Inflection.GERUND]


class TermMatch(NamedTuple):
    span: Span
    term: Term
    english: str  # inflected as the French is; the French itself for a term that is not to be translated
    alternatives: tuple[str, ...] = ()  # the other approved translations, inflected likewise

    @property
    def wordings(self) -> tuple[str, ...]:
        return self.english, *self.alternatives


@dataclass(slots=True)
class _Node:
    terms: list[Term] = field(default_factory=list)
    following: dict[str, "_Node"] = field(default_factory=dict)


class TermFinder:
    """A tree of the terms' words, walked with everything that each word of the sentence may be a form of."""

    def __init__(self, terms: Iterable[Term]) -> None:
        self._root = _Node()
        self._accented: dict[str, set[str]] = {}
        for term in terms:
            node = self._root
            for word in _words(term.french):
                if not word.isascii():
                    self._accented.setdefault(without_accents(word), set()).add(word)
                node = node.following.get(word) or node.following.setdefault(word, _Node())
            node.terms.insert(0, term)  # of two entries for one term, the later wins

    def find(self, french: str) -> list[TermMatch]:
        """From left to right, the longest that starts at each place. No two overlap."""
        tokens = french_tokens(french) if self._root.following else []
        readings = [self._readings(token, french) for token in tokens]
        matches: list[TermMatch] = []
        for first, token in enumerate(tokens):
            if not matches or token.start >= matches[-1].span[1]:
                found = self._starting_at(first, tokens, readings, french)
                if longest := max(found, key=lambda match: match.span[1], default=None):
                    matches.append(longest)
        return matches

    def _readings(self, token: Token, french: str) -> list[Reading]:
        form = _key(token, french)
        readings = list(_readings_of(form))
        if french[token.start].isupper():  # capitals often go without their accents
            accented = [(word, one) for one in readings for word in self._accented.get(without_accents(one.lemma), ())]
            whole = french[token.start : token.end].isupper()
            readings += [one._replace(lemma=word) for word, one in accented if whole or word[1:] == one.lemma[1:]]
        return readings

    def _starting_at(
        self, first: int, tokens: list[Token], readings: list[list[Reading]], french: str
    ) -> Iterator[TermMatch]:
        previous = tokens[first - 1].form if first else ""
        for head in readings[first]:
            if (start := self._root.following.get(head.lemma)) is None:
                continue
            if not head.is_verb and _is_other_noun(tokens[first].form, head.lemma):
                continue
            if head.inflection is Inflection.THIRD_PERSON and previous in _NOT_THIRD_PERSON:
                head = head._replace(inflection=Inflection.BASE)
            nodes, last = [start], first
            while nodes:
                span = tokens[first].start, tokens[last].end
                text = french[slice(*span)]
                for term in sorted((t for node in nodes for t in node.terms), key=lambda t: t.french[0] != text[0]):
                    wordings = [_english(term, each, text, head) for each in (term.english, *term.alternatives)]
                    if any(wordings) and _applies(term, head, french, first, last):
                        english, *others = dict.fromkeys(filter(None, wordings))
                        yield TermMatch(span, term, english, tuple(others))
                last += 1
                lemmas = dict.fromkeys(
                    one.lemma for some in readings[last : last + 1] for one in some if not one.is_verb
                )
                nodes = [node.following[lemma] for node in nodes for lemma in lemmas if lemma in node.following]


@lru_cache(1 << 13)
def _readings_of(form: str) -> tuple[Reading, ...]:
    return *nominal_readings(form), *verb_readings(form)


def uses_term(english: str, match: TermMatch) -> bool:
    """Whether the English holds an approved translation, in any inflection, case or variety of spelling."""
    if match.term.english is None:
        kept = r"\s+".join(map(re.escape, fold(match.english).split()))
        if re.search(rf"(?<!\w){kept}(?!\w)", fold(english)):
            return True
    text, inflected = _comparable(english), match.wordings[match.term.english is None :]
    approved = filter(None, (match.term.english, *match.term.alternatives))
    return any(_comparable(each) in text for each in inflected if WORD.search(each)) or any(
        _holds(english, text, each) for each in approved
    )


def _holds(english: str, comparable: str, translation: str) -> bool:
    if not (words := _comparable(translation.removeprefix("to ")).split()):
        return translation in english
    phrases = [words, *(inflect_phrase(words, form) for form in WORD_FORMS)]
    return any(_comparable(" ".join(phrase)) in comparable for phrase in phrases)


def places_of_terms(english: str, matches: Iterable[TermMatch]) -> list[Span]:
    """Where the English has them just as the glossary would write them."""
    wordings = {each for match in matches for each in (*match.wordings, match.term.english, *match.term.alternatives)}
    patterns = (re.escape(wording) for wording in wordings if wording)
    return [found.span() for pattern in patterns for found in re.finditer(pattern, english, re.IGNORECASE)]


def _comparable(english: str) -> str:
    words = (respell(word, "american") for word in WORD.findall(fold(english)))
    return f" {' '.join(words)} "


def _words(french: str) -> list[str]:
    if french.replace(" ", "").isalpha():  # most terms, and ten times as quick
        return [_SAME.get(word, word) for word in fold(french).split()]
    return [_key(token, french) for token in french_tokens(french)]


def _key(token: Token, french: str) -> str:
    return fold(french[token.start : token.end]) if token.rendering else _SAME.get(token.form, token.form)


def _is_other_noun(form: str, lemma: str) -> bool:
    """La porte is no feminine of port."""
    return form.removesuffix("s") == lemma + "e" and not lemma.endswith(("é", "al", "ant", "ent"))


def _applies(term: Term, head: Reading, text: str, first: int, last: int) -> bool:
    """An acronym that stands out from its sentence is taken for one, unless it completes a negation: ne PAS fumer."""
    french = tagged_french(text)
    if term.french.isupper() and not is_shouted(text, (french.starts[first], french.starts[first] + len(term.french))):
        return not (french.tag(first) == "ADV" and {"ne", "n'"} & set(french.forms[:first]))
    wanted = "noun" if term.french.isupper() else part_of_speech(term)
    return fits(wanted, head, french, first, last - first + 1)


def _english(term: Term, english: str | None, text: str, head: Reading) -> str | None:
    """None if the text only looks like the term: ce for CE, orange for Orange, conseille for un conseiller."""
    is_name = term.french[0].isupper() and (term.english is None or term.french.isupper())
    if is_name and not (text.isupper() if term.french.isupper() else text[0].isupper()):
        return None
    if english is None:
        return None if head.is_verb else text
    words = english.split()
    if not words:
        return None
    if term.french[0].isupper() and text[0].islower() and all(word.islower() for word in words[1:]):
        words[0] = decapitalised(words[0])
    marked_as_verb = words[0] == "to" and len(words) > 1
    words = words[marked_as_verb:]
    if head.is_verb and not (marked_as_verb or term.part_of_speech == "verb" or is_english_verb(words[0])):
        return None
    is_invariable = term.part_of_speech != "noun" if term.part_of_speech else _is_adjective(words[-1], head.lemma)
    if head.inflection is Inflection.PLURAL and is_invariable:
        return " ".join(words)
    return " ".join(inflect_phrase(words, head.inflection))


def _is_adjective(english: str, french: str) -> bool:
    """English adjectives have no plural. Both words must look like one, since animal and directive are nouns."""
    looks_so = re.search(r"(?:al|ous|ive|ble|ic|ed|ing|ful|less|[ao]ry|[ae]nt|ar|ly)$", english) and re.search(
        r"(?:[ae]l|eux|if|ble|ique|é|[ae]nt|[ao]ire|[iu])$", french
    )
    return bool(looks_so) and (
        english.endswith(("ed", "ing")) or not english_lemma(inflect(english, Inflection.PLURAL))
    )
