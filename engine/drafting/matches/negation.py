"""A ne … pas that has come or gone, and the negation of the English verb that follows from it."""

from collections.abc import Sequence
from itertools import pairwise

from engine.drafting.matches.differences import FrenchChange
from engine.drafting.matches.tagged_pair import TaggedPair
from engine.text.common.inflection import Inflection, inflect
from engine.text.common.lexicon import english_lemma
from engine.text.common.word_sets import word_set
from engine.text.facts.negation import is_english_negation

Replacement = tuple[range, list[str]]  # of English positions

FRENCH_NEGATORS = word_set("pas jamais plus rien aucun aucune personne nullement guère point ni non sans")
MODALS = word_set("will would shall should can could may might must")
_NEGATORS = word_set("not no never cannot neither nor none nothing nobody")
_BE, _HAVE = word_set("is are am was were"), word_set("has have had")
_AUXILIARIES = MODALS | _BE | _HAVE | word_set("be been being")
_DO = {"do": Inflection.BASE, "does": Inflection.THIRD_PERSON, "did": Inflection.PAST}
_SUPPORT = {"VB": "do", "VBP": "do", "VBZ": "does", "VBD": "did"}
_JOINED = {"cannot": "can", "can't": "can", "won't": "will", "shan't": "shall"}
_ADVERBS = {"pas": ["not"], "jamais": ["never"], "plus": ["no", "longer"]}
_GROUP = 3  # words from a verb back to its first auxiliary


def is_negator(word: str) -> bool:
    return word in _NEGATORS or word.endswith("n't")


def split_negations(
    changes: Sequence[FrenchChange], old: Sequence[str], new: Sequence[str]
) -> tuple[list[FrenchChange], list[FrenchChange]]:
    """The other changes, and those of polarity. Each of these runs from ne, over the verb, to its partner."""
    others, polarity = list(changes), []
    for n, (first, second) in enumerate(pairwise(changes)):
        for side, forms in enumerate((old, new)):
            ends_in_ne = first[side] and forms[first[side][-1]] in ("ne", "n'")
            if ends_in_ne and second[side] and forms[second[side][0]] in FRENCH_NEGATORS:
                others[n] = _with_side(others[n], side, others[n][side][:-1])
                others[n + 1] = _with_side(second, side, second[side][1:])
                verb = FrenchChange(range(first.old.stop, second.old.start), range(first.new.stop, second.new.start))
                polarity.append(_with_side(verb, side, range(verb[side].start - 1, verb[side].stop + 1)))
    return [change for change in others if change.old or change.new], polarity


def change_polarity(match: TaggedPair, change: FrenchChange, french: Sequence[str]) -> Replacement | None:
    """None unless an adverb does it, and the English has no other negation. `french` is the new."""
    negators = [i for i, word in enumerate(match.words) if is_negator(word)]
    if len(change.new) < len(change.old):
        found = [i for i in negators if any(j in change.old for j in match.pair.french_of[i])] or negators
        is_plain = match.french[change.old[-1]] == "pas" and len(found) == 1
        return _affirmed(match.words, match.tags, found[0]) if is_plain else None
    english = match.pair.english_of(change.old)
    verbs = [i for i in english if match.tags[i].startswith(("VB", "MD"))]
    is_free = any(FRENCH_NEGATORS.isdisjoint(match.french[j] for j in match.pair.french_of[i]) for i in negators)
    # Est obligatoire may be "must", but n'est pas obligatoire is not "must not".
    is_modal = any(match.words[i] in MODALS - {"will", "would", "can", "could"} for i in _group(match, verbs))
    has_modal = any(match.french[j].startswith(("doi", "dev", "peu", "pou", "fau")) for j in change.old)
    if french[change.new[-1]] not in _ADVERBS or not verbs or is_free or (is_modal and not has_modal):
        return None
    if any(is_english_negation(match.words[i]) and (j, i) not in match.confirmed for j in change.old for i in english):
        return None
    return _negated(match.words, match.tags, _group(match, verbs), _ADVERBS[french[change.new[-1]]])


def _with_side(change: FrenchChange, side: int, positions: range) -> FrenchChange:
    return change._replace(new=positions) if side else change._replace(old=positions)


def _group(match: TaggedPair, verbs: Sequence[int]) -> range:
    """From the first auxiliary to the first of these verbs."""
    if not verbs:
        return range(0)
    first = start = verbs[0]
    while (
        start
        and verbs[0] - start < _GROUP
        and (match.words[start - 1] in _AUXILIARIES or match.tags[start - 1] == "RB")
    ):
        start -= 1
        first = start if match.words[start] in _AUXILIARIES else first
    return range(first, verbs[0] + 1)


def _negated(words: Sequence[str], tags: Sequence[str], group: range, adverb: list[str]) -> Replacement | None:
    i, word = group.start, words[group.start]
    if word in MODALS or word in _BE or (word in _HAVE and "VBN" in tags[i + 1 : i + _GROUP]):
        return range(i, i + 1), ["cannot"] if [word, *adverb] == ["can", "not"] else [word, *adverb]
    if len(group) == 1 and tags[i] in _SUPPORT and "to" not in words[i - 1 : i]:
        return range(i, i + 1), [_SUPPORT[tags[i]], "not", english_lemma(word) or word] if adverb == ["not"] else [
            *adverb,
            word,
        ]
    return None


def _affirmed(words: Sequence[str], tags: Sequence[str], i: int) -> Replacement | None:
    word = words[i]
    if word == "not" and i:
        start, auxiliary = i - 1, words[i - 1]
    elif word in _JOINED or word.endswith("n't"):
        start, auxiliary = i, _JOINED.get(word, word.removesuffix("n't"))
    else:
        return None
    if auxiliary in _AUXILIARIES:
        return range(i, i + 1), [] if word == "not" else [auxiliary]
    if auxiliary in _DO and any(tag.startswith(("VB", "NN")) for tag in tags[i + 1 : i + 2]):
        return range(start, i + 2), [inflect(words[i + 1], _DO[auxiliary])]
    return None
