"""Replacing stretches of a finished draft, with its links, doubts and marks kept in place."""

import re
from collections.abc import Sequence
from dataclasses import replace

from engine.base.values import Draft, Link, Span
from engine.text.english.articles import indefinite_article
from engine.text.facts.repair import TextEdit, apply_edits

_ARTICLE = re.compile(r"\b([aA]n?) $")


def edited(draft: Draft, edits: Sequence[TextEdit]) -> Draft:
    """The edits must not overlap."""
    if not edits:
        return draft
    edits = sorted(
        [*edits, *filter(None, (_article(draft.text, edit) for edit in edits))], key=lambda edit: edit.english
    )
    links = [
        replace(link, english=_moved(link.english, edits)) for link in draft.links if _is_kept(link.english, edits)
    ]
    for index, edit in enumerate(edits):
        start = _shifted(edit.english[0], edits[:index])
        links += [Link(edit.french, (start, start + len(edit.text.rstrip())))] if edit.french else []
    return replace(
        draft,
        text=apply_edits(draft.text, edits),
        links=tuple(sorted(links, key=lambda link: link.english)),
        doubts=tuple(_moved(span, edits) for span in draft.doubts if _is_kept(span, edits)),
        unresolved=tuple(replace(mark, english=_moved(mark.english, edits)) for mark in draft.unresolved),
    )


def overlap(one: Span, other: Span) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def _article(text: str, edit: TextEdit) -> TextEdit | None:
    """A or an, to suit the new word."""
    if (found := _ARTICLE.search(text, max(0, edit.english[0] - 3), edit.english[0])) is None:
        return None
    article = found[1][0] + indefinite_article(edit.text.split()[0])[1:]
    return TextEdit(found.span(1), article, None) if article != found[1] else None


def _is_kept(span: Span, edits: Sequence[TextEdit]) -> bool:
    """A link to an article outlasts its change of form."""
    return not any(edit.french and overlap(span, edit.english) for edit in edits)


def _shifted(offset: int, edits: Sequence[TextEdit]) -> int:
    return offset + sum(len(text) - (end - start) for (start, end), text, _ in edits)


def _moved(span: Span, edits: Sequence[TextEdit]) -> Span:
    start = _shifted(span[0], [edit for edit in edits if edit.english[1] <= span[0]])
    return start, max(start, _shifted(span[1], [edit for edit in edits if edit.english[0] < span[1]]))
