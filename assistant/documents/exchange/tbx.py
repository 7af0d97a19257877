"""Termbases in TBX. Version 2 (martif, termEntry, langSet, tig) and version 3 (tbx, conceptEntry, langSec, termSec)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from xml.sax.saxutils import escape

from assistant.documents.containers.files import open_bytes
from assistant.documents.containers.xml_parsing import XML, Element, local_name, stream_elements, text_of
from assistant.documents.excerpts import writable
from assistant.documents.languages import base_language
from assistant.documents.records import Entry
from engine.base.errors import InputError

_UNTRANSLATABLE = "do not translate"
_STATUSES = ("administrativeStatus", "normativeAuthorization", "status", "Status")
_REJECTED = ("deprecated", "superseded", "notrecommended", "obsolete", "forbidden")
_CONCEPTS, _ROOTS = ("termEntry", "conceptEntry"), ("martif", "tbx")


def read_tbx(path: Path, skipped: Counter[str]) -> Iterator[Entry]:
    """One entry for each French term of a concept, with the concept's preferred English."""
    is_termbase = False
    with open_bytes(path) as file:
        for element in stream_elements(file, str(path), *_CONCEPTS, *_ROOTS):
            is_termbase = True
            if local_name(element) in _CONCEPTS:
                entries = _entries(element)
                skipped["concepts without both French and English"] += not entries
                yield from entries
    if not is_termbase:
        raise InputError("this is not a TBX termbase; export it from its tool as TBX, CSV or XLSX", path)


def tbx_bytes(entries: Sequence[Entry], language: str, version: int) -> bytes:
    """Version 2 is the one that most translation tools import."""
    root, header, concept, section, term = (
        ('martif type="TBX"', "martifHeader", "termEntry", "langSet", "tig")
        if version == 2
        else (
            'tbx type="TBX-Basic" style="dca" xmlns="urn:iso:std:iso:30042:ed-2"',
            "tbxHeader",
            "conceptEntry",
            "langSec",
            "termSec",
        )
    )
    lines = [
        f'<?xml version="1.0" encoding="UTF-8"?>\n<{root} xml:lang="en">',
        f"<{header}><fileDesc><sourceDesc><p>Truchement</p></sourceDesc></fileDesc></{header}>\n<text><body>",
    ]
    for number, entry in enumerate(entries, 1):
        lines.append(f'<{concept} id="c{number}">')
        if entry.note:
            lines.append(f" <note>{escape(writable(entry.note))}</note>")
        kept = f"<note>{_UNTRANSLATABLE}</note>" if entry.english is None else ""
        for code, text, remark in (("fr", entry.french, ""), (language, entry.english or entry.french, kept)):
            content = f"<{term}><term>{escape(writable(text))}</term>{remark}</{term}>"
            lines.append(f' <{section} xml:lang="{code}">{content}</{section}>')
        lines.append(f"</{concept}>")
    return "\n".join([*lines, f"</body></text>\n</{root.split()[0]}>\n"]).encode()


def _entries(concept: Element) -> list[Entry]:
    terms: dict[str, list[Element]] = {"fr": [], "en": []}
    others: set[Element] = set()
    for section in concept.iter("{*}langSet", "{*}langSec"):
        language = base_language(section.get(XML + "lang") or section.get("lang") or "")
        if language in terms:
            terms[language] += [term for term in section.iter("{*}term") if text_of(term)]
        else:
            others.update(section.iter())
    usable = [term for term in terms["en"] if not _status(term).startswith(_REJECTED)]
    if not usable:
        return []
    english = text_of(min(usable, key=lambda term: not _status(term).startswith("preferred")))
    remarks = (each for each in concept.iter("{*}note", "{*}descrip") if each not in others)
    notes = [text_of(each) for each in remarks if each.get("type", "definition") == "definition"]
    note = next((text for text in notes if text and text != _UNTRANSLATABLE), "")
    return [
        Entry(french, None if _UNTRANSLATABLE in notes else english, note)
        for french in dict.fromkeys(map(text_of, terms["fr"]))
    ]


def _status(term: Element) -> str:
    notes = (each for each in term.getparent().iter("{*}*") if each.get("type", local_name(each)) in _STATUSES)
    return next((text_of(note).lower().replace(" ", "") for note in notes), "")
