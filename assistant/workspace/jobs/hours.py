"""How long a job will take this translator, from their own active time in each band.

    hours = Σ words in band · (Σ seconds ÷ Σ words, over the band's confirmed sentences)

Texts differ more than sentences do, so the interval comes from whole documents. Each earlier one is forecast from the
others, and with its error e = ln(time taken ÷ forecast), the interval is hours · exp(± t · √(mean e²)).
"""

import math
import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import closing
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from assistant.workspace.editing.segment import Origin
from assistant.workspace.jobs.rates import BANDS, EXACT, REPEATED, Words, band_of
from assistant.workspace.report.ratios import student
from assistant.workspace.storage import database

CONFIDENCE = 0.9
MIN_DOCUMENTS, MIN_WORDS = 3, 100  # earlier documents, and the words confirmed in each
MIN_SENTENCES = 10  # in a band, or else the speed of the next slower band stands in
LATEST = 5000  # sentences: people get faster


class TimedSentence(NamedTuple):
    """A confirmed sentence."""

    document: int
    band: str
    words: int
    seconds: float


class Forecast(NamedTuple):
    hours: float
    low: float
    high: float
    documents: int  # that it rests on
    words_per_hour: dict[str, float]


def read_history(path: Path) -> list[TimedSentence]:
    """From the workspace's database. Sentences that were drawn to be translated unaided are left out."""
    query = """SELECT document, origin, percent, words, total(seconds)
               FROM segments JOIN efforts ON segment = segments.id
               WHERE state = 'confirmed' AND words > 0 AND unaided IS NOT 1
               GROUP BY segments.id HAVING total(seconds) > 0 ORDER BY confirmed_at DESC LIMIT ?"""
    with database.explained(path), closing(sqlite3.connect(path)) as connection:
        rows = connection.execute(query, (LATEST,)).fetchall()
    by_origin = {Origin.PROPAGATED: REPEATED, Origin.MEMORY: EXACT}
    return [
        TimedSentence(document, by_origin.get(origin) or band_of(percent or 0), words, seconds)
        for document, origin, percent, words, seconds in rows
    ]


def forecast(words: Words, history: list[TimedSentence]) -> Forecast | None:
    """None with too little history."""
    documents: dict[int, list[TimedSentence]] = defaultdict(list)
    for sentence in history:
        documents[sentence.document].append(sentence)
    errors, whole = [], _sums(history)
    for own in map(_sums, documents.values()):
        others = {band: whole[band].without(own[band]) for band in BANDS}
        done = {band: own[band].words for band in BANDS}
        if sum(done.values()) >= MIN_WORDS and (expected := _seconds(done, _paces(others))):
            errors.append(math.log(sum(each.seconds for each in own.values()) / expected))
    paces = _paces(whole)
    if len(errors) < MIN_DOCUMENTS or (seconds := _seconds(words, paces)) is None:
        return None
    margin = student(len(errors) - 1, CONFIDENCE) * math.sqrt(fmean(error**2 for error in errors))
    hours, low, high = (seconds / 3600 * math.exp(step) for step in (0, -margin, margin))
    measured = {band: 3600 / pace for band, pace in paces.items() if whole[band].sentences >= MIN_SENTENCES}
    return Forecast(hours, low, high, len(errors), measured)


class _Sums(NamedTuple):
    sentences: int = 0
    words: int = 0
    seconds: float = 0.0

    def without(self, part: "_Sums") -> "_Sums":
        return _Sums(self.sentences - part.sentences, self.words - part.words, self.seconds - part.seconds)


def _sums(history: Iterable[TimedSentence]) -> dict[str, _Sums]:
    sums = dict.fromkeys(BANDS, _Sums())
    for _, band, words, seconds in history:
        sums[band] = _Sums(sums[band].sentences + 1, sums[band].words + words, sums[band].seconds + seconds)
    return sums


def _paces(sums: Mapping[str, _Sums]) -> dict[str, float]:
    """Seconds a word."""
    paces, pace = {}, None
    for band in reversed(BANDS):
        if sums[band].sentences >= MIN_SENTENCES:
            pace = sums[band].seconds / sums[band].words
        if pace is not None:
            paces[band] = pace
    return paces


def _seconds(words: Words, paces: Mapping[str, float]) -> float | None:
    needed = [band for band in BANDS if words.get(band)]
    return sum(words[band] * paces[band] for band in needed) if paces.keys() >= set(needed) else None
