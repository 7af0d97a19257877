"""Postcodes, which look like numbers of five figures."""

import re
from collections.abc import Iterator
from decimal import Decimal

from engine.text.facts.fact import Fact, FactText
from engine.text.facts.units import unit_table
from engine.text.french.streets import STREET

_TOWN = r"[A-ZÀ-Ý][^\W\d]+(?:['-][^\W\d]+)*"
_POSTCODE = re.compile(
    rf"""(?:(?<=[,;–—\n-]\ )|(?<=[(\n])|(?<=\b[FBL]-)|^|(?P<loose>(?<=[^\W\d]\ )))(?P<code>\d\d\ ?\d{{3}})
         (?=\ (?P<town>{_TOWN})(?:\ (?:{_TOWN}|\d\d?)){{0,4}}\ ?(?:$|[,.;:()\n–—-]))""",
    re.VERBOSE,
)
_PEOPLE = re.compile(r".*(?:[aeoi]ns|[ao]is|nes|ands|ols|[sgrl]es)|[A-Z]{2,3}")


def read_postcodes(passage: FactText) -> Iterator[Fact]:
    """Five figures and a town, as the last line of an address has them. 21 000 Français are no town."""
    for found in _POSTCODE.finditer(passage.text):
        in_address = STREET.search(passage.before(found.start(), 80)) or re.search(
            r"\b(?:cedex|bp|cs|tsa)\b", passage.lower
        )
        is_alone = found["loose"] is None and not _PEOPLE.fullmatch(found["town"])
        if (in_address or is_alone) and not unit_table(passage.language).get(found["town"]):
            digits = found["code"].replace(" ", "")
            yield Fact("postcode", found.span("code"), (Decimal(digits),), figure=found.span("code"))
