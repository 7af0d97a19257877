import io

import pytest

from assistant.cli.main import main
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.memory import Memories
from engine import Term, Translator
from tests.mock_providers import serving

FRENCH, ENGLISH = "Le magasin est fermé le dimanche.", "The shop shuts on Sundays."


@pytest.fixture(scope="module")
def loaded():
    return Translator.load(fast=True)


@pytest.fixture
def server(loaded, monkeypatch):
    monkeypatch.setattr(Translator, "load", lambda *_, **__: loaded)
    with serving("libretranslate", {FRENCH: ENGLISH}) as server:
        server.add()
        yield server
    loaded.set_provider(None)
    loaded.set_terms([])


@pytest.fixture
def letter(home, tmp_path):
    """In a folder that belongs to a client."""
    memories = Memories(home)
    memories.create("Acme")
    Clients(memories).remember(tmp_path, "Acme")
    memories.close()
    (tmp_path / "lettre.txt").write_text(FRENCH, encoding="utf-8")
    return [str(tmp_path / "lettre.txt"), "-o", str(tmp_path / "letter.txt")]


def test_text_is_sent_only_with_the_option(server, monkeypatch, capsys):
    for option, connections in (([], 0), (["--provider", "mine"], 1)):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(FRENCH.encode())))
        assert main(["translate", "--threads", "1", *option]) == 0
        assert (capsys.readouterr().out == ENGLISH + "\n", server.connections) == (bool(option), connections)


@pytest.mark.parametrize("client", [[], ["--memory", "acme"]])
def test_a_clients_text_needs_the_clients_consent(server, letter, tmp_path, capsys, client):
    command = ["translate", *letter, "--threads", "1", "--provider", "mine", *client]
    assert (main(command), server.connections) == (2, 0)
    assert "truchement provider allow mine Acme" in capsys.readouterr().err
    assert main(["provider", "allow", "mine", "Acme"]) == main(command) == 0
    assert (tmp_path / "letter.txt").read_text(encoding="utf-8") == ENGLISH
    assert main(["provider", "remove", "mine"]) == 0
    server.add()
    assert (main(command), server.connections) == (2, 1)


def test_a_providers_draft_gets_terms_facts_and_links(server, loaded):
    server.drafts[FRENCH] = "The shop shuts on Mondays."
    loaded.set_provider("mine")
    loaded.set_terms([Term("magasin", "outlet")])
    draft = loaded.translate(FRENCH)
    assert draft.text == "The outlet shuts on Sundays."
    assert ("magasin", "outlet") in [(FRENCH[slice(*k.french)], draft.text[slice(*k.english)]) for k in draft.links]
