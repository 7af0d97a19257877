import numpy as np
import pytest

from engine.base.progress import SILENT
from engine.channel.neural.network import MAX_JUMP, LexicalNetwork
from engine.training.neural import train_network
from tests.engine.channel.test_locutions import linked_corpus

ROWS = [
    ("un avocat mûr", "a ripe avocado", "0-0 1-2 2-1"),
    ("un avocat célèbre", "a famous lawyer", "0-0 1-2 2-1"),
    ("un avocat parle", "a lawyer speaks", "0-0 1-1 2-2"),
]


@pytest.fixture(scope="module")
def network(tmp_path_factory):
    corpus, linked = linked_corpus(*ROWS * 6000)
    path = tmp_path_factory.mktemp("network") / "network.part"
    train_network(corpus, linked, np.ones(len(corpus)), 200_000, SILENT).save(path)
    return LexicalNetwork.load(path)


def probabilities(network, french, position, history=("<unk>",) * 3):
    """Of each word; by default, out of context."""
    words = network.english_vocabulary.words
    layers = network.layers(network.read_french(french.split())[0], words)
    hidden = np.maximum(layers.source[position] + layers.history[[*map(words.index, history)], range(3)].sum(axis=0), 0)
    return dict(zip(words, np.exp(layers.output @ hidden + layers.output_bias), strict=True))


def test_the_neighbours_decide_the_sense_with_no_need_to_normalise(network):
    fruit, person = (probabilities(network, french, 1) for french in ("un avocat mûr", "un avocat célèbre"))
    assert fruit["avocado"] > 5 * fruit["lawyer"]
    assert person["lawyer"] > 5 * person["avocado"]
    assert sum(probabilities(network, "un avocat mûr", 1, ("ripe", "a", "<s>")).values()) == pytest.approx(1, abs=0.3)


@pytest.mark.parametrize(("french", "jump"), [("un avocat mûr", -1), ("un avocat parle", 1)])
def test_foresees_the_jump_that_reaches_a_word(network, french, jump):
    assert network.read_french(french.split())[1][1, 0].argmax() == MAX_JUMP + jump
