"""Extraction against its definition, and the stored table against the counts."""

from collections import Counter
from itertools import product

import numpy as np
import pytest

from engine.base.progress import SILENT
from engine.base.vocabulary import RESERVED, Vocabulary
from engine.channel.locutions.extraction import MAX_UNLINKED, PairOrigins, count_shard
from engine.channel.locutions.linked import MONOTONE, ORIENTATIONS, SWAP, link_up
from engine.channel.locutions.table import Locutions
from engine.channel.locutions.trie import GAP, MAX_SYMBOLS, PADDING, build_trie, find_matches
from engine.channel.locutions.wording import lexical_weights, read_wording
from engine.corpus.arrays import Corpus, CorpusLinks, Sentences
from engine.search.features import Feature
from engine.search.options import Wordlist
from engine.search.sources.locutions import locution_options, renderings
from engine.text.tokens.tokeniser import french_tokens
from engine.training.locutions import train_locutions


def linked_corpus(*rows):
    """Each row is French, English and links such as "0-0 1-2"."""
    sides, vocabularies = [], []
    for column in (0, 1):
        sentences = [row[column].split() for row in rows]
        words = [word for sentence in sentences for word in sentence]
        vocabularies.append(Vocabulary([*RESERVED, *dict.fromkeys(words)]))
        sides.append(Sentences(vocabularies[-1].encode(words), np.cumsum([0, *map(len, sentences)])))
    links = [sorted(tuple(map(int, link.split("-"))) for link in row[2].split()) for row in rows]
    french, english = np.array([link for pair in links for link in pair], np.uint8).T.copy()
    corpus = Corpus(*sides, *vocabularies, np.zeros(len(rows), np.uint8))
    return corpus, link_up(corpus, CorpusLinks(french, english, np.cumsum([0, *map(len, links)])))


def evenly(corpus):
    return PairOrigins(np.ones(len(corpus), np.float32), corpus.origins)


def counted(corpus, linked):
    everything = np.ones(len(corpus.french_vocabulary), bool)
    locutions, _ = count_shard(linked, evenly(corpus), everything, expected=10)
    wording = read_wording(linked, locutions)
    names = [
        tuple(
            " ".join("…" if word == GAP else vocabulary.words[word] for word in row if word != PADDING)
            for row, vocabulary in sides
        )
        for sides in (
            [(f, corpus.french_vocabulary), (e, corpus.english_vocabulary)]
            for f, e in zip(wording.french, wording.english, strict=True)
        )
    ]
    return dict(zip(names, locutions, strict=True)), dict(zip(names, lexical_weights(linked, wording), strict=True))


def by_definition(french, english, links):
    for first, last, start, end in product(*[range(len(french))] * 2, *[range(len(english))] * 2):
        inside = [i for j, i in links if first <= j <= last]
        consistent = all((first <= j <= last) == (start <= i <= end) for j, i in links)
        short = last - first < MAX_SYMBOLS and end - start < MAX_SYMBOLS
        if inside and consistent and short and max(min(inside) - start, end - max(inside)) <= MAX_UNLINKED:
            yield " ".join(french[first : last + 1]), " ".join(english[start : end + 1])


@pytest.mark.parametrize("seed", range(3))
def test_counts_exactly_the_consistent_pairs(seed):
    random, rows, expected = np.random.default_rng(seed), [], Counter()
    for _ in range(12):
        french, english = (list(random.choice(list(letters), random.integers(1, 10))) for letters in ("abc", "xyz"))
        links = {(j, min(len(english) - 1, j + random.integers(2))) for j in random.integers(len(french), size=5)}
        rows.append((" ".join(french), " ".join(english), " ".join(f"{j}-{i}" for j, i in links)))
        expected.update(by_definition(french, english, links))
    found, _ = counted(*linked_corpus(*rows))
    assert {name: locution["count"] for name, locution in found.items() if "…" not in name[0]} == expected


NEGATION = ("il ne mange pas", "he does not eat", "0-0 1-2 2-3 3-2")


def test_a_locution_may_have_a_gap():
    found, _ = counted(*linked_corpus(NEGATION))
    assert {name for name in found if "…" in name[0]} == {
        ("ne … pas", "not"),
        ("ne … pas", "does not"),
        ("il ne … pas", "he does not"),
    }


def test_counts_how_the_translation_enters_and_leaves():
    found, _ = counted(*linked_corpus(("un chat noir dort", "a black cat sleeps", "0-0 1-2 2-1 3-3")))
    entering, leaving = found["chat", "cat"]["orientations"].reshape(2, ORIENTATIONS)
    assert (entering.argmax(), leaving.argmax()) == (SWAP, MONOTONE)


def test_a_number_must_keep_its_twin():
    found, _ = counted(
        *linked_corpus(("<number> ans", "twenty years", "0-0 1-1"), ("<number> jours", "<number> days", "0-0 1-1"))
    )
    assert set(found) == {
        ("ans", "years"),
        ("<number>", "<number>"),
        ("jours", "days"),
        ("<number> jours", "<number> days"),
    }


def test_lexical_weights_are_products_of_link_frequencies():
    _, weights = counted(
        *linked_corpus(
            ("le chat", "the cat", "0-0 1-1"), ("le", "it", "0-0"), ("la", "the", "0-0"), ("la", "the", "0-0")
        )
    )
    assert np.exp(weights["le chat", "the cat"]) == pytest.approx([1 / 2, 1 / 3])


def test_the_trie_finds_groups_with_and_without_gaps():
    trie, nodes = build_trie(np.array([[5, 6, PADDING], [5, GAP, 7], [8, PADDING, PADDING]]))
    matches = find_matches(trie, np.array([5, 6, 9, 7, 8], np.int32))
    assert [match.tolist()[1:] for node in nodes for match in matches if match["node"] == node] == [
        (0, 2, 0, 0),
        (0, 4, 1, 2),
        (4, 1, 0, 0),
    ]


def test_a_saved_table_gives_options_with_their_links(tmp_path):
    corpus, linked = linked_corpus(*[NEGATION] * 4)
    train_locutions(linked, evenly(corpus), 100, 1, SILENT).save(tmp_path)
    tokens, wordlist = french_tokens("ne le voit pas"), Wordlist()
    ids = corpus.french_vocabulary.encode(token.form for token in tokens)
    options = locution_options(
        Locutions.of(Locutions.unpack(tmp_path)), ids, tokens, corpus.english_vocabulary, wordlist, 10
    )
    said = {" ".join(wordlist.forms[word] for word in row if word >= 0): k for k, row in enumerate(options.words)}
    assert said.keys() == {"not", "does not"}
    assert options.cover[said["does not"]] == 0b1001
    assert options.links[said["does not"], :2].tolist() == [0, 0b1001]
    assert np.exp(options.features[said["not"], Feature.DIRECT]) == pytest.approx((4 - 1.3) / 8, rel=0.16)


def test_pruning_drops_first_what_its_parts_explain():
    rows = [
        ("chat noir", "black cat", "0-1 1-0"),
        ("carte bleue", "credit card", "0-1 1-0"),
        *[("bleue", "blue", "0-0")] * 9,
    ]
    corpus, linked = linked_corpus(*rows * 5)
    table = train_locutions(linked, evenly(corpus), 6, 1, SILENT)
    kept = {
        french: bool(renderings(table, corpus.french_vocabulary.encode(french.split()), corpus.english_vocabulary))
        for french in ("chat noir", "carte bleue", "chat")
    }
    assert kept == {"chat noir": False, "carte bleue": True, "chat": True}
