"""Putting translations back into their passages, and checking the file that results."""

import html
import re
from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from assistant.documents.formats import Format
from assistant.documents.formats.messages.ordinals import with_english_ordinals
from assistant.documents.model.passages import (
    Atom,
    Change,
    File,
    Passage,
    has_words,
    join_with,
    reading,
    spelling,
    thaw,
)
from assistant.documents.model.records import ExportReport, Translation
from assistant.documents.model.tags import check_tags
from assistant.documents.segmentation.excerpts import Excerpt
from assistant.documents.segmentation.spacing import join_with_spacing
from engine import InputError, Message, Span

_STYLING = re.compile(r"</?[a-zA-Z][^<>]*>|\{\\[biu][01]\}")


class Assembly:
    """Gathers the changes to a file, passage by passage, and counts the segments."""

    def __init__(self, file: File) -> None:
        self.changes: list[Change] = []
        self.translated = False
        self._file = file
        self._emphasis_lost = 0
        self._counts: Counter[str] = Counter()
        self._repaired: list[str] = []

    def add(self, passage: Passage, sentences: list[Span], placed: Mapping[Span, tuple[str, Translation]]) -> None:
        """`sentences` are the passage's own; `placed` may differ from them, after a split or a join."""
        placed = {span: given for span, given in placed.items() if given[1].target.reading.strip()}
        if passage.locked:
            self._counts["locked"] += len(sentences)
        elif placed:
            self._translate(passage, sentences, placed)
        elif passage.target is not None and not passage.proposed:
            self._counts["confirmed" if passage.confirmed else "unconfirmed"] += len(sentences)
        else:
            self._counts["untranslated"] += len(sentences)

    def report(self, skipped: Mapping[str, int], warnings: list[str]) -> ExportReport:
        confirmed, unconfirmed, untranslated, locked = (
            self._counts[state] for state in ("confirmed", "unconfirmed", "untranslated", "locked")
        )
        if self._emphasis_lost:
            template = "Your own italics and bold were left out where the file cannot hold them (sentences: {n:,})."
            warnings = [*warnings, Message(template, n=self._emphasis_lost)]
        return ExportReport(
            confirmed, unconfirmed, untranslated, locked, tuple(self._repaired), skipped, tuple(warnings)
        )

    def _translate(
        self, passage: Passage, sentences: list[Span], placed: Mapping[Span, tuple[str, Translation]]
    ) -> None:
        self.translated = True
        atoms: list[Atom] = []
        left: list[Atom] = list(passage.source)  # blanked where a translation covers it
        done, confirmed, reworded = 0, True, True
        emphasis = self._file.takes_emphasis(passage)
        splits = {edge for span in placed for edge in span}.difference(*sentences)
        splits = {at for at in splits if not _is_within_word(passage.source, at)}

        def extend(at: int, more: list[Atom]) -> None:
            if at in splits:
                atoms[:] = join_with_spacing(atoms, more)
            else:
                atoms.extend(more)

        for (start, end), (segment_id, translation) in sorted(placed.items()):
            excerpt = Excerpt(passage.source[start:end])
            if [(start, end)] == sentences and passage.target is not None and not passage.proposed:
                reworded = str(excerpt.read_target(passage.target)) != str(translation.target)
            if reworded and check_tags(excerpt.source, translation.target):
                self._repaired.append(segment_id)
            extend(done, passage.source[done:start])
            extend(start, excerpt.write_target(translation.target, emphasis))
            self._emphasis_lost += not emphasis and any(tag.is_own for tag in translation.target.tags)
            left[start:end] = " " * (end - start)
            done, confirmed = end, confirmed and translation.confirmed
            self._counts["confirmed" if translation.confirmed else "unconfirmed"] += 1
        extend(done, passage.source[done:])
        atoms = with_english_ordinals(atoms)
        untranslated = sum(has_words(left[start:end]) for start, end in sentences)
        self._counts["untranslated"] += untranslated
        confirmed = confirmed and not untranslated
        if (reworded or confirmed != passage.confirmed) if passage.bilingual else atoms != passage.source:
            self.changes.append(Change(passage, thaw(atoms), confirmed, reworded))


def verify(written: Path, name: str, file_format: Format, changes: list[Change]) -> None:
    """Read the file back, and find every translation in it."""
    try:
        found = [_letters(text) for text in file_format.parse(written.read_bytes(), name).texts()]
    except InputError as error:
        raise InputError(
            "nothing was exported, because the file could not be read back ({cause})", name, cause=error
        ) from None
    exactly, anywhere = set(found), "".join(found)
    for change in changes:
        letters = _letters(join_with(change.atoms, spelling))
        if change.reworded and letters not in exactly and letters not in anywhere:
            beginning = " ".join(reading(change.atoms).split())[:60]
            raise InputError(
                "nothing was exported, because “{words}” did not read back as it was written", name, words=beginning
            )


def _is_within_word(atoms: list[Atom], at: int) -> bool:
    """As between a drop cap and the rest of its word."""
    return at > 0 and has_words(atoms[at - 1 : at]) and has_words(atoms[at : at + 1])


def _letters(text: str) -> str:
    """Only letters and figures are compared: spaces are rewrapped, and styling may be closed and opened again."""
    unquoted = text.replace("&'#'", "&#")  # as ICU has a character reference in a plural
    return "".join(filter(str.isalnum, _STYLING.sub("", html.unescape(unquoted))))
