"""A memory's name is on its file, its terms, its documents and jobs, and its providers' drafts."""

import sqlite3
from contextlib import closing
from pathlib import Path

from assistant.workspace.memory.glossary import Glossary
from assistant.workspace.memory.memories import Memories
from assistant.workspace.storage import database
from assistant.workspace.storage.names import check_name
from engine.backends import ledger


def rename_memory(old: str, new: str, memories: Memories, glossary: Glossary, work: Path) -> str:
    """Give the new name, tidied. `work` is the workspace's database. If any step is refused, nothing changes."""
    with database.explained(work), closing(sqlite3.connect(work)) as documents:
        # A deleted memory leaves its name on terms and documents, and those are another client's.
        taken = {*memories.names(), *(entry.memory for entry in glossary.entries())}
        taken.update(name for (name,) in documents.execute("SELECT memory FROM documents"))
        new = check_name(new, taken - {old})
        with documents:
            for table in ("documents", "jobs"):
                documents.execute(f"UPDATE {table} SET memory = ? WHERE memory = ?", (new, old))
            with glossary.moving_terms(old, new):
                memories.rename(old, new)
    ledger.rename_client(old, new)
    return new
