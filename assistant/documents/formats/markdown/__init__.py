"""CommonMark with GitHub's tables, and MDX. markdown-it finds the blocks, and `inline` what is inside them."""

import re
from itertools import pairwise

from markdown_it import MarkdownIt
from markdown_it.token import Token

from assistant.documents.formats.html import HtmlFile
from assistant.documents.formats.html.scanner import HtmlScanner
from assistant.documents.formats.html.structure import Outline
from assistant.documents.formats.markdown.anchors import relink
from assistant.documents.formats.markdown.extensions import outline
from assistant.documents.formats.markdown.inline import InlineScanner
from assistant.documents.formats.markdown.writer import write_inline
from assistant.documents.formats.splicing import LINE
from assistant.documents.model.passages import Change, Passage, reading
from engine import InputError, Span

DEEPEST = 60  # levels of quotes and lists

_OWN_ANCHOR = re.compile(r"\{[:/* ]*#[^{}]*\}$")
_FOOTNOTE_COLON = re.compile(r"(\[\^[^\[\]\s]+\]):")


class MarkdownFile(HtmlFile):
    def declared_encoding(self, data: bytes) -> None:
        return None

    def scan(self) -> None:
        self._lines = [found.span(1) for found in LINE.finditer(self.text, self.read_front_matter())]
        self._is_mdx = self.name.lower().endswith(".mdx")
        # CommonMark has no footnotes, and would take a short one for a link's address. Its colon is hidden.
        self._masked = _FOOTNOTE_COLON.sub(r"\1;", self.text)
        self.scanner = HtmlScanner(self.text, self.passages, self.skipped)
        self._headings: list[Passage] = []
        self._code: list[Span] = []
        blocks, references = self._parse()
        self._inline = InlineScanner(self.text, self.passages, self.scanner, set(references), self._is_mdx)
        structures, ends = Outline(), _block_ends(blocks)
        depth = 0
        for number, (before, block) in enumerate(zip([None, *blocks], blocks, strict=False)):
            depth += block.nesting * block.type.startswith(("blockquote", "list_item"))
            if depth > DEEPEST:
                raise InputError("its quotes and lists are nested more than {n} deep", self.name, n=DEEPEST)
            first = len(self.passages)
            self._read_block(block, before.type if before else "")
            if block.nesting > 0:
                structures.enter(block.tag, number, ends[number])
            elif block.type == "inline" and self.passages[first:]:
                self.passages[first].structure = structures.at(number)
        for first, last in (reference["map"] for reference in references.values()):
            self._inline.scan_definition(self._lines[first][0], self._lines[last - 1][1])

    def takes_emphasis(self, passage: Passage) -> bool:
        """Not a link's title or a picture's description, which have a context."""
        return super().takes_emphasis(passage) and not passage.context

    def render(self, change: Change) -> str:
        if change.passage not in self._inline.settings:
            text = super().render(change)  # HTML; but a bar in an attribute would still end a table cell
            return text.replace("|", "&#124;") if change.passage in self.scanner.quotes else text
        setting = self._inline.settings[change.passage]
        return write_inline(self.without_empty_pairs(change.atoms), setting, self.excerpt, self._is_mdx)

    def other_edits(self, changes: list[Change], language: str) -> dict[Span, str]:
        english = {change.passage: change.atoms for change in changes}
        headings = [(reading(each.source), reading(english.get(each, each.source))) for each in self._headings]
        links = relink(self.text, headings).items()
        outside_code = {span: text for span, text in links if not any(a <= span[0] < b for a, b in self._code)}
        return super().other_edits(changes, language) | outside_code

    @property
    def _holds_unicode(self) -> bool:
        return True

    def _parse(self) -> tuple[list[Token], dict[str, dict]]:
        """The blocks, and the definitions of links."""
        lines = [self._masked[start:end] for start, end in self._lines]
        shown, programs = outline(lines, self._is_mdx)
        self._programs = {run.start: run for run in programs}
        # A list and its item are a level each.
        parser = MarkdownIt("commonmark", {"maxNesting": 2 * DEEPEST + 4}).enable("table").disable("inline")
        if self._is_mdx:
            parser.disable(["code", "html_block"])
        self._made_up = {number for number, line in enumerate(lines) if line != shown[number]}
        environment: dict = {}
        return parser.parse("\n".join(shown), environment), environment.get("references", {})

    def _read_block(self, block: Token, after: str) -> None:
        if block.map is None:
            return
        lines = self._lines[slice(*block.map)]
        if block.type in ("fence", "code_block"):
            self.skipped["code blocks"] += 1
            self._code.append((lines[0][0], lines[-1][1]))
        elif block.type == "html_block":
            self._read_html(self._locate(block.content, lines))
        elif block.type == "tr_open":
            self._row = lines[0]
        elif block.type == "heading_open" and (run := self._programs.get(block.map[0])):
            self._inline.scan_components(self._lines[run[0]][0], self._lines[run[-1]][1])
        elif block.type == "inline" and after in ("th_open", "td_open"):
            self._read_cell(block.content)
        elif block.type == "inline" and block.content:
            lines = self._locate(block.content, lines)
            after_hash = self.text[max(0, lines[0][0] - 4) : lines[0][0]].rstrip(" \t").endswith("#")
            passage = self._inline.scan(lines, "" if after_hash else "paragraph")
            if after == "heading_open" and block.map[0] not in self._made_up and not _OWN_ANCHOR.search(block.content):
                self._headings.append(passage)

    def _read_html(self, lines: list[Span]) -> None:
        """Inside a quotation, each line is read by itself, so that the quotation's marks are not taken for text."""
        quoted = any(">" in self.text[before[1] : line[0]] for before, line in pairwise(lines))
        for span in lines if quoted else [(lines[0][0], lines[-1][1])]:
            self.scanner.scan(*span)

    def _read_cell(self, content: str) -> None:
        written = content.replace("|", "\\|")
        if content and (start := self._masked.find(written, *self._row)) >= 0:
            self._row = start + len(written), self._row[1]
            self._inline.scan([(start, start + len(written))], "cell")

    def _locate(self, content: str, lines: list[Span]) -> list[Span]:
        """Where each line of a block's content lies, after the marks of the quotes and lists that hold it."""
        spans = []
        for piece, (start, end) in zip(content.split("\n"), lines, strict=False):
            found = self._masked.rfind(piece.lstrip(), start, end)
            spans.append((start, end) if found < 0 else (found, found + len(piece.lstrip())))
        return spans


def _block_ends(blocks: list[Token]) -> dict[int, int]:
    """For the index of each token that opens a block, that of the one that closes it."""
    ends, opened = {}, []
    for number, block in enumerate(blocks):
        if block.nesting > 0:
            opened.append(number)
        elif block.nesting < 0:
            ends[opened.pop()] = number
    return ends
