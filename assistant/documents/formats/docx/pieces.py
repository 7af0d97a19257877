"""The pieces of a Word paragraph, and the tags that go round those that do not look like the rest."""

from collections import Counter
from typing import NamedTuple

from assistant.documents.containers.xml_parsing import Element
from assistant.documents.formats.docx.looks import Look
from assistant.documents.model.passages import Atom, Code, reading


class Item(NamedTuple):
    """A child of a run, or a child of the paragraph that is not a run."""

    element: Element
    run: Element | None


class Scope(NamedTuple):
    """The markup of a pair: the run properties inside it, and the element or the items that it stands for."""

    properties: Element | None
    container: Element | None = None
    opening: tuple[Item, ...] = ()
    closing: tuple[Item, ...] = ()


class Piece(NamedTuple):
    atoms: list[Atom]
    look: Look | None = None  # only text has one
    properties: Element | None = None


def with_looks(pieces: list[Piece]) -> tuple[list[Atom], Element | None]:
    """The atoms, and the run properties of the usual look."""
    pieces = _merge_accents(pieces)
    usual = _usual(pieces)
    return _with_format_tags(pieces, usual.look), usual.properties


def _merge_accents(pieces: list[Piece]) -> list[Piece]:
    """Word puts a letter in another font when the word's own lacks it. The English has no use for that."""
    merged = list(pieces)
    for place, piece in enumerate(pieces):
        text = reading(piece.atoms) if piece.look and len(piece.atoms) < 5 else ""
        if not piece.look or not text or any(letter.isascii() for letter in text):
            continue
        before = [each for each in merged[max(0, place - 1) : place] if reading(each.atoms[-2:])[-1:].isalpha()]
        after = [each for each in pieces[place + 1 : place + 2] if reading(each.atoms[:2])[:1].isalpha()]
        for other in before + after:
            if other.look and {name for name, _ in other.look.properties ^ piece.look.properties} == {"rFonts"}:
                merged[place] = other._replace(atoms=piece.atoms)
                break
    return merged


def _usual(pieces: list[Piece]) -> Piece:
    """A piece with the plainest look, and of those the commonest: English words that no link reaches will have it."""
    letters: Counter[Look | None] = Counter()
    texts = [piece for piece in pieces if piece.look]
    if len(texts) < 2:
        return texts[0] if texts else Piece([])
    for piece in texts:
        letters[piece.look] += sum(map(str.isalnum, map(str, piece.atoms)))
    return min(texts, key=lambda p: (not letters[p.look], len(p.look.emphasis) if p.look else 0, -letters[p.look]))


def _with_format_tags(pieces: list[Piece], usual: Look | None) -> list[Atom]:
    atoms: list[Atom] = []
    waiting: list[Atom] = []  # spaces and single codes, which do not interrupt a look
    current, opening = usual, None
    for piece in pieces:
        if _is_neutral(piece, current, usual):
            waiting += piece.atoms
            continue
        look = piece.look or usual
        if look != current:
            atoms += [opening.closing(), *waiting] if opening else waiting
            current, opening, waiting = look, None, []
            if look and usual and look != usual:
                label = ", ".join(name for name in look.emphasis if name not in usual.emphasis) or "font"
                atoms.append(opening := Code("open", Scope(piece.properties), label, key=object(), colour=look.colour))
        atoms += waiting + piece.atoms
        waiting = []
    return atoms + ([opening.closing()] if opening else []) + waiting


def _is_neutral(piece: Piece, *around: Look | None) -> bool:
    if piece.look is None:
        return len(piece.atoms) == 1 and isinstance(code := piece.atoms[0], Code) and code.kind == "alone"
    blank = all(isinstance(atom, str) and atom.isspace() for atom in piece.atoms)
    return blank and all(look.on_spaces == piece.look.on_spaces for look in around if look)
