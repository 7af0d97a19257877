"""EM, one model after another, in both directions at once (1994 paper, 4.2)."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.progress import SILENT, Progress
from engine.base.storage import Arrays
from engine.channel.alignment import fertility
from engine.channel.alignment.aligner import Aligner
from engine.channel.alignment.chain import Chain
from engine.channel.alignment.grid import UNIT
from engine.channel.alignment.hmm import Hmm
from engine.channel.alignment.model2 import Model2
from engine.channel.alignment.spelling import likeness
from engine.channel.alignment.word_channel import WordChannel
from engine.corpus.arrays import MAX_SENTENCE_LENGTH, Corpus, CorpusLinks
from engine.training.links.cluster import Cluster
from engine.training.links.pairs import associated_pairs, index_pairs
from engine.training.links.passes import Alignment, Expectation, PassTables, Transfer
from engine.training.links.products import make_aligner, make_channel
from engine.training.links.schedule import FERTILITY_MODELS, Stage, best_schedule, channel_schedule, parse_schedule
from engine.training.links.screening import MIN_PAIRS, Judge, describe_dropped
from engine.training.links.shards import FoldedCorpus
from engine.training.links.state import Checkpoint, TrainingState
from engine.training.links.translation import (
    MAXIMUM_LIKELIHOOD,
    Prior,
    WordCounts,
    estimate_translation,
    sparse_prior,
    surviving,
)
from engine.training.links.workers import Workers

MEETING_COUNT = 0.15  # about what a first iteration under agreement would count
MIN_KEPT_SHARE = 0.4  # of the pairs; a corpus with fewer translations than this is refused


class Linking(NamedTuple):
    aligner: Aligner
    links: CorpusLinks  # a pair that was dropped has none
    channel: WordChannel | None
    dropped: int


def train_links(
    corpus: Corpus,
    work: Path,
    *,
    schedule: str | None = None,
    channel: bool = True,
    threads: int = 1,
    cluster: str | None = None,
    progress: Progress = SILENT,
) -> Linking:
    """Train the schedule's models, resuming from what `work` holds. The last of them gives the links.

    The word channel needs fertilities: if the schedule has none, Models 3 and 4 follow for it alone.
    """
    words = len(corpus.french.words)
    stages = best_schedule(words) if schedule is None else parse_schedule(schedule)
    work.mkdir(parents=True, exist_ok=True)
    with Cluster(cluster, threads) if cluster else Workers(threads) as workers:
        trainer = Trainer(FoldedCorpus(corpus), workers, progress)
        state = trainer.train(stages, work / "links.npz")
        dropped = int(np.sum(~state.kept))
        if dropped:
            progress.note(describe_dropped(state.kept))
        aligner = make_aligner(trainer.text, state, trainer.prior(stages[-1]))
        links = trainer.align(state, stages[-1])
        if not channel:
            return Linking(aligner, links, None, dropped)
        if stages[-1].model not in FERTILITY_MODELS:
            state = trainer.train(channel_schedule(words), work / "channel.npz", state, after=stages)
        return Linking(aligner, links, make_channel(trainer.text, state), dropped)


class Trainer:
    """It keeps no parameters: each step takes a `TrainingState` and gives the next, so any of them can be saved."""

    def __init__(self, text: FoldedCorpus, workers: Workers, progress: Progress) -> None:
        if not text.usable.any():
            raise InputError("the corpus has no pair with 1 to {n} words on each side", n=MAX_SENTENCE_LENGTH)
        self.text, self._workers, self._progress = text, workers, progress

    def train(
        self, stages: list[Stage], path: Path, start: TrainingState | None = None, after: Sequence[Stage] = ()
    ) -> TrainingState:
        """`start` is where the stages `after` ended."""
        checkpoint = Checkpoint(path, f"{self.text.checksum} {[*after]} {stages}")
        state, done = checkpoint.load() or (start or self._first_state(stages[0]), 0)
        iterations = [(stage, iteration) for stage in stages for iteration in range(1, stage.iterations + 1)]
        if done:
            stage, iteration = iterations[done - 1]
            self._progress.note(Message("Resuming after {what}, iteration {n}", what=stage.name, n=iteration))
        for number, (stage, iteration) in enumerate(iterations[done:], done + 1):
            if iteration == 1:
                state = self._begin(state, stage)
            state, report = self._iterate(state, stage, iteration)
            checkpoint.save(state, number)
            self._progress.note(report)
        return state

    def prior(self, stage: Stage) -> Prior:
        return MAXIMUM_LIKELIHOOD if stage.plain else sparse_prior(len(self.text.foldings[0]))

    def align(self, state: TrainingState, stage: Stage) -> CorpusLinks:
        shards = self.text.shards(state.kept)
        self._progress.begin("Linking the words", len(shards))
        _, parts = self._workers.run(Alignment(self._tables(state, stage)), self.text, shards, self._progress)
        french, english, _ = map(np.concatenate, zip(*parts, strict=True))
        sizes = np.zeros(len(state.kept), np.int64)
        sizes[state.kept] = np.concatenate([np.diff(part.starts) for part in parts])
        return CorpusLinks(french, english, np.append(0, np.cumsum(sizes)))

    def _first_state(self, stage: Stage) -> TrainingState:
        """The papers start from a uniform t, as no counts give. Starting from the words' meetings saves a pass."""
        self._progress.begin("Listing the pairs of words")
        text, head_start = self.text, np.float32(0 if stage.plain else MEETING_COUNT)
        pairs, meetings = associated_pairs(text, self._workers.map)
        french, english = (frequencies.astype(np.float32) * head_start for frequencies in text.frequencies)
        counts = np.tile(meetings * head_start, (2, 1))
        words = WordCounts(pairs, likeness(*text.spellings, *pairs), counts, (french, english))
        return TrainingState(words, (Chain(), Chain()), text.usable)

    def _tables(self, state: TrainingState, stage: Stage) -> PassTables:
        index = index_pairs(state.words.pairs, len(self.text.foldings[0]), self._workers.map)
        translation = estimate_translation(state.words, self.text.sides, self.prior(stage), self._workers.map)
        return PassTables(index, translation, state.chains[: stage.directions])

    def _begin(self, state: TrainingState, stage: Stage) -> TrainingState:
        if stage.model in FERTILITY_MODELS:
            return self._transfer(state, stage)
        chain = {"1": Chain(), "2": Chain(Model2()), "hmm": Chain(Hmm())}[stage.model]
        return state._replace(chains=(chain, chain))

    def _transfer(self, state: TrainingState, stage: Stage) -> TrainingState:
        shards = self.text.shards(state.kept, sampled=True)
        self._progress.begin(Message("{what}, first estimate", what=stage.name), len(shards))
        classless = [np.zeros(len(folding), np.uint8) for folding in self.text.foldings]
        classes = classless if stage.model == "3" else self.text.classes
        models = [
            fertility.untrained(int(stage.model), classes[way], classes[1 - way]) for way in range(stage.directions)
        ]
        task = Transfer(self._tables(state, stage), tuple(models))
        counts, _ = self._workers.run(task, self.text, shards, self._progress)
        chains = list(state.chains)
        for way, model in enumerate(models):
            begun = Chain(chains[way].exact, model).reestimated(counts[f"model{way}"])
            chains[way] = _with_fertilities(begun, chains[way])
        return state._replace(chains=(chains[0], chains[1]))

    def _iterate(self, state: TrainingState, stage: Stage, iteration: int) -> tuple[TrainingState, str]:
        title = Message("{what}, iteration {n}", what=stage.name, n=iteration)
        shards = self.text.shards(state.kept, stage.sampled)
        self._progress.begin(title, len(shards))
        # By the HMM's second iteration the tables are good enough to judge, and later ones gain from it.
        judging = stage.model == "hmm" and iteration == 2 and len(state.kept) >= MIN_PAIRS
        judge = Judge(self.text, state.words) if judging else None
        task = Expectation(self._tables(state, stage), stage.agreeing, judge)
        counts, findings = self._workers.run(task, self.text, shards, self._progress)
        numbers, likelihoods = np.concatenate(shards), np.hstack([found.likelihoods for found in findings])
        kept = state.kept.copy()
        kept[numbers] = ~np.concatenate([found.unrelated for found in findings])
        if kept.mean() < MIN_KEPT_SHARE <= state.kept.mean():
            raise InputError(describe_dropped(kept))
        report = Message(self._perplexities(numbers, likelihoods), title)
        return _maximised(state._replace(kept=kept), stage, counts), report

    def _perplexities(self, numbers: np.ndarray, likelihoods: np.ndarray) -> str:
        """For each word generated, under the parameters that the iteration began with."""
        each = [np.exp(-row.sum() / self.text.lengths[way][numbers].sum()) for way, row in enumerate(likelihoods)]
        template = "perplexity {n:.3f} (English from French: {m:.3f})" if len(each) > 1 else "perplexity {n:.3f}"
        return Message(template, n=each[0], m=each[-1])


def _maximised(state: TrainingState, stage: Stage, counts: Arrays) -> TrainingState:
    """The M-step, but for t, which is estimated from its counts under the prior of whichever stage reads it."""
    chains = list(state.chains)
    for way, chain in enumerate(chains[: stage.directions]):
        chains[way] = chain.reestimated(counts[f"model{way}"])
        if stage.sampled:
            chains[way] = _with_fertilities(chains[way], chain)
    french, english = ((counts[f"null{way}"] / UNIT).astype(np.float32) for way in (0, 1))
    words = state.words if stage.sampled else surviving(state.words, counts["pairs"], (french, english))
    return TrainingState(words, (chains[0], chains[1]), state.kept)


def _with_fertilities(chain: Chain, earlier: Chain) -> Chain:
    """Fertilities from the whole corpus are better than those from a sample."""
    if chain.fertile is None or earlier.fertile is None:
        return chain
    return Chain(chain.exact, chain.fertile._replace(fertility=earlier.fertile.fertility))
