"""Language codes, and telling which language a text is in."""
