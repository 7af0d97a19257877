"""A completion goes back to the hint's own text as soon as the two are at the same point of the French."""

from engine.base.values import Draft, Link, Span
from engine.text.common.function_words import is_french_content
from engine.text.common.words import WHOLE_WORD


def rejoined(french: str, completion: Draft, start: int, hinted: Draft) -> Draft:
    """They meet at a word that both have, ending at `start` or later, after which both have the same French left."""
    theirs = list(WHOLE_WORD.finditer(hinted.text))
    for word in WHOLE_WORD.finditer(completion.text):
        if word.end() < start or not (sources := _sources(completion, word.span())):
            continue
        left = _french_left(french, completion, word.end())
        for same in theirs:
            is_twin = same[0] == word[0] and not sources.isdisjoint(_sources(hinted, same.span()))
            if is_twin and _french_left(french, hinted, same.end()) == left:
                return _spliced(completion, word.end(), hinted, same.end())
    return completion


def _sources(draft: Draft, word: Span) -> set[Span]:
    return {link.french for link in draft.links if link.english[0] < word[1] and word[0] < link.english[1]}


def _french_left(french: str, draft: Draft, end: int) -> set[Span]:
    """Only content words count, since the links of the others are unsure."""
    later = _sources(draft, (end, len(draft.text))) - _sources(draft, (0, end))
    return {span for span in later if is_french_content(word := french[slice(*span)].lower()) or word[0].isdigit()}


def _spliced(head: Draft, end: int, tail: Draft, start: int) -> Draft:
    shift = end - start
    links = [link for link in head.links if link.english[1] <= end]
    links += [
        Link(link.french, (link.english[0] + shift, link.english[1] + shift), link.confidence)
        for link in tail.links
        if link.english[0] >= start
    ]
    return Draft(head.text[:end] + tail.text[start:], tuple(links), (), head.score)
