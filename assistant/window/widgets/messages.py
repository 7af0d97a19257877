"""What the layers below say in English, put into the interface's language: refusals, warnings, stages and labels.

Those layers know no language, and their words arrive finished: in an exception, from another process, or out of the
database. So a message is recognised by its template in resources/interface/<language>/messages.json, after any
"place: " that leads it. A message with no template, such as a library's own, stays as it is.
"""

import re
from collections.abc import Callable, Mapping
from functools import cache
from string import Formatter

from assistant.window.widgets.wording import catalogue_page, language, number, tr
from engine.base.errors import complaint

_FIGURES = str.maketrans({",": "\u202f", ".": ","})


def message(english: str) -> str:
    for pattern, translation in _templates(language()):
        if found := pattern.fullmatch(english):
            values = {name: _FIELDS.get(name, str)(text) for name, text in found.groupdict("").items()}
            said = translation.format(**values)
            return tr("{place}: {message}", place=values["place"], message=said) if values["place"] else said
    return english


def listing(english: str) -> str:
    """Messages with commas between them."""
    return ", ".join(map(message, english.split(", ")))


def explanation(error: Exception) -> str:
    """For an InputError or an OSError."""
    return message(complaint(error))


def skipped(counts: Mapping[str, int]) -> str:
    """What the reader of a file left out, as a sentence; or nothing."""
    kinds = ", ".join(f"{message(kind)} ({number(count)})" for kind, count in counts.items() if count)
    return tr("Skipped: {list}.", list=kinds) if kinds else ""


def _figure(english: str) -> str:
    return english.translate(_FIGURES) if language() == "fr" else english


# A field of any other name holds the user's own words, which are never touched.
_FIELDS: dict[str, Callable[[str], str]] = {
    **dict.fromkeys(("place", "cause", "what"), message),
    **dict.fromkeys(("n", "m"), _figure),
    "causes": listing,
}


@cache
def _templates(language: str) -> list[tuple[re.Pattern[str], str]]:
    """The longest first, since a short one can match a part of a long one's message."""
    page = {} if language == "en" else catalogue_page(language, "messages.json")
    return [(_pattern(template), page[template]) for template in sorted(page, key=len, reverse=True)]


def _pattern(template: str) -> re.Pattern[str]:
    pattern = "(?:(?P<place>.+): )??"
    for literal, field, _, _ in Formatter().parse(template):
        pattern += re.escape(literal)
        if field:
            pattern += rf"(?P<{field}>\d[\d,.]*)" if _FIELDS.get(field) is _figure else f"(?P<{field}>.+?)"
    return re.compile(pattern)
