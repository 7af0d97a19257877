"""Choosing the match to start from, and repairing it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from rapidfuzz.distance import Indel

from engine.base.values import Draft, TextPair, Variety
from engine.drafting.hints import wording
from engine.drafting.hints.reading import LinkedHint, link_pair
from engine.drafting.hints.splicing import Mark, splice
from engine.drafting.hints.tables import Renderings
from engine.drafting.matches.differences import Comparison, compare
from engine.drafting.matches.repair import MatchRepair
from engine.learning.adaptation import OnlineAdaptation, learning_forms
from engine.model.linking import Linker
from engine.model.model import Model
from engine.model.reader import Reader
from engine.text.terms import TermMatch
from engine.text.tokens.tokeniser import Token

CLOSE = 0.75  # the similarity from which a match is kept even if some changes cannot be made in it
MIN_SIMILARITY = 0.6  # under this, the search makes a better draft from the match's phrases
MAX_TOKENS = 300


class NearMatch(NamedTuple):
    pair: TextPair
    comparison: Comparison

    @property
    def is_close(self) -> bool:
        return self.comparison.similarity >= CLOSE


def nearest(tokens: Sequence[Token], pairs: Iterable[TextPair], reader: Reader) -> NearMatch | None:
    """The first of those that are most alike, if any is near enough to be repaired."""
    if reader.intermediate or len(tokens) > MAX_TOKENS:
        return None
    matches = (NearMatch(pair, compare(reader.french(pair[0]), tokens)) for pair in pairs)
    best = max(matches, key=lambda match: match.comparison.similarity, default=None)
    return best if best and best.comparison.similarity >= MIN_SIMILARITY else None


def nearest_learned(tokens: Sequence[Token], adaptation: OnlineAdaptation) -> list[TextPair]:
    """The latest of the confirmed sentences that are most alike, if there is any."""
    forms = learning_forms(tokens)
    examples = {found.example for occurrences in adaptation.occurrences(forms).values() for found in occurrences}
    ranked = sorted(examples, key=lambda each: (Indel.normalized_similarity(forms, each.french), each.start or 0))
    return [example.pair for example in ranked[-1:]]


def repaired(
    match: NearMatch,
    french: str,
    ours: Draft,
    terms: Sequence[TermMatch],
    variety: Variety | None,
    models: Sequence[Model],
    reader: Reader,
    linker: Linker,
) -> Draft | None:
    """`ours` is a draft of `french`, which supplies the new words. None if either English has no words."""
    if (old := link_pair(*match.pair, models, reader, linker)) is None or not ours.text.strip():
        return None
    old = _with_far_links(old)
    same, tokens = match.comparison.same, reader.french(french)
    links = [(same[j], i, confidence) for j, i, confidence in old.links if j in same]
    relinked = LinkedHint(french, tokens, old.text, old.words, links, Renderings(models, tokens))
    repair = MatchRepair(old, relinked, _as_linked(ours, relinked, reader), match.comparison)
    unchanged = [term for term in terms if set(relinked.positions_in(term.span)) <= set(same.values())]
    term_edits, absent = wording.term_repairs(relinked, unchanged)
    marks = [*repair.marks, *(Mark(range(0), term.span) for term in absent)]
    edits = [*term_edits, *repair.edits, *wording.term_spellings(relinked, terms)]
    return replace(splice(relinked, edits, variety, set(), marks), score=ours.score)


def _with_far_links(pair: LinkedHint) -> LinkedHint:
    """The aligner misses long jumps. Two words that translate each other, and that it left over, are linked."""
    found = [link[:2] for link in pair.links if link[:2] in pair.attested]
    left = [(j, i) for j, i in pair.attested if all(j != other_j and i != other_i for other_j, other_i in found)]
    added = {j: i for j, i in left if sum(j == other_j or i == other_i for other_j, other_i in left) == 1}
    kept = [link for link in pair.links if link[0] not in added and link[1] not in added.values()]
    return replace(pair, links=sorted([*kept, *((j, i, 1.0) for j, i in added.items())]))


def _as_linked(draft: Draft, like: LinkedHint, reader: Reader) -> LinkedHint:
    """`like` has the same French."""
    words = reader.english(draft.text)
    links = {
        (j, i): link.confidence
        for link in draft.links
        for i, word in enumerate(words)
        if word.start < link.english[1] and link.english[0] < word.end
        for j in like.positions_in(link.french)
    }
    return replace(like, text=draft.text, words=words, links=[(*link, links[link]) for link in sorted(links)])
