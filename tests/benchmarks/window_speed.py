"""The window with 20,000 sentences: start-up, key to paint while the engine drafts, moving, bulk acts and memory.

python -m tests.benchmarks.window_speed PAIRS.tsv [--confirmations 2000] [--fake] [--home FOLDER]
python -m tests.benchmarks.window_speed DOCUMENT --start-only [--home FOLDER]

It runs on the display, or with QT_QPA_PLATFORM=offscreen. The peer is a bare QPlainTextEdit that holds the same
French and takes the same keys. The preview is open. --fake uses the tests' engine, to time the window alone.
--home keeps the work, so that a later run starts with those sentences confirmed.
"""

import argparse
import itertools
import os
import random
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

STARTED = time.perf_counter()
STOLEN = []
SENTENCES, KEYS, MOVES, BULK = 20_000, 600, 150, 5000
# Milliseconds, at random, so that keys also land on whatever the last one set going.
BETWEEN_KEYS, BETWEEN_MOVES = (5, 150), (30, 400)


def stolen():
    """On a virtual machine, time that the host gave to others makes the clock times meaningless."""
    with suppress(OSError):
        ticks = int(Path("/proc/stat").read_text().split()[8])
        STOLEN.append(ticks / os.sysconf("SC_CLK_TCK"))
        return f"   {STOLEN[-1] - STOLEN[-2]:.1f} s stolen by the host" if len(STOLEN) > 1 else ""
    return ""


def spread(name, times):
    """Each time is on the wall and on the processor of the window's thread."""
    figures = []
    for clock in zip(*times, strict=True):
        ordered = sorted(1000 * seconds for seconds in clock)
        figures.append(
            f"median {ordered[len(ordered) // 2]:5.1f}, 99th percentile {ordered[len(ordered) * 99 // 100]:5.1f}"
        )
    print(f"{name:<34} ms: {figures[0]}   (processor: {figures[1]}){stolen()}", flush=True)


def since_start(name):
    print(
        f"{name:<34} {time.perf_counter() - STARTED:.2f} s   (processor: {time.process_time():.2f}){stolen()}",
        flush=True,
    )


def until_painted(widget, acts, pauses=BETWEEN_KEYS):
    """Time each act from the moment when it is due, whatever the window is doing then, to the end of its repaint."""
    from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, QObject, Qt, QTimer

    class Watcher(QObject):
        waiting = False

        def eventFilter(self, watched, event):
            if self.waiting and event.type() == QEvent.Type.Paint:
                self.waiting = False
                # It is delivered once the other widgets are painted too, and the window is flushed.
                QCoreApplication.postEvent(self, QEvent(QEvent.Type.User), Qt.EventPriority.HighEventPriority.value)
            return False

        def customEvent(self, event):
            times.append((time.perf_counter() - due, time.thread_time() - processor))
            loop.quit()

    def perform():
        nonlocal processor
        processor, watcher.waiting = time.thread_time(), True
        act()

    watcher, times, loop, chance, processor = Watcher(), [], QEventLoop(), random.Random(0), 0.0
    timer = QTimer(singleShot=True, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(perform)
    widget.viewport().installEventFilter(watcher)
    for act in acts:  # noqa: B007
        pause = chance.randint(*pauses)
        due = time.perf_counter() + pause / 1000
        timer.start(pause)
        loop.exec()
    return times


def typing(user, english):
    for sentence in english:
        user.press("Ctrl+Down", "Ctrl+A", settle=False)
        user.wait(lambda: True)  # the move is painted, and is timed apart
        for character in sentence:
            yield lambda character=character: user.type(character, settle=False)


def confirm_in_bulk(user, pairs, typed):
    """The last rows of the document, as unread drafts or as the translator's own work, until they are saved."""
    from assistant.documents import Tagged
    from assistant.workspace.editing.effort import KEY
    from assistant.workspace.editing.segment import Origin

    session, count = user.view.session, min(BULK, len(pairs) // 2)
    rows = session.rows[-count:]
    for segment, (_, english) in zip(rows, pairs[-count:], strict=True):
        session.document.offer(segment, Tagged(english), Origin.ENGINE)
        if typed:
            session.edits.edit(segment, Tagged(f"So {english}"))
            session.document.meter.record(segment.id, KEY)
    user.window.autosave.save()
    user.view.controller.go(rows[0])
    session.select_to(rows[-1])
    for keys, name in (
        ("Ctrl+Return", f"confirm {count:,} {'edited' if typed else 'unread'} rows"),
        ("Ctrl+Z", "undo"),
    ):
        started, processor = time.perf_counter(), time.thread_time()
        user.press(keys, settle=False)
        user.window.repaint()
        seconds, processor = time.perf_counter() - started, time.thread_time() - processor
        print(f"{name:<34} {seconds:.2f} s   (processor: {processor:.2f}){stolen()}", flush=True)
        assert all(segment.done == (name != "undo") for segment in rows)


def measure(user, pairs, confirmations):
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QPlainTextEdit

    from assistant.documents import Tagged

    english = [target for _, target in pairs[1:100]]
    moves = [lambda: user.press("Ctrl+Down", settle=False)] * MOVES
    if not user.view.preview.isVisible():
        user.press("F5", settle=False)
    user.view.drafts.draft_all()
    spread("key to paint, while drafting", until_painted(user.editor, itertools.islice(typing(user, english), KEYS)))
    user.view.drafts.queue.backlog.clear()
    spread("move", until_painted(user.editor, moves, BETWEEN_MOVES))
    first = user.view.session.index
    for segment, (_, target) in zip(
        user.view.document.segments[first:], pairs[first : first + confirmations], strict=False
    ):
        user.view.session.edits.edit(segment, Tagged(target))
        user.view.session.edits.confirm(segment)
        user.window.autosave.save()
    user.press("Ctrl+U", settle=False)
    user.wait(lambda: user.window.engine.idle and user.window.references.searcher.idle, 600)
    spread(f"move, after {confirmations:,} confirmations", until_painted(user.editor, moves, BETWEEN_MOVES))
    confirming = [lambda: user.press("Ctrl+Ins", "Ctrl+Return", settle=False)] * MOVES
    spread("copy the source, confirm and go on", until_painted(user.editor, confirming, BETWEEN_MOVES))
    for typed in (False, True):
        confirm_in_bulk(user, pairs, typed)
    if sys.platform == "linux":
        import resource

        print(f"{'peak memory':<34} {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB")
    peer = QPlainTextEdit("\n".join(french for french, _ in pairs))
    peer.resize(user.window.size())
    peer.show()
    keys = [lambda sign=sign: QTest.keyClicks(peer, sign) for sign in "".join(english)[:MOVES] if sign.isascii()]
    spread("peer: key to paint", until_painted(peer, keys))
    peer.close()


def run(path, pairs, options):
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication

    from assistant.window.shell.application import Application
    from tests.assistant.fake_translator import FakeTranslator
    from tests.assistant.window.translator_at_work import TranslatorAtWork

    qt = QApplication([])
    user = TranslatorAtWork(Application(FakeTranslator) if options.fake else Application())

    def play():
        sys.excepthook = sys.__excepthook__
        try:
            since_start("window shown")
            user.window.showNormal()
            user.window.resize(1366, 768)
            user.window.activateWindow()
            user.wait(lambda: user.view and user.editor.hasFocus())
            since_start(f"{len(user.view.document.segments):,} sentences ready")
            user.wait(lambda: user.english, 120)
            since_start("first draft")
            if pairs:
                measure(user, pairs, options.confirmations)
        finally:
            user.window.close()
            qt.quit()

    QTimer.singleShot(0, play)
    user.application.run(path)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("pairs", type=Path, help="French and English, one pair a line, in UTF-8")
    parser.add_argument("--sentences", type=int, default=SENTENCES)
    parser.add_argument("--confirmations", type=int, default=2000)
    parser.add_argument("--fake", action="store_true")
    parser.add_argument("--start-only", action="store_true")
    parser.add_argument("--home")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ["TRUCHEMENT_HOME"] = options.home or folder
        if options.start_only:
            run(options.pairs, [], options)
            return
        with options.pairs.open(encoding="utf-8") as lines:
            pairs = [line.rstrip("\n").split("\t")[:2] for line in itertools.islice(lines, options.sentences)]
        (path := Path(folder) / "long.txt").write_text("\n\n".join(french for french, _ in pairs), encoding="utf-8")
        run(path, pairs, options)


if __name__ == "__main__":
    main()
