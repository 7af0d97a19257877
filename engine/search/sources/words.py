"""Options from the papers' word channel: Model 3, or Model 4 where the model has it (1990 paper, section 3).

An English word of fertility φ covers φ French words, and scores n(φ|e) · Π t(f|e). A word of fertility 0 rides in
front of another. The null word covers a French word and emits nothing.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import lgamma

import numpy as np

from engine.base.vocabulary import UNKNOWN, Vocabulary
from engine.channel.alignment.word_channel import WordChannel
from engine.model.ensemble import Ensemble
from engine.search.distortion import floored_log
from engine.search.features import Feature
from engine.search.options import NO_WORD, Options, Wordlist, blank_options, join, positions
from engine.search.sentence import Sentence
from engine.text.tokens.tokeniser import Token, is_marker

COVERS = {0b1: 10, 0b11: 4, 0b101: 2, 0b1001: 2, 0b111: 2, 0b1011: 1, 0b1101: 1}  # and how many words try each
CANDIDATES = 12  # English words for each French one
INFERTILE_WORDS, THEIR_HOSTS = 10, 4
MIN_NULL = 1e-4  # t(f|null)


class WordSource:
    """The channel of whichever model suits the sentence best."""

    def __init__(self, ensemble: Ensemble) -> None:
        self._ensemble = ensemble
        self._infertile = {
            model: infertile_words(model.channel, model.english.counts, model.english.vocabulary)
            for model in ensemble.models
        }

    def __call__(self, sentence: Sentence) -> Options:
        model = self._ensemble.leader(sentence.shares) or self._ensemble.models[0]
        ids = channel_ids(sentence.tokens, model.french.vocabulary)
        return word_options(model.channel, ids, self._infertile[model], model.english.vocabulary, sentence.wordlist)


def word_options(
    channel: WordChannel, french: np.ndarray, infertile: np.ndarray, english: Vocabulary, wordlist: Wordlist
) -> Options:
    """`french` holds ids, UNKNOWN where another source must answer; `infertile` may have fertility 0."""
    words, translation, direct = _tables(channel, french, english)
    fertility = floored_log(channel.fertility[np.where(words < len(channel.fertility), words, UNKNOWN)])
    numbers = wordlist.renumber(words, english)
    fertile = [
        _fertile(channel, french, numbers, cover, most, (translation, direct, fertility))
        for cover, most in COVERS.items()
        if cover.bit_length() <= len(french) and len(words)
    ]
    if not fertile:
        return _null(channel, french)
    led = _led_by_infertile(
        fertile[0], wordlist.renumber(infertile, english), floored_log(channel.fertility[infertile, 0])
    )
    return join(*fertile, led, _null(channel, french))


def infertile_words(channel: WordChannel, counts: np.ndarray, english: Vocabulary) -> np.ndarray:
    """The English words that most often produce no French."""
    common = min(len(channel.fertility), 1000)
    order = np.argsort(-channel.fertility[:common, 0] * counts[:common], kind="stable")
    return np.array([e for e in order if english.words[e].isalpha() or english.words[e] == ","][:INFERTILE_WORDS], int)


def channel_ids(tokens: Sequence[Token], french: Vocabulary) -> np.ndarray:
    """What was set aside is translated by rule, and not by the channel."""
    return french.encode("" if is_marker(token.form) else token.form for token in tokens)


def _tables(channel: WordChannel, french: np.ndarray, english: Vocabulary) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The candidate words, then ln t(f|e) and ln p(e|f) as [French position, candidate]."""
    rows = [np.arange(channel.starts[f], channel.starts[f + 1] if f != UNKNOWN else 0) for f in french]
    words = np.unique(channel.english[np.concatenate([row[:CANDIDATES] for row in rows])])
    words = words[[not is_marker(english.words[e]) for e in words]] if len(words) else words
    translation, direct = np.full((2, len(french), len(words)), -np.inf, np.float32)
    for j, row in enumerate(rows):
        row = row[np.isin(channel.english[row], words)]
        columns = words.searchsorted(channel.english[row])
        translation[j, columns], direct[j, columns] = (
            floored_log(channel.translation[row]),
            floored_log(channel.inverse[row]),
        )
    return words, translation, direct


def _fertile(
    channel: WordChannel, french: np.ndarray, numbers: np.ndarray, cover: int, most: int, tables: tuple[np.ndarray, ...]
) -> Options:
    """At each position, the likeliest words to produce just the French in `cover`."""
    offsets = list(positions(0, cover))
    firsts = np.arange(len(french) - offsets[-1])
    translation, direct = (sum(table[firsts + offset] for offset in offsets) for table in tables[:2])
    fertility = tables[2][:, len(offsets)]
    ranking = direct + fertility
    chosen = np.argsort(-ranking, axis=1, kind="stable")[:, :most]
    first, rank = np.isfinite(np.take_along_axis(ranking, chosen, axis=1)).nonzero()
    word = chosen[first, rank]

    options = blank_options(len(first), 1)
    options.first[:], options.cover[:], options.words[:, 0], options.links[:, 0] = first, cover, numbers[word], cover
    options.features[:, Feature.INVERSE] = np.asarray(translation)[first, word]
    options.features[:, Feature.DIRECT] = np.asarray(direct)[first, word]
    options.features[:, Feature.FERTILITY] = fertility[word]
    if channel.model4 is None:
        options.features[:, Feature.FERTILITY] += lgamma(len(offsets) + 1)  # Model 3 places them in any order
        return options
    tail, classes = channel.model4.tail, channel.model4.french_classes[french]
    for before, offset in pairwise(offsets):
        options.features[:, Feature.DISTORTION] += floored_log(
            tail[classes[first + offset], tail.shape[1] // 2 + offset - before]
        )
    return options


def _led_by_infertile(single: Options, infertile: np.ndarray, log_fertility: np.ndarray) -> Options:
    ranks = np.arange(single.size) - single.first.searchsorted(single.first)
    hosts = np.flatnonzero(ranks < THEIR_HOSTS)
    led = single.take(np.repeat(hosts, len(infertile)))
    led.features[:, Feature.FERTILITY] += np.tile(log_fertility, len(hosts))
    return led._replace(
        words=np.column_stack([np.tile(infertile, len(hosts)), led.words]),
        links=np.column_stack([np.zeros_like(led.links), led.links]),
    )


def _null(channel: WordChannel, french: np.ndarray) -> Options:
    first = np.flatnonzero((channel.null[french] >= MIN_NULL) & (french != UNKNOWN))
    options = blank_options(len(first), 1)
    options.first[:], options.words[:] = first, NO_WORD
    options.features[:, Feature.INVERSE] = floored_log(channel.null[french[first]])
    return options
