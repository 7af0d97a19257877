"""Excel's strings: rich text, the table in which cells share it, and the codes of headers and footers."""

import re
from collections import Counter, defaultdict
from copy import deepcopy

from lxml import etree

from assistant.documents.containers.escapes import escape, unescape
from assistant.documents.containers.xml_parsing import XML, Element, local_name, namespace
from assistant.documents.formats.placeholders import protect
from assistant.documents.formats.styled_runs import Look, Run, merge_runs, split_runs
from assistant.documents.model.passages import Atom, Code, Role, runs

_EMPHASIS = {"b": "bold", "i": "italic", "u": "underlined", "strike": "struck out", "vertAlign": "raised or lowered"}
_INVISIBLE = ("family", "charset", "scheme", "")
_OFF = ("0", "false", "none", "baseline")
_HEADER_CODE = re.compile(r'(&(?:"[^"]*"|K(?:[0-9A-Fa-f]{6}|\d\d[-+]\d{3})|\d{1,3}|P[-+]\d+|.)|\n)', re.DOTALL)
_HEADER_FIELDS = {"P": "1", "N": "9", "D": "[date]", "T": "[time]", "F": "[file]", "A": "[sheet]", "Z": "[folder]"}


def string_text(string: Element) -> str:
    """Without the phonetic guide, which does not show."""
    return unescape("".join(_run_text(child) for child in string))


def read_string(string: Element) -> tuple[list[Atom], Element | None]:
    """The atoms, and the run properties of the text outside all tags."""
    if len(string) == 1 and local_name(string[0]) == "t":
        return protect(list(string_text(string))), None
    found = [
        Run(list(unescape(text)), _look(properties := child.find("{*}rPr")), properties)
        for child in string
        if (text := _run_text(child))
    ]
    atoms, usual = merge_runs(found, _EMPHASIS)
    return protect(atoms), usual


def write_string(string: Element, atoms: list[Atom], usual: Element | None) -> None:
    pieces = [(str(text), properties) for text, properties in split_runs(atoms, usual)]
    rich, prefix = len(pieces) > 1 or any(each is not None for _, each in pieces), namespace(string)
    del string[:]
    for text, properties in pieces:
        run = etree.SubElement(string, prefix + "r") if rich else string
        if properties is not None:
            run.append(deepcopy(properties))
        etree.SubElement(run, prefix + "t", {XML + "space": "preserve"}).text = escape(text)


def read_header(written: str) -> list[Atom]:
    atoms: list[Atom] = []
    for place, piece in enumerate(_HEADER_CODE.split(unescape(written))):
        if place % 2 == 0 or piece == "&&":
            atoms += piece.replace("&&", "&")
        elif piece in ("\n", "&L", "&C", "&R"):
            atoms.append(Code("alone", piece, "line break", role=Role.LINE if piece == "\n" else Role.STOP))
        elif piece[1] in _HEADER_FIELDS:
            atoms.append(Code("alone", piece, "field", _HEADER_FIELDS[piece[1]]))
        else:
            atoms.append(Code("alone", piece, "font", ordered=True))
    return atoms


def write_header(atoms: list[Atom]) -> str:
    written, after_size = "", False
    for piece in runs(atoms):
        text = piece.markup if isinstance(piece, Code) else piece.replace("&", "&&")
        written += " " * (after_size and text[0].isdigit()) + text  # or the figure would lengthen the size
        after_size = isinstance(piece, Code) and text[1:].isdigit()
    return escape(written)


class SharedStrings:
    """Cells with the same text share one string, but each may get its own translation."""

    def __init__(self, root: Element | None) -> None:
        self._root = root
        self.strings = [] if root is None else root.findall("{*}si")
        self.users: Counter[int] = Counter()
        self._new: dict[int, dict[bytes, tuple[Element, list[Element]]]] = defaultdict(dict)

    def replace(self, value: Element, string: Element) -> None:
        """`value` holds a cell's index into the table. `save` makes the change."""
        self._new[int(value.text)].setdefault(etree.tostring(string), (string, []))[1].append(value)

    def save(self) -> None:
        if self._root is None:
            return
        for index, versions in self._new.items():
            unused = self.users[index] == sum(len(values) for _, values in versions.values())
            for string, values in versions.values():
                if unused:
                    self.strings[index][:], unused = deepcopy(string)[:], False
                    continue
                self.strings[-1].addnext(added := deepcopy(string))
                for value in values:
                    value.text = str(len(self.strings))
                self.strings.append(added)
        if self._root.get("uniqueCount"):
            self._root.set("uniqueCount", str(len(self.strings)))


def _run_text(child: Element) -> str:
    name = local_name(child)
    return (child.text if name == "t" else child.findtext("{*}t") if name == "r" else "") or ""


def _look(properties: Element | None) -> Look:
    """A run with no properties has the cell's font, whatever that is."""
    return frozenset(
        (local_name(child), " ".join(child.values()).replace("true", "1") or "1")
        for child in (() if properties is None else properties)
        if local_name(child) not in _INVISIBLE and child.get("val") not in _OFF
    )
