"""The text of an Excel sheet that is in no cell and no drawing: comments, headers and footers, prompts."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from assistant.documents.containers.escapes import escape_attribute, unescape
from assistant.documents.containers.package import Package
from assistant.documents.containers.xml_parsing import Element, local_name
from assistant.documents.formats.placeholders import protect
from assistant.documents.formats.workbook.cells import as_text
from assistant.documents.formats.workbook.rules import outside_cells
from assistant.documents.formats.workbook.strings import (
    read_header,
    read_string,
    string_text,
    write_header,
    write_string,
)
from assistant.documents.model.limits import LengthLimits
from assistant.documents.model.passages import Atom, Code, Passage, Role

# Excel calls a file damaged if one of these is longer.
_PROMPTS = {"promptTitle": 32, "prompt": 255, "errorTitle": 32, "error": 255, "tooltip": 255}
_MAX_HEADER_LENGTH = 255
_HEADERS = tuple(f"{{*}}{pages}{end}" for pages in ("odd", "even", "first") for end in ("Header", "Footer"))


class Place(NamedTuple):
    write: Callable[[list[Atom]], None]
    spell: Callable[[list[Atom]], str] = as_text  # for counting against the passage's limit


def read_margins(package: Package, part: str, sheet: str) -> Iterator[Passage]:
    root = package.tree(part).root
    yield from _comments(package, part, sheet)
    for element in outside_cells(root, "{*}dataValidation", "{*}hyperlink"):
        for name, limit in _PROMPTS.items():
            if text := unescape(element.get(name, "")):
                place = Place(partial(_write_attribute, element, name))
                yield Passage(
                    protect(list(text)), place, f"{sheet} · prompt", limits=LengthLimits(max(limit, len(text)))
                )
    for element in outside_cells(root, *_HEADERS):
        text, kind = element.text or "", "header" if local_name(element).endswith("Header") else "footer"
        place = Place(partial(_write_header, element), write_header)
        yield Passage(
            read_header(text), place, f"{sheet} · {kind}", limits=LengthLimits(max(_MAX_HEADER_LENGTH, len(text)))
        )


def _comments(package: Package, part: str, sheet: str) -> Iterator[Passage]:
    """A thread is saved a second time as a note, for older programs. It is translated once."""
    notes: dict[str, tuple[Element, list[str]]] = {}
    for root in (package.tree(each).root for each in package.related(part, "comments")):
        authors = [author.text or "" for author in root.iter("{*}author")]
        notes |= {string.getparent().get("ref"): (string, authors) for string in root.iterfind(".//{*}comment/{*}text")}
    threads = [package.tree(each).root for each in package.related(part, "threadedComment")]
    replies = [(text.getparent().get("ref"), text) for root in threads for text in root.iterfind("*/{*}text")]
    for cell, text in replies:
        write = partial(_write_reply, text, notes[cell][0] if cell in notes else None)
        yield Passage(protect(list(text.text or "")), Place(write), f"{sheet}!{cell} · comment")
    threaded = {cell for cell, _ in replies}
    for cell, (string, authors) in notes.items():
        if cell not in threaded:
            atoms, usual = read_string(string)
            signature = string_text(string).partition("\n")[0]
            if signature.endswith(":") and signature[:-1].strip() in authors:
                atoms = _hide(atoms, len(signature))
            yield Passage(atoms, Place(partial(write_string, string, usual=usual)), f"{sheet}!{cell} · comment")


def _hide(atoms: list[Atom], count: int) -> list[Atom]:
    """The first characters as codes, so that the author's name is not offered."""
    hidden = set([place for place, atom in enumerate(atoms) if isinstance(atom, str)][:count])
    return [Code("alone", atom, role=Role.STOP) if place in hidden else atom for place, atom in enumerate(atoms)]


def _write_attribute(element: Element, name: str, atoms: list[Atom]) -> None:
    element.set(name, escape_attribute(as_text(atoms)))


def _write_header(element: Element, atoms: list[Atom]) -> None:
    element.text = write_header(atoms)


def _write_reply(text: Element, note: Element | None, atoms: list[Atom]) -> None:
    french, text.text = text.text, as_text(atoms)
    for mentions in text.getparent().findall("{*}mentions"):  # they count characters of the French
        text.getparent().remove(mentions)
    for run in () if note is None else note.iter("{*}t"):
        run.text = (run.text or "").replace(french, text.text)
