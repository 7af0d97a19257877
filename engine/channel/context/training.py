"""Training the context models from linked sentence pairs.

An event is one occurrence of a French word. Its outcome is the rarest English word linked to it, which is the one
that carries the meaning when there are several.
"""

from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop
from engine.base.progress import SILENT, Progress
from engine.base.vocabulary import END, RESERVED, UNKNOWN
from engine.channel.context.entropy import Events, select_features
from engine.channel.context.model import NOTHING, OTHER, SENSES, STEPS_PER_NAT, UNUSED, ContextModel
from engine.channel.context.questions import NO_QUESTION, answered_yes, surroundings
from engine.corpus.arrays import Corpus, CorpusLinks, Sentences

COMMONEST = 4000
MAX_EVENTS = 16_000_000
_MIN_GAIN = 1.3  # nats
_MIN_SIGHTINGS = 3  # of a sense, and of a question
_MIN_SHARE = 0.002  # of a word's events, for a sense to be listed
_IMPOSSIBLE = -30.0


class _Sample(NamedTuple):
    """Word w's events are starts[w] : starts[w + 1]."""

    places: np.ndarray  # in the French text
    sentences: np.ndarray
    english: np.ndarray  # the outcome; END if the word has no link
    starts: np.ndarray


class _WordModel(NamedTuple):
    english: np.ndarray
    log_prior: np.ndarray
    bias: np.ndarray
    keys: np.ndarray
    feature_senses: np.ndarray
    weights: np.ndarray


def train_context(
    corpus: Corpus,
    links: CorpusLinks,
    *,
    classes: np.ndarray | None = None,
    most_events: int = MAX_EVENTS,
    threads: int = 1,
    progress: Progress = SILENT,
) -> ContextModel:
    """With `classes` of French words, questions may ask for a neighbour's class. Pairs with no links are skipped."""
    vocabulary_size = len(corpus.french_vocabulary)
    known_classes = np.zeros(vocabulary_size, np.uint8) if classes is None else classes.astype(np.uint8)
    words = min(COMMONEST + len(RESERVED), vocabulary_size)
    progress.begin("Context models", words)
    sample = _sample(corpus, links, words, most_events)
    models = []
    pool = ThreadPoolExecutor(threads)
    try:
        for model in pool.map(lambda word: _train_word(word, corpus.french, sample, known_classes), range(words)):
            models.append(model)
            progress.advance()
    finally:
        pool.shutdown(cancel_futures=True)
    english, log_prior, bias, *features = zip(*models, strict=True)
    tables = np.array(english, np.int32), np.array(log_prior, np.float32), np.array(bias, np.float32)
    return ContextModel(*tables, known_classes, *map(np.concatenate, features))


def _train_word(word: int, french: Sentences, sample: _Sample, classes: np.ndarray) -> _WordModel:
    own = slice(sample.starts[word], sample.starts[word + 1])
    sentences = sample.sentences[own]
    english, outcomes = _senses(sample.english[own])
    rows = surroundings(french.words, sample.places[own], french.starts[sentences], french.starts[sentences + 1])
    questions, events = _index(answered_yes(rows, classes), outcomes)
    weights = select_features(events, len(english), _MIN_GAIN)

    steps = np.rint(weights[:-1] * STEPS_PER_NAT).clip(-127, 127).astype(np.int8)
    asked, senses = np.nonzero(steps)
    seen = np.bincount(outcomes, minlength=len(english)) + 0.5
    spare = 0, SENSES - len(english)
    return _WordModel(
        np.pad(english, spare, constant_values=UNUSED),
        np.pad(np.log(seen / seen.sum()), spare, constant_values=_IMPOSSIBLE),
        np.pad(weights[-1], spare, constant_values=_IMPOSSIBLE),
        word << 32 | questions[asked],
        senses.astype(np.uint8),
        steps[asked, senses],
    )


def _senses(linked: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The English word of each sense, and the sense of each event."""
    words, inverse, counts = np.unique(linked, return_inverse=True, return_counts=True)
    eligible = np.flatnonzero((words > END) & (counts >= max(_MIN_SIGHTINGS, _MIN_SHARE * len(linked))))
    listed = eligible[np.argsort(-counts[eligible], kind="stable")][: SENSES - 2]
    senses = np.where(words == END, NOTHING, OTHER).astype(np.uint8)
    senses[listed] = 2 + np.arange(len(listed))
    return np.array([UNKNOWN, END, *words[listed]]), senses[inverse]


def _index(answers: np.ndarray, outcomes: np.ndarray) -> tuple[np.ndarray, Events]:
    """Turn each event's questions into each question's events."""
    everyone = np.arange(len(outcomes), dtype=np.int32)
    pairs = (answers.astype(np.int64) << 32 | everyone[:, None])[answers != NO_QUESTION]
    pairs.sort()
    pairs = pairs[np.diff(pairs, prepend=-1) != 0]
    firsts = np.flatnonzero(np.diff(pairs >> 32, prepend=-1) != 0)
    sizes = np.diff(firsts, append=len(pairs))
    common = sizes >= _MIN_SIGHTINGS
    events = np.concatenate([pairs[np.repeat(common, sizes)].astype(np.int32), everyone])
    starts = np.cumsum(np.concatenate([[0], sizes[common], [len(everyone)]]), dtype=np.int64)
    return pairs[firsts[common]] >> 32, Events(outcomes, events, starts)


def _sample(corpus: Corpus, links: CorpusLinks, words: int, most: int) -> _Sample:
    """Events spread evenly over the corpus. If there are too many, the commonest words give up most."""
    linked = np.diff(links.starts) > 0
    frequency = np.zeros(words, np.int64)
    _count(corpus.french, linked, frequency)
    scales = np.geomspace(1, most, 200)[:, None]
    offers = np.minimum(frequency, scales * frequency**0.25).astype(np.int64)
    quota = offers[np.count_nonzero(offers[1:].sum(axis=1) <= most)]
    starts = np.concatenate([[0], np.cumsum(quota)])
    size = starts[-1]
    sample = _Sample(np.empty(size, np.int64), np.empty(size, np.int32), np.empty(size, np.int32), starts)
    _draw(corpus.french, corpus.english, links, frequency, np.zeros(words, np.int64), sample)
    return sample


@loop
def _count(french: Sentences, linked: np.ndarray, frequency: np.ndarray) -> None:
    for n in range(len(linked)):
        if linked[n]:
            for word in french.words[french.starts[n] : french.starts[n + 1]]:
                if END < word < len(frequency):
                    frequency[word] += 1


@loop
def _draw(
    french: Sentences, english: Sentences, links: CorpusLinks, frequency: np.ndarray, seen: np.ndarray, sample: _Sample
) -> None:
    for n in range(len(links.starts) - 1):
        link, last_link = links.starts[n], links.starts[n + 1]
        if link == last_link:
            continue
        for place in range(french.starts[n], french.starts[n + 1]):
            word, outcome = french.words[place], END
            while link < last_link and links.french[link] == place - french.starts[n]:
                outcome = max(outcome, english.words[english.starts[n] + links.english[link]])
                link += 1
            if END < word < len(frequency):
                # Occurrences share the word's slots evenly, and the last to come keeps each.
                quota = sample.starts[word + 1] - sample.starts[word]
                event = sample.starts[word] + seen[word] * quota // frequency[word]
                sample.places[event], sample.sentences[event], sample.english[event] = place, n, outcome
                seen[word] += 1
