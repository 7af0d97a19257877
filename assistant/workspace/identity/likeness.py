"""How alike a file is to a stored document, by its text and by its name."""

import re
import sqlite3
from collections import Counter
from collections.abc import Iterable
from heapq import nlargest
from itertools import pairwise
from pathlib import PurePosixPath
from typing import NamedTuple

from assistant.documents import Document
from assistant.workspace.editing import rows
from assistant.workspace.editing.revision import shared_words
from assistant.workspace.editing.segment import wording
from assistant.workspace.memory.similarity import digest
from assistant.workspace.storage.paths import folded
from engine.analysis import WORD

MIN_SHARED = 0.6  # of the words, for a file to be a version of a document
_PROBES, _HOLDERS, _CANDIDATES = 30, 20, 5  # sentences looked up, the latest documents for each, and those compared
_VERSION_MARK = re.compile(
    r"[\W_]*(?:\(\d+\)|(?<![a-z])(?:(?:v|ver|version|r|r[eé]v)[\W_]?\d+(?:\.\d+)*|\d{4}-?\d\d-?\d\d|bis|new|nouveau"
    r"|nouvelle|finale?|def|maj|modif\w*|corrig\w*|r[eé]vis\w*|relue?|updated?|copie|copy))$|(?<=[a-z])v\d+$"
)


class Likeness(NamedTuple):
    shared: float  # of the shorter text's words, those in sentences that both have
    overlap: float  # of the longer text's pairs of words, those that both have
    holds_work: bool  # the document does
    sentences: int  # of the shorter text


def compare(connection: sqlite3.Connection, number: int, file: Document) -> Likeness:
    stored = rows.load(connection, number)
    shown = [segment for segment in stored if segment.position is not None]
    old = _word_pairs(segment.source.text for segment in shown)
    new = _word_pairs(segment.source.text for segment in file.segments)
    overlap = (old & new).total() / max(1, old.total(), new.total())
    holds_work, sentences = any(segment.holds_work for segment in stored), min(len(shown), len(file.segments))
    return Likeness(shared_words(stored, file), overlap, holds_work, sentences)


def sharing_sentences(connection: sqlite3.Connection, file: Document) -> list[int]:
    """The few documents that have the most of the file's longest sentences. The time is the same for any workspace."""
    query = "SELECT DISTINCT document FROM segments WHERE wording = ? ORDER BY document DESC LIMIT ?"
    probes = nlargest(
        _PROBES, {wording(segment.source) for segment in file.segments}, key=lambda text: (len(text), text)
    )
    votes = Counter(number for probe in probes for (number,) in connection.execute(query, (digest(probe), _HOLDERS)))
    return [number for number, _ in votes.most_common(_CANDIDATES)]


def base_name(name: str) -> str:
    """Equal for bail.docx, Bail_v2.docx and bail final (1).pdf, but not for ch1 and ch2."""
    stem = folded(PurePosixPath(name).stem)
    while (shorter := _VERSION_MARK.sub("", stem, count=1)) and shorter != stem:
        stem = shorter
    return stem


def _word_pairs(texts: Iterable[str]) -> Counter[tuple[str, str]]:
    return Counter(pair for text in texts for pair in pairwise(["", *WORD.findall(text.casefold())]))
