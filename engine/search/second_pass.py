"""The 1994 paper's second pass (section 6), which is off by default: the link grammar, and perturbation search.

The best drafts are enlarged by single-word edits, and all are ranked again.
A replacement takes another option for the same French that differs by one word. A deletion drops an unlinked
word, and an insertion puts a word of fertility 0 before an option.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from rapidfuzz.distance import Levenshtein

from engine.corpus.arrays import Sentences
from engine.model.model import Model
from engine.search.decoder_input import SearchResult
from engine.search.features import Feature
from engine.search.future_cost import score_options
from engine.search.nbest import path_features
from engine.search.options import NO_WORD, Options, identities, join
from engine.search.ranking import Path, Ranking, words_of

PERTURBED, ROUNDS = 3, 2  # drafts edited in each round
INSERTED = ("the", ",", "to", "a", "of", "that")


def rerank(first: Ranking, grammar: Model | None, perturb: bool) -> Ranking:
    """The first pass's best drafts, and their edits, by all the features. The search may gain options."""
    ranking = Ranking.of(first.search, first.paths, _features(first.search, first.paths, grammar))
    edited: list[Path] = []
    for _ in range(ROUNDS if perturb else 0):
        if not (seeds := [path for path in ranking.paths[:PERTURBED] if path not in edited]):
            break
        edited += seeds
        search, paths = _perturbed(ranking.search, seeds)
        known = {words_of(search, path).tobytes() for path in ranking.paths}
        if fresh := [path for path in paths if words_of(search, path).tobytes() not in known]:
            features = np.concatenate([ranking.features, _features(search, fresh, grammar)])
            ranking = Ranking.of(search, ranking.paths + fresh, features)
    return ranking


def _features(search: SearchResult, paths: list[Path], model: Model | None) -> np.ndarray:
    features = path_features(search.scorer, search.scored, paths)
    if model and model.grammar:
        ids = model.english.vocabulary.encode(search.input.wordlist.forms)
        drafts = [words_of(search, path) for path in paths]
        sentences = Sentences(ids[np.concatenate(drafts)], np.cumsum([0, *map(len, drafts)]))
        features[:, Feature.LINK_GRAMMAR] = model.grammar.score(sentences)
    return features


def _perturbed(search: SearchResult, seeds: list[Path]) -> tuple[SearchResult, list[Path]]:
    decoder_input, used = search.input, sorted({option for path in seeds for option in path})
    wordlist = decoder_input.wordlist.copy()
    inserted = [wordlist.number(word) for word in INSERTED]
    edits = join(
        *(edit for option in used for edit in _edits(decoder_input.options.take(np.array([option])), inserted))
    )
    edits.features[:, Feature.EDITS] += 1
    decoder_input = decoder_input.extended(
        wordlist, edits.take(~np.isin(identities(edits), identities(decoder_input.options)))
    )
    scorer = decoder_input.scorer()
    neighbours = {option: _neighbours(decoder_input.options, option) for option in used}
    paths = [
        [*path[:place], other, *path[place + 1 :]]
        for path in seeds
        for place, option in enumerate(path)
        for other in neighbours[option]
    ]
    return replace(
        search, input=decoder_input, scorer=scorer, scored=score_options(scorer, decoder_input.options)
    ), paths


def _edits(option: Options, inserted: list[int]) -> Iterator[Options]:
    length = int(np.count_nonzero(option.words != NO_WORD))
    words, links = option.words[:, :length], option.links[:, :length]
    for word in inserted:
        yield option._replace(words=np.insert(words, 0, word, axis=1), links=np.insert(links, 0, 0, axis=1))
    for k in np.flatnonzero(links[0] == 0):
        yield option._replace(words=np.delete(words, k, axis=1), links=np.delete(links, k, axis=1))


def _neighbours(options: Options, option: int) -> list[int]:
    """The options for the same French that are one edit away."""
    rows = np.flatnonzero((options.first == options.first[option]) & (options.cover == options.cover[option]))
    own, *others = ([word for word in row if word != NO_WORD] for row in options.words[[option, *rows]].tolist())
    return [int(row) for row, words in zip(rows, others, strict=True) if Levenshtein.distance(own, words) == 1]
