import re
from collections import defaultdict
from itertools import pairwise
from math import exp, log

import numpy as np
import pytest

from engine.base.errors import InputError
from engine.base.progress import Progress
from engine.measures.links import score_links
from engine.training.links import shards, train_links
from tests.engine.training.links.corpora import corpus_of, error_of, examples, links_of, stored

CORPUS = corpus_of(examples(500))


class Log(Progress):
    """Keeps the notes, and interrupts the stage called `fatal` part of the way through."""

    def __init__(self, fatal=None):
        self.notes, self._fatal, self._stage = [], fatal, ""

    def begin(self, stage, steps=None):
        self._stage = stage

    def advance(self, steps=1):
        if self._stage == self._fatal:
            raise KeyboardInterrupt

    def note(self, message):
        self.notes.append(message)

    def perplexities(self):
        return [float(match[1]) for note in self.notes if (match := re.search(r"perplexity ([\d.]+)", note))]


@pytest.fixture(autouse=True)
def small_shards(monkeypatch):
    monkeypatch.setattr(shards, "SHARD_CELLS", 3000)


@pytest.mark.parametrize(
    ("schedule", "most"),
    [
        (None, 0.01),
        ("1:8", 0.2),
        ("1:5,2:4", 0.05),
        ("1+,2+", 0.05),
        ("hmm:6", 0.01),
        ("1:5,2,3:2", 0.05),
        ("1,hmm,3:1,4:1", 0.02),
        ("1,hmm,3+:1,4:1,5:1", 0.02),
    ],
)
def test_any_model_can_be_the_last(schedule, most, tmp_path):
    linking = train_links(CORPUS, tmp_path, schedule=schedule, channel=False)
    assert linking.channel is None
    assert error_of(linking.aligner, examples(50, seed=1)) <= most
    references = [example.links for example in examples(500)]
    assert score_links((links_of(linking, n) for n in range(500)), references).error <= most


def obvious_model_1(pairs, iterations):
    t = defaultdict(lambda: 1.0)
    for _ in range(iterations):
        counts, totals, likelihood = defaultdict(float), defaultdict(float), 0.0
        for french, english, _ in pairs:
            sources = [None, *map(str.lower, english)]
            for f in french:
                mass = sum(t[f, e] for e in sources)
                likelihood += log(mass / len(sources))
                for e in sources:
                    counts[f, e] += t[f, e] / mass
                    totals[e] += t[f, e] / mass
        t = {(f, e): count / totals[e] for (f, e), count in counts.items()}
        yield exp(-likelihood / sum(len(pair[0]) for pair in pairs))


def test_model_1_is_plain_em(tmp_path):
    progress = Log()
    train_links(corpus_of(examples(60)), tmp_path, schedule="1:5", channel=False, progress=progress)
    assert progress.perplexities()[1:] == pytest.approx(list(obvious_model_1(examples(60), 5))[1:], rel=1e-3)


def test_the_likelihood_of_models_1_and_2_rises_at_every_iteration(tmp_path):
    progress = Log()
    train_links(CORPUS, tmp_path, schedule="1:12,2:6", channel=False, progress=progress)
    assert len(progress.perplexities()) == 18
    assert (np.diff(progress.perplexities()) < 0).all()


def test_the_model_is_the_same_on_any_number_of_threads(tmp_path):
    one, three = (
        stored(train_links(CORPUS, tmp_path / f"{n}", schedule="1+:1,2:1,hmm:2,4:1", threads=n), tmp_path / f"{n}")
        for n in (1, 3)
    )
    assert one == three


@pytest.fixture(scope="module")
def uninterrupted(tmp_path_factory):
    folder = tmp_path_factory.mktemp("whole")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(shards, "SHARD_CELLS", 3000)
        return stored(train_links(CORPUS, folder), folder)


@pytest.mark.parametrize(
    ("fatal", "last"), [("HMM, iteration 2", "HMM, iteration 1"), ("Model 4, iteration 1", "Model 3, iteration 3")]
)
def test_training_resumes_at_the_last_finished_iteration(fatal, last, uninterrupted, tmp_path):
    with pytest.raises(KeyboardInterrupt):
        train_links(CORPUS, tmp_path, threads=2, progress=Log(fatal))
    progress = Log()
    assert stored(train_links(CORPUS, tmp_path, progress=progress), tmp_path) == uninterrupted
    assert progress.notes[progress.notes.index(f"Resuming after {last}") + 1].startswith(fatal)


@pytest.mark.parametrize("change", ["corpus", "schedule", "damage"])
def test_a_checkpoint_that_does_not_fit_is_not_used(change, tmp_path):
    train_links(CORPUS, tmp_path, schedule="1:2", channel=False)
    if change == "damage":
        checkpoint = tmp_path / "links.npz"
        checkpoint.write_bytes(checkpoint.read_bytes()[:-100])
    corpus, progress = corpus_of(examples(499)) if change == "corpus" else CORPUS, Log()
    train_links(corpus, tmp_path, schedule="1+:2" if change == "schedule" else "1:2", channel=False, progress=progress)
    assert progress.notes[0].startswith("Model 1, iteration 1")


def test_pairs_that_are_not_translations_are_dropped_and_counted(tmp_path):
    good = examples(1500)
    bad = [
        (a.french + b.french, c.english + d.english) for a, b, c, d in zip(*[iter(examples(160, 2))] * 4, strict=True)
    ]
    progress = Log()
    linking = train_links(corpus_of([*good, *bad]), tmp_path, channel=False, progress=progress)
    dropped = np.diff(linking.links.starts) == 0
    assert not dropped[: len(good)].any()
    assert dropped.sum() == linking.dropped > len(bad) / 2
    assert f"Dropped {linking.dropped} of 1,540 pairs" in progress.notes[-1]


def out_of_step(pairs, first):
    return [
        *pairs[:first],
        *((one.french + one.french, other.english + other.english) for one, other in pairwise(pairs[first:])),
    ]


def test_the_place_where_the_sides_fell_out_of_step_is_named(tmp_path):
    progress = Log()
    train_links(corpus_of(out_of_step(examples(1500), 1200)), tmp_path, channel=False, progress=progress)
    first, last = re.search(r"out of step from about pair 1,(\d+) to pair 1,(\d+)", progress.notes[-1]).groups()
    assert (int(first), int(last)) == pytest.approx((200, 499), abs=10)


def test_a_corpus_that_is_out_of_step_throughout_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"not translations.*out of step"):
        train_links(corpus_of(out_of_step(examples(1500), 0)), tmp_path)


@pytest.mark.parametrize("schedule", [None, "1,2,hmm,3:1,4:1,5:1"])
def test_three_pairs_are_enough_to_learn_from(schedule, tmp_path):
    pairs = [("la maison", "the house"), ("la fleur", "the bloom"), ("maison bleue", "azure house")]
    corpus = corpus_of([(french.split(), english.split()) for french, english in pairs])
    linking = train_links(corpus, tmp_path, schedule=schedule)
    assert links_of(linking, 0) == links_of(linking, 1) == [(0, 0), (1, 1)]
    french, _ = linking.channel.french_of(corpus.english_vocabulary.ids["bloom"])
    assert corpus.french_vocabulary.words[french[0]] == "fleur"


def test_one_pair_of_one_word_gives_a_working_model(tmp_path):
    linking = train_links(corpus_of([(["oui"], ["yes"])]), tmp_path)
    assert [link[:2] for link in linking.aligner.align(["oui"], ["yes"])] == [(0, 0)]
    assert linking.channel.translation == pytest.approx([1])


def test_one_long_pair_gives_a_working_model(tmp_path):
    french, english = ([f"{letter}{n}" for n in range(100)] for letter in "fe")
    linking = train_links(corpus_of([(french, english)]), tmp_path)
    assert len(stored(linking, tmp_path)) == 5
    assert np.isfinite(linking.aligner.posteriors(french, english)).all()


def test_empty_and_overlong_sentences_are_passed_over(tmp_path):
    odd = [([], ["yes"]), (["oui"], []), (["oui"] * 101, ["yes"])]
    linking = train_links(corpus_of([*odd, *examples(50)]), tmp_path, channel=False)
    assert (np.diff(linking.links.starts) > 0).tolist() == [False] * 3 + [True] * 50
    with pytest.raises(InputError, match="no pair"):
        train_links(corpus_of(odd), tmp_path)
