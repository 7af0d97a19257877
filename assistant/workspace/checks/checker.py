"""All the checks on one sentence, the gravest first."""

from collections.abc import Sequence

from assistant.workspace.checks.numbers import differing_numbers
from assistant.workspace.checks.problem import Problem
from assistant.workspace.checks.spelling import misspellings, spelling_key
from assistant.workspace.checks.words import doubled_words, unlinked_words
from assistant.workspace.memory.glossary import Glossary
from engine.base.values import Link, Variety
from engine.text.terms import uses_term


def check(
    french: str,
    english: str,
    glossary: Glossary,
    variety: Variety | None,
    links: Sequence[Link] | None = None,
    tag_faults: Sequence[str] = (),
) -> list[Problem]:
    """Without `links`, French words with no link are not looked for."""
    if not english.strip():
        return []
    terms = glossary.find(french)
    problems = list(differing_numbers(french, english))
    problems += [
        Problem("term", french[slice(*match.span)], french=match.span, remedy=match.english)
        for match in terms
        if not uses_term(english, match)
    ]
    problems += [Problem("tag", fault) for fault in tag_faults]
    if links is not None:
        problems += unlinked_words(french, english, links, (match.span for match in terms))
    problems += doubled_words(french, english)
    in_terms = {spelling_key(word) for match in terms for word in match.english.replace("-", " ").split()}
    problems += misspellings(french, english, variety, glossary.accepted_words() | in_terms)
    return problems
