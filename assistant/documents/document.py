"""A document: its segments, and its export with their translations."""

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from assistant.documents.assembly import Assembly, verify
from assistant.documents.containers.files import check_destination, needing_memory, read_bytes, write_atomically
from assistant.documents.formats import choose_format, size_limit
from assistant.documents.language.codes import LANGUAGE_TAGS, language_warnings
from assistant.documents.model.columns import paragraphs_left_out
from assistant.documents.model.limits import LengthLimits
from assistant.documents.model.passages import File, Passage, Role, codes_in
from assistant.documents.model.provenance import UNSTATED, Maker, Provenance, Status
from assistant.documents.model.records import ExportReport, SourceSegment, Translation, describe_counts
from assistant.documents.model.tagged import Tagged
from assistant.documents.segmentation.excerpts import Excerpt
from assistant.documents.segmentation.foreign import ForeignText
from assistant.documents.segmentation.note_marks import with_note_marks
from assistant.documents.segmentation.sentences import sentence_spans, trim
from assistant.documents.segmentation.spacing import join_with_spacing
from assistant.documents.segmentation.subflows import fold
from engine import InputError, Span, Variety

# Raised whenever the readers come to cut a file otherwise, so that stored ids no longer hold: see `recutting`.
EDITION = 3


class _Cut(NamedTuple):
    sentences: list[list[Span]]  # of each passage
    foreign: set[tuple[int, Span]]  # the sentences that are not French, each with its passage's number


class Document:
    """Made from the file's bytes, so that a stored copy serves as well as the original.

    `path` is where the original lies, if it is known: an export refuses to overwrite it. `left_out` has the keys of
    the `columns` that the translator does not want.
    """

    def __init__(
        self, data: bytes, name: str, path: Path | None = None, language: str = "fr", left_out: Collection[str] = ()
    ) -> None:
        self.name, self.path = name, path
        self.format = choose_format(data, name)
        self._language = language
        self.file, self._foreign_text = self._parse(data)
        self.data = self.file.converted or data
        self.columns = self.file.columns
        self._left_out = paragraphs_left_out(self.columns, left_out)
        self.bilingual, self.carries_emphasis = self.file.bilingual, self.file.carries_emphasis
        self.source_language, self.target_language = self.file.source_language, self.file.target_language

    @cached_property
    def segments(self) -> list[SourceSegment]:
        return [self.segment(number, span) for number, spans in enumerate(self._cut.sentences) for span in spans]

    @cached_property
    def skipped(self) -> Mapping[str, int]:
        """What was passed over, and how much of it."""
        skipped = Counter(self.file.skipped)
        skipped["cells that were left out"] += len(self._left_out)
        skipped["sentences in another language"] += sum(
            not self.file.passages[n].bilingual for n, _ in self._cut.foreign
        )
        return dict(+skipped)

    @cached_property
    def warnings(self) -> list[str]:
        """What to tell the translator on opening: above all, that the source is not French."""
        if not self.segments:
            return ["There is no text to translate." if self.data else "The file is empty.", *self.file.warnings]
        sources = (segment.source.text for segment in self.segments)
        return [*language_warnings(sources, self.source_language, self.target_language), *self.file.warnings]

    @property
    def summary(self) -> str:
        counts = Counter(
            "locked" if segment.locked else "already translated" if segment.confirmed else "with a draft"
            for segment in self.segments
            if segment.locked or segment.target
        )
        return describe_counts(len(self.segments), counts, self.skipped)

    def split(self, segment_id: str, offset: int) -> tuple[SourceSegment, SourceSegment]:
        """The two segments on either side of an offset into the French. Neither has a target."""
        number, (start, end) = locate(segment_id)
        atoms = self.file.passages[number].source
        middle = start + Excerpt(atoms[start:end]).position(offset)
        halves = [self.segment(number, trim(atoms, *span)) for span in ((start, middle), (middle, end))]
        first, second = (replace(half, target=None, confirmed=False) for half in halves)
        if first.locked or not first.source.text.strip() or not second.source.text.strip():
            raise InputError("the sentence cannot be split there", self.name)
        return first, second

    def join(
        self, first_id: str, second_id: str, first: Tagged | None = None, second: Tagged | None = None
    ) -> SourceSegment:
        """Two neighbours as one segment. Given their translations, its target is the two together."""
        (number, (start, first_end)), (other, (second_start, end)) = locate(first_id), locate(second_id)
        if number != other or first_end > second_start:
            raise InputError("only neighbours in one paragraph can be joined", self.name)
        atoms = self.file.passages[number].source
        joined = replace(self.segment(number, (start, end)), target=None, confirmed=False)
        if first is None and second is None:
            return joined
        english = join_with_spacing(
            Excerpt(atoms[start:first_end]).write_target(first or Tagged(""), emphasis=True)
            + atoms[first_end:second_start],
            Excerpt(atoms[second_start:end]).write_target(second or Tagged(""), emphasis=True),
        )
        return replace(joined, target=Excerpt(atoms[start:end]).tagged(english))

    def export(
        self, path: Path, translations: Mapping[str, Translation], variety: Variety | None = None
    ) -> ExportReport:
        """Write the document with the translations, which are keyed by segment id. The rest comes back unchanged.

        The file appears whole or not at all, and only after it has been read back.
        """
        check_destination(path, self.path)
        with needing_memory(self.name):
            return self._export(path, translations, variety)

    def _export(self, path: Path, translations: Mapping[str, Translation], variety: Variety | None) -> ExportReport:
        file, _ = self._parse(self.data)
        placed: dict[int, dict[Span, tuple[str, Translation]]] = {}
        for segment_id, translation in translations.items():
            number, span = locate(segment_id)
            placed.setdefault(number, {})[span] = segment_id, translation
        assembly = Assembly(file)
        for number, passage in enumerate(file.passages):
            given = placed.pop(number, {})
            assembly.add(passage, self._cut.sentences[number], {} if number in self._left_out else given)
        if placed:
            raise InputError("the translations belong to another version of this file", self.name)
        known, changes = len(file.warnings), fold(file.passages, assembly.changes)
        data = file.write(changes, LANGUAGE_TAGS[variety]) if assembly.translated or file.always_written else self.data
        data = self.format.for_export(data, path)
        write_atomically(path, [data], lambda written: verify(written, str(path), self.format, changes))
        return assembly.report(self.skipped, file.warnings[known:])

    def _parse(self, data: bytes) -> tuple[File, ForeignText]:
        """With the atoms as segment ids count them."""
        with needing_memory(self.name):
            file = self.format.parse(data, self.name)
            foreign_text = ForeignText(file.passages, self._language)
        for passage in file.passages:
            if passage.target is None:
                passage.source = with_note_marks(passage.source)
        return file, foreign_text

    @cached_property
    def _cut(self) -> _Cut:
        cut = _Cut([], set())
        for number, passage in enumerate(self.file.passages):
            spans = [] if number in self._left_out else sentence_spans(passage, passage.bilingual, self._language)
            foreign = self._foreign_text.among(passage, spans)
            cut.foreign.update((number, span) for span in foreign)
            cut.sentences.append(spans if passage.bilingual else [span for span in spans if span not in foreign])
        return cut

    def segment(self, number: int, span: Span) -> SourceSegment:
        """Any range of a passage's atoms as a segment."""
        passage = self.file.passages[number]
        excerpt = Excerpt(passage.source[slice(*span)])
        target = None if passage.target is None else excerpt.read_target(passage.target)
        provenance = UNSTATED if target is None else passage.provenance
        if target is None and passage.bilingual and (number, span) in self._cut.foreign:
            # Left out, it would have no target at all.
            target, provenance = excerpt.source, Provenance(Maker.SOURCE, None, Status.DRAFT)
        return SourceSegment(
            f"{number}:{span[0]}-{span[1]}",
            number,
            excerpt.source,
            target,
            passage.confirmed and passage.target is not None,
            passage.locked,
            passage.origin,
            passage.notes,
            passage.context,
            provenance,
            _length_limits(passage, span),
            passage.structure,
        )


def open_document(path: Path, language: str = "fr", left_out: Collection[str] = ()) -> Document:
    """`language` chooses the rules for cutting sentences: "en" reads a translation."""
    return Document(read_bytes(path, size_limit(path.name)), str(path), path, language, left_out)


def _length_limits(passage: Passage, span: Span) -> LengthLimits:
    """The part of the passage's limits that one sentence has: its own cues, and its line in the first."""
    if not passage.limits.cues:
        return passage.limits
    first_cue = line = 0
    for _, code in codes_in(passage.source[: span[0]]):
        first_cue += code.role is Role.JOINT
        line = 0 if code.role is Role.JOINT else line + (code.role is Role.STOP)
    joints = sum(code.role is Role.JOINT for _, code in codes_in(passage.source[slice(*span)]))
    return passage.limits.of_sentence(first_cue, joints + 1, line)


def locate(segment_id: str) -> tuple[int, Span]:
    """The number of the segment's passage, and the range of its atoms."""
    number, start, end = map(int, segment_id.replace("-", ":").split(":"))
    return number, (start, end)
