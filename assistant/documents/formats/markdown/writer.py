"""Atoms as Markdown. Text is escaped only where it would otherwise be taken for markup."""

import re
from collections.abc import Callable
from itertools import pairwise

from assistant.documents.formats.html.tokens import EMPHASIS_ELEMENTS, as_element
from assistant.documents.formats.markdown.inline import EMPHASIS, Label, flanks
from assistant.documents.model.emphasis import Emphasis
from assistant.documents.model.passages import Atom, Code, Role, Spelled, codes_in, is_space, runs
from assistant.documents.model.tagged import Style

_MARKUP = re.compile(
    r"""`|\\(?=[!-/:-@\[-`{-~]|$)|(?<!\ )\*|\*(?!\ )|(?<![^\W_])_|_(?![^\W_])|~(?=~)|<(?=[a-zA-Z/!?])|&(?=\#?\w+;)
      | \](?=[(\[:])|\[(?=[\^!]|[\ xX]\]|TOC\])|\{(?=[%:\#./])""",
    re.VERBOSE,
)
_BLOCK_START = re.compile(r"^ *(\d{0,9})((?<=\d)[.)](?= |$)|(?<!\d)(?:[-+](?=[- ]|$)|[#>=]|:(?=::)|!(?=!!)))")
_IN_TITLES = {"title": r'["\\]', "quoted": r"['\\]", "bracketed": r"[()\\]"}
_DELIMITERS = {Style.BOLD: "**", Style.ITALIC: "*"}


def write_inline(atoms: list[Atom], setting: str, excerpt: Callable[[int, int], str], is_mdx: bool) -> str:
    def written(code: Code) -> str:
        if isinstance(code.markup, Emphasis):
            return _DELIMITERS[code.markup.style]
        return f"][{code.markup.text}]" if isinstance(code.markup, Label) else excerpt(*code.markup)

    def is_emphasis(atom: Atom) -> bool:
        return isinstance(atom, Code) and atom.label in EMPHASIS_ELEMENTS and written(atom) in EMPHASIS

    pieces = list(runs(_tighten(atoms, is_emphasis)))
    texts: list[str] = []
    for before, piece in zip([None, *pieces], pieces, strict=False):
        if isinstance(piece, Code):
            if piece.label == "link" and texts and texts[-1].endswith("!") and piece.kind == "open":
                texts[-1] = texts[-1][:-1] + "\\!"  # or the link would become a picture
            texts.append(written(piece))
        else:
            starts_line = before is None or (isinstance(before, Code) and before.role is Role.LINE)
            starts_line = starts_line or (isinstance(before, Spelled) and "\n" in before.raw)
            texts.append(piece.raw if isinstance(piece, Spelled) else _escape(piece, setting, starts_line, is_mdx))
    codes = ((number, piece) for number, piece in enumerate(pieces) if isinstance(piece, Code))
    stuck = {code.key for number, code in codes if is_emphasis(code) and not _works(texts, number, code)}
    for first, second in pairwise(pieces):  # two delimiters in a row could pair off otherwise
        if is_emphasis(first) and is_emphasis(second):
            stuck.update(code.key for _, code in codes_in([first, second]) if isinstance(code.markup, Emphasis))
    return "".join(
        as_element(piece) if isinstance(piece, Code) and piece.key in stuck else text
        for piece, text in zip(pieces, texts, strict=True)
    )


def _escape(text: str, setting: str, starts_line: bool, is_mdx: bool) -> str:
    text = re.sub(r"[\n\t]+", " ", text)
    if setting in _IN_TITLES:
        return re.sub(_IN_TITLES[setting], r"\\\g<0>", text)
    text = _MARKUP.sub(r"\\\g<0>", text)
    if is_mdx:
        text = re.sub(r"(?<!\\)[{}<]", r"\\\g<0>", text)
    if text.count("[") != text.count("]"):
        text = re.sub(r"(?<!\\)[\[\]]", r"\\\g<0>", text)
    if setting == "cell":
        return text.replace("|", "\\|")
    if setting == "paragraph" and starts_line:
        return _BLOCK_START.sub(r"\1\\\2", text.lstrip(" "))
    return text


def _tighten(atoms: list[Atom], is_emphasis: Callable[[Atom], bool]) -> list[Atom]:
    """Emphasis cannot be empty, nor begin or end with a space."""
    tight: list[Atom] = []
    for atom in atoms:
        place = len(tight)
        if is_space(atom):
            while place and isinstance(last := tight[place - 1], Code) and last.kind == "open" and is_emphasis(last):
                place -= 1
        elif isinstance(atom, Code) and atom.kind == "close" and is_emphasis(atom):
            while place and is_space(tight[place - 1]):
                place -= 1
            if place and isinstance(last := tight[place - 1], Code) and last.key == atom.key:
                del tight[place - 1]
                continue
        tight.insert(place, atom)
    return tight


def _works(texts: list[str], number: int, code: Code) -> bool:
    """Between a letter and a punctuation mark, a delimiter may be read as a plain asterisk."""
    before, after = "".join(texts[max(0, number - 1) : number])[-1:], "".join(texts[number + 1 : number + 2])[:1]
    opens, closes = flanks(before + texts[number] + after, len(before), len(before + texts[number]))
    return opens if code.kind == "open" else closes
