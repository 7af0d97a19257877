import numpy as np
import pytest

from engine.base.errors import InputError
from engine.base.storage import load_arrays, save_arrays
from engine.base.vocabulary import Vocabulary
from engine.channel.alignment.aligner import FILE, Aligner
from engine.measures.links import Reference
from engine.training.links import train_links
from tests.engine.training.links.corpora import ADJECTIVES, NOUNS, VERBS, Example, error_of, examples

(NOUN, OTHER_NOUN), ADJECTIVE, VERB = NOUNS[:2], ADJECTIVES[0], VERBS[0]


@pytest.fixture
def aligner(toy_linking):
    return toy_linking.aligner


def links(aligner, french, english):
    return [(j, i) for j, i, _ in aligner.align(french.split(), english.split())]


def test_links_carry_their_posteriors_as_confidence(aligner):
    french, english, _ = examples(1, seed=5)[0]
    posteriors = aligner.posteriors(french, english)
    assert posteriors.shape == (len(french), len(english))
    assert 0 <= posteriors.min() <= posteriors.max() <= 1
    assert [confidence for *_, confidence in aligner.align(french, english)] == posteriors[posteriors > 0.5].tolist()


@pytest.mark.parametrize("casing", [str.lower, str.upper, str.title])
def test_case_makes_no_difference(aligner, casing):
    french, english, _ = examples(1, seed=6)[0]
    assert aligner.align([*map(casing, french)], [*map(casing, english)]) == aligner.align(french, english)


def test_unseen_cognates_link_against_the_word_order(aligner):
    assert links(aligner, "le système économique", "the economic system") == [(0, 0), (1, 2), (2, 1)]


def test_unseen_inflections_link_through_their_stems(aligner):
    french, english = f"le {NOUN[0]}s {ADJECTIVE[0]}es", f"the {ADJECTIVE[1]}er {NOUN[1]}es"
    assert links(aligner, french, english) == [(0, 0), (1, 2), (2, 1)]


@pytest.mark.parametrize("noun", [("zorglub", "widget"), ("zorglub", NOUN[1]), (NOUN[0], "widget")])
def test_an_unseen_word_takes_the_word_that_is_left_free(aligner, noun):
    french = f"le {noun[0]} {ADJECTIVE[0]} {VERB[0]} un {OTHER_NOUN[0]}"
    english = f"the {ADJECTIVE[1]} {noun[1]} {VERB[1]} a {OTHER_NOUN[1]}"
    assert links(aligner, french, english) == [(0, 0), (1, 2), (2, 1), (3, 3), (4, 4), (5, 5)]


def test_a_long_pair_is_cut_where_its_parts_correspond(aligner):
    whole = Example([], [], Reference(set(), set()))
    for french, english, reference in examples(100, seed=7):
        for joined, part in zip(whole.links, reference, strict=True):
            joined.update((len(whole.french) + j, len(whole.english) + i) for j, i in part)
        whole.french.extend(french)
        whole.english.extend(english)
    assert error_of(aligner, [whole]) < 0.05


@pytest.mark.parametrize(
    ("french", "english"),
    [
        ([], []),
        (["le"], []),
        (["le"] * 2500, ["the"]),
        (["le"], ["the"] * 101),
        (["le"] * 1200, ["the"] * 1100),
        (["", "\u0301", "\ud800", "😀", "<s>"], ["</s>", "😀", " "]),
    ],
)
def test_any_words_and_any_length_get_an_answer(aligner, french, english):
    posteriors = aligner.posteriors(french, english)
    assert posteriors.shape == (len(french), len(english))
    assert np.isfinite(posteriors).all()


@pytest.mark.parametrize("schedule", ["1:2", "1:2,2:1", "hmm:2", "1:2,3:1", "1:2,5:1"])
def test_a_saved_aligner_answers_the_same(schedule, toy_corpus, tmp_path):
    trained = train_links(toy_corpus, tmp_path, schedule=schedule, channel=False).aligner
    trained.save(tmp_path)
    grown = Vocabulary([*toy_corpus.english_vocabulary.words, "later"])
    loaded = Aligner.load(tmp_path, toy_corpus.french_vocabulary, grown)
    french, english, _ = examples(1, seed=8)[0]
    assert loaded.align(french, [*english, "later"]) == trained.align(french, [*english, "later"])


def test_another_version_is_refused(aligner, toy_corpus, tmp_path):
    aligner.save(tmp_path)
    save_arrays(tmp_path / FILE, load_arrays(tmp_path / FILE) | {"version": np.array([99])})
    with pytest.raises(InputError, match="another version"):
        Aligner.load(tmp_path, toy_corpus.french_vocabulary, toy_corpus.english_vocabulary)
