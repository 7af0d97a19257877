"""Finding and replacing text in a document, and choosing which of its sentences show."""

import math
import time
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import regex

from assistant.documents import Maker, Status, Tagged, check_tags
from assistant.workspace.editing import carets
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import EMPTY, Origin, Segment, State
from engine import Message, Span

MIN_FUZZY = 75  # per cent
MAX_SECONDS, SECONDS_PER_SENTENCE = 0.5, 0.0002  # of processor time, that a regular expression may take
MAX_REPEATS = 100_000  # the product of an expression's counts, since compiling writes each repetition out

# What is typed at a keyboard also finds its typographic forms.
_ALIKE = {sign: f"[{signs}]" for signs in ("'’", " \xa0\u202f", '"“”«»', "-‑") for sign in signs}
_TOO_SLOW = Message("This expression takes too long. Make it simpler.")

FILTERS: dict[str, Callable[[OpenedDocument, Segment], bool]] = {
    "all": lambda document, segment: True,
    "unconfirmed": lambda document, segment: not segment.done,
    "edited": lambda document, segment: segment.state is State.EDITED,
    "confirmed": lambda document, segment: segment.state in (State.CONFIRMED, State.ACCEPTED, State.TRANSLATED),
    "unread": lambda document, segment: segment.state is State.ACCEPTED,
    "problems": lambda document, segment: segment.has_problems or has_tag_faults(segment),
    "locked": lambda document, segment: not segment.editable,
    "rejected": lambda document, segment: segment.provenance.status is Status.REJECTED,
    "exact": lambda document, segment: match_percent(segment) == 100,
    "conflicting": lambda document, segment: segment.conflicting,
    "fuzzy": lambda document, segment: MIN_FUZZY <= match_percent(segment) < 100,
    "from_file": lambda document, segment: segment.origin is Origin.FILE,
    "machine": lambda document, segment: is_clients_machine_draft(segment),
    "ours": lambda document, segment: segment.origin in (Origin.ENGINE, Origin.NEURAL, Origin.PROVIDER),
    "changed": lambda document, segment: segment.arrived is not None,
    "repeated": lambda document, segment: document.is_repeated(segment),
    "noted": lambda document, segment: bool(segment.note or segment.private_note),
    "queries": lambda document, segment: bool(segment.note),
    "tags": lambda document, segment: has_tag_faults(segment),
}


def match_percent(segment: Segment) -> int:
    """Of the match behind its draft, or 0. A repeat's English has taken the place of that draft."""
    return 0 if segment.origin is Origin.PROPAGATED else segment.percent or 0


def is_clients_machine_draft(segment: Segment) -> bool:
    return segment.origin is Origin.FILE and segment.provenance.maker is Maker.MACHINE


def has_tag_faults(segment: Segment) -> bool:
    tagged = segment.source.tags or segment.english.tags
    return bool(tagged and segment.english != EMPTY and check_tags(segment.source, segment.english))


@dataclass
class Search:
    """An expression that is malformed or too slow finds nothing more, and `fault` gives the reason."""

    text: str = ""
    in_french: bool = False
    match_case: bool = False
    whole_words: bool = False
    is_expression: bool = False
    fault: str = ""
    _seconds_left: float = MAX_SECONDS

    def spans(self, segment: Segment) -> list[Span]:
        return self.spans_in(segment.source if self.in_french else segment.english)

    def spans_in(self, side: Tagged) -> list[Span]:
        return [found.span() for found in self._matches(side.text)]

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
        r"""Unless case is matched, lower-case `text` takes the capitals of what it replaces. \1 is a group."""
        matches = {found.span(): found for found in self._matches(english.text)} if self.is_expression else {}
        for span in sorted(spans, reverse=True):
            old, new = english.text[slice(*span)], self._expanded(matches[span], text) if span in matches else text
            if not self.match_case and new.islower() and self.text.islower() and old[0].isupper():
                new = new.upper() if old.isupper() and len(old) > 1 else new[0].upper() + new[1:]
            english = carets.reworded(english, span, new)
        return english

    def replacements(self, segments: Iterable[Segment], text: str) -> tuple[dict[Segment, Tagged], int]:
        """The new English, of hidden drafts too, and the number of hits. After a fault there are none."""
        hits = {s: found for s in segments if s.editable and (found := self.spans_in(s.target))}
        english = {segment: self.replaced(segment.target, found, text) for segment, found in hits.items()}
        return ({}, 0) if self.fault else (english, sum(map(len, hits.values())))

    def _matches(self, text: str) -> "list[regex.Match[str]]":
        if not self.text or self._pattern is None or self.fault:
            return []
        if not self.is_expression:
            return list(self._pattern.finditer(text))
        # Each sentence earns a little time, so that an expression that is slow in all of them is stopped too.
        self._seconds_left, started = min(MAX_SECONDS, self._seconds_left + SECONDS_PER_SENTENCE), time.thread_time()
        try:
            found = [each for each in self._pattern.finditer(text, timeout=MAX_SECONDS) if each[0]]
            self._seconds_left -= time.thread_time() - started
        except (TimeoutError, MemoryError):
            self._seconds_left = -1
        if self._seconds_left < 0:
            self.fault = _TOO_SLOW
            return []
        return found

    def _expanded(self, found: "regex.Match[str]", template: str) -> str:
        try:
            return found.expand(template)
        except (regex.error, IndexError, ValueError, TypeError):
            self.fault = Message("The replacement has a stray backslash, or a group that the expression lacks.")
            return found[0]

    @cached_property
    def _pattern(self) -> "regex.Pattern[str] | None":
        body = unicodedata.normalize("NFC", self.text)
        if not self.is_expression:
            body = "".join(_ALIKE.get(sign) or _either_form(sign) for sign in body) + r"(?![\u0300-\u036f])"
        elif math.prod(float(n) or 1 for n in regex.findall(r"\{(\d+)", "".join(body.split()))) > MAX_REPEATS:
            self.fault = _TOO_SLOW
            return None
        try:
            flags = 0 if self.match_case else regex.IGNORECASE
            alone = regex.compile(body, flags)  # first, or "a)(b" would pass between the brackets below
            return regex.compile(rf"(?<!\w)(?:{body})(?!\w)", flags) if self.whole_words else alone
        except Exception:  # the parser has many ways to refuse: regex.error, ValueError, KeyError, RecursionError
            self.fault = Message("This is not a valid regular expression.")
            return None


def _either_form(sign: str) -> str:
    decomposed = unicodedata.normalize("NFD", sign)
    return regex.escape(sign) if decomposed == sign else f"(?:{regex.escape(sign)}|{regex.escape(decomposed)})"
