"""The stages that keep the fields apart: their French words, their n-gram models, and how to mix those."""

from collections.abc import Sequence

import numpy as np

from engine.base.vocabulary import START, UNKNOWN, Vocabulary
from engine.corpus.arrays import Corpus, Sentences
from engine.corpus.blocks import select_sentences, starts_of, word_counts
from engine.corpus.reading import Pair
from engine.language.counts import padded
from engine.language.lookup import Tables
from engine.language.texts import score_text
from engine.model.fields import Fields
from engine.text.english.casing import true_case
from engine.text.tokens.tokeniser import english_forms, french_forms

FRENCH_WORDS = 50_000  # rarer ones are poor evidence of their field
MAX_SHARE_OF_POOL = 0.4  # a larger field needs no n-gram model of its own: that of all the English is much like it
PRIOR_WORDS = 100  # that each field gives to the usual mixture
ITERATIONS = 40


def field_numbers(names: Sequence[str], origins: np.ndarray) -> np.ndarray:
    """The field of each pair, given that of each corpus. Fields are numbered in order of appearance."""
    distinct = list(dict.fromkeys(names))
    return np.array([distinct.index(name) for name in names], np.uint8)[origins]


def count_fields(corpus: Corpus, names: Sequence[str], weights: np.ndarray) -> Fields:
    """`names` has the field of each corpus, and `weights` its weight."""
    distinct, fields = list(dict.fromkeys(names)), field_numbers(names, corpus.origins)
    texts = (select_sentences(corpus.french, np.flatnonzero(fields == field)) for field in range(len(distinct)))
    counts = np.column_stack([word_counts(text, len(corpus.french_vocabulary))[:FRENCH_WORDS] for text in texts])
    sizes = np.bincount(fields, np.diff(corpus.french.starts) * weights[corpus.origins], len(distinct))
    return Fields(distinct, counts.astype(np.int32), (sizes / sizes.sum()).astype(np.float32))


def english_of_fields(corpus: Corpus, names: Sequence[str], more: Sentences | None) -> dict[int, Sentences]:
    """The texts that deserve an n-gram model, by field. The English that has no French follows the last field."""
    fields, count = field_numbers(names, corpus.origins), len(set(names))
    texts = {field: select_sentences(corpus.english, np.flatnonzero(fields == field)) for field in range(count)}
    texts |= {count: more} if more else {}
    total = sum(len(text.words) for text in texts.values())
    return {field: text for field, text in texts.items() if 0 < len(text.words) <= MAX_SHARE_OF_POOL * total}


def encode_pairs(pairs: Sequence[Pair], french: Vocabulary, english: Vocabulary) -> tuple[Sentences, Sentences]:
    sides = (
        [french.encode(french_forms(text)) for text, _ in pairs],
        [english.encode(true_case(english_forms(text), english.ids)) for _, text in pairs],
    )
    first, second = (
        Sentences(np.concatenate([np.zeros(0, np.int32), *ids]), starts_of(list(map(len, ids)))) for ids in sides
    )
    return first, second


def mix_ngrams(tables: Tables, owners: Sequence[int], shares: np.ndarray, english: Sentences) -> np.ndarray:
    """[field of the French, n-gram model]: the mixture under which some English is likeliest, by EM.

    `shares` has the fields of each sentence's French. The first of the `tables` is that of all the English, and
    `owners` has the field of each other. With no text, a field leans on its own model as much as on the first.
    """
    usual = np.full((shares.shape[1], 1 + len(owners)), 0.02)
    usual[:, 0] = 1
    usual[:, 1:] += np.arange(len(usual))[:, None] == np.array(owners)
    mixture = usual = usual / usual.sum(axis=1, keepdims=True)
    text = padded(english)
    known = (text != START) & (text != UNKNOWN)
    likelihoods = np.exp([score_text(tables, model, text)[known] for model in range(usual.shape[1])], dtype=float).T
    fields = shares[np.cumsum(text == START)[known] - 1]
    for _ in range(ITERATIONS):
        totals = ((fields @ mixture) * likelihoods).sum(axis=1, keepdims=True)
        counts = mixture * (fields.T @ (likelihoods / totals)) + PRIOR_WORDS * usual
        mixture = counts / counts.sum(axis=1, keepdims=True)
    return mixture.astype(np.float32)
