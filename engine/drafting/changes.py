"""What was changed in the text that a draft was made from."""

import re
from dataclasses import replace

from rapidfuzz.distance import Indel

from engine.base.values import Draft, DraftChange

_WORD = re.compile(r"\w+(?:['’.,]\w+)*|\S")


def with_changes(draft: Draft, original: str) -> Draft:
    """The draft with its `changes`, found by comparing the two texts word by word."""
    old, new = list(_WORD.finditer(original)), list(_WORD.finditer(draft.text))
    changes, i, k = [], 0, 0
    for same in Indel.opcodes([word[0] for word in old], [word[0] for word in new]).as_matching_blocks():
        if (same.a, same.b) != (i, k):
            end = new[same.b - 1].end() if same.b else 0
            replaced = original[old[i].start() : old[same.a - 1].end()] if same.a > i else ""
            changes.append(DraftChange((new[k].start() if same.b > k else end, end), replaced))
        i, k = same.a + same.size, same.b + same.size
    return replace(draft, changes=tuple(changes))
