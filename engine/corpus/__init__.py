"""Sentence pairs as integer arrays, and pairing the sentences of two texts."""
