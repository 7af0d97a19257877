"""Our best drafts, ranked again with a network's log probability as one more feature."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.drafting.drafter import Drafter
from engine.drafting.neural.client import Consultation
from engine.drafting.neural.dictated import dictated_words, words_of
from engine.drafting.writer import RoughDraft, Writer, target_words
from engine.providers.neural.weights import Trust
from engine.search.confidence import word_confidences
from engine.search.decoder_input import Search

LISTED = 3  # paths for each draft that is scored, since some are written alike


class Rival(NamedTuple):
    text: str
    path: list[int]
    score: float


def rescore(drafter: Drafter, search: Search, writer: Writer, consultation: Consultation) -> RoughDraft | None:
    """None if the scores are not at hand."""
    search, listed = rivals(drafter, search, writer, consultation.trust.rescored)
    scores = consultation.scores([rival.text for rival in listed]) if len(listed) > 1 else [0.0]
    if scores is None:
        return None
    best = choose(listed, scores, consultation.trust)
    words = zip(target_words(search.problem, best.path), word_confidences(search, best.path).tolist(), strict=True)
    return RoughDraft([word._replace(confidence=confidence) for word, confidence in words], best.score)


def rivals(drafter: Drafter, search: Search, writer: Writer, count: int) -> tuple[Search, list[Rival]]:
    """The best different drafts that keep what the very best has of the user's wording, and their search."""
    ranking, found = drafter.rank(search, LISTED * count), dict[str, Rival]()
    problem = ranking.search.problem
    dictated = dictated_words(problem, ranking.paths[0])
    for path, score in zip(ranking.paths, ranking.scores.tolist(), strict=True):
        words = target_words(problem, path)
        if len(found) < count and dictated <= words_of(" ".join(word.spelling for word in words)):
            text = writer.write(words).text
            found.setdefault(text, Rival(text, path, score))
    return ranking.search, list(found.values())


def choose(listed: Sequence[Rival], scores: Sequence[float], trust: Trust) -> Rival:
    totals = [
        rival.score + trust.score * score + trust.words * len(rival.text.split())
        for rival, score in zip(listed, scores, strict=True)
    ]
    return listed[totals.index(max(totals))]
