"""A short run of random use, on the bundled model. `tests.benchmarks.random_use` is the long one."""

from assistant.window.services.engine_thread import load_translator
from tests.assistant.window.random_use import RandomUser
from tests.assistant.window.scratch import Scratch

SEED, ACTS = 1990, 150


def test_random_use_raises_nothing_and_loses_nothing(start, tmp_path, home):
    scratch = Scratch(tmp_path / "scratch", SEED)
    user = RandomUser(start("", "", load=load_translator, settle=False).application, scratch, SEED)
    user.wait(lambda: not user.window.engine.loading, 600)
    with scratch.walls():
        for path in scratch.documents[:2]:
            user.use(path, ACTS)
    assert not (home / "errors.log").exists(), (home / "errors.log").read_text(encoding="utf-8")
