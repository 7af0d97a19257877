"""How two lines meet: a hyphen may only divide a word, or belong to it, as in "peut-être"."""

import re
from collections.abc import Iterable

from engine.analysis import french_lemma

_WORD = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_LAST, _FIRST = re.compile(r"[^\W\d_]{1,40}(?=-$)"), re.compile(r"[^\W\d_]+")


def run_together(line: str, following: str) -> bool:
    """Is there no space between them? An address may be cut anywhere."""
    last, first = line.rpartition(" ")[2], following.partition(" ")[0]
    in_address = re.search(r"://|www\.|/.*/", last) and (last[-1] in "/_%=" or re.search(r"\w[/%_]|\.[a-z]{2}", first))
    return bool(re.search(r"\w[-’']$", last[-2:]) or (in_address and not first.startswith(("http", "www."))))


class Hyphens:
    """The document's own spelling decides, then the dictionary."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._seen = {word for line in lines for word in _WORD.findall(line.lower())}

    def divides(self, line: str, following: str) -> bool:
        last, first = _LAST.search(line), _FIRST.match(following)
        if not (last and first) or (first[0][0].isupper() and not last[0].isupper()):
            return False
        if re.search(r"/\S*/|www\.|@|-\w+-\w+-", line.rpartition(" ")[2]):
            return False
        left, right = last[0].lower(), first[0].lower()
        if f"{left}-{right}" in self._seen:
            return False
        if left + right in self._seen or french_lemma(left + right):
            return True
        return not (french_lemma(f"{left}-{right}") or right == "t" or (french_lemma(left) and french_lemma(right)))
