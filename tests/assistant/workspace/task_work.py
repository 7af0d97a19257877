"""Work for the tests of jobs. It is here because a job's process must be able to import it."""

import time

from engine.base.errors import InputError


def count(steps, progress):
    progress.begin("Counting", steps)
    progress.advance(steps)
    progress.note("Counted")
    return steps


def refuse(progress):
    raise InputError("pairs.tsv, line 3: no tab")


def crash(progress):
    raise KeyError("the client's words")


def wait(mark, progress):
    try:
        mark.touch()
        progress.begin("Waiting")
        while True:
            time.sleep(0.01)
    finally:
        mark.unlink()


def hang(progress):
    progress.begin("Hanging")
    time.sleep(600)
