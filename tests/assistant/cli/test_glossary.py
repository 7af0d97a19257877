import json

import pytest

from assistant.cli.main import main
from assistant.documents.exchange.glossaries import Entry, read_glossary
from tests.engine.glossary.manual import manual


@pytest.fixture
def memory(tmp_path):
    path = tmp_path / "memory.tsv"
    path.write_text("".join(f"{french}\t{english}\n" for french, english in manual()), "utf-8")
    return path


@pytest.mark.parametrize("name", ["terms.tsv", "terms.tbx"])
def test_the_glossary_can_be_imported(memory, name):
    assert main(["glossary", str(memory), "-o", str(memory.with_name(name))]) == 0
    assert Entry("pare-feu", "firewall", "60 uses, 100%") in read_glossary(memory.with_name(name)).entries


def test_locutions_as_json(memory, capsys):
    assert main(["glossary", str(memory), "--locutions", "--json"]) == 0
    assert "ne … jamais" in [entry["french"] for entry in json.loads(capsys.readouterr().out)]


@pytest.mark.parametrize(
    ("name", "cause"),
    [("memory.tsv", "never overwritten"), ("terms.pdf", "end the name"), ("a/b.tsv", "folder does not exist")],
)
def test_a_bad_output_is_refused_before_the_work(memory, capsys, name, cause):
    assert main(["glossary", str(memory), "-o", str(memory.parent / name)]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
