from itertools import permutations, product

import numpy as np
import pytest

from engine.base.errors import InputError
from engine.corpus.arrays import Sentences
from engine.corpus.blocks import starts_of
from engine.corpus.building import CorpusSource
from engine.language.interpolation import deleted_interpolation
from engine.language.lookup import build_tables
from engine.measures.experiments import EXPERIMENTS, Material, thousand
from engine.measures.experiments.bag import best_arrangement
from engine.measures.forcing import best_score, forced_score
from engine.measures.perplexity import sentence_scores

SUBJECTS = [
    ("Le ministre", "The minister"),
    ("La députée", "The member"),
    ("Un témoin", "A witness"),
    ("Notre parti", "Our party"),
    ("Ce comité", "This committee"),
    ("Chacun", "Everyone"),
]
MODALS = [
    ("peut", "can"),
    ("doit", "must"),
    ("ne doit pas", "must not"),
    ("ne pourrait pas", "could not"),
    ("pourrait", "could"),
]
VERBS = [("lire", "read"), ("comprendre", "understand"), ("accepter", "accept")]
OBJECTS = [("le rapport", "the report"), ("la motion", "the motion"), ("cela", "that"), ("notre plan", "our plan")]


def debate():
    return [
        tuple(" ".join(words) + "." for words in zip(*parts, strict=True))
        for parts in product(SUBJECTS, MODALS, VERBS, OBJECTS)
    ]


def material(folder, pairs=None, test=None):
    return Material(CorpusSource("debate", pairs or debate()), test, folder)


def figures(name, *arguments):
    return {figure.name: figure.ours for figure in EXPERIMENTS[name](material(*arguments)).figures}


def as_sentences(lists):
    return Sentences(np.concatenate(lists, dtype=np.int32), starts_of([len(words) for words in lists]))


def test_no_test_sentence_is_trained_on(tmp_path):
    split = material(tmp_path, debate() * 2)
    assert len(split.test) == 36
    assert set(split.test.values()).isdisjoint(split.training)


@pytest.mark.parametrize("size", [1, 2, 3, 6])
def test_the_arrangement_is_the_best_of_all_permutations(size):
    chance = np.random.default_rng(size)
    text = as_sentences([3 + np.cumsum(chance.integers(3, size=6)) % 8 for _ in range(200)])
    tables, bag = build_tables([deleted_interpolation(text, 11, 3)]), chance.integers(3, 11, size, np.int32)
    found = best_arrangement(tables, bag)
    assert sorted(found) == list(range(size))
    best = sentence_scores(tables, as_sentences(list(permutations(bag)))).max()
    assert sentence_scores(tables, as_sentences([bag[found]]))[0] == pytest.approx(best)


def test_bags_are_recovered_unless_their_order_is_unusual(tmp_path):
    test = [("…", "A witness must read our plan."), ("…", "The report a witness must read.")]
    assert figures("bag", tmp_path, debate(), test)["recovered exactly, %"] == 50


def test_two_hears_share_one_bravo(tmp_path):
    cheers = [("Bravo !", "hear, hear!")] * 60 + [("Chacun peut entendre cela.", "Everyone can hear that.")]
    calls = [(f"Oui, {french[:-1].lower()} !", f"Yes, {english[:-1].lower()}!") for french, english in debate()]
    found = figures("tables", tmp_path, debate() + calls + cheers, [])
    assert found["t(bravo|hear)"] > 0.9 > 0.1 > found["t(entendre|hear)"]
    assert (found["n(0|hear)"], found["n(1|hear)"]) == pytest.approx((0.5, 0.5), abs=0.12)
    assert found["n(2|not)"] > 0.7
    assert found["t(le|the)"] + found["t(la|the)"] > 0.9


def test_the_task_keeps_the_pairs_that_its_vocabularies_cover(tmp_path, monkeypatch):
    words = {word for _, english in debate() for word in english.lower()[:-1].split()}
    monkeypatch.setattr(thousand, "ENGLISH_WORDS", len(words) + 1)
    rare = ("Chacun doit lire ce poème.", "Everyone must read this poem.")
    usual = ("Chacun doit lire ce rapport.", "Everyone must read this report.")
    task = thousand.make_task(material(tmp_path, [*debate(), ("Quel poème !", "What a poem!")], [rare, usual]))
    assert task == (debate(), [usual])


def test_perplexity_is_near_the_true_number_of_choices(tmp_path):
    found = figures("perplexity", tmp_path)
    assert 2 < found["trigram perplexity"] < found["bigram perplexity"] < 3.5


def test_the_papers_decoder_translates_a_regular_language(tmp_path):
    affirmative = [pair for pair in debate() if " pas " not in pair[0]]
    assert figures("thousand", tmp_path, affirmative)["exact, %"] == 100


def test_a_freer_reference_is_an_error_but_not_of_the_search(tmp_path):
    test = [("Chacun doit lire ce rapport.", "Everyone must this report read.")]
    assert list(figures("search-errors", tmp_path, debate(), test).values()) == [1, 1, 100, 0, 0]


def test_forcing_the_draft_gives_its_own_score(tmp_path):
    given = material(tmp_path)
    translator = thousand._translator(given, thousand.make_task(given))
    drafter, french = translator.drafter, "Le ministre ne doit pas lire la motion."
    (problem,) = drafter.pieces(french)
    words = drafter.reader.english(translator.translate(french).text)
    assert forced_score(problem, words, drafter.beam) == pytest.approx(best_score(problem, drafter.beam), abs=1e-3)
    assert forced_score(problem, drafter.reader.english("Unheard of."), drafter.beam) == -np.inf


def test_the_sentences_to_judge_are_listed_by_line(tmp_path):
    (rows,) = EXPERIMENTS["hundred"](material(tmp_path)).lists.values()
    assert rows[0] == (20, *debate()[19], debate()[19][1])


def test_the_1988_entries(tmp_path):
    quickly = [(french[:-1] + " rapidement.", english[:-1] + " quickly.") for french, english in debate()[::5]]
    found = figures("glossary", tmp_path, debate() + quickly)
    assert found["P(rapidement|quickly)"] > 0.9
    assert found["P(quickly|rapidement)"] > 0.9


def test_too_small_a_corpus_is_refused(tmp_path):
    with pytest.raises(InputError, match="debate: there is no test sentence"):
        figures("bag", tmp_path, debate()[:5])
