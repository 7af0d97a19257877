"""From a path of options to a draft: English text, with its links as ranges of both strings."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.base.values import Draft, Link, Span, Variety
from engine.search.decoder_input import DecoderInput
from engine.search.options import NO_WORD, positions
from engine.text.common.lexicon import singular
from engine.text.english.capitals import with_capitals
from engine.text.english.dates import in_date_order
from engine.text.english.questions import Placed, as_question
from engine.text.english.revision import revised
from engine.text.english.synthesis import Typography, synthesise
from engine.text.english.variety import respell_translation
from engine.text.french.intermediate import standard_english
from engine.text.tokens.access_keys import with_access_key

DOUBTFUL = 0.65  # the confidence under which a word is underlined: about one in five


class TargetWord(NamedTuple):
    """An English word of a path."""

    spelling: str
    kept: bool
    french: tuple[Span, ...]
    confidence: float = 1.0


class RoughDraft(NamedTuple):
    """The words of a path, before they are given their spaces and capitals."""

    words: list[TargetWord]
    score: float


def target_words(problem: DecoderInput, path: Sequence[int]) -> list[TargetWord]:
    options, wordlist, spans = problem.options, problem.wordlist, [token[:2] for token in problem.tokens]
    rows = zip(*(column[list(path)].tolist() for column in (options.first, options.words, options.links)), strict=True)
    return [
        TargetWord(wordlist.spellings[word], word in wordlist.kept, tuple(spans[j] for j in positions(first, mask)))
        for first, words, masks in rows
        for word, mask in zip(words, masks, strict=True)
        if word != NO_WORD
    ]


class Writer(NamedTuple):
    french: str
    variety: Variety | None
    intermediate: bool = False
    repairs: bool = True  # of grammar

    def write(self, target: Sequence[TargetWord], score: float = 0.0, typed: str = "", begun: int = 0) -> Draft:
        """`target` follows `typed`, whose last `begun` characters are the start of its first word."""
        target = _standard(target) if self.intermediate else target
        if self.repairs:
            target = _after_one(target)
            target = _placed(target, revised(self.french, *_columns(target), _kept(target), is_whole=not typed))
        if self.repairs and not typed:
            target = _placed(target, as_question(self.french, *_columns(target)))
        if self.variety and not typed:
            target = _placed(target, in_date_order(self.french, *_columns(target), self.variety))
        kept = _kept(target)
        # A word with a capital is taken for a name and not respelled, so that comes first.
        words = [word.spelling if word.kept else self._respelled(word) for word in target]
        words = with_capitals(self.french, words, [word.french for word in target], kept)
        text, spans = synthesise(words, Typography.of(self.french, self.variety), kept=kept, typed=typed, begun=begun)
        placed = list(zip(target, spans, strict=True))
        links = [Link(french, span, word.confidence) for word, span in placed for french in dict.fromkeys(word.french)]
        doubts = [span for word, span in placed if word.confidence < DOUBTFUL and word.spelling[0].isalnum()]
        return with_access_key(Draft(text, tuple(links), tuple(doubts), score), self.french, len(typed))

    def phrase(self, target: Sequence[TargetWord]) -> str:
        """Words as they would stand in the middle of a sentence."""
        target = _standard(target) if self.intermediate else target
        style = Typography(capital=False, variety=self.variety)
        return synthesise([word.spelling for word in target], style, kept=_kept(target)).text

    def _respelled(self, word: TargetWord) -> str:
        return respell_translation(word.spelling, (self.french[start:end] for start, end in word.french), self.variety)


def _columns(target: Sequence[TargetWord]) -> tuple[list[str], list[tuple[Span, ...]]]:
    return [word.spelling for word in target], [word.french for word in target]


def _kept(target: Sequence[TargetWord]) -> set[int]:
    return {k for k, word in enumerate(target) if word.kept}


def _placed(target: Sequence[TargetWord], words: Sequence[Placed]) -> list[TargetWord]:
    return [target[k]._replace(spelling=word) for word, k in words]


def _after_one(target: Sequence[TargetWord]) -> list[TargetWord]:
    """To the models one number is like another, so they would write 1 months."""
    repaired = list(target)
    for k, (number, noun) in enumerate(pairwise(target), 1):
        if (
            number.spelling == "1"
            and not noun.kept
            and any(end + 1 == start for _, end in number.french for start, _ in noun.french)
        ):
            repaired[k] = noun._replace(spelling=singular(noun.spelling))
    return repaired


def _standard(target: Sequence[TargetWord]) -> list[TargetWord]:
    return [
        TargetWord(
            spelling,
            any(target[k].kept for k in sources),
            tuple(span for k in sources for span in target[k].french),
            min(target[k].confidence for k in sources),
        )
        for spelling, sources in standard_english([word.spelling for word in target])
    ]
