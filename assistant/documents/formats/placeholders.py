"""Codes that hide among the characters of software strings: %s, {name}, <b>, line ends."""

import html
import re

from assistant.documents.model.passages import Atom, Code, Passage, Role, Spelled, codes_in, masked
from engine.analysis import word_set

BLOCKS = word_set(
    """address article aside blockquote body button caption center dd details dialog dir div dl dt fieldset
    figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html legend li link
    main menu meta nav noframes noscript ol optgroup option p para pre section select summary table tbody td
    tfoot th thead title tr ul"""
)
VOID = word_set("area base br col embed hr img input link meta param source track wbr")

PRINTF = r"%(?P<argument>\d+\$|\([\w.]+\))?[-+#0]*(?:\d+|\*)?(?:\.(?:\d+|\*))?(?:hh?|ll?|[Lzjt])?[diouxXeEfFgGcsSpr@]"
_VARIABLE = r"\{\{[^{}\0]{0,80}\}\}|[$%]?\{[\w.\[\]]*(?:[!:,][^{}\0]{0,60})?\}|%[A-Za-z_]\w+%|%L?\d\d?|%n\b|&#?\w+;"
_TAG = (
    r"""<(?P<slash>/)?(?P<name>[a-zA-Z][\w:.-]*|\d+)(?:\s+[\w:-]+\s*=[^<>\0]*)?\s*(?P<empty>/)?>|<!--[^\0]{0,500}?-->"""
)
_OTHERS = r"(?P<line>\r*\n|[\r\u2028])|(?P<tab>\t)|(?P<control>[\x01-\x08\x0b-\x1f\ufdd0-\ufdef])"


_WARY = rf"(?<![\d%]){PRINTF}(?![^\W\d_])"  # "20%de" holds none
_UNNUMBERED = re.compile(r"%[sd]\b")


def code_pattern(printf: str = _WARY, extra: str = "(?!)") -> re.Pattern[str]:
    """A match of `extra` is a placeholder, unless it has one of the groups that `_atom` knows."""
    return re.compile(f"{extra}|(?P<printf>{printf})|(?P<variable>{_VARIABLE})|{_TAG}|{_OTHERS}")


CODES = code_pattern()


def protect(atoms: list[Atom], pattern: re.Pattern[str] = CODES) -> list[Atom]:
    """The atoms, with a code in place of each match. Such a code's markup is the string that it replaced."""
    text = masked(atoms)
    protected: list[Atom] = []
    done = 0
    for found in pattern.finditer(text):
        protected += atoms[done : found.start()]
        protected.append(_atom(found, text))
        done = found.end()
    return protected + atoms[done:]


def count_worded_fields(passages: list[Passage]) -> int:
    """The fields of a word processor that show words, such as a date or a citation. They stay as they are."""
    codes = (code for passage in passages for _, code in codes_in(passage.source))
    return sum(code.label == "field" and bool(re.search(r"[^\W\d_]{3}", code.text)) for code in codes)


def fills_in_order(markup: str) -> bool:
    """Does it hold an argument that has neither number nor name? Those are filled in the order in which they come."""
    return bool(_UNNUMBERED.search(markup))


def _atom(found: re.Match[str], text: str) -> Atom:
    literal, groups = found[0], found.groupdict()
    if groups.get("doubled"):
        return Spelled(literal[0], literal)
    if groups.get("entity") and len(character := html.unescape(literal)) == 1:
        return Spelled(character, literal)
    if groups["line"]:
        return Code("alone", literal, "line break", key="\n", role=Role.LINE)
    if groups["tab"]:
        return Code("alone", literal, "tab", key=literal, role=Role.STOP)
    if groups["name"]:
        return _tag(found, text)
    if groups.get("half"):
        return Code("open" if literal[0] == "{" else "close", literal, "formatting", key=literal[1:-1])
    if groups["control"] or groups.get("mark") or literal.startswith("<!--"):
        return Code("alone", literal, "code", key=literal)
    ordered = literal.startswith(("{}", "{:")) or bool(groups["printf"] and not groups["argument"])
    return Code("alone", literal, "placeholder", literal, key=literal, ordered=ordered)


def _tag(found: re.Match[str], text: str) -> Code:
    literal, name = found[0], found["name"].lower()
    role = Role.STOP if name in BLOCKS else Role.LINE if name == "br" else Role.TAG
    if found["slash"]:
        return Code("close", literal, name, key=name, role=role)
    if found["empty"] or name in VOID:
        return Code("alone", literal, name, key=name, role=role, ordered=fills_in_order(literal))
    if role is Role.TAG and f"</{found['name']}" not in text[found.end() : found.end() + 10_000]:
        return Code("alone", literal, "placeholder", literal, key=literal)  # as in "usage : lire <fichier>"
    return Code("open", literal, name, key=name, role=role, ordered=fills_in_order(literal))
