"""Light markup within a message: Markdown, reStructuredText, shortcodes, and the bars between plural forms."""

import re
from collections.abc import Callable

from assistant.documents.formats.messages.icu import branch
from assistant.documents.formats.placeholders import fills_in_order
from assistant.documents.model.passages import Atom, Code, Role, masked
from assistant.documents.model.tagged import BRANCH

_ANY = re.compile(r"[`\[*|~]|</(?:code|samp|var|tt|pre)>")
_LITERAL = re.compile(r"``[^`\0]{1,200}``|(?<![\w>`])(?::[\w:+-]{1,30}:)?`(?!\s)[^`'<\0]{1,200}`(?![_\w])")
_VERBATIM = re.compile(r"<(code|samp|var|tt|pre)(?:\s[^<>\0]*)?>[^\0]{0,500}?</\1>")
_PAIRS = [
    (label, re.compile(pattern))
    for label, pattern in (
        ("link", r"((?::[\w:+-]{1,30}:)?`)[^`<]{1,200}?(\s*<[^`<>\0]{1,500}>`_{0,2})"),
        ("formatting", r"(!\[)[^\[\]]{0,500}(\]\((?:[^\s()\0]|\([^\s()\0]*\))*+\))"),
        ("link", r"""(\[)[^\[\]]{1,500}(\]\((?:[^\s()\0]|\([^\s()\0]*\))*+(?:\s+"[^"\0]*")?\))"""),
        ("bold", r"(\*\*)(?![\s*])[^*]{1,500}(?<!\s)(\*\*)"),
        ("italic", r"(?<![\w%$.*,])(\*)(?![\s*.])[^*]{1,500}(?<![\s%$.,])(\*)(?![\w*])"),
        ("struck out", r"(~~)(?!\s)[^~]{1,500}(?<!\s)(~~)"),
    )
]
_SHORTCODE = re.compile(
    r"""\[(?P<slash>/)?(?P<name>[a-zA-Z][\w-]{0,60})
        (?P<attributes>(?:(?:\s+[\w-]+)?=(?:"[^"\0]*"|'[^'\0]*'|[^\s\]\0]+))*+)\s*(?P<empty>/)?\]""",
    re.VERBOSE,
)
_NEXT_BLOCK = re.compile(r"\[/[\w-]+\](?=\[\w)")  # as page builders write their columns
# Symfony and Laravel may state before each form which numbers it is for.
_NUMBERS = r"(?:\{\d+(?:,\s*\d+)*\}|[\[\]]\s*(?:-?\d+|-Inf)\s*,\s*(?:\d+|\*|\+?Inf)\s*[\[\]])\s*"
_BAR = re.compile(rf"\|\s*{_NUMBERS}|^(?=.*\|\s*{_NUMBERS}){_NUMBERS}|(?<!\|)\|(?!\|)(?![^<>{{}}]{{0,80}}[>}}])")


def protect_markup(atoms: list[Atom]) -> list[Atom]:
    if not _ANY.search(masked(atoms)):
        return atoms
    atoms = _replace(_replace(atoms, _VERBATIM, _literal), _LITERAL, _literal)
    for label, pattern in _PAIRS:
        for found in reversed(list(pattern.finditer(masked(atoms)))):
            ordered = fills_in_order(found[2])
            atoms[slice(*found.span(2))] = [Code("close", found[2], label, key=label, ordered=ordered)]
            atoms[slice(*found.span(1))] = [Code("open", found[1], label, key=label, ordered=ordered)]
    for found in reversed(list(_NEXT_BLOCK.finditer(masked(atoms)))):
        atoms.insert(found.end(), Code("alone", "", BRANCH, role=Role.STOP))
    return _replace(_replace(atoms, _SHORTCODE, _shortcode), _BAR, lambda found: branch(found[0]))


def _replace(atoms: list[Atom], pattern: re.Pattern[str], code: Callable[[re.Match[str]], Code | None]) -> list[Atom]:
    replaced: list[Atom] = []
    done = 0
    for found in pattern.finditer(masked(atoms)):
        if made := code(found):
            replaced += [*atoms[done : found.start()], made]
            done = found.end()
    return replaced + atoms[done:]


def _literal(found: re.Match[str]) -> Code:
    return Code("alone", found[0], "code", found[0], key=found[0], ordered=fills_in_order(found[0]))


def _shortcode(found: re.Match[str]) -> Code | None:
    """None for a word in brackets, such as [sic]."""
    literal, name, ahead = found[0], found["name"], found.string[found.end() : found.end() + 10_000]
    key = "shortcode", name
    if found["slash"]:
        return Code("close", literal, name, key=key)
    if not found["empty"] and f"[/{name}]" in ahead:
        return Code("open", literal, name, key=key)
    if found["attributes"] or found["empty"] or "_" in name:
        return Code("alone", literal, "placeholder", f"[{name}]", key=key)
    return None
