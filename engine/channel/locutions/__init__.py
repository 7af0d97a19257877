"""Locutions: groups of words that translate as a unit (1988 paper, sections 2 and 6; 1990 paper, section 7)."""
