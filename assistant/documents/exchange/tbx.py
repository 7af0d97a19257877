"""Termbases in TBX. Version 2 (martif, termEntry, langSet, tig) and version 3 (tbx, conceptEntry, langSec, termSec)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import escape

from assistant.documents.containers.files import open_bytes
from assistant.documents.containers.xml_parsing import XML, Element, local_name, stream_elements, text_of
from assistant.documents.language.codes import base_language
from assistant.documents.model.records import Entry
from assistant.documents.segmentation.excerpts import writable
from engine.base.errors import InputError

_UNTRANSLATABLE = "do not translate"
_STATUSES = ("administrativeStatus", "normativeAuthorization", "status", "Status")
_REJECTED = ("deprecated", "superseded", "notrecommended", "obsolete", "forbidden")
_DEPRECATED = '<termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote>'
_CONCEPTS, _ROOTS = ("termEntry", "conceptEntry"), ("martif", "tbx")


class Forbidden(NamedTuple):
    """English that must not translate `french`. With no French it must not be used at all, and `instead` may be."""

    english: str
    french: str = ""
    instead: str = ""


def read_tbx(path: Path, skipped: Counter[str]) -> Iterator[Entry | Forbidden]:
    """One entry for each French term of a concept, with its preferred English. Deprecated English is forbidden."""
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


def tbx_bytes(entries: Sequence[Entry], forbidden: Sequence[Forbidden], language: str, version: int) -> bytes:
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
    for number, (note, french, english) in enumerate(_concepts(entries, forbidden), 1):
        lines.append(f'<{concept} id="c{number}">')
        if note:
            lines.append(f" <note>{escape(writable(note))}</note>")
        for code, terms in (("fr", [(french, "")]), (language, english)):
            texts = (f"<{term}><term>{escape(writable(text))}</term>{mark}</{term}>" for text, mark in terms if text)
            if content := "".join(texts):
                lines.append(f' <{section} xml:lang="{code}">{content}</{section}>')
        lines.append(f"</{concept}>")
    return "\n".join([*lines, f"</body></text>\n</{root.split()[0]}>\n"]).encode()


def _concepts(
    entries: Sequence[Entry], forbidden: Sequence[Forbidden]
) -> Iterator[tuple[str, str, list[tuple[str, str]]]]:
    """The note, the French, and each English term with the markup that follows it."""
    banned: dict[tuple[str, str], list[tuple[str, str]]] = {}
    for each in forbidden:
        banned.setdefault((each.french, each.instead), []).append((each.english, _DEPRECATED))
    for entry in entries:
        kept = f"<note>{_UNTRANSLATABLE}</note>" if entry.english is None else ""
        yield entry.note, entry.french, [(entry.english or entry.french, kept), *banned.pop((entry.french, ""), ())]
    for (french, instead), terms in banned.items():
        yield "", french, [(instead, ""), *terms]


def _entries(concept: Element) -> list[Entry | Forbidden]:
    terms: dict[str, list[Element]] = {"fr": [], "en": []}
    others: set[Element] = set()
    for section in concept.iter("{*}langSet", "{*}langSec"):
        language = base_language(section.get(XML + "lang") or section.get("lang") or "")
        if language in terms:
            terms[language] += [term for term in section.iter("{*}term") if text_of(term)]
        else:
            others.update(section.iter())
    usable = [term for term in terms["en"] if not _status(term).startswith(_REJECTED)]
    english = text_of(min(usable, key=lambda term: not _status(term).startswith("preferred"))) if usable else ""
    french = dict.fromkeys(map(text_of, terms["fr"]))
    # A word may be deprecated in one variety of English and preferred in the other.
    allowed = {text_of(term) for term in usable}
    rejected = [text for text in dict.fromkeys(map(text_of, terms["en"])) if text not in allowed]
    forbidden = [Forbidden(text, each, "" if each else english) for each in french or [""] for text in rejected]
    remarks = (each for each in concept.iter("{*}note", "{*}descrip") if each not in others)
    notes = [text_of(each) for each in remarks if each.get("type", "definition") == "definition"]
    note = next((text for text in notes if text and text != _UNTRANSLATABLE), "")
    entries = [Entry(each, None if _UNTRANSLATABLE in notes else english, note) for each in french if english]
    return [*entries, *forbidden]


def _status(term: Element) -> str:
    notes = (each for each in term.getparent().iter("{*}*") if each.get("type", local_name(each)) in _STATUSES)
    return next((text_of(note).lower().replace(" ", "") for note in notes), "")
