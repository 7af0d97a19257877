"""Inclusive spellings, which are read as the masculine: salarié(e)s, étudiant.e.s, acteur·rice, chargé-e-s."""

import regex

from engine.text.common.folding import fold
from engine.text.tokens.lexer import Rule

# How a masculine ends, and what may be written after it. That they agree tells these from a file name or a pronoun.
_FEMININES = {
    "[éiutdsrnl]": "e",
    "ns?": "ne|i?enne|onne",
    "ls?": "le|(?<!\\bil/)elle",
    "ts?|tous?": "te|ette",
    "fs?": "ve|ive|fe",
    "eurs?": "[td]?rice|ice|euse|se|eure|e?r?esse",
    "x": "s?se|euse|(?<!ceux.)ce",
    "s": "se",
    "ers?": "i?ère|re",
    "cs?": "que|c?he",
    "aux?": "ale|elle|le",
    "res?": "sse|esse",
}
_FEMININE = "|".join(rf"(?<=(?:{masculine}).)(?:{feminine})" for masculine, feminine in _FEMININES.items())
_DOT = "[·⋅•∙‧・]"
_STEM = r"\p{L}{2,30}+(?:-\p{L}{2,30}+){0,3}?"

INCLUSIVE = Rule(
    rf"""{_STEM}(?: (?i: \((?:{_FEMININE})(?:[-.·]?s)?\) | \[(?:{_FEMININE})s?\] )(?i:s(?!\w)|\(s\))?
                  | (?i: {_DOT}(?:{_FEMININE}|la|c?elle)(?:(?:{_DOT}|\.)?s)? )(?!\w)
                  | (?: (?<=\p{{Ll}})(?!(?<![éiutd])\.es|(?<!eur|x)\.se|\.re)(?P<mark>[-./\u2011])(?=\p{{Ll}})
                      | (?<=\p{{Lu}}{{4}}|UN)(?P<mark>[-./\u2011])(?=\p{{Lu}}) )
                    (?i:(?:{_FEMININE})(?:(?P=mark)?s)?)(?![\w'’]|[-./]\w) )""",
    lambda text: _masculine(fold(text)),
)


def _masculine(form: str) -> str:
    stem = regex.sub(rf"(?:[-./(\[]|{_DOT})(?:{_FEMININE}|la|c?elle)\W?s?\W?s?\)?$", "", form)
    if not form.rstrip(")]").endswith("s") or stem[-1] in "sx":
        return stem
    if stem.endswith(("al", "au")):
        return stem[:-2] + "aux"
    return stem + "s"
