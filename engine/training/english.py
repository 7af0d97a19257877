"""The stages that learn from English alone: n-grams of words and of their classes, and the link grammar."""

import uuid
from itertools import chain

import numpy as np

import resources
from engine.base.messages import Message
from engine.base.progress import Progress
from engine.base.storage import FAST, load_arrays, pack_words, save_arrays, unpack_words
from engine.base.vocabulary import Vocabulary
from engine.corpus.arrays import Corpus, Sentences
from engine.corpus.blocks import word_counts
from engine.corpus.building import add_english
from engine.corpus.reading import read_lines
from engine.corpus.store import map_sentences
from engine.language.arpa import read_arpa
from engine.language.classes import learn_classes
from engine.language.grammar.training import train_grammar
from engine.language.grammar.treebank import Seed
from engine.language.interpolation import deleted_interpolation
from engine.language.kneser_ney import kneser_ney
from engine.language.lookup import build_tables
from engine.language.ngrams import Ngrams, PackedNgrams
from engine.language.vectors import learn_vectors
from engine.model.fields import Fields
from engine.model.model import (
    CLASS_NGRAMS,
    CLASSES,
    FIELD_MIXTURE,
    FIELD_NGRAMS,
    GRAMMAR,
    NGRAMS,
    VECTORS,
    Words,
    ngram_parts,
)
from engine.training.checkpoints import Checkpoints, stamp
from engine.training.fields import encode_pairs, english_of_fields, mix_ngrams
from engine.training.recipe import Recipe

CLASS_COUNT, CLASS_ORDER = 200, 5
CLASS_SHARE = 6  # the class model has one n-gram for so many of the word model's
MIN_WORDS_FOR_CLASSES = 20_000  # words
MIN_WORDS_FOR_VECTORS = 1_000_000
SEED = resources.FOLDER / "treebanks" / "link_grammar.part"


class EnglishStages:
    def __init__(self, corpus: Corpus, checkpoints: Checkpoints, recipe: Recipe, progress: Progress) -> None:
        self.corpus, self.checkpoints, self.recipe = corpus, checkpoints, recipe
        self._text = [stamp(path) for path in (*recipe.english, recipe.arpa) if path]
        self.sentences, self.given = corpus.english, None
        vocabulary = corpus.english_vocabulary
        self._more: Sentences | None = None
        if recipe.english:
            vocabulary, self._more = self._read(progress)
            self.sentences = _joined(corpus.english, self._more)
        if recipe.arpa:
            progress.begin("Reading the n-gram model")
            self.given, vocabulary = read_arpa(recipe.arpa, vocabulary)
        self.words = Words(vocabulary, word_counts(self.sentences, len(vocabulary)))

    def _read(self, progress: Progress) -> tuple[Vocabulary, Sentences]:
        """The English that has no French, and the vocabulary with its words added."""
        recipe, folder = self.recipe, self.checkpoints.folder / "corpus"
        record = folder / "english-only.part"
        # Only a file can be known to be the same without reading it.
        with self.checkpoints.stage("english", [text or uuid.uuid4() for text in self._text]) as needed:
            if needed:
                progress.begin("Reading the English text")
                corpus, _ = add_english(
                    self.corpus,
                    chain.from_iterable(map(read_lines, recipe.english)),
                    folder,
                    tokenized=recipe.tokenized,
                    intermediate="intermediate" in recipe.parts,
                )
                save_arrays(record, {"words": pack_words(corpus.english_vocabulary.words)}, FAST)
        return Vocabulary(unpack_words(load_arrays(record)["words"])), map_sentences(folder, "english-only")

    def ngrams(self, progress: Progress) -> None:
        recipe = self.recipe
        with self.checkpoints.stage(
            "ngrams", [self._text, recipe.smoothing, recipe.order, recipe.most_ngrams]
        ) as needed:
            if needed:
                progress.begin("Counting n-grams")
                model = self.given or self._estimate(self.sentences, recipe.most_ngrams)
                model.save(self.checkpoints.model / NGRAMS)
                progress.note(Message("Kept {n:,} n-grams", n=len(model)))

    def field_ngrams(self, progress: Progress) -> None:
        """The fields share their n-grams by the square roots of their sizes."""
        recipe, folder = self.recipe, self.checkpoints.model
        settings = [self._text, recipe.smoothing, recipe.order, recipe.most_field_ngrams, recipe.fields]
        with self.checkpoints.stage("field-ngrams", settings) as needed:
            for stale in folder.glob(FIELD_NGRAMS.format("*")) if needed else ():
                stale.unlink()
            if needed and recipe.fields:
                texts = english_of_fields(self.corpus, recipe.fields, self._more)
                progress.begin("Counting each field's n-grams", len(texts))
                roots = sum(len(text.words) ** 0.5 for text in texts.values())
                for field, text in texts.items():
                    most = len(self.words.vocabulary) + int(recipe.most_field_ngrams * len(text.words) ** 0.5 / roots)
                    self._estimate(text, most).save(folder / FIELD_NGRAMS.format(field))
                    progress.advance()

    def field_mixture(self, fields: Fields | None) -> None:
        recipe, folder = self.recipe, self.checkpoints.model
        settings = [self._text, recipe.most_ngrams, recipe.most_field_ngrams, recipe.fields, recipe.tune]
        with self.checkpoints.stage("field-mixture", settings) as needed:
            if needed and fields:
                parts = ngram_parts(path.name for path in folder.iterdir())
                tables = build_tables([PackedNgrams.load(folder / part) for part in parts])
                owners = [field for field in range(len(fields.names) + 1) if FIELD_NGRAMS.format(field) in parts]
                french, english = encode_pairs(recipe.tune, self.corpus.french_vocabulary, self.words.vocabulary)
                mixture = mix_ngrams(tables, owners, fields.shares_of_each(french), english)
                save_arrays(folder / FIELD_MIXTURE, {"shares": mixture})
            elif needed:
                (folder / FIELD_MIXTURE).unlink(missing_ok=True)

    def _estimate(self, text: Sentences, most: int) -> Ngrams:
        estimate = kneser_ney if self.recipe.smoothing == "kneser-ney" else deleted_interpolation
        return estimate(text, len(self.words.vocabulary), self.recipe.order, most=most)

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

    def vectors(self, progress: Progress) -> None:
        """They choose among a dictionary's senses, and need much text."""
        wanted = bool(self.recipe.dictionaries) and len(self.sentences.words) >= MIN_WORDS_FOR_VECTORS
        with self.checkpoints.stage("vectors", [wanted, self._text]) as needed:
            if needed and wanted:
                progress.begin("Learning word vectors")
                learn_vectors(self.sentences, self.words.vocabulary).save(self.checkpoints.model / VECTORS)
            elif needed:
                (self.checkpoints.model / VECTORS).unlink(missing_ok=True)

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
