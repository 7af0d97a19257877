"""A heading's anchor is made of its words. When they change, the page's links to it must follow."""

import re
from collections import Counter
from collections.abc import Iterable
from urllib.parse import unquote

from assistant.documents.language.codes import plain_letters
from engine import Span

_LINK = re.compile(r"""(?:\]\([ ]*<?|\]:[ \t]*<?|href=["'])#([^\s)>"']+)""")


def relink(text: str, headings: list[tuple[str, str]]) -> dict[Span, str]:
    """The edits to `text`, given each heading in order, in French and in English."""
    french, english = (heading_anchors(heading[side] for heading in headings) for side in (0, 1))
    renamed = {_bare(old): new for old, new in zip(french, english, strict=True) if old != new}
    links = (found for found in _LINK.finditer(text) if _bare(unquote(found[1])) in renamed)
    return {found.span(1): renamed[_bare(unquote(found[1]))] for found in links}


def heading_anchors(headings: Iterable[str]) -> list[str]:
    """As GitHub makes them."""
    seen: Counter[str] = Counter()
    anchors = []
    for heading in headings:
        anchor = re.sub(r"[^\w\- ]", "", heading.strip().lower()).replace(" ", "-")
        anchors.append(f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor)
        seen[anchor] += 1
    return anchors


def _bare(anchor: str) -> str:
    """Generators differ over accents and punctuation."""
    return "".join(filter(str.isalnum, plain_letters(anchor))) or anchor
