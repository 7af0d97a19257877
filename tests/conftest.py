"""Every test runs with a data folder of its own, and with no display, keyring or network."""

import os

import pytest

from tests.loopback import allow_only_mocks
from tests.wine import skip_what_wine_cannot_load

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["PYTHON_KEYRING_BACKEND"] = "keyring.backends.fail.Keyring"  # never the user's own
os.environ.pop("TRUCHEMENT_PROVIDER_KEY", None)
skip_what_wine_cannot_load()
allow_only_mocks()


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("TRUCHEMENT_HOME", str(folder))
    return folder
