"""What neural drafts get wrong in the large: another sentence, a dropped or invented clause, French left as it was.

The thresholds were chosen on newstest2012, with two engines' real drafts and with those drafts damaged.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rapidfuzz.distance import LCSseq

from engine.drafting.hints.reading import LinkedHint
from engine.model.reader import Reader
from engine.text.common.folding import fold
from engine.text.common.function_words import FRENCH, is_french_content
from engine.text.common.markers import OPEN_QUOTE, is_marker
from engine.text.tokens.tokeniser import Token

MIN_ATTESTED = 0.55  # the share of its content words that must have a known partner, for a hint to be this sentence's
MIN_COVERED = 0.25  # the same of the French: less, since a hint that was cut short can be mended
BENEFIT_OF_DOUBT = 0.6  # content words counted as having one
MAX_IDIOM = 2  # content words of a sentence that may be rightly translated with no such pair at all
MIN_DROPPED = 2  # content words running, more than the hint has to spare
MIN_UNMARKED = 3  # the same, where no punctuation marks the run off as a clause
MIN_INVENTED = 4  # the same, of the hint's
MAX_SPARE = 0.5  # unlinked content words on the other side, for each of the run's; more are its paraphrase
MIN_LEFT = 2  # French words running, of which one is a content word that English does not have
MIN_COUNT = 20  # uses in the corpus, for a word to be French and not some third language
ENGLISH_SHARE = 0.1  # of a word's uses in French, for its uses in English to make it English too


class Fault(NamedTuple):
    """French that needs our own words, and the hint's words that must go. Either may be none."""

    french: range
    english: range


def is_unrelated(hint: LinkedHint) -> bool:
    french, english = map(len, hint.content)
    attested = min(len({j for j, _ in hint.attested}), len({i for _, i in hint.attested}))
    if not attested and max(french, english) > MAX_IDIOM:
        return True
    return attested + BENEFIT_OF_DOUBT < max(MIN_ATTESTED * english, MIN_COVERED * french)


def dropped_clauses(hint: LinkedHint) -> Iterator[Fault]:
    for run in _unlinked_runs(hint, 0, MIN_DROPPED):
        french, is_clause = _widened(run, hint.french, hint.content[0], hint.sure[0])
        if is_clause or len(run) >= MIN_UNMARKED:
            yield Fault(french, range(0))


def invented_clauses(hint: LinkedHint) -> Iterator[Fault]:
    for run in _unlinked_runs(hint, 1, MIN_INVENTED):
        yield Fault(range(0), _widened(run, hint.words, hint.content[1], hint.sure[1])[0])


def french_left(hint: LinkedHint, reader: Reader) -> Iterator[Fault]:
    """Names have capitals and titles have quotes, and both may stay French."""
    french = [fold(hint.french_spelling(j)) for j in range(len(hint.french))]
    english = [fold(hint.spelling(i)) for i in range(len(hint.words))]
    analyser = reader.analyser

    def is_french(j: int) -> bool:
        form = hint.french[j].form
        is_common = j == 0 or hint.french_spelling(j).islower() or hint.french_text.isupper()
        count = analyser.french_count(form) if is_common and not is_marker(form) else 0
        return count >= MIN_COUNT and analyser.english_count(form) < ENGLISH_SHARE * count

    for block in LCSseq.opcodes(french, english):
        same = range(block.src_start, block.src_end)
        left = [hint.french[j].form for j in same if block.tag == "equal" and is_french(j)]
        is_quoted = any(token.form in (OPEN_QUOTE, "(") for token in hint.french[max(0, same.start - 1) : same.stop])
        if (
            len(left) >= MIN_LEFT * (1 + is_quoted)
            and any(map(is_french_content, left))
            and not FRENCH.isdisjoint(left)
        ):
            yield Fault(same, range(block.dest_start, block.dest_end))


def _widened(
    run: Sequence[int], tokens: Sequence[Token], content: Sequence[int], linked: set[int]
) -> tuple[range, bool]:
    """With the small words on both sides; and whether punctuation marks it off, which is then where it ends."""
    edges, marked = [], []
    for edge, way in ((run[0], -1), (run[-1], 1)):
        far = edge
        while 0 <= far + way < len(tokens) and far + way not in content and not _is_mark(tokens[far + way]):
            far += way
        marked.append(far + way not in content)
        edge = far if marked[-1] else edge
        while 0 <= edge + way < len(tokens) and edge + way not in linked and edge + way not in content:
            edge += way
        edges.append(edge)
    return range(edges[0], edges[1] + 1), all(marked)


def _is_mark(token: Token) -> bool:
    return not token.form[0].isalnum() and not is_marker(token.form)


def _unlinked_runs(hint: LinkedHint, side: int, shortest: int) -> Iterator[Sequence[int]]:
    """Runs of one side's content words that nothing on the other side can stand for."""
    spare = len(set(hint.content[1 - side]) - hint.sure[1 - side])
    for is_linked, group in groupby(hint.content[side], hint.sure[side].__contains__):
        run = list(group)
        if not is_linked and len(run) - spare >= shortest and spare <= MAX_SPARE * len(run):
            yield run
