"""A long run of the state machine over two clients' jobs. Each seed has a data folder of its own."""

import argparse
import sys
import tempfile
import time
import traceback
from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtWidgets import QApplication

from assistant.window.services.preferences import Preferences
from tests.assistant.window.conftest import WAITS
from tests.assistant.window.working_week import WorkingWeek


def run(seed, steps):
    with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as monkeypatch:
        for module, wait in WAITS:
            monkeypatch.setattr(module, wait, 0)
        errors = []
        monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: errors.append(error))
        week = WorkingWeek(Path(folder).resolve(), seed, monkeypatch)
        Preferences(language="en").save(week.folder / "home")
        try:
            week.run(steps)
        except Exception as error:
            errors.append(error)
    for error in errors[:1]:
        print(f"Seed {seed}:", "".join(traceback.format_exception(error, limit=-3)), flush=True)
    print(f"Seed {seed}: {week.done.total()} steps", file=sys.stderr, flush=True)
    return week.done, bool(errors)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=100)
    parser.add_argument("--first", type=int, default=0, help="seed")
    parser.add_argument("--steps", type=int, default=200, help="for each seed")
    options = parser.parse_args()
    QApplication(["benchmark"])
    results = [run(seed, options.steps) for seed in range(options.first, options.first + options.seeds)]
    done, failed = sum((done for done, _ in results), Counter()), sum(failed for _, failed in results)
    print(f"{done.total():,} steps in {time.process_time():.0f} processor-seconds; {failed} of {len(results)} failed")
    print(dict(done.most_common()))
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
