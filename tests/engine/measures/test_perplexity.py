import numpy as np
import pytest

from engine.language.lookup import build_tables
from engine.language.ngrams import Ngrams, unigram_level
from engine.measures.perplexity import perplexity, sentence_scores
from tests.engine.language.texts import pack

# Unknown, START, END and two words.
TABLES = build_tables([Ngrams([unigram_level(np.log([1 / 64, 1e-9, 1 / 4, 1 / 4, 1 / 4]))])])


def test_ends_count_as_words_and_unknown_words_are_set_apart():
    measured = perplexity(TABLES, pack([[3, 0], []]))
    assert (measured.words, measured.unknown) == (4, 1)
    assert measured.known_words == pytest.approx(4, rel=1e-3)
    assert measured.all_words == pytest.approx(8, rel=1e-3)


def test_each_sentence_has_its_own_score():
    assert np.exp(-sentence_scores(TABLES, pack([[3, 4], [], [0]]))) == pytest.approx([64, 4, 256], rel=1e-2)


def test_no_text():
    assert perplexity(TABLES, pack([])).words == 0
    assert len(sentence_scores(TABLES, pack([]))) == 0
