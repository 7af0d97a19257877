"""HTML pages and fragments. Only the text and a few attributes change; the markup comes back byte for byte."""

import html
import re
from functools import cached_property

from assistant.documents.formats.html.scanner import HtmlScanner
from assistant.documents.formats.splicing import SplicedFile, spell
from assistant.documents.passages import Change
from engine.base.values import Span

_DECLARED = re.compile(rb"""(?i)<(?:meta[^<>]+charset|\?xml[^<>]+encoding)\s*=\s*["']?\s*([\w.:-]+)""")
_FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*[\r\n]+(?:#.*[\r\n]+)*[\w\"'\[-]+ ?[:=\]](?s:.*?)[\r\n](?:\1|\.\.\.)[ \t]*(?=[\r\n]|\Z)"
)


class HtmlFile(SplicedFile):
    def declared_encoding(self, data: bytes) -> str | None:
        found = _DECLARED.search(data[:8192])
        return found[1].decode() if found else None

    def scan(self) -> None:
        self.scanner = HtmlScanner(self.text, self.passages, self.skipped)
        self.scanner.scan(self.skip_front_matter(), len(self.text))

    def skip_front_matter(self) -> int:
        """Where the page begins, after any settings for a site generator."""
        front = _FRONT_MATTER.match(self.text)
        self.skipped["front matter"] += bool(front)
        return front.end() if front else 0

    def render(self, change: Change) -> str:
        quote = self.scanner.quotes.get(change.passage)
        text = spell(change.atoms, lambda text: self._escape(text, quote), lambda code: self.excerpt(*code.markup))
        return f'"{text}"' if quote == "" else text

    def other_edits(self, changes: list[Change], language: str) -> dict[Span, str]:
        return {span: pattern.format(language) for span, pattern in self.scanner.language_marks.items()}

    def _escape(self, text: str, quote: str | None) -> str:
        text = html.escape(text, quote=False).replace("\n", " ")
        if quote is not None:
            text = text.replace("'", "&#39;") if quote == "'" else text.replace('"', "&quot;")
        return text if self._holds_unicode else text.encode("ascii", "xmlcharrefreplace").decode()

    @cached_property
    def _holds_unicode(self) -> bool:
        """A page in pure ASCII that declares nothing must stay in ASCII, or a browser will guess wrong."""
        declared = self.declared_encoding(self.text[:8192].encode()) or ""
        shown = bool(self.encoding.mark) or "utf" in declared.lower() or not self.text.isascii()
        return self.encoding.codec.startswith("utf") and shown
