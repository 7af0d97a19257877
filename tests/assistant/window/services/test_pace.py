"""What keeps the window quick. Nothing here is timed."""

import gc
import shutil
import weakref

from PySide6.QtWidgets import QApplication

from assistant.window.services import garbage, references
from assistant.window.services.worker import Worker
from assistant.window.shell import document_view


def test_a_held_worker_starts_nothing_until_it_is_let_go(qtbot):
    worker, answers = Worker(lambda: 1), []
    worker.hold(60_000)
    worker.ask("sum", lambda one: one + 1, answers.append)
    qtbot.wait(30)
    assert answers == []
    worker.hold(1)
    qtbot.waitUntil(lambda: answers == [2])
    worker.stop()


def test_a_stopped_worker_lets_go_of_its_resource(qtbot):
    worker, resources = Worker(set), []
    worker.ask("resource", weakref.ref, resources.append)
    qtbot.waitUntil(lambda: bool(resources))
    assert resources[0]() is not None
    worker.stop()
    qtbot.waitUntil(lambda: resources[0]() is None)


def test_sentences_that_are_only_passed_are_not_drafted(start, monkeypatch):
    monkeypatch.setattr(document_view, "TRAVELLING", 60_000)
    user = start("\n\n".join(f"Le chat {n} dort." for n in range(200)), settle=False)
    user.window.engine.hold(1)
    user.wait(lambda: user.english)
    for _ in range(100):
        user.press("Ctrl+Down", settle=False)
        QApplication.processEvents()
    user.window.engine.hold(1)
    user.wait(lambda: user.english)
    assert (user.rows[60], user.english) == ("", "The cat 100 sleeps.")


def test_old_objects_are_left_out_of_collections_until_a_document_is_opened():
    def is_looked_at(thing):
        return any(each is thing for each in gc.get_objects())

    old = [[]]
    garbage.keep_collections_short()
    try:
        gc.collect(1)
        assert not is_looked_at(old)
    finally:
        gc.callbacks.pop()
    with garbage.not_collecting():
        assert is_looked_at(old)


def test_the_memories_of_a_large_workspace_are_still_mended_at_the_start(start, home, monkeypatch):
    user = start()
    user.translate("Here is a request.")
    user.window.close()
    shutil.rmtree(home / "memories")
    monkeypatch.setattr(references, "LARGE_WORKSPACE", 0)
    monkeypatch.setattr(references, "AFTER_FIRST_DRAFTS", 1)
    user = start()
    user.wait(lambda: user.window.references.memories.exact("Voici une demande.", "Default") == "Here is a request.")
