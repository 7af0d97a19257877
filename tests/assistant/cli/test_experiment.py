import json

import pytest

from assistant.cli.main import main
from tests.engine.glossary.manual import manual


@pytest.fixture
def corpus(tmp_path):
    path = tmp_path / "manual.tsv"
    path.write_text("".join(f"{french}\t{english}\n" for french, english in manual()), "utf-8")
    return str(path)


def test_our_figure_stands_beside_the_papers(corpus, capsys):
    assert main(["experiment", "bag", corpus]) == 0
    assert ["sentences", "24", "38"] in [line.split() for line in capsys.readouterr().out.splitlines()]


def test_json(corpus, capsys):
    assert main(["experiment", "bag", corpus, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["figures"]["sentences"] == {"ours": 24, "paper": 38}


def test_a_model_is_refused_where_it_would_be_ignored(corpus, capsys):
    assert main(["experiment", "bag", corpus, "--model", "bundled"]) == 2
    assert "only for 'hundred'" in capsys.readouterr().err
