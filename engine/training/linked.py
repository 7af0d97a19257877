"""The stages that learn from the linked corpus: locutions, context models and the network."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from engine.base.messages import Message
from engine.base.progress import Progress
from engine.channel.alignment.word_channel import WordChannel
from engine.channel.context.training import train_context
from engine.channel.locutions.linked import link_up
from engine.corpus.arrays import Corpus, CorpusLinks
from engine.model.model import CONTEXT, NETWORK
from engine.text.tokens.tokeniser import french_forms
from engine.training.checkpoints import Checkpoints
from engine.training.locutions import train_locutions
from engine.training.neural import train_network
from engine.training.recipe import Recipe
from engine.training.weighting import corpus_weights

MIN_WORDS_FOR_NETWORK = 100_000  # English words


class LinkedStages:
    def __init__(self, corpus: Corpus, links: CorpusLinks, checkpoints: Checkpoints, recipe: Recipe) -> None:
        self.corpus, self.linked, self.checkpoints, self.recipe = corpus, link_up(corpus, links), checkpoints, recipe
        self.weights = np.ones(int(corpus.origins.max()) + 1, np.float32)
        self.has_network = (
            "neural" in recipe.parts and recipe.reaches("neural") and len(corpus.english.words) >= MIN_WORDS_FOR_NETWORK
        )

    def weigh(self, names: Sequence[str], progress: Progress) -> None:
        """Only the user's own tuning text says what the model is for; held-out pairs would just mirror the corpora."""
        tuning = [self.corpus.french_vocabulary.encode(french_forms(french)) for french, _ in self.recipe.tune]
        if "weighting" in self.recipe.parts and sum(map(len, tuning)) > 1 and len(self.weights) > 1:
            self.weights = corpus_weights(self.corpus, tuning)
            weights = (f"{Path(name).name} {weight:.2f}" for name, weight in zip(names, self.weights, strict=False))
            progress.note(Message("Corpus weights: {weights}", weights=", ".join(weights)))

    def locutions(self, threads: int, progress: Progress) -> None:
        most = self.recipe.most_locutions
        with self.checkpoints.stage("locutions", [self.weights.tolist(), most]) as needed:
            if needed:
                table = train_locutions(self.linked, self.weights[self.corpus.origins], most, threads, progress)
                table.save(self.checkpoints.model)
                progress.note(Message("Kept {n:,} locutions", n=len(table)))

    def context(self, threads: int, progress: Progress) -> None:
        with self.checkpoints.stage("context", []) as needed:
            if needed:
                model4 = WordChannel.load(self.checkpoints.model).model4
                classes = model4.french_classes if model4 else None
                model = train_context(
                    self.corpus, self.linked.links, classes=classes, threads=threads, progress=progress
                )
                model.save(self.checkpoints.model / CONTEXT)

    def network(self, progress: Progress) -> None:
        path, examples = self.checkpoints.model / NETWORK, self.recipe.neural_examples
        with self.checkpoints.stage("network", [self.has_network, self.weights.tolist(), examples]) as needed:
            if needed and self.has_network:
                # A pair with no links was found to be no translation.
                weights = self.weights[self.corpus.origins] * (np.diff(self.linked.links.starts) > 0)
                train_network(self.corpus, self.linked, weights, examples, progress).save(path)
            elif needed:
                path.unlink(missing_ok=True)
