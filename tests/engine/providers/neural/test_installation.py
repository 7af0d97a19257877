import errno
import json
import shutil
from types import SimpleNamespace

import pytest

from engine import InputError
from engine.base.progress import Progress
from engine.base.values import DraftRequest
from engine.providers.neural import installation
from engine.providers.neural.catalogue import WEIGHTS
from engine.providers.neural.installation import install, installed, remove, unfinished
from engine.providers.neural.model import NeuralModel
from engine.providers.protocol import Operation, ProviderInput
from engine.providers.runner import PendingWork, ProviderRunner, serve
from engine.text.tokens.tokeniser import french_tokens
from tests.mock_hub import serving
from tests.toy_marian import checkpoint_files, write_checkpoint

UNPINNED, PINNED = "opus-mt-tc-big-fr-en", "opus-mt-fr-en"


@pytest.fixture(autouse=True)
def hub(monkeypatch):
    with serving(checkpoint_files(), monkeypatch) as hub:
        yield hub


class Cancelling(Progress):
    def __init__(self, stage):
        self.stage, self.stages, self.done = stage, [], 0

    def begin(self, stage, steps=None):
        self.stages.append(stage)

    def advance(self, steps=1):
        self.done += steps
        if steps and self.stages[-1].startswith(self.stage):
            raise KeyboardInterrupt


def translate(name, french):
    runner = ProviderRunner(NeuralModel(name))
    calls = (runner.call(Operation.PROPOSE, ProviderInput(DraftRequest(french), french_tokens(french))),)
    serve([PendingWork(runner, calls)])
    return runner.known(calls)[0]


def test_a_model_is_downloaded_once_with_no_token_and_removed_whole(hub, home, monkeypatch):
    monkeypatch.setenv("HF_TOKEN", "not-a-real-one")
    assert install(UNPINNED) == UNPINNED
    assert translate(UNPINNED, "Le chien dort.") == "The hound sleeps."
    assert "authorization" not in hub.headers_seen
    hub.requests.clear()
    assert install(UNPINNED) == UNPINNED
    assert (hub.requests, unfinished()) == ([], [])
    remove(UNPINNED)
    assert [path for path in home.rglob("*") if path.is_file() and path.stat().st_size] == []


def test_a_download_that_keeps_breaking_is_kept_and_resumed_later(hub):
    hub.break_after, hub.takes_ranges = 300_000, False
    with pytest.raises(InputError, match="connection was cut"):
        install(UNPINNED)
    assert (installed(), unfinished()) == ({}, [UNPINNED])
    hub.break_after, hub.takes_ranges, hub.requests = None, True, []
    install(UNPINNED)
    assert hub.requests == [(WEIGHTS, 300_000)]


@pytest.mark.parametrize("stage", ["Downloading", "Converting"])
def test_cancelling_leaves_no_model_and_keeps_the_download(hub, stage):
    with pytest.raises(KeyboardInterrupt):
        install(UNPINNED, Cancelling(stage))
    assert installed() == {}
    hub.requests.clear()
    install(UNPINNED)
    assert all(start > 0 for _, start in hub.requests)


def test_a_file_that_arrives_changed_is_deleted_and_fetched_again(hub):
    whole = hub.files[WEIGHTS]
    hub.files[WEIGHTS] = whole[:-1] + bytes([whole[-1] ^ 1])
    with pytest.raises(InputError, match="did not arrive as it was published"):
        install(UNPINNED)
    hub.files[WEIGHTS] = whole
    assert install(UNPINNED) in installed()


def test_a_pinned_checksum_goes_before_the_hubs():
    with pytest.raises(InputError, match=r"source\.spm did not arrive"):
        install(PINNED)


def test_no_network_and_a_refusal_are_told_apart(hub):
    del hub.files[WEIGHTS]
    with pytest.raises(InputError, match="HTTP 404"):
        install(UNPINNED)
    hub.shutdown()
    hub.server_close()
    with pytest.raises(InputError, match="no connection"):
        install(UNPINNED)


def test_no_room_is_said_before_anything_is_fetched(hub, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=5_000_000))
    with pytest.raises(InputError, match=r"needs 10\d MB of room, and this disk has 5 MB"):
        install(UNPINNED)
    assert hub.requests == []


def test_a_disk_that_fills_up_leaves_no_half_model(tmp_path, monkeypatch):
    def fill(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("engine.providers.neural.manifest.NeuralManifest.write", fill)
    with pytest.raises(OSError, match="No space"):
        install(write_checkpoint(tmp_path / "toy"))
    assert (installed(), unfinished()) == ({}, [])


def test_a_folder_is_installed_offline_and_can_be_carried_to_another_computer(hub, tmp_path, monkeypatch):
    folder = write_checkpoint(tmp_path / "modèle à moi")
    assert install(str(folder)) == "modèle-à-moi"
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == checkpoint_files()
    converted = installed()["modèle-à-moi"]
    monkeypatch.setenv("TRUCHEMENT_HOME", str(tmp_path / "Éloïse"))
    assert translate(install(converted), "Le chat dort.") == "The cat sleeps."
    assert hub.requests == []


def test_two_models_cannot_share_a_name(tmp_path):
    install(write_checkpoint(tmp_path / "a" / "toy"))
    with pytest.raises(InputError, match="another model is installed as toy"):
        install(write_checkpoint(tmp_path / "b" / "toy", working=False))


def test_a_model_that_does_not_translate_fails_its_test(tmp_path):
    with pytest.raises(InputError, match=r"failed its test.*it wrote “Le chat est noir\.”"):
        install(write_checkpoint(tmp_path / "toy", working=False))
    assert installed() == {}


def test_one_process_at_a_time_works_on_a_model():
    with installation._working_on(UNPINNED), pytest.raises(InputError, match="being installed"):
        install(UNPINNED)


@pytest.mark.parametrize("name", ["nothing", "", "..", "../models"])
def test_only_a_model_can_be_removed(tmp_path, name):
    install(write_checkpoint(tmp_path / "toy"))
    with pytest.raises(InputError, match="no neural model of this name"):
        remove(name)
    assert list(installed()) == ["toy"]


@pytest.mark.parametrize(
    ("name", "cause"), [(PINNED, f"run: truchement nmt install {PINNED}"), ("opus", "the models are opus-mt-fr-en, ")]
)
def test_a_model_that_is_not_there_is_not_downloaded_unasked(hub, name, cause):
    with pytest.raises(InputError, match=cause):
        NeuralModel(name)
    assert hub.requests == []


@pytest.mark.parametrize(
    ("file", "content", "cause"),
    [
        ("model.bin", b"short", "missing or damaged"),
        ("nmt.json", b"[]", "missing or damaged"),
        ("nmt.json", json.dumps({"format": 2}).encode(), "another version"),
    ],
)
def test_a_damaged_model_is_refused_and_can_be_removed(tmp_path, file, content, cause):
    install(write_checkpoint(tmp_path / "toy"))
    (installed()["toy"] / file).write_bytes(content)
    with pytest.raises(InputError, match=cause):
        NeuralModel("toy").network()
    remove("toy")
    assert installed() == {}
