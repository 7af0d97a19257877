"""Text as a flat list of runs, each with properties of its own, as in DrawingML and in Excel's cells."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from assistant.documents.containers.xml_parsing import Element
from assistant.documents.model.emphasis import Emphasis
from assistant.documents.model.passages import Atom, Code, runs
from assistant.documents.model.tagged import Style

Look = frozenset[tuple[str, str]]  # the properties that can be seen, by name


class Run(NamedTuple):
    atoms: list[Atom]
    look: Look | None = None  # a break or a field has none
    properties: Element | None = None


def merge_runs(found: list[Run], labels: Mapping[str, str]) -> tuple[list[Atom], Element | None]:
    """The atoms, and the usual properties: only text that looks otherwise is put between tags.

    `labels` names the properties that emphasise. The usual look has fewest of them, and then most letters.
    """
    letters: Counter[Look] = Counter()
    for run in found:
        if run.look is not None:
            letters[run.look] += sum(isinstance(atom, str) and atom.isalnum() for atom in run.atoms)
    usual = min(letters, key=lambda look: (not letters[look], len(_labels(look, labels)), -letters[look]), default=None)
    properties = {run.look: run.properties for run in reversed(found)}
    atoms: list[Atom] = []
    for look, group in groupby(zip(_looks(found, usual), found, strict=True), key=lambda pair: pair[0]):
        content = [atom for _, run in group for atom in run.atoms]
        if look is not None and usual is not None and look != usual:
            label = ", ".join(_labels(look - usual, labels)) or "font"
            opening = Code("open", properties[look], label, key=object(), colour=colour_of(properties[look]))
            content = [opening, *content, opening.closing()]
        atoms += content
    return atoms, properties.get(usual)


def colour_of(properties: Element | None) -> str:
    """As "#rrggbb", if the run gives its colour outright and not by the theme."""
    stated = (
        []
        if properties is None
        else [*properties.iterfind("{*}solidFill/{*}srgbClr"), *properties.iterfind("{*}color")]
    )
    digits = next((each.get("val") or each.get("rgb", "") for each in stated), "")[-6:].lower()
    return f"#{digits}" if re.fullmatch("[0-9a-f]{6}", digits) and digits != "000000" else ""


def split_runs(
    atoms: list[Atom], usual: Element | None, emphasised: Callable[[Element | None, Style], Element] | None = None
) -> Iterator[tuple[str | Element, Element | None]]:
    """Each stretch of text, or element that stands alone, with the properties in force there.

    `emphasised` adds the translator's own style to properties, in a format that carries it.
    """
    in_force, text = [usual], ""
    for piece in runs(atoms):
        if isinstance(piece, str) or isinstance(piece.markup, str):
            text += piece if isinstance(piece, str) else piece.markup
            continue
        if text:
            yield text, in_force[-1]
            text = ""
        if piece.kind == "alone":
            yield piece.markup, in_force[-1]
        elif piece.kind == "open" and emphasised and isinstance(piece.markup, Emphasis):
            in_force.append(emphasised(in_force[-1], piece.markup.style))
        elif piece.kind == "open":
            in_force.append(piece.markup)
        else:
            in_force.pop()
    if text:
        yield text, in_force[-1]


def _labels(look: Look, labels: Mapping[str, str]) -> list[str]:
    on = {name for name, value in look if value != "0"}
    return [label for name, label in labels.items() if name in on]


def _looks(found: list[Run], usual: Look | None) -> list[Look | None]:
    """Spaces, breaks and fields do not interrupt a look: they take the one on both sides of them."""
    looks = [usual] * len(found)
    previous = None
    for place, run in enumerate(found):
        if run.look is not None and any(isinstance(atom, str) and not atom.isspace() for atom in run.atoms):
            start = previous if previous is not None and looks[previous] == run.look else place
            looks[start : place + 1] = [run.look] * (place + 1 - start)
            previous = place
    return looks
