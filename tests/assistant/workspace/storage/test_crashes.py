"""What one start learns of the one before."""

from pathlib import Path

import pytest

from assistant.workspace.storage import crashes
from assistant.workspace.storage.crashes import CrashWatch

LETTER = Path("été.txt").absolute()


@pytest.fixture(autouse=True)
def keep_pytests_own_handler(monkeypatch):
    monkeypatch.setattr(crashes.faulthandler, "enable", lambda file: None)
    monkeypatch.setattr(crashes.faulthandler, "disable", lambda: None)


def die(home, trace=b""):
    watch = CrashWatch(home)
    watch.note(LETTER)
    watch._trace.write(trace)
    watch._trace.close()
    watch._lock.close()


def earlier(home):
    watch = CrashWatch(home)
    watch.close()
    return watch.earlier


def test_a_kill_is_noticed_once(home):
    die(home)
    assert (earlier(home), earlier(home)) == ((LETTER, None, False), None)


def test_a_window_that_is_still_open_has_not_crashed(home):
    first = CrashWatch(home)
    assert earlier(home) is None
    first.close()


@pytest.mark.parametrize(("deaths", "suspect"), [(1, False), (2, True)])
def test_a_document_that_crashes_again_as_it_reopens_is_suspect(home, deaths, suspect):
    for _ in range(deaths):
        die(home, b"Fatal Python error")
    assert earlier(home).suspect == suspect
