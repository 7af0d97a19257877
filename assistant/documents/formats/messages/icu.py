"""ICU's plurals and selects, and Java's choices: `{n, plural, one {# fichier} other {# fichiers}}`.

All the syntax between one branch's text and the next is a single code. So whatever is typed between the codes, and
wherever, the message still parses.
"""

import re
from collections.abc import Iterator

from assistant.documents.model.passages import Atom, Code, Role, Spelled, codes_in, masked
from assistant.documents.model.tagged import BRANCH
from engine.base.values import Span

_DEEPEST = 20
_HEAD = re.compile(r"\{\s*[\w.$-]+\s*,\s*(?P<kind>plural|selectordinal|select|choice)\s*,\s*(?:offset\s*:\s*\d+)?")
_SELECTOR = re.compile(r"\s*[^\s{}\0]+\s*\{")
_LIMIT = re.compile(r"\|?\s*-?[\d.∞]+\s*[#<≤]")
_END = re.compile(r"\s*\}")
_SPECIAL = re.compile(r"''|'[{}][^'\0]*'|&#\w+;|[{}#|]")
_ARGUMENT = re.compile(r"\{(?:[^{}\0]|\{[^{}\0]*\})*\}")


class _MalformedError(Exception):
    pass


def protect_branches(atoms: list[Atom]) -> list[Atom]:
    """The atoms with codes for the syntax. A message that does not parse is left as text."""
    text = masked(atoms)
    if not _HEAD.search(text):
        return atoms
    parser = _Parser(text)
    try:
        parser.message(0, "", 0, False)
    except _MalformedError:
        return atoms
    protected: list[Atom] = []
    done = 0
    for (start, end), is_syntax in parser.found:
        literal = "".join(atom.raw if isinstance(atom, Spelled) else str(atom) for atom in atoms[start:end])
        code = branch(literal) if is_syntax else Code("alone", literal, "placeholder", literal, key=literal)
        protected += [*atoms[done:start], code]
        done = end
    return protected + atoms[done:]


def branch(literal: str) -> Code:
    shown = " ".join(literal.split())
    return Code("alone", literal, BRANCH, shown, key=shown.replace(" ", ""), role=Role.BRANCH, ordered=True)


def syntax_of(atoms: list[Atom]) -> list[str]:
    """Equal for two messages that have the same branches."""
    return [str(code.key) for _, code in codes_in(atoms) if code.role is Role.BRANCH and "{" in code.text]


def escape_braces(atoms: list[Atom]) -> Iterator[Atom]:
    """What was typed stays text. An apostrophe before syntax would quote it, and not every library reads `''`."""
    for atom, following in zip(atoms, [*atoms[1:], " "], strict=False):
        if type(atom) is not str:
            yield atom
        elif atom in "{}":
            yield Spelled(atom, f"'{atom}'")
        else:
            ahead = following.text[:1] if isinstance(following, Code) else following
            yield "’" if atom == "'" and ahead in tuple("{}#|'") else atom


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self.found: list[tuple[Span, bool]] = []  # True for syntax, and False for a placeholder

    def message(self, at: int, enders: str, depth: int, counted: bool) -> int:
        """Read up to one of `enders`, and say where that is. `counted`: within a plural, where # is the number."""
        while special := _SPECIAL.search(self._text, at):
            if special[0] in tuple(enders):
                return special.start()
            at = special.end()
            if head := _HEAD.match(self._text, special.start()):
                at = self._branches(head, depth + 1, counted)
            elif special[0] == "{":
                at = self._expect(_ARGUMENT, special.start())
                self.found.append(((special.start(), at), False))
            elif (special[0] == "#" and counted) or special[0].startswith(("'{", "'}")):
                self.found.append((special.span(), False))
        if enders:
            raise _MalformedError
        return len(self._text)

    def _branches(self, head: re.Match[str], depth: int, counted: bool) -> int:
        if depth > _DEEPEST:
            raise _MalformedError
        is_choice = head["kind"] == "choice"
        counted = counted or head["kind"] in ("plural", "selectordinal")
        start, at = head.span()
        while True:
            at = self._expect(_LIMIT if is_choice else _SELECTOR, at)
            self._syntax(start, at)
            start = self.message(at, "|}" if is_choice else "}", depth, counted)
            at = start + (not is_choice)
            if end := _END.match(self._text, at):
                self._syntax(start, end.end())
                return end.end()

    def _syntax(self, start: int, end: int) -> None:
        if self.found and self.found[-1][1] and self.found[-1][0][1] == start:
            start = self.found.pop()[0][0]
        self.found.append(((start, end), True))

    def _expect(self, pattern: re.Pattern[str], at: int) -> int:
        if not (found := pattern.match(self._text, at)):
            raise _MalformedError
        return found.end()
