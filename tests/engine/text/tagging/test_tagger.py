import json
from itertools import pairwise, product

import pytest

from assistant.cli.main import main
from engine.text.tagging.tagger import Tagger, bundled_tagger
from engine.text.tagging.treebanks import read_treebank, tagged
from engine.text.tokens.tokeniser import english_forms, french_forms


def conllu(*rows):
    """Each row is its number, form, universal tag, own tag, features, head and relation."""
    lines = ("{}\t{}\t_\t{}\t{}\t{}\t{}\t{}\t_\t_".format(*row.split()) for row in rows)
    return "# a comment\n" + "\n".join(lines) + "\n\n"


FRENCH = conllu(
    "1 Parle VERB _ Number=Sing|Person=3|Tense=Pres 0 root",
    "2 -t-il PRON _ _ 1 nsubj",
    "3-4 aux _ _ _ _ _",
    "3 à ADP _ _ 5 case",
    "4 les DET _ Number=Plur 5 det",
    "5 chats NOUN _ Number=Plur 1 obl",
)
ENGLISH = conllu("1 The DET DT _ 2 det", "2 cat NOUN NN _ 3 nsubj", "3 sleeps VERB VBZ _ 0 root")


def test_a_treebank_is_read_as_our_forms():
    (rows,) = read_treebank(FRENCH.split("\n"), "fr.conllu")
    tags = {"parle": "VERB:third-person", "-il": "PRON", "aux": "ADP+DET:plural", "chats": "NOUN:plural"}
    assert tagged(rows, "fr") == list(tags.items())


def test_viterbi_finds_the_best_of_all_paths():
    texts = ["la/D porte/N ferme/V", "il/P la/P porte/V", "la/D ferme/N", "il/P ferme/V la/D porte/N"]
    tagger = Tagger.estimate([tuple(word.split("/")) for word in text.split()] for text in texts)

    def score(path):
        states = [0, *(state for state, _ in path), 0]
        return sum(emission for _, emission in path) + sum(tagger._transitions[b][a] for a, b in pairwise(states))

    for forms in product(["la", "porte", "il", "forme"], repeat=3):
        paths = product(*map(tagger._emissions, forms))
        scores = {tuple(tagger._tags[state] for state, _ in path): score(path) for path in paths}
        assert scores[tuple(tagger.tag(forms))] == pytest.approx(max(scores.values()))


def test_the_bundled_taggers_use_context_and_endings():
    french, english = bundled_tagger("fr"), bundled_tagger("en")
    assert french.tag(french_forms("Il porte la porte")) == ["PRON", "VERB:third-person", "DET", "NOUN"]
    assert french.tag(french_forms("Ils zorglaient"))[1] == "VERB:past"
    assert english.tag(english_forms("They work at the work")) == ["PRP", "VBP", "IN", "DT", "NN"]
    assert french.tag([]) == []


def test_the_command_writes_taggers_that_load(tmp_path, capsys):
    for name, text in {"fr-train": FRENCH, "fr-dev": FRENCH, "en-train": ENGLISH}.items():
        (tmp_path / f"{name}.conllu").write_text(text * 3, "utf-8")
    assert main(["treebanks", str(tmp_path), "-o", str(tmp_path / "out"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == {"french_accuracy": 100}
    assert Tagger.load(tmp_path / "out" / "tagger-en.part").tag(["The", "cat"]) == ["DT", "NN"]
    assert (tmp_path / "out" / "link_grammar.part").exists()


@pytest.mark.parametrize(("text", "cause"), [("", "no sentences"), ("1\tchat\n", "fr-train.conllu, line 1")])
def test_the_command_names_what_is_wrong(tmp_path, capsys, text, cause):
    (tmp_path / "fr-train.conllu").write_text(text, "utf-8")
    assert main(["treebanks", str(tmp_path), "-o", str(tmp_path / "out")]) == 2
    assert cause in capsys.readouterr().err
