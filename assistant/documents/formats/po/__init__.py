"""Gettext catalogues. A translation that is not confirmed is written with the flag "fuzzy"."""

import re
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from assistant.documents.formats.messages import are_keys, read_both, worded_attributes, write_message
from assistant.documents.formats.po.directives import directives
from assistant.documents.formats.po.entries import Field, PoEntry, read_entries, write_field
from assistant.documents.formats.po.header import Header
from assistant.documents.formats.splicing import SplicedFile
from assistant.documents.model.limits import UNLIMITED, LengthLimits
from assistant.documents.model.passages import Change, Passage, reading
from assistant.documents.model.provenance import Provenance, Status
from assistant.documents.segmentation.subflows import subflows
from engine import Span
from engine.analysis import Encoding, frenchness

_CHARSET = re.compile(r"(?i)(Content-Type:[^\n\"]*charset=)([\w.:-]+)")


class _Message(NamedTuple):
    entry: PoEntry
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
        header = next((e for e in entries if not e.fields["msgid"].text and "msgctxt" not in e.fields), None)
        self._header, entries = Header(header), [entry for entry in entries if entry is not header]
        self._keyed = are_keys([e.fields["msgid"].text for e in entries], (e.translations[0].text for e in entries))
        self._messages: dict[Passage, _Message] = {}
        for entry in entries:
            self._read_entry(entry)
        if not self._keyed:
            self.source_language, self.target_language = self._header["X-Source-Language"], self._header["Language"]

    def render(self, change: Change) -> str:
        return self._field(*self._messages[change.passage], self._text(change))

    def other_edits(self, changes: list[Change], language: str) -> dict[Span, str]:
        confirmed = {passage: passage.confirmed and passage.target is not None for passage in self._messages}
        confirmed |= {change.passage: change.confirmed for change in changes}
        unfinished = {self._messages[passage].entry for passage, done in confirmed.items() if not done}
        from_french = frenchness(reading(passage.source) for passage in self.passages) > 0
        has_plurals = any(keyword != "msgstr" for _, keyword in self._messages.values())
        settings = self._header.for_english(language, from_french, has_plurals)
        reworded = {self._messages[change.passage]: change for change in changes if change.reworded}
        edits = self._plural_edits(reworded, has_two_forms="Plural-Forms" in settings)
        for entry in {self._messages[change.passage].entry for change in changes}:
            edits |= self._flag_edits(entry, fuzzy=entry in unfinished)
        # A new header and the first entry's new flag may both go at the very beginning.
        return edits | {
            span: text + edits.get(span, "") for span, text in self._header.edits(settings, self.line_end).items()
        }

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

    def _read_entry(self, entry: PoEntry) -> None:
        fields = entry.fields
        forms = {"msgstr": "msgid"} if "msgstr" in fields else {"msgstr[0]": "msgid", "msgstr[1]": "msgid_plural"}
        end, syntax = entry.translations[-1].span[1], directives(entry.flags)
        notes = tuple(filter(None, (comment.text[2:].strip() for comment in entry.marked("#.", "# "))))
        for (keyword, original), number in zip(forms.items(), ("singular", "plural"), strict=False):
            held = fields.get(keyword, Field("", (end, end)))
            # Where French has three forms, the second is for millions and the last is the ordinary plural.
            keyed = entry.translations[-1] if held.text and number == "plural" else held
            source = keyed if self._keyed else fields.get(original, fields["msgid"])
            french, english = read_both(source.text, "" if self._keyed else held.text, syntax.pattern)
            names = [fields[name].text for name in ("msgctxt", "msgid")[: 1 + self._keyed] if name in fields]
            context = ", ".join(names + [number] * (len(forms) > 1))
            passage = Passage(french, held.span, context, whole=True, notes=notes)
            if held.text.strip() and not self._keyed:
                passage.target, passage.confirmed = english, "fuzzy" not in entry.flags
                passage.provenance = Provenance(status=Status.TRANSLATED if passage.confirmed else Status.DRAFT)
            passage.limits = _length_limits(entry)
            self.passages += [
                passage,
                *subflows(passage, lambda code: worded_attributes(code, syntax.pattern, syntax.escape)),
            ]
            self._messages[passage] = _Message(entry, keyword)

    def _flag_edits(self, entry: PoEntry, fuzzy: bool) -> dict[Span, str]:
        if fuzzy == ("fuzzy" in entry.flags):
            return {}
        flags = ["fuzzy"] * fuzzy + [flag for flag in entry.flags if flag != "fuzzy"]
        # The earlier source, after "#|", explains a fuzzy match and goes with it.
        edits = {line.span: "" for line in entry.marked("#,") + ([] if fuzzy else entry.marked("#|"))}
        start = min(each.span[0] for each in (*entry.marked("#|"), *entry.fields.values()))
        place = next((line.span for line in entry.marked("#,")), (start, start))
        return edits | {place: f"#, {', '.join(flags)}{self.line_end}" if flags else ""}

    def _plural_edits(self, reworded: dict[_Message, Change], has_two_forms: bool) -> dict[Span, str]:
        """gettext wants as many forms in each entry as the header declares, and none empty beside one that is not."""
        edits = {}
        for passage, message in self._messages.items():
            entry, keyword = message
            if keyword != "msgstr[1]":
                continue
            plural = self._text(reworded[message]) if message in reworded else ""
            held = entry.fields.get(keyword)
            if not plural and self._keyed:
                plural = entry.translations[-1].text
            elif not plural and held and held.text:
                plural = held.text
            elif not plural and _Message(entry, "msgstr[0]") in reworded:
                plural = entry.fields.get("msgid_plural", entry.fields["msgid"]).text
            if message not in reworded and (held.text != plural if held else has_two_forms):
                edits[passage.place] = self._field(entry, keyword, plural)
            for before, (further, field) in pairwise(entry.fields.items()):
                if further.startswith("msgstr[") and further not in ("msgstr[0]", keyword):
                    if has_two_forms:
                        edits[before[1].span[1], field.span[1]] = ""
                    elif plural and not field.text:
                        edits[field.span] = self._field(entry, further, plural)
        return edits

    def _text(self, change: Change) -> str:
        escape = directives(self._messages[change.passage].entry.flags).escape
        return write_message(change.atoms, change.passage.source, escape)

    def _field(self, entry: PoEntry, keyword: str, text: str) -> str:
        # A form that the entry lacks goes on a new line.
        return self.line_end.join([""] * (keyword not in entry.fields) + write_field(keyword, text))


def _length_limits(entry: PoEntry) -> LengthLimits:
    """Weblate states a limit as a flag."""
    limits = (found[1] for flag in entry.flags if (found := re.fullmatch(r"max-length:(\d{1,9})", flag)))
    return next((LengthLimits(characters=int(limit)) for limit in limits), UNLIMITED)
