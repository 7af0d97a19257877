"""The messages of an interface in JSON: nested, flat, or each with a description. Only the strings change."""

import json
import re
from collections.abc import Iterator

from assistant.documents.formats.codes import is_code
from assistant.documents.formats.json.settings import is_record, is_setting
from assistant.documents.formats.json.values import Members, Parser, Text, Value
from assistant.documents.formats.messages import read_message, worded_attributes, write_message
from assistant.documents.formats.messages.ordinals import with_english_ordinals
from assistant.documents.formats.splicing import SplicedFile
from assistant.documents.model.limits import LengthLimits
from assistant.documents.model.passages import Change, Passage, has_words, join_with
from assistant.documents.segmentation.subflows import subflows
from engine import Span
from engine.analysis import word_set

# The keys of a described message, in Chrome's extensions, FormatJS, Lingui, go-i18n, Transifex, Crowdin and Lokalise.
_WORDING = word_set("message defaultMessage translation string text value zero one two few many other")
_NOTES = ("description", "context", "comment", "developer_comment", "notes", "note", "meaning", "extractedComments")
_LIMITS = ("character_limit", "maxLength", "max_length", "limit")
_ABOUT = {*_NOTES, *_LIMITS, *word_set("id hash file start end line col origin placeholders comments tags obsolete")}
_MIN_DESCRIBED = 0.8  # of the entries; fewer, and "description" is itself a message, as under a dialog's title
_LANGUAGE_KEYS = ("@@locale", "locale")
_FRENCH = re.compile(r"fr(?:[-_][A-Za-z]{2})?")


class JsonFile(SplicedFile):
    def scan(self) -> None:
        self._strings: list[Text] = []
        self._locales: list[Text] = []
        self._ordinals: dict[Span, str] = {}  # messages that are nothing else, in English
        root = Parser(self.text, self.name).parse() if self.text.strip() else Members()
        self._read(root, "", Members(), _is_catalogue(root))
        # The English is escaped as the French was.
        escaped = self.text.isascii() and re.search(r"\\u(?!00[0-7])", self.text) is not None
        self._ascii = escaped or not self.encoding.codec.startswith("utf")
        self._slash = "\\/" if "\\/" in self.text.replace("\\\\", "") else "/"

    def render(self, change: Change) -> str:
        return self._escaped(write_message(change.atoms, change.passage.source))

    def _escaped(self, text: str) -> str:
        return json.dumps(text, ensure_ascii=self._ascii)[1:-1].replace("/", self._slash)

    def other_edits(self, changes: list[Change], language: str) -> dict[Span, str]:
        locales = {each.span: language.replace("-", "_") if "_" in each.value else language for each in self._locales}
        return locales | {span: self._escaped(text) for span, text in self._ordinals.items()}

    def texts(self) -> Iterator[str]:
        """A translation may look like a code, and then it is no passage."""
        yield from super().texts()
        yield from (string.value for string in self._strings)

    def _read(self, value: Value, path: str, about: Members, described: bool) -> None:
        """`about` holds the notes on this message. If `described`, the members of `value` have notes of their own."""
        if isinstance(value, Text):
            self._read_string(value, path, about)
        if not isinstance(value, Members):
            return
        arb = {key[1:]: member for key, member in value if key.startswith("@") and isinstance(member, Members)}
        in_record = is_record(value, in_array=path.rpartition(".")[2].isdecimal())
        for key, member in value:
            inner = f"{path}.{key}" if path else key
            if not path and key in _LANGUAGE_KEYS and isinstance(member, Text) and _FRENCH.fullmatch(member.value):
                self._locales.append(member)
            elif key.startswith("@@") or key == "$schema" or (key.startswith("@") and key[1:] in arb):
                self.skipped["notes for developers"] += 1
            elif isinstance(member, Text) and is_setting(key, member.value, in_record):
                self._strings.append(member)
                self.skipped["identifiers and settings"] += 1
            elif described and isinstance(member, Members) and _is_described(member):
                self._read_described(member, inner)
            else:
                self._read(member, inner, arb.get(key, about), not path and _is_list_of_messages(key, member))

    def _read_described(self, entry: Members, path: str) -> None:
        members = dict(entry)
        name = given.value if isinstance(given := members.get("id"), Text) else path
        for key, member in entry:
            if key in _WORDING and (key == "translation" or "translation" not in members):
                self._read(member, name, entry, False)
            elif isinstance(member, Text) and member.value and key != "id":
                self.skipped["notes for developers"] += 1

    def _read_string(self, string: Text, path: str, about: Members) -> None:
        self._strings.append(string)
        atoms = read_message(string.value)
        if not has_words(atoms) or is_code(join_with(atoms, lambda _: " ")):
            self.skipped["messages with no words"] += 1
            if (english := with_english_ordinals(atoms)) is not atoms:
                self._ordinals[string.span] = write_message(english, atoms)
            return
        notes = tuple(note.value for key, note in about if key in _NOTES and isinstance(note, Text) and note.value)
        stated = (limit for key, limit in about if key in _LIMITS and isinstance(limit, str) and limit.isdecimal())
        limits = LengthLimits(int(next(stated, "0")[:9]))
        passage = Passage(atoms, string.span, path, whole=True, notes=notes, limits=limits)
        self.passages += [passage, *subflows(passage, worded_attributes)]


def _is_list_of_messages(key: str, value: Value) -> bool:
    """Go's catalogues keep theirs in an array, beside the name of the language."""
    return key == "messages" and isinstance(value, Members) and "0" in dict(value) and _is_catalogue(value)


def _is_catalogue(value: Value) -> bool:
    """Are its members described messages?"""
    if not isinstance(value, Members):
        return False
    described = sum(isinstance(member, Members) and _is_described(member) for _, member in value)
    return described >= _MIN_DESCRIBED * len(value)


def _is_described(entry: Members) -> bool:
    keys = {key for key, _ in entry}
    return bool(keys & _WORDING) and keys <= _WORDING | _ABOUT
