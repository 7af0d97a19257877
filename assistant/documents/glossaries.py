"""Where `write_glossary` was first offered. Programs import it from here, so this module stays."""

from assistant.documents.exchange.glossaries import read_glossary, write_glossary
from assistant.documents.model.terms import Entry

__all__ = ["Entry", "read_glossary", "write_glossary"]
