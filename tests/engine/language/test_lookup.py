import numpy as np
import pytest

from engine.base.vocabulary import START, UNKNOWN
from engine.language.kneser_ney import kneser_ney
from engine.language.lookup import build_tables, score
from engine.language.probing import empty_buckets, find, insert
from engine.measures.perplexity import sentence_scores
from tests.engine.language.texts import listing, pack, random_text

SIZE = 20


@pytest.fixture(scope="module")
def model():
    return kneser_ney(pack(random_text(300, SIZE)), SIZE, 5, most=900)


def ask(tables, state, word, history):
    value, state = score(tables, 0, np.uint64(state), word, *history)
    return value, int(state)


@pytest.mark.parametrize("count", [0, 1, 8, 9, 5000])
def test_the_hash_table_finds_what_it_holds_and_nothing_else(count):
    keys, buckets = np.arange(count + 100, dtype=np.uint64) * np.uint64(3), empty_buckets(count)
    insert(buckets, keys[:count], np.arange(count, dtype=np.uint32))
    assert [find(buckets, key) for key in keys] == [*range(count), *[-1] * 100]
    assert buckets.ctypes.data % 64 == 0


def test_models_share_the_tables_without_mixing(model):
    other = kneser_ney(pack(random_text(50, 9)), 9, 3)
    both, sentences = build_tables([model, other]), pack(random_text(30, SIZE, seed=1))
    for number, alone in enumerate([model, other]):
        assert (sentence_scores(both, sentences, number) == sentence_scores(build_tables([alone]), sentences)).all()


def test_words_beyond_the_state_do_not_matter(model):
    tables, lengths = build_tables([model]), set()
    for sentence in random_text(60, SIZE, seed=1):
        state, history = int(tables.start[0]), [START] * 4
        for word in sentence:
            length = (state.bit_length() + 15) // 16
            lengths.add(length)
            value, following = ask(tables, state, word, history)
            assert ask(tables, state, word, history[:length] + [3] * (4 - length)) == (value, following)
            state, history = following, [word, *history[:3]]
    assert lengths >= {1, 2, 3, 4}


def test_no_history_gives_the_unigram_and_a_new_word_is_unknown(model):
    tables = build_tables([model])
    assert ask(tables, 0, 5, [4] * 4)[0] == pytest.approx(listing(model)[5,][0], abs=1e-3)
    assert ask(tables, tables.start[0], 10**6, [START] * 4) == ask(tables, tables.start[0], UNKNOWN, [START] * 4)
