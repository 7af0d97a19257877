"""Counting a job against a large memory, opening a job of many files, and our word counts beside LibreOffice's.

python tests/benchmarks/jobs.py count DATA MEMORIES    MEMORIES is a folder that `memory.py --keep` has filled
python tests/benchmarks/jobs.py open DATA
python tests/benchmarks/jobs.py scaling [FILES...]
python tests/benchmarks/jobs.py words FILE...
"""

import argparse
import os
import re
import statistics
import subprocess
import tempfile
import time
import zipfile
from contextlib import closing
from functools import partial
from itertools import islice
from pathlib import Path

from assistant.documents import open_document
from assistant.workspace.editing.words import count_words
from tests.benchmarks.memory import NAME, corpus

WORDS, FILES, SENTENCES_IN_A_FILE = 50_000, 200, 100


def unseen(data):
    return (french for french, _ in islice(corpus(data, 2), 0, None, 20))


def window_on(home):
    """The real window on the word-for-word engine, so that the time is the job's."""
    os.environ["TRUCHEMENT_HOME"] = str(home)
    from PySide6.QtWidgets import QApplication

    from assistant.window.shell.application import Application
    from tests.assistant.fake_translator import FakeTranslator
    from tests.assistant.window.translator_at_work import TranslatorAtWork

    QApplication.instance() or QApplication(["benchmark"])
    application = Application(lambda *_: FakeTranslator())
    application.start().activateWindow()
    user = TranslatorAtWork(application)
    user.settle()
    return user


def type_while(user, task):
    """Key to paint, ten times a second."""
    from PySide6.QtTest import QTest

    times = []
    while task.running:
        start = time.perf_counter()
        QTest.keyClicks(user.editor, "a ")
        user.editor.repaint()
        times.append(500 * (time.perf_counter() - start))
        pause = time.monotonic() + 0.2
        user.wait(lambda until=pause: time.monotonic() > until)
    print(f"  {2 * len(times)} keys meanwhile: median {statistics.median(times):.1f} ms, slowest {max(times):.1f}")


def count(options):
    from assistant.window.dialogs import client

    sentences, words = [], 0
    for french in unseen(options.data):
        sentences.append(french)
        if (words := words + count_words(french)) >= WORDS:
            break
    client.ask_whose = lambda *_: NAME
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "job.txt").write_text("\n\n".join(sentences), encoding="utf-8")
        user = window_on(options.memories)
        with closing(user.window):
            user.window.open(path)
            start, dialog = time.perf_counter(), user.window.dialogs.quote
            dialog.present()
            type_while(user, dialog.task)
            pairs = user.window.references.memories[NAME].count()
            print(f"{dialog.quote.total.words:,} words against {pairs:,} pairs in {time.perf_counter() - start:.1f} s")
            print(f"  {dialog.quote.total.bands}")


def open_many(options):
    with tempfile.TemporaryDirectory() as folder:
        sentences, job = unseen(options.data), Path(folder) / "job"
        job.mkdir()
        for number in range(FILES):
            (job / f"{number}.txt").write_text("\n\n".join(islice(sentences, SENTENCES_IN_A_FILE)), encoding="utf-8")
        user = window_on(Path(folder) / "home")
        with closing(user.window):
            for label in ("new", "again"):
                start = time.perf_counter()
                user.window.open(job)
                user.wait(lambda: user.english)
                print(f"{FILES} files, {label}: ready to edit in {time.perf_counter() - start:.2f} s")
                type_while(user, user.window.jobs.reading)
                total = sum(file.total for file in user.window.jobs.pane.files)
                print(f"  all {total:,} sentences read in {time.perf_counter() - start:.1f} s")
                user.window.close_document()


def scaling(options):
    """Processor time, with that of the background tasks. Every file repeats one heading."""
    from assistant.window.dialogs import destination

    def timed(act, task):
        start = sum(os.times()[:4])
        act()
        while task.running or (task is jobs.exporting and "Exported" not in user.window.notices.text("export")):
            time.sleep(0.02)
            user.wait(lambda: True)
        return f"{sum(os.times()[:4]) - start:.1f}"

    print("files", "open", "reopen", "renamed", "quote", "export", sep="\t")
    for size in options.sizes:
        with tempfile.TemporaryDirectory() as folder:
            (job := Path(folder) / "job").mkdir()
            for number in range(size):
                (job / f"{number}.txt").write_text(f"Avis\n\nLe chat {number} dort.", encoding="utf-8")
            user = window_on(Path(folder) / "home")
            window, jobs, moved = user.window, user.window.jobs, job.with_name("moved")
            destination.ask_where_to_export = lambda *_, out=Path(folder) / "en": out
            with closing(window):
                times = [timed(partial(window.open, job), jobs.reading) for _ in range(2)]
                times.append(timed(partial(window.open, job.rename(moved)), jobs.reading))
                times.append(timed(window.commands["quote"].trigger, window.dialogs.quote.task))
                times.append(timed(jobs.export, jobs.exporting) if size <= options.export_up_to else "")
            print(size, *times, sep="\t", flush=True)


def words(options):
    """LibreOffice writes its count into each file that it saves as ODT."""
    with tempfile.TemporaryDirectory() as folder:
        profile = f"-env:UserInstallation={(Path(folder) / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", "odt", "--outdir", folder, *options.files]
        subprocess.run(command, check=True, capture_output=True)
        rows = []
        for path in options.files:
            with zipfile.ZipFile(Path(folder) / f"{path.stem}.odt") as saved:
                theirs = int(re.search(rb'word-count="(\d+)"', saved.read("meta.xml"))[1])
            texts = [segment.source.text for segment in open_document(path).segments]
            rows.append((sum(map(count_words, texts)), sum(len(text.split()) for text in texts), theirs))
            print(*rows[-1], path.name, sep="\t")
    ours, with_signs, theirs = map(sum, zip(*rows, strict=True))
    print(f"ours {ours:,}; with lone signs {with_signs:,}; LibreOffice {theirs:,}")
    print(f"median of ours ÷ LibreOffice's: {statistics.median(row[0] / row[2] for row in rows if row[2]):.3f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    commands = parser.add_subparsers(required=True)
    for name, run, paths in (
        ("count", count, ["data", "memories"]),
        ("open", open_many, ["data"]),
        ("words", words, []),
    ):
        command = commands.add_parser(name)
        command.set_defaults(run=run)
        for path in paths:
            command.add_argument(path, type=Path)
    command.add_argument("files", nargs="+", type=Path)
    command = commands.add_parser("scaling")
    command.set_defaults(run=scaling)
    command.add_argument("sizes", nargs="*", type=int, default=[200, 2000, 5000])
    command.add_argument("--export-up-to", type=int, default=2000, metavar="FILES")
    options = parser.parse_args()
    options.run(options)


if __name__ == "__main__":
    main()
