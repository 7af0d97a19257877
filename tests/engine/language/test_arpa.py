import bz2
import gzip
import lzma

import numpy as np
import pytest

from engine.base.errors import InputError
from engine.base.vocabulary import RESERVED, Vocabulary
from engine.language.arpa import read_arpa, write_arpa
from engine.language.kneser_ney import kneser_ney
from engine.language.lookup import build_tables
from engine.language.ngrams import Ngrams
from engine.measures.perplexity import sentence_scores
from tests.engine.language.texts import listing, pack, random_text

# Unsorted, with a back-off that nothing continues ("b a"), and a trigram whose suffix was pruned ("a é").
ARPA = """
\\data\\
ngram 1=6
ngram 2=4
ngram 3=2

\\1-grams:
-0.9\t</s>
-99\t<s>\t-0.3
-0.7\tb\t-0.25
-0.5\ta\t-0.2
-1.1\té\t0.1
-2\t<unk>

\\2-grams:
-0.4\ta b\t-0.15
-0.2\t<s> a\t-0.05
-0.6\tb a\t-0.35
-0.3\tb </s>

\\3-grams:
-0.1\t<s> a b
-0.8\t<s> a é

\\end\\
"""
# The scores that KenLM 0.3.0 gives with this file.
SCORES = {"": -1.2, "a b": -0.75, "a é": -1.8, "b a b": -2.8, "b a é": -4.05, "a z b": -3.45}


def scores(model, vocabulary):
    sentences = pack([vocabulary.encode(text.split()) for text in SCORES])
    return sentence_scores(build_tables([model]), sentences) / np.log(10)


@pytest.mark.parametrize(
    "content",
    [
        ARPA.encode(),
        ARPA.lstrip().encode("utf-8-sig"),
        ARPA.replace("\n", "\r\n").encode(),
        ARPA.replace("\n", "\r").encode(),
        ARPA.replace("\t", "  ").rstrip().encode(),
        ("A comment by the program that wrote it\n" + ARPA).encode(),
        ARPA.encode("utf-16"),
        *(module.compress(ARPA.encode()) for module in (gzip, bz2, lzma)),
    ],
    ids=["plain", "BOM", "CRLF", "CR", "spaces", "comment", "UTF-16", "gzip", "bzip2", "xz"],
)
def test_scores_are_kenlms(content, tmp_path):
    (tmp_path / "model.arpa").write_bytes(content)
    assert scores(*read_arpa(tmp_path / "model.arpa")) == pytest.approx(list(SCORES.values()), abs=0.002)


def test_a_foreign_model_can_be_saved_with_our_ids(tmp_path):
    (tmp_path / "model.arpa").write_text(ARPA, encoding="utf-8")
    model, vocabulary = read_arpa(tmp_path / "model.arpa", Vocabulary([*RESERVED, "z", "é"]))
    assert vocabulary.words[3:] == ["z", "é", "b", "a"]
    model.save(tmp_path / "ngrams.part")
    assert scores(Ngrams.load(tmp_path / "ngrams.part"), vocabulary) == pytest.approx(list(SCORES.values()), abs=0.1)


@pytest.mark.parametrize("order", [1, 3, 5])
def test_what_is_written_is_read_back(order, tmp_path):
    vocabulary = Vocabulary([*RESERVED, "no\xa0break", "\\end\\", "-1.5", "%20", "“", "x"])
    model = kneser_ney(pack(random_text(60, len(vocabulary))), len(vocabulary), order, most=150)
    write_arpa(model, vocabulary, tmp_path / "model.arpa")
    again, words = read_arpa(tmp_path / "model.arpa")
    assert words.words == vocabulary.words
    assert list(listing(again)) == list(listing(model))
    assert np.array(list(listing(again).values())) == pytest.approx(np.array(list(listing(model).values())), abs=1e-4)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "not an ARPA file"),
        ("le chat\tthe cat\n", "not an ARPA file"),
        (ARPA.replace("3=2", "3=2\nngram 4=0\nngram 5=0\nngram 6=0"), "order is 6"),
        (ARPA.replace("-0.6", "often"), "line 18: expected a log probability and a 2-gram"),
        (ARPA.replace("-0.6", "nan"), "line 18: expected a log probability"),
        (ARPA.replace("b a", "b c"), "line 18: the word 'c' is not among the 1-grams"),
        (ARPA.replace("2=4", "2=3"), r"line 19: expected \\3-grams:"),
        (ARPA.replace("2=4", "2=99999999999"), "line 21: expected a log probability"),
        (ARPA.replace("</s>", "."), "</s> is not among the 1-grams"),
        (ARPA[: ARPA.index("-0.8")], "ends after 1 of its 2 3-grams"),
        (ARPA.replace("\\end\\", ""), r"expected \\end\\"),
    ],
    ids=range(11),
)
def test_a_bad_file_is_refused_with_its_place(content, message, tmp_path):
    (tmp_path / "model.arpa").write_text(content, encoding="utf-8")
    with pytest.raises(InputError, match=r"model\.arpa.*" + message):
        read_arpa(tmp_path / "model.arpa")


def test_a_missing_or_cut_file_is_refused(tmp_path):
    (tmp_path / "cut.gz").write_bytes(gzip.compress(ARPA.encode())[:60])
    for name in ("cut.gz", "missing.arpa"):
        with pytest.raises(InputError, match=name):
            read_arpa(tmp_path / name)
