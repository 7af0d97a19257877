"""HTML pages and fragments. Only the text and a few attributes change; the markup comes back byte for byte."""

import html
import re
from functools import cached_property

from assistant.documents.formats.html.front_matter import FrontMatter
from assistant.documents.formats.html.scanner import HtmlScanner
from assistant.documents.formats.html.tokens import as_element
from assistant.documents.formats.splicing import SplicedFile, spell
from assistant.documents.model.emphasis import Emphasis
from assistant.documents.model.passages import Atom, Change, Code
from assistant.documents.model.structure import LABEL
from engine import Span

_DECLARED = re.compile(rb"""(?i)<(?:meta[^<>]+charset|\?xml[^<>]+encoding)\s*=\s*["']?\s*([\w.:-]+)""")
_PLAIN_FORMATTING = re.compile(r"(?i)<(?:su[bp]|[biu]|em|strong|small)>")
# No reference can name these control characters: a browser reads &#128; as Windows-1252's euro sign, and so on.
_C1_CONTROLS = {code: " " if chr(code).isspace() else "" for code in range(0x80, 0xA0)}


class HtmlFile(SplicedFile):
    carries_emphasis = True

    def declared_encoding(self, data: bytes) -> str | None:
        found = _DECLARED.search(data[:8192])
        return found[1].decode() if found else None

    def scan(self) -> None:
        self.scanner = HtmlScanner(self.text, self.passages, self.skipped)
        self.scanner.scan(self.read_front_matter(), len(self.text))

    def read_front_matter(self) -> int:
        """Where the page begins, after any settings for a site generator."""
        self._front = FrontMatter(self.text)
        self.passages += self._front.quoted
        for passage in self.passages:
            passage.structure = LABEL
        self.skipped["front matter"] += bool(self._front.end)
        return self._front.end

    def render(self, change: Change) -> str:
        if change.passage in self._front.quoted:
            return self._front.render(change)
        quote = self.scanner.quotes.get(change.passage)
        text = spell(
            self.without_empty_pairs(change.atoms),
            lambda text: self._escape(text, quote),
            lambda code: as_element(code) if isinstance(code.markup, Emphasis) else self.excerpt(*code.markup),
        )
        return f'"{text}"' if quote == "" else text

    def other_edits(self, changes: list[Change], language: str) -> dict[Span, str]:
        edits = {span: pattern.format(language) for span, pattern in self.scanner.language_marks.items()}
        for change in changes:
            if option := self.scanner.bare_options.get(change.passage.place[0]):
                french = " ".join(re.split(r"[ \t\r\n]+", self.text[option.end : option.content_end])).strip(" ")
                at = option.start + len("<option")
                edits[at, at] = ' value="{}"'.format(french.replace('"', "&quot;"))
        return edits

    def without_empty_pairs(self, atoms: list[Atom]) -> list[Atom]:
        """English has no raised letters in "Mrs" or "1 May", so the tags round them go."""
        kept: list[Atom] = []
        for atom in atoms:
            kept.append(atom)
            match kept[-2:]:
                case [Code("open") as first, Code("close") as last] if first.key == last.key:
                    if _PLAIN_FORMATTING.fullmatch(self.written(first)):
                        del kept[-2:]
        return kept

    def _escape(self, text: str, quote: str | None) -> str:
        text = html.escape(text, quote=False).replace("\n", " ")
        if quote is not None:
            text = text.replace("'", "&#39;") if quote == "'" else text.replace('"', "&quot;")
        return text if self._holds_unicode else _in_ascii(text)

    @cached_property
    def _holds_unicode(self) -> bool:
        """A page in pure ASCII that declares nothing must stay in ASCII, or a browser will guess wrong."""
        declared = self.declared_encoding(self.text[:8192].encode()) or ""
        shown = bool(self.encoding.mark) or "utf" in declared.lower() or not self.text.isascii()
        return self.encoding.codec.startswith("utf") and shown


def _in_ascii(text: str) -> str:
    return text.translate(_C1_CONTROLS).encode("ascii", "xmlcharrefreplace").decode()
