"""Completion with a network beside the search.

The next word is chosen by both, with a weighted product of their probabilities. A model that leads then goes on for
a few words. The search takes those words as typed, which gives their links and the rest of the sentence.
"""

import re
from collections.abc import Iterator
from math import log
from typing import NamedTuple

from engine.base.values import Draft, Variety
from engine.base.vocabulary import Vocabulary
from engine.drafting.completion import Completer
from engine.drafting.next_words import NO_SPACE_BEFORE, Completions
from engine.drafting.providers.client import ProviderClient
from engine.drafting.providers.dictated import dictated_words, words_of
from engine.drafting.writer import Writer
from engine.providers.protocol import ModelWeights, NextWords
from engine.search.decoder_input import DecoderInput
from engine.text.common.function_words import is_english_content
from engine.text.common.markers import CLOSE_QUOTE, HYPHEN, OPEN_QUOTE
from engine.text.common.words import WHOLE_WORD, WORD
from engine.text.english.casing import SENTENCE_ENDS
from engine.text.english.variety import respell

OURS, THEIRS = 12, 8  # next words that each proposes
MARKS = frozenset(",.;:")  # that the network may propose
MAX_UNLINKED = 0.4  # of a continuation's content words; with more, the network has left the sentence
_AS_WRITTEN = {HYPHEN: "-", OPEN_QUOTE: '"', CLOSE_QUOTE: '"'}
_NEXT_WORD = re.compile(rf"\s*(?:{WHOLE_WORD.pattern}|\S)")
_NO_SPACE_AFTER = tuple('(["“/-')


class NextWord(NamedTuple):
    text: str  # with the space before it
    spelling: str | None  # among the search's
    ours: float
    theirs: float


class ProviderCompleter:
    def __init__(
        self, completer: Completer, decoder_input: DecoderInput, writer: Writer, client: ProviderClient
    ) -> None:
        self._completer, self._input, self._writer, self._client = completer, decoder_input, writer, client

    def complete(self, typed: str) -> tuple[Draft, int]:
        """The draft, and how many of its characters the network helped to choose."""
        ours = self._search(typed)
        word = self._next_word(ours)
        if word and ours.begun and len(word.text.strip()) == len(ours.begun):  # it is whole, so on to the next
            ours = self._search(typed, whole=True)
            word = self._next_word(ours)
        if word is None:
            return ours.draft(), len(typed)
        dictated = dictated_words(ours.input, ours.rest())
        if word.spelling:
            draft = ours.draft(word.spelling)
            end = _end_of_next_word(draft, typed)
        else:
            is_placed = ours.begun or typed[-1].isspace()
            text = typed + (word.text.lstrip()[len(ours.begun) :] if is_placed else word.text)
            draft, end = self._search(text, whole=True).draft(), len(text)
        attempts = [*self._continued(draft, end), (draft, end)]
        sound = (attempt for attempt in attempts if dictated <= words_of(attempt[0].text[len(ours.head) :]))
        return next(sound, None) or (own := ours.draft(), _end_of_next_word(own, typed))

    def next_words(self, ours: Completions, prediction: NextWords) -> list[NextWord]:
        """The words that either would put next, each with both probabilities."""
        head, variety = ours.head, self._writer.variety
        found: dict[str, NextWord] = {}
        for spelling in sorted(ours.next_words, key=ours.next_words.__getitem__, reverse=True)[:OURS]:
            text = _space_before(spelling, head, ours.begun) + _AS_WRITTEN.get(spelling, spelling)
            word = NextWord(text, spelling, ours.next_words[spelling], prediction.probability(text))
            found.setdefault(respell(text.strip().lower(), "american"), word)
        for text in _proposed(prediction, head, ours.begun, self._completer.vocabulary, variety):
            word = NextWord(text, None, 0.0, prediction.probability(text))
            found.setdefault(respell(text.strip().lower(), "american"), word)
        return list(found.values())

    def _next_word(self, ours: Completions) -> NextWord | None:
        if ours.is_finished or (prediction := self._client.prediction(ours.head)) is None:
            return None
        return choose(self.next_words(ours, prediction), self._client.provider.weights)

    def _continued(self, draft: Draft, end: int) -> Iterator[tuple[Draft, int]]:
        """The draft up to `end` and then the network's words, unless the French does not account for them."""
        text = draft.text[:end]
        # The network cannot stop before its first piece, so it is not asked where the sentence may be over.
        is_over = end == len(draft.text) or text.endswith(tuple(SENTENCE_ENDS))
        if is_over or not self._client.provider.weights.proposes_draft or not (more := self._client.continuation(text)):
            return
        text += re.sub(r"\b[a-z]+\b", lambda word: respell(word[0], self._writer.variety), more)
        continued = self._search(text, whole=True).draft()
        linked = {n for link in continued.links for n in range(*link.english)}
        content = [word for word in WORD.finditer(text, end) if is_english_content(word[0].lower())]
        if sum(word.start() not in linked for word in content) <= MAX_UNLINKED * len(content):
            yield continued, len(text)

    def _search(self, text: str, *, whole: bool = False) -> Completions:
        return self._completer.completions(self._input, text, self._writer, whole=whole)


def choose(words: list[NextWord], weights: ModelWeights) -> NextWord | None:
    """The floors keep either from ruling out a word that the other is sure of."""
    share, (our_floor, their_floor) = weights.next_word, weights.floors
    return max(
        words,
        key=lambda word: (1 - share) * log(word.ours + our_floor) + share * log(word.theirs + their_floor),
        default=None,
    )


def _end_of_next_word(draft: Draft, typed: str) -> int:
    word = _NEXT_WORD.match(draft.text, len(typed))
    return word.end() if word else len(typed)


def _proposed(
    prediction: NextWords, head: str, begun: str, vocabulary: Vocabulary, variety: Variety | None
) -> Iterator[str]:
    """The network's likeliest pieces that are whole words of English, or marks."""
    space = _space_before("a", head, begun)
    for piece in prediction.likeliest(space + begun, THEIRS):
        word = respell(piece.strip(), variety)
        is_word = word.isalpha() and word in vocabulary and (len(word) > 1 or word in "aI")
        if is_word and piece.startswith(" ") == bool(space) and word.lower().startswith(begun.lower()):
            yield space + word
    if not begun and head[-1:].isalnum():
        yield from sorted(MARKS)


def _space_before(spelling: str, head: str, begun: str) -> str:
    """To a network, the first word of a sentence has a space before it too."""
    if not head or head[-1].isspace():
        return " "
    return "" if begun or spelling in NO_SPACE_BEFORE or head.endswith(_NO_SPACE_AFTER) else " "
