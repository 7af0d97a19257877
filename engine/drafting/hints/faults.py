"""What neural drafts get wrong in the large: another sentence, a dropped or invented clause, French left as it was.

The thresholds were chosen on newstest2012, with two engines' real drafts and with those drafts damaged.
"""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from rapidfuzz.distance import LCSseq

from engine.drafting.hints.reading import LinkedHint
from engine.model.reader import Reader
from engine.text.common.folding import fold
from engine.text.common.function_words import FRENCH, is_french_content
from engine.text.common.lexicon import french_lemma
from engine.text.common.markers import CLOSE_QUOTE, DASH, OPEN_QUOTE, is_marker
from engine.text.common.word_sets import word_set
from engine.text.english.casing import SENTENCE_ENDS
from engine.text.tokens.tokeniser import Token

MIN_ATTESTED = 0.55  # the share of its content words that have a known partner, under which a hint is free
MIN_COVERED = 0.25  # the same of the French: less, since a hint that was cut short can be repaired
MIN_RELATED = 0.4  # the share under which a long hint belongs to another sentence
ATTESTED_SMOOTHING = 0.6  # content words counted as having a partner
MAX_UNATTESTED = 2  # content words of a hint that has no such pair, and is not free for all that
MAX_IDIOM = 5  # content words of a sentence that may be rightly translated with no such pair at all
MIN_LOST = 0.6  # the share of a clause's content words with no partner, for the clause to have none
MIN_DROPPED = 2  # such words in a French clause, beyond those that the hint has to spare
MIN_INVENTED = 4  # the same in a clause of the hint
MIN_UNMARKED = 4  # the same, running, in a part of a clause
MAX_SPARE = 0.5  # content words with no partner on the other side, for each of these; more are a paraphrase
MIN_LEFT = 2  # French words running, of which one is a content word that English does not have
MIN_COUNT = 20  # uses in the corpus, for a word to be French and not some third language
ENGLISH_SHARE = 0.1  # of a word's uses in French, for its uses in English to make it English too

_CLAUSE_ENDS = frozenset({",", ";", ":", "(", ")", DASH, OPEN_QUOTE, CLOSE_QUOTE, "...", *SENTENCE_ENDS})
_CONJUNCTIONS = word_set("mais car but because")


class HintFault(NamedTuple):
    """French that needs our own words, and the hint's words that must go. Either may be none."""

    french: range
    english: range


def is_free(hint: LinkedHint) -> bool:
    """Whether our tables explain too little of it to tell what it lacks or adds."""
    french, english = map(len, hint.content)
    if not (attested := _attested(hint)) and max(french, english) > MAX_UNATTESTED:
        return True
    return attested + ATTESTED_SMOOTHING < max(MIN_ATTESTED * english, MIN_COVERED * french * (attested < english))


def is_unrelated(hint: LinkedHint) -> bool:
    """Whether there is firm evidence that it translates another sentence. A short one may be an idiom."""
    if not is_free(hint):
        return False
    (french, english), attested = map(len, hint.content), _attested(hint)
    if max(french, english) > MAX_IDIOM and (not attested or attested + ATTESTED_SMOOTHING < MIN_RELATED * english):
        return True
    is_other_kind = any((mark in hint.french_text) != (mark in hint.text) for mark in "?!")
    literals = (i for i in hint.content[1] if is_marker(hint.words[i].form) or (i and hint.spelling(i).istitle()))
    return (is_other_kind and not attested) or not {i for _, i in hint.attested}.issuperset(literals)


def _attested(hint: LinkedHint) -> int:
    return min(len({j for j, _ in hint.attested}), len({i for _, i in hint.attested}))


def dropped_clauses(hint: LinkedHint) -> Iterator[HintFault]:
    return (HintFault(french, range(0)) for french in _unaccounted(hint, 0, MIN_DROPPED))


def invented_clauses(hint: LinkedHint) -> Iterator[HintFault]:
    return (HintFault(range(0), english) for english in _unaccounted(hint, 1, MIN_INVENTED))


def french_left(hint: LinkedHint, reader: Reader) -> Iterator[HintFault]:
    """Names have capitals and titles have quotes, and both may stay French."""
    french = [fold(hint.french_spelling(j)) for j in range(len(hint.french))]
    english = [fold(hint.spelling(i)) for i in range(len(hint.words))]
    analyser = reader.analyser

    def is_french(j: int, i: int) -> bool:
        form = hint.french[j].form
        is_common = i == 0 or hint.spelling(i).islower() or hint.french_text.isupper()
        count = analyser.french_count(form) if is_common and not is_marker(form) else 0
        return count >= MIN_COUNT and analyser.english_count(form) < ENGLISH_SHARE * count

    for block in LCSseq.opcodes(french, english):
        same = range(block.src_start, block.src_end)
        shift = block.dest_start - block.src_start
        left = [hint.french[j].form for j in same if block.tag == "equal" and is_french(j, j + shift)]
        is_quoted = any(token.form in (OPEN_QUOTE, "(") for token in hint.french[max(0, same.start - 1) : same.stop])
        if (
            len(left) >= MIN_LEFT * (1 + is_quoted)
            and any(is_french_content(form) and french_lemma(form) for form in left)
            and not FRENCH.isdisjoint(left)
        ):
            yield HintFault(same, range(block.dest_start, block.dest_end))


def _unaccounted(hint: LinkedHint, side: int, fewest: int) -> Iterator[range]:
    """The stretches of one side that nothing on the other can stand for, with the marks that go with them."""
    tokens, content, linked = (hint.french, hint.words)[side], hint.content[side], hint.sure[side]
    spare = len(set(hint.content[1 - side]) - hint.sure[1 - side])
    attested = {pair[side] for pair in hint.attested}
    lost, beyond = set(content) - linked, set[int]()
    for is_mark, group in groupby(range(len(tokens)), lambda k: _is_mark(tokens[k])):
        clause = list(group)
        words = [k for k in clause if k in content]
        if is_mark or not words:
            beyond.update(k for k in clause if k not in linked)
        elif len(lost.intersection(words)) >= MIN_LOST * len(words):
            beyond.update(clause)
        else:
            for is_lost, run in groupby(words, lost.__contains__):
                if is_lost and len(places := list(run)) >= MIN_UNMARKED:
                    beyond.update(range(places[0], places[-1] + 1), (k for k in clause if k not in {*linked, *content}))
    for is_beyond, group in groupby(range(len(tokens)), beyond.__contains__):
        stretch = list(group)
        count = len(lost.intersection(stretch))
        is_repeated = 2 * len(lost.intersection(stretch) & attested) > count  # as by a gloss in brackets
        if is_beyond and count - spare >= fewest and spare <= MAX_SPARE * count and not is_repeated:
            # A word that is translated may stand at either end: Livraison in Livraison sous 48 h.
            first = next(k for k in stretch if k not in linked & attested)
            last = next(k for k in reversed(stretch) if k not in linked & attested)
            yield range(first, last + 1)


def _is_mark(token: Token) -> bool:
    return token.form in _CLAUSE_ENDS or token.form in _CONJUNCTIONS
