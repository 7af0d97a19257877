import pytest

from engine import Translator


@pytest.fixture(scope="package")
def bundled():
    return Translator.load()
