"""The parts of the engine that can be switched off."""

from collections.abc import Iterable

from engine.base.errors import InputError

PARTS = {
    "analysis": "repair case, accents and spelling, set names aside, and use the phrasebook",
    "guessing": "translate rare words from their relatives and cognates",
    "gaps": "locutions with a gap, such as ne … pas",
    "reordering": "each locution's learned orientation",
    "classes": "the n-gram model of word classes",
    "neural": "the neural joint model",
    "context": "the maximum-entropy senses, in the search",
    "fields": "mix the fields' counts and n-grams to suit the French",
    "dictionary": "the dictionaries' senses and terms",
    "grammar": "rerank the best drafts with the link grammar",
    "perturbation": "enlarge the best drafts by single-word edits",
    "repairs": "repair agreement, word order and negation after the search",
    "weighting": "weigh the corpora by the tuning text (training only)",
    "intermediate": "intermediate French and English (training only)",
}
OFF_BY_DEFAULT = frozenset({"grammar", "perturbation", "intermediate"})
NEED_NO_TRAINING = frozenset({"repairs"})  # on for any model, whenever it was trained
DEFAULT_PARTS = frozenset(PARTS) - OFF_BY_DEFAULT


def choose_parts(start: Iterable[str], add: Iterable[str] = (), without: Iterable[str] = ()) -> frozenset[str]:
    added, removed = frozenset(add), frozenset(without)
    if unknown := sorted((added | removed) - PARTS.keys()):
        raise InputError(
            "there is no part called {unknown!r}; choose from {parts}", unknown=unknown[0], parts=", ".join(PARTS)
        )
    return (frozenset(start) | added) - removed
