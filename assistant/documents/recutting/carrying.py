"""Fitting the English of an earlier segment to today's. Whatever has happened to the French is done to it too."""

import re
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import pairwise

from assistant.documents.model.passages import Atom, File, Spelled, join_with, spelling, thaw
from assistant.documents.model.tagged import Tag, Tagged
from assistant.documents.recutting.letters import cells_of
from assistant.documents.segmentation.excerpts import Excerpt
from engine import Span

_FIRST_STAND_IN = 0x100000  # while the text is worked on, each tag is one character of this private plane
_STAND_IN = re.compile("([\U00100000-\U0010fffd])")
_BETWEEN = "[\\s\U00100000-\U0010fffd]*"


def divide(french: Tagged, english: Tagged, parts: list[Span]) -> tuple[list[tuple[Tagged, Tagged]], bool]:
    """The French and English of each part, and whether tags showed where to cut. `parts` count characters and tags."""
    source, target = cells_of(french), cells_of(english)
    places = {cell.key: place for place, cell in enumerate(target) if isinstance(cell, Tag)}
    cuts, sure = [(0, 0)], True
    for (_, start), (end, _) in pairwise(parts):
        gap = ((place, cell) for place, cell in enumerate(source[start:end], start) if isinstance(cell, Tag))
        marked = [(place, places[tag.key]) for place, tag in gap if tag.kind == "alone" and tag.key in places]
        if marked and marked[0][1] >= cuts[-1][1]:
            cuts.append(marked[0])
            continue
        spaces = [place for place in range(cuts[-1][1] + 1, len(target)) if target[place] == " "]
        stops = (
            [place for place in spaces if target[place - 1] in tuple(".!?:")]
            if {*".!?:"} & {*source[start:end]}
            else []
        )
        even = start * len(target) / len(source)
        own = next((place for place in range(start, end) if source[place] == " "), end)
        cuts.append((own, min(stops or spaces, key=lambda place: abs(place - even), default=len(target))))
        sure = False
    cuts.append((len(source), len(target)))
    return [(Tagged.of(source[a:c]), Tagged.of(target[b:d])) for (a, b), (c, d) in pairwise(cuts)], sure


def carry(french: Tagged, english: Tagged, atoms: list[Atom], file: File) -> tuple[Tagged, bool]:
    """The English for the segment that these atoms make, and whether it fitted without a doubt."""
    excerpt = Excerpt(atoms)
    if [(t.offset, t.key) for t in french.tags] == [
        (t.offset, t.key) for t in excerpt.source.tags
    ] and french.text == excerpt.source.text:
        own = {tag.key: tag for tag in excerpt.source.tags}  # only their labels have changed
        return Tagged(english.text, tuple(own[tag.key].at(tag.offset) for tag in english.tags if tag.key in own)), True
    french, english = _with_pairs_folded(french, english, excerpt)
    marks = {tag: chr(_FIRST_STAND_IN + number) for number, tag in enumerate(excerpt.source.tags)}
    unmatched = list(marks)
    renamed = _match(french.tags, unmatched, ("label", "text", "kind"))
    old = "".join(
        piece if isinstance(piece, str) else piece.text * (piece.key not in renamed) for piece in french.pieces()
    )
    literals = {tag: _loosely(file.written(excerpt.codes[tag])) for tag in unmatched}
    literals = {tag: pattern for tag, pattern in literals.items() if pattern.pattern and pattern.search(old)}
    unmatched = [tag for tag in unmatched if tag not in literals]
    for alike in ("label", "kind"):
        renamed |= _match([tag for tag in french.tags if tag.key not in renamed and not tag.text], unmatched, (alike,))
    spellings = {
        atom.raw: str(atom) for atom in atoms if isinstance(atom, Spelled) and atom.raw.strip() and atom.raw in old
    }

    def converted(text: Tagged) -> str:
        flat = "".join(
            piece if isinstance(piece, str) else marks[renamed[piece.key]] if piece.key in renamed else piece.text
            for piece in text.pieces()
        )
        done = 0
        for tag, pattern in literals.items():
            if found := pattern.search(flat, done) or pattern.search(flat):
                flat, done = flat[: found.start()] + marks[tag] + flat[found.end() :], found.start()
        for raw, character in spellings.items():
            flat = flat.replace(raw, character)
        return flat

    target, sure = _without_what_went(converted(french), converted(english), excerpt.source.text)
    target += "".join(marks[tag] for tag in unmatched if not file.written(excerpt.codes[tag]) and tag.kind == "alone")
    tags = {mark: tag for tag, mark in marks.items()}
    fitted = Tagged.of(tags.get(piece, piece) for piece in _STAND_IN.split(target))
    return fitted, sure and all(marks[tag] in target for tag in literals)


def _with_pairs_folded(french: Tagged, english: Tagged, excerpt: Excerpt) -> tuple[Tagged, Tagged]:
    """A pair of tags and its text may have become one tag, as a note's raised figure or a piece of code has."""
    single = {tag: join_with(thaw([code]), spelling) for tag, code in excerpt.codes.items() if tag.kind == "alone"}
    for opening, closing in pairwise(french.tags):
        inside = french.text[opening.offset : closing.offset].strip()
        if inside and (opening.key, closing.key) == ((opening.id, "open"), (opening.id, "close")):
            folded = next((tag for tag, text in single.items() if text == inside or f">{inside}</" in text), None)
            if folded and inside not in excerpt.source.text.split():
                tag = replace(folded, id=opening.id)
                return _with_pairs_folded(_folded(french, tag), _folded(english, tag), excerpt)
    return french, english


def _folded(text: Tagged, tag: Tag) -> Tagged:
    pieces = text.pieces()
    ends = [place for place, piece in enumerate(pieces) if isinstance(piece, Tag) and piece.id == tag.id]
    return Tagged.of([*pieces[: ends[0]], tag, *pieces[ends[-1] + 1 :]]) if ends else text


def _match(old: list[Tag] | tuple[Tag, ...], new: list[Tag], alike: tuple[str, ...]) -> dict[tuple, Tag]:
    """Pair tags off in order, taking them out of `new`. The result is by the old tags' keys."""
    matched = {}
    for tag in old:
        if same := next(
            (each for each in new if all(getattr(each, name) == getattr(tag, name) for name in alike)), None
        ):
            matched[tag.key] = same
            new.remove(same)
    return matched


def _without_what_went(old: str, english: str, new: str) -> tuple[str, bool]:
    """What has gone from the French, such as a dash or a cue's timing, goes from the English too."""
    old, new = ("".join(_STAND_IN.sub("", text).split()) for text in (old, new))
    sure = True
    for change, start, end, _, _ in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if change != "delete":
            sure = sure and change == "equal"
            continue
        gone = _BETWEEN.join(["", *map(re.escape, old[start:end]), ""])
        if found := re.search("^" * (start == 0) + gone + "$" * (end == len(old)), english):
            gap = " " * (start > 0 and end < len(old))
            english = english[: found.start()] + "".join(_STAND_IN.findall(found[0])) + gap + english[found.end() :]
        elif any(map(str.isalnum, old[start:end])):
            sure = False
    return english.strip(), sure


def _loosely(literal: str) -> re.Pattern[str]:
    """A draft may have put spaces into markup that the reader did not know."""
    body = r"\s*".join(map(re.escape, "".join(literal.split())))
    return re.compile(body and r"\s*" * literal[0].isspace() + body + r"\s*" * literal[-1].isspace())
