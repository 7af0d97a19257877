"""The 1988 paper's results: word pairs of high mutual information (Figure 2), and glossary entries (Figure 3)."""

from collections.abc import Iterator

import numpy as np

from engine.base.vocabulary import Vocabulary
from engine.corpus.arrays import Corpus
from engine.corpus.blocks import word_counts
from engine.glossary import Glossary
from engine.glossary.association import Associations, associate
from engine.glossary.generation import Generation
from engine.measures.experiments.material import ExperimentResult, Figure, Material

LISTED, ENTRY = 20, 8

PAPER_PAIRS = {
    "lait": "milk", "banque": "bank", "banques": "banks", "hier": "yesterday", "janvier": "January", "jours": "days",
    "votre": "your", "enfants": "children", "trop": "too", "toujours": "always", "trois": "three", "monde": "world",
    "pourquoi": "why", "aujourd'hui": "today", "sans": "without", "lui": "him", "mais": "but", "suis": "am",
    "seulement": "only", "peut": "cannot", "ceintures": "belts", "bravo": "!",
}  # fmt: skip
# The head words of Figure 3, each with a translation that it gives and its probability there.
PAPER_ENGLISH = {
    "which": ("qui", 0.380), "therefore": ("donc", 0.514), "still": ("encore", 0.435),
    "people": ("gens", 0.244), "obtain": ("obtenir", 0.457), "quickly": ("rapidement", 0.508),
}  # fmt: skip
PAPER_FRENCH = {
    "qui": ("who", 0.188), "donc": ("therefore", 0.322), "encore": ("still", 0.181),
    "gens": ("people", 0.781), "obtenir": ("get", 0.301), "rapidement": ("quickly", 0.389),
}  # fmt: skip


def run(material: Material) -> ExperimentResult:
    """Word pairs by mutual information, and entries of the glossary of primary and secondary words."""
    corpus = material.corpus
    french, english = corpus.french_vocabulary, corpus.english_vocabulary
    found = associate(corpus.french, corpus.english, len(french), len(english))
    partners = {word: english.words[found.words[french.ids[word], 0]] for word in PAPER_PAIRS if word in french}
    agreed = sum(partner == PAPER_PAIRS[word] for word, partner in partners.items())
    result = ExperimentResult(
        [Figure("words of Figure 2 in the corpus", len(partners)), Figure("with the same partner", agreed)]
    )
    result.lists["Figure 2: French, our partner, the paper's"] = [(f, e, PAPER_PAIRS[f]) for f, e in partners.items()]
    result.lists["The pairs that carry most information, with their bits"] = [*_strongest(corpus, found)]
    glossary = Glossary.train(corpus, material.progress)
    _add_entries(result, glossary.to_french, english, french, PAPER_ENGLISH)
    _add_entries(result, glossary.to_english, french, english, PAPER_FRENCH)
    result.lists["Fixed locutions"] = [
        (entry.french, entry.english, entry.count) for entry in glossary.locutions(LISTED)
    ]
    return result


def _strongest(corpus: Corpus, found: Associations) -> Iterator[tuple[str, str, float]]:
    uses = word_counts(corpus.french, len(found.words))
    uses[[not word[0].isalpha() for word in corpus.french_vocabulary.words]] = 0
    weights = uses * found.probabilities[:, 0] * found.information[:, 0]
    for f in np.argsort(-weights)[: min(LISTED, np.count_nonzero(weights))]:
        e = found.words[f, 0]
        yield corpus.french_vocabulary.words[f], corpus.english_vocabulary.words[e], float(found.information[f, 0])


def _add_entries(
    result: ExperimentResult,
    model: Generation,
    sources: Vocabulary,
    targets: Vocabulary,
    paper: dict[str, tuple[str, float]],
) -> None:
    for word in filter(sources.__contains__, paper):
        entry = {targets.words[target]: probability for target, probability in model.entry(sources.ids[word])}
        translation, probability = paper[word]
        result.figures.append(Figure(f"P({translation}|{word})", entry.get(translation, 0.0), probability))
        result.lists[f"Figure 3: {word}"] = [*entry.items()][:ENTRY]
