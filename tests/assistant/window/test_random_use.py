"""A short run of random use, on the bundled model. `tests.benchmarks.random_use` is the long one."""

import pytest

from assistant.window.services.engine_thread import load_translator
from engine.base.network import NetworkError
from engine.providers.remote.connection import ServerConnection
from tests.assistant.window.random_use import RandomUser
from tests.assistant.window.scratch import Scratch
from tests.loopback import LoopbackServer, QuietHandler

SEED, ACTS = 1990, 150


def test_random_use_raises_nothing_and_loses_nothing(start, tmp_path, home):
    scratch = Scratch(tmp_path / "scratch", SEED)
    user = RandomUser(start("", "", load=load_translator, settle=False).application, scratch, SEED)
    user.wait(lambda: not user.window.engine.loading, 600)
    with scratch.walls():
        for path in scratch.documents[:2]:
            user.use(path, ACTS)
        user.agreeing(user.window.close)
    assert not (home / "errors.log").exists(), (home / "errors.log").read_text(encoding="utf-8")


def test_a_provider_that_random_use_sets_up_reaches_no_server_then_or_later(tmp_path):
    requests = []

    class Handler(QuietHandler):
        def do_GET(self):
            requests.append(self.path)

    with LoopbackServer(Handler).running() as server:
        with Scratch(tmp_path, SEED).walls():
            connection = ServerConnection("mock", server.url, {}, "", 1, lambda *_: None)
        with pytest.raises(NetworkError):
            connection.call("/models")
    assert requests == []
