"""A client's variety of English, taken from their files."""

from contextlib import closing

import pytest

from assistant.workspace.jobs.background import import_memory
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.memory import Memories
from engine.base.progress import SILENT

UNIT = '<tu><tuv xml:lang="fr"><seg>Oui.</seg></tuv><tuv xml:lang="{}"><seg>{}</seg></tuv></tu>'


def variety_after_import(home, path, language, english, encoding="utf-8"):
    path.write_text(f'<tmx version="1.4"><body>{UNIT.format(language, english)}</body></tmx>', encoding)
    import_memory(home, "Acme", [path], SILENT)
    with closing(Memories(home)) as memories:
        return Clients(memories)["Acme"].variety


@pytest.mark.parametrize(
    ("language", "english", "encoding", "variety"),
    [
        ("EN-GB", "Yes.", "utf-16", "british"),
        ("en_US", "Yes.", "utf-8", "american"),
        ("en", "We organize the centre in your favour.", "utf-8", "british"),
        ("en", "The color of the theater.", "utf-8", "american"),
        ("en", "The colour of the theater.", "utf-8", None),
    ],
)
def test_a_memory_gives_the_variety_by_its_language_or_its_spelling(
    home, tmp_path, language, english, encoding, variety
):
    assert variety_after_import(home, tmp_path / "a.tmx", language, english, encoding) == variety


@pytest.mark.parametrize("chosen", ["american", None])
def test_the_translators_choice_stands(home, tmp_path, chosen):
    with closing(Memories(home)) as memories:
        Clients(memories).change("Acme", variety=chosen)
    assert variety_after_import(home, tmp_path / "a.tmx", "en-GB", "Yes.") == chosen
