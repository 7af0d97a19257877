"""ICU's plurals and selects, and Java's choices: `{n, plural, one {# fichier} other {# fichiers}}`.

All the syntax between one branch's text and the next is a single code. So whatever is typed between the codes, and
wherever, the message still parses.
"""

import re
from collections.abc import Callable, Iterator

from assistant.documents.formats.messages.ordinals import BARE_ORDINAL, ENDING, ordinal
from assistant.documents.model.passages import Atom, Code, Role, Spelled, codes_in, masked
from assistant.documents.model.tagged import BRANCH
from engine import Span

_DEEPEST = 20
_HEAD = re.compile(r"\{\s*[\w.$-]+\s*,\s*(?P<kind>plural|selectordinal|select|choice)\s*,\s*(?:offset\s*:\s*\d+)?")
_SELECTOR = re.compile(r"\s*[^\s{}\0]+\s*\{")
_LIMIT = re.compile(r"\|?\s*-?[\d.∞]+\s*[#<≤]")
_END = re.compile(r"\s*\}")
_SPECIAL = re.compile(r"''|'[{}][^'\0]*'|&#\w+;|[{}#|]")
_IN_PLURAL = re.compile(rf"'#[^'\0{{}}]*'|{_SPECIAL.pattern}")
_WITH_ENDING = re.compile(f"#{ENDING}")
_BRACE = re.compile(rf"{_HEAD.pattern}|[{{}}]")
_COUNTING = ("plural", "selectordinal")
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
        parser.message(0, "", 0, "")
    except _MalformedError:
        return atoms
    protected: list[Atom] = []
    done = 0
    for (start, end), make in parser.found:
        literal = "".join(atom.raw if isinstance(atom, Spelled) else str(atom) for atom in atoms[start:end])
        protected += [*atoms[done:start], make(literal)]
        done = end
    return protected + atoms[done:]


def branch(literal: str) -> Code:
    shown = " ".join(literal.split())
    return Code("alone", literal, BRANCH, shown, key=shown.replace(" ", ""), role=Role.BRANCH, ordered=True)


def _placeholder(literal: str) -> Code:
    return Code("alone", literal, "placeholder", literal, key=literal)


def syntax_of(atoms: list[Atom]) -> list[str]:
    """Equal for two messages that have the same branches."""
    return [str(code.key) for _, code in codes_in(atoms) if code.role is Role.BRANCH and "{" in code.text]


def escape_syntax(atoms: list[Atom]) -> Iterator[Atom]:
    """What was typed stays text: braces, and # in a plural.

    An apostrophe beside syntax would quote it, and not every library reads `''`, so it is made a curly one.
    """
    opened: list[str] = []  # for each open brace, the kind of its argument, or nothing for a branch

    def is_special(atom: Atom) -> bool:
        return type(atom) is str and (atom in "{}" or (atom == "#" and "".join(opened[-2:]) in _COUNTING))

    for before, atom, following in zip([" ", *atoms], atoms, [*atoms[1:], " "], strict=False):
        if isinstance(atom, Code) and atom.role is Role.BRANCH:
            for brace in _BRACE.finditer(atom.text):
                opened[:] = opened[:-1] if brace[0] == "}" else [*opened, brace["kind"] or ""]
        if type(atom) is not str:
            yield atom
        elif is_special(atom):  # neighbours share one pair of apostrophes
            yield Spelled(atom, "'" * (not is_special(before)) + atom + "'" * (not is_special(following)))
        else:
            ahead = following.markup if isinstance(following, Code) else following
            yield "’" if atom == "'" and (str(ahead)[:1] in tuple("{}#|'") or is_special(before)) else atom


class _Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self.found: list[tuple[Span, Callable[[str], Code]]] = []  # each with what makes its code

    def message(self, at: int, enders: str, depth: int, counted: str) -> int:
        """Read up to one of `enders`, and return its place. `counted` is the kind of argument whose number # is."""
        while special := (_IN_PLURAL if counted else _SPECIAL).search(self._text, at):
            start, at = special.span()
            if special[0] in tuple(enders):
                return start
            is_ordinal = counted == "selectordinal" and _WITH_ENDING.match(self._text, start)
            if number := is_ordinal or BARE_ORDINAL.match(self._text, start):
                self.found.append((number.span(), ordinal))
                at = number.end()
            elif head := _HEAD.match(self._text, start):
                at = self._branches(head, depth + 1, counted)
            elif special[0] == "{":
                at = self._expect(_ARGUMENT, start)
                self.found.append(((start, at), _placeholder))
            elif (special[0] == "#" and counted) or special[0].startswith(("'{", "'}", "'#")):
                self.found.append((special.span(), _placeholder))
        if enders:
            raise _MalformedError
        return len(self._text)

    def _branches(self, head: re.Match[str], depth: int, counted: str) -> int:
        if depth > _DEEPEST:
            raise _MalformedError
        is_choice = head["kind"] == "choice"
        counted = head["kind"] if head["kind"] in _COUNTING else counted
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
        if self.found and self.found[-1][1] is branch and self.found[-1][0][1] == start:
            start = self.found.pop()[0][0]
        self.found.append(((start, end), branch))

    def _expect(self, pattern: re.Pattern[str], at: int) -> int:
        if not (found := pattern.match(self._text, at)):
            raise _MalformedError
        return found.end()
