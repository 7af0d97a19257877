from contextlib import closing

import pytest

from assistant.workspace.memory import Memories
from assistant.workspace.memory.glossary import Glossary, GlossaryEntry
from assistant.workspace.memory.renaming import rename_memory
from assistant.workspace.workspace import Workspace
from engine.base.errors import InputError
from tests.assistant.worked_document import worked_document


class Stores:
    def __init__(self, workspace, memories, glossary):
        self.workspace, self.memories, self.glossary = workspace, memories, glossary

    def rename(self, new):
        return rename_memory("Default", new, self.memories, self.glossary, self.workspace.path)

    def owners(self):
        """The memories that hold the imported pair, the term and the document."""
        holders = [name for name in self.memories.names() if self.memories[name].exact("Bonjour.")]
        terms = [entry.memory for entry in self.glossary.entries() if entry.french == "congé"]
        return [*holders, *terms, *{name for _, name, _, _ in self.workspace.confirmed()}]


@pytest.fixture
def stores(tmp_path):
    worked_document(tmp_path)
    with (
        closing(Workspace()) as workspace,
        closing(Memories(workspace.folder)) as memories,
        closing(Glossary(workspace.folder)) as glossary,
    ):
        memories["Default"].add([("Bonjour.", "Hello.")], "old.tmx")
        memories.share("Default", True)
        memories.create("Taken")
        glossary.put(
            [GlossaryEntry("congé", "leave", memory="Default"), GlossaryEntry("vol", "flight", memory="Deleted")]
        )
        yield Stores(workspace, memories, glossary)


@pytest.mark.parametrize("name", ["Acme / Paris", "DEFAULT"])
def test_pairs_terms_documents_and_sharing_follow_the_name(stores, name):
    assert stores.rename(f" {name} ") == name
    assert stores.owners() == [name] * 3
    assert [memory.name for memory in stores.memories.consulted("Taken")] == ["Taken", name]


@pytest.mark.parametrize("name", ["taken", "Deleted"])
def test_another_clients_name_is_refused(stores, name):
    with pytest.raises(InputError, match="already taken"):
        stores.rename(name)
    assert stores.owners() == ["Default"] * 3


def test_nothing_changes_while_another_window_has_the_memory_open(stores):
    with closing(Memories(stores.workspace.folder)) as other:
        assert other.exact("Bonjour.", "Default") == "Hello."
        with pytest.raises(InputError, match="another window"):
            stores.rename("Acme")
    assert stores.owners() == ["Default"] * 3
    assert stores.rename("Acme") == "Acme"
