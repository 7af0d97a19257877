import random

import pytest

from assistant.workspace.report.ratios import student
from assistant.workspace.report.time_ratio import TimeRatio, Timing, time_ratio


def timings(chance, document, aided, unaided, pace=3.0, ratio=0.6):
    for without, count in ((False, aided), (True, unaided)):
        for _ in range(count):
            words = chance.randint(5, 35)
            yield Timing(
                document, without, words, words * pace * (1 if without else ratio) * chance.lognormvariate(0, 0.4)
            )


def test_too_few_sentences_give_no_ratio():
    assert time_ratio(timings(random.Random(0), 1, 50, 9)) == TimeRatio(50, 9)
    assert time_ratio([]) == TimeRatio(0, 0)


def test_it_is_a_ratio_of_sums():
    aided = [Timing(1, False, 1, 10)] * 5 + [Timing(1, False, 19, 10)] * 5
    assert time_ratio(aided + [Timing(1, True, 10, 20)] * 10).ratio == pytest.approx(0.5)


def test_the_interval_holds_the_truth_about_95_times_in_100():
    chance = random.Random(0)
    found = [time_ratio(timings(chance, 1, 60, 15)) for _ in range(1000)]
    assert 930 <= sum(each.low < 0.6 < each.high for each in found) <= 975


def test_a_hard_document_with_more_unaided_sentences_does_not_flatter_the_aids():
    chance = random.Random(0)
    both = [*timings(chance, 1, 400, 40, pace=1, ratio=1), *timings(chance, 2, 100, 100, pace=9, ratio=1)]
    found = time_ratio(both)
    assert found.low < 1 < found.high


@pytest.mark.parametrize(("freedom", "quantile"), [(9, 2.262), (20, 2.086), (120, 1.980)])
def test_students_quantiles(freedom, quantile):
    assert student(freedom, 0.95) == pytest.approx(quantile, abs=0.001)
