"""Doublets, which name both genders where English has one word: les utilisateurs et utilisatrices, celles et ceux."""

import re
from collections.abc import Sequence

from engine.text.common.lexicon import french_lemma
from engine.text.common.word_sets import word_set
from engine.text.tokens.tokeniser import Token

# The endings of a masculine and of its feminine, in the singular.
_ENDINGS = [
    ("eur", "euse"), ("eur", "rice"), ("eur", "eure"), ("eur", "eresse"), ("er", "ère"), ("en", "enne"),
    ("on", "onne"), ("el", "elle"), ("if", "ive"), ("é", "ée"), ("eux", "euse"), ("e", "esse"), ("ef", "effe"),
]  # fmt: skip
_TAKES_E = re.compile(r".*(?:ant|ent|ais|ois|ain|and|at|ert|ct|oint|[^a]i|u|in|al|it|é)")  # and not port, or cours
_PRONOUNS = {("ceux", "celles"), ("tous", "toutes"), ("chacun", "chacune"), ("ils", "elles"), ("un", "une")}
_DETERMINERS = word_set("le la l' les des de d' du au aux à ce cette ces nos vos ses leurs mes chers chères cher chère")
_ENGLISH_TOO = word_set("princesse comtesse baronne maîtresse lionne")  # princes and princesses
_MAX_WORDS = 3  # in each half


def without_doublets(tokens: Sequence[Token]) -> list[Token]:
    """Only the masculine half of each is kept."""
    forms = [token.form for token in tokens]
    dropped = {n for joint, form in enumerate(forms) if form in ("/", "et", "ou") for n in _feminine_half(forms, joint)}
    return [token for n, token in enumerate(tokens) if n not in dropped]


def _feminine_half(forms: Sequence[str], joint: int) -> range:
    """With the conjunction at `joint`, and the determiners after that. Empty if there is no doublet."""
    second = joint + 1
    while second < len(forms) - 1 and second - joint < 3 and forms[second] in _DETERMINERS:
        second += 1
    for size in range(min(_MAX_WORDS, joint, len(forms) - second), 0, -1):
        pairs = list(zip(forms[joint - size : joint], forms[second : second + size], strict=True))
        differing = [(one, other) for one, other in pairs if one != other]
        # Le président et la présidente are two people.
        if not differing or (forms[joint] == "et" and differing[0][0][-1] not in "sx" and "chacun" not in differing[0]):
            continue
        if all(_is_feminine(one, other) for one, other in differing):
            return range(joint, second + size)
        if all(_is_feminine(other, one) for one, other in differing):
            return range(joint - size, second)
    return range(0)


def _is_feminine(masculine: str, feminine: str) -> bool:
    if (masculine, feminine) in _PRONOUNS:
        return True
    if feminine.endswith("s") and masculine.endswith(("s", "x")):
        feminine = feminine[:-1]
        masculine = masculine if masculine.endswith(("ais", "ois", "eux")) else masculine[:-1]
    if feminine == masculine + "e" and _TAKES_E.fullmatch(masculine):
        # Un point and une pointe are two words, and the dictionary says so.
        return french_lemma(feminine) != feminine or masculine.endswith(("ant", "ent", "é", "ais", "ois"))
    return feminine not in _ENGLISH_TOO and any(
        masculine.endswith(one) and feminine == masculine.removesuffix(one) + other for one, other in _ENDINGS
    )
