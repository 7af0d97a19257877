"""Text in another language within a French document, which is left as it is.

A whole sentence is not offered for translation, and a few words within a French one become a placeholder. Marks of
language are never taken on trust: word processors guess them, and templates bring their own.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from assistant.documents.language.codes import base_language
from assistant.documents.model.passages import Atom, Code, Passage, Role, codes_in, freeze, has_words, is_space, masked
from assistant.documents.segmentation.sentences import sentence_spans
from engine import Span
from engine.analysis import frenchness, guess_language, is_plainly_english, word_signs

_SAMPLE = 2_000  # passages


class _Mark(NamedTuple):
    language: str
    deliberate: bool  # an author wrote it, and not a word processor


class _Stretch(NamedTuple):
    start: int
    end: int
    mark: _Mark


END_OF_LANGUAGE = Code("alone", _Mark("", False), role=Role.AFTER)


def language_mark(language: str, deliberate: bool) -> Code:
    """For a reader to put among the atoms, with `END_OF_LANGUAGE` where it ends. Marks may nest."""
    return Code("alone", _Mark(base_language(language) or "fr", deliberate), role=Role.AFTER)


def is_mark(atom: Atom) -> bool:
    return isinstance(atom, Code) and isinstance(atom.markup, _Mark)


def in_language(atoms: list[Atom], language: str, deliberate: bool = False) -> list[Atom]:
    if not language or base_language(language) == "fr" or not has_words(atoms):
        return atoms
    return [language_mark(language, deliberate), *atoms, END_OF_LANGUAGE]


class ForeignText:
    """Takes the readers' marks out of the passages, and freezes the foreign words inside French sentences.

    `language` is the one in which the document is being read. Only from French is anything left out.
    """

    def __init__(self, passages: list[Passage], language: str) -> None:
        marked = {passage: stretches for passage in passages if (stretches := _take_marks(passage))}
        self._passages, self._from_french = passages, language == "fr"
        self._sentences: dict[Passage, list[Span]] = {}
        if self._from_french:
            self._believed = _believable(marked)
            for passage, stretches in marked.items():
                self._settle(passage, stretches)

    def among(self, passage: Passage, sentences: list[Span]) -> list[Span]:
        """Those of a passage's sentences that are not French."""
        marked = self._sentences.get(passage, ())
        if not (self._from_french and sentences):
            return []
        text = masked(passage.source)
        return [
            (start, end)
            for start, end in sentences
            if any(first <= start and end <= last for first, last in marked)
            or (is_plainly_english(text[start:end]) and self._in_french)
        ]

    @cached_property
    def _in_french(self) -> bool:
        """A document that is all in another language gets a warning instead, and can still be worked on."""
        sample = self._passages[:: len(self._passages) // _SAMPLE + 1]
        signs = [word_signs(masked(passage.source[:400])) for passage in sample]
        french, english = sum(each[0] for each in signs), sum(each[1] for each in signs)
        return french > 0 and 10 * french >= english

    def _settle(self, passage: Passage, stretches: list[_Stretch]) -> None:
        atoms, text = passage.source, masked(passage.source)
        stretches = [each for each in stretches if self._is_foreign(text[each.start : each.end], each.mark)]
        settled: list[Atom] = []
        done = 0
        for start, end in sentence_spans(passage, bilingual=False) if stretches else ():
            for each in stretches:
                first, last = _tighten(atoms, max(start, each.start), min(end, each.end))
                if first >= last:
                    continue
                if not has_words(text[start:first] + text[last:end]):
                    shift = len(settled) - done
                    self._sentences.setdefault(passage, []).append((start + shift, end + shift))
                elif _is_balanced(atoms[first:last]):
                    settled += [*atoms[done:first], freeze(atoms[first:last], "another language")]
                    done = last
        passage.source = settled + atoms[done:]

    def _is_foreign(self, text: str, mark: _Mark) -> bool:
        if mark.language not in self._believed or not (mark.deliberate or self._in_french):
            return False
        if guess_language([text]) in (mark.language, "other"):
            return True
        french, english = word_signs(text)
        if mark.deliberate:
            return not french
        return (
            mark.language == "en" and not french and len(text.split()) > 1 and (english > 0 or frenchness([text]) < -1)
        )


def _believable(marked: dict[Passage, list[_Stretch]]) -> set[str]:
    """The languages whose marks are mostly on text that is not French."""
    votes: Counter[str] = Counter()
    for passage, stretches in marked.items():
        for start, end, mark in stretches:
            text = masked(passage.source[start:end])
            is_french = word_signs(text)[0] and guess_language([text]) != mark.language
            votes[mark.language] += -len(text) if is_french else len(text)
    return {language for language, balance in votes.items() if balance > 0}


def _take_marks(passage: Passage) -> list[_Stretch]:
    """Remove the marks, and return their stretches. Neighbouring stretches in one language are joined."""
    marks = [(place, code.markup) for place, code in codes_in(passage.source) if is_mark(code)]
    if not marks and not passage.language:
        return []
    gone = {place for place, _ in marks}
    atoms = passage.source = [atom for place, atom in enumerate(passage.source) if place not in gone]
    stretches: list[_Stretch] = []
    for each in _stretches(marks, _Mark(base_language(passage.language) or "fr", True), len(atoms)):
        if stretches and stretches[-1].mark == each.mark and not has_words(atoms[stretches[-1].end : each.start]):
            stretches[-1] = stretches[-1]._replace(end=each.end)
        elif each.mark.language != "fr" and has_words(atoms[each.start : each.end]):
            stretches.append(each)
    return stretches


def _stretches(marks: list[tuple[int, _Mark]], outermost: _Mark, length: int) -> Iterator[_Stretch]:
    opened, start = [outermost], 0
    for removed, (place, mark) in enumerate(marks):
        yield _Stretch(start, place - removed, opened[-1])
        start = place - removed
        opened = [*opened, mark] if mark.language else opened[:-1] or opened
    yield _Stretch(start, length, opened[-1])


def _tighten(atoms: list[Atom], start: int, end: int) -> Span:
    while start < end and (is_space(atoms[start]) or isinstance(atoms[start], Code)):
        start += 1
    while start < end and (is_space(atoms[end - 1]) or isinstance(atoms[end - 1], Code)):
        end -= 1
    return start, end


def _is_balanced(atoms: list[Atom]) -> bool:
    """Can they move as one? Not if they hold half of a pair, or a change of cue."""
    depth = 0
    for _, code in codes_in(atoms):
        depth += (code.kind == "open") - (code.kind == "close")
        if depth < 0 or code.ordered:
            return False
    return depth == 0
