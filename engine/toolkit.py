"""Building and measuring models: training, term extraction and the papers' experiments. It is slow to import."""

from engine.corpus.building import CorpusSource
from engine.glossary import Glossary, Suggestion, read_corpus, suggest_terms
from engine.glossary.phrases import SHIPPED, GeneralText
from engine.language.grammar.treebank import estimate_seed
from engine.measures.experiments import EXPERIMENTS, ExperimentResult, Material
from engine.measures.quality import quality
from engine.text.french.gazetteer import FILE_NAME, Gazetteer
from engine.text.tagging.tagger import Tagger, tagger_name
from engine.text.tagging.treebanks import TreebankRow, read_treebank, tagged, tree
from engine.training.bundled import bundled_corpora, bundled_recipe
from engine.training.pipeline import Recipe, train
from engine.training.recipe import SMOOTHINGS, STAGES

__all__ = [
    "EXPERIMENTS",
    "FILE_NAME",
    "SHIPPED",
    "SMOOTHINGS",
    "STAGES",
    "CorpusSource",
    "ExperimentResult",
    "Gazetteer",
    "GeneralText",
    "Glossary",
    "Material",
    "Recipe",
    "Suggestion",
    "Tagger",
    "TreebankRow",
    "bundled_corpora",
    "bundled_recipe",
    "estimate_seed",
    "quality",
    "read_corpus",
    "read_treebank",
    "suggest_terms",
    "tagged",
    "tagger_name",
    "train",
    "tree",
]
