import numpy as np
import pytest

from engine.channel.alignment.word_channel import WordChannel
from tests.engine.training.links.corpora import NOUNS


@pytest.fixture(scope="module")
def channel(toy_linking, tmp_path_factory):
    folder = tmp_path_factory.mktemp("channel")
    toy_linking.channel.save(folder)
    return WordChannel.load(folder)


@pytest.mark.parametrize(("english", "french"), [(NOUNS[0][1], NOUNS[0][0]), ("the", "le"), ("The", "le")])
def test_an_english_word_gives_its_translation_once(channel, toy_corpus, english, french):
    word = toy_corpus.english_vocabulary.ids[english]
    words, probabilities = channel.french_of(word)
    assert toy_corpus.french_vocabulary.words[words[0]] == french
    assert 0.95 < probabilities[0] <= probabilities.sum() <= 1
    assert channel.fertility[word, 1] > 0.8


def test_a_french_word_lists_each_usual_casing_likeliest_first(channel, toy_corpus):
    word = toy_corpus.french_vocabulary.ids["le"]
    entries = slice(*channel.starts[word : word + 2])
    assert [toy_corpus.english_vocabulary.words[e] for e in channel.english[entries]] == ["the", "The"]
    assert channel.inverse[entries].sum() == pytest.approx(1, abs=0.05)


def test_only_the_negation_comes_from_nowhere(channel, toy_corpus):
    assert channel.null[toy_corpus.french_vocabulary.encode(["ne", "pas"])].sum() > 0.8
    assert 0 < channel.p1 < 0.1


def test_the_first_word_stays_first(channel):
    assert channel.distortion[6, 0].argmax() == 0
    article = channel.model4.french_classes[3]
    assert channel.model4.head[1, article].argmax() == 101


def test_storing_changes_little(channel, toy_linking):
    np.testing.assert_allclose(channel.translation, toy_linking.channel.translation, rtol=0.01)
    np.testing.assert_allclose(channel.fertility, toy_linking.channel.fertility, rtol=0.02, atol=1e-4)
    np.testing.assert_allclose(channel.distortion, toy_linking.channel.distortion, rtol=0.25, atol=1e-9)
