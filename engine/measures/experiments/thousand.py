"""The 1990 paper's 1,000-word task (sections 6 and 7), and the three experiments on it.

The task keeps the pairs that use only the 1,000 commonest English words, and the 1,700 French words commonest in
those. They train Model 3; all the English trains the bigram model. Drafts maximise Pr(e) · Pr(f|e), unweighted.
"""

from collections import Counter
from typing import NamedTuple

import numpy as np

from engine.corpus.arrays import Sentences
from engine.corpus.blocks import starts_of
from engine.corpus.building import CorpusSource
from engine.corpus.reading import Pair
from engine.language.interpolation import deleted_interpolation
from engine.language.lookup import build_tables
from engine.measures.experiments.material import ExperimentResult, Figure, Material, percent
from engine.measures.experiments.tables import SCHEDULE
from engine.measures.forcing import best_score, forced_score
from engine.measures.perplexity import perplexity
from engine.measures.quality import quality
from engine.search.features import weight_vector
from engine.text.tokens.tokeniser import english_forms, french_forms
from engine.training.pipeline import Recipe, train
from engine.translator import Translator

ENGLISH_WORDS, FRENCH_WORDS = 1000, 1700
WIDER = 10  # times the usual beam
EXAMPLES = 10

# To copy a French word, or borrow a relative's translation, is no part of the paper's model: only a last resort.
PAPERS_PRODUCT = {"language": 1, "inverse": 1, "fertility": 1, "distortion": 1, "copied": -100, "borrowed": -100}


class Task(NamedTuple):
    training: list[Pair]
    test: list[Pair]


def run_translation(material: Material) -> ExperimentResult:
    """The 1,000-word task, drafted with a bigram model and the word channel."""
    task = make_task(material)
    translator = _translator(material, task)
    material.progress.begin("Drafting")
    french, references = zip(*task.test, strict=True)
    drafts = [draft.text for draft in translator.draft_all(french)]
    scores = quality(drafts, references)
    figures = [
        Figure("training pairs", len(task.training), 117_000),
        Figure("sentences", len(drafts), 73),
        Figure("exact, %", percent(sum(map(str.__eq__, drafts, references)), len(drafts)), 5),
        Figure("strokes to the references", scores.strokes, 776),
        Figure("strokes from scratch", scores.characters, 1916),
        Figure("saving, %", scores.saving, 60),
        Figure("BLEU", scores.bleu),
    ]
    return ExperimentResult(
        figures, {"French, draft, reference": [*zip(french, drafts, references, strict=True)][:EXAMPLES]}
    )


def run_perplexity(material: Material) -> ExperimentResult:
    """Bigram and trigram perplexity on the 1,000-word task."""
    task, vocabulary = make_task(material), material.corpus.english_vocabulary
    figures = [Figure("sentences", len(task.test))]
    for order, name, paper in ((2, "bigram", 78), (3, "trigram", 9)):
        tables = build_tables([deleted_interpolation(material.corpus.english, len(vocabulary), order)])
        unseen, seen = (perplexity(tables, _encoded(material, pairs)).all_words for pairs in (task.test, task.training))
        figures += [Figure(f"{name} perplexity", unseen, paper), Figure(f"{name} perplexity on training text", seen)]
    return ExperimentResult(figures)


def run_search_errors(material: Material) -> ExperimentResult:
    """How often, on the 1,000-word task, the reference outscores the draft."""
    task = make_task(material)
    translator = _translator(material, task)
    drafter, tally = translator.drafter, Counter[str]()
    material.progress.begin("Searching", len(task.test))
    for french, reference in task.test:
        material.progress.advance()
        inputs = list(drafter.pieces(french))
        if len(inputs) != 1 or translator.translate(french).text == reference:
            continue
        found, wide = best_score(inputs[0], drafter.beam) + 1e-3, drafter.beam.widened(WIDER)
        forced = forced_score(inputs[0], drafter.reader.english(reference), wide)
        tally.update(
            errors=1, reachable=forced > -np.inf, outscored=forced > found, wider=best_score(inputs[0], wide) > found
        )
    errors = tally["errors"]
    return ExperimentResult(
        [
            Figure("sentences", len(task.test)),
            Figure("errors: drafts that are not the reference", errors),
            Figure("the decoder can produce the reference, % of errors", percent(tally["reachable"], errors)),
            Figure("the reference outscores the draft, % of errors", percent(tally["outscored"], errors), 5),
            Figure(f"a beam {WIDER} times as wide scores higher, % of errors", percent(tally["wider"], errors)),
        ]
    )


def make_task(material: Material) -> Task:
    material.progress.begin("Choosing the vocabularies")
    sides = material.training, list(material.test.values())
    for side, forms, size in ((1, english_forms, ENGLISH_WORDS), (0, french_forms, FRENCH_WORDS)):
        training, test = ([[form.lower() for form in forms(pair[side])] for pair in pairs] for pairs in sides)
        allowed = {word for word, _ in Counter(word for words in training for word in words).most_common(size)}
        sides = _covered(sides[0], training, allowed), _covered(sides[1], test, allowed)
    material.require(sides[1], "within the task's vocabularies")
    return Task(*sides)


def _covered(pairs: list[Pair], sentences: list[list[str]], allowed: set[str]) -> list[Pair]:
    return [pair for pair, words in zip(pairs, sentences, strict=True) if allowed.issuperset(words)]


def _translator(material: Material, task: Task) -> Translator:
    more_english, covered = material.folder / "english.txt", set(task.training)
    lines = (f"{pair[1]}\n" for pair in material.training if pair not in covered)
    more_english.write_text("".join(lines), "utf-8", "replace")
    recipe = Recipe(
        until="locutions",
        english=[more_english],
        parts=frozenset(),
        schedule=SCHEDULE,
        smoothing="interpolation",
        order=2,
    )
    train([CorpusSource(material.name, task.training)], material.folder / "model", recipe, material.progress)
    translator = Translator.load(material.folder / "model", words=True)
    translator.drafter.weights = weight_vector(PAPERS_PRODUCT)
    return translator


def _encoded(material: Material, pairs: list[Pair]) -> Sentences:
    sentences = [material.corpus.english_vocabulary.encode(material.english_words(english)) for _, english in pairs]
    return Sentences(np.concatenate(sentences), starts_of([len(words) for words in sentences]))
