"""A draft's words beside the French that each translates, for the rules that revise it."""

from bisect import bisect_right
from collections.abc import Container, Sequence
from functools import lru_cache
from typing import NamedTuple

from engine.base.values import Span
from engine.text.common.function_words import FRENCH, is_french_content
from engine.text.common.lexicon import french_lemma
from engine.text.tagging.tagger import bundled_tagger
from engine.text.tokens.tokeniser import french_tokens

NOWHERE = -1


class French(NamedTuple):
    """A sentence's tokens, by position."""

    starts: list[int]
    forms: list[str]
    tags: list[str]
    capitals: list[bool]

    def form(self, j: int) -> str:
        return self.forms[j] if 0 <= j < len(self.forms) else ""

    def tag(self, j: int) -> str:
        return self.tags[j] if 0 <= j < len(self.tags) else ""


class Word(NamedTuple):
    spelling: str
    source: int  # the index of the word that it comes from in the draft
    head: int  # the position of its French, a content word if it has one, or NOWHERE
    is_fixed: bool  # its spelling was given: a term, a name or a number


@lru_cache(64)
def tagged_french(text: str) -> French:
    tokens = french_tokens(text)
    forms = [token.form for token in tokens]
    capitals = [text[token.start].isupper() for token in tokens]
    tags = [
        "PROPN"
        if capital and form[0].isalpha() and form[-1] != "'" and form not in FRENCH and not french_lemma(form)
        else tag
        for form, capital, tag in zip(forms, capitals, bundled_tagger("fr").tag(forms), strict=True)
    ]
    return French([token.start for token in tokens], forms, tags, capitals)


def aligned(french: French, words: Sequence[str], links: Sequence[Sequence[Span]], kept: Container[int]) -> list[Word]:
    """`links` holds the French of each English word."""

    def head(spans: Sequence[Span]) -> int:
        positions = sorted(bisect_right(french.starts, start) - 1 for start, _ in spans)
        return next((j for j in positions if is_french_content(french.form(j))), positions[-1] if spans else NOWHERE)

    return [Word(word, n, head(spans), n in kept) for n, (word, spans) in enumerate(zip(words, links, strict=True))]


def spelling(words: Sequence[Word], i: int) -> str:
    return words[i].spelling if 0 <= i < len(words) else ""


def english_tag(word: str, before: str = "the") -> str:
    """The word's part of speech after `before`, whatever the draft has put around it."""
    return bundled_tagger("en").tag([before, word, "."])[1]
