"""Faults of grammar that the search cannot see, since they lie between its options, repaired from the draft's links.

Each rule acts only where the French and the English both show the fault. Anything else stays as it is.
"""

from collections.abc import Container, Sequence

from engine.base.values import Span
from engine.text.common.function_words import is_english_content
from engine.text.english.agreement import with_opening_verb, with_verbs_agreeing
from engine.text.english.aligned import French, Word, aligned, spelling, tagged_french
from engine.text.english.negations import with_one_negation, with_restriction
from engine.text.english.noun_phrases import with_adjectives_first, with_labels_first
from engine.text.english.questions import Placed


def revised(
    text: str, words: Sequence[str], links: Sequence[Sequence[Span]], kept: Container[int], is_whole: bool = True
) -> list[Placed]:
    """`links` holds the French of each English word. Those whose indices are in `kept` keep their spelling.

    Unless the draft `is_whole`, it continues what was typed, and its first word stays.
    """
    french = tagged_french(text)
    draft = aligned(french, words, links, kept)
    for rule in (*_SENTENCE_RULES, *_PHRASE_RULES) if is_whole else _PHRASE_RULES:
        repaired = rule(french, draft)
        draft = repaired if is_whole or repaired[:1] == draft[:1] else draft
    return [(word.spelling, word.source) for word in draft]


def _without_repetitions(french: French, words: list[Word]) -> list[Word]:
    """Two French words may have one English: water water sources, terms and terms. A French repetition stays."""
    kept: list[Word] = []
    for i, word in enumerate(words):
        back = 2 if spelling(kept, len(kept) - 1) in ("and", "or", "/") else 1
        is_twice = spelling(kept, len(kept) - back) == word.spelling and not word.is_fixed
        is_slip = is_twice and french.form(kept[-back].head) != french.form(word.head)
        ends = not is_english_content(spelling(words, i + 1))
        if is_slip and back == 1 and word.spelling.isalpha() and word.spelling not in ("that", "had", "is", "do"):
            continue
        if is_slip and ends and is_english_content(word.spelling) and abs(kept[-back].head - word.head) <= 3:
            kept.pop()
        else:
            kept.append(word)
    return kept


_SENTENCE_RULES = (with_one_negation, with_restriction, with_opening_verb)
_PHRASE_RULES = (
    _without_repetitions,
    with_adjectives_first,
    with_labels_first,
    with_verbs_agreeing,
)
