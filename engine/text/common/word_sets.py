"""Lists of words, written as one string so that they read as text."""


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())
