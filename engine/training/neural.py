"""Train the neural joint model on a linked corpus."""

import numpy as np

from engine.base.blas import one_blas_thread
from engine.base.messages import Message
from engine.base.progress import Progress
from engine.base.vocabulary import END, RESERVED, Vocabulary
from engine.channel.locutions.linked import LinkedCorpus
from engine.channel.neural.descent import Descent
from engine.channel.neural.examples import TrainingExamples, draw_examples
from engine.channel.neural.network import HIDDEN, SHAPES, LexicalNetwork, rows_of
from engine.corpus.arrays import Corpus, Sentences
from engine.corpus.blocks import select_sentences
from engine.model.fields import Fields

FRENCH_WORDS, ENGLISH_WORDS = 30_000, 20_000
MIN_COUNT = 4
MAX_EPOCHS = 3
BATCH = 512
PAIRS_AT_ONCE = 8_000  # whose examples are shuffled together


def train_network(
    corpus: Corpus,
    linked: LinkedCorpus,
    weights: np.ndarray,
    most_examples: int,
    progress: Progress,
    *,
    width: int = HIDDEN,
    fields: Fields | None = None,
) -> LexicalNetwork:
    """Pairs are drawn in proportion to their `weights`.

    The network sees the shares of the `fields` as they are estimated from the French, since drafting knows no better.
    """
    random, weights = np.random.default_rng(0), weights / weights.mean()
    french_counts = _weighted_counts(corpus.french, len(corpus.french_vocabulary), weights)
    english_counts = _weighted_counts(corpus.english, len(corpus.english_vocabulary), weights)
    english_counts[END] = weights.sum()
    french = _commonest(corpus.french_vocabulary, french_counts, FRENCH_WORDS)
    english = _commonest(corpus.english_vocabulary, english_counts, ENGLISH_WORDS)
    rows = rows_of(french, corpus.french_vocabulary.words), rows_of(english, corpus.english_vocabulary.words)
    frequencies = 0.5 + np.bincount(rows[1], english_counts, minlength=len(english) + SHAPES)
    descent = Descent(len(french) + SHAPES, frequencies / frequencies.sum(), width, random)

    pairs = _schedule(np.minimum(weights * most_examples / english_counts.sum(), MAX_EPOCHS), random)
    starts = range(0, len(pairs), PAIRS_AT_ONCE)
    progress.begin("Training the neural model", len(starts))
    losses: list[float] = []
    # One thread of BLAS gives the same sums whatever the machine's number of cores.
    with one_blas_thread():
        for start in starts:
            chunk = pairs[start : start + PAIRS_AT_ONCE]
            french_text = select_sentences(corpus.french, chunk)
            shares = fields.shares_of_each(french_text) if fields else np.ones((len(chunk), 1), np.float32)
            examples = draw_examples(linked, rows, chunk, shares, random)
            losses.clear()
            for k in range(0, len(examples.words), BATCH):
                done = (start + len(chunk) * k / len(examples.words)) / len(pairs)
                batch = TrainingExamples(*(column[k : k + BATCH] for column in examples))
                losses.append(descent.learn(batch, pace=min(1, 1.5 * (1 - done))))
            progress.advance()
    progress.note(Message("Neural model: sampled perplexity {n:.2f}", n=np.exp(np.mean(losses))))
    return LexicalNetwork(french, english, descent.parameters)


def _weighted_counts(sentences: Sentences, size: int, weights: np.ndarray) -> np.ndarray:
    return np.bincount(sentences.words, np.repeat(weights, np.diff(sentences.starts)), minlength=size)


def _commonest(vocabulary: Vocabulary, counts: np.ndarray, most: int) -> Vocabulary:
    ids = np.argsort(-counts, kind="stable")[:most]
    ids = ids[(counts[ids] >= MIN_COUNT) & (ids >= len(RESERVED))]
    return Vocabulary([*RESERVED, *(vocabulary.words[word] for word in ids)])


def _schedule(visits: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """Pairs in training order: each as often as its `visits` on average, and evenly spread."""
    counts = np.floor(visits + random.random(len(visits))).astype(np.int64)
    pairs = np.repeat(np.arange(len(visits)), counts)
    visit = np.arange(len(pairs)) - np.repeat(counts.cumsum() - counts, counts)
    return pairs[np.argsort((visit + random.random(len(pairs))) / counts[pairs], kind="stable")]
