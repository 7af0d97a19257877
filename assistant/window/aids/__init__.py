"""The aids beside the editor: memories, glossary, checks, dictionary, training and the effort report."""

from assistant.window.aids.aids import Aids

__all__ = ["Aids"]
