"""Cutting passages into sentences, and joining their translations again."""
