import numpy as np
import pytest

from engine.base.errors import InputError
from engine.base.storage import save_arrays
from engine.base.vocabulary import RESERVED, Vocabulary
from engine.channel.context import entropy
from engine.channel.context.model import NOTHING, ContextModel
from engine.channel.context.training import train_context
from engine.corpus.arrays import Corpus, CorpusLinks
from tests.engine.language.texts import pack

FILLERS = [f"mot{n}" for n in range(30)]
FRENCH = Vocabulary([*RESERVED, "prendre", "décision", "train", "en", "mai", "juin", "août", *FILLERS])
ENGLISH = Vocabulary([*RESERVED, "to", "take", "make", "in", "by"])


def linked(examples):
    """Each example is French words, a position, and the English words linked to it. A last word is always linked."""
    french = pack([FRENCH.encode([*words, "mot0"]) for words, _, _ in examples])
    english = pack([ENGLISH.encode([*words, "to"]) for _, _, words in examples])
    pairs = [[(j, i) for i in range(len(e))] + [(len(f), len(e))] for f, j, e in examples]
    columns = np.array([link for links in pairs for link in links], np.uint8).reshape(-1, 2).T.copy()
    corpus = Corpus(french, english, FRENCH, ENGLISH, np.zeros(len(examples), np.uint8))
    return corpus, CorpusLinks(*columns, np.cumsum([0, *map(len, pairs)]))


def examples():
    random = np.random.default_rng(0)
    for _ in range(150):
        before, between = list(random.choice(FILLERS, 2)), list(random.choice(FILLERS, random.integers(3)))
        yield [*before, "prendre", *between, "décision"], 2, ["to", "make"]
        yield [*before, "prendre", *between, "train"], 2, ["take"]
        yield [*before, "prendre", *between], 2, ["take"]
        yield ["en", random.choice(["mai", "juin"])], 0, ["in"]
        yield ["en", random.choice(FILLERS[1:])], 0, ["by"]
        yield ["train", "en", "mot0"], 1, []


@pytest.fixture(scope="module")
def model():
    classes = np.where(np.isin(FRENCH.words, ["mai", "juin", "août"]), 4, 3)
    classes[:3] = 0, 1, 2
    return train_context(*linked(list(examples())), classes=classes)


def best(model, text, position):
    words = text.split()
    english, probabilities, cues = model.senses(FRENCH.encode(words), position)
    assert probabilities[0] > 0.7
    return ENGLISH.words[english[0]], words[cues[0]] if cues[0] >= 0 else None


def test_a_neighbour_decides_the_sense_and_is_named(model):
    assert best(model, "mot3 mot9 prendre mot4 décision mot0", 2) == ("make", "décision")
    assert best(model, "mot3 inconnu prendre décision mot0", 2) == ("make", "décision")
    assert best(model, "mot3 mot9 prendre mot4 mot0", 2) == ("take", None)


def test_a_class_speaks_for_a_neighbour_never_seen(model):
    assert best(model, "en août mot0", 0) == ("in", None)
    assert best(model, "en mot7 mot0", 0)[0] == "by"


def test_a_word_may_have_no_english(model):
    assert model.sentence(FRENCH.encode(["train", "en", "mot0", "mot0"])).log_probability[1].argmax() == NOTHING


def test_a_sentence_agrees_with_its_words(model):
    french = FRENCH.encode(["en", "mai", "prendre", "décision", "décision", "inconnu", "prendre"])
    whole = model.sentence(french)
    assert np.exp(whole.log_probability).sum(axis=1) == pytest.approx(1, abs=1e-5)
    for position in range(len(french)):
        listed = dict(zip(whole.english[position], np.exp(whole.log_probability[position]), strict=True))
        english, probabilities, _ = model.senses(french, position)
        assert probabilities == pytest.approx([listed[word] for word in english], abs=1e-5)


def test_words_without_a_model_change_nothing(model):
    french = np.array([0, 10**6], np.int32)
    assert model.sentence(french).lift == pytest.approx(0, abs=1e-5)
    assert len(model.senses(french, 1).english) == 0
    assert len(model.sentence(french[:0]).lift) == 0


def test_a_sample_and_threads_find_the_same_cue():
    one, two = (train_context(*linked(list(examples())), most_events=3000, threads=n) for n in (1, 2))
    assert best(one, "mot3 mot9 prendre décision mot0", 2) == ("make", "décision")
    assert (one.keys == two.keys).all()
    assert (one.weights == two.weights).all()


@pytest.mark.parametrize("few", [[], [(["prendre"], 0, ["take"])], [(["en"] * 90, 0, ["in"])] * 40], ids=len)
def test_tiny_corpora_give_working_models(few, tmp_path):
    train_context(*linked(few)).save(tmp_path / "context.part")
    assert np.isfinite(
        ContextModel.load(tmp_path / "context.part").sentence(FRENCH.encode(["en", "prendre"])).lift
    ).all()


def test_saving_changes_nothing(model, tmp_path):
    model.save(tmp_path / "context.part")
    french = FRENCH.encode(["en", "mai", "prendre", "décision"])
    assert (ContextModel.load(tmp_path / "context.part").sentence(french).lift == model.sentence(french).lift).all()
    save_arrays(tmp_path / "other.part", {"weights": np.zeros(3)})
    with pytest.raises(InputError, match="not a context model"):
        ContextModel.load(tmp_path / "other.part")


@pytest.fixture(scope="module")
def problem():
    """Six questions, of which 0 and 1 matter and 2 repeats 0; the last row holds for every event."""
    random = np.random.default_rng(0)
    holds = random.random((7, 600)) < 0.3
    holds[2], holds[6] = holds[0], True
    scores = np.outer(holds[0], [0, 2.5, 0]) + np.outer(holds[1], [0, 0, -2.5])
    outcomes = (scores + random.gumbel(size=scores.shape)).argmax(axis=1).astype(np.uint8)
    starts = np.cumsum([0, *holds.sum(axis=1)])
    return holds.astype(float), entropy.Events(outcomes, np.nonzero(holds)[1].astype(np.int32), starts)


def probabilities_of(holds, weights):
    odds = np.exp(holds.T @ weights)
    return odds / odds.sum(axis=1, keepdims=True)


def test_the_gain_is_the_greatest_rise_in_likelihood(problem):
    holds, events = problem
    weights = np.random.default_rng(1).normal(size=(7, 3))
    odds = np.exp(holds.T @ weights)
    fit = entropy.Fit(weights, odds, odds.sum(axis=1), (holds @ np.eye(3)[events.outcomes]).astype(np.float32))

    def objective(change):
        moved = weights.copy()
        moved[1, 2] += change
        likelihood = np.log(probabilities_of(holds, moved)[np.arange(len(odds)), events.outcomes]).sum()
        return likelihood - (moved**2).sum() / (2 * entropy.VARIANCE)

    searched = max(map(objective, np.linspace(-6, 6, 601))) - objective(0)
    assert entropy.gain(events, fit, 1, 2, entropy.best_change(events, fit, 1, 2, 20)) == pytest.approx(
        searched, abs=0.01
    )


def test_only_useful_features_are_chosen_and_their_constraints_hold(problem):
    holds, events = problem
    weights = entropy.select_features(events, 3, least_gain=5.0, sweeps=20)
    assert np.argwhere(weights[:-1]).tolist() == [[0, 1], [1, 2]]
    shortfall = holds @ (np.eye(3)[events.outcomes] - probabilities_of(holds, weights))
    for feature in [(0, 1), (1, 2)]:
        assert shortfall[feature] == pytest.approx(weights[feature] / entropy.VARIANCE, abs=0.05)
