"""What a translation must keep: facts, names and terms."""

from engine.text.facts import Difference, FactKind, compare_facts
from engine.text.facts.literals import missing_from, read_names
from engine.text.facts.repair import edits_for
from engine.text.french.foreign_names import transcribed
from engine.text.french.streets import STREET
from engine.text.terms import TermFinder, TermMatch, uses_term
from engine.text.terms.finder import places_of_terms
from engine.text.terms.forbidden import ForbiddenFinder

__all__ = [
    "STREET",
    "Difference",
    "FactKind",
    "ForbiddenFinder",
    "TermFinder",
    "TermMatch",
    "compare_facts",
    "edits_for",
    "missing_from",
    "places_of_terms",
    "read_names",
    "transcribed",
    "uses_term",
]
