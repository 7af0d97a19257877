"""Every message of the layers below the window has its French."""

import ast
import re
from pathlib import Path

import numpy as np
import pytest

import assistant
from assistant.documents import Document, formats
from assistant.window.widgets import wording
from assistant.window.widgets.messages import explanation, listing, message, skipped
from engine.base.errors import InputError
from engine.corpus import screening
from engine.training.links.screening import describe_dropped

ROOT = Path(assistant.__file__).parent.parent
LAYERS = ("assistant/documents", "assistant/workspace", "engine")
ONLY_FOR_COMMANDS = re.compile(
    r"assistant/documents/drafting|engine/(measures/|parts|glossary/phrases|text/(tagging|treebanks)"
    r"|language/(arpa|counts|grammar/treebank)|training/(workshop|links/(cluster|schedule)))"
)
SPEAKERS = re.compile(r"InputError|UnusableDatabase|Lock|.*(progress\.(begin|note)|warnings\.append|\.damaged)")
PLACE = re.compile(r"^\{\}(, (line|row) \{\})?: ")


def templates(node):
    """What an expression can read as, with {} for whatever is computed."""
    match node:
        case ast.Constant(str(text)):
            return [text]
        case ast.JoinedStr(parts):
            return ["".join(part.value if isinstance(part, ast.Constant) else "{}" for part in parts)]
        case ast.IfExp(_, one, other):
            return templates(one) + templates(other)
        case ast.BinOp(left, ast.Add(), right):
            return [start + end for start in templates(left) for end in templates(right)]
    return ["{}"]


def spoken(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and SPEAKERS.fullmatch(ast.unparse(node.func)):
            yield from node.args
        elif isinstance(node, ast.Subscript) and ast.unparse(node.value).endswith("skipped"):
            yield node.slice


@pytest.fixture
def french():
    wording.set_language("fr")
    yield
    wording.set_language("en")


def test_every_message_has_its_french():
    said = {
        PLACE.sub("", template)
        for layer in LAYERS
        for path in (ROOT / layer).rglob("*.py")
        if not ONLY_FOR_COMMANDS.match(path.relative_to(ROOT).as_posix())
        for node in spoken(ast.parse(path.read_text(encoding="utf-8")))
        for template in templates(node)
    }
    known = {re.sub(r"\{\w+\}", "{}", template) for template in wording.catalogue_page("fr", "messages.json")}
    assert {"this is not a Word document", "comments", "Kept {} pairs"} <= said
    assert sorted(each for each in said - known if each.strip("{}")) == []


def test_messages_that_are_kept_in_tables_have_their_french(french):
    causes = [f"2 {cause}" for name, cause in vars(screening).items() if name.isupper() and isinstance(cause, str)]
    dropped = [describe_dropped(np.arange(1000) < kept) for kept in (999, 500)]
    said = map(message, [*formats._ADVICE.values(), *causes, *dropped])
    assert causes and [each for each in said if re.search(r"\b(the|it|is|with|than|for|not)\b", each)] == []


@pytest.mark.parametrize(
    ("english", "expected"),
    [
        ("Note: a.docx: this is not a Word document", "Note: a.docx : ce n’est pas un document Word"),
        ("a.csv, line 3: the file is empty", "a.csv, ligne 3 : le fichier est vide"),
        ("a.txt: cannot be read (Permission denied)", "a.txt : lecture impossible (accès refusé)"),
        ("a.tmx: the file is damaged (CRC check failed)", "a.tmx : le fichier est endommagé (CRC check failed)"),
        ("the name comments is already taken", "le nom comments est déjà pris"),  # the user's word is not ours
        ("Model 1, iteration 2: perplexity 31.250", "Modèle 1, itération 2 : perplexité 31,250"),
        (
            "Kept 12,000 pairs and left out 3: 2 the same on both sides, 1 longer than 100 words",
            "Paires retenues : 12 000 ; écartées : 3 (2 dont les deux côtés sont identiques, 1 de plus de 100 mots)",
        ),
        ("a.txt: words that no template has", "a.txt: words that no template has"),
    ],
)
def test_a_message_is_recognised_with_its_place_and_its_cause(french, english, expected):
    assert " ".join(message(english).split()) == expected


def test_what_opening_a_file_says(french):
    with pytest.raises(InputError) as refusal:
        Document(b"PK\x03\x04 word/document", "lettre.docx")
    assert explanation(refusal.value).startswith("lettre.docx\xa0: le fichier est endommagé (ce n’est pas une archive")
    (warning,) = Document(b"The cat is on the mat.", "a.txt").warnings
    assert "on dirait de l’anglais" in message(warning)
    assert explanation(PermissionError(13, "Permission denied", "a.txt")) == "a.txt\xa0: accès refusé"
    assert skipped({"hidden sections": 2, "comments": 0}).endswith(" sections masquées (2).")
    assert listing("bold, italic") == "gras, italique"


def test_english_is_left_as_it_is():
    assert message("a.txt: cannot be read (Permission denied)") == "a.txt: cannot be read (Permission denied)"
