import ast
import json
from pathlib import Path
from string import Formatter

import pytest

import assistant.window
import resources
from assistant.window.widgets import wording

FRENCH = Path(resources.__file__).parent / "interface" / "fr"


def marked():
    """The literal arguments of tr, trn and later, throughout the window."""
    found = set()
    for path in Path(assistant.window.__file__).parent.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "trn", "later"):
                found |= {a.value for a in node.args if isinstance(a, ast.Constant) and isinstance(a.value, str)}
    return found


def catalogue():
    return {k: v for page in FRENCH.rglob("*.json") for k, v in json.loads(page.read_text(encoding="utf-8")).items()}


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


@pytest.fixture
def french():
    wording.set_language("fr")
    yield
    wording.set_language("en")


def test_every_string_has_its_french():
    assert sorted(marked() - set(wording.catalogue("fr", "window"))) == []


def test_translations_keep_their_fields():
    assert [english for english, french in catalogue().items() if fields(english) != fields(french)] == []


def test_french_counts_zero_as_singular_and_groups_digits(french):
    assert wording.trn("{n} key", "{n} keys", 0) == "0 touche"
    assert wording.trn("{n} key", "{n} keys", 1916) == "1\u202f916 touches"


def test_a_negative_saving_has_a_minus_sign():
    assert wording.percent(-0.25) == "−25%"
