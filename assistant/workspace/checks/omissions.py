"""French that the English leaves out.

A free translation also leaves French words without links. But it then has unlinked English at the same place, and an
omission has none. So each French word j gains by its doubt and loses by the spare English that lies beside it,

    gain(j) = weight(j) · (1 − max_i Pr(link j, i) − NEUTRAL) − spare(j)

and the stretch with the greatest total is the suspect. Its evidence is weighed with how far the English falls short of
the usual length, measured as Gale and Church (1993) do. The constants are those of a logistic regression on published
translations with and without one of their clauses. `tests.benchmarks.checks` measures the result.
"""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from assistant.workspace.checks.problem import Problem
from engine import Message, Span
from engine.analysis import LETTERS, NUMBER, fold, is_english_content, is_french_content, plain, word_set

if TYPE_CHECKING:
    from engine.alignment import Aligner, Model

NEUTRAL = 0.38  # the doubt at which a word is evidence neither for an omission nor against it
GRAMMATICAL_WEIGHT = 0.3
MID_CLAUSE = 0.7  # what it costs a stretch to begin or end anywhere but at the edge of a clause
LINKED = 0.6  # an English word with a link this sure is no spare
USUAL_LENGTH = 0.88  # of the English, in characters or in words, for each of the French
SHORTFALL_WEIGHT, THRESHOLD = 0.118, 1.06
WORD, SHORT_CLAUSE, SPREAD = 5, 38, 3.3  # in characters, with so many more counted for each word
MAX_WORDS = 400

# The models' tokeniser takes longer than the alignment, and the finer points of its work make no difference here.
_NUMBER, _LETTERS = r"\d+(?:[.,\xa0\u202f ]\d{3})*(?:[.,]\d+)?", LETTERS.pattern
_FRENCH_WORD = re.compile(
    rf"{_NUMBER}|\b(?i:[cdjlmnst]|(?:jus|lors|puis)?qu)['’](?=\w)|{_LETTERS}(?:['’]hui\b)?|[,;:.?!()]"
)
_ENGLISH_WORD = re.compile(rf"{_NUMBER}|{_LETTERS}(?:['’]t\b)?|['’](?:s|re|ve|ll|m|d)\b|[,;:.?!()]")
_CLAUSE_EDGES = word_set(", ; : . ? ! ( ) et mais qui que qu' dont où parce si quand lorsque lorsqu' car alors ou")


class _Links(NamedTuple):
    doubt: np.ndarray  # for each French word, 1 less the probability of its likeliest link
    spare: np.ndarray  # for each French word, how much unlinked English would translate it


def aligners_of(models: Iterable["Model"]) -> list["Aligner"]:
    """The bundled model's, for which the constants hold, and then those of the others that read plain words."""
    from engine.alignment import Model

    plain_models = [model for model in models if not (model.manifest.intermediate or model.manifest.tokenized)]
    bundled = next((model for model in plain_models if model.is_bundled), None) or Model.load()
    return [bundled.aligner, *(model.aligner for model in plain_models if not model.is_bundled)]


def omissions(
    french: str, english: str, aligners: Sequence["Aligner"], covered: Sequence[Span] = ()
) -> Iterator[Problem]:
    """`covered` is French known to be translated. A client's model may know words that the first aligner does not, so
    all of them must find an omission."""
    words = list(_FRENCH_WORD.finditer(french))
    source = [NUMBER if word[0][0].isdigit() else fold(word[0]) for word in words]
    target = [NUMBER if word[0].isdigit() else word for word in _ENGLISH_WORD.findall(plain(english))]
    if not (source and target and aligners) or max(len(source), len(target)) > MAX_WORDS:
        return
    shortfall = (USUAL_LENGTH * len(french) - len(english)) / math.sqrt(len(french))
    if not _may_lack_a_clause(french, english, len(source), len(target)):
        return
    known = [j for j, word in enumerate(words) for start, end in covered if start <= word.start() < end]
    found = []
    for aligner in aligners:
        links = _links(aligner.posteriors(source, target), target)
        links.doubt[known] = 0
        if (stretch := _lost_clause(source, links, shortfall)) is None:
            return
        found.append([word for word in words[slice(*stretch)] if word[0][0].isalnum()] or words)
    start, end = found[0][0].start(), found[0][-1].end()
    yield Problem("omitted", french[start:end], (start, end), remark=Message("seems to have no English"))


def _may_lack_a_clause(french: str, english: str, french_words: int, english_words: int) -> bool:
    """Aligning is most of the work, and half of all sentences are too long to need it. Of the omissions that the
    links would show, this passes over one in a hundred."""
    missing = USUAL_LENGTH * (len(french) + WORD * french_words) - (len(english) + WORD * english_words)
    return missing >= SHORT_CLAUSE - SPREAD * math.sqrt(len(french))


def _links(posteriors: np.ndarray, english: list[str]) -> _Links:
    """An unlinked English word is shared between the French after that of the word before it, and the French before
    that of the word after it."""
    size, sureness = len(posteriors), posteriors.max(axis=0)
    linked = np.flatnonzero(sureness > LINKED)
    anchors = [-1, *posteriors.argmax(axis=0)[linked].tolist(), size]
    spare = np.zeros(size)
    for i in np.flatnonzero(sureness <= LINKED).tolist():
        if is_english_content(english[i]):
            before = int(linked.searchsorted(i))
            for j in (anchors[before] + 1, anchors[before + 1] - 1):
                spare[min(max(j, 0), size - 1)] += (1 - sureness[i]) / 2
    return _Links(1 - posteriors.max(axis=1), spare)


def _lost_clause(french: list[str], links: _Links, shortfall: float) -> Span | None:
    weights = [1 if is_french_content(form) else GRAMMATICAL_WEIGHT for form in french]
    gains = (weights * (links.doubt - NEUTRAL) - links.spare).tolist()
    best, stretch = 0.0, None
    total, start = 0.0, 0  # of the best stretch that ends here
    for end, gain in enumerate(gains, 1):
        total += gain
        at_edge = end == len(french) or not _CLAUSE_EDGES.isdisjoint(french[end - 1 : end + 1])
        cost = 0 if at_edge else MID_CLAUSE
        if total - cost > best:
            best, stretch = total - cost, (start, end)
        if total <= -cost:
            total, start = -cost, end
    return stretch if math.sqrt(best) + SHORTFALL_WEIGHT * shortfall > THRESHOLD else None
