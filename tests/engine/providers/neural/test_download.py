import pytest
from huggingface_hub import constants

from engine import InputError
from engine.base.progress import SILENT, Progress
from engine.providers.neural.catalogue import CATALOGUE, WEIGHTS
from engine.providers.neural.download import download
from tests.loopback import closed_port, refusing_proxy, set_proxy
from tests.mock_hub import serving

MODEL = CATALOGUE["opus-mt-tc-big-fr-en"]
FILES = {name: name.encode() * 500 for name in MODEL.files}


@pytest.fixture
def hub(monkeypatch):
    with serving(FILES, monkeypatch) as hub:
        yield hub


def downloaded(folder, progress=SILENT):
    download(MODEL, folder / "model", progress)
    return {path.name: path.read_bytes() for path in (folder / "model").iterdir()}


def test_a_connection_may_drop_any_number_of_times_while_it_brings_something(hub, tmp_path):
    hub.break_after = 1000
    assert downloaded(tmp_path) == FILES
    assert [start for name, start in hub.requests if name == WEIGHTS] == list(range(0, len(FILES[WEIGHTS]), 1000))


def test_a_busy_server_is_waited_for(hub, tmp_path):
    hub.refusals = [503, 429, 500]
    assert downloaded(tmp_path) == FILES


@pytest.mark.parametrize(
    ("status", "cause", "attempts"),
    [(503, "out of order", 5), (429, "too many requests", 5), (401, r"refused the download \(HTTP 401\)", 1)],
)
def test_a_server_that_keeps_refusing_is_given_up(hub, tmp_path, status, cause, attempts):
    hub.refusals = [status] * 10
    with pytest.raises(InputError, match=cause):
        downloaded(tmp_path)
    assert len(hub.paths) == attempts


def test_the_wait_can_be_cancelled(hub, tmp_path):
    class Cancelling(Progress):
        def advance(self, steps=1):
            raise KeyboardInterrupt

    hub.refusals = [503]
    with pytest.raises(KeyboardInterrupt):
        downloaded(tmp_path, Cancelling())
    assert len(hub.paths) == 1


def test_a_mirror_may_end_with_a_slash(hub, tmp_path, monkeypatch):
    monkeypatch.setenv("HF_ENDPOINT", hub.url + "/")
    assert downloaded(tmp_path) == FILES
    assert not any("//" in path for path in hub.paths)


def test_offline_mode_is_named(hub, tmp_path, monkeypatch):
    monkeypatch.setattr(constants, "HF_HUB_OFFLINE", True)
    with pytest.raises(InputError, match="HF_HUB_OFFLINE forbids"):
        downloaded(tmp_path)
    assert hub.paths == []


def test_an_untrusted_certificate_is_named(hub, tmp_path, monkeypatch):
    hub.use_tls(tmp_path)
    monkeypatch.setenv("HF_ENDPOINT", hub.url)
    with pytest.raises(InputError, match="certificate is not trusted"):
        downloaded(tmp_path)


def test_a_companys_certificate_can_be_trusted(hub, tmp_path, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(hub.use_tls(tmp_path)))
    monkeypatch.setenv("HF_ENDPOINT", hub.url)
    assert downloaded(tmp_path) == FILES


@pytest.mark.parametrize("scheme", ["http", "socks5", "socks4"])
def test_a_proxy_that_is_down_or_of_an_unknown_kind_is_named(hub, tmp_path, monkeypatch, scheme):
    with closed_port() as address, pytest.raises(InputError, match="the proxy did not"):
        set_proxy(monkeypatch, f"{scheme}://{address}")
        downloaded(tmp_path)


def test_a_proxy_that_refuses_is_named(hub, tmp_path, monkeypatch):
    with refusing_proxy() as proxy, pytest.raises(InputError, match="the proxy did not"):
        set_proxy(monkeypatch, proxy.url)
        downloaded(tmp_path)
