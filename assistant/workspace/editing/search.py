"""Finding and replacing text in a project, and choosing which of its sentences show."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from assistant.documents import Tagged, check_tags
from assistant.workspace.editing import carets
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import EMPTY, Segment, State
from engine.base.values import Span

# What is typed at a keyboard also finds its typographic forms.
_ALIKE = {sign: f"[{signs}]" for signs in ("'’", " \xa0\u202f", '"“”«»', "-‑") for sign in signs}

FILTERS: dict[str, Callable[[OpenedDocument, Segment], bool]] = {
    "all": lambda document, segment: True,
    "unconfirmed": lambda document, segment: not segment.done,
    "edited": lambda document, segment: segment.state is State.EDITED,
    "confirmed": lambda document, segment: segment.state in (State.CONFIRMED, State.TRANSLATED),
    "locked": lambda document, segment: segment.state is State.LOCKED,
    "repeated": lambda document, segment: document.is_repeated(segment),
    "noted": lambda document, segment: bool(segment.note),
    "tags": lambda document, segment: has_tag_faults(segment),
}


def has_tag_faults(segment: Segment) -> bool:
    tagged = segment.source.tags or segment.english.tags
    return bool(tagged and segment.english != EMPTY and check_tags(segment.source, segment.english))


@dataclass(frozen=True)
class Search:
    text: str = ""
    in_french: bool = False
    match_case: bool = False
    whole_words: bool = False

    def spans(self, segment: Segment) -> list[Span]:
        side = segment.source if self.in_french else segment.english
        return [found.span() for found in self._pattern.finditer(side.text)] if self.text else []

    def next(self, segments: list[Segment], index: int, offset: int, forward: bool) -> tuple[Segment, Span] | None:
        """The nearest hit that starts from `offset` on in `segments[index]`, or before it; going round at the end."""
        here = self.spans(segments[index])
        if ahead := [span for span in here if (span[0] >= offset) == forward]:
            return segments[index], ahead[0 if forward else -1]
        others = segments[index + 1 :] + segments[:index]
        for segment in chain(others if forward else reversed(others), [segments[index]]):
            if hits := self.spans(segment):
                return segment, hits[0 if forward else -1]
        return None

    def replaced(self, english: Tagged, spans: Iterable[Span], text: str) -> Tagged:
        """Unless case is matched, lower-case `text` takes the capitals of what it replaces."""
        for span in sorted(spans, reverse=True):
            old, new = english.text[slice(*span)], text
            if not self.match_case and text.islower() and self.text.islower() and old[0].isupper():
                new = text.upper() if old.isupper() and len(old) > 1 else text[0].upper() + text[1:]
            english = carets.reworded(english, span, new)
        return english

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        body = "".join(_ALIKE.get(sign) or _either_form(sign) for sign in unicodedata.normalize("NFC", self.text))
        body += r"(?![\u0300-\u036f])"
        return re.compile(rf"(?<!\w){body}(?!\w)" if self.whole_words else body, 0 if self.match_case else re.I)


def _either_form(sign: str) -> str:
    decomposed = unicodedata.normalize("NFD", sign)
    return re.escape(sign) if decomposed == sign else f"(?:{re.escape(sign)}|{re.escape(decomposed)})"
