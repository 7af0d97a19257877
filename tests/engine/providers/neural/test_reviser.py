"""The reviser's network, its decoding, and the places of a revision."""

import math

import numpy as np
import pytest

from engine.base.values import Draft, DraftRequest
from engine.providers.neural import installation
from engine.providers.neural.catalogue import CATALOGUE, REVISER, WEIGHTS
from engine.providers.neural.conversion import convert
from engine.providers.neural.conversion.difference import LEFT, RIGHT, add_difference, write_difference
from engine.providers.neural.manifest import MODEL, sha256
from engine.providers.neural.network import load_translator
from engine.providers.neural.opening import open_neural
from engine.providers.neural.reviser import decoding
from engine.providers.neural.reviser.decoding import END, START, PartialRevision, finish
from engine.providers.neural.reviser.network import ReviserNetwork
from engine.providers.neural.reviser.places import Units, find_places, with_places
from engine.providers.neural.reviser.source import ReviserInput
from engine.providers.neural.variables import Variables
from engine.providers.protocol import ProviderInput
from tests.mock_hub import serving
from tests.toy_t5 import checkpoint_files, write_checkpoint, write_reviser

MATRIX = "decoder/layer_1/ffn/linear_0/weight"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write_reviser(tmp_path_factory.mktemp("toy") / "reviser")


@pytest.fixture(scope="module")
def network(folder):
    return ReviserNetwork(folder)


def random_ids(network, *lengths):
    chance = np.random.default_rng(lengths)
    return [chance.integers(3, len(network.index.vocabulary), length).tolist() for length in lengths]


def test_numpy_gives_the_log_probabilities_of_ctranslate2_with_the_end(folder, network):
    sources, targets = random_ids(network, 150, 3), random_ids(network, 140, 1)  # past the farthest relative position
    spelled = ([[network.index.vocabulary[n] for n in ids] for ids in side] for side in (sources, targets))
    expected = load_translator(folder).score_batch(*spelled)
    outputs = [[START, *target] for target in targets]
    found = network.t5.decode(network.t5.encode(sources), outputs, list(map(len, outputs)))
    for rows, target, result in zip(found, targets, expected, strict=True):
        assert rows[range(len(rows)), [*target, END]] == pytest.approx(result.log_probs, abs=2e-3)


def test_a_state_that_has_read_other_pieces_answers_as_a_fresh_one(network):
    source, first, second = random_ids(network, 9, 12, 4)
    used, fresh = network.t5.encode([source, source])
    network.t5.decode([used], [first], [1])
    again, once = network.t5.decode([used, fresh], [first[:5] + second] * 2, [6, 6])
    assert again == pytest.approx(once, abs=1e-3)


def test_guessing_from_the_draft_changes_only_the_number_of_passes(network, monkeypatch):
    monkeypatch.setattr(decoding, "MARGIN", 0.0)
    (source,) = random_ids(network, 11)
    (state,), greedy = network.t5.encode([source]), []
    while len(greedy) < 12:
        greedy.append(3 + int(next(network.t5.decode([state], [[START, *greedy]], [1]))[0, 3:].argmax()))
    for draft in (greedy, greedy[:3] + greedy[5:], *random_ids(network, 12)):
        finish(network.t5, [output := PartialRevision(network.t5.encode([source])[0], [*draft, END], most=12)])
        assert output.pieces == greedy


def scripted(network, monkeypatch, revision):
    """The network writes this, and is sure of it."""

    def write(_, outputs):
        for output in outputs:
            output.pieces = [*map(network.index.ids.get, network.pieces.encode(revision)), END]
            output.scores, output.draft_scores = [0.0] * len(output.pieces), [-2.0] * len(output.draft)

    monkeypatch.setattr("engine.providers.neural.reviser.network.finish", write)


@pytest.mark.parametrize(
    ("draft", "written", "expected"),
    [
        ("The cat black sleeps.", "The black cat sleeps.", "The black cat sleeps."),
        ("<b>A cat</b> sleep in it.", "X1 The cat X2 sleeps in it.", "<b>The cat</b> sleeps in it."),
        ("Open {0} and the file red.", "Open and the red file.", "Open {0} and the red file."),
        ("“Dvořák” the house big…", '"Dvorak" the big house...', "“Dvořák” the big house…"),
        ("We love the music of Dvořák.", "We love Dvorak music.", "We love Dvořák music."),
        ("See www.a.fr/x for a details.", "See X1 for details.", "See www.a.fr/x for details."),
    ],
)
def test_literals_and_spellings_stay_as_in_the_draft(network, monkeypatch, draft, written, expected):
    scripted(network, monkeypatch, written)
    (revision,) = network.revise([("Le chat.", draft)])
    assert revision.text(-math.inf) == expected
    assert revision.text(math.inf) == draft


def test_each_sentence_of_a_segment_is_revised_in_its_place(folder, monkeypatch):
    provider = open_neural(folder)
    scripted(provider.network(), monkeypatch, "The cat sleeps.")
    item = ProviderInput(DraftRequest("Le chat dort. Le chat dort."), draft=Draft("The cat sleep.  A cat sleeps."))
    assert provider.propose([item]) == ["The cat sleeps.  The cat sleeps."]


@pytest.mark.parametrize("french", ["&Ouvrir", "LE CHAT EST NOIR.", "Le chat dort. " * 400])
def test_labels_capitals_and_long_segments_are_left_to_our_search(folder, french):
    assert not open_neural(folder).accepts(ProviderInput(DraftRequest(french)))


def test_typing_gets_a_distribution_and_whole_words(folder):
    provider = open_neural(folder)
    item = ProviderInput(DraftRequest("Le chat est noir."), draft=Draft("The cat is black."), english="The \ud83d cat")
    assert 0 < provider.predict(item).probability(" is") < 1
    assert isinstance(provider.continue_text(item), str)


@pytest.mark.parametrize(
    ("draft", "revision", "each_alone"),
    [
        ("a b c d e", "a x c d y", ["a x c d e", "a b c d y"]),
        ("a b c d", "a x c y", ["a x c y"]),  # too close to be apart
        ("Yesterday we saw it, he says.", "We saw it yesterday, he says.", ["We saw it yesterday, he says."]),
        ("If so we go", "If so, we go", ["If so, we go"]),
        ("The same.", "The same.", []),
    ],
)
def test_places(draft, revision, each_alone):
    ours, theirs = Units(draft), Units(revision)
    places = find_places(ours, theirs)
    assert [with_places(ours, theirs, [place]) for place in places] == each_alone
    assert with_places(ours, theirs, places) == revision


def test_a_stand_in_is_the_same_on_both_sides_and_never_a_word_of_the_text():
    text = ReviserInput("Le X1 pèse ≤ 5 kg, <b>net</b>.", "The X1 weighs ≤ 5 kg <b>net</b>.")
    assert (text.draft, text.french) == ("The X1 weighs X2 5 kg X3 net X4 .", "Le X1 pèse X2 5 kg, X3 net X4 .")


@pytest.mark.parametrize("quantise", [True, False])
def test_variables_are_written_as_they_were_read_and_take_a_difference(tmp_path, quantise):
    convert(write_checkpoint(tmp_path / "base"), tmp_path, quantise=quantise)
    variables, checksum = Variables.read(tmp_path), sha256(tmp_path / MODEL)
    variables.write(tmp_path)
    assert sha256(tmp_path / MODEL) == checksum
    before = variables[MATRIX].copy()
    add_difference(variables, {MATRIX + LEFT: np.ones((48, 2)), MATRIX + RIGHT: np.full((2, 32), 0.25)})
    assert variables[MATRIX] == pytest.approx(before + 0.5, abs=0.01)


@pytest.mark.parametrize("source", ["hub", "folder"])
def test_the_base_is_installed_as_the_reviser_with_its_difference(tmp_path, monkeypatch, source):
    base = write_checkpoint(tmp_path / "t5-small")
    write_difference({MATRIX + LEFT: np.ones((48, 1)), MATRIX + RIGHT: np.ones((1, 32))}, tmp_path / "difference")
    files = {name: sha256(base / name) for name in REVISER.files}
    monkeypatch.setitem(CATALOGUE, "reviser", REVISER._replace(files=files, difference=tmp_path / "difference"))
    with serving(checkpoint_files(), monkeypatch) as hub:
        with pytest.raises(Exception, match="failed its test"):
            installation.install("reviser" if source == "hub" else base)
        monkeypatch.setattr("engine.providers.neural.self_test.FAILURES_ALLOWED", 5)
        assert installation.install("reviser" if source == "hub" else base) == "reviser"
    assert any(f"{REVISER.revision}/{WEIGHTS}" in path for path in hub.paths) == (source == "hub")
    model = open_neural("reviser")
    assert model.reads_draft and Variables.read(model.folder)[MATRIX].mean() == pytest.approx(1, abs=0.05)
