"""A stand-in for Hugging Face on the loopback interface, which can be made to misbehave."""

import hashlib
from contextlib import contextmanager

from tests.loopback import LoopbackServer, QuietHandler


class Hub(LoopbackServer):
    """As on the real one, the weights are behind a redirection, which tells their size and SHA-256."""

    def __init__(self, files):
        super().__init__(_Handler)
        self.files = dict(files)
        self.checksums = {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
        self.requests = []  # the name and first byte of each file fetched
        self.headers_seen = set()
        self.break_after = None  # bytes of the weights
        self.takes_ranges = True
        self.refusals = []  # the status of each of the next requests
        self.paths = []


@contextmanager
def serving(files, monkeypatch):
    from huggingface_hub import close_session, constants

    with Hub(files).running() as hub:
        monkeypatch.setenv("HF_ENDPOINT", hub.url)
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("HF_HUB_OFFLINE", "0")
        monkeypatch.setattr(constants, "HF_HUB_OFFLINE", False)
        monkeypatch.setattr("engine.base.network.FIRST_DELAY", 0.001)
        close_session()  # it has read the environment's proxies and certificates
        yield hub
        close_session()


class _Handler(QuietHandler):
    def do_HEAD(self):
        self._start()

    def do_GET(self):
        if (content := self._start()) is not None:
            self.wfile.write(content[: self.server.break_after if self.path.startswith("/cdn/") else None])

    def _start(self):
        hub, name = self.server, self.path.rpartition("/")[2]
        hub.headers_seen |= {header.lower() for header in self.headers}
        hub.paths.append(self.requestline.split()[1])
        if hub.refusals:
            return self._head(hub.refusals.pop(0), {"Content-Length": 0, "Retry-After": 0})
        if name not in hub.files:
            return self._head(404, {"Content-Length": 0})
        content = hub.files[name]
        if name.endswith(".safetensors") and not self.path.startswith("/cdn/"):
            linked = {"X-Linked-Size": len(content), "X-Linked-Etag": f'"{hub.checksums[name]}"'}
            return self._head(302, {"Location": f"{hub.url}/cdn/{name}", "Content-Length": 0, **linked})
        start = int(self.headers.get("Range", "bytes=0-")[6:-1]) if hub.takes_ranges else 0
        if self.command == "GET":
            hub.requests.append((name, start))
        tag = hub.checksums[name][: 64 if name.endswith(".safetensors") else 40]
        self._head(206 if start else 200, {"Content-Length": len(content) - start, "ETag": f'"{tag}"'})
        return content[start:]

    def _head(self, status, headers):
        self.send_response(status)
        for name, value in {"X-Repo-Commit": "0" * 40, **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
