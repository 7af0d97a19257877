"""From each change in the French to an edit of the match's English, or to a mark where no edit is safe."""

from collections.abc import Sequence
from functools import reduce
from itertools import accumulate

from rapidfuzz.distance import LCSseq

from engine.base.values import Span
from engine.drafting.hints.reading import LinkedHint
from engine.drafting.hints.splicing import Mark, WordEdit, french_spans
from engine.drafting.matches.differences import Comparison, FrenchChange
from engine.drafting.matches.negation import change_polarity, split_negations
from engine.drafting.matches.rewording import like_neighbours, like_replaced, reinflected, verb_form
from engine.drafting.matches.tagged_pair import WEAK_FRENCH, TaggedPair
from engine.drafting.matches.tracing import trace
from engine.drafting.writer import TargetWord
from engine.text.common.function_words import is_english_content

GROWTH_ROUNDS = 2
# For a place to put new words, against one for each link that they would cross there.
SAME_NEIGHBOUR = 3.0  # on either side, as in our own draft
IN_PLACE = 4.0  # of the words that they replace
WORD_FOR_WORD = 20.0  # the same, if they replace one run of words by one


class MatchRepair:
    """`edits` and `marks` turn the match's English into that of the new French, with words from our own draft."""

    def __init__(self, match: LinkedHint, relinked: LinkedHint, ours: LinkedHint, comparison: Comparison) -> None:
        self._match, self._relinked, self._ours = TaggedPair(match), relinked, TaggedPair(ours)
        self._same = comparison.same
        self.edits: list[WordEdit] = []
        self.marks: list[Mark] = []
        changes, polarity = split_negations(comparison.changes, self._match.french, self._ours.french)
        traced = {
            change: trace(self._match, change.old, bool(self._ours.content(change.new)))
            for change in self._with_partners(changes)
        }
        self._gone = {i: change for change, runs in traced.items() for run in runs or () for i in run}
        self._twins = self._find_twins()
        for change, runs in traced.items():
            self._make(change, None if runs is None else self._replaced(change, runs))
        for change in polarity:
            made = change_polarity(self._match, change, self._ours.french)
            self._make(change, made and [self._edit(*made, change.new)])
        for j, k in self._same.items():
            if self._match.french[j] != self._ours.french[k] and (made := reinflected(self._match, j, self._ours, k)):
                self._make(FrenchChange(range(j, j + 1), range(k, k + 1)), [self._edit(*made, range(k, k + 1))])

    def _make(self, change: FrenchChange, edits: list[WordEdit] | None) -> None:
        if edits is not None and not any(a.start < b.stop and b.start < a.stop for a in edits for b in self.edits):
            self.edits += edits
            return
        match = self._match
        english = match.pair.english_of(change.old) or [i for i in range(len(match.words)) if match.is_spare(i)]
        place = range(english[0], english[-1] + 1) if english else range(0)
        old_french = match.pair.french_text[slice(*_span(match.pair, change.old))]
        self.marks.append(Mark(place, _span(self._relinked, change.new), old_french))

    def _with_partners(self, changes: Sequence[FrenchChange]) -> list[FrenchChange]:
        """Each change grows until it holds whole units of translation on both sides."""
        units = [*changes, *(FrenchChange(range(j, j + 1), range(k, k + 1)) for j, k in self._same.items())]
        grown: list[FrenchChange] = []
        for change in changes:
            for _ in range(GROWTH_ROUNDS):
                old, new = (
                    {*self._match.partners(change.old), *self._auxiliary(change)},
                    set(self._ours.partners(change.new)),
                )
                partners = [unit for unit in units if not (old.isdisjoint(unit.old) and new.isdisjoint(unit.new))]
                change = reduce(FrenchChange.joined, partners, change)
            while grown and (grown[-1].old.stop > change.old.start or grown[-1].new.stop > change.new.start):
                change = change.joined(grown.pop())
            grown.append(change)
        return grown

    def _auxiliary(self, change: FrenchChange) -> list[int]:
        """That of a participle which English gives as no verb: in "was up", was must go with up."""
        match, j = self._match, change.old.start
        if not (
            j and change.old and "participle" in match.french_tags[j] and match.french_tags[j - 1].startswith("AUX")
        ):
            return []
        has_verb = any(verb_form(match.words[i], match.tags[i]) for i in match.heads(match.english(change.old)))
        return [] if has_verb else [j - 1]

    def _find_twins(self) -> dict[int, int]:
        """For each word of our draft that the match has too, at about the same place, its position there."""
        kept = ["" if i in self._gone else word for i, word in enumerate(self._match.words)]
        blocks = LCSseq.opcodes(kept, self._ours.words).as_matching_blocks()
        return {block.b + n: block.a + n for block in blocks for n in range(block.size)}

    def _replaced(self, change: FrenchChange, runs: Sequence[range]) -> list[WordEdit] | None:
        match, ours = self._match, self._ours
        had_content, has_content = match.content(change.old), ours.content(change.new)
        english, tags = ours.english(change.new), [match.french_tags[j] for j in change.old]
        if not runs and not has_content:
            if any(tag.startswith("AUX") for tag in tags) or WEAK_FRENCH.issuperset(ours.french[k] for k in change.new):
                return []
        elif has_content and (not english if runs else any(tag.startswith("VERB") for tag in tags)):
            return None  # our draft has no word for it, or the match has no clause for it
        additions, left, edits = self._additions(english, replaces=bool(runs)), list(runs), []
        is_like = len(runs) == len(additions) == 1 and (
            len(additions[0]) == 1 or tags[:1] == ours.french_tags[change.new.start :][:1]
        )
        for addition in additions:
            place = self._place(addition, change, left, WORD_FOR_WORD if is_like else IN_PLACE)
            words = self._without_repeats([ours.spelling(i) for i in addition], place)
            if place:
                left.remove(place)
            if words and place:
                words = like_replaced(words, match, place, ours, change)
            elif words:
                words = like_neighbours(words, match, place.start, ours, change.new)
            if [word.lower() for word in words] != [match.pair.spelling(i).lower() for i in place]:
                edits.append(self._edit(place, words, change.new))
        return edits + [self._edit(self._with_dangling(run) if had_content else run, [], change.new) for run in left]

    def _additions(self, english: Sequence[int], *, replaces: bool) -> list[range]:
        """Runs of our draft, with the free words that go with them."""
        ours = self._ours

        def goes_along(i: int, is_open: bool) -> bool:
            is_extra = ours.is_free(i) and i not in self._twins
            return is_extra and (ours.is_spare(i) or (is_open and not ours.pair.french_of[i]))

        # The match may have a word already, with no link to show for it.
        present = {own for own, i in self._twins.items() if self._match.is_spare(i)}
        additions = []
        for run in ours.runs([i for i in english if i not in present]):
            start, stop = run.start, run.stop
            while goes_along(start - 1, not replaces):
                start -= 1
            while goes_along(stop, not replaces or ours.words[stop : stop + 1] == ["to"]):
                stop += 1
            additions.append(range(start, stop))
        return additions

    def _without_repeats(self, words: list[str], place: range) -> list[str]:
        """Without those at either end that would stand beside their double."""
        kept = [(i, word) for i, word in enumerate(self._match.words) if i not in self._gone]
        before, after = [word for i, word in kept if i < place.start], [word for i, word in kept if i >= place.stop]
        lower = [word.lower() for word in words]
        start = next((n for n in range(len(words), 0, -1) if before[-n:] == lower[:n]), 0)
        cut = next((n for n in range(len(words) - start, 0, -1) if after[:n] == lower[-n:]), 0)
        return words[start : len(words) - cut]

    def _place(self, addition: range, change: FrenchChange, runs: Sequence[range], in_place: float) -> range:
        """One of the runs that are to go, or else an empty range at a gap."""
        match, links = self._match, self._relinked.french_of
        crossings = [0, *accumulate(sum(1 if k >= change.new.stop else -1 for k in each) for each in links)]
        kept = [-1, *(i for i in range(len(match.words)) if i not in self._gone), len(match.words)]
        twins = self._twins | {-1: -1, len(self._ours.words): len(match.words)}

        def agrees(i: int, own: int) -> bool:
            if own in twins:
                return twins[own] == i
            return 0 <= i < len(links) and not set(links[i]).isdisjoint(self._ours.pair.french_of[own])

        def is_replaced_by(i: int, own: int) -> bool:
            sources = self._ours.pair.french_of[own] if 0 <= own < len(self._ours.words) else ()
            return i in self._gone and self._gone[i] != change and any(k in self._gone[i].new for k in sources)

        def merit(place: range) -> float:
            before, after = max(i for i in kept if i < place.start), min(i for i in kept if i >= place.stop)
            neighbours = agrees(before, addition.start - 1) + agrees(after, addition.stop)
            neighbours += is_replaced_by(place.start - 1, addition.start - 1) + is_replaced_by(
                place.stop, addition.stop
            )
            return SAME_NEIGHBOUR * neighbours + in_place * bool(place) - crossings[place.start]

        def is_inside(i: int) -> bool:
            """A spare word is part of a compound with its neighbour, as bay is with loading."""
            is_compound = len(match.heads([i - 1, i])) == 2 and (match.is_spare(i - 1) or match.is_spare(i))
            return {i - 1, i} <= self._gone.keys() or (is_compound and self._gone.keys().isdisjoint([i - 1, i]))

        gaps = (range(i, i) for i in range(len(match.words) + 1) if not is_inside(i))
        return max([*reversed(runs), *gaps], key=merit)

    def _with_dangling(self, run: range) -> range:
        """With the small words that led up to it, unless they now lead up to the next word."""
        match, start = self._match, run.start
        if not any(map(is_english_content, match.words[run.stop : run.stop + 1])):
            while (
                start
                and start - 1 not in self._gone
                and match.is_free(start - 1)
                and match.tags[start - 1] in ("DT", "IN", "TO", "CC")
                and start - 1 not in self._twins.values()
            ):
                start -= 1
        return range(start, run.stop)

    def _edit(self, english: range, words: Sequence[str], french: range) -> WordEdit:
        spans = french_spans(self._relinked, self._ours.content(french) or french)
        return WordEdit(
            english.start, english.stop, [TargetWord(word, not self._relinked.text.isupper(), spans) for word in words]
        )


def _span(pair: LinkedHint, french: range) -> Span:
    if french:
        return pair.french[french[0]].start, pair.french[french[-1]].end
    end = pair.french[french.start - 1].end if french.start else 0
    return end, end
