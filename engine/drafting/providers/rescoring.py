"""Our best drafts, ranked again with a network's log probability as one more feature."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.drafting.drafter import Drafter
from engine.drafting.providers.client import ProviderClient
from engine.drafting.providers.dictated import dictated_words, words_of
from engine.drafting.writer import RoughDraft, Writer, target_words
from engine.providers.protocol import ModelWeights
from engine.search.confidence import word_confidences
from engine.search.decoder_input import SearchResult

LISTED = 3  # paths for each draft that is scored, since some are written alike


class Hypothesis(NamedTuple):
    text: str
    path: list[int]
    score: float


def rescore(drafter: Drafter, search: SearchResult, writer: Writer, client: ProviderClient) -> RoughDraft | None:
    """None if the scores are not at hand."""
    search, listed = best_hypotheses(drafter, search, writer, client.provider.weights.rescored)
    scores = client.scores([hypothesis.text for hypothesis in listed]) if len(listed) > 1 else [0.0]
    if scores is None:
        return None
    best = choose(listed, scores, client.provider.weights)
    words = zip(target_words(search.input, best.path), word_confidences(search, best.path).tolist(), strict=True)
    return RoughDraft([word._replace(confidence=confidence) for word, confidence in words], best.score)


def best_hypotheses(
    drafter: Drafter, search: SearchResult, writer: Writer, count: int
) -> tuple[SearchResult, list[Hypothesis]]:
    """The best different drafts that keep what the very best has of the user's wording, and their search."""
    ranking, found = drafter.rank(search, LISTED * count), dict[str, Hypothesis]()
    decoder_input = ranking.search.input
    dictated = dictated_words(decoder_input, ranking.paths[0])
    for path, score in zip(ranking.paths, ranking.scores.tolist(), strict=True):
        words = target_words(decoder_input, path)
        if len(found) < count and dictated <= words_of(" ".join(word.spelling for word in words)):
            text = writer.write(words).text
            found.setdefault(text, Hypothesis(text, path, score))
    return ranking.search, list(found.values())


def choose(listed: Sequence[Hypothesis], scores: Sequence[float], weights: ModelWeights) -> Hypothesis:
    totals = [
        hypothesis.score + weights.score * score + weights.words * len(hypothesis.text.split())
        for hypothesis, score in zip(listed, scores, strict=True)
    ]
    return listed[totals.index(max(totals))]
