"""References, codes, names and blanks, which must come through as they are."""

import re
from collections.abc import Iterator

from assistant.workspace.checks.problem import Problem
from engine.base.messages import Message
from engine.text.common.folding import fold
from engine.text.common.function_words import FRENCH
from engine.text.facts.literals import missing_from, read_codes, read_names
from engine.text.tokens.codes import BLANK

# Finding literals takes longer than all the other checks together, and most sentences show at a glance that they
# have none to lose: each capitalised word is in the English, and nothing looks like a reference or a code.
_STREET = re.compile(r"\b(?i:rue|avenue|boulevard|place|quai|chemin|allée|impasse|route|cours)\s")
_CAPITALISED = re.compile(r"\b[A-ZÀ-Ý]\w+")
_TELLTALE = re.compile(
    r"""[_@\\/<{%$§°] | \w\.\w | \d-\d | \d{3}\s\d | [^\W\d]\d | \d[^\W\d] | \d\(
      | \s[A-Z]\b(?!['’]) | \b[A-Z]\W*\d | \s-\s?\w | \d\s(?:bis|ter|qu|sex|sept|oct|no)\w*\b
      | \b[LD]['’][A-ZÀ-Ý]""",
    re.VERBOSE,
)
_MAYBE_BLANK = re.compile(r"__|\.{5}|…[.…]|[\[(]\s|\[.?\]|\|_|(?:[._] ){4}")


def changed_literals(french: str, english: str) -> Iterator[Problem]:
    names = (word for word in _CAPITALISED.findall(french) if word not in english and fold(word) not in FRENCH)
    if _TELLTALE.search(french) or _STREET.search(french) or any(names):
        for literal in missing_from(english, [*read_codes(french, "fr"), *read_names(french)]):
            subject = french[slice(*literal.span)]
            if not _is_street_in_english(subject, english):
                yield Problem(
                    literal.kind, subject, literal.span, remark=Message("is changed or missing in the English")
                )
    if _MAYBE_BLANK.search(french):
        source, target = _blanks(french), _blanks(english)
        for start, end in source[len(target) :][:1]:
            yield Problem("code", french[start:end], (start, end), remark=Message("is a blank that the English lacks"))


def _is_street_in_english(name: str, english: str) -> bool:
    """Rue Blanche may become Blanche Street, but not White Street."""
    street = _STREET.match(name)
    own = _CAPITALISED.findall(name, street.end()) if street else []
    return bool(own) and all(word in english for word in own)


def _blanks(text: str) -> list[tuple[int, int]]:
    """A blank may be made longer or shorter, so they are only counted."""
    spans: list[tuple[int, int]] = []
    for start in range(len(text)):
        if text[start] in "[(_.…|" and (not spans or start >= spans[-1][1]) and (found := BLANK.match(text, start)):
            spans.append(found.span())
    return spans
