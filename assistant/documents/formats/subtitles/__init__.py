"""SRT, WebVTT, SBV and ASS. Cues that share a sentence are one passage, in which each change of cue is a tag."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from assistant.documents.formats.splicing import LINE_END, SplicedFile, spell
from assistant.documents.formats.subtitles.dialects import Timed, WebVtt, choose_dialect
from assistant.documents.formats.subtitles.layout import BETWEEN_SENTENCES, LINE_WIDTH, break_lines, share_out
from assistant.documents.model.emphasis import Emphasis
from assistant.documents.model.limits import Cue, LengthLimits
from assistant.documents.model.passages import Atom, Change, Code, Passage, Role, has_words, reading, thaw
from assistant.documents.model.tagged import NEXT_CUE
from engine import InputError, Span
from engine.analysis import split_sentences, word_set

MAX_PAUSE = 3.0  # seconds within a sentence
MAX_CUES = 6  # without the end of a sentence: automatic captions have no punctuation

_WRAPPED = (
    re.compile(r"(<(?!lang)(\w+)[^<>]*>)(?:(?!</?\2\b).)*(</\2>)", re.DOTALL),
    re.compile(r"(\{\\([biu])1\})(?:(?!\{\\\2).)*(\{\\\2[0]\})"),
)
_NEW_SPEAKER = re.compile(
    r"(?:<[^<>]*>|\{[^{}]*\})*(?:[-–—♪♫]|>>|<v[ .]|\[[A-ZÀ-Ý]|\[[^\]\r\n]*\](?![^\r\n])|[A-ZÀ-Ý][A-ZÀ-Ý -]+\s?:)"
)
# No sentence ends in one of these, so a capital after it is a name's.
_LEADS_ON = word_set("à au aux avec chez d dans de des du en et l la le les ou par pour sans sous sur un une vers")


class _Cue(NamedTuple):
    timed: Timed
    time: Cue
    start: int
    end: int
    atoms: list[Atom]


class SubtitleFile(SplicedFile):
    def scan(self) -> None:
        self._dialect = choose_dialect(self.text, self.name)(self.text, self.line_end)
        self.carries_emphasis = bool(self._dialect.EMPHASIS)
        cues = [self._cue(timed) for timed in self._dialect.cues(self.skipped)]
        if not cues and self.text.strip() and not isinstance(self._dialect, WebVtt):
            raise InputError(
                "no cue was found: a line such as {line} begins each", self.name, line=self._dialect.EXAMPLE
            )
        has_breaks = any(found["line"] for cue in cues for found in self._codes(cue.start, cue.end))
        self._wraps = has_breaks or all(len(reading(cue.atoms)) <= LINE_WIDTH + 8 for cue in cues)
        self._cues: dict[Passage, list[_Cue]] = {}
        for group in _groups(cues):
            atoms = list(group[0].atoms)
            for before, cue in pairwise(group):
                atoms += [Code("alone", (before.end, cue.start), NEXT_CUE, role=Role.JOINT, ordered=True), *cue.atoms]
            limits = LengthLimits(cues=tuple(cue.time for cue in group), line_width=LINE_WIDTH * self._wraps)
            passage = Passage(atoms, (group[0].start, group[-1].end), group[0].timed.begins, limits=limits)
            self.passages.append(passage)
            self._cues[passage] = group

    def render(self, change: Change) -> str:
        cues = self._cues[change.passage]
        texts = [
            self.text[cue.start : cue.end] if english == french else self._lay_out(english)
            for cue, french, english in zip(
                cues, share_out(thaw(change.passage.source)), share_out(change.atoms), strict=True
            )
        ]
        timings = [*(self.text[before.end : cue.start] for before, cue in pairwise(cues)), ""]
        return "".join(text + timing for text, timing in zip(texts, timings, strict=True))

    def other_edits(self, changes: list[Change], language: str) -> dict[Span, str]:
        return self._dialect.other_edits(language)

    def _cue(self, timed: Timed) -> _Cue:
        end = timed.start + len(self.text[timed.start : timed.end].rstrip())
        start = frame.end() if (frame := self._dialect.FRAME.match(self.text, timed.start, end)) else end
        for pattern in _WRAPPED:
            while wrapped := pattern.fullmatch(self.text, start, end):
                start, end = wrapped.end(1), wrapped.start(3)
        return _Cue(timed, Cue(_seconds(timed.begins), _seconds(timed.ends)), start, end, self._atoms(start, end))

    def _codes(self, start: int, end: int) -> Iterator[re.Match[str]]:
        return self._dialect.CODE.finditer(self.text, start, end)

    def _atoms(self, start: int, end: int) -> list[Atom]:
        atoms: list[Atom] = []
        for found in self._codes(start, end):
            atoms += self.text[start : found.start()]
            start = found.end()
            if not found["line"]:
                atoms += self._dialect.atoms(found)
            elif _NEW_SPEAKER.match(self.text, start, end):
                atoms.append(Code("alone", found[0], "line break", role=Role.STOP))
            else:
                atoms.append(BETWEEN_SENTENCES if reading(atoms[-9:]).endswith(tuple(".!?…")) else " ")
        return atoms + list(self.text[start:end])

    def _markup(self, code: Code) -> str:
        if isinstance(code.markup, Emphasis):
            return self._dialect.EMPHASIS[code.kind == "close"].format(code.label[0])
        return code.markup

    def _lay_out(self, atoms: list[Atom]) -> str:
        text = spell(break_lines(atoms, self._wraps), self._dialect.escape, self._markup)
        # An empty line would end the cue.
        return self._dialect.line_break.join(line.strip() for line in LINE_END.split(text) if line.strip())


def _groups(cues: list[_Cue]) -> Iterator[list[_Cue]]:
    group: list[_Cue] = []
    unfinished = 0
    for cue in cues:
        if group and (unfinished >= MAX_CUES or not _runs_on(group[-1], cue)):
            yield group
            group, unfinished = [], 0
        group.append(cue)
        unfinished = 1 if re.search(r"[.!?]\s", reading(cue.atoms)) else unfinished + 1
    if group:
        yield group


def _runs_on(cue: _Cue, following: _Cue) -> bool:
    before, after = reading(cue.atoms).strip(), reading(following.atoms).strip()
    pause = following.time.begins - cue.time.ends
    if not (has_words(before) and has_words(after)) or _NEW_SPEAKER.match(after) or before[-1] in "]♪♫":
        return False
    if not -MAX_PAUSE < pause < MAX_PAUSE or cue.timed.track != following.timed.track:
        return False
    if next(filter(str.isalnum, after)).isupper() and before[-1] != ",":
        leads_on = before[-1] == "." or before.split()[-1].lower().rstrip("'’") in _LEADS_ON
        if pause > 0.5 or not leads_on:
            return False
    return all(start != len(before) + 1 for start, _ in split_sentences(f"{before} {after}"))


def _seconds(time: str) -> float:
    whole, _, fraction = time.replace(",", ".").partition(".")
    return sum(int(part) * 60**power for power, part in enumerate(whole.split(":")[2::-1])) + float(f"0.{fraction}0")
