import random
from itertools import pairwise

import numpy as np
import pytest

from engine.base.errors import InputError
from engine.base.progress import Progress
from engine.base.vocabulary import RESERVED
from engine.corpus import blocks
from engine.corpus.blocks import select, word_counts
from engine.corpus.building import CorpusSource, add_english, build_corpus
from engine.corpus.store import load_corpus

PAIRS = [
    ("Le chat est dans la maison.", "The cat is in the house."),
    ("Il a vu 3 chats et Kowalczyk.", "He saw 3 cats and Kowalczyk."),
    ("Je dis : « Le chat dort. »", 'I say: "The cat sleeps."'),
    ("LE CHAT", "THE CAT"),
    ("Un anti-chat", "An anti-cat"),
]


class Notes(Progress, list):
    note = list.append


def texts(sentences, vocabulary):
    return [" ".join(vocabulary.words[word] for word in sentences.words[a:b]) for a, b in pairwise(sentences.starts)]


def english(corpus):
    return texts(corpus.english, corpus.english_vocabulary)


@pytest.mark.parametrize("block", [2, 1000])
def test_a_corpus_is_in_true_case_with_rare_names_and_compounds_generalised(tmp_path, monkeypatch, block):
    monkeypatch.setattr(blocks, "BLOCK", block)
    corpus = build_corpus([CorpusSource("a", PAIRS[:2]), CorpusSource("b", iter(PAIRS[2:]))], tmp_path)
    assert english(corpus) == [
        "the cat is in the house .",
        "he saw <number> cats and <name> .",
        "I say : “ the cat sleeps . ”",
        "the cat",
        "an anti ‐ cat",
    ]
    assert texts(corpus.french, corpus.french_vocabulary)[1] == "il a vu <number> chats et <name> ."
    assert corpus.origins.tolist() == [0, 0, 1, 1, 1]
    assert english(load_corpus(tmp_path)) == english(corpus)
    assert english(select(corpus, [4, 0, 3])) == [english(corpus)[n] for n in (4, 0, 3)]


def test_ids_go_from_the_commonest_word_to_the_rarest(tmp_path):
    corpus = build_corpus([CorpusSource("a", PAIRS)], tmp_path)
    counts = word_counts(corpus.english, len(corpus.english_vocabulary))[len(RESERVED) :]
    assert tuple(corpus.english_vocabulary.words[: len(RESERVED)]) == RESERVED
    assert (np.diff(counts) <= 0).all()
    assert counts[-1] == 1


def test_tokenized_text_is_only_split_and_folded(tmp_path):
    corpus = build_corpus([CorpusSource("a", [("L’an 2000 .", "The  Year-2000 , <s>")])], tmp_path, tokenized=True)
    assert english(corpus) == ["the year-2000 , <s>'"]


def test_an_intermediate_corpus_has_markers_on_both_sides(tmp_path):
    corpus = build_corpus([CorpusSource("a", PAIRS[:2])], tmp_path, intermediate=True)
    assert english(corpus)[1] == "he <past> see <number> <plural> cat and <name> ."
    assert "<plural> chat" in texts(corpus.french, corpus.french_vocabulary)[1]


def test_swapped_columns_are_put_right(tmp_path):
    notes = Notes()
    corpus = build_corpus([CorpusSource("a.tsv", [pair[::-1] for pair in PAIRS])], tmp_path, progress=notes)
    assert english(corpus)[0] == "the cat is in the house ."
    assert notes[0].startswith("a.tsv: the columns are swapped")


@pytest.mark.parametrize(
    ("pair", "cause"),
    [
        (("Bonjour", " "), "with one side missing"),
        (("mot " * 101, "word " * 101), "longer than 100 words"),
        (("Oui", "yes " * 12), "with one side far longer than the other"),
        (("Le chat dort ici.", "Le chat dort ici."), "the same on both sides"),
        (PAIRS[0][::-1], "in the wrong language"),
        (("L'\ufffdt\ufffd", "Summer"), "with damaged characters"),
    ],
)
def test_bad_pairs_are_counted_by_cause(tmp_path, pair, cause):
    notes = Notes()
    assert len(build_corpus([CorpusSource("a", [*PAIRS, pair, pair])], tmp_path, progress=notes)) == len(PAIRS)
    assert notes == [f"Kept 5 pairs and left out 2: 2 {cause}"]


def test_misaligned_pairs_are_found_by_their_words(tmp_path):
    generator = random.Random(1)
    sentences = [generator.sample(range(300), 12) for _ in range(1000)]
    pairs = [tuple(" ".join(f"{side}{word}" for word in sentence) for side in "fe") for sentence in sentences]
    shifted = [(french, other) for (french, _), (_, other) in pairwise(pairs[:41])]
    corpus = build_corpus([CorpusSource("good", pairs), CorpusSource("shifted", shifted)], tmp_path, tokenized=True)
    good, bad = np.bincount(corpus.origins, minlength=2)
    assert good == 1000
    assert bad <= 8


@pytest.mark.parametrize(("pairs", "cause"), [([], "the corpus is empty"), ([("a", "")], "1 with one side missing")])
def test_a_corpus_with_nothing_usable_says_why(tmp_path, pairs, cause):
    with pytest.raises(InputError, match=f"a.tsv: no usable sentence pairs: {cause}"):
        build_corpus([CorpusSource("a.tsv", pairs)], tmp_path)


def test_english_only_text_extends_the_vocabulary(tmp_path):
    corpus = build_corpus([CorpusSource("a", PAIRS)], tmp_path)
    wider, sentences = add_english(corpus, ["The dog saw Zorglub. He sleeps.", ""], tmp_path)
    assert texts(sentences, wider.english_vocabulary) == ["the dog saw <name> .", "he sleeps ."]
    assert wider.english_vocabulary.words == [*corpus.english_vocabulary.words, "dog"]


def test_a_corpus_cut_short_is_refused(tmp_path):
    build_corpus([CorpusSource("a", PAIRS)], tmp_path)
    (tmp_path / "origins").write_bytes(b"\0")
    with pytest.raises(InputError, match="cut short"):
        load_corpus(tmp_path)
