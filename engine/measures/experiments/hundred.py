"""The 1994 paper's own test (section 7): 100 sentences of 15 words or less, for a reader to judge right or wrong."""

from engine.corpus.building import CorpusSource
from engine.measures.experiments.material import ExperimentResult, Figure, Material
from engine.measures.quality import quality
from engine.training.pipeline import train
from engine.translator import Translator

SENTENCES, MAX_WORDS = 100, 15


def run(material: Material) -> ExperimentResult:
    """100 drafts to judge, from a model trained as usual on the corpus, or from --model."""
    short = [(number, *pair) for number, pair in material.test.items() if len(pair[0].split()) <= MAX_WORDS]
    material.require(short, f"of {MAX_WORDS} words or less")
    numbers, french, references = zip(*short[:: max(len(short) // SENTENCES, 1)][:SENTENCES], strict=True)
    folders = material.models or [str(material.folder / "model")]
    if not material.models:
        train([CorpusSource(material.name, material.training)], material.folder / "model", progress=material.progress)
    material.progress.begin("Drafting")
    drafts = [draft.text for draft in Translator.load(*folders).draft_all(french)]
    scores = quality(drafts, references)
    figures = [
        Figure("sentences", len(drafts), SENTENCES),
        Figure("the same as the reference", sum(map(str.__eq__, drafts, references))),
        Figure("saving against the references, %", scores.saving),
        Figure("BLEU", scores.bleu),
    ]
    heading = "To judge (Candide had 62 right): line, French, draft, reference"
    return ExperimentResult(figures, {heading: [*zip(numbers, french, drafts, references, strict=True)]})
