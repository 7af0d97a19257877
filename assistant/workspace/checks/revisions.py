"""What a reviser changed: the rows of a review table matched with the sentences, and their tags put back."""

import re
from collections import Counter, deque
from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein

from assistant.documents import Tag, Tagged, check_tags
from assistant.documents.exchange.review import Reviewed
from assistant.workspace.checks.consistency import wording
from assistant.workspace.checks.sentence import CheckedSentence
from assistant.workspace.memory.similarity import canonical

ALIKE = 0.85  # French this close to a sentence's, and in its place, has only been touched up


class ReviewerChange(NamedTuple):
    """With only a comment, `revised` is the sentence's own English."""

    sentence: CheckedSentence
    revised: Tagged
    comment: str = ""

    @property
    def rewords(self) -> bool:
        return self.revised != self.sentence.target


class Review(NamedTuple):
    changes: list[ReviewerChange]
    strangers: list[Reviewed]  # rows whose French is not in the job, as after a split or a join
    locked: int  # changes that cannot be made


def compare(sentences: Sequence[CheckedSentence], rows: Sequence[Reviewed]) -> Review:
    """The reviser may have sorted the rows, or deleted some. An emptied cell is no translation, and changes nothing."""
    sentences = _reviewed_files(sentences, rows)
    places = _places(sentences, rows)
    changes = []
    for number, place in sorted(places.items(), key=lambda item: item[1]):
        sentence, row = sentences[place], rows[number]
        differs = row.english and wording(row.english) != wording(sentence.target.reading)
        if differs or row.comment:
            changes.append(
                ReviewerChange(sentence, _revised(sentence, row) if differs else sentence.target, row.comment)
            )
    possible = [change for change in changes if not (change.rewords and change.sentence.locked)]
    strangers = [row for number, row in enumerate(rows) if number not in places]
    return Review(possible, strangers, len(changes) - len(possible))


def _revised(sentence: CheckedSentence, row: Reviewed) -> Tagged:
    """XLIFF has the tags where the reviser put them."""
    if row.tagged is None or not sentence.source.tags or check_tags(sentence.source, row.tagged):
        return retagged(sentence.target, row.english)
    own = {tag.key: tag for tag in sentence.source.tags}
    return Tagged(row.tagged.text, tuple(own[tag.key].at(tag.offset) for tag in row.tagged.tags))


def retagged(old: Tagged, reading: str) -> Tagged:
    """The new `reading`, with each tag of `old` beside the same words. A placeholder's text becomes its tag again."""
    moves, text = _Moves(old.reading, reading), reading
    placed: list[tuple[int, int, Tag]] = []
    before = 0  # characters that placeholders add to the old reading
    for order, tag in enumerate(old.tags):
        offset = moves.follow(tag.offset + before, opens=tag.kind == "open" or bool(tag.text))
        before += len(tag.text)
        if not tag.text:
            placed.append((offset, order, tag))
        elif starts := [found.start() for found in re.finditer(re.escape(tag.text), text)]:
            # A page number reads like any other figure, so the nearest is taken. Blanking it keeps the offsets.
            _, start = min((abs(start - offset), start) for start in starts)
            placed.append((start, order, tag))
            text = text[:start] + "\0" * len(tag.text) + text[start + len(tag.text) :]
    tags = (
        tag.at(offset - text.count("\0", 0, offset)) for offset, _, tag in sorted(placed, key=lambda each: each[:2])
    )
    return Tagged(text.replace("\0", ""), tuple(tags))


class _Moves:
    """Where the edges of words have gone. Words are compared whole, so that no tag lands inside one."""

    def __init__(self, old: str, new: str) -> None:
        (old_words, self._old), (new_words, self._new) = _pieces(old), _pieces(new)
        self._steps = Levenshtein.opcodes(old_words, new_words)

    def follow(self, offset: int, opens: bool) -> int:
        """An opening tag stays with what follows it, and any other with what precedes it."""
        for step in self._steps:
            start, end = self._old[step.src_start], self._old[step.src_end]
            if start <= offset < end if opens else start < offset <= end:
                if step.tag == "equal":
                    return self._new[step.dest_start] + offset - start
                if step.tag == "replace" and offset in self._old[step.src_start : step.src_end + 1]:
                    return self._new[step.dest_start + self._old.index(offset) - step.src_start]
                return self._new[step.dest_start if opens else step.dest_end]
        return self._new[-1] if offset else 0


def _pieces(text: str) -> tuple[list[str], list[int]]:
    """Words and single marks, and the offsets of their edges."""
    found = list(re.finditer(r"\w+|\W", text))
    return [piece[0] for piece in found], [*(piece.start() for piece in found), len(text)]


def _reviewed_files(sentences: Sequence[CheckedSentence], rows: Sequence[Reviewed]) -> Sequence[CheckedSentence]:
    """The table is of one file or of the whole job. Files share sentences, and a change belongs to the right one."""
    files: dict[str, list[CheckedSentence]] = {}
    for sentence in sentences:
        files.setdefault(sentence.file, []).append(sentence)
    if any(row.file and row.file in files for row in rows):
        return sentences
    theirs = Counter(canonical(row.french) for row in rows)

    def fit(candidates: Sequence[CheckedSentence]) -> tuple[int, int]:
        ours = Counter(canonical(sentence.source.reading) for sentence in candidates)
        return (ours & theirs).total(), -len(candidates)

    return max([*files.values(), sentences], key=fit)


def _places(sentences: Sequence[CheckedSentence], rows: Sequence[Reviewed]) -> dict[int, int]:
    """The sentence of each row. Repeats are told apart by the rows around them, or else by their order."""
    # A job's table names each row's file, which counts as long as every one of them still has its name.
    named = {row.file for row in rows if row.french} <= {sentence.file for sentence in sentences}
    ours = [(sentence.file * named, canonical(sentence.source.reading)) for sentence in sentences]
    theirs = [(row.file * named, canonical(row.french)) for row in rows]
    places: dict[int, int] = {}
    for block in Indel.opcodes(theirs, ours).as_matching_blocks():
        places |= {block.a + step: block.b + step for step in range(block.size)}
    taken = set(places.values())
    free: dict[tuple[str, str], deque[int]] = {}
    for place, french in enumerate(ours):
        if place not in taken:
            free.setdefault(french, deque()).append(place)
    for number, french in enumerate(theirs):
        if number not in places and free.get(french):
            places[number] = free[french].popleft()
    taken = set(places.values())
    for number, french in enumerate(theirs):
        place = places.get(number - 1, -1) + 1
        is_open = number not in places and place < len(ours) and place not in taken
        if is_open and Indel.normalized_similarity(french[1], ours[place][1]) >= ALIKE:
            places[number] = place
            taken.add(place)
    return places
