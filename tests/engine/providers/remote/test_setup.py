import io
import json

import pytest

from assistant.cli.main import main
from engine import InputError
from engine.providers.remote import open_provider, remove_provider, save_provider
from engine.providers.remote.deepl import FREE_URL, server_for
from engine.providers.remote.keys import KEY_VARIABLE, has_keyring, read_key
from engine.providers.remote.settings import KINDS, ProviderSettings, find_provider, read_providers
from tests.mock_providers import KEY, serving, use_memory_keyring


@pytest.fixture
def keyring(monkeypatch):
    return use_memory_keyring(monkeypatch)


@pytest.fixture
def server():
    with serving("openai") as server:
        server.key = KEY
        yield server


def holds_key(folder):
    return any(KEY.encode() in path.read_bytes() for path in folder.rglob("*") if path.is_file())


@pytest.mark.parametrize(
    ("kind", "typed", "url", "leaves"),
    [
        ("openai", "localhost:1234", "http://localhost:1234/v1", False),
        ("openai", " http://[::1]:8080/v1/chat/completions/ ", "http://[::1]:8080/v1", False),
        ("openai", "LLM.example/api/v1/", "https://llm.example/api/v1", True),
        ("openai", "http://localhost.example", "http://localhost.example/v1", True),
        ("deepl", "https://deepl.example/v2/translate", "https://deepl.example", True),
        ("libretranslate", "127.0.0.1:5001/translate", "http://127.0.0.1:5001", False),
    ],
)
def test_an_address_is_understood_as_people_paste_it(kind, typed, url, leaves):
    settings = ProviderSettings.checked("mine", kind, typed)
    assert (settings.url, settings.leaves_computer) == (url, leaves)


@pytest.mark.parametrize(
    "typed",
    ["ftp://a.example", "http://", "a b", "a.example:port", "http://[", "me:secret@a.example", "a.example?key=secret"],
)
def test_a_bad_address_is_refused_without_being_quoted(typed):
    with pytest.raises(InputError, match="address") as refusal:
        ProviderSettings.checked("mine", "openai", typed)
    assert "secret" not in str(refusal.value)


def test_a_cloud_model_behind_a_local_server_leaves_the_computer_and_needs_consent_anew():
    local, cloud = (ProviderSettings.checked("mine", "openai", "localhost:1", m) for m in ("big:20b", "big:20b-cloud"))
    assert (local.leaves_computer, cloud.leaves_computer) == (False, True)
    assert local.identity != cloud.identity


def test_a_free_deepl_key_chooses_its_server_unless_one_was_given():
    usual = KINDS["deepl"].default_url
    assert [server_for(usual, "k:fx"), server_for(usual, "k"), server_for("own", "k:fx")] == [FREE_URL, usual, "own"]


def test_the_command_keeps_the_key_in_the_keyring_alone(server, keyring, home, monkeypatch, capsys):
    monkeypatch.setattr("sys.stdin", io.StringIO(f" {KEY}\n"))
    assert main(["provider", "add", "Mine", "--kind", "openai", "--url", server.url]) == 0
    assert server.connections == 0
    assert main(["provider", "test", "mine"]) == main(["provider", "list"]) == 0
    printed = capsys.readouterr().out
    assert "The black cat sleeps" in printed and "It can continue" in printed and "stays on this computer" in printed
    assert list(keyring.keys.values()) == [KEY]
    assert KEY not in printed and not holds_key(home)
    assert main(["provider", "remove", "Mine"]) == 0
    assert (keyring.keys, read_providers()) == ({}, {})


def test_with_no_keyring_the_variable_is_used_and_never_stored(server, home, monkeypatch, capsys):
    assert main(["provider", "add", "mine", "--kind", "openai", "--url", server.url]) == 0
    assert f"no keyring. If the server needs a key, put it in {KEY_VARIABLE}" in capsys.readouterr().err
    assert main(["provider", "test", "mine"]) == 2
    assert capsys.readouterr().err == "truchement: mine: the key is missing or was refused (HTTP 401)\n"
    monkeypatch.setenv(KEY_VARIABLE, KEY)
    assert main(["provider", "test", "mine"]) == 0
    assert not holds_key(home)
    with pytest.raises(InputError, match="no keyring"):
        save_provider(server.settings("other"), KEY)
    assert list(read_providers()) == ["mine"]


def test_a_keyring_that_is_a_plain_file_is_not_used(keyring):
    keyring.priority = 0.5
    assert not has_keyring()


def test_a_locked_keyring_is_named(server, keyring, monkeypatch):
    save_provider(server.settings(), KEY)
    monkeypatch.setattr(keyring, "get_password", lambda *_: 1 / 0)
    with pytest.raises(InputError, match="keyring is locked"):
        open_provider("mine").trial()


def test_the_variable_overrides_the_keyring(server, keyring, monkeypatch):
    settings = save_provider(server.settings(), "older")
    monkeypatch.setenv(KEY_VARIABLE, KEY)
    assert (read_key(settings), list(keyring.keys.values())) == (KEY, ["older"])


def test_a_key_does_not_follow_its_provider_to_another_address(server, keyring):
    save_provider(server.settings(), KEY)
    other_model = ProviderSettings.checked("mine", "openai", server.url, "large")
    assert read_key(save_provider(other_model, replacing="mine")) == KEY
    moved = ProviderSettings.checked("mine", "openai", f"{server.url}/other")
    assert (read_key(save_provider(moved, replacing="mine")), keyring.keys) == ("", {})


def test_bad_names_and_keys_are_refused(server, keyring):
    server.add()
    with pytest.raises(InputError, match="already taken"):
        server.add("MINE")
    with pytest.raises(InputError, match="copy it again"):
        save_provider(server.settings("other"), "clé\nsecrète")
    with pytest.raises(InputError, match="the providers are mine"):
        remove_provider("other")


@pytest.mark.parametrize(
    ("content", "cause"),
    [("", "damaged"), ("[]", "damaged"), ({"format": 1, "providers": [{}]}, "damaged"), ({"format": 2}, "version")],
)
def test_a_list_that_cannot_be_read_is_not_overwritten(server, home, content, cause):
    text = content if isinstance(content, str) else json.dumps(content)
    (home / "providers.json").write_text(text)
    for act in (server.add, lambda: find_provider("mine")):
        with pytest.raises(InputError, match=cause):
            act()
    assert (home / "providers.json").read_text() == text
