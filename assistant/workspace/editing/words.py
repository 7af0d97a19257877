"""What counts as a word, in a quote and in the effort report alike."""


def count_words(text: str) -> int:
    """What stands between spaces, no-break ones included, and has a letter or a digit: l’été is one word, ! none."""
    return sum(any(map(str.isalnum, word)) for word in text.split())
