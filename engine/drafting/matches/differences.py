"""Where two French sentences differ in ways that English can show."""

from collections.abc import Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel

from engine.text.common.folding import without_accents
from engine.text.common.function_words import is_french_content
from engine.text.common.lexicon import french_lemma
from engine.text.tokens.tokeniser import Token

# Gender, elision and contraction leave no trace in English.
_KEYS = {
    form: tuple(key.split("+"))
    for key, forms in {
        "le": "la l' les", "un": "une", "de": "d'", "de+le": "du des", "à+le": "au aux", "ce": "cet cette c'",
        "son": "sa ses", "mon": "ma mes", "ton": "ta tes", "notre": "nos", "votre": "vos", "leur": "leurs",
        "tout": "toute", "tous": "toutes", "que": "qu'", "ne": "n'", "se": "s'", "je": "j'", "me": "m'",
        "lequel": "laquelle lesquels lesquelles", "celui": "celle", "ceux": "celles", "aucun": "aucune", "ils": "elles",
        "lorsque": "lorsqu'", "jusque": "jusqu'", "puisque": "puisqu'",
    }.items()
    for form in forms.split()
}  # fmt: skip
_COMMONEST = frozenset({"de", "le", "à", "un"})  # two sentences share these by chance


class FrenchChange(NamedTuple):
    """Positions in the match's French, and those that replace them in the new. Either may be empty."""

    old: range
    new: range

    def joined(self, other: "FrenchChange") -> "FrenchChange":
        return FrenchChange(
            *(range(min(a.start, b.start), max(a.stop, b.stop)) for a, b in zip(self, other, strict=True))
        )


class Comparison(NamedTuple):
    same: dict[int, int]  # the new position of each old word that is still there, perhaps in another inflection
    changes: list[FrenchChange]
    similarity: float


def compare(old: Sequence[Token], new: Sequence[Token]) -> Comparison:
    (old_keys, old_places), (new_keys, new_places) = _keys(old), _keys(new)
    changes = [
        FrenchChange(_positions(old_places, change.old), _positions(new_places, change.new))
        for change in _differing(old_keys, new_keys)
    ]
    changed = {j for change in changes for j in change.old}, {k for change in changes for k in change.new}
    blocks = Indel.opcodes(old_keys, new_keys).as_matching_blocks()
    pairs = ((old_places[block.a + n], new_places[block.b + n]) for block in blocks for n in range(block.size))
    same = {j: k for j, k in pairs if j not in changed[0] and k not in changed[1]}
    return Comparison(same, changes, Indel.normalized_similarity(old_keys, new_keys))


def _keys(tokens: Sequence[Token]) -> tuple[list[str], list[int]]:
    """What is compared, and the token of each. A last position stands for the end."""
    keyed = [(key, j) for j, token in enumerate(tokens) for key in _token_keys(token)]
    return [key for key, _ in keyed], [*(j for _, j in keyed), len(tokens)]


def _token_keys(token: Token) -> tuple[str, ...]:
    if token.rendering:
        return (token.rendering.lower(),)
    if is_french_content(token.form) and token.form not in _KEYS:
        return (without_accents(french_lemma(token.form) or token.form),)
    return _KEYS.get(token.form, (token.form,))


def _positions(places: Sequence[int], keys: range) -> range:
    return range(places[keys.start], places[keys[-1]] + 1 if keys else places[keys.start])


def _differing(old: list[str], new: list[str]) -> list[FrenchChange]:
    """In positions of keys. Changes that only a de or a le parts are one, unless each replaces words by words."""

    def is_substitution(change: FrenchChange) -> bool:
        return any(is_french_content(old[j]) for j in change.old) and any(is_french_content(new[k]) for k in change.new)

    adjacent: list[FrenchChange] = []
    for block in Indel.opcodes(old, new):
        change = FrenchChange(range(block.src_start, block.src_end), range(block.dest_start, block.dest_end))
        if block.tag != "equal":
            touches = adjacent and adjacent[-1].old.stop == change.old.start
            adjacent.append(adjacent.pop().joined(change) if touches else change)
    found = adjacent[:1]
    for change in adjacent[1:]:
        is_chance = _COMMONEST.issuperset(old[found[-1].old.stop : change.old.start])
        joins = is_chance and not (is_substitution(found[-1]) and is_substitution(change))
        found.append(found.pop().joined(change) if joins else change)
    return found
