import argparse
import json

import pytest

from assistant.cli import terms
from engine.base.errors import InputError


@pytest.fixture
def run(home, capsys):
    def run(*arguments):
        terms.add_arguments(parser := argparse.ArgumentParser())
        terms.run(parser.parse_args(map(str, arguments)))
        return capsys.readouterr()

    return run


def test_terms_go_in_and_out(run, tmp_path):
    (path := tmp_path / "a.csv").write_text(
        "FR;EN;Note;Interdit\nbail;lease;law;bail\nbail;tenancy;UK\nvis;\n", "utf-8"
    )
    imported = run("import", "Acme", path)
    assert imported.out == "Acme: 1 terms added, 0 further translations, 1 forbidden\n"
    assert "rows without both French and English (1)" in imported.err
    assert run("list", "acme").out == "bail\tlease\tlaw\nbail\ttenancy\tUK\n"
    run("export", "Acme", "-o", tmp_path / "a.tbx")
    assert "1 forbidden" in run("import", "Zed", tmp_path / "a.tbx").out
    assert json.loads(run("list", "Zed", "--json").out)[0]["alternatives"] == [{"english": "tenancy", "note": "UK"}]


def test_unclear_columns_are_named_by_the_user_and_a_refusal_makes_no_client(run, tmp_path):
    (path := tmp_path / "a.csv").write_text("Deutsch;Italiano;Nous\nbail;x;lease\n", "utf-8")
    with pytest.raises(InputError, match="--columns"):
        run("import", "Acme", path)
    with pytest.raises(InputError, match="no such client"):
        run("list", "Acme")
    run("import", "Acme", path, "--columns", "french,-,english", "--header-rows", 1)
    assert run("list", "Acme").out == "bail\tlease\n"
