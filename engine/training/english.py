"""The stages that learn from English alone: n-grams of words and of their classes, and the link grammar."""

from itertools import chain

import numpy as np

import resources
from engine.base.messages import Message
from engine.base.progress import Progress
from engine.base.storage import save_arrays
from engine.corpus.arrays import Corpus, Sentences
from engine.corpus.blocks import word_counts
from engine.corpus.building import add_english
from engine.corpus.reading import read_lines
from engine.language.arpa import read_arpa
from engine.language.classes import learn_classes
from engine.language.grammar.training import train_grammar
from engine.language.grammar.treebank import Seed
from engine.language.interpolation import deleted_interpolation
from engine.language.kneser_ney import kneser_ney
from engine.model.model import CLASS_NGRAMS, CLASSES, GRAMMAR, NGRAMS, Words
from engine.training.checkpoints import Checkpoints, stamp
from engine.training.recipe import Recipe

CLASS_COUNT, CLASS_ORDER = 200, 5
CLASS_SHARE = 6  # the class model has one n-gram for so many of the word model's
MIN_WORDS_FOR_CLASSES = 20_000  # words
SEED = resources.FOLDER / "treebanks" / "link_grammar.part"


class EnglishStages:
    def __init__(self, corpus: Corpus, checkpoints: Checkpoints, recipe: Recipe, progress: Progress) -> None:
        self.checkpoints, self.recipe = checkpoints, recipe
        self.sentences, self.given = corpus.english, None
        if recipe.english:
            progress.begin("Reading the English text")
            corpus, more = add_english(
                corpus,
                chain.from_iterable(map(read_lines, recipe.english)),
                checkpoints.folder / "corpus",
                tokenized=recipe.tokenized,
                intermediate="intermediate" in recipe.parts,
            )
            self.sentences = _joined(corpus.english, more)
        vocabulary = corpus.english_vocabulary
        if recipe.arpa:
            progress.begin("Reading the n-gram model")
            self.given, vocabulary = read_arpa(recipe.arpa, vocabulary)
        self.words = Words(vocabulary, word_counts(self.sentences, len(vocabulary)))
        self._text = [stamp(path) for path in (*recipe.english, recipe.arpa) if path]

    def ngrams(self, progress: Progress) -> None:
        recipe, size = self.recipe, len(self.words.vocabulary)
        with self.checkpoints.stage(
            "ngrams", [self._text, recipe.smoothing, recipe.order, recipe.most_ngrams]
        ) as needed:
            if needed:
                progress.begin("Counting n-grams")
                estimate = kneser_ney if recipe.smoothing == "kneser-ney" else deleted_interpolation
                model = self.given or estimate(self.sentences, size, recipe.order, most=recipe.most_ngrams)
                model.save(self.checkpoints.model / NGRAMS)
                progress.note(Message("Kept {n:,} n-grams", n=len(model)))

    def classes(self, progress: Progress) -> None:
        wanted = "classes" in self.recipe.parts and len(self.sentences.words) >= MIN_WORDS_FOR_CLASSES
        folder, most = self.checkpoints.model, self.recipe.most_ngrams // CLASS_SHARE
        with self.checkpoints.stage("classes", [wanted, self._text, most]) as needed:
            if needed and wanted:
                progress.begin("Learning word classes")
                classes = learn_classes(self.sentences, len(self.words.vocabulary), CLASS_COUNT)
                save_arrays(folder / CLASSES, {"classes": classes})
                text = self.sentences._replace(words=classes.astype(np.int32)[self.sentences.words])
                kneser_ney(text, CLASS_COUNT, CLASS_ORDER, most=most).save(folder / CLASS_NGRAMS)
            elif needed:
                for name in (CLASSES, CLASS_NGRAMS):
                    (folder / name).unlink(missing_ok=True)

    def grammar(self, threads: int, progress: Progress) -> None:
        with self.checkpoints.stage("grammar", [self._text]) as needed:
            if needed:
                vocabulary, seed = self.words.vocabulary, Seed.load(SEED)
                grammar = train_grammar(self.sentences, vocabulary, seed, threads=threads, progress=progress)
                grammar.save(self.checkpoints.model / GRAMMAR)


def _joined(first: Sentences, second: Sentences) -> Sentences:
    return Sentences(
        np.concatenate([first.words, second.words]),
        np.concatenate([first.starts, second.starts[1:] + len(first.words)]),
    )
