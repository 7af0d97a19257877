"""Negation in both languages. To lose it is the worst that a translation can do, and it is only a small word."""

import re
from collections.abc import Sequence

from engine.text.common.word_sets import word_set

NEGATORS = word_set("pas jamais rien aucun aucune nullement")
REACH = 6  # words from ne to its partner

_ENGLISH = re.compile(
    r"""no | not | non\b.* | never | neither | nor | none | nothing | nobody | nowhere | without | cannot | .*n['’]t
      | hardly | yet | (?:fail|lack|refus|den[iy]|prohibit|preclud|exclud|exempt).*
      | (?:un(?!der|i|til) | dis(?=[as][gapt]) | ir(?=r) | il(?=l[ei]) | im(?=poss|prob)).{3,}  # unable, illegal
      | in(?=a[dpb]|s[ue][fn]|eli|val|cap|co[nm][sp][ia]).{3,} | .{3,}less""",
    re.IGNORECASE | re.VERBOSE,
)


def negators(forms: Sequence[str]) -> list[int]:
    """The positions of the words that make a negation with an earlier ne. Alone, pas is as often a step."""
    return [
        j
        for j, form in enumerate(forms)
        if form in NEGATORS and not {"ne", "n'"}.isdisjoint(forms[max(0, j - REACH) : j])
    ]


def is_english_negation(word: str) -> bool:
    return _ENGLISH.fullmatch(word) is not None
