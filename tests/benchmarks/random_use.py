"""Random use of the whole window on the real engine, in five formats: no crash, no logged error, no lost or fused text.

xvfb-run -a -s "-screen 0 1600x900x24" python -m tests.benchmarks.random_use [--seeds 10] [--acts 5000] [--first 0]

Each seed has a data folder of its own. After each round the document is exported, read back and reopened.
"""

import argparse
import faulthandler
import os
import sys
import tempfile
import time
import traceback
from collections import Counter
from itertools import cycle, islice
from pathlib import Path

from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from assistant.window.services import garbage
from assistant.window.services.preferences import Preferences
from assistant.window.shell.application import Application
from tests.assistant.window.random_use import RandomUser
from tests.assistant.window.scratch import Scratch

ROUND = 500  # acts, at most
HANG = 600  # seconds for a round


def play(seed, acts, folder):
    """Returns the user, and how many faults there were."""
    home, faults = folder / "home", 0
    os.environ["TRUCHEMENT_HOME"] = str(home)
    home.mkdir()
    Preferences(language="en").save(home)
    user = RandomUser(Application(), Scratch(folder, seed), seed)
    user.application.start()
    user.wait(lambda: not user.window.engine.loading, 600)
    rounds = max(len(user.scratch.documents), acts // ROUND)
    with user.scratch.walls():
        for path in islice(cycle(user.scratch.documents), seed, seed + rounds):
            faulthandler.dump_traceback_later(HANG, exit=True)
            try:
                user.use(path, acts // rounds)
            except Exception:
                faults += 1
                traceback.print_exc()
            print(f"  {path.name}: {user.done.total()} acts ({time.process_time():.0f} s)", flush=True)
        user.agreeing(user.window.close)
    user.window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    if (home / "errors.log").exists():
        faults += 1
        print((home / "errors.log").read_text(encoding="utf-8"), file=sys.stderr)
    return user, faults


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--acts", type=int, default=5000, help="for each seed")
    options = parser.parse_args()
    faulthandler.enable()
    QApplication([]).setQuitOnLastWindowClosed(False)
    QApplication.setStyle("Fusion")
    garbage.keep_collections_short()
    acts, surfaces, total = Counter(), Counter(), 0
    for seed in range(options.first, options.first + options.seeds):
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            user, faults = play(seed, options.acts, Path(folder))
        acts, surfaces, total = acts + user.done, surfaces + user.dialogs, total + faults
        print(f"seed {seed}: {user.done.total()} acts, {faults} faults ({time.process_time():.0f} s)", flush=True)
    print(f"{acts.total()} acts, {total} faults\n{dict(acts.most_common())}\n{dict(surfaces.most_common())}")
    return int(total > 0)


if __name__ == "__main__":
    sys.exit(main())
