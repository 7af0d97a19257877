"""A DrawingML paragraph as atoms, and back."""

import re
from copy import deepcopy
from functools import partial

from lxml import etree

from assistant.documents.containers.xml_parsing import Element, local_name, namespace
from assistant.documents.formats.styled_runs import Look, Run, colour_of, merge_runs, split_runs
from assistant.documents.model.passages import Atom, Code, Role, codes_in, join_with, spelling
from assistant.documents.model.structure import ALIGNMENTS, BlockKind, Structure
from assistant.documents.model.tagged import Style

_EMPHASIS = {
    "hlinkClick": "link",
    "b": "bold",
    "i": "italic",
    "u": "underlined",
    "strike": "struck out",
    "baseline": "raised or lowered",
    "highlight": "highlighted",
    "cap": "capitals",
}
_TOGGLES = {Style.BOLD: "b", Style.ITALIC: "i"}
_PROOFING = ("err", "dirty", "smtClean")
_INVISIBLE = {*_PROOFING, "lang", "altLang", "noProof", "smtId", "kern", "bmk", "normalizeH", "kumimoji"}
_INVISIBLE |= {"ea", "cs", "sym", "extLst", "uLnTx", "uFillTx", "rtl", ""}
# b="0" and i="0" are not among these: they show in a title that is bold by its layout.
_IDLE = {("u", "none"), ("strike", "noStrike"), ("cap", "none"), ("baseline", "0"), ("spc", "0")}
_IDLE |= {("effectLst", ""), ("ln", "noFill")}
_SYMBOLS = re.compile("[\uf000-\uf0ff]+")  # letters of a font such as Wingdings
_TAB = re.compile("(\t)")


def read_paragraph(paragraph: Element) -> tuple[list[Atom], Element | None]:
    """The atoms, and the run properties of the text outside all tags."""
    found = [_run(child) for child in _content(paragraph)]
    for place in range(1, len(found)):
        if _is_same_word(found[place - 1], found[place]):
            found[place] = found[place - 1]._replace(atoms=found[place].atoms)
    return merge_runs(found, _EMPHASIS)


def write_paragraph(paragraph: Element, source: list[Atom], atoms: list[Atom], language: str) -> None:
    """`atoms` translate `source`, which may have been read from a twin with formatting of its own."""
    own, usual = read_paragraph(paragraph)
    theirs, ours = ([code for _, code in codes_in(each)] for each in (source, own))
    if [code.kind for code in theirs] == [code.kind for code in ours]:
        twin = dict(zip(theirs, ours, strict=True))
        atoms = [twin.get(atom, atom) if isinstance(atom, Code) else atom for atom in atoms]
    else:
        atoms = list(join_with(atoms, lambda code: "\n" if code.role is Role.LINE else spelling(code)))
    a = namespace(paragraph)
    for child in _content(paragraph):
        paragraph.remove(child)
    for piece, properties in split_runs(atoms, usual, partial(_emphasised, a)):
        if not isinstance(piece, str):
            paragraph.append(piece)
            continue
        for number, line in enumerate(piece.split("\n")):
            if number:
                _add_run(paragraph, a + "br", properties, language)
            if line:
                etree.SubElement(_add_run(paragraph, a + "r", properties, language), a + "t").text = line
    paragraph.extend(paragraph.findall(a + "endParaRPr"))  # the schema wants it last


def paragraph_structure(paragraph: Element, bulleted: bool) -> Structure:
    """`bulleted` is what the paragraph inherits."""
    settings = next(paragraph.iterfind("{*}pPr"), etree.Element("pPr"))
    usual = read_paragraph(paragraph)[1]
    plain = Structure(
        alignment=ALIGNMENTS.get(settings.get("algn", ""), ""),
        styles=frozenset(style for style, name in _TOGGLES.items() if (name, "1") in _look(usual)),
        colour=colour_of(usual),
    )
    bullets = {local_name(child) for child in settings} & {"buNone", "buChar", "buBlip", "buAutoNum"}
    if "buNone" in bullets or not (bullets or bulleted):
        return plain
    level = int(settings.get("lvl")) + 1 if re.fullmatch("[0-8]", settings.get("lvl", "")) else 1
    return plain._replace(kind=BlockKind.LIST_ITEM, level=level, numbered="buAutoNum" in bullets)


def _emphasised(a: str, around: Element | None, style: Style) -> Element:
    properties = etree.Element(a + "rPr") if around is None else deepcopy(around)
    properties.set(_TOGGLES[style], "1")
    return properties


def _content(paragraph: Element) -> list[Element]:
    return [child for child in paragraph if local_name(child) not in ("pPr", "endParaRPr", "")]


def _run(child: Element) -> Run:
    name, text = local_name(child), child.findtext("{*}t") or ""
    if name == "br":
        return Run([Code("alone", child, "line break", role=Role.LINE)])
    if name == "fld":
        return Run([Code("alone", child, "field", text)])
    if name != "r" or _SYMBOLS.fullmatch(text.strip()):
        return Run([Code("alone", child, "symbol" if text else "formula")])
    atoms: list[Atom] = []
    for piece in _TAB.split(text.replace("\n", " ")):
        atoms += [Code("alone", piece, "tab", role=Role.STOP)] if piece == "\t" else piece
    properties = child.find("{*}rPr")
    return Run(atoms, _look(properties), properties)


def _is_same_word(before: Run, run: Run) -> bool:
    """Where b="0" begins or ends inside a word, it can only repeat what the layout has."""
    meeting = [*before.atoms[-1:], *run.atoms[:1]]
    if before.look is None or run.look is None or not all(isinstance(a, str) and a.isalpha() for a in meeting):
        return False
    return len(meeting) == 2 and before.look ^ run.look <= {("b", "0"), ("i", "0")}


def _look(properties: Element | None) -> Look:
    if properties is None:
        return frozenset()
    seen = {name: {"true": "1", "false": "0"}.get(value, value) for name, value in properties.items()}
    for child in properties:
        parts = (part for element in child.iterdescendants("{*}*") for part in (local_name(element), *element.values()))
        seen[local_name(child)] = child.get("typeface") or " ".join((*child.values(), *parts))
    return frozenset(item for item in seen.items() if item[0] not in _INVISIBLE and item not in _IDLE)


def _add_run(paragraph: Element, tag: str, properties: Element | None, language: str) -> Element:
    run = etree.SubElement(paragraph, tag)
    own = etree.Element(namespace(paragraph) + "rPr") if properties is None else deepcopy(properties)
    for name in _PROOFING:
        own.attrib.pop(name, None)
    own.set("lang", language if "-" in language else "en-GB")  # Office wants a country
    run.append(own)
    return run
