"""All the checks together: those that need one sentence, and those that need the whole job."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple

from assistant.documents import Tagged, check_tags
from assistant.workspace.checks.consistency import inconsistencies
from assistant.workspace.checks.facts import differing_facts
from assistant.workspace.checks.lengths import overruns
from assistant.workspace.checks.literals import lost_blanks, lost_names
from assistant.workspace.checks.masking import PLACEHOLDER, Masked
from assistant.workspace.checks.omissions import omissions
from assistant.workspace.checks.problem import Kind, Problem, gravest_first
from assistant.workspace.checks.punctuation import end_punctuation, spacing, unpaired_marks
from assistant.workspace.checks.sentence import CheckedSentence
from assistant.workspace.checks.spelling import misspellings, spelling_key
from assistant.workspace.checks.terms import forbidden_finder, forbidden_uses, missing_terms
from assistant.workspace.checks.words import doubled_words, untranslated
from assistant.workspace.memory.glossary import Glossary
from engine import Message, Span, Variety
from engine.analysis import WORD
from engine.meaning import places_of_terms

if TYPE_CHECKING:
    from engine.alignment import Aligner

_TAG_FAULTS = {
    "missing": Message("is missing"),
    "extra": Message("is one too many"),
    "misordered": Message("is out of order"),
}
# One fault is told once: a problem of the first kind is dropped where it lies inside one of the others.
_COVERED_BY: dict[Kind, tuple[Kind, ...]] = {
    "name": ("term",),
    "spelling": ("untranslated", "forbidden"),
    "spacing": ("untranslated",),
}


class Finding(NamedTuple):
    sentence: CheckedSentence
    problem: Problem

    @property
    def is_ignored(self) -> bool:
        return self.problem.key in self.sentence.ignored


class Checker:
    """It remembers what it has found, so make a new one when the glossary changes.

    With no `aligners`, omissions are not looked for.
    """

    def __init__(self, glossary: Glossary, variety: Variety | None, aligners: Sequence["Aligner"] = ()) -> None:
        self._glossary, self._variety, self._aligners = glossary, variety, aligners
        self._forbidden = forbidden_finder(tuple(glossary.forbidden_terms()))
        self._accepted = glossary.accepted_words()
        self._found: dict[tuple[Tagged, Tagged], list[Problem]] = {}

    def findings(self, sentences: Sequence[CheckedSentence]) -> list[Finding]:
        """In order, the ignored ones too. It is quick for the sentences that `problems` has already seen."""
        shared: dict[int, list[Problem]] = {}
        for index, problem in chain(inconsistencies(sentences), overruns(sentences)):
            shared.setdefault(index, []).append(problem)
        return [
            Finding(sentence, problem)
            for index, sentence in enumerate(sentences)
            for problem in gravest_first([*self.problems(sentence), *shared.get(index, ())])
        ]

    def problems(self, sentence: CheckedSentence) -> list[Problem]:
        """Those that the sentence shows by itself."""
        key = sentence.source, sentence.target
        if key not in self._found:
            self._found[key] = self.check(*key)
        return self._found[key]

    def check(self, source: Tagged, target: Tagged, finished: bool = True) -> list[Problem]:
        """Unless it is `finished`, the English is still being typed, and its end is not judged."""
        if not target.reading.strip():
            return [Problem("empty")] if finished else []
        french, english = Masked(source), Masked(target)
        found = [
            problem._replace(
                subject=problem.subject.replace(PLACEHOLDER, ""),
                french=french.unmasked(problem.french),
                english=english.unmasked(problem.english),
                remedy=None if PLACEHOLDER in english.text[slice(*problem.english or (0, 0))] else problem.remedy,
            )
            for problem in self._in_words(french.text, english.text, finished)
        ]
        if finished and (source.tags or target.tags):
            found += (Problem("tag", str(tag), remark=_TAG_FAULTS[fault]) for fault, tag in check_tags(source, target))
        return gravest_first([problem for problem in found if not _is_covered(problem, found)])

    def _in_words(self, french: str, english: str, finished: bool) -> Iterator[Problem]:
        terms = self._glossary.find(french)
        missing, approved = list(missing_terms(french, english, terms)), places_of_terms(english, terms)
        in_terms = {spelling_key(word) for match in terms for each in match.wordings for word in WORD.findall(each)}
        used = [match.span for match in terms if all(match.span != problem.french for problem in missing)]
        yield from missing
        # The glossary may well give a name, an acronym or a negative phrase an English of its own.
        yield from (each for each in differing_facts(french, english, finished) if not _is_term(each, used, approved))
        yield from forbidden_uses(self._forbidden, french, english, approved)
        yield from doubled_words(french, english)
        yield from spacing(french, english)
        yield from misspellings(french, english, self._variety, self._accepted | in_terms if terms else self._accepted)
        if finished:
            yield from (each for each in lost_names(french, english) if not _is_term(each, used, approved))
            yield from lost_blanks(french, english)
            yield from untranslated(french, english, approved)
            yield from omissions(french, english, self._aligners, used)
            yield from end_punctuation(french, english)
            yield from unpaired_marks(french, english)


def _is_term(problem: Problem, french: Sequence[Span], english: Sequence[Span]) -> bool:
    return _lies_in(problem.french, french) if problem.french else _lies_in(problem.english, english)


def _is_covered(problem: Problem, found: list[Problem]) -> bool:
    covers = [other for other in found if other.kind in _COVERED_BY.get(problem.kind, ())]
    return _lies_in(problem.french, [other.french for other in covers]) or _lies_in(
        problem.english, [other.english for other in covers]
    )


def _lies_in(span: Span | None, others: Sequence[Span | None]) -> bool:
    return span is not None and any(other and other[0] <= span[0] < other[1] for other in others)
