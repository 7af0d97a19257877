"""Putting the user's wording in place of the hint's: a glossary term, or a correction that was learned."""

from collections import Counter
from collections.abc import Iterator, Sequence

from engine.drafting.hints.reading import LinkedHint
from engine.drafting.hints.splicing import WordEdit, french_spans
from engine.drafting.writer import TargetWord
from engine.text.common.folding import capitalised
from engine.text.common.function_words import is_english_content
from engine.text.common.inflection import Inflection, inflect, inflect_phrase
from engine.text.common.lexicon import english_lemma, is_english_verb
from engine.text.common.markers import NAME
from engine.text.french.morphology import verb_readings
from engine.text.terms import TermMatch, uses_term

CONTEXT = 3  # words on either side of a term's links, where the rest of its English may stand
_VERB_FORMS = Inflection.THIRD_PERSON, Inflection.PARTICIPLE, Inflection.PAST, Inflection.GERUND


def term_repairs(hint: LinkedHint, terms: Sequence[TermMatch]) -> tuple[list[WordEdit], list[TermMatch]]:
    """The edits that put the terms in, and the terms for which the hint has no words at all."""
    edits: list[WordEdit] = []
    absent, uses = [], Counter(match.term for match in terms)
    for match in terms:
        if not follows_term(hint, match, uses[match.term] == 1):
            edits[:0] = made = list(term_edits(hint, match))
            absent += [] if made else [match]
    return edits, absent


def term_spellings(hint: LinkedHint, terms: Sequence[TermMatch]) -> Iterator[WordEdit]:
    """Edits that change nothing, and so keep a term's spelling whatever the variety."""
    for i in (i for match in terms for i in hint.english_of(hint.positions_in(match.span))):
        if any(hint.spelling(i) in match.english.split() for match in terms):
            yield WordEdit(i, i + 1, [TargetWord(hint.spelling(i), True, french_spans(hint, hint.french_of[i]))])


def follows_term(hint: LinkedHint, match: TermMatch, is_only: bool) -> bool:
    """`is_only` means that the sentence has this term just once, so that it may stand anywhere."""
    linked = hint.english_of(hint.positions_in(match.span))
    if is_only or not linked:
        return uses_term(hint.text, match)
    reach = min(CONTEXT, len(match.english.split()) - 1)
    first, last = hint.words[max(0, linked[0] - reach)], hint.words[min(len(hint.words) - 1, linked[-1] + reach)]
    return uses_term(hint.text[first.start : last.end], match)


def term_edits(hint: LinkedHint, match: TermMatch) -> Iterator[WordEdit]:
    """None if the hint has no words for the term."""
    french = hint.positions_in(match.span)
    if runs := _rendering(hint, french):
        replaced = [hint.spelling(i) for run in runs for i in run]
        yield from _edits(hint, french, runs, _inflected(hint, match, french, replaced), kept=True)


def wording_edits(hint: LinkedHint, french: range, words: Sequence[str]) -> Iterator[WordEdit]:
    if runs := _rendering(hint, french):
        yield from _edits(hint, french, runs, words, kept=True)


def _edits(
    hint: LinkedHint, french: range, runs: Sequence[range], words: Sequence[str], kept: bool
) -> Iterator[WordEdit]:
    """The new words stand where the last of the old did, which in English is a compound's head."""
    if _is_title(hint) and hint.spelling(runs[-1][-1])[0].isupper():
        words = [capitalised(word) if is_english_content(word) else word for word in words]
    yield WordEdit(
        runs[-1].start, runs[-1].stop, [TargetWord(word, kept, french_spans(hint, french)) for word in words]
    )
    yield from (WordEdit(run.start, run.stop, ()) for run in runs[:-1])


def _rendering(hint: LinkedHint, french: range) -> list[range]:
    """The hint's words for this French, in runs that no other French word's English interrupts."""
    content = [j for j in french if j in hint.content[0]] or french
    linked = hint.english_of(content)
    linked = [i for i in linked if i in hint.content[1]] or linked
    own = [i for i in linked if not any(j in hint.content[0] and j not in french for j in hint.french_of[i])]
    runs: list[range] = []
    for i in own or linked:
        between = range(runs[-1].stop, i) if runs else range(0)
        is_free = all(hint.spelling(k)[0].isalpha() or hint.spelling(k)[0] in "'’-" for k in between) and not any(
            k in hint.content[1] and hint.french_of[k] for k in between
        )
        if runs and len(between) <= CONTEXT and is_free:
            runs[-1] = range(runs[-1].start, i + 1)
        else:
            runs.append(range(i, i + 1))
    return runs


def _inflected(hint: LinkedHint, match: TermMatch, french: range, replaced: Sequence[str]) -> list[str]:
    """As the words that it replaces were, since the hint's grammar need not be that of the French."""
    if match.term.english is None:
        return match.english.split()
    base, as_french = match.term.english.removeprefix("to ").split(), match.english.split()
    if as_french[0].lower() == base[0].lower():
        base[0] = as_french[0]  # without a capital that only the glossary's entry has
    head = match.term.french.split()[0].lower()
    is_verb = any(reading.lemma == head for reading in verb_readings(hint.french[french[0]].form))
    if is_verb and (match.term.english.startswith("to ") or is_english_verb(base[0])):
        lemma = english_lemma(word := replaced[0].lower()) or word
        forms = [form for form in _VERB_FORMS if word != lemma and inflect(lemma, form) == word]
        likely = [form for form in forms if inflect_phrase(base, form) == as_french]
        return inflect_phrase(base, (likely or forms)[0]) if forms else base
    nouns = [(word, english_lemma(word) or word) for word in map(str.lower, replaced)]
    if any(word != lemma and inflect(lemma, Inflection.PLURAL) == word for word, lemma in nouns):
        return as_french if as_french != base else inflect_phrase(base, Inflection.PLURAL)
    is_uncountable = inflect(nouns[-1][0], Inflection.PLURAL) == nouns[-1][0]
    return as_french if is_uncountable else base


def _is_title(hint: LinkedHint) -> bool:
    words = [hint.spelling(i) for i in hint.content[1] if hint.words[i].form != NAME]
    return len(words) > 1 and all(not word[0].islower() for word in words)
