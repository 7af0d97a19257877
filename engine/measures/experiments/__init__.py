"""The papers' experiments, rerun with the product's own code. Each takes a `Material` and gives a result."""

from engine.measures.experiments import bag, glossary, hundred, tables, thousand
from engine.measures.experiments.material import ExperimentResult, Material

__all__ = ["EXPERIMENTS", "ExperimentResult", "Material"]

EXPERIMENTS = {
    "bag": bag.run,
    "tables": tables.run,
    "thousand": thousand.run_translation,
    "perplexity": thousand.run_perplexity,
    "search-errors": thousand.run_search_errors,
    "hundred": hundred.run,
    "glossary": glossary.run,
}
