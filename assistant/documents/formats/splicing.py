"""Formats that are text: translations are spliced into it, and every other character stays as it was."""

import re
from abc import abstractmethod
from bisect import bisect_left
from collections.abc import Callable

from assistant.documents.model.passages import Atom, Change, Code, File, Spelled, runs
from engine import InputError, Message, Span
from engine.analysis import Encoding, decode

LINE_END = re.compile(r"\r*\n|\r")  # a file converted twice has \r\r\n
LINE = re.compile(rf"([^\r\n]*)(?:{LINE_END.pattern}|\Z)")


class SplicedFile(File):
    """A passage's place is a span of `text`. One may lie inside another's code, as an image's `alt` does."""

    def read(self, data: bytes) -> None:
        self.text, self.encoding = decode(data, self.name, self.declared_encoding(data))
        first = LINE_END.search(self.text)
        self.line_end = first[0] if first else "\n"
        self.scan()

    def declared_encoding(self, data: bytes) -> str | None:
        return None

    @abstractmethod
    def scan(self) -> None:
        """Find the passages in `text`."""

    @abstractmethod
    def render(self, change: Change) -> str:
        """What takes the place of a passage."""

    def written(self, code: Code) -> str:
        is_span = type(code.markup) is tuple
        return self.text[slice(*code.markup)] if is_span else super().written(code)

    def other_edits(self, changes: list[Change], language: str) -> dict[Span, str]:
        """Replacements outside the passages: states, and the name of the language."""
        return {}

    def write(self, changes: list[Change], language: str) -> bytes:
        self._edits: dict[Span, Change | str] = {change.passage.place: change for change in changes if change.reworded}
        self._edits |= self.other_edits(changes, language)
        self._spans = sorted(self._edits, key=lambda span: (span[0], span[0] != span[1], -span[1]))
        self._rendering: set[Span] = set()  # a code can be as long as the passage that holds it
        return self.encode(self.excerpt(0, len(self.text)))

    def excerpt(self, start: int, end: int) -> str:
        """Part of the text, with the edits that lie inside it."""
        pieces: list[str] = []
        done = start
        for index in range(bisect_left(self._spans, start, key=lambda span: span[0]), len(self._spans)):
            span = self._spans[index]
            if span[0] > end:
                break
            if done <= span[0] and span[1] <= end and span not in self._rendering:
                self._rendering.add(span)
                edit = self._edits[span]
                pieces += self.text[done : span[0]], edit if isinstance(edit, str) else self.render(edit)
                self._rendering.remove(span)
                done = span[1]
        return "".join(pieces) + self.text[done:end]

    def encode(self, text: str) -> bytes:
        """In the original encoding if it can hold the English and be recognised again, or else in UTF-8."""
        try:
            data = self.encoding.encode(text)
            if decode(data, self.name, self.declared_encoding(data))[0] == text:
                return data
        except (UnicodeEncodeError, InputError):
            pass
        self.warnings.append(
            Message("Saved as UTF-8, because {codec} does not suit some of the characters.", codec=self.encoding.codec)
        )
        return Encoding("utf-8", "\ufeff".encode()).encode(text)


def spell(atoms: list[Atom], escape: Callable[[str], str], markup: Callable[[Code], str]) -> str:
    """Atoms as the file writes them."""
    return "".join(
        markup(piece) if isinstance(piece, Code) else piece.raw if isinstance(piece, Spelled) else escape(piece)
        for piece in runs(atoms)
    )
