"""Set-up, with the programs that it would start written down instead of run."""

from pathlib import Path

import pytest

import run


@pytest.fixture
def started(tmp_path, monkeypatch):
    def create(folder, **_):
        folder.mkdir(exist_ok=True)
        (folder / "python").touch()

    commands = []
    (tmp_path / "pyproject.toml").write_text("first")
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path / ".venv")
    monkeypatch.setattr(run, "PYTHON", str(tmp_path / ".venv" / "python"))
    monkeypatch.setattr("venv.create", create)
    monkeypatch.setattr("subprocess.call", lambda command, **_: commands.append(command) or 0)
    return commands


def test_libraries_are_installed_only_when_something_is_new(started):
    for extras in ("", "", "test", "", "test,lint", "test"):
        run.install_project(extras)
    Path(run.ROOT, "pyproject.toml").write_text("second")
    run.install_project("test")
    assert [command[-1] for command in started] == [".", ".[test]", ".[test,lint]", ".[test]"]


def test_a_failed_install_is_tried_again(started, monkeypatch):
    with monkeypatch.context() as offline, pytest.raises(SystemExit, match="pip failed"):
        offline.setattr("subprocess.call", lambda *_, **__: 1)
        run.install_project()
    run.install_project()
    assert len(started) == 1


@pytest.mark.parametrize("user", [0, 1000])
def test_system_libraries_are_installed_by_root_and_named_to_others(started, monkeypatch, capsys, user):
    monkeypatch.setattr("os.geteuid", lambda: user, raising=False)
    monkeypatch.setattr("shutil.which", lambda program: program == "apt-get")
    monkeypatch.setattr(run.system_libraries, "missing_libraries", lambda x11: ["libxcb-icccm.so.4"])
    run.install_system_libraries()
    assert started == ([] if user else [["apt-get", "update"], ["apt-get", "install", "-y", "libxcb-icccm4"]])
    assert ("sudo apt-get install -y libxcb-icccm4" in capsys.readouterr().err) == bool(user)
