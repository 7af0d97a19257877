"""ICU's ordinals. French has two forms, 1er and 2e, and English four: 1st, 2nd, 3rd and 4th.

A number with its ending is one code, so the translator never meets the endings. The export writes English's.
"""

import re
from dataclasses import replace

from assistant.documents.model.passages import Atom, Code, Role, codes_in

ORDINAL = "ordinal"  # a code's label
ENDING = r"(?:<sup>)?(?:i?[èe]me|[èe]re|er|re|nde?|[eè]|ᵉʳ?|ʳᵉ|st|rd|th)(?:</sup>)?(?!\w)"
BARE_ORDINAL = re.compile(rf"\{{\s*(?P<name>[\w.$-]+)\s*,\s*selectordinal\s*,(?:\s*\w+\s*\{{#{ENDING}\}})+\s*\}}")
_ENGLISH = {"one": "st", "two": "nd", "few": "rd", "other": "th"}
_EXACT = {"=1": "one", "=2": "two", "=3": "few"}
_SELECTOR = re.compile(r"[^\s{},]+(?=\s*\{$)")


def ordinal(literal: str) -> Code:
    """For a number with its ending in a branch, or for a whole argument that has nothing else in its branches."""
    shown = f"{{{bare['name']}}}th" if (bare := BARE_ORDINAL.fullmatch(literal)) else "#th"
    return Code("alone", literal, ORDINAL, shown, key=shown)


def with_english_ordinals(atoms: list[Atom]) -> list[Atom]:
    """A translation, with English's endings and the branches that they need."""
    if not any(code.label == ORDINAL for _, code in codes_in(atoms)):
        return atoms
    parts: list[tuple[Code | None, list[Atom]]] = [(None, [])]  # the syntax that opens a branch, and the branch
    for atom in atoms:
        if isinstance(atom, Code) and atom.role is Role.BRANCH:
            parts.append((atom, []))
        else:
            parts[-1][1].append(atom)
    written: list[Atom] = []
    present: set[str] = set()
    for syntax, content in parts:
        if syntax is None or not (found := _SELECTOR.search(syntax.markup)):
            written += [*([syntax] if syntax else []), *_with_ending(content, "other")]
            continue
        present = set() if "selectordinal" in syntax.markup else present
        selectors = _selectors(found[0], content, present, is_first="selectordinal" in syntax.markup)
        present.update(selectors)
        for place, selector in enumerate(selectors):
            literal = f"}} {selector} {{" if place else _SELECTOR.sub(selector, syntax.markup)
            written += [replace(syntax, markup=literal), *_with_ending(content, selector)]
    return written


def _selectors(french: str, content: list[Atom], present: set[str], is_first: bool) -> list[str]:
    """French's `other` serves for each form that is lacking. Its `one` means 1 alone, and English's 21 too."""
    has_number = any(code.label == ORDINAL and code.markup.startswith("#") for _, code in codes_in(content))
    if french == "other" and has_number:
        return [selector for selector in _ENGLISH if selector not in present]
    return ["=1" if french == "one" and is_first and not has_number else french]


def _with_ending(atoms: list[Atom], selector: str) -> list[Atom]:
    def english(code: Code) -> Code:
        if bare := BARE_ORDINAL.fullmatch(code.markup):
            branches = " ".join(f"{name} {{#{ending}}}" for name, ending in _ENGLISH.items())
            return replace(code, markup=f"{{{bare['name']}, selectordinal, {branches}}}")
        return replace(code, markup="#" + _ENGLISH.get(_EXACT.get(selector, selector), "th"))

    return [english(atom) if isinstance(atom, Code) and atom.label == ORDINAL else atom for atom in atoms]
