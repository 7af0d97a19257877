"""The user's terms: finding them in the French, inflected or not, and telling whether the English uses them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from engine.base.values import Span, Term
from engine.text.common.folding import fold, without_accents
from engine.text.common.inflection import Inflection, inflect, inflect_phrase
from engine.text.common.lexicon import english_lemma, is_english_verb
from engine.text.common.word_sets import word_set
from engine.text.english.casing import decapitalised
from engine.text.english.variety import respell
from engine.text.french.morphology import Reading, nominal_readings, verb_readings
from engine.text.tokens.tokeniser import Token, french_tokens

_SAME = {"d'": "de", "qu'": "que", "l'": "le", "la": "le", "les": "le", "aux": "au", "s'": "se"}
_DETERMINERS = word_set(
    "un une des du de d' au aux ce cet cette ces mon ma mes son sa ses notre votre leur le la les l'"
)
_NOT_THIRD_PERSON = word_set("je j' tu")
_WORD_FORMS = [Inflection.PLURAL, Inflection.THIRD_PERSON, Inflection.PAST, Inflection.PARTICIPLE, Inflection.GERUND]


class TermMatch(NamedTuple):
    span: Span
    term: Term
    english: str  # inflected as the French is; the French itself for a term that is not to be translated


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
            if not _may_lead(head, tokens[first].form, previous):
                continue
            if head.inflection is Inflection.THIRD_PERSON and previous in _NOT_THIRD_PERSON:
                head = head._replace(inflection=Inflection.BASE)
            nodes, last = [start], first
            while nodes:
                span = tokens[first].start, tokens[last].end
                text = french[slice(*span)]
                for term in sorted((t for node in nodes for t in node.terms), key=lambda t: t.french[0] != text[0]):
                    if english := _english(term, text, head):
                        yield TermMatch(span, term, english)
                last += 1
                lemmas = dict.fromkeys(
                    one.lemma for some in readings[last : last + 1] for one in some if not one.is_verb
                )
                nodes = [node.following[lemma] for node in nodes for lemma in lemmas if lemma in node.following]


@lru_cache(1 << 13)
def _readings_of(form: str) -> tuple[Reading, ...]:
    return *nominal_readings(form), *verb_readings(form)


def uses_term(english: str, match: TermMatch) -> bool:
    """Whether the English holds the term's translation, in any inflection, case or variety of spelling."""
    if match.term.english is None:
        wanted = r"\s+".join(map(re.escape, fold(match.english).split()))
        return bool(re.search(rf"(?<!\w){wanted}(?!\w)", fold(english)))
    text = _comparable(english)
    words = _comparable(match.term.english.removeprefix("to ")).split()
    if not words:
        return match.term.english in english
    phrases = [words, _comparable(match.english).split(), *(inflect_phrase(words, form) for form in _WORD_FORMS)]
    return any(_comparable(" ".join(phrase)) in text for phrase in phrases)


def _comparable(english: str) -> str:
    words = (respell(word, "american") for word in re.findall(r"\w+", fold(english)))
    return f" {' '.join(words)} "


def _words(french: str) -> list[str]:
    if french.replace(" ", "").isalpha():  # most terms, and ten times as quick
        return [_SAME.get(word, word) for word in fold(french).split()]
    return [_key(token, french) for token in french_tokens(french)]


def _key(token: Token, french: str) -> str:
    return fold(french[token.start : token.end]) if token.rendering else _SAME.get(token.form, token.form)


def _may_lead(head: Reading, form: str, previous: str) -> bool:
    """La porte is no form of porter, nor of port."""
    if head.is_verb:
        return previous not in _DETERMINERS
    return form.removesuffix("s") != head.lemma + "e" or head.lemma.endswith(("é", "al", "ant", "ent"))


def _english(term: Term, text: str, head: Reading) -> str | None:
    """None if the text only looks like the term: ce for CE, orange for Orange, conseille for un conseiller."""
    is_name = term.french[0].isupper() and (term.english is None or term.french.isupper())
    if is_name and not (text.isupper() if term.french.isupper() else text[0].isupper()):
        return None
    if term.english is None:
        return None if head.is_verb else text
    words = term.english.split()
    if not words:
        return None
    if term.french[0].isupper() and text[0].islower() and all(word.islower() for word in words[1:]):
        words[0] = decapitalised(words[0])
    marked_as_verb = words[0] == "to" and len(words) > 1
    words = words[marked_as_verb:]
    if head.is_verb and not (marked_as_verb or is_english_verb(words[0])):
        return None
    if head.inflection is Inflection.PLURAL and _is_adjective(words[-1], head.lemma):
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
