"""Termbases in TBX. Version 2 (martif, termEntry, langSet, tig) and version 3 (tbx, conceptEntry, langSec, termSec)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from xml.sax.saxutils import escape

from assistant.documents.containers.files import open_bytes
from assistant.documents.containers.xml_parsing import XML, Element, local_name, stream_elements, text_of
from assistant.documents.exchange.term_labels import TermStatus, part_of_speech_of, status_of
from assistant.documents.language.codes import LANGUAGE_TAGS, base_language
from assistant.documents.model.terms import Entry, Forbidden, merge_entries
from assistant.documents.segmentation.excerpts import writable
from engine import InputError, Variety

_UNTRANSLATABLE = "do not translate"
_STATUSES = ("administrativeStatus", "normativeAuthorization", "status", "Status")
_PARTS_OF_SPEECH = ("partOfSpeech", "Part of Speech", "pos")
_NOTES = ("definition", "usageNote")
_CONCEPTS, _ROOTS = ("termEntry", "conceptEntry"), ("martif", "tbx")

_Term = tuple[str, str]  # its text, and the markup that follows it


def read_tbx(path: Path, skipped: Counter[str], variety: Variety | None = None) -> Iterator[Entry | Forbidden]:
    """One entry for each French term of a concept, with all its approved English. Deprecated English is forbidden."""
    is_termbase = False
    with open_bytes(path) as file:
        for element in stream_elements(file, str(path), *_CONCEPTS, *_ROOTS):
            is_termbase = True
            if local_name(element) in _CONCEPTS:
                entries = _entries(element, variety)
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
            lines.append(f" {_note(note)}")
        for code, terms in (("fr", [french]), (language, english)):
            texts = (f"<{term}><term>{escape(writable(text))}</term>{mark}</{term}>" for text, mark in terms if text)
            if content := "".join(texts):
                lines.append(f' <{section} xml:lang="{code}">{content}</{section}>')
        lines.append(f"</{concept}>")
    return "\n".join([*lines, f"</body></text>\n</{root.split()[0]}>\n"]).encode()


def _concepts(entries: Sequence[Entry], forbidden: Sequence[Forbidden]) -> Iterator[tuple[str, _Term, list[_Term]]]:
    """The note, the French term and the English ones."""
    banned: dict[tuple[str, str], list[_Term]] = {}
    for each in forbidden:
        banned.setdefault((each.french, each.instead), []).append((each.english, _status_note("deprecated")))
    for entry in entries:
        english = [(entry.english or entry.french, _note(_UNTRANSLATABLE if entry.english is None else ""))]
        if entry.alternatives:  # each then has its own note
            english = [(english[0][0], _status_note("preferred") + english[0][1] + _note(entry.note))]
            english += ((text, _status_note("admitted") + _note(note)) for text, note in entry.alternatives)
        grammar = entry.part_of_speech and f'<termNote type="partOfSpeech">{entry.part_of_speech}</termNote>'
        english += banned.pop((entry.french, ""), ())
        yield "" if entry.alternatives else entry.note, (entry.french, grammar), english
    for (french, instead), terms in banned.items():
        yield "", (french, ""), [(instead, ""), *terms]


def _status_note(status: str) -> str:
    return f'<termNote type="administrativeStatus">{status}Term-admn-sts</termNote>'


def _note(text: str) -> str:
    return text and f"<note>{escape(writable(text))}</note>"


def _entries(concept: Element, variety: Variety | None) -> list[Entry | Forbidden]:
    terms: dict[str, list[Element]] = {"fr": [], "en": []}
    others: set[Element] = set()  # whose notes are not the concept's
    for section in concept.iter("{*}langSet", "{*}langSec"):
        if (language := base_language(_language(section))) in terms:
            terms[language] += [term for term in section.iter("{*}term") if text_of(term)]
        else:
            others.update(section.iter())
    own = [term for term in terms["en"] if variety and LANGUAGE_TAGS[variety].lower() == _language(term)]
    english = own if any(_status(term) < TermStatus.FORBIDDEN for term in own) else terms["en"]
    usable = sorted((term for term in english if _status(term) < TermStatus.FORBIDDEN), key=_status)
    french = {text_of(term): term for term in terms["fr"]}
    # A word may be deprecated in one variety of English and preferred in the other.
    allowed = {text_of(term) for term in usable}
    rejected = [text for text in dict.fromkeys(map(text_of, english)) if text not in allowed]
    instead = text_of(usable[0]) if usable and not french else ""
    forbidden = [Forbidden(text, each, instead) for each in french or [""] for text in rejected]
    others.update(element for term in terms["en"] for element in _group(term).iter() if _group(term) is not concept)
    shared = next((text for text in _notes(concept, others) if text != _UNTRANSLATABLE), "")
    is_kept = _UNTRANSLATABLE in _notes(concept, set())
    entries = []
    for text, term in french.items():
        part_of_speech = part_of_speech_of(_stated(term, _PARTS_OF_SPEECH))
        for place, translation in enumerate(usable):
            note = next((each for each in _notes(_group(translation), set()) if each != _UNTRANSLATABLE), "")
            wording = None if is_kept and not place else text_of(translation)
            stated = part_of_speech or part_of_speech_of(_stated(usable[0], _PARTS_OF_SPEECH))
            entries.append(Entry(text, wording, note or ("" if place else shared), stated))
    return [*merge_entries(entries), *forbidden]


def _language(element: Element) -> str:
    sections = (element, *element.iterancestors("{*}langSet", "{*}langSec"))
    codes = (each.get(XML + "lang") or each.get("lang") for each in sections)
    return next(filter(None, codes), "").lower().replace("_", "-")


def _group(term: Element) -> Element:
    """The element that holds a term with all that is stated about it."""
    return next(term.iterancestors("{*}ntig"), term.getparent())


def _notes(holder: Element, besides: set[Element]) -> list[str]:
    remarks = (each for each in holder.iter("{*}note", "{*}descrip", "{*}termNote") if each not in besides)
    return [text for each in remarks if each.get("type", "definition") in _NOTES and (text := text_of(each))]


def _stated(term: Element, kinds: tuple[str, ...]) -> str:
    return next(
        (text_of(each) for each in _group(term).iter("{*}*") if each.get("type", local_name(each)) in kinds), ""
    )


def _status(term: Element) -> TermStatus:
    status = status_of(_stated(term, _STATUSES))
    return TermStatus.APPROVED if status is None else status
