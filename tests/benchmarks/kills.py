"""Kill the window at random moments on the real engine, and check each time that nothing confirmed is lost or damaged.

python -m tests.benchmarks.kills [--kills 1000] [--seed 1990]

Each victim is forked from a process that has already loaded the engine and Qt, so this needs a POSIX system.
"""

import argparse
import gc
import os
import random
import signal
import sys
import tempfile
import threading
import traceback
from collections import Counter
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from assistant.window.services.engine_thread import load_translator
from assistant.window.shell.application import Application
from tests.assistant.window import scenarios
from tests.assistant.window.processes import assert_nothing_lost, kill_at_work
from tests.assistant.window.translator_at_work import TranslatorAtWork

# The step aimed at: its share of the kills, how many times it has begun, and the most seconds that then pass.
AIMS = {
    "typing": (0.55, 2, 0.04),
    "confirming": (0.25, 2, 0.01),
    "importing": (0.12, 1, 0.08),
    "exporting": (0.08, 1, 0.6),
}
KILLS_PER_FOLDER = 25  # each victim starts on what the one before it left


class Victim:
    """As much of `subprocess.Popen` as `kill_at_work` uses."""

    def __init__(self, pid, stdout, stderr):
        self.pid, self.stdout, self.stderr = pid, stdout, stderr

    def poll(self):
        return os.waitid(os.P_PID, self.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT)

    def kill(self):
        os.kill(self.pid, signal.SIGKILL)


@contextmanager
def forked(translator, name, folder, home):
    (out, their_out), (err, their_err) = os.pipe(), os.pipe()
    os.environ["TRUCHEMENT_HOME"] = str(home)
    sys.stdout.flush()
    if not (pid := os.fork()):
        try:
            os.dup2(their_out, 1)
            os.dup2(their_err, 2)
            scenarios.main(name, folder, lambda: translator)
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(1)
    os.close(their_out)
    os.close(their_err)
    with os.fdopen(out) as stdout, os.fdopen(err) as stderr:
        victim = Victim(pid, stdout, stderr)
        try:
            yield victim
        finally:
            victim.kill()
            os.waitpid(pid, 0)


def warm_up(translator):
    """Use a window once, so that no victim has anything to import or compile. No worker may outlive it."""
    with tempfile.TemporaryDirectory() as name:
        os.environ["TRUCHEMENT_HOME"] = name
        (path := Path(name) / "lettre.txt").write_text("Le chat 1 dort. Le chat 2 dort.", encoding="utf-8")
        user = TranslatorAtWork(Application(lambda: translator))
        user.application.start(path).activateWindow()
        user.wait(lambda: user.view and user.english, 600)
        user.translate("Cat 1 of 1.")
        user.window.close()
        user.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        user.wait(lambda: not any(thread.daemon for thread in threading.enumerate()), 60)
    translator.forget_all()
    gc.collect()
    gc.freeze()
    gc.unfreeze = lambda: None  # or each victim would go through all of the engine's objects as it opens a document


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--kills", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1990)
    options = parser.parse_args()
    os.environ.update(QT_QPA_PLATFORM="offscreen", QT_NO_GUI_THREADPOOL="1", LANGUAGE="en")
    QApplication([]).setQuitOnLastWindowClosed(False)
    QApplication.setStyle("Fusion")
    warm_up(translator := load_translator())
    launch = partial(forked, translator)
    chance, interrupted, sentences = random.Random(options.seed), Counter(), 0
    aims = chance.choices(list(AIMS), [share for share, _, _ in AIMS.values()], k=options.kills)
    for first in range(0, options.kills, KILLS_PER_FOLDER):
        with tempfile.TemporaryDirectory() as name:
            folder, home, confirmed = Path(name), Path(name) / "home", {}
            for aim in aims[first : first + KILLS_PER_FOLDER]:
                _, times, seconds = AIMS[aim]
                scenario = "work" if aim == "importing" else "resume_work"
                step, added = kill_at_work(
                    folder, home, aim, chance.uniform(0, seconds), name=scenario, times=times, launch=launch
                )
                interrupted[step] += 1
                confirmed |= added
                assert_nothing_lost(folder, home, confirmed, scenarios.PARAGRAPHS + 1)
                assert not (home / "errors.log").exists(), (home / "errors.log").read_text(encoding="utf-8")
        sentences += len(confirmed)
        print(f"{interrupted.total()} kills: {dict(interrupted)}", flush=True)
    print(f"{sentences} sentences confirmed, none lost; no damaged database; no half-written export")


if __name__ == "__main__":
    main()
