"""The directives of each format that an entry's flag can name, and how that format writes its special characters."""

import re
from functools import cache
from typing import NamedTuple

from assistant.documents.formats.messages import VARIABLES
from assistant.documents.formats.placeholders import code_pattern
from engine.analysis import word_set

_ACCESS_KEY = r"(?P<mark>(?<![\w&])_(?=[^\W_]+(?![\w]))|(?<![A-Z&])&(?=[^\W\d_])(?!\w+[;=]))"
_PRINTF_FAMILY = word_set(
    """awk boost c d elisp gcc-internal gfc-internal go java-printf javascript librep lua modula2 objc object-pascal
    ocaml perl php python ruby tcl"""
)
_BRACE_FAMILY = word_set("c++ csharp python-brace rust")
# One pattern serves the whole family, because the flag has already established that each % begins a directive.
_DIRECTIVE = (
    r"%(?P<argument>\d+[$:]|\([^()\0]*\)|<(?!PRI)\w+>|\[\d+\]|(?=m))?(?:[-+#0,I ]|'[^\w%]?)*+"
    r"(?:\d+|\*(?:\d+\$)?)?(?:\.(?:\d+|\*(?:\d+\$)?)?)?(?:<PRI\w+>|(?:hh?|ll?|[Lzjt])?[diouxX]|[lL][a-zA-Z]|[a-zA-Z@])"
)
_OWN_DIRECTIVES = {
    "boost": r"%\d+%|%\|[^|\0]*\|",
    "gcc-internal": r"%[<>']|%q[+#]?(?:ll?|w)?[a-zA-Z]",
    "java-printf": r"%(?:\d+\$|<)?[tT][a-zA-Z]|%<[a-zA-Z]",
    "java": r"'[{}][^'\0]*'",
    "perl": r"%\*?v[dx]",
    "sh": r"\$[A-Za-z_]\w*",
    **dict.fromkeys(("lisp", "scheme"), r"~[\d,'#vV:@]*[^\s~\0]"),
    **dict.fromkeys(_BRACE_FAMILY, r"\{[^{}\0]+\{[^{}\0]*\}[^{}\0]*\}"),
}


class Directives(NamedTuple):
    pattern: re.Pattern[str]
    spellings: dict[int, str]

    def escape(self, text: str) -> str:
        return text.translate(self.spellings)


def directives(flags: list[str]) -> Directives:
    return _directives(frozenset(flag.removesuffix("-format") for flag in flags if flag.endswith("-format")))


@cache
def _directives(formats: frozenset[str]) -> Directives:
    is_printf = bool(formats & _PRINTF_FAMILY)
    doubled = "%" * is_printf + "{}" * bool(formats & _BRACE_FAMILY) + "'" * ("java" in formats)
    doubled += "~" * bool(formats & {"lisp", "scheme"})
    spellings = {ord(character): 2 * character for character in doubled}
    if "java" in formats:
        spellings |= {ord(brace): f"'{brace}'" for brace in "{}"}
    escapes = "|".join(re.escape(2 * character) for character in doubled) or "(?!)"
    own = [_OWN_DIRECTIVES[name] for name in sorted(formats) if name in _OWN_DIRECTIVES]
    extra = "|".join([f"(?P<doubled>{escapes})", *own, _ACCESS_KEY, VARIABLES])
    return Directives(code_pattern(_DIRECTIVE, extra) if is_printf else code_pattern(extra=extra), spellings)
