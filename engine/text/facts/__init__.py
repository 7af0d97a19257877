"""The facts of a sentence, in either language: amounts, dates, times, comparisons, negations and codes.

Drafting protects them, repair restores them, and the checks compare them.
"""

from engine.text.facts.comparison import Difference, compare_facts
from engine.text.facts.fact import Fact, FactKind, Strength
from engine.text.facts.reader import read_facts

__all__ = ["Difference", "Fact", "FactKind", "Strength", "compare_facts", "read_facts"]
