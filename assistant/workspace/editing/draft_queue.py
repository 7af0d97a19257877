"""Moved to `workspace.drafting.queue`."""

from assistant.workspace.drafting.queue import DraftQueue

__all__ = ["DraftQueue"]
