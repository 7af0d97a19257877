import importlib
import os
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import pytest

from assistant.workspace.tasks import BackgroundTask, Outcome, TaskStatus

HERE = Path(__file__).parent


@pytest.fixture
def task_work(monkeypatch):
    monkeypatch.syspath_prepend(HERE)
    return importlib.import_module("task_work")


def finish(task):
    while (outcome := task.poll()) is None:
        time.sleep(0.01)
    task.stop()
    return outcome


def begun(task):
    while not task.status.stage:
        assert task.poll() is None
        time.sleep(0.01)
    return task


def test_progress_and_the_result_come_back(task_work):
    task = BackgroundTask(task_work.count, 3)
    assert finish(task) == Outcome(3)
    assert task.status == TaskStatus("Counting", 3, 3, ("Counted",))


def test_bad_input_is_told(task_work):
    assert finish(BackgroundTask(task_work.refuse)) == Outcome(fault="pairs.tsv, line 3: no tab")


def test_a_bug_is_logged_without_its_text(task_work, home):
    assert finish(BackgroundTask(task_work.crash)) == Outcome(fault="")
    log = (home / "errors.log").read_text()
    assert "KeyError" in log and "client" not in log


@pytest.mark.parametrize("interrupts", [signal.default_int_handler, signal.SIG_IGN], ids=["heard", "ignored"])
def test_cancelled_work_clears_up(task_work, tmp_path, monkeypatch, request, interrupts):
    request.addfinalizer(partial(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, interrupts)))
    monkeypatch.setattr("assistant.workspace.tasks.GRACE", 30)
    task = begun(BackgroundTask(task_work.wait, tmp_path / "mark"))
    task.stop()
    assert not (tmp_path / "mark").exists()


def test_work_ends_when_its_parent_is_killed():
    script = """
from assistant.workspace.tasks import BackgroundTask
import task_work
import time
task = BackgroundTask(task_work.hang)
while not task.status.stage and task.poll() is None:
    time.sleep(0.01)
print("begun", flush=True)
time.sleep(600)
"""
    environment = os.environ | {"PYTHONPATH": str(HERE.parents[2])}
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, cwd=HERE, env=environment) as run:
        assert run.stdout.readline().strip() == b"begun"
        run.kill()
        # The task inherited the pipe, so it closes only when the task has gone too.
        assert run.communicate(timeout=60)[0] == b""
