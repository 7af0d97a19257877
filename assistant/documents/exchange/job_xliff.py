"""Any document or job as one XLIFF 1.2 file, for a reviser or a colleague who works in another tool."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape, quoteattr

from assistant.documents.containers.files import write_atomically
from assistant.documents.formats import XLIFF
from assistant.documents.language.codes import LANGUAGE_TAGS
from assistant.documents.model.emphasis import without_emphasis
from assistant.documents.model.records import SourceSegment
from assistant.documents.model.tagged import Tag, Tagged
from assistant.documents.model.tags import loose_tags, repair_tags
from assistant.documents.segmentation.excerpts import writable
from engine import InputError, Variety

XLIFF_MARK = '<tool tool-id="truchement-handover" tool-name="Truchement"/>'
_OUR_NOTE = "Translator: "
_TYPES = {"bold": "bold", "italic": "italic", "underlined": "underlined", "link": "link"}


class HandedOver(NamedTuple):
    id: object  # unique within its file
    source: Tagged
    target: Tagged
    confirmed: bool = False
    note: str = ""
    locked: bool = False


def write_job_xliff(path: Path, files: Mapping[str, Iterable[tuple]], variety: Variety | None = None) -> int:
    """Each file's sentences have the fields of `HandedOver`. `read_review` reads the result back. Count them."""
    if path.suffix.lower() not in (".xlf", ".xliff"):
        raise InputError("end the name of an XLIFF file in .xlf", path)
    units = {name: [HandedOver(*each) for each in sentences] for name, sentences in files.items()}
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">',
    ]
    for name, sentences in units.items():
        languages = f'source-language="fr" target-language="{LANGUAGE_TAGS[variety]}"'
        lines.append(f'<file original={_quoted(name)} {languages} datatype="plaintext">')
        lines += (
            f"<header>{XLIFF_MARK}</header>",
            "<body>",
            *(_unit(name, each) for each in sentences),
            "</body></file>",
        )
    data = "\n".join([*lines, "</xliff>\n"]).encode()
    write_atomically(path, [data], lambda written: XLIFF.parse(written.read_bytes(), str(path)))
    return sum(map(len, units.values()))


def file_and_comments(segment: SourceSegment) -> tuple[str, list[str]]:
    """The document that a unit came from, and the notes that someone else has added to it."""
    return segment.context, [note for note in segment.notes if not note.startswith(_OUR_NOTE)]


def _unit(name: str, unit: HandedOver) -> str:
    states = ' approved="yes"' * unit.confirmed + ' translate="no"' * unit.locked
    lines = [f'<trans-unit id={_quoted(unit.id)} resname={_quoted(name)}{states} xml:space="preserve">']
    source = "".join(_content(unit.source))
    lines += f"<source>{source}</source>", f'<seg-source><mrk mtype="seg" mid="1">{source}</mrk></seg-source>'
    if unit.target.reading.strip():
        state = "translated" if unit.confirmed else "needs-review-translation"
        target = "".join(_content(repair_tags(unit.source, without_emphasis(unit.target))))
        lines.append(f'<target state="{state}"><mrk mtype="seg" mid="1">{target}</mrk></target>')
    if unit.note:
        lines.append(f"<note>{_OUR_NOTE}{escape(writable(unit.note))}</note>")
    return "\n ".join(lines) + "\n</trans-unit>"


def _content(text: Tagged) -> Iterator[str]:
    loose = {tag.key for tag in loose_tags(text.tags)}
    for piece in text.pieces():
        if isinstance(piece, str):
            yield escape(writable(piece))
        elif piece.kind == "alone":
            shown = f" equiv-text={_quoted(piece.text)}" if piece.text else ""
            yield f"<x{_attributes(piece)}{shown}/>"
        elif piece.key in loose:
            yield f"<bx{_attributes(piece)}/>" if piece.kind == "open" else f'<ex id="{piece.id}"/>'
        else:
            yield f"<g{_attributes(piece)}>" if piece.kind == "open" else "</g>"


def _attributes(tag: Tag) -> str:
    kind = _TYPES.get(tag.label) or "x-" + "".join(filter(str.isalnum, tag.label))
    return f' id="{tag.id}"' + (f' ctype="{kind}"' if kind != "x-" else "")


def _quoted(value: object) -> str:
    return quoteattr(writable(str(value)))
