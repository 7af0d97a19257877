"""The passes over the corpus. Each is a map over shards: it adds to integer counts, and returns a small result."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop
from engine.base.storage import Arrays
from engine.channel.alignment import fertility
from engine.channel.alignment.chain import Chain
from engine.channel.alignment.climbing import Parameters
from engine.channel.alignment.grid import Grid, empty_posteriors, pair_at
from engine.channel.alignment.linking import Thresholds, choose_links
from engine.corpus.arrays import MAX_SENTENCE_LENGTH, CorpusLinks
from engine.training.links.cells import count_nulls, count_pairs, look_up
from engine.training.links.pairs import PairIndex
from engine.training.links.screening import Judge
from engine.training.links.shards import Batch
from engine.training.links.translation import TranslationTable

# Under agreement, the weight that a direction's own belief keeps. It saves pairs such as (ne, not), which only one
# direction can link, for the fertility models.
DISSENT = 0.08

# Lower than the aligner's, since a missing link lets a wrong locution in.
CORPUS_THRESHOLDS = Thresholds(always=0.4, free=0.15)


class PassTables(NamedTuple):
    pairs: PairIndex
    translation: TranslationTable
    chains: tuple[Chain, ...]  # one for each direction in training


class Findings(NamedTuple):
    likelihoods: np.ndarray  # [direction, pair]: ln Pr(f | e)
    unrelated: np.ndarray  # bool, by pair


@dataclass(frozen=True)
class Expectation:
    """The E-step."""

    tables: PassTables
    agreeing: bool
    judge: Judge | None

    def empty_counts(self) -> Arrays:
        counts: Arrays = {"pairs": np.zeros(self.tables.translation.listed.shape, np.int64)}
        for direction, null in enumerate(self.tables.translation.nulls):
            counts[f"null{direction}"] = np.zeros(len(null), np.int64)
        return counts | {
            f"model{direction}": chain.empty_counts() for direction, chain in enumerate(self.tables.chains)
        }

    def __call__(self, batch: Batch, counts: Arrays) -> Findings:
        cells = look_up(*batch, self.tables.pairs, self.tables.translation)
        answers = []
        for direction, chain in enumerate(self.tables.chains):
            answers.append(chain.posteriors(cells.grids[direction], counts[f"model{direction}"]))
            count_nulls(cells.grids[direction], answers[-1].cells, counts[f"null{direction}"])
        posteriors = answers[0].cells, (answers[1] if len(answers) > 1 else empty_posteriors(cells.grids[1])).cells
        count_pairs(cells, posteriors, DISSENT if self.agreeing else 1.0, counts["pairs"])
        likelihoods = np.array([answer.likelihoods for answer in answers])
        if self.judge is None:
            return Findings(likelihoods, np.zeros(likelihoods.shape[1], np.bool_))
        return Findings(likelihoods, self.judge.unrelated(cells, posteriors))


@dataclass(frozen=True)
class Transfer:
    """A fertility model's first counts, from the best alignments under the model before it."""

    tables: PassTables
    models: tuple[Parameters, ...]

    def empty_counts(self) -> Arrays:
        return {f"model{direction}": fertility.empty_counts(model) for direction, model in enumerate(self.models)}

    def __call__(self, batch: Batch, counts: Arrays) -> None:
        grids = look_up(*batch, self.tables.pairs, self.tables.translation).grids
        for direction, model in enumerate(self.models):
            start = self.tables.chains[direction].posteriors(grids[direction])
            fertility.count_best(model, grids[direction], start, counts[f"model{direction}"])


@dataclass(frozen=True)
class Alignment:
    """The links of each pair."""

    tables: PassTables

    def empty_counts(self) -> Arrays:
        return {}

    def __call__(self, batch: Batch, counts: Arrays) -> CorpusLinks:
        grids = look_up(*batch, self.tables.pairs, self.tables.translation).grids
        forward, backward = (
            chain.posteriors(grid).cells for chain, grid in zip(self.tables.chains, grids, strict=True)
        )
        french, english = np.empty((2, len(forward)), np.uint8)
        links = CorpusLinks(french, english, np.zeros_like(grids[0].starts))
        cells = (MAX_SENTENCE_LENGTH + 1) ** 2
        buffers = np.empty(cells, np.float32), np.empty(cells, np.bool_)
        size = _list_links(grids, (forward, backward), CORPUS_THRESHOLDS, buffers, links)
        return CorpusLinks(french[:size].copy(), english[:size].copy(), links.starts)


@loop
def _list_links(
    grids: tuple[Grid, Grid],
    posteriors: tuple[np.ndarray, np.ndarray],
    thresholds: Thresholds,
    buffers: tuple[np.ndarray, np.ndarray],
    links: CorpusLinks,
) -> int:
    size = 0
    for n in range(len(links.starts) - 1):
        there, back = pair_at(grids[0], posteriors[0], n).cells, pair_at(grids[1], posteriors[1], n).cells
        m, length = len(there), len(back)
        confidence = buffers[0][: m * length].reshape((m, length))
        chosen = buffers[1][: (m + 1) * (length + 1)].reshape((m + 1, length + 1))
        for j in range(m):
            for i in range(length):
                confidence[j, i] = (there[j, i] + back[i, j]) / 2
        choose_links(confidence, thresholds, chosen)
        for j in range(m):
            for i in range(length):
                if chosen[j, i]:
                    links.french[size], links.english[size] = j, i
                    size += 1
        links.starts[n + 1] = size
    return size
