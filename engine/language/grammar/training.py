"""Fitting the link grammar to a text by stepwise EM, from the treebank's counts.

The trigrams and the links learn from different halves of the text: on sentences that the trigrams had seen, no long
link would ever seem worth having. Each step of EM reads new sentences and lets the older counts fade.
"""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from engine.base.progress import SILENT, Progress
from engine.base.vocabulary import Vocabulary
from engine.corpus.arrays import Sentences
from engine.corpus.blocks import restricted, select_sentences
from engine.language.grammar.estimation import estimate, merge, scaled
from engine.language.grammar.model import LinkGrammar, hashed
from engine.language.grammar.outside import expected_counts
from engine.language.grammar.treebank import Seed
from engine.language.kneser_ney import kneser_ney
from engine.language.lookup import build_tables

_MAX_SENTENCES = 600_000  # for each half
_VOCABULARY = 12_000
_MAX_TRIGRAMS = 600_000
_MAX_WORDS = 50  # words; time grows as the cube
_STEPS = 10
_MEMORY = 0.6  # the share of the counts that one step hands on to the next
_MIN_BATCH = 25_000  # sentences; a small text is read more than once
_CHUNK = 2000  # sentences for one thread at a time


def train_grammar(
    sentences: Sentences,
    vocabulary: Vocabulary,
    seed: Seed,
    *,
    steps: int = _STEPS,
    threads: int = 1,
    progress: Progress = SILENT,
) -> LinkGrammar:
    progress.begin("Link grammar", steps)
    words = vocabulary.words[:_VOCABULARY]
    lengths = np.diff(sentences.starts)
    shuffled = np.random.default_rng(0).permutation(len(lengths))
    for_trigrams, for_links = shuffled[::2][:_MAX_SENTENCES], shuffled[1::2]
    for_links = for_links[lengths[for_links] <= _MAX_WORDS][:_MAX_SENTENCES]
    trigrams = kneser_ney(_gather(sentences, len(words), for_trigrams), len(words), 3, most=_MAX_TRIGRAMS)
    tables = build_tables([trigrams])

    tally = seed.over(words)
    batch_size = min(max(len(for_links) // max(steps, 1), _MIN_BATCH), len(for_links))
    with ThreadPoolExecutor(threads) as pool:
        for batch in np.resize(for_links, (steps, batch_size)):
            chunks = [_gather(sentences, len(words), batch[n : n + _CHUNK]) for n in range(0, len(batch), _CHUNK)]
            counts = pool.map(partial(expected_counts, hashed(estimate(tally)), tables), chunks)
            tally = merge([scaled(tally, _MEMORY), *counts])
            progress.advance()
    return LinkGrammar(trigrams, estimate(tally))


def _gather(sentences: Sentences, vocabulary_size: int, chosen: np.ndarray) -> Sentences:
    return restricted(select_sentences(sentences, chosen), vocabulary_size)
