"""Paragraphs in WordprocessingML."""

import re
from collections.abc import Iterator
from html import escape
from itertools import groupby, pairwise

from assistant.documents.formats.pdf.layout.blocks import TextBlock, lines_in
from assistant.documents.formats.pdf.layout.flow import Flow
from assistant.documents.formats.pdf.layout.hyphens import run_together
from assistant.documents.formats.pdf.layout.lines import BULLET, LABEL, LEADER, Line
from assistant.documents.formats.pdf.layout.running_heads import PAGE_NUMBER
from assistant.documents.formats.pdf.page import BLACK, Family, Font, Word
from assistant.documents.formats.pdf.word.setting import Setting
from assistant.documents.formats.reading_order import Bounds

HEADING_LEVELS = 6

_MAX_HEADING_LENGTH = 200
_PAGE_FIELD = '<w:fldSimple w:instr=" PAGE ">{}</w:fldSimple>'


def twips(points: float) -> int:
    return round(20 * points)


class ParagraphWriter:
    def __init__(self, flow: Flow) -> None:
        self._flow = flow
        self.bullets: dict[tuple[str, str], int] = {}  # the number of the list for each sign and colour
        lines = [line for sheet in flow.sheets for line in lines_in(sheet.items)]
        families = [line.main.font.family for line in lines]
        self.family = max(Family, key=families.count)
        self._is_tagged = any(line.block and line.block.heading for line in lines)
        large = {round(line.size) for line in lines if line.size > 1.15 * flow.body_size}
        self._heading_sizes = sorted(large, reverse=True)

    def write(
        self, paragraph: TextBlock, setting: Setting, column: Bounds, before: float, style: str = "", frame: str = ""
    ) -> str:
        """`before` is the space above it. With no `style` given, it may be a heading."""
        marker = paragraph.marker if paragraph.text[0].words[0] is paragraph.lines[0].words[0] else ""
        pieces = list(self._pieces(paragraph, setting))
        numbering, stops = "", list(_tab_stops(paragraph, column))
        if level := 0 if style else self._heading_level(paragraph):
            style = f"Heading{level}"
        if marker and len(pieces) > 1 and _is_set_off(paragraph):
            sign, text = paragraph.lines[0].words[:2]
            rest = pieces[2:] if pieces[1][0] == " " else pieces[1:]
            if BULLET.fullmatch(marker) and not level:
                key = ("•" if marker >= "\ue000" else marker, sign.font.colour)
                number = self.bullets.setdefault(key, len(self.bullets) + 1)
                numbering, pieces = f'<w:numPr><w:ilvl w:val="0"/><w:numId w:val="{number}"/></w:numPr>', rest
            else:
                pieces = [(marker + "\t", pieces[0][1]), *rest]
            stops.insert(0, f'<w:tab w:val="left" w:pos="{twips(text.left - column.left + 2 * (not numbering))}"/>')
            style = style if level or frame else "ListParagraph"
            if setting.first_line < 0 and not numbering:
                setting = setting._replace(left=setting.left + 2, first_line=setting.first_line - 2)
        first_line = "hanging" if setting.first_line < 0 else "firstLine"
        properties = (
            f'<w:pStyle w:val="{style}"/>' * bool(style)
            + frame
            + numbering
            + f"<w:tabs>{''.join(stops)}</w:tabs>" * bool(stops)
            + f'<w:spacing w:before="{twips(before)}" w:line="{twips(setting.leading)}" w:lineRule="exact"/>'
            + f'<w:ind w:left="{twips(setting.left)}" w:right="{twips(setting.right)}" '
            + f'w:{first_line}="{twips(abs(setting.first_line))}"/><w:jc w:val="{setting.alignment}"/>'
            + f'<w:rPr><w:sz w:val="{_half_points(paragraph.size)}"/></w:rPr>'
        )
        runs = (_run("".join(text for text, _ in group), look) for look, group in groupby(pieces, lambda each: each[1]))
        return f"<w:p><w:pPr>{properties}</w:pPr>{''.join(runs)}</w:p>"

    def _heading_level(self, paragraph: TextBlock) -> int:
        first, body = paragraph.lines[0], self._flow.body_size
        if self._is_tagged and first.block:
            return min(first.block.heading, HEADING_LEVELS)
        text = " ".join(line.text for line in paragraph.text)
        if len(text) > _MAX_HEADING_LENGTH or BULLET.fullmatch(paragraph.marker) or first.is_entry:
            return 0
        if not any(map(str.isalpha, text)) or text[-1] in ".,;":
            return 0
        if round(first.size) in self._heading_sizes:
            return min(self._heading_sizes.index(round(first.size)) + 1, HEADING_LEVELS - 2)
        is_bold = all(line.bold for line in paragraph.lines) and len(paragraph.lines) < 3 and first.size > 0.95 * body
        return min(len(self._heading_sizes) + 1, HEADING_LEVELS - 1) if is_bold else 0

    def _pieces(self, paragraph: TextBlock, setting: Setting) -> Iterator[tuple[str, str]]:
        """Each word or space, and its run properties."""
        lines, base = paragraph.text, paragraph.lines[0].main.font
        entries, spaced, previous = paragraph.entries, False, None
        for line, following in zip(lines, [*lines[1:], None], strict=True):
            divided = following is not None and self._flow.hyphens.divides(line.text, following.text)
            for word in line.words:
                text = word.text.removesuffix("-") if divided and word is line.words[-1] else word.text
                text = "\t" if line in entries and _is_leader(word) else text
                look = self._look(word, line, base, setting.scale)
                is_spaced = spaced if word is line.words[0] else word.spaced
                if is_spaced and previous and text[:1] != "\t" and previous[0] != "\t":
                    yield " ", min(look, previous[1], key=len)
                yield (previous := (text, look))
            spaced = following is None or not run_together(line.text, following.text)

    def _look(self, word: Word, line: Line, base: Font, scale: int) -> str:
        """One size and family serve the whole paragraph, so that only emphasis becomes a tag."""
        font = word.font
        is_small = font.size < 0.85 * line.size
        raised, lowered = (is_small and way * (line.baseline - word.baseline) > 0.12 * line.size for way in (1, -1))
        return (
            font_names(base.family) * (base.family is not self.family)
            + "<w:b/>" * font.bold
            + "<w:i/>" * font.italic
            + "<w:smallCaps/>" * font.small_capitals
            + f'<w:color w:val="{font.colour}"/>' * (font.colour != BLACK)
            + f'<w:w w:val="{scale}"/>' * (scale != 100)
            + f'<w:sz w:val="{_half_points(base.size)}"/>'
            + '<w:u w:val="single"/>' * font.underlined
            + f'<w:shd w:val="clear" w:color="auto" w:fill="{font.highlight}"/>' * bool(font.highlight)
            + f'<w:vertAlign w:val="{"superscript" if raised else "subscript"}"/>' * (raised or lowered)
        )


def font_names(family: Family) -> str:
    return f'<w:rFonts w:ascii="{family}" w:hAnsi="{family}" w:cs="{family}"/>'


def _half_points(size: float) -> int:
    return max(2, int(2 * size + 0.25))


def _is_set_off(paragraph: TextBlock) -> bool:
    """Whether its marker is followed by a tab, and not only by a space."""
    marker, text = paragraph.lines[0].words[:2]
    if not LABEL.fullmatch(marker.text):
        return True
    if len(paragraph.lines) > 1:
        return abs(paragraph.lines[1].bounds.left - text.left) < 0.3 * paragraph.size
    return text.left - marker.right > 0.5 * paragraph.size


def _is_leader(word: Word) -> bool:
    return bool(LEADER.fullmatch(word.text.lstrip("\t")))


def _tab_stops(paragraph: TextBlock, column: Bounds) -> Iterator[str]:
    for line in paragraph.entries:
        tabs = [index for index, word in enumerate(line.words) if word.text[0] == "\t" or _is_leader(word)]
        for index, end in pairwise([*tabs, len(line.words)]):
            word, value = line.words[index], line.words[index:end]
            is_leader, is_last = _is_leader(word), end == len(line.words)
            at_margin = is_last and value[-1].right > column.right - line.size
            on_right = (is_last and is_leader) or at_margin or Line(value).is_figure
            start = word.left if not is_leader else value[1].left if len(value) > 1 else word.right
            place = min(column.right, value[-1].right) if on_right else start
            leader = f' w:leader="{"underscore" if "_" in word.text else "dot"}"' * is_leader
            yield f'<w:tab w:val="{"right" if on_right else "left"}"{leader} w:pos="{twips(place - column.left)}"/>'


def _run(text: str, look: str) -> str:
    def plain(text: str) -> str:
        pieces = (
            "<w:tab/>" if piece == "\t" else f'<w:t xml:space="preserve">{escape(piece, quote=False)}</w:t>'
            for piece in re.split("(\t)", text)
            if piece
        )
        return f"<w:r><w:rPr>{look}</w:rPr>{''.join(pieces)}</w:r>" if text else ""

    return _PAGE_FIELD.format(plain("1")).join(map(plain, text.split(PAGE_NUMBER)))
