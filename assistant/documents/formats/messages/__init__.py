"""The messages of a program or a web site, as PO, XLIFF and JSON hold them. Their syntax becomes codes."""

import re
from collections.abc import Callable, Iterable
from functools import partial

from assistant.documents.formats.messages.icu import escape_syntax, protect_branches, syntax_of
from assistant.documents.formats.messages.markup import protect_markup
from assistant.documents.formats.placeholders import code_pattern, protect
from assistant.documents.formats.splicing import spell
from assistant.documents.model.passages import Atom, Code, Spelled, masked
from assistant.documents.segmentation.subflows import Inner
from engine.analysis import frenchness

# Beyond printf and braces: Laravel's :name, PHP's $name, Drupal's @name, Chrome's $NAME$, Fluent's { $name }, Ruby's
# %<name>s, and the references of i18next and vue-i18n to other messages. Its literals, as in aide{'@'}a.fr, take in
# the word that they are part of.
VARIABLES = (
    r"(?<![\w.+-])[\w.+-]*+(?:\{'[^'\0]{1,40}'\}(?:[\w-]+(?:\.[\w-]+)*)?)+|\b__[a-zA-Z]\w{0,40}?__\b|"
    r"\$t\([^()\0]{1,80}\)|@(?:\.\w+)?:[\w.]*\w|\$[A-Z_]+\$|\{\s+[$-]?[\w.-]+\s+\}|%<\w+>[-+#0-9.]*[a-z]"
    r"|(?<![^\s(\[«“\"'’>\0])(?::[a-zA-Z]|@[a-z]|\$[a-zA-Z_])[a-zA-Z0-9_]*(?![\w@])|(?<![\w$])\$[1-9](?![\d,.]?\d)"
    r"|(?P<entity>&(?!amp;|lt;|gt;|#0*(?:38|60|62);)#?\w{2,8};)"
)
MESSAGE_CODES = code_pattern(extra=VARIABLES)

_ANY_SYNTAX = re.compile(r"[$%&*:<@\[_`{|}~\x01-\x1f\u2028\ufdd0-\ufdef]|''")  # much quicker than looking for it
_DOUBLED_APOSTROPHE = re.compile("(?<=\\w)''(?!')")
_ATTRIBUTE = re.compile(r"""\s(alt|title|placeholder|aria-label|label|caption)\s*=\s*(["'])(.*?)\2""", re.DOTALL)
_KEY = re.compile(r"[A-Za-z][\w-]*[._\d][\w.-]*\w|[A-Z_]{4,}|[a-z]+(?:[A-Z][a-z]+)+")


def read_message(text: Iterable[Atom], pattern: re.Pattern[str] = MESSAGE_CODES, branches: bool = True) -> list[Atom]:
    atoms = list(text)
    if not _ANY_SYNTAX.search(characters := masked(atoms)):
        return atoms
    # Only a message with arguments goes through MessageFormat, which reads two apostrophes as one.
    if "{" in characters:
        atoms = protect_branches(atoms) if branches else atoms
        for found in reversed(list(_DOUBLED_APOSTROPHE.finditer(masked(atoms)))) if "''" in characters else ():
            atoms[slice(*found.span())] = [Spelled("'", "''")]
    return protect(protect_markup(atoms), pattern)


def read_both(
    source: Iterable[Atom], target: Iterable[Atom], pattern: re.Pattern[str] = MESSAGE_CODES
) -> tuple[list[Atom], list[Atom]]:
    """A message and its translation. If their branches differ, tags could not hold both: the syntax is then text."""
    french, english = read_message(source, pattern), read_message(target, pattern)
    if syntax_of(english) and syntax_of(english) != syntax_of(french):
        return read_message(source, pattern, branches=False), read_message(target, pattern, branches=False)
    return french, english


def escaped(atoms: list[Atom], source: list[Atom]) -> list[Atom]:
    """A translation, with what the source's syntax would misread spelt so that it stays text."""
    if syntax_of(source):
        atoms = list(escape_syntax(atoms))
    if any(isinstance(atom, Spelled) and atom.raw == "''" for atom in source):
        atoms = [Spelled("'", "''") if type(atom) is str and atom == "'" else atom for atom in atoms]
    return atoms


def write_message(atoms: list[Atom], source: list[Atom], escape: Callable[[str], str] = str) -> str:
    return spell(escaped(atoms, source), escape, lambda code: code.markup)


def worded_attributes(
    code: Code, pattern: re.Pattern[str] = MESSAGE_CODES, escape: Callable[[str], str] = str
) -> list[Inner]:
    """The text in an HTML tag or a shortcode, for `subflows`."""
    if not isinstance(code.markup, str) or not code.markup.startswith(("<", "[")) or code.markup.startswith("<!"):
        return []
    return [
        Inner(found[1], protect(list(found[3]), pattern), partial(_with_attribute, found[1], escape))
        for found in _ATTRIBUTE.finditer(code.markup)
    ]


def are_keys(sources: list[str], targets: Iterable[str]) -> bool:
    """In some catalogues each source is only a key, and the French is where the translation would be."""
    keys = sum(bool(_KEY.fullmatch(source)) for source in sources)
    words = sum(source.isascii() and source.isalpha() and source.islower() for source in sources)  # may be either
    return keys > 0.8 * (len(sources) - words) and keys >= words and frenchness(targets) > 0


def _with_attribute(name: str, escape: Callable[[str], str], markup: str, atoms: list[Atom]) -> str:
    def rewritten(found: re.Match[str]) -> str:
        if found[1] != name:
            return found[0]
        unsafe = {ord(character): f"&#{ord(character)};" for character in f"<>[]{found[2]}"}
        text = spell(atoms, lambda run: escape(run).translate(unsafe), lambda code: code.markup)
        return markup[found.start() : found.start(3)] + text + found[2]

    return _ATTRIBUTE.sub(rewritten, markup)
