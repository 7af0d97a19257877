import json
import subprocess
import sys

import pytest

from assistant.cli.main import main
from tests.assistant.worked_document import CHARACTERS, STROKES, worked_document

FIELDS = ("confirmed", "strokes", "characters", "saving", "keys", "seconds")


def test_json(tmp_path, capsys):
    assert main(["report", str(worked_document(tmp_path)), "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert [report[name] for name in FIELDS] == [4, STROKES, CHARACTERS, 1 - STROKES / CHARACTERS, 69, 72]
    assert [report["sessions"][0][name] for name in FIELDS] == [2, 22, 40, 1 - 22 / 40, 24, 30]


def test_text_comes_with_its_rules_and_without_qt(tmp_path):
    script = "import sys; from assistant.cli.main import main; main(sys.argv[1:]); assert 'PySide6' not in sys.modules"
    command = [sys.executable, "-c", script, "report", worked_document(tmp_path)]
    text = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout
    assert all(
        each in text for each in ("35%  Editing saved", "33%  Typing saved", "Exact matches", "How it is counted")
    )


def test_with_no_work_the_report_is_empty(capsys):
    assert main(["report", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["confirmed"], report["saving"], report["sessions"]) == (0, None, [])


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["new.txt"], "has not been opened"),
        (["absent.txt"], "no such file"),
        (["-o", "out.pdf"], ".html, .csv or .json"),
    ],
)
def test_bad_input_gets_one_line(tmp_path, monkeypatch, capsys, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "new.txt").write_text("Bonjour.")
    assert main(["report", *arguments]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert arguments[-1] in line and cause in line
