import pytest

from assistant import __version__
from assistant.cli.main import main


def test_the_version_is_printed(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"truchement {__version__}\n"


@pytest.mark.parametrize(("level", "records"), [("", 0), ("debug", 2)])
def test_the_log_is_off_unless_asked_for_and_names_no_file(capsys, monkeypatch, tmp_path, level, records):
    monkeypatch.setenv("TRUCHEMENT_LOG", level)
    assert main(["segments", str(tmp_path / "secret-client.txt")]) == 2
    log = [line for line in capsys.readouterr().err.splitlines() if not line.startswith("truchement: ")]
    assert len(log) == records and not any("secret" in line for line in log)
    monkeypatch.delenv("TRUCHEMENT_LOG")
    main(["segments", str(tmp_path / "secret-client.txt")])  # so that no handler keeps this test's stream
