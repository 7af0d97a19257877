"""Strokes, link error, perplexity, and the papers' experiments."""
