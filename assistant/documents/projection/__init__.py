"""Carrying the tags of the French into an English draft."""
