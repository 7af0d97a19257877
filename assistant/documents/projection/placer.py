"""A draft's English words and their links, arranged to answer: where in the English is this place in the French?"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate

from engine import Draft, Span

_WORD = re.compile(r"\{\d+\}|[\w\u0300-\u036f]+(?:[.,:'’][\w\u0300-\u036f]+)*|\S")
_PAUSE = re.compile(r"\s*(?:[.,;:!?)»”…]|$)")
_FULL_WEIGHT = 5  # letters


class TagPlacer:
    """Gap k lies before English word k, and the last gap after the last word."""

    def __init__(self, french: str, draft: Draft) -> None:
        self.french, self.english = french, draft.text
        self.words: list[Span] = [found.span() for found in _WORD.finditer(draft.text)]
        starts, ends = [start for start, _ in self.words], [end for _, end in self.words]
        self.sources: list[list[Span]] = [[] for _ in self.words]  # the French of each English word
        for link in draft.links:
            for word in range(bisect_right(ends, link.english[0]), bisect_left(starts, link.english[1])):
                self.sources[word].append(link.french)

    def gap(self, offset: int, gaps: Sequence[int]) -> int:
        """Among `gaps`, the one where a line drawn from the French offset crosses fewest links."""
        pulls = (sum(1 if start >= offset else -1 for start, _ in spans) for spans in self.sources)
        crossed = list(accumulate(pulls, initial=0))  # but for a constant
        # Words with no link leave a choice. What clings to a word stays near it; the rest goes by proportion.
        clings = any(self.sources) and self.french[:offset][-1:].strip()
        even = 0 if clings else offset / max(1, len(self.french)) * len(self.english)
        return min(gaps, key=lambda gap: (crossed[gap], abs(self.before(gap) - even)))

    def phrase_ends(self, offset: int, gaps: Sequence[int]) -> Sequence[int]:
        """Among `gaps`, those that suit a note's mark: after the word that it follows, and before the same pause."""
        marked = len(self.french[:offset].rstrip()) - 1
        own = (word for word, spans in enumerate(self.sources) if any(start <= marked < end for start, end in spans))
        last = max(own, default=-1)
        gaps = [gap for gap in gaps if gap > last] or gaps
        if not _PAUSE.match(self.french, offset):
            return gaps
        return [gap for gap in gaps if _PAUSE.match(self.english, self.after(gap))] or gaps

    def best_span(self, french: Span, words: Sequence[int]) -> Span | None:
        """The run of `words` that best translates the French span, as two gaps: a maximum subarray."""
        best, best_score = None, 0
        first = score = 0
        previous = None
        for word in words:
            if score <= 0 or previous != word - 1:
                first, score = word, 0
            previous = word
            # Articles and punctuation are the words most often linked wrongly, so short words weigh less.
            weight = min(self.words[word][1] - self.words[word][0], _FULL_WEIGHT)
            if any(start < french[1] and french[0] < end for start, end in self.sources[word]):
                score += weight
            elif self.sources[word]:
                score -= weight
            if score > best_score:
                best, best_score = (first, word + 1), score
        return best

    def spaced(self, gap: int) -> bool:
        return self.after(gap) < self.before(gap)

    def before(self, gap: int) -> int:
        """The offset just before the word that follows the gap."""
        return self.words[gap][0] if gap < len(self.words) else len(self.english)

    def after(self, gap: int) -> int:
        """The offset just after the word that precedes the gap."""
        return self.words[gap - 1][1] if gap else 0
