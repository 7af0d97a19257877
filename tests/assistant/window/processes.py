"""Running a scenario, killing it, and checking what it left."""

import json
import os
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from pathlib import Path

from assistant.workspace.memory import Memories
from assistant.workspace.storage import backups
from assistant.workspace.workspace import Workspace

ROOT = Path(__file__).parents[3]
STEPS = {"importing": 0.06, "typing": 0.03, "confirming": 0.008, "exporting": 0.12}  # and about how many seconds


@contextmanager
def scenario(name, folder, home):
    """The process, which is killed at the end of the block if it still runs."""
    environment = {**os.environ, "TRUCHEMENT_HOME": str(home), "QT_QPA_PLATFORM": "offscreen", "LANGUAGE": "en"}
    command = [sys.executable, "-m", "tests.assistant.window.scenarios", name, str(folder)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=ROOT, env=environment, text=True, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def step(process, *names):
    """Wait for one of these steps, and return its report."""
    for line in process.stdout:
        if (report := json.loads(line))["step"] in names:
            return report
    raise AssertionError(f"it ended before {names}: {process.stderr.read()}")


def kill_at_work(folder, home, aim, seconds, *, name="work", times=2, launch=scenario):
    """Kill it so long after it has begun the step `aim` so many times.

    Returns the step that was interrupted, and the English of the segments that had been confirmed.
    """
    with launch(name, folder, home) as process:
        reports = []
        while sum(report["step"] == aim for report in reports) < times:
            reports.append(step(process, *STEPS, "confirmed"))
        time.sleep(seconds)
        assert process.poll() is None, process.stderr.read()
        process.kill()
        reports += [json.loads(line) for line in process.stdout if line.endswith("\n")]
    confirmed = {report["segment"]: report["english"] for report in reports if report["step"] == "confirmed"}
    steps = [report["step"] for report in reports if report["step"] != "confirmed"]
    return steps[-1], confirmed


def assert_nothing_lost(folder, home, confirmed, sentences):
    """`sentences` is how many every document has."""
    with closing(Workspace(home)) as workspace:
        stored = {segment: english for segment, _, _, english in workspace.confirmed()}
        assert confirmed.items() <= stored.items()
        assert {document.total for document in workspace.recent()} <= {sentences}
        with closing(Memories(home)) as memories:
            assert memories.sync(workspace.confirmed) == []
    newest = [backup.path for backup in backups.available(home / "work.sqlite")[:1]]
    for path in (home / "work.sqlite", *home.glob("memories/*.sqlite"), *newest):
        with closing(sqlite3.connect(path)) as connection:
            assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
    if (folder / "export.txt").exists():
        paragraphs = (folder / "export.txt").read_text(encoding="utf-8").split("\n\n")
        assert (len(paragraphs), paragraphs[-1]) == (sentences, "2027")
