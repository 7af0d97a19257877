"""Translation memories: sentence pairs, confirmed or imported, kept apart by client."""

from assistant.workspace.memory.memories import Match, Memories
from assistant.workspace.memory.store import Memory, Pair

__all__ = ["Match", "Memories", "Memory", "Pair"]
