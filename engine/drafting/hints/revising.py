"""From a hint to the draft: what is wrong in it, and what the search puts in those places."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from engine.base.values import Draft, Variety
from engine.drafting.hints import faults, names, wording
from engine.drafting.hints.faults import HintFault
from engine.drafting.hints.reading import LinkedHint, read_hint
from engine.drafting.hints.splicing import WordEdit, splice
from engine.drafting.hints.tables import stem
from engine.drafting.writer import RoughDraft, TargetWord
from engine.model.linking import Linker
from engine.model.model import Model
from engine.model.reader import Reader
from engine.search.hint import Hint
from engine.search.scorers.corrections import Correction
from engine.text.common.function_words import is_english_content
from engine.text.common.markers import is_marker
from engine.text.terms import TermMatch

MAX_DOUBTED = 0.02  # our probability for a word of the hint, under which the engines disagree


def revise(
    french: str,
    text: str,
    models: Sequence[Model],
    reader: Reader,
    linker: Linker,
    terms: Sequence[TermMatch],
) -> "RevisedHint | None":
    """None if the hint is set aside: it is empty, mostly French, or no translation of this sentence."""
    if (hint := read_hint(french, text, models, reader, linker)) is None or faults.is_unrelated(hint):
        return None
    left = list(faults.french_left(hint, reader))
    if 2 * sum(len(fault.french) for fault in left) > len(hint.french):
        return None
    found = left or ([] if faults.is_free(hint) else [*faults.dropped_clauses(hint), *faults.invented_clauses(hint)])
    return RevisedHint(hint, found, terms)


class RevisedHint:
    """A hint, with all that is wrong in it."""

    def __init__(self, hint: LinkedHint, found: Sequence[HintFault], terms: Sequence[TermMatch]) -> None:
        self._hint, self._terms, self._faults = hint, terms, list(found)
        term_edits, absent = wording.term_repairs(hint, terms)
        self._edits = [*term_edits, *names.changed_names(hint)]
        for french in (hint.positions_in(match.span) for match in absent):
            if not any(french.start in fault.french for fault in self._faults):
                self._faults.append(HintFault(french, range(0)))

    @property
    def needs_search(self) -> bool:
        """Otherwise the draft takes no word of ours, unless a correction bears on it."""
        return bool(self._faults)

    def for_search(self, weight: float = 1.0) -> Hint:
        disputed = {j for fault in self._faults for j in fault.french}
        disputed |= {j for edit in self._edits for word in edit.words for j in self._french_of(word)}
        dropped = {j for fault in self._faults if not fault.english for j in fault.french}
        links = [link for link in self._hint.links if link[0] not in dropped]
        return replace(self._hint, links=links).for_search(frozenset(disputed), weight)

    def unchanged(self) -> Draft:
        """The hint as it is written, with its links and doubts."""
        return splice(self._hint, [], None, self._doubtful())

    def draft(self, ours: RoughDraft, corrections: Sequence[Correction], variety: Variety | None) -> Draft:
        """`ours` is the best draft of the search that had the hint."""
        hint = self._hint
        repairs = (edit for fault in self._faults for edit in self._repairs(fault, ours.words))
        corrected = self._corrected(corrections, ours.words)
        edits = [*repairs, *self._edits, *corrected, *wording.term_spellings(hint, self._terms)]
        return replace(splice(hint, edits, variety, self._doubtful()), score=ours.score)

    def _repairs(self, fault: HintFault, ours: Sequence[TargetWord]) -> Iterator[WordEdit]:
        """The words that the search gave the faulty French."""
        hint, french = self._hint, [self._french_of(word) for word in ours]
        places = [k for k, positions in enumerate(french) if any(j in fault.french for j in positions)]
        start = places[0] if places else 0
        while start and not french[start - 1] and not is_english_content(ours[start - 1].spelling):
            start -= 1
        words = [ours[k] for k in range(start, max(places, default=-1) + 1) if k in places or not french[k]]
        if fault.english:
            start, stop = fault.english.start, fault.english.stop
            # A clause that stood between two like marks takes one of them with it.
            is_enclosed = start > 0 and stop < len(hint.words) and hint.spelling(start - 1) == hint.spelling(stop)
            yield WordEdit(start, stop + (is_enclosed and not words), words)
            return
        is_term = any(hint.positions_in(match.span) == fault.french for match in self._terms)
        if not is_term and self._is_there_already(words, ours):
            return
        # It goes where the fewest of the hint's links would cross it.
        sides = [
            0,
            *(sum(1 if j >= fault.french.stop else -(j < fault.french.start) for j in js) for js in hint.french_of),
        ]
        place = int(np.cumsum(sides).argmin())
        if words and place and words[0].spelling.lower() == hint.words[place - 1].form.lower():
            words = words[1:]
        if words and place < len(hint.words) and words[-1].spelling.lower() == hint.words[place].form.lower():
            words = words[:-1]
        yield WordEdit(place, place, words)

    def _is_there_already(self, words: Sequence[TargetWord], ours: Sequence[TargetWord]) -> bool:
        """A clause that only lacks its links: the hint has half of its words, as often as our whole draft does."""
        content = [stem(word.spelling) for word in words if is_english_content(word.spelling.lower())]
        theirs = Counter(stem(self._hint.spelling(i)) for i in self._hint.content[1])
        drafted = Counter(stem(word.spelling) for word in ours)
        return 0 < len(content) <= 2 * sum(theirs[key] >= drafted[key] for key in content)

    def _corrected(self, corrections: Sequence[Correction], ours: Sequence[TargetWord]) -> Iterator[WordEdit]:
        """Only those that the search applied, since it knows when the word is part of an idiom."""
        hint = self._hint
        for correction in corrections:
            french, wanted = range(correction.first, correction.first + correction.size), correction.words
            drafted = {word.spelling.lower() for word in ours if any(j in french for j in self._french_of(word))}
            theirs = {stem(hint.spelling(i)) for i in hint.content[1]}
            is_applied = any(word.lower() in drafted for word in wanted)
            if is_applied and not {stem(word) for word in wanted if is_english_content(word)} <= theirs:
                yield from wording.wording_edits(hint, french, wanted)

    def _doubtful(self) -> set[int]:
        """The hint's content words that our tables do not give for their French."""
        hint, renderings = self._hint, self._hint.renderings
        everywhere = hint.content[0] if faults.is_free(hint) else ()  # for a word with no link
        return {
            i
            for i in hint.content[1]
            if not is_marker(hint.words[i].form)
            if (french := [j for j in hint.french_of[i] or everywhere if renderings.likeliest(j)])
            if max(renderings.probability(j, hint.spelling(i)) for j in french) < MAX_DOUBTED
        }

    def _french_of(self, word: TargetWord) -> list[int]:
        return [j for span in word.french for j in self._hint.positions_in(span)]
