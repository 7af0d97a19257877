"""A folder of documents for random use, and the walls that keep that use inside it."""

import itertools
import os
import random
from contextlib import ExitStack, chdir, contextmanager
from pathlib import Path
from unittest.mock import Mock, patch

from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QFileDialog

from assistant.workspace.tasks import BackgroundTask
from engine.base.errors import InputError
from engine.base.network import Fault, NetworkError
from engine.providers.remote.connection import ServerConnection
from tests.assistant.documents.samples import docx, paragraph, run
from tests.assistant.window.bilingual import xliff
from tests.mock_providers import MemoryKeyring

# Each is a beginning, some words that are marked up, and an end.
SENTENCES = [
    ("Le locataire verse ", "un dépôt de garantie", " de 1\xa0500 euros."),
    ("Le bail est signé, ", "mais le loyer", " n’est pas encore payé."),
    ("Merci de ", "votre demande", "."),
    ("Le garage, situé ", "au fond de la cour", ", reste fermé pendant les travaux."),
    ("Merci de ", "votre demande", "."),
    ("Pouvez-vous ", "répondre", " avant le 3 mars 2027\xa0?"),
] + [(f"Le lot {n} compte ", "deux pièces", " et une cave.") for n in range(1, 15)]


def _documents():
    pairs = list(zip(SENTENCES[::2], SENTENCES[1::2], strict=True))
    states = itertools.cycle(['state="new"', 'state="final"', 'state="new" state-qualifier="mt-suggestion"'])
    targets = itertools.cycle(["", 'The <g id="1">rent</g> is paid.', "A draft from the client.", ""])
    cue = "{0}\n00:00:{0:02},000 --> 00:00:{0:02},900\n{1}\n\n"
    cues = (text for a, b, c in SENTENCES for text in (f"{a}<i>{b}</i>", c.strip()) if len(text) > 1)
    return {
        "bail.docx": docx("".join(paragraph(*(_runs(*each) for each in pair)) for pair in pairs)),
        "page.html": "".join(f'<p>{a}<b>{b}</b>{c} {d}<a href="x">{e}</a>{f}</p>' for (a, b, c), (d, e, f) in pairs),
        "job.xlf": xliff(*((f'{a}<g id="1">{b}</g>{c}', next(targets), next(states)) for a, b, c in SENTENCES)),
        "app.po": "".join(
            f'#, c-format\nmsgctxt "{n}"\nmsgid "{a}%s{c}"\nmsgstr ""\n\n' for n, (a, _, c) in enumerate(SENTENCES)
        ),
        "film.srt": "".join(cue.format(n, text) for n, text in enumerate(cues, 1)),
        "terms.csv": "Français,English\nloyer,rent\nbail,lease\ncave,cellar\n",
    }


def _runs(before, bold, after):
    return run(before) + run(bold, "<w:b/>") + run(f"{after} ")


def refuse(*_):
    raise InputError("random use neither downloads nor trains")


class Scratch:
    def __init__(self, folder, seed):
        self.folder, self._chance = folder, random.Random(seed)
        self._next, self._numbers = None, itertools.count()
        for name in ("in", "out"):
            (folder / name).mkdir(parents=True)
        for name, content in _documents().items():
            (folder / "in" / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        self.documents = [folder / "in" / name for name in _documents() if name != "terms.csv"]

    def save_next_as(self, name):
        self._next = self.folder / "out" / f"{next(self._numbers)}-{name}"
        return self._next

    @contextmanager
    def walls(self):
        """File dialogs are answered from here. Nothing is downloaded or trained, and no file is opened elsewhere.

        No provider's server is reached, whatever address is chosen for it, and keys stay out of the system's keyring.
        """
        start_task, make_connection, keyring = BackgroundTask.__init__, ServerConnection.__init__, MemoryKeyring()

        def start_unless_heavy(task, work, *arguments):
            heavy = any(word in f"{work.__module__}.{work.__name__}" for word in ("nmt", "neural", "train"))
            start_task(task, refuse if heavy else work, *arguments)

        def make_dead_connection(connection, name, *arguments, **options):
            """For as long as it lives, since a thread may try it again after the walls are down."""
            make_connection(connection, name, *arguments, **options)
            connection._response = Mock(side_effect=NetworkError.of(Fault.REFUSED, name))

        answers = {
            "getOpenFileName": lambda *_, **__: (self._to_open(), ""),
            "getOpenFileNames": lambda *_, **__: ([self._to_open()], ""),
            "getSaveFileName": lambda parent, title, name="", *_, **__: (self._to_save(Path(name).name), ""),
            "getExistingDirectory": lambda *_, **__: str(self._new_folder()),
            "exec": lambda dialog: 1,
            "selectedFiles": lambda dialog: [self._to_save(f"export.{dialog.defaultSuffix()}")],
        }
        with ExitStack() as stack:
            stack.enter_context(chdir(self.folder))
            stack.enter_context(patch.multiple(QFileDialog, **answers))
            stack.enter_context(patch.object(QDesktopServices, "openUrl", lambda url: True))
            stack.enter_context(patch.object(BackgroundTask, "__init__", start_unless_heavy))
            stack.enter_context(patch.object(ServerConnection, "__init__", make_dead_connection))
            stack.enter_context(patch("keyring.get_keyring", lambda: keyring))
            stack.enter_context(patch.dict(os.environ, HF_HUB_OFFLINE="1"))
            yield

    def _to_open(self):
        return str(self._chance.choice(sorted((self.folder / "in").iterdir())))

    def _to_save(self, name):
        path, self._next = self._next or self.save_next_as(name), None
        return str(path)

    def _new_folder(self):
        """With documents in it, so that it serves for opening as well as for saving."""
        (folder := self.folder / "out" / f"folder {next(self._numbers)}").mkdir()
        for name in ("un.txt", "deux.txt"):
            (folder / name).write_text(f"Merci de votre demande. Voici le lot {name}.", encoding="utf-8")
        return folder
