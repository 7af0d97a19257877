"""A document: its segments, and its export with their translations."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path

from assistant.documents.assembly import Assembly, verify
from assistant.documents.containers.files import check_destination, read_bytes, write_atomically
from assistant.documents.excerpts import Excerpt
from assistant.documents.formats import choose_format
from assistant.documents.languages import LANGUAGE_TAGS, language_warnings
from assistant.documents.passages import Passage, Role, codes_in
from assistant.documents.provenance import UNSTATED
from assistant.documents.records import ExportReport, Segment, Translation, describe_counts
from assistant.documents.room import Room
from assistant.documents.segmenting import sentence_spans, trim
from assistant.documents.tagged import Tagged
from engine.base.errors import InputError
from engine.base.values import Span, Variety


class Document:
    """Made from the file's bytes, so that a stored copy serves as well as the original.

    `path` is where the original lies, if it is known: an export refuses to overwrite it.
    """

    def __init__(self, data: bytes, name: str, path: Path | None = None, language: str = "fr") -> None:
        self.data, self.name, self.path = data, name, path
        self.format = choose_format(data, name)
        self._file = self.format.parse(data, name)
        self._language = language
        self.skipped: Mapping[str, int] = dict(+self._file.skipped)
        self.bilingual = self._file.bilingual
        self.source_language, self.target_language = self._file.source_language, self._file.target_language

    @cached_property
    def segments(self) -> list[Segment]:
        return [self._segment(number, span) for number, spans in enumerate(self._sentences) for span in spans]

    @cached_property
    def warnings(self) -> list[str]:
        """What to tell the translator on opening: above all, that the source is not French."""
        if not self.segments:
            return ["There is no text to translate." if self.data else "The file is empty.", *self._file.warnings]
        sources = (segment.source.text for segment in self.segments)
        return [*language_warnings(sources, self.source_language, self.target_language), *self._file.warnings]

    @property
    def summary(self) -> str:
        counts = Counter(
            "locked" if segment.locked else "already translated" if segment.confirmed else "with a draft"
            for segment in self.segments
            if segment.locked or segment.target
        )
        return describe_counts(len(self.segments), counts, self.skipped)

    def split(self, segment_id: str, offset: int) -> tuple[Segment, Segment]:
        """The two segments on either side of an offset into the French. Neither has a target."""
        number, (start, end) = _locate(segment_id)
        atoms = self._file.passages[number].source
        middle = start + Excerpt(atoms[start:end]).position(offset)
        halves = [self._segment(number, trim(atoms, *span)) for span in ((start, middle), (middle, end))]
        first, second = (replace(half, target=None, confirmed=False) for half in halves)
        if first.locked or not first.source.text.strip() or not second.source.text.strip():
            raise InputError("the sentence cannot be split there", self.name)
        return first, second

    def join(self, first_id: str, second_id: str, first: Tagged | None = None, second: Tagged | None = None) -> Segment:
        """Two neighbours as one segment. Given their translations, its target is the two together."""
        (number, (start, first_end)), (other, (second_start, end)) = _locate(first_id), _locate(second_id)
        if number != other or first_end > second_start:
            raise InputError("only neighbours in one paragraph can be joined", self.name)
        atoms = self._file.passages[number].source
        joined = replace(self._segment(number, (start, end)), target=None, confirmed=False)
        if first is None and second is None:
            return joined
        english = [
            *Excerpt(atoms[start:first_end]).write_target(first or Tagged("")),
            *atoms[first_end:second_start],
            *Excerpt(atoms[second_start:end]).write_target(second or Tagged("")),
        ]
        return replace(joined, target=Excerpt(atoms[start:end]).tagged(english))

    def export(
        self, path: Path, translations: Mapping[str, Translation], variety: Variety | None = None
    ) -> ExportReport:
        """Write the document with the translations, which are keyed by segment id. The rest comes back unchanged.

        The file appears whole or not at all, and only after it has been read back.
        """
        check_destination(path, self.path)
        file = self.format.parse(self.data, self.name)
        placed: dict[int, dict[Span, tuple[str, Translation]]] = {}
        for segment_id, translation in translations.items():
            number, span = _locate(segment_id)
            placed.setdefault(number, {})[span] = segment_id, translation
        assembly = Assembly(file.bilingual)
        for number, passage in enumerate(file.passages):
            assembly.add(passage, self._sentences[number], placed.pop(number, {}))
        if placed:
            raise InputError("the translations belong to another version of this file", self.name)
        known = len(file.warnings)
        data = file.write(assembly.changes, LANGUAGE_TAGS[variety]) if assembly.translated else self.data
        write_atomically(path, [data], lambda written: verify(written, str(path), self.format, assembly.changes))
        return assembly.report(self.skipped, file.warnings[known:])

    @cached_property
    def _sentences(self) -> list[list[Span]]:
        return [sentence_spans(passage, self.bilingual, self._language) for passage in self._file.passages]

    def _segment(self, number: int, span: Span) -> Segment:
        passage = self._file.passages[number]
        excerpt = Excerpt(passage.source[slice(*span)])
        target = None if passage.target is None else excerpt.read_target(passage.target)
        return Segment(
            f"{number}:{span[0]}-{span[1]}",
            number,
            excerpt.source,
            target,
            passage.confirmed and target is not None,
            passage.locked,
            passage.origin,
            passage.notes,
            passage.context,
            UNSTATED if target is None else passage.provenance,
            _room(passage, span),
        )


def open_document(path: Path, language: str = "fr") -> Document:
    """`language` chooses the rules for cutting sentences: "en" reads a translation."""
    return Document(read_bytes(path), str(path), path, language)


def _room(passage: Passage, span: Span) -> Room:
    """The part of the passage's room that one sentence has: its own cues, and its line in the first."""
    if not passage.room.cues:
        return passage.room
    first_cue = line = 0
    for _, code in codes_in(passage.source[: span[0]]):
        first_cue += code.role is Role.JOINT
        line = 0 if code.role is Role.JOINT else line + (code.role is Role.STOP)
    joints = sum(code.role is Role.JOINT for _, code in codes_in(passage.source[slice(*span)]))
    return passage.room.of_sentence(first_cue, joints + 1, line)


def _locate(segment_id: str) -> tuple[int, Span]:
    number, start, end = map(int, segment_id.replace("-", ":").split(":"))
    return number, (start, end)
