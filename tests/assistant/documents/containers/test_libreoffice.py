"""Running LibreOffice, and what it costs when a converter is missing, hangs or dies."""

import http.server
import io
import sys
import threading
import time

import pytest
from filelock import FileLock
from PIL import Image

from assistant.documents.containers import libreoffice
from assistant.documents.containers.programs import run_program
from assistant.documents.formats.pdf.rendering import RenderedPages
from engine.base.errors import InputError
from engine.base.progress import Progress

needs_libreoffice = pytest.mark.skipif(not libreoffice.find_libreoffice(), reason="LibreOffice is not installed")

CHILD = "import filelock, time; held = filelock.FileLock('lock'); held.acquire(); open('ready', 'w'); time.sleep(60)"
PARENT = f"import subprocess, sys; subprocess.run([sys.executable, '-c', {CHILD!r}])"


def test_cancelling_ends_the_whole_process_tree(tmp_path):
    class Cancelling(Progress):
        def advance(self, steps=1):
            if (tmp_path / "ready").exists():
                raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_program("Converter", [sys.executable, "-c", PARENT], tmp_path, "a.doc", 50, Cancelling())
    with FileLock(tmp_path / "lock", timeout=10) as lock:
        assert lock.is_locked


def test_a_program_that_hangs_is_stopped_at_the_limit(tmp_path):
    started = time.monotonic()
    with pytest.raises(InputError, match=r"^a\.doc: Converter was stopped at the limit"):
        run_program("Converter", [sys.executable, "-c", "import time; time.sleep(60)"], tmp_path, "a.doc", 0.2)
    assert time.monotonic() - started < 50


@pytest.mark.parametrize(
    ("program", "message"), [(sys.executable, "could not convert it"), ("missing/soffice", "needs LibreOffice")]
)
def test_a_converter_that_fails_or_is_missing_costs_one_message(program, message, monkeypatch):
    monkeypatch.setenv("TRUCHEMENT_LIBREOFFICE", program)
    with pytest.raises(InputError, match=rf"^a\.doc: .*{message}"):
        libreoffice.convert(b"", ".doc", ".docx", "a.doc")


@needs_libreoffice
def test_pages_are_rendered_without_fetching_linked_content():
    requests = []

    class Recorder(http.server.BaseHTTPRequestHandler):
        def handle(self):
            requests.append(self.rfile.readline())

    with http.server.HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        link = f"http://127.0.0.1:{server.server_port}"
        page = f'<html><link rel="stylesheet" href="{link}/a.css"><p>Bonjour<img src="{link}/a.png"></html>'
        pages = RenderedPages(page.encode(), "a.html")
        server.shutdown()
    assert (len(pages), pages.text(0).split()[0], requests) == (1, "Bonjour", [])
    assert Image.open(io.BytesIO(pages.png(0, 200))).width in (200, 201)
