"""English capitals: those that belong to a word, and those that it owes only to its place."""

from collections.abc import Mapping, Sequence

from engine.text.common.markers import CLOSE_QUOTE, DASH, HYPHEN, OPEN_QUOTE, PROVISION

SENTENCE_ENDS = frozenset({".", "!", "?"})
BEFORE_A_SENTENCE = frozenset({OPEN_QUOTE, CLOSE_QUOTE, DASH, PROVISION, "(", "[", "•", "*", "..."})
_INSIDE_A_PHRASE = frozenset({",", "&", "'s", "'", HYPHEN, CLOSE_QUOTE})


def decapitalised(word: str) -> str:
    """Without its first capital, unless it has others: US, McLean."""
    head = word.partition("-")[0]
    return word[0].lower() + word[1:] if head[1:] == head[1:].lower() else word


def is_always_capital(word: str) -> bool:
    return word in ("I", "Mr", "Mrs", "Ms", "Dr") or (word[0].isupper() and word[-1] == ".")


def openings(forms: Sequence[str]) -> list[bool]:
    """For each token, whether a sentence starts there, or has had only quotes and dashes before it."""
    flags: list[bool] = []
    before, opening = ".", True
    for form in forms:
        opening = (
            before in SENTENCE_ENDS
            or (opening and before in BEFORE_A_SENTENCE)
            or (form == OPEN_QUOTE and before in (":", ","))
        )
        flags.append(opening)
        before = form
    return flags


def fresh_starts(forms: Sequence[str]) -> list[int]:
    """The capitalised words inside a line that start a new part of it: after a slash, a colon, a box or a number.

    A capital on the next word too shows a name, as in `To: Data Protection Officer`.
    """
    return [
        n
        for n, (before, form, after) in enumerate(zip(forms, forms[1:], [*forms[2:], ""], strict=False), 1)
        if form.istitle() and not after.istitle() and not before[0].isalpha() and before not in _INSIDE_A_PHRASE
    ]


def true_case(forms: Sequence[str], ranks: Mapping[str, int]) -> list[str]:
    """English forms as a corpus would hold them. `ranks` is its vocabulary's ids: the commoner word has the lower."""

    def commonest(*variants: str) -> str:
        return min(variants, key=lambda variant: ranks.get(variant, len(ranks)))

    words = [form for form in forms if form[:1].isalpha()]
    if any(len(word) > 1 for word in words) and all(map(str.isupper, words)):
        return [commonest(form, form.lower(), form.capitalize()) for form in forms]
    return [
        commonest(form, decapitalised(form)) if opening and not is_always_capital(form) else form
        for form, opening in zip(forms, openings(forms), strict=True)
    ]
