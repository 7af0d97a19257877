import numpy as np

from engine.training.links.pairs import Pairs, associated_pairs, find_pair, index_pairs
from engine.training.links.shards import FoldedCorpus
from tests.engine.training.links.corpora import corpus_of, examples


def test_a_small_corpus_lists_every_pair_of_words_that_meet():
    corpus = corpus_of(examples(40))
    pairs, _ = associated_pairs(FoldedCorpus(corpus), map)
    french, english = corpus.french_vocabulary.words, corpus.english_vocabulary.words
    listed = sorted((french[f], english[e].lower()) for f, e in zip(*pairs, strict=True))
    assert listed == sorted({(f, e.lower()) for pair in examples(40) for f in pair.french for e in pair.english})


def test_the_index_finds_each_listed_pair_and_no_other():
    listed = np.random.default_rng(0).random((40, 500)) < np.linspace(0, 1, 40)[:, None] ** 3
    index = index_pairs(Pairs(*(side.astype(np.int32) for side in np.nonzero(listed))), 40, map)
    found = np.array([find_pair(index, f, e) for f, e in np.ndindex(listed.shape)]).reshape(listed.shape)
    assert found[listed].tolist() == list(range(listed.sum()))
    assert (found[~listed] == index.unlisted).all()
