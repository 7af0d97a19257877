"""The stages that learn from the linked corpus: locutions, context models and the network."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from engine.base.messages import Message
from engine.base.progress import Progress
from engine.channel.alignment.word_channel import WordChannel
from engine.channel.context.training import train_context
from engine.channel.locutions.extraction import PairOrigins
from engine.channel.locutions.linked import link_up
from engine.corpus.arrays import Corpus, CorpusLinks
from engine.model.fields import Fields
from engine.model.model import CONTEXT, FIELDS, NETWORK
from engine.text.tokens.tokeniser import french_forms
from engine.training.checkpoints import Checkpoints
from engine.training.fields import count_fields, field_numbers
from engine.training.locutions import train_locutions
from engine.training.neural import train_network
from engine.training.recipe import Recipe
from engine.training.weighting import corpus_weights

MIN_WORDS_FOR_NETWORK = 100_000  # English words
FIELD_BALANCE = 0.7  # the network sees each field in proportion to this power of its size


class LinkedStages:
    def __init__(self, corpus: Corpus, links: CorpusLinks, checkpoints: Checkpoints, recipe: Recipe) -> None:
        self.corpus, self.linked, self.checkpoints, self.recipe = corpus, link_up(corpus, links), checkpoints, recipe
        self.weights = np.ones(int(corpus.origins.max()) + 1, np.float32)
        self.fields: Fields | None = None
        self.has_network = (
            "neural" in recipe.parts and recipe.reaches("neural") and len(corpus.english.words) >= MIN_WORDS_FOR_NETWORK
        )

    def weigh(self, names: Sequence[str], progress: Progress) -> None:
        """Only the user's own tuning text shows what the model is for; held-out pairs would just mirror the corpora."""
        tuning = [self.corpus.french_vocabulary.encode(french_forms(french)) for french, _ in self.recipe.tune]
        if "weighting" in self.recipe.parts and sum(map(len, tuning)) > 1 and len(self.weights) > 1:
            self.weights = corpus_weights(self.corpus, tuning)
            weights = (f"{Path(name).name} {weight:.2f}" for name, weight in zip(names, self.weights, strict=False))
            progress.note(Message("Corpus weights: {weights}", weights=", ".join(weights)))

    def count_fields(self) -> None:
        path = self.checkpoints.model / FIELDS
        path.unlink(missing_ok=True)
        if self.recipe.fields:
            self.fields = count_fields(self.corpus, self.recipe.fields, self.weights)
            self.fields.save(path)

    def locutions(self, threads: int, progress: Progress) -> None:
        most, names, origins = self.recipe.most_locutions, self.recipe.fields, self.corpus.origins
        with self.checkpoints.stage("locutions", [self.weights.tolist(), most, names]) as needed:
            if needed:
                fields = field_numbers(names, origins) if names else np.zeros_like(origins)
                table = train_locutions(
                    self.linked, PairOrigins(self.weights[origins], fields), most, threads, progress
                )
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
        path, examples, width = self.checkpoints.model / NETWORK, self.recipe.neural_examples, self.recipe.neural_width
        settings = [self.has_network, self.weights.tolist(), examples, width, self.recipe.fields]
        with self.checkpoints.stage("network", settings) as needed:
            if needed and self.has_network:
                # A pair with no links was found to be no translation.
                weights = self.weights[self.corpus.origins] * (np.diff(self.linked.links.starts) > 0)
                if self.fields:
                    sizes = self.fields.sizes[field_numbers(self.recipe.fields, self.corpus.origins)]
                    weights *= sizes ** (FIELD_BALANCE - 1)
                network = train_network(
                    self.corpus, self.linked, weights, examples, progress, width=width, fields=self.fields
                )
                network.save(path)
            elif needed:
                path.unlink(missing_ok=True)
