"""Plain text. Hard-wrapped paragraphs are read whole, and their English is wrapped to the same width."""

import re
import textwrap
import unicodedata
from itertools import pairwise
from typing import NamedTuple

from assistant.documents.formats.splicing import LINE_END, SplicedFile, spell
from assistant.documents.formats.unread_markup import markup_warnings
from assistant.documents.model.passages import Atom, Change, Code, Passage, Role, Spelled

NARROWEST, WIDEST = 30, 135  # columns; nobody wraps text outside these

_LINE = re.compile(r"[^\r\n\x0c\x1a\x85\u2028\u2029]+")
_MARGIN = re.compile(r"[ \t]*(?:>[ \t]?)*[ \t]*")
_ITEM = re.compile(r"(?:[-–—•·*+]|\(?\d{1,3}[.)°]|\(?[a-z]\))\s+")
_RULE = re.compile(r"([=\-~*_#])\1{2,}\s*")
_FINISHED = re.compile(r"[.!?…:;][\s»”\")]*$")
_COLUMN_GAP = re.compile(r"([ ]*\t[ \t]*| {4,})")


class _Line(NamedTuple):
    start: int  # of its text, after the margin
    end: int
    margin: str
    text: str

    @property
    def width(self) -> int:
        return len(unicodedata.normalize("NFC", self.margin + self.text).expandtabs())


class TextFile(SplicedFile):
    def scan(self) -> None:
        self.warnings += markup_warnings(self.name, self.text)
        blocks = self._blocks()
        usual = _wrap_width([pair for block in blocks for pair in pairwise(block)], least=3)
        self._wrapping: dict[Passage, tuple[list[_Line], int]] = {}
        for block in blocks:
            own = _wrap_width(list(pairwise(block)), least=1)
            width = own or usual
            for lines in _paragraphs(block, width, across_sentences=bool(own)):
                passage = Passage(self._atoms(lines), (lines[0].start, lines[-1].end))
                self.passages.append(passage)
                if len(lines) > 1:
                    self._wrapping[passage] = lines, max(width, *(line.width for line in lines))

    def render(self, change: Change) -> str:
        if change.passage not in self._wrapping:
            return spell(change.atoms, lambda text: text.replace("\n", self.line_end), lambda code: code.markup)
        lines, width = self._wrapping[change.passage]
        wrapped = textwrap.wrap(
            "".join(atom if isinstance(atom, str) else atom.markup for atom in change.atoms),
            width,
            initial_indent=lines[0].margin,
            subsequent_indent=lines[1].margin,
            break_long_words=False,
            break_on_hyphens=False,
        )
        return self.line_end.join(wrapped).removeprefix(lines[0].margin)

    def _blocks(self) -> list[list[_Line]]:
        """Runs of lines with no empty line between them."""
        blocks: list[list[_Line]] = []
        after = None  # the end of the line before, unless it was empty
        for found in _LINE.finditer(self.text):
            text = found[0].lstrip(" \t") if ">" not in found[0] else _MARGIN.sub("", found[0], count=1)
            start, text = found.end() - len(text), text.rstrip()
            if text and (after is None or not LINE_END.fullmatch(self.text, after, found.start())):
                blocks.append([])
            if text:
                blocks[-1].append(_Line(start, start + len(text), self.text[found.start() : start], text))
            after = found.end() if text else None
        return blocks

    def _atoms(self, lines: list[_Line]) -> list[Atom]:
        atoms: list[Atom] = []
        for before, line in zip([None, *lines], lines, strict=False):
            if before:
                # A line that ends in a hyphen was broken inside a compound: "peut-" and "être".
                hyphenated = before.text[-1] == "-" and before.text[-2:-1].isalpha()
                gap = self.text[before.end : line.start]
                atoms.append(Code("alone", "", role=Role.AFTER) if hyphenated else Spelled(" ", gap))
            has_gap = "\t" in line.text or "    " in line.text  # far quicker than the pattern
            for place, piece in enumerate(_COLUMN_GAP.split(line.text) if has_gap else [line.text]):
                atoms += [Code("alone", piece, "tab", role=Role.STOP)] if place % 2 else piece
        return atoms


def _wrap_width(neighbours: list[tuple[_Line, _Line]], least: int) -> int:
    """The width to which the lines were wrapped, judged by those that break in mid-sentence. 0 if too few do."""
    widths = sorted(
        line.width
        for line, following in neighbours
        if NARROWEST <= line.width <= WIDEST
        and following.text[0].islower()
        and not _FINISHED.search(line.text[-8:])
        and _may_run_on(line, following)
    )
    if len(widths) < max(least, len(neighbours) // 8):
        return 0
    return widths[len(widths) * 9 // 10]


def _paragraphs(block: list[_Line], width: int, across_sentences: bool) -> list[list[_Line]]:
    paragraphs = [[block[0]]]
    for line, following in pairwise(block):
        unfinished = across_sentences or not _FINISHED.search(line.text[-8:])
        if width and unfinished and _may_run_on(line, following) and _was_wrapped(line, following, width):
            paragraphs[-1].append(following)
        else:
            paragraphs.append([following])
    return paragraphs


def _may_run_on(line: _Line, following: _Line) -> bool:
    return not (
        _ITEM.match(following.text)
        or any(_RULE.fullmatch(each.text) or _COLUMN_GAP.search(each.text) for each in (line, following))
        or line.margin.count(">") != following.margin.count(">")
    )


def _was_wrapped(line: _Line, following: _Line, width: int) -> bool:
    """A line was wrapped if the next word would hardly have fitted on it."""
    reach = line.width + 1 + len(following.text.split(" ", 1)[0])
    in_sentence = following.text[0].islower() and not _FINISHED.search(line.text[-8:])
    return line.width <= WIDEST and reach >= width * (0.5 if in_sentence else 0.9)
