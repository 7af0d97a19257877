"""What a bilingual file states about its English: who made it, how well it matched, how far it has come."""

import json
import re
from enum import StrEnum
from typing import NamedTuple

_PERCENTAGE = re.compile(r"\s*(\d{1,3})(?:[.,]\d*)?\s*%?\s*")


class Maker(StrEnum):
    UNKNOWN = ""
    HUMAN = "human"
    MEMORY = "memory"
    MACHINE = "machine"
    PROPAGATED = "propagated"  # from a repeat in the same file
    SOURCE = "source"  # a copy of the French


class Status(StrEnum):
    UNKNOWN = ""  # much XLIFF has no states
    DRAFT = "draft"
    TRANSLATED = "translated"
    APPROVED = "approved"  # by a reviewer
    REJECTED = "rejected"


# Each tool has its own words for an origin. The first pattern that is found decides.
_MAKERS = {
    Maker.MACHINE: r"(?<![a-z])n?mt(?![a-z])|machine|deepl|google|automated",
    Maker.PROPAGATED: r"propagat|repetition|inherited",
    Maker.MEMORY: r"(?<![a-z])tm(?![a-z])|memory|match|leveraged|aligned",
    Maker.HUMAN: r"interactive|human|manual",
    Maker.SOURCE: r"^source$",
}


class Provenance(NamedTuple):
    maker: Maker = Maker.UNKNOWN
    match: int | None = None  # per cent, of the memory's French to this one
    status: Status = Status.UNKNOWN

    @classmethod
    def of(cls, origin: str, percentage: str | None, status: Status) -> "Provenance":
        """From a tool's own attributes."""
        maker = next((each for each, words in _MAKERS.items() if re.search(words, origin.lower())), Maker.UNKNOWN)
        found = _PERCENTAGE.fullmatch(percentage or "")
        match = min(int(found[1]), 100) if found else 100 if origin == "exact-match" else 0
        if not match or maker is Maker.MACHINE:  # a machine's figure is not a likeness
            return cls(maker, None, status)
        return cls(maker or Maker.MEMORY, match, status)

    @property
    def finished(self) -> bool:
        return self.status in (Status.TRANSLATED, Status.APPROVED)

    def dump(self) -> str:
        """As JSON, to store beside the text. When nothing is known, the empty string."""
        return "" if self == UNSTATED else json.dumps(self)

    @classmethod
    def load(cls, dumped: str) -> "Provenance":
        if not dumped:
            return UNSTATED
        maker, match, status = json.loads(dumped)
        return cls(Maker(maker), match, Status(status))


UNSTATED = Provenance()
