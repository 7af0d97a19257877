"""The glossary's terms that the English lacks, and the forbidden ones that it has."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from assistant.documents.model.terms import Forbidden
from assistant.workspace.checks.problem import Problem
from assistant.workspace.memory.similarity import folded_words, located_words
from engine.base.messages import Message
from engine.base.values import Span, Term
from engine.text.common.inflection import Inflection, inflect_phrase
from engine.text.terms import TermFinder, TermMatch, uses_term

_FORMS = Inflection.PLURAL, Inflection.THIRD_PERSON, Inflection.PAST, Inflection.PARTICIPLE, Inflection.GERUND


def missing_terms(french: str, english: str, matches: Iterable[TermMatch]) -> Iterator[Problem]:
    for match in matches:
        if not uses_term(english, match):
            subject = french[slice(*match.span)]
            is_kept = match.english == subject
            remark = (
                Message("should stay as it is") if is_kept else Message("should be “{english}”", english=match.english)
            )
            yield Problem("term", subject, match.span, remedy=match.english, remark=remark)


def places_of_terms(english: str, matches: Iterable[TermMatch]) -> list[Span]:
    """Where the English has them just as the glossary would write them."""
    wordings = {wording for match in matches for wording in (match.english, match.term.english) if wording}
    return [found.span() for wording in wordings for found in re.finditer(re.escape(wording), english, re.IGNORECASE)]


class ForbiddenTerms:
    """They are found in any case and inflection. One that is tied to a French term counts only where that term is."""

    def __init__(self, terms: Iterable[Forbidden]) -> None:
        self._by_first_word: dict[str, list[tuple[list[str], Forbidden]]] = {}
        for term in terms:
            if words := folded_words(term.english.removeprefix("to ")):
                for form in dict.fromkeys(map(tuple, [words, *(inflect_phrase(words, each) for each in _FORMS)])):
                    self._by_first_word.setdefault(form[0], []).append((list(form), term))

    def find(self, french: str, english: str, approved: Sequence[Span]) -> Iterator[Problem]:
        """A word inside an `approved` term is let be: "notice" may be forbidden where "notice period" is asked for."""
        located = located_words(english) if self._by_first_word else []
        words, reached = [word for word, _ in located], 0
        for place, word in enumerate(words):
            for form, term in self._by_first_word.get(word, ()):
                if place < reached or words[place : place + len(form)] != form:
                    continue
                start, end = located[place][1][0], located[place + len(form) - 1][1][1]
                if any(first <= start and end <= last for first, last in approved) or not _applies(term, french):
                    continue
                # "e-mail" may be forbidden for "e mail", or "Internet" for "internet".
                if folded_words(term.instead) != form or english[start:end] == term.english:
                    reached = place + len(form)
                    yield Problem(
                        "forbidden", english[start:end], None, (start, end), term.instead or None, _advice(term)
                    )


forbidden_finder = lru_cache(maxsize=1)(ForbiddenTerms)  # a sentence is checked at every pause in the typing


def _applies(term: Forbidden, french: str) -> bool:
    return not term.french or bool(TermFinder([Term(term.french, term.english)]).find(french))


def _advice(term: Forbidden) -> str:
    if term.instead:
        return Message("should be “{english}”", english=term.instead)
    return Message("must not translate “{french}”", french=term.french) if term.french else ""
