#!/usr/bin/env python3
"""Run Truchement from a clone. Whatever it lacks is installed first, into .venv beside this file.

python3 run.py [FILE]          open the window
python3 run.py COMMAND ...     any other command of `truchement`
python3 run.py --test ...      run the tests; further arguments go to pytest
python3 run.py --lint          check style, types, declared dependencies and the direction of imports
python3 run.py --bundle        build the stand-alone program in dist/
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036 (reported before any import can fail)
    sys.exit("Truchement needs Python 3.11 or later, and this is " + sys.version.split()[0])

import hashlib
import importlib.util
import os
import shutil
import subprocess
import venv
from pathlib import Path

from assistant import system_libraries
from assistant.cli.main import COMMANDS

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = str(ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))

# For each task: the extras of pyproject.toml that it needs, and its steps as arguments to Python.
TASKS = {
    "--test": ("test", [["-m", "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"]]),
    "--lint": (
        "test,lint",
        [
            ["-m", "ruff", "check"],
            ["-m", "ruff", "format", "--check"],
            ["-m", "mypy"],
            ["-m", "deptry", "."],
            ["-c", "from importlinter.cli import lint_imports_command; lint_imports_command()"],
        ],
    ),
    "--bundle": ("bundle", [["packaging/bundle.py"]]),
}


def main(arguments: list[str]) -> int:
    first = arguments[0] if arguments else ""
    if first not in (*COMMANDS, "-h", "--help", "--version"):
        install_system_libraries()
    if first not in TASKS:
        install_project()
        return hand_over([PYTHON, "-P", "-m", "assistant", *arguments])
    extras, steps = TASKS[first]
    install_project(extras)
    return max(subprocess.call([PYTHON, *step, *arguments[1:]], cwd=ROOT) for step in steps)


def install_system_libraries() -> None:
    missing = system_libraries.missing_libraries(x11=True)
    if missing and not run_as_root(system_libraries.install_commands(missing)):
        report(system_libraries.advice(missing))


def install_project(extras: str = "") -> None:
    """Do nothing if these extras are there already, for this Python, this folder and this list of dependencies."""
    recipe = (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT) + sys.version.encode()
    stamp = ENVIRONMENT / f"installed-{hashlib.sha256(recipe).hexdigest()[:12]}"
    installed = stamp.read_text("utf-8").split(",") if stamp.exists() and environment_is_sound() else None
    if installed is None:
        create_environment()
    elif {*extras.split(",")} <= {"", *installed}:
        return
    report("installing the Python libraries into .venv; this takes a minute or two, once")
    target = f".[{extras}]" if extras else "."
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    # The newest numba has no wheel for every system, and an older one is better than a build that fails.
    pip += ["--prefer-binary", "--editable", target]
    if subprocess.call(pip, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=sys.stderr):
        sys.exit("truchement: pip failed. Fix what it reports above, and run the same command again.")
    stamp.write_text(",".join([*(installed or ()), extras]), "utf-8")


def environment_is_sound() -> bool:
    """Whether .venv was made for this version of Python, by one that is still there."""
    try:
        lines = (ENVIRONMENT / "pyvenv.cfg").read_text("utf-8").splitlines()
    except (OSError, ValueError):
        return False
    settings = {key.strip(): value.strip() for key, _, value in (line.partition("=") for line in lines)}
    is_same = settings.get("version", "").startswith("{}.{}.".format(*sys.version_info))
    return is_same and Path(PYTHON).exists() and Path(settings.get("executable", PYTHON)).exists()


def create_environment() -> None:
    if importlib.util.find_spec("ensurepip") is None:  # Debian and Ubuntu package it apart from Python.
        commands = system_libraries.apt_commands(["python{}.{}-venv".format(*sys.version_info)])
        if not run_as_root(commands):
            sys.exit(f"truchement: this Python lacks its venv module. Run: {system_libraries.shell_line(commands)}")
    venv.create(ENVIRONMENT, clear=not environment_is_sound(), with_pip=True, symlinks=os.name != "nt")


def run_as_root(commands: list[list[str]]) -> bool:
    """Run the commands if that takes no password, and return whether the last one succeeded."""
    quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL}
    sudo = [] if os.geteuid() == 0 else ["sudo", "--non-interactive"]
    if not commands or not shutil.which(commands[0][0]):
        return False
    if sudo and (not shutil.which("sudo") or subprocess.call([*sudo, "true"], stderr=subprocess.DEVNULL, **quiet)):
        return False
    report(f"installing system packages: {' '.join(commands[-1])}")
    # An update that one broken source has spoilt is usually still good enough for the install.
    statuses = [subprocess.call([*sudo, *command], **quiet) for command in commands]
    return statuses[-1] == 0


def hand_over(command: list[str]) -> int:
    """Become the program where the system allows it, so that signals reach it."""
    if os.name != "nt":
        os.execv(command[0], command)
    return subprocess.call(command)


def report(message: str) -> None:
    print(f"truchement: {message}", file=sys.stderr, flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:
        sys.exit(f"truchement: set-up failed: {error}")
