"""The 1990 paper's first pilot experiment (section 6): Model 3's tables for three English words, Figures 4 to 6."""

from dataclasses import replace

from engine.base.vocabulary import RESERVED, Vocabulary
from engine.corpus.arrays import Sentences
from engine.corpus.blocks import even_sample, restricted
from engine.measures.experiments.material import ExperimentResult, Figure, Material
from engine.training.links import train_links

VOCABULARY = 9000
PAIRS = 40_000
SCHEDULE = "1:5,2:5,3:5"
LISTED = 9

# Each English word with the French words and the fertilities that the paper found likeliest.
PAPER = {
    "the": ({"le": 0.610, "la": 0.178, "l'": 0.083, "les": 0.023}, {1: 0.871, 0: 0.124, 2: 0.004}),
    "not": ({"pas": 0.469, "ne": 0.460, "non": 0.024}, {2: 0.758, 0: 0.133, 1: 0.106}),
    "hear": ({"bravo": 0.992, "entendre": 0.005}, {0: 0.584, 1: 0.416}),
}


def run(material: Material) -> ExperimentResult:
    """The 9,000-word model from 40,000 pairs, and its tables for the, not and hear."""
    whole = material.corpus
    sample = even_sample(whole, PAIRS)
    french, french_words = _restricted(sample.french, whole.french_vocabulary)
    english, english_words = _restricted(sample.english, whole.english_vocabulary)
    corpus = replace(
        sample, french=french, english=english, french_vocabulary=french_words, english_vocabulary=english_words
    )
    channel = train_links(corpus, material.folder / "links", schedule=SCHEDULE, progress=material.progress).channel
    assert channel is not None
    result = ExperimentResult(
        [Figure("pairs", len(corpus), PAIRS), Figure("English words", len(english.words), 800_000)]
    )
    for word in filter(english_words.__contains__, PAPER):
        e, (translations, fertilities) = english_words.ids[word], PAPER[word]
        ours = {french_words.words[f]: float(t) for f, t in zip(*channel.french_of(e), strict=True)}
        result.figures.extend(Figure(f"t({f}|{word})", ours.get(f, 0.0), t) for f, t in translations.items())
        result.figures.extend(
            Figure(f"n({count}|{word})", float(channel.fertility[e, count]), n) for count, n in fertilities.items()
        )
        result.lists[f"English: {word}"] = [*ours.items()][:LISTED]
    return result


def _restricted(sentences: Sentences, vocabulary: Vocabulary) -> tuple[Sentences, Vocabulary]:
    size = len(RESERVED) + VOCABULARY
    return restricted(sentences, size), Vocabulary(vocabulary.words[:size])
