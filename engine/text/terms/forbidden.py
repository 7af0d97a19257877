"""English that the user has forbidden. It is found in any case and inflection."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from engine.base.values import ForbiddenTerm, Span, Term
from engine.text.common.folding import capitalised, fold, without_accents
from engine.text.common.inflection import Inflection, inflect_phrase
from engine.text.common.words import WORD
from engine.text.terms.finder import WORD_FORMS, TermFinder


class ForbiddenUse(NamedTuple):
    span: Span
    term: ForbiddenTerm
    instead: str  # inflected and capitalised as the English that it would replace; empty if the term names none


class _Form(NamedTuple):
    words: list[str]
    inflection: Inflection
    term: ForbiddenTerm


class ForbiddenFinder:
    """A term that is tied to a French one counts only in a sentence that has it."""

    def __init__(self, terms: Iterable[ForbiddenTerm]) -> None:
        self._by_first_word: dict[str, list[_Form]] = {}
        for term in terms:
            if words := _folded_words(term.english.removeprefix("to ")):
                for inflection in (Inflection.BASE, *WORD_FORMS):
                    form = inflect_phrase(words, inflection)
                    self._by_first_word.setdefault(form[0], []).append(_Form(form, inflection, term))

    def find(self, french: str, english: str, approved: Sequence[Span] = ()) -> Iterator[ForbiddenUse]:
        """A word inside an `approved` term passes: "notice" may be forbidden where "notice period" is asked for."""
        located = list(WORD.finditer(english)) if self._by_first_word else []
        words, reached = [_folded(word[0]) for word in located], 0
        for place, word in enumerate(words):
            for form, inflection, term in self._by_first_word.get(word, ()):
                if place < reached or words[place : place + len(form)] != form:
                    continue
                start, end = located[place].start(), located[place + len(form) - 1].end()
                if any(first <= start and end <= last for first, last in approved) or not _applies(term, french):
                    continue
                # "e-mail" may be forbidden for "e mail", or "Internet" for "internet".
                is_respelling = _folded_words(term.instead) == _folded_words(term.english)
                if not is_respelling or english[start:end] == term.english:
                    reached = place + len(form)
                    instead = (
                        " ".join(inflect_phrase(term.instead.removeprefix("to ").split(), inflection))
                        if term.instead
                        else ""
                    )
                    has_capital = english[start].isupper() and (term.english[0].islower() or not start)
                    yield ForbiddenUse((start, end), term, capitalised(instead) if has_capital else instead)

    def lone_words(self, french: str) -> frozenset[str]:
        """The forms of the one-word terms for which a draft of this French must find other English by itself."""
        return frozenset(
            word
            for word, forms in self._by_first_word.items()
            if any(len(form) == 1 and not term.instead and _applies(term, french) for form, _, term in forms)
        )


def _folded(word: str) -> str:
    return without_accents(fold(word))


def _folded_words(text: str) -> list[str]:
    return [_folded(word) for word in WORD.findall(text)]


def _applies(term: ForbiddenTerm, french: str) -> bool:
    return not term.french or bool(TermFinder([Term(term.french, term.english)]).find(french))
