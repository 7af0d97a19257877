"""A segment whose words must not cross certain tags is drafted part by part.

Such are the branches of a plural, and the cues of subtitles that have no punctuation to show where a sentence ends.
"""

import re
from dataclasses import replace
from itertools import accumulate

from assistant.documents.model.tagged import BRANCH, NEXT_CUE, Tag, Tagged
from engine import Draft

_FINISHED = re.compile(r"""[.!?…][\s»”"')\]]*$""")


class Parts:
    """`worded` are the parts to draft: in most segments, only the whole."""

    def __init__(self, source: Tagged) -> None:
        walls = {tag for tag in source.tags if _is_wall(tag, source.text)}
        if not walls:
            self._parts = self.worded = [source]
            return
        self._parts = []
        waiting: list[str | Tag] = []
        for piece in source.pieces():
            if isinstance(piece, Tag) and piece in walls:
                self._parts += [*_with_margins_apart(waiting), Tagged.of([piece])]
                waiting = []
            else:
                waiting.append(piece)
        self._parts += _with_margins_apart(waiting)
        self.worded = list(filter(_has_words, self._parts))

    def join(self, drafts: list[tuple[Tagged, Draft]]) -> tuple[Tagged, Draft]:
        """From the English and the draft of each worded part, those of the segment."""
        if len(self._parts) == 1:
            return drafts[0]
        waiting = iter(drafts)
        done = [next(waiting) if _has_words(part) else (part, Draft(part.text)) for part in self._parts]
        starts = list(accumulate((len(part.text) for part in self._parts), initial=0))
        whole = Tagged.of(piece for english, _ in done for piece in english.pieces())
        return whole, Draft.joined([replace(draft, text=english.text) for english, draft in done], starts)


def _is_wall(tag: Tag, text: str) -> bool:
    if tag.label == NEXT_CUE:
        return not _FINISHED.search(text[-8:])
    # Protected text before a capital is a heading to the sentence, such as a reference, and not its subject.
    return tag.label == BRANCH or (tag.label == "protected" and not tag.offset and text.lstrip()[:1].isupper())


def _with_margins_apart(pieces: list[str | Tag]) -> list[Tagged]:
    """The engine would drop the spaces at either end, so they are parts of their own."""
    before = after = ""
    if pieces and isinstance(first := pieces[0], str):
        before, pieces[0] = first.removesuffix(first.lstrip()), first.lstrip()
    if pieces and isinstance(last := pieces[-1], str):
        after, pieces[-1] = last.removeprefix(last.rstrip()), last.rstrip()
    return [Tagged(before), Tagged.of(pieces), Tagged(after)]


def _has_words(part: Tagged) -> bool:
    return any(map(str.isalnum, part.text))
