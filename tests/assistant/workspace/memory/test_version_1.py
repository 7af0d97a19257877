"""Files as version 1 wrote them, which every later version must open."""

import shutil
from contextlib import closing
from pathlib import Path

import pytest

from assistant.workspace.memory import Memories
from assistant.workspace.memory.concordance import search
from assistant.workspace.memory.glossary import Glossary, GlossaryEntry


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(Path(__file__).with_name("version-1"), tmp_path / "data")


def test_a_memory_and_its_indexes(folder):
    with closing(Memories(folder)) as memories:
        assert memories.exact("L'œuvre est achevée.", "Other") == "The work is finished."
        assert [match.source for match in memories.matches("Le contrat est signé le 9 mai.", "Acme")] == ["Acme"]
        assert [hit.pair.file for hit in search([memories["Acme"]], "oeuvre")] == ["old.tmx"]
        memories.remove(1)
        assert search([memories["Acme"]], "contract") == []


def test_a_glossary(folder):
    glossary = Glossary(folder)
    with closing(glossary.file):
        assert glossary.entries() == [GlossaryEntry("Acme", None), GlossaryEntry("préavis", "notice", "in law", "Acme")]
        assert glossary.accepted_words() == {"truchement"}
