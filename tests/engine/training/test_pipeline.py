import json
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from engine import InputError, Translator
from engine.base.parts import DEFAULT_PARTS
from engine.base.progress import Progress
from engine.corpus.building import CorpusSource
from engine.model.model import NETWORK, Model
from engine.training import linked
from engine.training.pipeline import Recipe, train
from tests.toy import toy_pairs

FRENCH, ENGLISH = "Le juge triste ne cherche pas un cheval rouge.", "The sad judge does not seek a red horse."
TOY = [CorpusSource("toy", toy_pairs(600))]


class Listener(Progress):
    def __init__(self, stop_at=None):
        self.stages, self.stop_at = [], stop_at

    def begin(self, stage, steps=None):
        if stage == self.stop_at:
            raise KeyboardInterrupt
        self.stages.append(stage)


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toy") / "model"
    train(TOY, folder)
    return folder


@pytest.mark.parametrize("words", [False, True])
def test_learns_to_swap_and_to_negate(model, words):
    assert Translator.load(model, words=words).translate(FRENCH).text == ENGLISH


def test_a_models_card_outlives_retraining(model, tmp_path):
    again = shutil.copytree(model, tmp_path / "model")
    (again / "README.md").write_text("Credits")
    train(TOY[:1], again, Recipe(until="links"))
    assert (again / "README.md").read_text() == "Credits"


def test_resumes_to_the_same_model_and_leaves_no_half_of_one(model, tmp_path):
    with pytest.raises(KeyboardInterrupt):
        train(TOY, tmp_path / "model", progress=Listener(stop_at="Counting locutions"))
    assert not (tmp_path / "model").exists()
    listener = Listener()
    train(TOY, tmp_path / "model", Recipe(threads=1), listener)
    assert "Counting locutions" in listener.stages
    assert "Counting n-grams" not in listener.stages
    assert files(tmp_path / "model") == files(model)
    assert [path.name for path in tmp_path.iterdir()] == ["model"]


def test_every_part_trains_and_tunes_together(tmp_path, monkeypatch):
    monkeypatch.setattr(linked, "MIN_WORDS_FOR_NETWORK", 0)
    sources = [CorpusSource("first", toy_pairs(2000, 1)), CorpusSource("second", toy_pairs(1000, 2))]
    recipe = Recipe(
        tune=toy_pairs(60, 3), parts=DEFAULT_PARTS | {"grammar", "perturbation"}, tuning_rounds=1, threads=2
    )
    train(sources, tmp_path / "model", recipe)
    trained = Model.load(tmp_path / "model")
    assert trained.has(NETWORK)
    assert trained.manifest.weights.keys() == {"locutions", "words"}
    assert Translator.load(tmp_path / "model").translate(FRENCH).text == ENGLISH


@pytest.mark.parametrize(
    "changes",
    [{"smoothing": "interpolation", "order": 2, "schedule": "1,2,3"}, {"parts": DEFAULT_PARTS | {"intermediate"}}],
    ids=["1990", "intermediate"],
)
def test_other_recipes_translate(tmp_path, changes):
    train(TOY, tmp_path / "model", replace(Recipe(), **changes))
    translator = Translator.load(tmp_path / "model", words="schedule" in changes)
    assert translator.translate("Le chat noir voit un chien.").text == "The black cat sees a dog."
    assert translator.complete("Le chat noir voit un chien.", "That black cat ").text == "That black cat sees a dog."


def test_english_only_text_reaches_the_language_model(tmp_path):
    pairs = [
        ("Le chat dort.", "The cat sleeps."),
        ("Le chat dort.", "The cat rests."),
        ("Il dort.", "He rests."),
        ("Il dort.", "He sleeps."),
    ]
    for verb in ("sleeps", "rests"):
        (tmp_path / "more.txt").write_text(f"The cat {verb}.\n" * 30)
        train([CorpusSource("few", pairs)], tmp_path / verb, Recipe(english=[tmp_path / "more.txt"]))
        assert Translator.load(tmp_path / verb).translate("Le chat dort.").text == f"The cat {verb}."


def test_one_pair_is_enough(tmp_path):
    train([CorpusSource("one", [("Bonjour.", "Hello.")])], tmp_path / "model")
    assert Translator.load(tmp_path / "model").translate("Bonjour, Léa, 2 fois.").text == "Hello, Léa, 2 fois."


def test_training_twice_to_one_folder_leaves_no_work_behind(tmp_path):
    (tmp_path / "more.txt").write_text("The cat sleeps.\n")
    (tmp_path / "model.training" / "corpus").mkdir(parents=True)
    (tmp_path / "model.training" / "corpus" / "french.words").write_bytes(b"left by an earlier version")
    for seed in (1, 2):
        train([CorpusSource("toy", toy_pairs(200, seed))], tmp_path / "model", Recipe(english=[tmp_path / "more.txt"]))
        assert sorted(path.name for path in tmp_path.iterdir()) == ["model", "more.txt"]


def test_a_strangers_folder_is_not_taken_for_the_work(tmp_path):
    (tmp_path / "model.training" / "corpus").mkdir(parents=True)
    (tmp_path / "model.training" / "corpus" / "mine.txt").touch()
    with pytest.raises(InputError, match="needs this name"):
        train(TOY, tmp_path / "model")


def test_an_empty_corpus_leaves_nothing_behind(tmp_path):
    with pytest.raises(InputError, match="empty"):
        train([CorpusSource("nothing", [])], tmp_path / "model")
    assert not list(tmp_path.iterdir())


def test_a_model_of_links_aligns_and_says_that_it_cannot_draft(tmp_path):
    train(TOY, tmp_path / "model", Recipe(until="links"))
    translator = Translator.load(tmp_path / "model")
    assert ((3, 7), (10, 13)) in [
        (link.french, link.english) for link in translator.align("Le chat noir", "The black cat")
    ]
    with pytest.raises(InputError, match="--until links"):
        translator.translate("Le chat")


def make_newer(folder):
    (folder / "model.json").write_text(json.dumps({"format": 99}))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (make_newer, "newer Truchement"),
        (lambda folder: (folder / "ngrams.part").write_bytes(b"?"), "ngrams.part: .* damaged"),
        (lambda folder: (folder / "locutions.part").unlink(), "locutions.part: .* missing"),
        (lambda folder: (folder / "model.json").write_text("[1"), "model.json: .* damaged"),
        (lambda folder: (folder / "model.json").unlink(), "not a model"),
    ],
)
def test_a_spoiled_model_is_refused_by_name_and_never_overwritten(model, tmp_path, spoil, message):
    folder = Path(shutil.copytree(model, tmp_path / "model"))
    spoil(folder)
    before = files(folder)
    for attempt in (lambda: Translator.load(folder), lambda: train(TOY, folder)):
        with pytest.raises(InputError, match=message):
            attempt()
    assert files(folder) == before


def test_a_model_of_format_1_still_opens():
    folder = Path(__file__).parents[2] / "fixtures" / "model-1"
    for words in (False, True):
        translator = Translator.load(folder, words=words, add=["grammar"])
        assert translator.translate(FRENCH).text == ENGLISH
    assert translator.align(FRENCH, ENGLISH)
