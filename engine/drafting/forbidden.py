"""Any engine's draft without the English that the user has forbidden."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from engine.base.values import Draft, Span, Unresolved
from engine.drafting.edits import edited, overlap
from engine.text.common.folding import capitalised, fold
from engine.text.common.function_words import is_english_content
from engine.text.common.words import WORD
from engine.text.facts.repair import TextEdit
from engine.text.terms import TermMatch
from engine.text.terms.finder import places_of_terms
from engine.text.terms.forbidden import ForbiddenFinder, ForbiddenUse


def avoid_forbidden(
    french: str,
    draft: Draft,
    finder: ForbiddenFinder,
    terms: Sequence[TermMatch],
    search_without: Callable[[frozenset[str]], Draft],
) -> Draft:
    """Each use gives way to the term's own replacement, or else to our words for the same French, or is marked.

    `search_without` drafts the sentence without the given words.
    """
    uses = list(finder.find(french, draft.text, places_of_terms(draft.text, terms)))
    banned = frozenset(_first_content_word(draft.text[slice(*use.span)]) for use in uses if not use.instead)
    ours = search_without(banned) if banned else None
    edits, marks = [], []
    for use in uses:
        source = _hull([link.french for link in draft.links if overlap(link.english, use.span)])
        text = use.instead or (_our_words(use, source, draft, ours) if ours and source else "")
        if text and (use.instead or not any(finder.find(french, text))):
            edits.append(TextEdit(use.span, text, source))
        else:
            marks.append(Unresolved(use.span, source or (0, 0)))
    return edited(replace(draft, unresolved=(*draft.unresolved, *marks)), edits)


def _first_content_word(phrase: str) -> str:
    words = WORD.findall(fold(phrase))
    return next(filter(is_english_content, words), words[0])


def _hull(spans: Sequence[Span]) -> Span | None:
    return (min(start for start, _ in spans), max(end for _, end in spans)) if spans else None


def _our_words(use: ForbiddenUse, source: Span, draft: Draft, ours: Draft) -> str:
    """Empty unless they stand together, with no word for other French among them."""
    content = [link for link in ours.links if is_english_content(ours.text[slice(*link.english)])]
    if (target := _hull([link.english for link in content if overlap(link.french, source)])) is None:
        return ""
    own = {link.english for link in content if overlap(link.french, source)}
    if any(overlap(link.english, target) and link.english not in own for link in content):
        return ""
    text = ours.text[slice(*target)]
    return (
        capitalised(text)
        if draft.text[use.span[0]].isupper()
        else text[0].lower() + text[1:]
        if not target[0]
        else text
    )
