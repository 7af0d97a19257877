import random

from assistant.workspace.report.comparison import MEASURES, BlindSentence, compare_engines
from assistant.workspace.report.phrasing import Phrasing
from assistant.workspace.report.sections import verdict


def sentences(chance, count, costs, document=1):
    for _ in range(count):
        engine, words = chance.choice(list(costs)), chance.randint(5, 35)
        strokes = round(2 * words * costs[engine] * chance.expovariate(1))
        yield BlindSentence(document, engine, words, strokes, strokes + 1, 3 * words * chance.lognormvariate(0, 0.4))


def test_a_better_engine_is_named_for_the_measures_that_show_it():
    (pair,) = compare_engines(sentences(random.Random(0), 300, {"": 1, "DeepL": 0.5}))
    assert pair.ratios["strokes"].low < 0.5 < pair.ratios["strokes"].high
    assert verdict(pair, Phrasing()) == "DeepL needed fewer edits and fewer keys than Truchement."


def test_too_little_is_said_to_be_too_little():
    (few,) = compare_engines(sentences(random.Random(0), 12, {"": 1, "DeepL": 0.1}))
    assert not any(few.ratios.values()) and "Each needs 10" in verdict(few, Phrasing())
    (alike,) = compare_engines(sentences(random.Random(1), 60, {"": 1, "DeepL": 1}))
    assert "could be chance" in verdict(alike, Phrasing())


def test_equal_engines_are_seldom_told_apart_however_many_there_are():
    chance = random.Random(0)
    trials = [compare_engines(sentences(chance, 120, dict.fromkeys("abcd", 1))) for _ in range(200)]
    assert sum(any(pair.winner(m) for pair in pairs for m in MEASURES) for pairs in trials) <= 14


def test_engines_are_compared_only_on_the_documents_that_they_shared():
    chance = random.Random(0)
    easy, hard = sentences(chance, 200, {"": 1, "a": 1}), sentences(chance, 200, {"": 5, "b": 5}, document=2)
    pairs = compare_engines([*easy, *hard])
    assert [(pair.engine, pair.baseline, pair.winner("strokes")) for pair in pairs] == [
        ("a", "", None),
        ("b", "", None),
    ]
