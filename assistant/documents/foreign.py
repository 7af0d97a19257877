"""Text in another language within a French document, which is left as it is.

A whole sentence is not offered for translation, and a few words within a French one become a placeholder. Marks of
language are never taken on trust: word processors guess them, and templates bring their own.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from assistant.documents.languages import base_language, frenchness, guess_language
from assistant.documents.passages import Atom, Code, Passage, Role, codes_in, freeze, has_words, is_space, masked
from assistant.documents.segmenting import sentence_spans
from engine.base.values import Span
from engine.text.common.word_sets import word_set

# Neither list has a word of the other language: not "on", "or", "but", "car", "son" or "ton".
_ENGLISH = word_set(
    """about after all and any are at be been before by can could do does each for from had has have he her his how in
    into is it its may must my not of only our please shall she should than thank that the their them there these they
    this to was we were what when which who will with without would you your"""
)
_FRENCH = word_set(
    """à au aussi aux avec avez avons bonjour c ce ces cet cette chez comme dans dit dont elle elles en entre est et
    fait il ils j je leur leurs lire mais merci mes mon n ne nos notre nous ont ou par pas peut pour qu que qui sa sans
    se selon ses si sont sous sur tous tout très un une voici voir vos votre vous"""
)
_PARTICLES = word_set("d de des du l la le les")  # an English sentence may have them, before a name
_WORD = re.compile(r"(?<![\w'’./@-])(?:[^\W\d_]['’])?[^\W\d_]+")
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
        self._in_french = language == "fr" and _is_french(passages)
        self._sentences: dict[Passage, list[Span]] = {}
        if language == "fr":
            self._believed = _believable(marked)
            for passage, stretches in marked.items():
                self._settle(passage, stretches)

    def among(self, passage: Passage, sentences: list[Span]) -> list[Span]:
        """Those of a passage's sentences that are not French."""
        marked = self._sentences.get(passage, ())
        if not (marked or (self._in_french and sentences)):
            return []
        text = masked(passage.source)
        return [
            (start, end)
            for start, end in sentences
            if any(first <= start and end <= last for first, last in marked)
            or (self._in_french and is_plainly_english(text[start:end]))
        ]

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
        french, english = _signs(text)
        if mark.deliberate:
            return not french
        return (
            mark.language == "en" and not french and len(text.split()) > 1 and (english > 0 or frenchness([text]) < -1)
        )


def is_plainly_english(text: str) -> bool:
    words = text.lower().split()
    if len(words) < 3 or _ENGLISH.isdisjoint(words):  # much quicker than what follows
        return False
    french, english = _signs(text)
    return english > 1 and not french and frenchness(words[:1]) <= 0


def _signs(text: str) -> tuple[int, int]:
    """How many words can only be French, and how many only English. Names say nothing, wherever they come from."""
    words = [part for word in _WORD.findall(unicodedata.normalize("NFC", text)) for part in re.split("['’]", word)]
    french = accented = 0
    english: Counter[str] = Counter()
    for place, word in enumerate(words):
        if place == 0 or word.islower() or text.isupper():
            small = word.lower()
            following = next((each for each in words[place + 1 : place + 3] if each not in _PARTICLES), "")
            french += small in _FRENCH or (small in _PARTICLES and (place == 0 or not following.istitle()))
            english[small] += small in _ENGLISH
            accented += bool(re.search("[éèêàçôîûùâœ]", small))
    different = len(+english) + (english["the"] > 1)  # German may say "in" many times
    return french + accented * (3 * accented > different), different  # English has its cafés


def _is_french(passages: list[Passage]) -> bool:
    """A document that is all in another language gets a warning instead, and can still be worked on."""
    french = english = 0
    for passage in islice(passages, 0, None, len(passages) // _SAMPLE + 1):
        french_signs, english_signs = _signs(masked(passage.source[:400]))
        french, english = french + french_signs, english + english_signs
    return french > 0 and 10 * french >= english


def _believable(marked: dict[Passage, list[_Stretch]]) -> set[str]:
    """The languages whose marks are mostly on text that is not French."""
    votes: Counter[str] = Counter()
    for passage, stretches in marked.items():
        for start, end, mark in stretches:
            text = masked(passage.source[start:end])
            is_french = _signs(text)[0] and guess_language([text]) != mark.language
            votes[mark.language] += -len(text) if is_french else len(text)
    return {language for language, balance in votes.items() if balance > 0}


def _take_marks(passage: Passage) -> list[_Stretch]:
    """Remove the marks, and say where they were. Neighbouring stretches in one language are joined."""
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
