"""The weights of a hint's features. They serve every model, and `tests/benchmarks/tune_hints.py` tunes them."""

DRAFTING = {
    "hint_1": 1.0,
    "hint_2": 0.8,
    "hint_3": 0.4,
    "hint_4": 0.3,
    "hinted": 0.3,
    "hinted_new": -0.5,
    "hinted_words": -1.5,
}
