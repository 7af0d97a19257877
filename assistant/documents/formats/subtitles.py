"""SRT and WebVTT. Cues that share a sentence are one passage, in which each change of cue is a tag."""

import html
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from assistant.documents.formats.html.tokens import ENTITY, entity
from assistant.documents.formats.splicing import LINE_END, SplicedFile, spell
from assistant.documents.passages import Atom, Change, Code, Passage, Role, Spelled, has_words, is_space, reading
from assistant.documents.room import Cue, Room
from assistant.documents.segmenting import strip_spaces
from engine.base.errors import InputError
from engine.text.tokens.sentences import split_sentences

LINE_WIDTH = 42  # characters, the usual limit in subtitling
MAX_PAUSE = 3.0  # seconds within a sentence
MAX_CUES = 6  # without the end of a sentence: automatic captions have no punctuation

_TIME = r"((?:\d{1,3}:){1,2}\d{1,2}(?:[,.:]\d{1,3})?)"
_END = f"(?:{LINE_END.pattern})"
_TIMING = rf"[ \t]*{_TIME}[ \t]*-{{1,2}} ?>[ \t]*{_TIME}[^\r\n]*"
# A cue's text ends at an empty line, or at the next cue when that line has been forgotten.
_CUE = re.compile(rf"(?<![^\r\n]){_TIMING}(?P<text>(?:(?>{_END})(?!(?:\d+[ \t]*{_END})?{_TIMING})[ \t]*\S[^\r\n]*)*+)")
_FRAME = re.compile(r"(?:\s|\{\\[^{}]*\}|<v[ .][^<>]*>)*")  # position and speaker belong to the cue
_WRAPPED = re.compile(r"(<(\w+)[^<>]*>)(?:(?!</?\2\b).)*(</\2>)", re.DOTALL)
_CODE = re.compile(
    rf"(?P<line>(?<![ \t])[ \t]*+{_END}[ \t]*)|<(?P<slash>/)?(?P<name>[biusc]|font|v|lang|ruby|rt)\b[^<>]*>|<[\d:.]+>"
    rf"|\{{\\[^{{}}]*\}}|(?P<entity>{ENTITY})(?<=;)",
    re.IGNORECASE,
)
_NEW_SPEAKER = re.compile(r"(?:<[^<>]*>)*(?:[-–—♪]|<v[ .]|\[[A-ZÀ-Ý]|\[[^\]\r\n]*\](?![^\r\n]))")


class _Cue(NamedTuple):
    time: str
    begins: float
    ends: float
    start: int
    end: int
    atoms: list[Atom]


class SubtitleFile(SplicedFile):
    def scan(self) -> None:
        self._is_vtt = self.text.lstrip().startswith("WEBVTT")
        cues = [self._cue(found) for found in _CUE.finditer(self.text)]
        if not cues and self.text.strip() and not self._is_vtt:
            raise InputError("no cue was found: a line such as 00:00:01,000 --> 00:00:04,000 begins each", self.name)
        self.skipped["cues with damaged timings"] += max(0, self.text.count("-->") - len(cues))
        lines = [line for cue in cues for line in self.text[cue.start : cue.end].splitlines()]
        self._wraps = len(lines) > len(cues) or all(len(line) <= LINE_WIDTH + 8 for line in lines)
        self._cues: dict[Passage, list[_Cue]] = {}
        for group in self._groups(cues):
            atoms = list(group[0].atoms)
            for before, cue in pairwise(group):
                atoms += [Code("alone", (before.end, cue.start), "next cue", role=Role.JOINT, ordered=True), *cue.atoms]
            self.passages.append(passage := Passage(atoms, (group[0].start, group[-1].end), group[0].time))
            passage.room = Room(
                cues=tuple(Cue(cue.begins, cue.ends) for cue in group), line_width=LINE_WIDTH * self._wraps
            )
            self._cues[passage] = group

    def render(self, change: Change) -> str:
        cues = self._cues[change.passage]
        texts = [
            self.text[cue.start : cue.end] if atoms == cue.atoms else self._lay_out(atoms)
            for cue, atoms in zip(cues, _close_pairs(_fill_empty(_divide(change.atoms))), strict=True)
        ]
        timings = [*(self.text[before.end : cue.start] for before, cue in pairwise(cues)), ""]
        return "".join(text + timing for text, timing in zip(texts, timings, strict=True))

    def _cue(self, found: re.Match[str]) -> _Cue:
        end = found.start("text") + len(found["text"].rstrip())
        start = frame.end() if (frame := _FRAME.match(self.text, found.start("text"), end)) else end
        while wrapped := _WRAPPED.fullmatch(self.text, start, end):
            start, end = wrapped.end(1), wrapped.start(3)
        return _Cue(found[1], _seconds(found[1]), _seconds(found[2]), start, end, self._atoms(start, end))

    def _atoms(self, start: int, end: int) -> list[Atom]:
        atoms: list[Atom] = []
        for found in _CODE.finditer(self.text, start, end):
            atoms += self.text[start : found.start()]
            start = found.end()
            if found["line"] and _NEW_SPEAKER.match(self.text, start, end):
                atoms.append(Code("alone", found[0], "line break", role=Role.STOP))
            elif found["line"]:
                atoms.append(Spelled(" ", " "))
            elif found["entity"]:
                atoms += entity(found[0]) if self._is_vtt else found[0]
            elif name := found["name"]:
                atoms.append(Code("close" if found["slash"] else "open", found[0], name.lower(), key=name.lower()))
            else:
                atoms.append(Code("alone", found[0], "code", ordered=True))
        return atoms + list(self.text[start:end])

    def _groups(self, cues: list[_Cue]) -> Iterator[list[_Cue]]:
        group: list[_Cue] = []
        unfinished = 0
        for cue in cues:
            if group and (unfinished >= MAX_CUES or not self._runs_on(group[-1], cue)):
                yield group
                group, unfinished = [], 0
            group.append(cue)
            unfinished = 1 if re.search(r"[.!?]\s", reading(cue.atoms)) else unfinished + 1
        if group:
            yield group

    def _runs_on(self, cue: _Cue, following: _Cue) -> bool:
        before, after = reading(cue.atoms).strip(), reading(following.atoms).strip()
        pause = following.begins - cue.ends
        if not (has_words(before) and has_words(after)) or _NEW_SPEAKER.match(after) or before[-1] in "]♪":
            return False
        if not -MAX_PAUSE < pause < MAX_PAUSE or (after[0].isupper() and before[-1] != "," and pause > 0.5):
            return False
        return all(start != len(before) + 1 for start, _ in split_sentences(f"{before} {after}"))

    def _lay_out(self, atoms: list[Atom]) -> str:
        atoms = atoms[slice(*strip_spaces(atoms, 0, len(atoms)))]
        broken = any(atom == "\n" or (isinstance(atom, Code) and atom.role is Role.STOP) for atom in atoms)
        spaces = [place for place, atom in enumerate(atoms) if atom == " "]
        if self._wraps and spaces and not broken and len(reading(atoms)) > LINE_WIDTH:
            atoms[min(spaces, key=lambda place: abs(2 * place - len(atoms)))] = "\n"
        text = spell(atoms, self._escape, lambda code: code.markup)
        # An empty line would end the cue.
        return self.line_end.join(line.strip() for line in LINE_END.split(text) if line.strip())

    def _escape(self, text: str) -> str:
        return html.escape(text, quote=False) if self._is_vtt else text.replace("-->", "→")


def _seconds(time: str) -> float:
    whole, _, fraction = time.replace(",", ".").partition(".")
    return sum(int(part) * 60**power for power, part in enumerate(whole.split(":")[2::-1])) + float(f"0.{fraction}0")


def _divide(atoms: list[Atom]) -> list[list[Atom]]:
    parts: list[list[Atom]] = [[]]
    for atom in atoms:
        if isinstance(atom, Code) and atom.role is Role.JOINT:
            parts.append([])
        else:
            parts[-1].append(atom)
    return parts


def _fill_empty(parts: list[list[Atom]]) -> list[list[Atom]]:
    """A cue left with no words takes half of its neighbour's, or else shows that the sentence goes on."""
    neighbours = list(pairwise(range(len(parts))))
    for first, second in neighbours + neighbours[::-1]:
        if has_words(parts[first]) != has_words(parts[second]):
            both = parts[first] + parts[second]
            cuts = [n for n, atom in enumerate(both) if is_space(atom) and has_words(both[:n]) and has_words(both[n:])]
            if cuts:
                parts[first], parts[second] = both[: cuts[len(cuts) // 2]], both[cuts[len(cuts) // 2] :]
    return [part if reading(part).strip() else [*part, "…"] for part in parts]


def _close_pairs(parts: list[list[Atom]]) -> Iterator[list[Atom]]:
    """Styling ends with its cue, so a pair that spans cues is closed and opened again."""
    opened: list[Code] = []
    for number, part in enumerate(parts):
        atoms: list[Atom] = [*opened, *part]
        closed_later = {atom.key for later in parts[number + 1 :] for atom in later if isinstance(atom, Code)}
        for atom in part:
            if isinstance(atom, Code) and atom.kind == "open":
                opened.append(atom)
            elif isinstance(atom, Code) and atom.kind == "close":
                opened = [code for code in opened if code.key != atom.key]
        opened = [code for code in opened if code.key in closed_later]
        yield atoms + [Code("close", f"</{code.key}>") for code in reversed(opened)]
