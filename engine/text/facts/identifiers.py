"""Acronyms and postcodes."""

import re
from collections.abc import Iterator
from decimal import Decimal

from engine.text.common.folding import fold, without_accents
from engine.text.common.function_words import ENGLISH, FRENCH
from engine.text.facts.fact import Fact, Passage, Strength

_ACRONYM = re.compile(r"(?<![\w.])(?:[A-ZÀ-Ý]{2,8}(?=s?\b)(?![-.]?\d)|(?:[A-Z]\.){2,8})")
_ROMAN = re.compile(r"[IVXL]+")
_TOWN = r"[A-ZÀ-Ý][^\W\d]+(?:['-][^\W\d]+)*"
_POSTCODE = re.compile(
    rf"""(?:(?<=[,;–—\n-]\ )|(?<=[(\n])|(?<=\b[FBL]-)|^|(?P<loose>(?<=[^\W\d]\ )))(?P<code>\d\d\ ?\d{{3}})
         (?=\ (?P<town>{_TOWN})(?:\ (?:{_TOWN}|\d\d?)){{0,4}}\ ?(?:$|[,.;:()\n–—-]))""",
    re.VERBOSE,
)
_STREET = re.compile(
    r"\b(?:rue|avenue|av\.|boulevard|bd|place|quai|chemin|allée|impasse|route|cours|bp|cs|tsa|zi|za)\b"
)
_PEOPLE = re.compile(r".*(?:[aeoi]ns|[ao]is|nes|ands|ols|[sgrl]es)|Euros?|EUR|USD|CHF|CAD|GBP|FCFA")


def read_acronyms(passage: Passage) -> Iterator[Fact]:
    """A word in capitals, in text that is not itself in capitals there."""
    for found in _ACRONYM.finditer(passage.text):
        letters = without_accents(found[0].replace(".", ""))
        neighbours = re.findall(r"[^\W\d_]+", passage.text[max(0, found.start() - 30) : found.start()])[-1:]
        neighbours += re.findall(r"^[ ']([^\W\d_]+)", passage.text[found.end() : found.end() + 30])
        is_shouted = any(
            word.isupper() and (len(word) > 5 or fold(word) in FRENCH | ENGLISH) and word != "L" for word in neighbours
        )
        if not _ROMAN.fullmatch(letters):
            strength = Strength.POSSIBLE if is_shouted or passage.text.isupper() else Strength.CONTRASTIVE
            yield Fact("acronym", found.span(), (letters,), strength)


def read_postcodes(passage: Passage) -> Iterator[Fact]:
    """Five figures and a town, as the last line of an address has them. 21 000 Français are no town."""
    for found in _POSTCODE.finditer(passage.text):
        in_address = _STREET.search(passage.before(found.start(), 80)) or "cedex" in passage.lower
        is_alone = found["loose"] is None and not _PEOPLE.fullmatch(found["town"])
        if (in_address or is_alone) and not re.fullmatch("(?i)euros?|eur", found["town"]):
            digits = found["code"].replace(" ", "")
            yield Fact("postcode", found.span("code"), (Decimal(digits),), figure=found.span("code"))
