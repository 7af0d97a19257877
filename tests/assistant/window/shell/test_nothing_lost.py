"""Kills, full disks, second windows and damaged databases. All but the last use real processes."""

import os
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from assistant.workspace.storage import backups
from tests.assistant.window.processes import STEPS, assert_nothing_lost, kill_at_work, scenario, step
from tests.assistant.window.scenarios import PARAGRAPHS

posix_only = pytest.mark.skipif(os.name != "posix", reason="it needs POSIX limits and permissions")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "lettre.txt").write_text("Le chat dort. Merci.")
    return tmp_path


def first_english(home):
    with closing(sqlite3.connect(home / "work.sqlite")) as connection:
        return connection.execute("SELECT plain_english, state FROM segments").fetchone()


def test_kills_lose_no_confirmed_sentence(folder, home):
    confirmed = {}
    for aim, seconds in STEPS.items():
        confirmed |= kill_at_work(folder, home, aim, seconds / 2)[1]
        assert_nothing_lost(folder, home, confirmed, PARAGRAPHS + 1)


def test_a_second_window_is_refused_and_typing_outlives_a_kill(folder, home, start, qtbot):
    with scenario("type_and_wait", folder, home) as first:
        step(first, "typed")
        second = start("")
        assert "already open in another window" in second.window.notices.text("refusal")
        qtbot.waitUntil(lambda: first_english(home)[1] == "edited")
    assert start("").english == "Unconfirmed The cat sleeps."


@posix_only
def test_a_full_disk_is_shown_at_once_and_saving_resumes(folder, home):
    with scenario("fill_the_disk", folder, home) as process:
        full = step(process, "full")
        step(process, "resumed")
    assert "NOT being saved" in full["message"]
    assert full["rows"][0] == "Kept."
    assert first_english(home) == ("Kept.", "confirmed")


@posix_only
def test_a_read_only_folder_is_named_and_can_be_tried_again(folder, home):
    with scenario("start_read_only", folder, home) as process:
        assert f"cannot be saved in {home}" in step(process, "asked")["message"]
        assert process.wait(60) == 0


def test_closing_does_not_wait_for_the_engine(folder, home):
    with scenario("close_while_drafting", folder, home) as process:
        assert process.wait(60) == 0
    assert first_english(home)[0].startswith("Last words")


def test_an_unexpected_error_is_shown_in_plain_words_and_logged_without_the_text(folder, home):
    with scenario("fail", folder, home) as process:
        assert "Something went wrong" in step(process, "failed")["message"]
    log = (home / "errors.log").read_text(encoding="utf-8")
    assert ("KeyError" in log, "chat" in log) == (True, False)


def look(folder, home):
    with scenario("look", folder, home) as process:
        seen = step(process, "looked")
        assert process.wait(60) == 0
    return seen


def test_a_crash_leaves_a_trace_and_the_next_start_says_so_and_reopens_the_document(folder, home):
    with scenario("crash", folder, home) as process:
        step(process, "crashing")
        process.communicate(timeout=60)
        assert process.returncode != 0
    seen = look(folder, home)
    assert ("stopped unexpectedly" in seen["notice"], seen["rows"][0]) == (True, "Kept secret.")
    log = (home / "errors.log").read_text(encoding="utf-8")
    assert ("in crash" in log, "secret" in log, "lettre" in log) == (True, False, False)
    assert look(folder, home) == {"step": "looked", "notice": "", "rows": None}


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_it_names_the_command_that_needs_none():
    bare = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")}
    ended = subprocess.run([sys.executable, "-m", "assistant"], env=bare, capture_output=True, text=True)
    assert (ended.returncode, "truchement translate" in ended.stderr, ended.stderr.count("\n")) == (2, True, 1)


def test_the_commands_own_arguments_are_not_opened_when_macos_sends_them_back(start, folder, monkeypatch):
    monkeypatch.chdir(folder)
    monkeypatch.setattr(sys, "orig_argv", ["python", "lettre.txt"])
    user, event = start("", ""), QFileOpenEvent(str(folder / "lettre.txt"))
    user.application.eventFilter(user.window, event)
    assert user.view is None
    user.application.eventFilter(user.window, event)
    assert user.view.document.name == "lettre.txt"


def accept_the_dialog():
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().accept())


def test_a_backup_is_restored_from_the_window(start, home):
    user = start()
    user.translate("Before.")
    backups.back_up(home / "work.sqlite")
    user.translate("After.")
    accept_the_dialog()
    user.window.commands["backups"].trigger()
    assert "restored" in user.window.notices.text("restored")
    assert [document.done for document in user.window.workspace.recent()] == [1]


def test_a_damaged_database_offers_the_backups_and_is_kept(start, home):
    user = start()
    user.translate("Before.")
    backups.back_up(home / "work.sqlite")
    user.window.close()
    (home / "work.sqlite").write_bytes(b"rubbish" * 100)
    accept_the_dialog()
    assert start().rows[0] == "Before."
    assert [path.read_bytes() for path in home.glob("work-replaced-*.sqlite")] == [b"rubbish" * 100]
