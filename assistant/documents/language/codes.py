"""Language codes as tools write them, and warnings of a file in other languages."""

import unicodedata
from collections.abc import Iterable

from engine import Message, Variety
from engine.analysis import LETTERS, guess_language

LANGUAGE_TAGS: dict[Variety | None, str] = {"british": "en-GB", "american": "en-US", None: "en"}

_NAMES = {
    "fr": "French fra fre francais francaise",
    "en": "English eng ang angl anglais anglaise",
    "de": "German deu ger deutsch allemand",
    "es": "Spanish spa espanol espagnol",
    "it": "Italian ita italiano italien",
    "pt": "Portuguese por portugues portugais",
    "nl": "Dutch nld dut nederlands neerlandais",
}
_CODES = {name.lower(): code for code, names in _NAMES.items() for name in (code, *names.split())}


def base_language(tag: str) -> str:
    """The bare code: fr for fr-CA, FR_fr, fra, French and Français (Canada)."""
    first = LETTERS.search(plain_letters(tag))
    return _CODES.get(first[0], first[0]) if first else ""


def plain_letters(name: str) -> str:
    """In small letters with no accents, as the names of languages and headings are listed."""
    return unicodedata.normalize("NFD", name).encode("ascii", "ignore").decode().lower()


def is_known_language(code: str) -> bool:
    return code in _NAMES


def language_warnings(sources: Iterable[str], declared_source: str, declared_target: str) -> list[str]:
    warnings = []
    guessed = guess_language(sources)
    if guessed == "other":
        warnings.append("The source does not seem to be French. Drafts will be poor.")
    elif guessed and guessed != "fr":
        warnings.append(
            Message(
                "The source does not seem to be French: it looks like {what}. Drafts will be poor.",
                what=Message(_name(guessed)),
            )
        )
    elif base_language(declared_source) not in ("fr", ""):
        warnings.append(Message("The file gives its source language as {code}, not French.", code=declared_source))
    if base_language(declared_target) not in ("en", ""):
        warnings.append(Message("The file gives its target language as {code}, not English.", code=declared_target))
    return warnings


def _name(code: str) -> str:
    return _NAMES[code].split()[0]
