"""Options from another engine's draft: the locutions that its links allow, as training would extract them."""

from collections.abc import Iterator

from engine.search.features import Feature
from engine.search.hint import Hint
from engine.search.options import Options, Proposal, tabulate
from engine.search.sentence import Sentence
from engine.text.common.markers import NAME, is_marker

MAX_GROUP = 7  # French words
MAX_UNLINKED = 3  # English words taken in at either edge
# For a locution that the tables lack: ln p of the whole in each direction, and ln w of each word.
TRANSLATION, LEXICAL = -2.0, -2.0


def hint_options(sentence: Sentence) -> Options:
    if (hint := sentence.hint) is None:
        return tabulate([])
    numbers = [_number(sentence, hint, i) for i in range(len(hint.words))]
    masks = [sum(1 << j for j in links) for links in hint.links]
    literals = sum(1 << j for j, token in enumerate(sentence.tokens) if is_marker(token.form))
    needed, disputed = literals & ~_union(masks), sum(1 << j for j in hint.disputed if j >= 0)
    proposals = []
    for first in range(len(sentence.tokens)):
        for size in range(1, min(MAX_GROUP, len(sentence.tokens) - first) + 1):
            cover = (1 << size) - 1
            if (cover << first) & (needed | disputed):
                break
            for start, stop in _english_spans(masks, cover << first):
                if None not in (words := numbers[start:stop]):
                    links = [mask >> first for mask in masks[start:stop]]
                    features = _features(size, stop - start)
                    proposals.append(Proposal(first, cover, [word or 0 for word in words], links, features))
    return tabulate(proposals)


def _number(sentence: Sentence, hint: Hint, i: int) -> int | None:
    """A number is emitted as we render it. None for one that the French does not have."""
    word = hint.words[i]
    if not is_marker(word.form) or word.form == NAME:
        return sentence.wordlist.number(word.form, word.rendering)
    twins = [sentence.tokens[j] for j in hint.links[i] if is_marker(sentence.tokens[j].form)]
    return sentence.wordlist.number(twins[0].form, twins[0].rendering) if len(twins) == 1 else None


def _english_spans(masks: list[int], french: int) -> Iterator[tuple[int, int]]:
    """The English linked to this French and to no other, alone and with the unlinked words beside it."""
    linked = [i for i, mask in enumerate(masks) if mask & french]
    if not linked or _union(masks[linked[0] : linked[-1] + 1]) & ~french:
        return
    start, stop = low, high = linked[0], linked[-1] + 1
    while start > max(0, low - MAX_UNLINKED) and not masks[start - 1]:
        start -= 1
    while stop < min(len(masks), high + MAX_UNLINKED) and not masks[stop]:
        stop += 1
    yield from dict.fromkeys([(low, high), (start, high), (low, stop), (start, stop)])


def _features(french: int, english: int) -> dict[Feature, float]:
    return {
        Feature.DIRECT: TRANSLATION,
        Feature.INVERSE: TRANSLATION,
        Feature.LEXICAL_DIRECT: LEXICAL * english,
        Feature.LEXICAL_INVERSE: LEXICAL * french,
        Feature.HINTED: french,
        Feature.HINTED_NEW: 1,
    }


def _union(masks: list[int]) -> int:
    union = 0
    for mask in masks:
        union |= mask
    return union
