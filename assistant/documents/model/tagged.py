"""Text with inline tags. The tags stand beside the text, so the engine's spans need no translating."""

import json
import re
from collections.abc import Iterable
from dataclasses import astuple, dataclass
from enum import StrEnum
from functools import lru_cache
from typing import Literal

Kind = Literal["open", "close", "alone"]

BRANCH, NEXT_CUE = "branch", "next cue"  # labels that drafting and the checks go by


class Style(StrEnum):
    BOLD = "bold"
    ITALIC = "italic"
    UNDERLINED = "underlined"
    LINK = "link"


# A label is our own word, an element's name, or what a client's tool wrote: "bold, italic", "em", "x-bold;", "fmt:b".
_STYLE_NAMES = {
    Style.BOLD: ("b|strong", "bold"),
    Style.ITALIC: ("i|em", "italics?"),
    Style.UNDERLINED: ("u", "underlined?"),
    Style.LINK: ("a", "(?:hyper)?link"),
}
_STYLES = {
    style: re.compile(
        rf"""^(?:[<{{]/?|x-(?:x?html-)?|xlf:|fmt:)?(?:{element})(?![\w-])
           | ^(?!</?(?:a|span|div)\s).*\b{word}\b(?![=:]"?(?:false|off|none))""",
        re.IGNORECASE | re.VERBOSE,
    )
    for style, (element, word) in _STYLE_NAMES.items()
}


@dataclass(frozen=True, slots=True)
class Tag:
    """Formatting or a placeholder, before the character at `offset`. A pair shares its `id`, counted from 1."""

    offset: int
    id: int
    kind: Kind
    label: str = ""  # for people: "bold", "link", "footnote"
    text: str = ""  # what a placeholder reads as in the sentence: "%s", a page number, a piece of code
    ordered: bool = False  # it may not change places with another ordered tag
    colour: str = ""  # of the text inside a pair, as "#rrggbb"

    @property
    def is_own(self) -> bool:
        """Whether it marks the translator's own italics or bold: see `emphasis`."""
        return self.id < 0

    @property
    def key(self) -> tuple[int, Kind]:
        """What identifies the tag in both the French and the English."""
        return self.id, self.kind

    @property
    def styles(self) -> frozenset[Style]:
        """How the text inside a pair looks. The opening tag is the one to ask: a client's closing tag may not tell."""
        return frozenset() if self.kind == "alone" else styles_named(self.label)

    def at(self, offset: int) -> "Tag":
        return Tag(offset, self.id, self.kind, self.label, self.text, self.ordered, self.colour)

    def __str__(self) -> str:
        return {"open": "<{}>", "close": "</{}>", "alone": "<{}/>"}[self.kind].format(self.id)


@dataclass(frozen=True, slots=True)
class Tagged:
    """`tags` are in reading order, and take no space in `text`."""

    text: str
    tags: tuple[Tag, ...] = ()

    @classmethod
    def of(cls, pieces: Iterable[str | Tag]) -> "Tagged":
        """Strings and tags in reading order. The tags' own offsets are ignored."""
        texts, tags, offset = [], [], 0
        for piece in pieces:
            if isinstance(piece, Tag):
                tags.append(piece if piece.offset == offset else piece.at(offset))
            else:
                texts.append(piece)
                offset += len(piece)
        return cls("".join(texts), tuple(tags))

    def pieces(self) -> list[str | Tag]:
        pieces: list[str | Tag] = []
        done = 0
        for tag in self.tags:
            pieces += self.text[done : tag.offset], tag
            done = max(done, tag.offset)
        return [piece for piece in (*pieces, self.text[done:]) if piece]

    @property
    def reading(self) -> str:
        """The sentence as a reader meets it: no formatting, and each placeholder's text in its place."""
        return "".join(piece if isinstance(piece, str) else piece.text for piece in self.pieces())

    def dump_tags(self) -> str:
        """The tags as JSON, to store beside the text. No tags give the empty string."""
        return json.dumps([astuple(tag) for tag in self.tags]) if self.tags else ""

    @classmethod
    def load(cls, text: str, dumped_tags: str) -> "Tagged":
        return cls(text, load_tags(dumped_tags))

    def __str__(self) -> str:
        return "".join(map(str, self.pieces()))


def load_tags(dumped: str) -> tuple[Tag, ...]:
    return tuple(Tag(*fields) for fields in json.loads(dumped)) if dumped else ()


@lru_cache(maxsize=1024)
def styles_named(label: str) -> frozenset[Style]:
    return frozenset(style for style, pattern in _STYLES.items() if pattern.search(label))
