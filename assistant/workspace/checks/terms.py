"""The glossary's terms that the English lacks, and the forbidden ones that it has."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from assistant.documents.model.terms import Forbidden
from assistant.workspace.checks.problem import Problem
from engine import ForbiddenTerm, Message, Span
from engine.meaning import ForbiddenFinder, TermMatch, uses_term


def missing_terms(french: str, english: str, matches: Iterable[TermMatch]) -> Iterator[Problem]:
    for match in matches:
        if not uses_term(english, match):
            subject = french[slice(*match.span)]
            if match.alternatives:
                remark = Message("should be one of: {english}", english=[f"“{each}”" for each in match.wordings])
            elif match.english == subject:
                remark = Message("should stay as it is")
            else:
                remark = Message("should be “{english}”", english=match.english)
            yield Problem("term", subject, match.span, remedy=match.english, remark=remark)


@lru_cache(maxsize=1)  # a sentence is checked at every pause in the typing
def forbidden_finder(terms: tuple[Forbidden, ...]) -> ForbiddenFinder:
    return ForbiddenFinder(ForbiddenTerm(*term) for term in terms)


def forbidden_uses(finder: ForbiddenFinder, french: str, english: str, approved: Sequence[Span]) -> Iterator[Problem]:
    for span, term, instead in finder.find(french, english, approved):
        yield Problem("forbidden", english[slice(*span)], None, span, instead or None, _advice(term))


def _advice(term: ForbiddenTerm) -> str:
    if term.instead:
        return Message("should be “{english}”", english=term.instead)
    return Message("must not translate “{french}”", french=term.french) if term.french else ""
