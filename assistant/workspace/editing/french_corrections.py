"""French that the translator has corrected. The document still has what was recognised, under the same id."""

from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from assistant.documents import Document, SourceSegment, Tagged
from assistant.documents.document import locate
from assistant.workspace.editing import carets
from assistant.workspace.editing.segment import Segment


def with_text(french: Tagged, text: str) -> Tagged:
    """The tags keep their places among the words that have not changed."""
    for change in reversed(Levenshtein.opcodes(french.text, text).as_list()):
        if change[0] != "equal":
            french = carets.reworded(french, (change[1], change[2]), text[change[3] : change[4]])
    return french


def split_french(document: Document, segment: Segment, offset: int) -> list[SourceSegment]:
    """At an offset into the French that is shown. Each half keeps its corrections."""
    shown, read = segment.source.text, _as_read(document, segment)
    if shown == read:
        return list(document.split(segment.place, offset))
    blocks = (block for block in Levenshtein.opcodes(shown, read) if block.src_start <= offset < block.src_end)
    at = next((min(block.dest_end, block.dest_start + offset - block.src_start) for block in blocks), len(read))
    halves = zip(document.split(segment.place, at), (shown[:offset], shown[offset:]), strict=True)
    return [replace(half, source=with_text(half.source, text.strip())) for half, text in halves]


def joined_french(document: Document, first: Segment, second: Segment, joined: Tagged) -> Tagged:
    if all(each.source.text == _as_read(document, each) for each in (first, second)):
        return joined
    return with_text(joined, f"{first.source.text} {second.source.text}")


def _as_read(document: Document, segment: Segment) -> str:
    return document.segment(*locate(segment.place)).source.text
