"""Text inside a code, such as the `alt` of a picture in a message. XLIFF calls it a sub-flow.

It is a passage of its own to the translator. To the format it is only part of the passage that holds the code.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple

from assistant.documents.model.passages import Atom, Change, Code, Passage, codes_in, has_words, reading, thaw
from assistant.documents.segmentation.excerpts import match_codes


class Inner(NamedTuple):
    """What a format finds inside a code."""

    name: str
    atoms: list[Atom]
    rewrite: Callable[[Any, list[Atom]], Any]  # the code's markup, with these atoms inside it instead


class Subflow(NamedTuple):
    """The place of a passage that lies inside a code of `parent`."""

    parent: Passage
    code: Code
    twin: Code | None  # the same code in the parent's target
    inner: Inner


def subflows(parent: Passage, inside: Callable[[Code], list[Inner]]) -> list[Passage]:
    """They go straight after their parent among the file's passages."""
    codes = [code for _, code in codes_in(parent.source)]
    found = [(code, inner) for code in codes for inner in inside(code) if has_words(inner.atoms)]
    if not found:
        return []
    held = [code for _, code in codes_in(parent.target or [])]
    twins = {ours: theirs for theirs, ours in match_codes(held, codes).items()}
    passages = []
    for code, inner in found:
        twin = twins.get(code)
        if parent.target is not None and twin is None:
            continue  # the English has done without the code
        passage = Passage(inner.atoms, Subflow(parent, code, twin, inner), inner.name, whole=True, locked=parent.locked)
        english = next((each.atoms for each in (inside(twin) if twin else ()) if each.name == inner.name), [])
        if has_words(english) and (parent.confirmed or reading(english) != reading(inner.atoms)):
            passage.target, passage.proposed = english, parent.proposed
            passage.confirmed, passage.provenance = parent.confirmed, parent.provenance
        passages.append(passage)
    return passages


def fold(passages: list[Passage], changes: list[Change]) -> list[Change]:
    """The changes as the format must make them: those to sub-flows become changes to their parents' codes."""
    changed = {change.passage: change for change in changes}
    nested = (passage for passage in passages if isinstance(passage.place, Subflow))
    for parent, group in groupby(nested, key=lambda passage: passage.place.parent):
        own = {passage: changed.pop(passage, None) for passage in group}
        if parent in changed or any(own.values()):
            changed[parent] = _folded(parent, changed.get(parent), own)
    return list(changed.values())


def _folded(parent: Passage, change: Change | None, own: dict[Passage, Change | None]) -> Change:
    is_held = parent.target is not None and not (change and change.reworded)
    atoms = thaw((parent.target or []) if is_held else change.atoms if change else parent.source)
    rewritten: dict[Atom, Code] = {}
    for passage, its_change in own.items():
        _, code, twin, inner = passage.place
        code = twin if is_held else code
        if english := its_change.atoms if its_change else passage.target:
            rewritten[code] = replace(code, markup=inner.rewrite(rewritten.get(code, code).markup, thaw(english)))
    worded = {parent: change} if has_words(parent.source) else {}
    confirmed = all((its_change or passage).confirmed for passage, its_change in (worded | own).items())
    reworded = any(each and each.reworded for each in (change, *own.values()))
    return Change(parent, [rewritten.get(atom, atom) for atom in atoms], confirmed, reworded)
