"""The real program in a process of its own, with someone at the keyboard who reports each step as a line of JSON.

python -m tests.assistant.window.scenarios NAME FOLDER, where FOLDER holds the documents.
"""

import itertools
import json
import os
import sys
import time
import traceback
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from assistant.window.dialogs import prompts
from assistant.window.shell import application
from assistant.window.widgets.guard import call_later
from tests.assistant.fake_translator import FakeTranslator
from tests.assistant.window.translator_at_work import TranslatorAtWork

NOBODY = 65534
PARAGRAPHS = 40


def say(step, **details):
    print(json.dumps({"step": step, **details}), flush=True)


def work(user, folder, resuming=False):
    """Import, type, confirm, export and back up, until killed."""
    for round in itertools.count():
        if round or not (resuming and user.view and user.view.document.done < PARAGRAPHS - 2):
            path = folder / f"{os.getpid()}-{round}.txt"
            path.write_text("".join(f"Le chat {n} dort.\n\n" for n in range(PARAGRAPHS)) + "2027", encoding="utf-8")
            say("importing")
            user.window.open(path)
        for n in range(2):
            say("typing")
            segment, english = user.segment, f"Cat {n} of {round}."
            user.press("Ctrl+A", settle=False)
            for character in english:
                user.type(character, settle=False)
                QApplication.processEvents()
            say("confirming")
            user.press("Ctrl+Return", settle=False)
            say("confirmed", segment=segment.id, english=english)
        say("exporting")
        user.window.autosave.back_up()
        prompts.ask_where_to_save = lambda *_: folder / "export.txt"
        user.press("Ctrl+E", settle=False)
        user.wait(lambda: user.window.notices.text("export").startswith("Exported"))


def resume_work(user, folder):
    """In the document that was reopened after the last kill."""
    work(user, folder, resuming=True)


def type_and_wait(user, folder):
    user.window.open(folder / "lettre.txt")
    user.settle()
    user.type("Unconfirmed ")
    say("typed")


def fill_the_disk(user, folder):
    import resource

    user.window.open(folder / "lettre.txt")
    user.settle()
    room = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0, room[1]))
    user.translate("Kept.")
    say("full", message=user.window.notices.text("saving"), rows=user.rows)
    resource.setrlimit(resource.RLIMIT_FSIZE, room)
    user.wait(lambda: "works again" in user.window.notices.text("saving"))
    say("resumed")


def close_while_drafting(user, folder):
    user.window.open(folder / "lettre.txt")
    user.window.engine.tell(lambda translator: time.sleep(3600))
    user.type("Last words ", settle=False)
    user.press("Ctrl+Q", settle=False)


def fail(user, folder):
    user.window.open(folder / "lettre.txt")
    call_later(0, user.window, lambda: {}[user.segment.source.text])
    user.wait(lambda: user.window.notices.text("incident"))
    say("failed", message=user.window.notices.text("incident"))
    user.window.close()


def crash(user, folder):
    user.window.open(folder / "lettre.txt")
    user.translate("Kept secret.")
    say("crashing")
    os.abort()


def look(user, folder):
    user.wait(lambda: True)
    say("looked", notice=user.window.notices.text("crash"), rows=user.rows if user.view else None)
    if user.view:
        user.press("Ctrl+A", "Ctrl+C")  # what is left on the clipboard must not crash the exit
    user.window.close()


def start_read_only():
    """The data folder is read-only until the question has been read. Root heeds no permissions, so it steps down."""
    home, me = Path(os.environ["TRUCHEMENT_HOME"]), os.geteuid()
    home.chmod(0o555)
    os.seteuid(me or NOBODY)

    def answer():
        os.seteuid(me)
        box = QApplication.activeModalWidget()
        say("asked", message=box.text())
        home.chmod(0o755)
        next(button for button in box.buttons() if button.text() == "Try again").click()

    QTimer.singleShot(0, answer)


def main(name, folder, load=FakeTranslator):
    qt = QApplication.instance() or QApplication([])
    program = application.Application(load)
    user = TranslatorAtWork(program)

    def play():
        try:
            user.wait(lambda: user.window.isActiveWindow())
            say("started")
            globals()[name](user, Path(folder)) if name != "start_read_only" else user.window.close()
        except Exception:
            traceback.print_exc()
            qt.exit(1)

    def when_shown():
        QTimer.singleShot(0, play if program.window else when_shown)

    when_shown()
    if name == "start_read_only":
        start_read_only()
    return program.run(None)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
