"""From a treebank to a fitted grammar."""

import numpy as np
import pytest

from engine.base.errors import InputError
from engine.base.vocabulary import RESERVED, Vocabulary
from engine.language.grammar import chart
from engine.language.grammar.model import LinkGrammar
from engine.language.grammar.training import train_grammar
from engine.language.grammar.treebank import Seed, estimate_seed, linkage
from engine.text.tagging.treebanks import TreebankRow
from tests.engine.language.texts import pack

FILLERS = ["red", "old", "big", "odd", "new", "wet"]
VOCABULARY = Vocabulary([*RESERVED, *FILLERS, "(", ")", "[", "]", "."])


def tree(text):
    words = enumerate((word.split("/") for word in text.split()), 1)
    return [TreebankRow(str(n), form, "_", xpos, "_", int(head), relation) for n, (form, xpos, head, relation) in words]


@pytest.mark.parametrize(
    ("words", "links"),
    [
        (
            "Prices/NNS/5/nsubj of/IN/4/case old/JJ/4/amod books/NNS/1/nmod rise/VBP/0/root",
            [(0, 4, chart.PLURAL_SUBJECT), (1, 3, chart.PREPOSITION)],
        ),
        (
            "She/PRP/5/nsubj too/RB/5/advmod has/VBZ/5/aux never/RB/5/advmod read/VBN/0/root a/DT/7/det map/NN/5/obj",
            [(0, 2, chart.SINGULAR_SUBJECT), (2, 4, chart.AUXILIARY), (4, 6, chart.OBJECT)],
        ),
        (
            "Thank/VBP/0/root you/PRP/1/obj for/IN/4/case it/PRP/1/obl",
            [(0, 2, chart.MODIFIER)],
        ),
        (
            "(/-LRB-/3/punct either/CC/3/cc:preconj tea/NN/0/root or/CC/5/cc milk/NN/3/conj )/-RRB-/3/punct",
            [(0, 5, chart.PAIR), (1, 3, chart.PAIR)],
        ),
        # The object's link would cross the quotation marks'.
        ("Say/VB/0/root \"/``/4/punct a/DT/4/det word/NN/1/obj \"/''/4/punct", [(1, 4, chart.PAIR)]),
        ("", []),
    ],
)
def test_a_tree_becomes_a_linkage(words, links):
    assert linkage(tree(words)) == links


@pytest.fixture(scope="module")
def seed():
    round_brackets = tree("(/-LRB-/3/punct old/JJ/3/amod red/NN/0/root )/-RRB-/3/punct ././3/punct")
    square_brackets = tree("[/-LRB-/3/punct big/JJ/3/amod odd/NN/0/root ]/-RRB-/3/punct ././3/punct")
    return estimate_seed([round_brackets, square_brackets] * 2)


def bracketed(count, seed):
    """One sentence in five is in brackets, round or square."""
    random = np.random.default_rng(seed)
    sentences = []
    for brackets in random.choice(["()", "[]", ""], count, p=[0.1, 0.1, 0.8]):
        words = random.choice(FILLERS, random.integers(3, 8))
        sentences.append(VOCABULARY.encode([*brackets[:1], *words, *brackets[1:], "."]))
    return pack(sentences)


@pytest.fixture(scope="module")
def grammar(seed):
    return train_grammar(bracketed(2000, 0), VOCABULARY, seed)


def test_it_joins_words_that_no_trigram_reaches(grammar):
    texts = ["( red old big odd ) .", "( red old big odd ] .", "( red old big odd ."]
    matched, mismatched, unclosed = grammar.score(pack([VOCABULARY.encode(text.split()) for text in texts]))
    assert matched > 0
    assert matched > max(mismatched, unclosed) + 2


def test_em_raises_the_likelihood_of_new_text(seed):
    models = [train_grammar(bracketed(2000, 0), VOCABULARY, seed, steps=steps) for steps in (0, 1, 4)]
    likelihoods = [model.log_probability(bracketed(200, 1)).sum() for model in models]
    assert likelihoods == sorted(set(likelihoods))


def test_threads_change_nothing(seed):
    one, two = (train_grammar(bracketed(4200, 0), VOCABULARY, seed, steps=1, threads=n) for n in (1, 2))
    assert (one.score(bracketed(20, 1)) == two.score(bracketed(20, 1))).all()


@pytest.mark.parametrize("text", [[], [[]], [[3]], [[3] * 80] * 2, [[3, 4, 5]] * 50], ids=len)
@pytest.mark.parametrize("trees", [[], [tree("Go/VB/0/root")]], ids=len)
def test_degenerate_texts_give_working_grammars(text, trees, tmp_path):
    train_grammar(pack(text), VOCABULARY, estimate_seed(trees)).save(tmp_path / "grammar.part")
    assert np.isfinite(LinkGrammar.load(tmp_path / "grammar.part").log_probability(bracketed(5, 1))).all()


def test_saving_keeps_the_scores(grammar, tmp_path):
    grammar.save(tmp_path / "grammar.part")
    scores = LinkGrammar.load(tmp_path / "grammar.part").score(bracketed(20, 1))
    assert scores == pytest.approx(grammar.score(bracketed(20, 1)), abs=0.2)
    with pytest.raises(InputError, match="not a link grammar's starting point"):
        Seed.load(tmp_path / "grammar.part")


def test_a_seed_is_saved_whole(seed, tmp_path):
    seed.save(tmp_path / "seed.part")
    loaded = Seed.load(tmp_path / "seed.part")
    assert loaded.vocabulary.words == seed.vocabulary.words
    assert all((a == b).all() for a, b in zip(loaded.tally, seed.tally, strict=True))
    with pytest.raises(InputError, match="not a link grammar that"):
        LinkGrammar.load(tmp_path / "seed.part")
