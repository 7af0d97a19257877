"""English that does not fit: a length limit, a slide's box, a subtitle's time and lines.

Several sentences may share one limit, so they are added up, and the problem is reported on one of them.
"""

import unicodedata
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from assistant.documents import Tagged
from assistant.documents.model.limits import Cue
from assistant.documents.model.tagged import NEXT_CUE
from assistant.workspace.checks.problem import Problem
from assistant.workspace.checks.sentence import CheckedSentence
from engine import Message

MAX_SPEED = 20  # characters a second, spaces included: the usual limit for adults reading English
MAX_LINES = 2
_DASH = 2  # characters before each speaker's line, which are no part of the sentence


class _Piece(NamedTuple):
    """What one sentence puts into one cue."""

    sentence: int  # its index
    line: int
    text: str


def overruns(sentences: Sequence[CheckedSentence]) -> Iterator[tuple[int, Problem]]:
    """Each with the index of its sentence."""
    paragraphs: dict[Hashable, list[int]] = {}
    boxes: dict[Hashable, list[int]] = {}
    cues: dict[tuple[str, int, Cue], list[_Piece]] = {}
    for index, sentence in enumerate(sentences):
        limits, file = sentence.limits, sentence.file
        if limits.characters:
            paragraphs.setdefault((file, sentence.paragraph), []).append(index)
        if limits.box:
            boxes.setdefault((file, limits.box), []).append(index)
        for place, (cue, text) in enumerate(zip(limits.cues, cue_texts(sentence.target), strict=False)):
            pieces = cues.setdefault((file, sentence.paragraph, cue), [])
            pieces.append(_Piece(index, 0 if place else limits.line, text))
    for sharing in paragraphs.values():
        yield from _over_limit(sentences, sharing)
    for sharing in boxes.values():
        yield from _over_box(sentences, sharing)
    for (_, _, cue), pieces in cues.items():
        index = max(pieces, key=lambda piece: len(piece.text)).sentence
        yield from ((index, problem) for problem in _over_cue(cue, pieces, sentences[index].limits.line_width))


def cue_texts(english: Tagged) -> list[str]:
    texts = [""]
    for piece in english.pieces():
        if isinstance(piece, str):
            texts[-1] += piece
        elif piece.label == NEXT_CUE:
            texts.append("")
    return [unicodedata.normalize("NFC", text.strip()) for text in texts]


def length(text: Tagged) -> int:
    """What a placeholder will hold is not known, so it counts for nothing."""
    return len(unicodedata.normalize("NFC", text.text))


def _over_limit(sentences: Sequence[CheckedSentence], sharing: list[int]) -> Iterator[tuple[int, Problem]]:
    total = sum(length(sentences[index].target) + 1 for index in sharing) - 1
    if total > (limit := sentences[sharing[0]].limits.characters):
        remark = Message("{n:,} characters, and the limit is {most:,}", n=total, most=limit)
        yield _most_grown(sentences, sharing), Problem("length", remark=remark)


def _over_box(sentences: Sequence[CheckedSentence], sharing: list[int]) -> Iterator[tuple[int, Problem]]:
    total, box = sum(length(sentences[index].target) for index in sharing), sentences[sharing[0]].limits.box
    if box and total > box.capacity:
        remark = Message("{n:,} characters in a box that holds about {most:,}", n=total, most=box.capacity)
        yield _most_grown(sentences, sharing), Problem("overflow", remark=remark)


def _most_grown(sentences: Sequence[CheckedSentence], sharing: list[int]) -> int:
    return max(sharing, key=lambda index: length(sentences[index].target) - length(sentences[index].source))


def _over_cue(cue: Cue, pieces: list[_Piece], width: int) -> Iterator[Problem]:
    speakers: dict[int, str] = {}
    for _, line, text in pieces:
        speakers[line] = f"{speakers.get(line, '')} {text}".strip()
    lines = "\n".join(speakers.values()).split("\n")
    characters = sum(map(len, lines))
    if cue.seconds > 0 and (speed := round(characters / cue.seconds)) > MAX_SPEED:
        template = "{speed} characters a second: {n} in {seconds:.1f} s, and the limit is {most}"
        yield Problem(
            "speed", remark=Message(template, speed=speed, n=characters, seconds=round(cue.seconds, 2), most=MAX_SPEED)
        )
    longest = _longer_half(lines[0], width) if len(lines) == 1 else max(map(len, lines)) + _DASH * (len(speakers) > 1)
    if width and longest > width:
        yield Problem("line", remark=Message("{n:,} characters, and the limit is {most:,}", n=longest, most=width))
    if len(lines) > MAX_LINES:
        yield Problem("line", remark=Message("{n} lines, and the limit is {most}", n=len(lines), most=MAX_LINES))


def _longer_half(line: str, width: int) -> int:
    """An export breaks a long line once, at the space nearest its middle."""
    halves = (max(place, len(line) - place - 1) for place, character in enumerate(line) if character == " ")
    return len(line) if len(line) <= width else min(halves, default=len(line))
