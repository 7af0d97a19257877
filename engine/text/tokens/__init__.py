"""Cutting either language into sentences and tokens, with numbers and codes set aside."""
