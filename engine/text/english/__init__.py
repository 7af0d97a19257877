"""Synthesis: English words as text (1994 paper, section 5)."""
