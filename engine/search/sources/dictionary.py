"""Options from a model's dictionary: terms of several words, offered whole, and the senses of the rarer words.

The dictionary stands in for a few occurrences in the corpus, so its probabilities shrink as the corpus has more.
"""

from collections.abc import Iterator, Sequence
from math import log, log1p

import numpy as np

from engine.channel.locutions.table import COUNT_BANDS
from engine.channel.locutions.trie import find_matches
from engine.model.dictionary import ADJECTIVE, NOUN, Sense
from engine.model.headwords import HeadwordFinder, HeadwordMatch
from engine.model.model import Model
from engine.search.features import Feature
from engine.search.options import Options, Proposal, tabulate
from engine.search.sentence import Sentence
from engine.text.common.function_words import is_english_content, is_french_content

WELL_KNOWN = 1000  # occurrences of a word, beyond which the corpus has every translation that the search could use
MAX_SENSES = 6  # of one word or term
WORTH = 3.0  # occurrences
# Pr(orientation) on entering and on leaving: an adjective mostly goes before its noun.
_ORIENTATIONS = {
    ADJECTIVE: np.log([0.35, 0.06, 0.55, 0.04, 0.35, 0.5, 0.08, 0.07]),
    NOUN: np.log([0.65, 0.18, 0.12, 0.05, 0.68, 0.09, 0.19, 0.04]),
}


def dictionary_options(model: Model, finder: HeadwordFinder, sentence: Sentence) -> Options:
    proposals, parts_of_speech = [], []
    for match, count in _matches(model, finder, sentence):
        contents = [k for k in range(match.size) if is_french_content(sentence.forms[match.first + k])] or [0]
        meanings = {k: _meanings(finder, sentence, match.first + k) for k in contents} if len(contents) > 1 else {}
        for sense in match.senses[:MAX_SENSES]:
            words = [sentence.wordlist.number(word) for word in sense.english]
            links = _links(sense.english, contents, meanings)
            features = _features(model, sense, count) | {Feature.DICTIONARY_TERM: len(contents) - 1}
            proposals.append(Proposal(match.first, (1 << match.size) - 1, words, links, features))
            parts_of_speech.append(sense.part_of_speech)
    options = tabulate(proposals)
    for part_of_speech, orientations in _ORIENTATIONS.items():
        options.orientations[[part == part_of_speech for part in parts_of_speech]] = orientations
    return options


def _matches(model: Model, finder: HeadwordFinder, sentence: Sentence) -> Iterator[tuple[HeadwordMatch, int]]:
    """Each with about how often the corpus has its French."""
    french, table = model.french.vocabulary.encode(sentence.forms), model.locutions
    for j, count in enumerate(model.french.counts[french].tolist()):
        if count < WELL_KNOWN:
            yield HeadwordMatch(j, 1, finder.word(sentence.text, sentence.tokens, j)), count
    for match in finder.terms(sentence.text, sentence.tokens):
        groups = find_matches(table.trie, french[match.first : match.first + match.size])
        nodes = groups["node"][(groups["size"] == match.size) & (groups["gap_size"] == 0)]
        bands = (band for node in nodes for band in table.count_bands[table.starts[node] : table.starts[node + 1]])
        yield match, sum(COUNT_BANDS[band] for band in bands)


def _features(model: Model, sense: Sense, count: int) -> dict[Feature, float]:
    """Pr(f | e) is by Bayes' rule, as if a phrase were much rarer than its rarest word."""
    ids, counts = model.english.vocabulary.ids, model.english.counts
    english_count = min(int(counts[ids[word]]) if word in ids else 0 for word in sense.english) ** (
        1 / len(sense.english)
    )
    direct = log(sense.probability * WORTH / (WORTH + count))
    inverse = log(sense.probability * WORTH / (WORTH + english_count))
    return {
        Feature.DIRECT: direct,
        Feature.INVERSE: inverse,
        Feature.LEXICAL_DIRECT: direct - len(sense.english) + 1,
        Feature.LEXICAL_INVERSE: inverse - len(sense.english) + 1,
        Feature.DICTIONARY: 1,
        Feature.DICTIONARY_SUPPORT: log(sense.support),
        Feature.DICTIONARY_RANK: 1 / sense.rank if sense.rank else 0,
        Feature.DICTIONARY_NEW: 1,
        Feature.DICTIONARY_KNOWN: log1p(count),
    }


def _meanings(finder: HeadwordFinder, sentence: Sentence, j: int) -> set[str]:
    """The starts of the English words that a French word gives by itself, or resembles."""
    senses = finder.word(sentence.text, sentence.tokens, j)
    return {sentence.forms[j][:4], *(word[:4] for sense in senses for word in sense.english)}


def _links(english: Sequence[str], contents: Sequence[int], meanings: dict[int, set[str]]) -> list[int]:
    """Content words are linked by their meanings, and those left over on each side to each other."""
    content = [i for i, word in enumerate(english) if is_english_content(word)] or [len(english) - 1]
    links, unexplained = [0] * len(english), list(contents)
    for i in content:
        if (k := next((k for k in unexplained if english[i][:4] in meanings.get(k, ())), None)) is not None:
            links[i] = 1 << k
            unexplained.remove(k)
    for i in [i for i in content if not links[i]] or content[-1:] * bool(unexplained):
        links[i] |= sum(1 << k for k in unexplained or contents)
    return links
