import random

import pytest

from assistant.workspace.jobs.hours import CONFIDENCE, TimedSentence, forecast, read_history
from assistant.workspace.workspace import DATABASE
from tests.assistant.worked_document import worked_document

PACES = {"exact": 0.5, "85-94": 2.0, "new": 4.0}  # seconds a word


def document(number, chance, spread=0.25):
    """A text has a difficulty of its own, and each of its sentences too."""
    difficulty = chance.lognormvariate(0, spread)
    sizes = [(chance.choice(list(PACES)), chance.randint(5, 30)) for _ in range(40)]
    return [
        TimedSentence(number, b, n, n * PACES[b] * difficulty * chance.lognormvariate(0, 2 * spread)) for b, n in sizes
    ]


def steady(documents):
    return [sentence for number in range(documents) for sentence in document(number, random.Random(number), 0)]


def test_each_band_goes_at_its_own_speed_or_at_that_of_the_next_slower():
    found = forecast({"new": 900, "exact": 7200, "95-99": 1800, "75-84": 900}, steady(3))
    assert (found.hours, found.low, found.high) == pytest.approx((4, 4, 4))
    assert found.words_per_hour == pytest.approx({"exact": 7200, "85-94": 1800, "new": 900})


def test_too_little_history_gives_no_figure():
    assert forecast({"new": 100}, []) is None and forecast({"new": 100}, steady(2)) is None
    assert forecast({"new": 100}, [each for each in steady(9) if each.band != "new"]) is None


@pytest.mark.parametrize("documents", [3, 10])
def test_the_interval_holds_the_time_taken_as_often_as_it_says(documents):
    chance, held, trials = random.Random(0), 0, 300
    for _ in range(trials):
        history = [sentence for number in range(documents) for sentence in document(number, chance)]
        job = document(-1, chance)
        found = forecast({band: sum(s.words for s in job if s.band == band) for band in PACES}, history)
        held += found.low <= sum(sentence.seconds for sentence in job) / 3600 <= found.high
    assert held / trials == pytest.approx(CONFIDENCE, abs=0.05)


def test_the_history_is_the_confirmed_sentences_with_their_bands(tmp_path, home):
    worked_document(tmp_path)
    timed = sorted(each[1:] for each in read_history(home / DATABASE))
    assert timed == [("exact", 3, 2), ("new", 3, 10), ("new", 3, 20), ("new", 3, 28)]
