"""The entry with no msgid, which declares what language a catalogue is in and how that language counts."""

import re

from assistant.documents.formats.po.entries import PoEntry, write_field
from assistant.documents.language.codes import base_language
from engine import Span

ENGLISH_PLURALS = "nplurals=2; plural=(n != 1);"


class Header:
    def __init__(self, entry: PoEntry | None) -> None:
        self.entry = entry

    def __getitem__(self, key: str) -> str:
        found = self.entry and re.search(rf"(?m)^{key}:(.*)", self.entry.translations[0].text)
        return found[1].strip() if found else ""

    def for_english(self, language: str, from_french: bool, has_plurals: bool) -> dict[str, str]:
        """The settings that must change. A language that the client chose is kept, unless it is the source's."""
        declared, stated = base_language(self["Language"]), self["Plural-Forms"]
        settings = {}
        if not declared or (declared == "fr" and from_french):
            settings["Language"] = language.replace("-", "_")
        is_unusable = not re.match(r"nplurals *= *[2-9]", stated)
        if (settings and (has_plurals or stated)) or (has_plurals and is_unusable):
            settings["Plural-Forms"] = ENGLISH_PLURALS
        return settings

    def edits(self, settings: dict[str, str], line_end: str) -> dict[Span, str]:
        if self.entry is None:
            lines = ["Content-Type: text/plain; charset=UTF-8", *(f"{key}: {each}" for key, each in settings.items())]
            return {(0, 0): line_end.join(['msgid ""', *_field(lines), "", ""])}
        if not settings:
            return {}
        header, left = self.entry.translations[0], dict(settings)
        lines = [
            f"{key}: {left.pop(key)}" if (key := line.partition(":")[0]) in left else line
            for line in filter(None, header.text.split("\n"))
        ]
        return {header.span: line_end.join(_field(lines + [f"{key}: {value}" for key, value in left.items()]))}


def _field(lines: list[str]) -> list[str]:
    return write_field("msgstr", "".join(line + "\n" for line in lines))
