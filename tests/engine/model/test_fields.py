import numpy as np
import pytest

from engine import InputError, Translator
from engine.channel.locutions.table import pack_fields, unpack_fields
from engine.corpus.building import CorpusSource
from engine.drafting.settings import DecoderSettings
from engine.model.fields import Fields
from engine.model.model import Model
from engine.search.features import Feature
from engine.training.pipeline import Recipe, train
from tests.toy import toy_pairs

LEASE = [
    ("La pièce est grande.", "The room is large."),
    ("La pièce est petite.", "The room is small."),
    ("Le locataire paie son loyer.", "The tenant pays his rent."),
    ("Le locataire signe.", "The tenant signs."),
    ("Une pièce.", "A room."),
]
MANUAL = [
    ("La pièce est grande.", "The part is large."),
    ("La pièce est petite.", "The part is small."),
    ("Le moteur tourne vite.", "The engine turns fast."),
    ("Le moteur chauffe.", "The engine overheats."),
    ("Une pièce.", "A part."),
]
SOURCES = [CorpusSource("lease", LEASE * 20), CorpusSource("manual", MANUAL * 20), CorpusSource("toy", toy_pairs(200))]


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fields") / "model"
    train(SOURCES, folder, Recipe(fields=["lease", "manual", "stories"], threads=1))
    return folder


@pytest.mark.parametrize(("document", "wanted"), [(LEASE, "room"), (MANUAL, "part")])
def test_the_document_chooses_the_sense(model, document, wanted):
    translator = Translator.load(model)
    translator.drafter.set_document([french for french, _ in document])
    assert translator.translate("La pièce est grande.").text == f"The {wanted} is large."


@pytest.mark.parametrize(("french", "wanted"), [("Le locataire paie", "room"), ("Le moteur chauffe", "part")])
def test_with_no_document_the_sentence_chooses(model, french, wanted):
    assert wanted in Translator.load(model).translate(f"{french}, la pièce est petite.").text


def test_the_shares_of_the_ngram_models_favour_each_fields_own(model):
    mixture = Model.load(model).field_mixture
    assert mixture.sum(axis=1) == pytest.approx(1)
    assert mixture[0, 1] > 10 * mixture[0, 2]


def test_a_fields_own_weights_count_by_its_share_of_the_sentence(model):
    loaded = Model.load(model)
    loaded.manifest.weights["locutions in lease"] = {"words": 1.0}
    drafter = Translator([loaded], DecoderSettings(frozenset(loaded.manifest.parts))).drafter
    lease, manual = (next(drafter.pieces(pairs[2][0])).functions.weights - drafter.weights for pairs in (LEASE, MANUAL))
    assert lease[Feature.WORDS] > 0.6 > 0.2 > manual[Feature.WORDS]
    assert np.count_nonzero(lease[drafter.tunable]) == 1


def test_the_dictionary_has_less_say_in_a_field_that_the_corpus_knows_well():
    drafter = Translator.load().drafter
    sentences = ("J'ai voté pour ce rapport de la Commission européenne.", "Mon chat dort dans la cuisine.")
    parliament, everyday = (next(drafter.pieces(french)).functions.weights[Feature.MEANING] for french in sentences)
    assert 0 < parliament < 0.7 * everyday


def test_em_finds_the_shares_of_fields_with_no_word_in_common():
    counts = np.array([[0, 0]] * 3 + [[10**8, 0], [0, 10**8]])
    shares = Fields(["a", "b"], counts, np.full(2, 0.5)).shares(np.array([3] * 30 + [4] * 10 + [0, 99]))
    assert shares == pytest.approx([0.75, 0.25], abs=0.01)


def test_packed_shares_keep_their_size_and_their_zeros():
    shares = np.array([[0.9, 0, 0.09, 0, 0, 0, 0, 0.01], [0, 1, 0, 0, 0, 0, 0, 0]], np.float32)
    assert unpack_fields(pack_fields(shares), 8) == pytest.approx(shares, rel=0.3)


@pytest.mark.parametrize(("corpora", "names", "cause"), [(3, "ab", "one for each"), (9, "abcdefghi", "at most 8")])
def test_names_that_cannot_serve_are_refused_at_once(tmp_path, corpora, names, cause):
    with pytest.raises(InputError, match=cause):
        train(SOURCES[:1] * corpora, tmp_path / "model", Recipe(fields=list(names)))
    assert not list(tmp_path.iterdir())
