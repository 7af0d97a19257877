"""Every message of the layers below the window has its French."""

import ast
import pickle
import re
from pathlib import Path

import numpy as np
import pytest

import assistant
from assistant.documents import Document, formats
from assistant.window.widgets import wording
from assistant.window.widgets.messages import explanation, listing, message, skipped
from engine.base.errors import InputError
from engine.base.messages import Message, at_line
from engine.corpus import screening
from engine.training.links.screening import describe_dropped

ROOT = Path(assistant.__file__).parent.parent
LAYERS = ("assistant/documents", "assistant/workspace", "engine")
ONLY_FOR_COMMANDS = re.compile(
    r"assistant/(documents/drafting|workspace/drafting/batch)|engine/(measures/|base/parts|glossary/phrases|text/tagging"
    r"|language/(arpa|counts|grammar/treebank)|training/(checkpoints|tuners/|links/(cluster|schedule)))"
)
SPEAKERS = re.compile(r"InputError|Message|UnusableDatabase|.*(progress\.(begin|note)|warnings\.append|\.damaged)")
UNREADABLE = Message("cannot be read ({cause})", "a.txt", cause=PermissionError(13, "Permission denied"))
ITERATION = Message("{what}, iteration {n}", what=Message("Model {n}", n=1), n=2)
CAUSES = [Message(screening.UNTRANSLATED, n=2), Message(screening.TOO_LONG, n=1, m=100)]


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
            yield from node.args[:1]
        elif isinstance(node, ast.Subscript) and ast.unparse(node.value).endswith("skipped"):
            yield node.slice


@pytest.fixture
def french():
    wording.set_language("fr")
    yield
    wording.set_language("en")


def test_every_message_has_its_french():
    said = {
        template
        for layer in LAYERS
        for path in (ROOT / layer).rglob("*.py")
        if not ONLY_FOR_COMMANDS.match(path.relative_to(ROOT).as_posix())
        for node in spoken(ast.parse(path.read_text(encoding="utf-8")))
        for template in templates(node)
    }
    known = set(wording.catalogue("fr", "messages"))
    assert {"this is not a Word document", "comments", "Kept {n:,} locutions"} <= said
    assert sorted(each for each in said - known if each.strip("{}")) == []


def test_messages_that_are_kept_in_tables_have_their_french(french):
    causes = [
        Message(cause, n=2, m=100)
        for name, cause in vars(screening).items()
        if name.isupper() and isinstance(cause, str)
    ]
    dropped = [describe_dropped(np.arange(1000) < kept) for kept in (999, 500)]
    said = map(message, [*formats._ADVICE.values(), *causes, *dropped])
    assert causes and [each for each in said if re.search(r"\b(the|it|is|with|than|for|not)\b", each)] == []


@pytest.mark.parametrize(
    ("english", "expected"),
    [
        (Message("this is not a Word document", "Note: a.docx"), "Note: a.docx : ce n’est pas un document Word"),
        (Message("the file is empty", at_line("a.csv", 3)), "a.csv, ligne 3 : le fichier est vide"),
        (UNREADABLE, "a.txt : lecture impossible (accès refusé)"),
        (
            Message("the file is damaged ({cause})", "a.tmx", cause=ValueError("CRC check failed")),
            "a.tmx : le fichier est endommagé (CRC check failed)",
        ),
        (
            Message("the name {name} is already taken", name="comments"),
            "le nom comments est déjà pris",
        ),  # the user's word is not ours
        (Message("perplexity {n:.3f}", ITERATION, n=31.25), "Modèle 1, itération 2 : perplexité 31,250"),
        (
            Message("Kept {n:,} pairs and left out {m:,}: {causes}", n=12000, m=3, causes=CAUSES),
            "Paires retenues : 12 000 ; écartées : 3 (2 dont les deux côtés sont identiques, 1 de plus de 100 mots)",
        ),
        ("a.txt: words that no template has", "a.txt: words that no template has"),
    ],
)
def test_a_message_is_translated_with_its_place_and_its_cause(french, english, expected):
    assert " ".join(message(english).split()) == expected
    assert message(pickle.loads(pickle.dumps(english))) == message(english)  # as from a background task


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
    assert message(UNREADABLE) == "a.txt: cannot be read (Permission denied)"
