"""Between a format's atoms and the translator's tagged text, in both directions."""

import re
from collections import defaultdict, deque
from collections.abc import Iterator, Mapping
from itertools import chain, groupby, takewhile
from operator import attrgetter
from typing import Any

from assistant.documents.model.emphasis import OWN_STYLES, Emphasis, emphasised_spans, without_emphasis
from assistant.documents.model.passages import (
    Atom,
    Code,
    Role,
    codes_in,
    is_break,
    is_content,
    is_space,
    join_with,
    plain_text,
    spelling,
)
from assistant.documents.model.tagged import Style, Tag, Tagged
from assistant.documents.model.tags import repair_tags
from assistant.documents.segmentation.sentences import strip_spaces
from engine import Span

_UNSEEN = (Role.BEFORE, Role.AFTER)
# XML cannot hold these, and a paste from a PDF often does.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")


class Excerpt:
    """The atoms of one segment, with their codes numbered from 1."""

    def __init__(self, atoms: list[Atom]) -> None:
        self._atoms = atoms
        self._codes = codes_in(atoms)
        self._tags = _number(self._codes)
        self._padded = _tight_breaks(atoms, self._codes)
        self.source = self._tagged(atoms, self._codes)

    def tagged(self, atoms: list[Atom]) -> Tagged:
        """Atoms whose codes are the source's own, as tagged text."""
        return self._tagged(atoms, codes_in(atoms))

    def read_target(self, atoms: list[Atom]) -> Tagged:
        """A translation that the file holds, its codes matched to the source's."""
        atoms = atoms[slice(*strip_spaces(atoms, 0, len(atoms)))]
        if plain_text(atoms) is not None:
            return self.tagged(atoms)
        own = match_codes([code for _, code in codes_in(atoms) if code.role not in _UNSEEN], list(self._tags))
        matched: list[Atom] = []
        for atom in atoms:
            if isinstance(atom, Code) and (atom in own or isinstance(atom.markup, Emphasis)):
                matched.append(own.get(atom, atom))
            else:
                matched += spelling(atom)
        return self.tagged(matched)

    @property
    def codes(self) -> dict[Tag, Code]:
        """Of each tag of the source."""
        return dict(zip(self.source.tags, self._tags, strict=True))

    def write_target(self, target: Tagged, emphasis: bool = False) -> list[Atom]:
        """The atoms of a translation, its tags repaired if need be. Its own italics and bold are kept if `emphasis`."""
        if target == self.source:
            return self._atoms
        codes = {tag.key: code for code, tag in self._tags.items()}
        spans = {style: emphasised_spans(target, style) for style in sorted(OWN_STYLES) if emphasis and target.tags}
        atoms: list[Atom] = []
        offset = 0
        for piece in repair_tags(self.source, without_emphasis(target)).pieces():
            if isinstance(piece, str):
                atoms += _emphasised(piece, offset, spans) if any(spans.values()) else writable(piece)
                offset += len(piece)
                continue
            if codes[piece.key] in self._padded and atoms and atoms[-1] == " ":
                atoms.pop()
            atoms.append(codes[piece.key])
        leading, trailing = ([self._atoms[place] for place in margin] for margin in _margins(self._atoms))
        return [*leading, *self._unseen(Role.BEFORE), *atoms, *self._unseen(Role.AFTER), *trailing]

    def position(self, offset: int) -> int:
        """The index of the atom at an offset into the source's text."""
        offset += len(_margins(self._atoms)[0])
        for place, atom in enumerate(self._atoms):
            offset -= isinstance(atom, str) or atom in self._padded
            if offset < 0:
                while place and isinstance(before := self._atoms[place - 1], Code) and before.kind == "open":
                    place -= 1
                return place
        return len(self._atoms)

    def _tagged(self, atoms: list[Atom], codes: list[tuple[int, Code]]) -> Tagged:
        if not self._tags and not any(isinstance(code.markup, Emphasis) for _, code in codes):
            return Tagged(join_with(atoms, lambda _: "").strip())
        shown: list[Any] = list(atoms)
        for place in chain(*_margins(atoms)):
            shown[place] = ""
        pieces: list[str | Tag] = []
        done, tight = 0, _tight_breaks(atoms, codes)
        for place, code in codes:
            pieces.append("".join(shown[done:place]) + " " * (code in tight))
            if code in self._tags:
                pieces.append(self._tags[code])
            elif isinstance(code.markup, Emphasis):
                pieces.append(code.markup.tag(code.kind))
            done = place + 1
        return Tagged.of([*pieces, "".join(shown[done:])])

    def _unseen(self, role: Role) -> list[Code]:
        return [code for _, code in self._codes if code.role is role]


def match_codes(theirs: list[Code], ours: list[Code]) -> dict[Code, Code]:
    """For each code of a target, the source's: by its key, or else by its looks, since tools renumber codes."""
    matched: dict[Code, Code] = {}
    for likeness in (attrgetter("key", "kind"), attrgetter("label", "text", "kind")):
        taken = set(matched.values())
        waiting: dict[object, deque[Code]] = defaultdict(deque)
        for code in ours:
            if code not in taken:
                waiting[likeness(code)].append(code)
        for code in theirs:
            if code not in matched and (alike := waiting[likeness(code)]):
                matched[code] = alike.popleft()
    return matched


def writable(text: str) -> str:
    """The text with plain line ends, and without the control characters that no document can hold."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return _UNWRITABLE.sub(lambda found: " " if found[0].isspace() else "", text)


def _emphasised(text: str, offset: int, spans: Mapping[Style, list[Span]]) -> Iterator[Atom]:
    """Text with no tag in it. Each pair of codes encloses words alone, so it overlaps no other pair."""

    def styles_at(place: int) -> list[Style]:
        return [style for style in spans if any(start <= offset + place < end for start, end in spans[style])]

    for styles, places in groupby(range(len(text)), styles_at):
        stretch = writable("".join(text[place] for place in places))
        before, words, after = stretch.partition(stretch.strip()) if stretch.strip() else (stretch, "", "")
        opening = [Code("open", Emphasis(style), style.value, key=object()) for style in styles if words]
        yield from (*before, *opening, *words, *(code.closing() for code in reversed(opening)), *after)


def _number(codes: list[tuple[int, Code]]) -> dict[Code, Tag]:
    tags = {}
    opened: dict[object, list[int]] = {}
    count = 0
    for _, code in codes:
        if code.role in _UNSEEN:
            continue
        if code.kind == "close" and opened.get(code.key):
            number = opened[code.key].pop()
        else:
            number = count = count + 1
        if code.kind == "open":
            opened.setdefault(code.key, []).append(number)
        tags[code] = Tag(0, number, code.kind, code.label, code.text, code.ordered, code.colour)
    return tags


def _margins(atoms: list[Atom]) -> tuple[list[int], list[int]]:
    """The spaces before the first word and after the last, which can hide inside a tag: "<b>Fin. </b>"."""

    def spaces(places: range) -> list[int]:
        outer = takewhile(lambda place: not is_content(atoms[place]), places)
        return sorted(place for place in outer if is_space(atoms[place]))

    return spaces(range(len(atoms))), spaces(range(len(atoms) - 1, -1, -1))


def _tight_breaks(atoms: list[Atom], codes: list[tuple[int, Code]]) -> set[Code]:
    """The breaks with no space beside them. Each is shown with one, to keep its neighbours two words."""
    return {
        code
        for place, code in codes
        if (is_break(code) or (code.role is Role.BRANCH and _parts_words(atoms, place)))
        and 0 < place < len(atoms) - 1
        and not (is_space(atoms[place - 1]) or is_break(atoms[place - 1]) or is_space(atoms[place + 1]))
    }


def _parts_words(atoms: list[Atom], place: int) -> bool:
    return all(isinstance(atom, Code) or atom.isalnum() for atom in atoms[place + 1 : place + 2])
