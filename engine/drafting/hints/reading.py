"""A hint's words and their links to the French."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from engine.base.values import Span
from engine.drafting.hints.tables import Renderings
from engine.model.linking import GUESSED, Linker, WordLink
from engine.model.model import Model
from engine.model.reader import Reader
from engine.search.hint import Hint
from engine.text.common.function_words import is_english_content, is_french_content
from engine.text.common.markers import NAME, is_marker
from engine.text.tokens.tokeniser import Token

MAX_TOKENS = 1000  # a longer hint is no sentence's draft
MAX_GROWTH = 12  # characters of hint for each of the French, even if it loops
COMPOUND_REACH = 4  # French words between two that one English word may translate
MIN_REPEATED = 3  # words that occur twice running, before that is taken for a loop; fewer must come three times

_WORD = re.compile(r"\w+(?:[.,]\d+)*")


@dataclass(frozen=True)
class LinkedHint:
    french_text: str
    french: Sequence[Token]
    text: str
    words: Sequence[Token]
    links: Sequence[WordLink]
    renderings: Renderings

    @cached_property
    def french_of(self) -> list[tuple[int, ...]]:
        found: list[tuple[int, ...]] = [() for _ in self.words]
        for j, i, _ in self.links:
            found[i] += (j,)
        return found

    @cached_property
    def attested(self) -> set[tuple[int, int]]:
        """The pairs of content words that the tables or their spelling confirm, wherever they stand."""
        return {(j, i) for i in self.content[1] for j in self.renderings.sources(self.words[i]) if j in self.content[0]}

    @cached_property
    def sure(self) -> tuple[set[int], set[int]]:
        """The French and the English positions that are accounted for."""
        pairs = [(j, i) for j, i, confidence in self.links if confidence > GUESSED]
        french, english = {j for j, _ in pairs}, {i for _, i in pairs}
        # The aligner gives a compound such as decades-old to one of its French words, and misses far jumps.
        for j, i in self.attested:
            is_part = "-" in self.spelling(i) and any(abs(j - other) <= COMPOUND_REACH for other in self.french_of[i])
            pairs += [(j, i)] if j not in french and (i not in english or is_part) else []
        return {j for j, _ in pairs}, {i for _, i in pairs}

    @cached_property
    def content(self) -> tuple[list[int], list[int]]:
        """The French and the English positions of words with a meaning of their own, and of literals."""
        return (
            [j for j, token in enumerate(self.french) if is_french_content(token.form) or is_marker(token.form)],
            [i for i, word in enumerate(self.words) if _has_meaning(word.form)],
        )

    def english_of(self, french: Sequence[int]) -> list[int]:
        return sorted({i for j, i, _ in self.links if j in french})

    def positions_in(self, span: Span) -> range:
        inside = [j for j, token in enumerate(self.french) if token.start < span[1] and token.end > span[0]]
        return range(inside[0], inside[-1] + 1) if inside else range(0)

    def spelling(self, i: int) -> str:
        return self.text[self.words[i].start : self.words[i].end]

    def french_spelling(self, j: int) -> str:
        return self.french_text[self.french[j].start : self.french[j].end]

    def for_search(self, disputed: frozenset[int] = frozenset(), weight: float = 1.0) -> Hint:
        return Hint(self.text, self.words, self.french_of, disputed, weight)


def _has_meaning(form: str) -> bool:
    return is_marker(form) or (is_english_content(form) and not form.endswith("n't") and form != "cannot")


def read_hint(
    french_text: str, text: str, models: Sequence[Model], reader: Reader, linker: Linker
) -> LinkedHint | None:
    """None if either side has no words, or the hint is far too long."""
    text = " ".join(text.splitlines()) if len(french_text.splitlines()) == 1 else text
    text = text[: MAX_GROWTH * len(french_text) + MAX_TOKENS].encode(errors="ignore").decode()  # lone surrogates
    hint = link_pair(french_text, without_loops(text, french_text), models, reader, linker)
    return hint and replace(hint, links=_credible_links(hint))


def link_pair(
    french_text: str, text: str, models: Sequence[Model], reader: Reader, linker: Linker
) -> LinkedHint | None:
    """None if either side has no words, or the English is far too long."""
    french, words = reader.french(french_text), reader.english(text)
    if not french or not 0 < len(words) <= MAX_TOKENS:
        return None
    links = linker.link(french, words)
    names, known = {token.rendering for token in french if token.form == NAME}, reader.english_words.vocabulary
    for i, word in enumerate(words):
        spelling = text[word.start : word.end]
        if is_marker(word.form):
            words[i] = word._replace(rendering=word.rendering or spelling)
        elif spelling in names or (spelling[0].isupper() and word.form not in known):
            words[i] = word._replace(form=NAME, rendering=spelling)
    return LinkedHint(french_text, french, text, words, links, Renderings(models, french))


def _credible_links(hint: LinkedHint) -> list[WordLink]:
    """The aligner takes all the French to be translated, and so hangs a dropped clause on the words beside the gap."""
    taken = {i for j, i, _ in hint.links if (j, i) in hint.attested}

    surest = {i: j for j, i, _ in sorted(hint.links, key=lambda link: (link[:2] in hint.attested, link[2]))}

    def is_credible(j: int, i: int) -> bool:
        if abs(j - surest[i]) > COMPOUND_REACH:
            return False
        if j not in hint.content[0] or (j, i) in hint.attested:
            return True
        if i not in hint.content[1]:
            return j in hint.renderings.sources(hint.words[i])
        return i not in taken or any(abs(j - other) == 1 for other in hint.french_of[i])  # pomme de terre, mise à jour

    return [link for link in hint.links if is_credible(*link[:2])]


def without_loops(text: str, french: str) -> str:
    """Words that come again straight after themselves are kept once, unless the French repeats itself too."""
    if _first_loop(_WORD.findall(french.lower()), strict=False):
        return text
    while True:
        words = list(_WORD.finditer(text))
        if (loop := _first_loop([word[0].lower() for word in words], strict=True)) is None:
            return text
        text = text[: words[loop.start - 1].end()] + text[words[loop.stop - 1].end() :]


def _first_loop(words: Sequence[str], strict: bool) -> range | None:
    """The places of the repeats that follow a first occurrence. The last may be cut short."""
    for size in range(1, len(words) // 2 + 1):
        run = 0
        for place in range(size, len(words) + 1):
            if place < len(words) and words[place] == words[place - size]:
                run += 1
            elif run >= (2 * size if strict and size < MIN_REPEATED else size) and (strict or run > 1):
                return range(place - run, place if place == len(words) else place - run % size)
            else:
                run = 0
    return None
