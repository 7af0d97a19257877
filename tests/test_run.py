"""Set-up, with the programs that it would start written down instead of run."""

import platform
import shutil
from pathlib import Path

import pytest

import run


@pytest.fixture
def started(tmp_path, monkeypatch):
    def create(folder, clear, **_):
        if clear:
            shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(exist_ok=True)
        for python in (folder / "python", tmp_path / "base-python"):
            python.touch()
        (folder / "pyvenv.cfg").write_text(f"version = {platform.python_version()}\nexecutable = {python}\n", "utf-8")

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


@pytest.mark.parametrize("lost", ["base-python", ".venv/python", ".venv/pyvenv.cfg"])
def test_an_environment_whose_python_is_gone_is_made_anew(started, tmp_path, lost):
    run.install_project()
    (tmp_path / ".venv" / "stale").touch()
    (tmp_path / lost).unlink()
    run.install_project()
    assert len(started) == 2 and not (tmp_path / ".venv" / "stale").exists()


def test_new_dependencies_keep_the_environment_and_prefer_wheels(started, tmp_path):
    run.install_project()
    (tmp_path / ".venv" / "library").touch()
    (tmp_path / "pyproject.toml").write_text("second")
    run.install_project()
    assert (tmp_path / ".venv" / "library").exists() and "--prefer-binary" in started[-1]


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
