"""The variety of English that a client's own files and memory are in."""

import re
from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from pathlib import Path

from assistant.workspace.memory import Memory
from engine import Variety
from engine.analysis import respell

_REGIONS: dict[str, Variety] = {"us": "american", "gb": "british", "uk": "british", "ie": "british", "au": "british"}
_DECLARING = ("xlf", "xliff", "xlif", "tmx", "tbx")
_ENGLISH_TAG = re.compile(r"""(?i)(?:xml:lang|<tuv lang|target-language|trgLang)=["']en[-_]([a-z]{2})["']""")
_FILES, _OPENING = 20, 200_000  # that are looked at, and bytes of each
_PAIRS, _WORDS = 1000, 2000  # that are read, and distinct words that are tested
_MIN_WORDS, _MAJORITY = 2, 3  # spelt in one variety's way, and for each that is spelt in the other's


def variety_of_files(files: Iterable[Path]) -> Variety | None:
    """As XLIFF, TMX and TBX files declare it, if they agree."""
    declared = set()
    for path in islice((file for file in files if file.suffix.lower().endswith(_DECLARING)), _FILES):
        with suppress(OSError), path.open("rb") as stream:
            opening = stream.read(_OPENING).replace(b"\0", b"").decode("ascii", "ignore")  # TMX is often UTF-16
            declared |= {_REGIONS.get(region.lower()) for region in _ENGLISH_TAG.findall(opening)}
    return declared.pop() if len(declared) == 1 else None


def variety_of_text(texts: Iterable[str]) -> Variety | None:
    """Words in -ize prove nothing, as Oxford spelling has them too."""
    words = list(islice(dict.fromkeys(word for text in texts for word in re.findall(r"\b[a-z]{4,}", text)), _WORDS))
    british = sum(respell(word, "american") != word for word in words)
    american = sum(respell(word, "british") != word for word in words if "iz" not in word)
    if max(british, american) < max(_MIN_WORDS, _MAJORITY * min(british, american)):
        return None
    return "british" if british > american else "american"


def variety_of_memory(memory: Memory) -> Variety | None:
    return variety_of_text(english for _, english in islice(memory.pairs(), _PAIRS))
