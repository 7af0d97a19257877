"""The user's terms: finding them in the French, and telling whether the English uses them or a forbidden one."""

from engine.text.terms.finder import TermFinder, TermMatch, uses_term

__all__ = ["TermFinder", "TermMatch", "uses_term"]
