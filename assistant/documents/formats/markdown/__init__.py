"""Markdown: CommonMark with GitHub's tables. markdown-it finds the blocks, and `inline` what is inside them."""

import re
from itertools import pairwise

from markdown_it import MarkdownIt
from markdown_it.token import Token

from assistant.documents.formats.html import HtmlFile
from assistant.documents.formats.html.scanner import HtmlScanner
from assistant.documents.formats.markdown.inline import InlineScanner
from assistant.documents.formats.markdown.writer import write_inline
from assistant.documents.formats.splicing import LINE
from assistant.documents.passages import Change
from engine.base.errors import InputError
from engine.base.values import Span

DEEPEST = 60  # levels of quotes, lists and items

_FOOTNOTE_COLON = re.compile(r"(\[\^[^\[\]\s]+\]):")


class MarkdownFile(HtmlFile):
    def declared_encoding(self, data: bytes) -> None:
        return None

    def scan(self) -> None:
        self._lines = [found.span(1) for found in LINE.finditer(self.text, self.skip_front_matter())]
        # CommonMark has no footnotes, and would take a short one for a link's address. Its colon is hidden.
        self._masked = _FOOTNOTE_COLON.sub(r"\1;", self.text)
        environment: dict = {}
        parser = MarkdownIt("commonmark", {"maxNesting": DEEPEST + 2}).enable("table").disable("inline")
        blocks = parser.parse("\n".join(self._masked[start:end] for start, end in self._lines), environment)
        self.scanner = HtmlScanner(self.text, self.passages, self.skipped)
        self._inline = InlineScanner(self.text, self.passages, self.scanner, set(environment.get("references", ())))
        for before, block in zip([None, *blocks], blocks, strict=False):
            if block.level > DEEPEST:
                raise InputError("its quotes and lists are nested more than {n} deep", self.name, n=DEEPEST)
            self._read_block(block, before.type if before else "")

    def render(self, change: Change) -> str:
        if change.passage not in self._inline.settings:
            text = super().render(change)  # HTML; but a bar in an attribute would still end a table cell
            return text.replace("|", "&#124;") if change.passage in self.scanner.quotes else text
        return write_inline(change.atoms, self._inline.settings[change.passage], self.excerpt)

    @property
    def _holds_unicode(self) -> bool:
        return True

    def _read_block(self, block: Token, after: str) -> None:
        if block.map is None:
            return
        lines = self._lines[slice(*block.map)]
        if block.type in ("fence", "code_block"):
            self.skipped["code blocks"] += 1
        elif block.type == "html_block":
            self._read_html(self._locate(block.content, lines))
        elif block.type == "tr_open":
            self._row = lines[0]
        elif block.type == "inline" and after in ("th_open", "td_open"):
            self._read_cell(block.content)
        elif block.type == "inline" and block.content:
            lines = self._locate(block.content, lines)
            after_hash = self.text[max(0, lines[0][0] - 4) : lines[0][0]].rstrip(" \t").endswith("#")
            self._inline.scan(lines, "" if after_hash else "paragraph")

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
            found = max(start, self._masked.rfind(piece.lstrip(), start, end))
            spans.append((found, found + len(piece.lstrip())))
        return spans
