"""Where the sentences of a scan stand among its recognised lines, and which of their words are doubtful."""

from bisect import bisect_right
from collections.abc import Callable
from functools import cached_property
from itertools import accumulate

from assistant.documents.containers import conversions
from assistant.documents.containers.files import read_bytes
from assistant.documents.formats.pdf.findings import ConversionNotes, RecognisedText
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Segment
from engine import Span

_SURE, _SURE_OF_FIGURE = 80, 90  # per cent
_MAX_SKIPPED = 2_000  # letters between two sentences, such as those of a passage in another language


class Scan:
    """Any document can be asked: one that is not a scan has no lines. Sentences are found by their letters."""

    def __init__(self, document: OpenedDocument) -> None:
        self._document = document
        self._findings = ConversionNotes.load(conversions.load_for(document.original_copy.name, conversions.FINDINGS))
        self._words = [
            (line, word, confidence)
            for line in self._findings.lines
            for word, confidence in zip(line.words, line.confidences, strict=True)
        ]
        spelled = [_letters(word) for _, word, _ in self._words]
        self._letters, self._starts = "".join(spelled), [0, *accumulate(map(len, spelled))]
        self.has_lines = bool(self._words)
        self._places: dict[Segment, Span] = {}

    def doubtful_spans(self, segment: Segment) -> list[Span]:
        """In its French. There are none once the translator has corrected it."""
        start, end = self._place(segment)
        text = segment.source.text
        if start == end or self._letters[start:end] != _letters(text):
            return []
        offsets = [offset for offset, character in enumerate(text) if character.isalnum()]
        spans = []
        for index in self._indices(start, end):
            _, word, confidence = self._words[index]
            first, last = max(start, self._starts[index]), min(end, self._starts[index + 1])
            if first < last and confidence < (_SURE_OF_FIGURE if any(map(str.isdigit, word)) else _SURE):
                spans.append((offsets[first - start], offsets[last - start - 1] + 1))
        return spans

    def lines(self, segment: Segment) -> list[RecognisedText]:
        found = (self._words[index][0] for index in self._indices(*self._place(segment)))
        return list({id(line): line for line in found}.values())

    def pictures(self, segment: Segment) -> list[bytes]:
        """Of its lines, as PNG."""
        return [self._picture_of(line) for line in self.lines(segment)]

    def next_doubtful(self, segment: Segment) -> Segment | None:
        later = self._document.segments[self._document.index(segment) + 1 :]
        return next((each for each in later if each.editable and self.doubtful_spans(each)), None)

    @cached_property
    def _picture_of(self) -> Callable[[RecognisedText], bytes]:
        from assistant.documents.formats.pdf.scans.line_pictures import LinePictures

        return LinePictures(read_bytes(self._document.original_copy), self._document.name, self._findings).png

    def _indices(self, start: int, end: int) -> range:
        first, last = (bisect_right(self._starts, offset) for offset in (start, end - 1))
        return range(first - 1, min(last, len(self._words))) if start < end else range(0)

    def _place(self, segment: Segment) -> Span:
        if self._words and segment not in self._places:
            self._place_all()
        return self._places.get(segment, (0, 0))

    def _place_all(self) -> None:
        done = 0
        for segment in self._document.segments:
            letters = _letters(segment.source.text)
            start = self._letters.find(letters, done, done + _MAX_SKIPPED + len(letters))
            if start >= 0:
                done = start + len(letters)
            elif not segment.context or (start := self._letters.rfind(letters)) < 0:  # it has been corrected
                start, done = done, done + len(letters) * 9 // 10
            self._places[segment] = start, min(start + len(letters), len(self._letters))


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text))
