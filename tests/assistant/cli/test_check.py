import json
from contextlib import closing

import pytest

from assistant.cli.main import main
from assistant.documents.exchange.glossaries import Forbidden
from assistant.documents.exchange.tmx import write_tmx
from assistant.workspace.memory import Memories
from assistant.workspace.memory.glossary import Glossary, GlossaryEntry
from tests.assistant.documents.samples import xliff1

UNITS = (
    '<trans-unit id="a" maxwidth="6" size-unit="char">'
    "<source>Enregistrer</source><target>Register</target></trans-unit>"
    '<trans-unit id="b" translate="no"><source>Merci de votre visite.</source></trans-unit>'
    '<trans-unit id="c"><source>Le chat dort.</source><target>The cat sleeps.</target></trans-unit>'
    '<trans-unit id="d"><source>Il rêve.</source></trans-unit>'
)


@pytest.fixture
def check(capsys, home):
    def run(*arguments):
        status, (out, err) = main(["check", *map(str, arguments)]), capsys.readouterr()
        if "--json" in arguments:
            return status, [(each["file"], each["segment"], each["kind"]) for each in json.loads(out)["problems"]]
        return status, out or err

    return run


@pytest.fixture
def table(tmp_path):
    (tmp_path / "job" / "sub").mkdir(parents=True)
    (path := tmp_path / "job" / "sub" / "b.csv").write_text("FR;EN\nLe chat dort.;The cat is asleep.\n", "utf-8")
    return path


def test_a_folder_is_checked_as_one_job(check, table, tmp_path):
    (tmp_path / "job" / "a.xlf").write_text(xliff1(UNITS), "utf-8")
    (tmp_path / "job" / "lettre.txt").write_text("Bonjour.", "utf-8")
    expected = [("a.xlf", 1, "length"), ("a.xlf", 3, "empty"), ("sub/b.csv", 1, "inconsistent")]
    assert check(tmp_path / "job", "--json") == (1, expected)
    assert check(tmp_path / "job")[1].splitlines()[0] == "a.xlf:1: Too long: 8 characters, and the limit is 6"
    assert check(table, "--json") == (0, [])
    status, said = check(tmp_path / "job" / "lettre.txt")
    assert (status, "lettre.txt: this file is in one language" in said) == (2, True)


def test_a_clients_terms_and_matches_count_only_when_asked_for(check, table, tmp_path, home):
    with closing(Glossary(home)) as glossary, closing(Memories(home)) as memories:
        glossary.put([GlossaryEntry("chat", "feline", memory="Acme")])
        glossary.forbid([Forbidden("asleep")], "Acme")
        memories["Acme"].add([("Le chien dort.", "The dog sleeps.")], "old.tmx")
    write_tmx(tmp_path / "a.tmx", [("Le chat dort.", "The cat sleeps.")])
    assert check(table, "--json") == (0, [])
    assert check(table, "--json", "--memory", "Acme") == (1, [("b.csv", 1, "term"), ("b.csv", 1, "forbidden")])
    assert check(table, "--json", "--memory", tmp_path / "a.tmx") == (1, [("b.csv", 1, "inconsistent")])
