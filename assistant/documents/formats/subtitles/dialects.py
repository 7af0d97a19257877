"""How each kind of subtitle file writes its cues, and the styling and line breaks within them."""

import html
import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from assistant.documents.formats.html.tokens import ENTITY, entity
from assistant.documents.formats.splicing import LINE, LINE_END
from assistant.documents.model.passages import Atom, Code, Spelled
from assistant.documents.segmentation.foreign import END_OF_LANGUAGE, language_mark
from engine import Span

_TIME = r"((?:\d{1,3}:){1,2}\d{1,2}(?:[,.:]\d{1,3})?)"
_END = f"(?:{LINE_END.pattern})"


class Timed(NamedTuple):
    """A cue's times as the file writes them, and the span of its text."""

    begins: str
    ends: str
    start: int
    end: int
    track: str = ""  # a sentence goes on only in the same style, from the same speaker


def _cue_pattern(timing: str) -> re.Pattern[str]:
    """A cue's text ends at an empty line, or at the next cue when that line has been forgotten."""
    text = rf"(?:(?>{_END})(?!(?:\d+[ \t]*{_END})?{timing})[ \t]*\S[^\r\n]*)*+"
    return re.compile(rf"(?<![^\r\n]){timing}(?P<text>{text})")


class SubRip:
    EXAMPLE = "00:00:01,000 --> 00:00:04,000"
    CUE = _cue_pattern(rf"[ \t]*{_TIME}[ \t]*-{{1,2}} ?>[ \t]*{_TIME}[^\r\n]*")
    EMPHASIS: tuple[str, ...] = ("<{}>", "</{}>")  # with b or i
    TIMING = re.compile("-->")  # sound or not
    FRAME = re.compile(r"(?:\s|\{\\[^{}]*\}|<v[ .][^<>]*>)*")  # position and speaker belong to the cue
    CODE = re.compile(
        rf"(?P<line>(?<![ \t])[ \t]*+{_END}[ \t]*)|<(?P<slash>/)?(?P<name>[biusc]|font|v|lang|ruby|rt)\b[^<>]*>"
        rf"|<[\d:.]+>|\{{\\[^{{}}]*\}}|(?P<entity>{ENTITY})(?<=;)",
        re.IGNORECASE,
    )

    def __init__(self, text: str, line_end: str) -> None:
        self.text, self.line_break = text, line_end

    def cues(self, skipped: Counter[str]) -> list[Timed]:
        cues = [Timed(found[1], found[2], *found.span("text")) for found in self.CUE.finditer(self.text)]
        skipped["cues with damaged timings"] += max(0, len(self.TIMING.findall(self.text)) - len(cues))
        return cues

    def atoms(self, found: re.Match[str]) -> list[Atom]:
        """For a match of `CODE` that is not a line break."""
        if found["entity"]:
            return list(found[0])
        if name := (found["name"] or "").lower():
            return [Code("close" if found["slash"] else "open", found[0], name, key=name)]
        return [Code("alone", found[0], "code", ordered=True)]

    def escape(self, text: str) -> str:
        return text.replace("-->", "→")

    def other_edits(self, language: str) -> dict[Span, str]:
        return {}


class WebVtt(SubRip):
    def cues(self, skipped: Counter[str]) -> list[Timed]:
        skipped["comments"] += len(re.findall(rf"{_END}{_END}NOTE\s", self.text))
        return super().cues(skipped)

    def atoms(self, found: re.Match[str]) -> list[Atom]:
        if found["entity"]:
            return entity(found[0])
        if found[0] == "</lang>":
            return [END_OF_LANGUAGE, *super().atoms(found)]
        marks = [language_mark(found[0][5:], deliberate=True)] if found["name"] == "lang" else []
        return [*super().atoms(found), *marks]

    def escape(self, text: str) -> str:
        return html.escape(text, quote=False)

    def other_edits(self, language: str) -> dict[Span, str]:
        header = self.text.partition("-->")[0]
        return {found.span(1): language for found in re.finditer(r"(?i)[\r\n]Language:[ \t]*(fr[\w-]*)", header)}


class SubViewer(SubRip):
    """YouTube's .sbv."""

    EXAMPLE = "0:00:01.000,0:00:04.000"
    EMPHASIS = ()
    CUE = _cue_pattern(r"[ \t]*(\d+:\d\d:\d\d\.\d+),(\d+:\d\d:\d\d\.\d+)[ \t]*(?![^\r\n])")
    TIMING = re.compile(r"(?<![^\r\n])[ \t]*\d+:\d+:[\d.]+,")
    CODE = re.compile(SubRip.CODE.pattern.replace("(?P<line>", r"(?P<line>\[br\]|"), re.IGNORECASE)

    def escape(self, text: str) -> str:
        return text


class SubStation(SubRip):
    """ASS and SSA. A cue is one line, whose last field is its text; overrides of its style are in braces."""

    EXAMPLE = "Dialogue: 0,0:00:01.00,0:00:04.00"
    EMPHASIS = ("{{\\{}1}}", "{{\\{}0}}")
    FRAME = re.compile(r"(?:\s|\{(?!\\[biu]1\})[^{}]*\})*")
    CODE = re.compile(r"(?P<line>(?<! ) *+\\[Nn] *)|(?P<space>\\h)|\{\\(?P<name>[biu])(?P<on>[01])\}|\{[^{}]*\}")

    def __init__(self, text: str, line_end: str) -> None:
        super().__init__(text, "\\N")

    def cues(self, skipped: Counter[str]) -> list[Timed]:
        cues = []
        for fields, end in self._events(skipped):
            text = fields.get("text", "")
            if "text" not in fields or not all(re.fullmatch(_TIME, fields.get(key, "")) for key in ("start", "end")):
                skipped["cues with damaged timings"] += 1
            elif re.search(r"\{[^{}]*\\p[1-9]", text):
                skipped["drawings"] += 1
            else:
                track = ",".join(fields.get(key, "") for key in ("layer", "style", "name", "actor"))
                cues.append(Timed(fields["start"], fields["end"], end - len(text), end, track))
        return cues

    def atoms(self, found: re.Match[str]) -> list[Atom]:
        if found["space"]:
            return [Spelled("\xa0", found[0])]
        if found["name"]:
            return [Code("open" if found["on"] == "1" else "close", found[0], found["name"], key=found["name"])]
        return [Code("alone", found[0], "code", ordered=True)]

    def escape(self, text: str) -> str:
        """The format has no way to write a brace, and a word joiner keeps a backslash from breaking the line."""
        return re.sub(r"\\(?=[Nnh])", "\\\\\u2060", text).replace("{", "(").replace("}", ")")

    def _events(self, skipped: Counter[str]) -> Iterator[tuple[dict[str, str], int]]:
        """The fields of each line of dialogue, and where it ends."""
        names = ["layer", "start", "end", "style", "name", "marginl", "marginr", "marginv", "effect", "text"]
        for line in LINE.finditer(self.text):
            kind, _, rest = line[1].partition(":")
            kind = kind.strip().lower()
            if kind == "format" and rest.strip().lower().endswith("text"):
                names = [name.strip().lower() for name in rest.split(",")]
            elif kind == "dialogue":
                values = rest.split(",", len(names) - 1)
                yield dict(zip(names, [*map(str.strip, values[:-1]), values[-1]], strict=False)), line.end(1)
            skipped["comments"] += kind == "comment"


def choose_dialect(text: str, name: str) -> type[SubRip]:
    """By the content, since subtitles are often misnamed. The name only decides how to word a refusal."""
    if text.lstrip().startswith("WEBVTT"):
        return WebVtt
    if re.search(r"(?i)(?<![^\r\n])(?:\[Script Info\]|\[Events\])", text):
        return SubStation
    if "-->" not in text and SubViewer.TIMING.search(text):
        return SubViewer
    by_name = {"ass": SubStation, "ssa": SubStation, "sbv": SubViewer}
    return SubRip if SubRip.CUE.search(text) else by_name.get(name.lower()[-3:], SubRip)
