"""Gettext catalogues. A translation that is not confirmed is written with the flag "fuzzy"."""

import re
from contextlib import suppress
from typing import NamedTuple

from assistant.documents.formats.placeholders import PRINTF, code_pattern, protect
from assistant.documents.formats.po.entries import Entry, Field, read_entries, write_field
from assistant.documents.formats.splicing import SplicedFile
from assistant.documents.languages import base_language, frenchness
from assistant.documents.passages import Atom, Change, Code, Passage, reading, runs
from assistant.documents.provenance import Provenance, Status
from assistant.documents.room import UNLIMITED, Room
from engine.base.values import Span
from engine.text.common.encodings import Encoding

ENGLISH_PLURALS = "nplurals=2; plural=(n != 1);"

_CHARSET = re.compile(r"(?i)(Content-Type:[^\n\"]*charset=)([\w.:-]+)")
_PRINTF_FLAGS = {
    f"{name}-format" for name in ("c", "objc", "python", "php", "perl", "javascript", "ruby", "awk", "lua")
}
_ACCESS_KEY = r"(?P<mark>(?<![\w&])_(?=[^\W_]+(?![\w]))|(?<![A-Z&])&(?=[^\W\d_])(?!\w+[;=]))"
_PLAIN = code_pattern(extra=_ACCESS_KEY)
_FORMATTED = code_pattern(printf=PRINTF, extra=f"%%|{_ACCESS_KEY}")
_SHELL = code_pattern(extra=r"\$[A-Za-z_]\w*")
_KEY = re.compile(r"[A-Za-z][\w-]*[._\d][\w.-]*\w|[A-Z_]{4,}")


class _Message(NamedTuple):
    entry: Entry
    keyword: str  # of the msgstr that holds its translation


class PoFile(SplicedFile):
    bilingual = True

    def declared_encoding(self, data: bytes) -> str | None:
        found = _CHARSET.search(data[:8192].decode("latin-1"))
        return found[2] if found else None

    def scan(self) -> None:
        entries = list(read_entries(self.text, self.name))
        self.skipped["obsolete entries"] += sum(bool(entry.marked("#~ msgid ")) for entry in entries)
        entries = [entry for entry in entries if "msgid" in entry.fields]
        self._header = next((e for e in entries if not e.fields["msgid"].text and "msgctxt" not in e.fields), None)
        entries = [entry for entry in entries if entry is not self._header]
        self._keyed = _is_keyed(entries)
        self._messages: dict[Passage, _Message] = {}
        for entry in entries:
            self._read_entry(entry)
        if not self._keyed:
            self.source_language, self.target_language = self._setting("X-Source-Language"), self._setting("Language")

    def render(self, change: Change) -> str:
        entry, keyword = self._messages[change.passage]
        percent = "%%" if _PRINTF_FLAGS.intersection(entry.flags) else "%"
        pieces = (p.markup if isinstance(p, Code) else p.replace("%", percent) for p in runs(change.atoms))
        # A form that the entry lacks goes on a new line.
        return self.line_end.join([""] * (keyword not in entry.fields) + write_field(keyword, "".join(pieces)))

    def other_edits(self, changes: list[Change], language: str) -> dict[Span, str]:
        confirmed = {passage: passage.confirmed and passage.target is not None for passage in self.passages}
        confirmed |= {change.passage: change.confirmed for change in changes}
        unfinished = {self._messages[passage].entry for passage, done in confirmed.items() if not done}
        edits = self._header_edits(language)
        for entry in {self._messages[change.passage].entry for change in changes}:
            edits |= self._flag_edits(entry, fuzzy=entry in unfinished)
        return edits

    def encode(self, text: str) -> bytes:
        """gettext believes the header, so it must tell the truth."""
        declared = found[2] if (found := _CHARSET.search(text)) else ""
        if self.encoding.codec.startswith(("utf-16", "utf-32")):
            return self.encoding.encode(text)
        if not self.encoding.codec.startswith("utf"):
            with suppress(LookupError, ValueError):
                if declared and not declared.lower().startswith("utf"):
                    return text.encode(declared)
            self.warnings.append("Saved as UTF-8, because the declared charset does not suit some of the characters.")
        if declared.lower() != "utf-8":
            text = _CHARSET.sub(r"\1UTF-8", text, count=1)
        return Encoding("utf-8", self.encoding.mark).encode(text)

    def _read_entry(self, entry: Entry) -> None:
        fields = entry.fields
        forms = {"msgstr": "msgid"} if "msgstr" in fields else {"msgstr[0]": "msgid", "msgstr[1]": "msgid_plural"}
        end = entry.translations[-1].span[1]
        notes = tuple(filter(None, (comment.text[2:].strip() for comment in entry.marked("#.", "# "))))
        for (keyword, original), number in zip(forms.items(), ("singular", "plural"), strict=False):
            held = fields.get(keyword, Field("", (end, end)))
            source = held.text if self._keyed else fields.get(original, fields["msgid"]).text
            names = [fields[name].text for name in ("msgctxt", "msgid")[: 1 + self._keyed] if name in fields]
            context = ", ".join(names + [number] * (len(forms) > 1))
            passage = Passage(_atoms(source, entry), held.span, context, whole=True, notes=notes)
            if held.text.strip() and not self._keyed:
                passage.target, passage.confirmed = _atoms(held.text, entry), "fuzzy" not in entry.flags
                passage.provenance = Provenance(status=Status.TRANSLATED if passage.confirmed else Status.DRAFT)
            passage.room = _room(entry)
            self.passages.append(passage)
            self._messages[passage] = _Message(entry, keyword)

    def _flag_edits(self, entry: Entry, fuzzy: bool) -> dict[Span, str]:
        if fuzzy == ("fuzzy" in entry.flags):
            return {}
        flags = ["fuzzy"] * fuzzy + [flag for flag in entry.flags if flag != "fuzzy"]
        # The earlier source, after "#|", explains a fuzzy match and goes with it.
        edits = {line.span: "" for line in entry.marked("#,") + ([] if fuzzy else entry.marked("#|"))}
        start = min(each.span[0] for each in (*entry.marked("#|"), *entry.fields.values()))
        place = next((line.span for line in entry.marked("#,")), (start, start))
        return edits | {place: f"#, {', '.join(flags)}{self.line_end}" if flags else ""}

    def _header_edits(self, language: str) -> dict[Span, str]:
        declared = base_language(self._setting("Language"))
        french = frenchness(reading(passage.source) for passage in self.passages) > 0
        settings = {}
        if not declared or (declared == "fr" and french):
            settings["Language"] = language.replace("-", "_")
        plurals = any(keyword != "msgstr" for _, keyword in self._messages.values())
        stated = self._setting("Plural-Forms")
        if (settings and (plurals or stated)) or (plurals and not re.match(r"nplurals *= *[2-9]", stated)):
            settings["Plural-Forms"] = ENGLISH_PLURALS
        if self._header is None or not settings:
            return {}
        header = self._header.translations[0]
        lines = [line for line in header.text.split("\n") if line]
        lines = [
            f"{key}: {settings.pop(key)}" if (key := line.partition(":")[0]) in settings else line for line in lines
        ]
        lines += [f"{key}: {value}" for key, value in settings.items()]
        return {header.span: self.line_end.join(write_field("msgstr", "".join(line + "\n" for line in lines)))}

    def _setting(self, key: str) -> str:
        found = self._header and re.search(rf"(?m)^{key}:(.*)", self._header.translations[0].text)
        return found[1].strip() if found else ""


def _atoms(text: str, entry: Entry) -> list[Atom]:
    if not _PRINTF_FLAGS.intersection(entry.flags):
        return protect(list(text), _SHELL if "sh-format" in entry.flags else _PLAIN)
    atoms = protect(list(text), _FORMATTED)
    return ["%" if isinstance(atom, Code) and atom.markup == "%%" else atom for atom in atoms]


def _room(entry: Entry) -> Room:
    """Weblate states a limit as a flag."""
    limits = (found[1] for flag in entry.flags if (found := re.fullmatch(r"max-length:(\d{1,9})", flag)))
    return next((Room(characters=int(limit)) for limit in limits), UNLIMITED)


def _is_keyed(entries: list[Entry]) -> bool:
    """In some catalogues each msgid is only a key, and the French is in msgstr."""
    keys = sum(bool(_KEY.fullmatch(entry.fields["msgid"].text)) for entry in entries)
    return keys > 0.8 * len(entries) and frenchness(entry.translations[0].text for entry in entries) > 0
