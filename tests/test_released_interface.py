"""Every call and flag that a release offered. A program written against it must keep working."""

import argparse
import importlib
import shutil
from pathlib import Path

import numpy as np
import pytest

from assistant.documents.glossaries import Entry, write_glossary
from engine import Candidate, Draft, InputError, Link, Term, Translator
from engine.corpus.arrays import Sentences
from engine.language.arpa import read_arpa, write_arpa
from engine.language.lookup import build_tables
from engine.measures.perplexity import perplexity

MODEL = Path(__file__).parent / "fixtures" / "model-1"
DRAFTING = "--fast --model m --model bundled --threads 2 --variety british --with grammar --without neural --words"
COMMAND_LINES = [
    "window letter.docx",
    "window",
    f"translate {DRAFTING}",
    "translate letter.docx -o out.docx",
    "segments letter.docx",
    "align pairs.tsv --confidence --model m",
    "lookup word --english --json --model m",
    f"evaluate pairs.tsv --json {DRAFTING}",
    "train a.tsv b.tsv -o m --arpa lm.arpa --cluster address --english e.txt --examples 9 --keep-work --locutions 9"
    " --ngrams 9 --order 3 --rounds 1 --schedule 1:5 --smoothing kneser-ney --threads 2 --tokenized --tune t.tsv"
    " --until links --with grammar --without neural",
    "pair fr.txt en.txt -o out.tsv --beads --lines --model m",
    "glossary a.tsv b.tsv -o out.tbx --general g.part --json --locutions --top 9",
    "glossary a.tsv -o g.part --as-general",
    "report letter.docx --json -o out.html",
    "report",
    "experiment bag a.tsv --json --model m --test t.tsv",
    "treebanks folder -o out --json",
    "translate job -o out --memory Acme --nmt opus-mt-fr-en --provider deepl",
    "count job --memory Acme --json -o quote.html",
    "check job --memory Acme --json",
    "memory import Acme old.tmx",
    "memory export Acme -o out.tmx",
    "terms list Acme",
    "terms import Acme terms.csv",
    "terms export Acme -o terms.tbx",
    "nmt install reviser",
    "nmt train a.tsv b.tsv --from reviser -o folder",
    "provider add local --kind openai --url http://server.invalid/v1 --model m",
    "provider test local",
]


@pytest.mark.parametrize("line", COMMAND_LINES)
def test_each_command_takes_its_flags(line, capsys):
    name, *arguments = line.split()
    parser = argparse.ArgumentParser(allow_abbrev=False)
    importlib.import_module(f"assistant.cli.{name}").add_arguments(parser)
    assert parser.parse_known_args(arguments)[1] == []
    with pytest.raises(SystemExit, match="0"):
        parser.parse_args(["-h"])
    assert capsys.readouterr().out.startswith("usage:")


def test_the_translator_takes_its_calls_by_position_and_by_name():
    translator = Translator.load("bundled", words=False, fast=True, add=(), without=("neural",))
    french, english = "J'ai reçu cette demande.", "I got this application."
    draft = translator.translate(french=french, matches=None)
    assert isinstance(draft, Draft) and isinstance(draft.score, float) and isinstance(draft.doubts, tuple)
    assert {french[slice(*link.french)] for link in draft.links if 0 <= link.confidence <= 1} >= {"demande"}
    assert [each.text for each in translator.draft_all(sentences=[french], threads=2)] == [draft.text]
    assert len(translator.alternatives(french=french, count=2)) == 2
    assert translator.complete(french=french, typed="I got this app").text.startswith("I got this app")
    assert all(isinstance(link, Link) for link in translator.align(french=french, english=english))
    best, *_ = translator.candidates(french=french, offset=16, end=23)
    assert best == Candidate(best.text, best.probability, (16, 23), best.cue, best.in_dictionary, best.part_of_speech)
    assert "request" in [candidate.text for candidate in translator.lookup(french="demande")]
    entry = translator.lookup_english(word="request")
    assert entry.translations["demande"] > 0 and entry.fertilities[1] > 0
    translator.learn(french=french, english=english)
    assert translator.translate(french, [("Cette demande.", "This claim.")]).text == english
    translator.forget(french=french, english=english)
    translator.forget_all()
    translator.set_terms(terms=[Term("demande", "colour claim"), Term(french="Maison Rouge", english=None)])
    translator.variety = "american"
    assert "colour claim" in translator.translate(french, []).text and translator.variety == "american"


def test_a_released_model_drafts_alone_and_beside_the_bundled_one(tmp_path):
    for models in ([MODEL], [str(MODEL), "bundled"]):
        assert Translator.load(*models).translate("Le chat voit un chien noir.").text == "The cat sees a black dog."
    shutil.copytree(MODEL, tmp_path / "damaged")
    (tmp_path / "damaged" / "words.part").write_bytes(b"")
    with pytest.raises(InputError, match="damaged") as refusal:
        Translator.load(tmp_path / "damaged")
    assert isinstance(refusal.value, ValueError) and str(InputError("as {given}")) == "as {given}"


def test_language_models_are_read_scored_and_written(tmp_path):
    lines = ["\\data\\", "ngram 1=4", "", "\\1-grams:", "-1\t<unk>", "-99\t<s>", "-0.30103\t</s>", "-0.30103\tyes"]
    (tmp_path / "a.arpa").write_text("\n".join([*lines, "", "\\end\\", ""]), "utf-8")
    model, vocabulary = read_arpa(tmp_path / "a.arpa")
    write_arpa(model, vocabulary, tmp_path / "b.arpa")
    copy, _ = read_arpa(tmp_path / "b.arpa", vocabulary)
    sentences = Sentences(vocabulary.encode(["yes"]), np.array([0, 1]))
    assert perplexity(build_tables([copy]), sentences).all_words == pytest.approx(2, rel=0.02)


def test_a_glossary_is_written_in_tbx_3(tmp_path):
    assert write_glossary(tmp_path / "terms.tbx", [Entry("bail", "lease")], tbx_version=3) == 1
    assert "conceptEntry" in (tmp_path / "terms.tbx").read_text("utf-8")
