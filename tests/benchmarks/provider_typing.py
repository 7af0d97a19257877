"""Key to paint, and the time to close the window, with no provider, a slow one and a silent one.

    python -m tests.benchmarks.provider_typing PAIRS.tsv [--keys 300]

It runs on the display, or with QT_QPA_PLATFORM=offscreen. The provider is a mock on the loopback interface.
"""

import argparse
import itertools
import os
import tempfile
import time
from pathlib import Path

from PySide6.QtWidgets import QApplication

from assistant.window.services.engine_thread import load_translator
from assistant.window.shell.application import Application
from tests.assistant.window.translator_at_work import TranslatorAtWork
from tests.benchmarks.window_speed import spread, typing, until_painted
from tests.mock_providers import serving

DELAYS = {"no provider": None, "answers in 5 s": 5, "never answers": 3600}


def measure(name, delay, translator, pairs, keys):
    with tempfile.TemporaryDirectory() as folder, serving("openai") as server:
        os.environ["TRUCHEMENT_HOME"], server.delay = folder, delay
        (path := Path(folder) / "text.txt").write_text("\n\n".join(french for french, _ in pairs), encoding="utf-8")
        user = TranslatorAtWork(Application(lambda *_: translator))
        window = user.application.start(path)
        window.activateWindow()
        user.wait(lambda: user.view and user.english and window.engine.idle, 300)
        if delay:
            provider, references = server.add(), window.references
            references.clients.change(references.client, provider=provider.name, allowed_providers=(provider.identity,))
            references.clients_changed.emit()
            user.wait(lambda: server.requests)
        english = [target[:60] for _, target in pairs[1:]]
        spread(name, until_painted(user.editor, itertools.islice(typing(user, english), keys)))
        started, processor = time.perf_counter(), time.thread_time()
        window.close()
        clock, processor = 1000 * (time.perf_counter() - started), 1000 * (time.thread_time() - processor)
        print(f"  closed in {clock:.0f} ms (processor: {processor:.0f}), after {len(server.requests)} requests")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", type=Path, help="French and English, one pair a line, in UTF-8")
    parser.add_argument("--keys", type=int, default=300)
    options = parser.parse_args()
    pairs = [line.split("\t")[:2] for line in options.pairs.read_text("utf-8").splitlines()[:200]]
    _qt, translator = QApplication([]), load_translator()
    for name, delay in DELAYS.items():
        measure(name, delay, translator, pairs, options.keys)


if __name__ == "__main__":
    main()
