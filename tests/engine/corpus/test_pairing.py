import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.corpus import pairing
from engine.corpus.pairing import Bead, lattice, pair_sentences
from engine.corpus.pairing.band import band_around, transposed


def invented_texts(count, seed=0):
    """Two languages with no word in common, translated word for word."""
    chance = random.Random(seed)
    french, english = (["".join(chance.choices(letters, k=5)) for _ in range(150)] for letters in ("abcdef", "uvwxyz"))
    sentences = [chance.choices(range(150), k=chance.randint(4, 25)) for _ in range(count)]
    return [[" ".join(words[n] for n in sentence) for sentence in sentences] for words in (french, english)]


def spans(beads):
    return [(list(bead.french), list(bead.english)) for bead in beads]


def one_to_one(beads):
    return {(bead.french[0], bead.english[0]) for bead in beads if len(bead.french) == len(bead.english) == 1}


def test_joined_split_and_omitted_sentences():
    french, english = invented_texts(120)
    del english[90]
    french[60:62] = [" ".join(french[60:62])]
    english[20:22] = [" ".join(english[20:22])]
    beads = pair_sentences(french, english)
    unusual = [bead for bead in beads if not len(bead.french) == len(bead.english) == 1]
    assert spans(unusual) == [([20, 21], [20]), ([60], [59, 60]), ([89], [])]


def test_lengths_alone_find_a_join():
    french, english = (["x" * n for n in sizes] for sizes in ([30, 200, 90, 70, 15, 300], [28, 180, 150, 14, 270]))
    beads = pair_sentences(french, english, word_passes=0)
    assert spans(beads) == [([0], [0]), ([1], [1]), ([2, 3], [2]), ([4], [3]), ([5], [4])]


@pytest.mark.parametrize("cells", [pairing.CELLS, 400 * 40], ids=["whole plane", "narrow band"])
def test_a_missing_chapter(monkeypatch, cells):
    monkeypatch.setattr(pairing, "CELLS", cells)
    french, english = invented_texts(400)
    del english[100:190]
    expected = {(n, n) for n in range(100)} | {(n, n - 90) for n in range(190, 400)}
    assert one_to_one(pair_sentences(french, english)) == expected


def test_a_dictionary_decides_where_lengths_cannot():
    french = ["Mon chien dort sur un banc.", "Ma soeur boit du lait chaud.", "Son oncle vend des pommes."]
    english = ["My dog sleeps on a bench.", "His uncle sells some apples."]
    words = {"chien": "dog", "dort": "sleeps", "banc": "bench", "vend": "sells", "pommes": "apples", "oncle": "uncle"}
    beads = pair_sentences(french, english, lambda word: [(words.get(word, "?"), 1.0)])
    assert one_to_one(beads) == {(0, 0), (2, 1)}


def test_the_search_agrees_with_listing_every_chain():
    french, english = invented_texts(5, seed=3)
    state = pairing._Pairing(french, english[:4], None)
    state.learn(state.search())
    plane = state._lattice(reach=9)

    def chains(i, j):
        if i == j == 0:
            yield [], 0.0
        for shape, (m, n) in enumerate(lattice.SHAPES):
            if m <= i and n <= j:
                for chain, score in chains(i - m, j - n):
                    yield [*chain, (i, j, shape)], score + lattice._score(plane, i, j, shape)

    every = list(chains(5, 4))
    expected = np.zeros((plane.band.cells, len(lattice.SHAPES)))
    for chain, score in every:
        for i, j, shape in chain:
            expected[plane.band.offsets[i] + j, shape] += np.exp(score)
    assert lattice.posteriors(plane) == pytest.approx(expected / sum(np.exp(score) for _, score in every))
    assert list(lattice.best_chain(plane)) == [shape for *_, shape in max(every, key=lambda found: found[1])[0]]


def test_a_band_and_its_transpose_hold_the_same_cells():
    band = band_around(np.array([(0, 0), (1, 1), (1, 17), (9, 17), (11, 18)]), reach=2)

    def cells(band):
        return {(i, j) for i, bounds in enumerate(zip(band.lows, band.highs, strict=True)) for j in range(*bounds)}

    assert cells(transposed(band)) == {(j, i) for i, j in cells(band)}


def test_a_text_with_no_translation():
    assert pair_sentences(["Un.", "Deux."], []) == [Bead(range(2), range(0), 1.0)]


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(st.text(max_size=30), max_size=25), st.lists(st.text(max_size=30), max_size=25))
def test_the_beads_cover_any_two_texts_in_order(french, english):
    beads = pair_sentences(french, english)
    assert [n for bead in beads for n in bead.french] == list(range(len(french)))
    assert [n for bead in beads for n in bead.english] == list(range(len(english)))
    assert all(0 < bead.confidence < 1.0001 for bead in beads)
