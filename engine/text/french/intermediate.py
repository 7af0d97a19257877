"""Intermediate French and intermediate English (1994 paper, section 5).

Both put a marker of tense or number before the uninflected word, so that parle and parlent are learned together.
The French also loses its elisions, contractions and agreement. The English takes the French order for possessives,
and `standard_english` restores it exactly.
"""

import re
from collections.abc import Sequence

from engine.text.common.inflection import Inflection, inflect
from engine.text.common.lexicon import english_lemma, french_lemma
from engine.text.french.morphology import nominal_readings, verb_readings
from engine.text.tagging.tagger import bundled_tagger
from engine.text.tokens.tokeniser import Token

_ARTICLE = "<article>"  # opens what is owned; `<owner:n>` closes it, and the next n words own it
_OWNER = re.compile(r"<owner:(\d)>")
_MAX_OWNER_LENGTH = 6  # words

_CONTRACTIONS = {"au": ("à", "le"), "aux": ("à", "les"), "du": ("de", "le"), "des": ("de", "les")}
_IN_FULL = {"l'": "le", "la": "le", "une": "un", "cet": "ce", "cette": "ce", "ma": "mon", "ta": "ton", "sa": "son"}
_NEGATIONS = frozenset({"pas", "plus", "jamais", "rien", "point", "guère"})
_NEGATION_REACH = 5  # words

_ENGLISH_MARKERS = {
    "NNS": Inflection.PLURAL,
    "VBZ": Inflection.THIRD_PERSON,
    "VBD": Inflection.PAST,
    "VBN": Inflection.PARTICIPLE,
    "VBG": Inflection.GERUND,
}
_INFLECTIONS = {f"<{inflection.value}>": inflection for inflection in _ENGLISH_MARKERS.values()}
_AUXILIARIES = frozenset({"be", "have", "do", "être", "avoir"})  # common enough to be learned in every form
_MODIFIERS = ("JJ", "NN", "CD")


def intermediate_french(tokens: Sequence[Token]) -> list[Token]:
    """A marker and the parts of a contraction all keep the range of the word that they came from."""
    tags = bundled_tagger("fr").tag([token.form for token in tokens])
    result: list[Token] = []
    for token, tag in zip(tokens, tags, strict=True):
        result += [
            token._replace(form=form) for form in ([token.form] if token.rendering else _french(token.form, tag))
        ]
    return _with_constructions(result)


def intermediate_english(tokens: Sequence[Token]) -> list[Token]:
    """The tokens must be in true case. Each keeps its range, though possessives change their order."""
    tags = bundled_tagger("en").tag([token.form for token in tokens])
    words = [
        [token._replace(form=form) for form in _english(token.form, tag)]
        for token, tag in zip(tokens, tags, strict=True)
    ]
    result: list[Token] = []
    done = 0
    for mark, tag in enumerate(tags):
        if tag == "POS" and tokens[mark].form == "'s":
            first, end = _owner_start(tags, mark, done), _owned_end(tags, mark)
            owner = _flat(words[first:mark])
            if owner and end > mark + 1 and len(owner) <= _MAX_OWNER_LENGTH:
                article, of = (tokens[mark]._replace(form=form) for form in (_ARTICLE, f"<owner:{len(owner)}>"))
                result += [*_flat(words[done:first]), article, *_flat(words[mark + 1 : end]), of, *owner]
                done = end
    return result + _flat(words[done:])


def standard_english(forms: Sequence[str]) -> list[tuple[str, tuple[int, ...]]]:
    """Each word, and the positions of the forms that made it. A marker with nothing to act on is dropped."""
    words: list[tuple[str, tuple[int, ...]]] = []
    pending: tuple[int, ...] = ()
    for position in _standard_order(forms):
        form = forms[position]
        if form in _INFLECTIONS:
            pending = (position,)
            continue
        if _OWNER.fullmatch(form):
            form = "'s"
        elif pending and form.isalpha():
            form = inflect(form, _INFLECTIONS[forms[pending[0]]])
        words.append((form, (*pending, position)))
        pending = ()
    return words


def _standard_order(forms: Sequence[str]) -> list[int]:
    order: list[int] = []
    owned_from, position = -1, 0  # without an article, the last word is what is owned
    while position < len(forms):
        if forms[position] == _ARTICLE:
            owned_from = len(order)
        elif owner := _OWNER.fullmatch(forms[position]):
            end = min(len(forms), position + 1 + int(owner[1]))
            order[owned_from:owned_from] = [*(n for n in range(position + 1, end) if forms[n] != _ARTICLE), position]
            owned_from, position = -1, end - 1
        else:
            order.append(position)
        position += 1
    return order


def _french(form: str, tag: str) -> Sequence[str]:
    kind, _, detail = tag.partition(":")
    if form in _CONTRACTIONS and (form != "des" or kind == "ADP+DET"):
        return _CONTRACTIONS[form]
    if form in _IN_FULL and (kind == "DET" or form == "l'"):
        return [_IN_FULL[form]]
    if form.endswith("'") and len(form) > 1:
        return ["si" if form == "s'" and kind == "SCONJ" else form[:-1] + "e"]
    if kind == "VERB":
        lemmas = [french_lemma(form), *(reading.lemma for reading in verb_readings(form))]
        lemma = next((one for one in lemmas if one and one.endswith(("r", "re")) and french_lemma(one) == one), None)
        if lemma and lemma not in _AUXILIARIES:
            return [lemma] if detail in ("infinitive", "present") else [f"<{detail}>", lemma]
    if kind == "ADJ" and (lemma := french_lemma(form)):
        return [
            next((one.lemma for one in reversed(nominal_readings(form)) if french_lemma(one.lemma) == lemma), lemma)
        ]
    if tag == "NOUN:plural" and form[1:].endswith(("s", "x")) and (lemma := french_lemma(form)) and lemma != form:
        return ["<plural>", lemma if lemma in (one.lemma for one in nominal_readings(form)) else form[:-1]]
    return [form]


def _with_constructions(tokens: list[Token]) -> list[Token]:
    """One token for il y a, and one for ne … pas, where pas stood."""
    result: list[Token] = []
    for token in tokens:
        forms = [before.form for before in result[-_NEGATION_REACH:]]
        if token.form == "a" and forms[-2:] == ["il", "y"]:
            result[-2:] = [Token(result[-2].start, token.end, "il_y_a")]
        elif token.form in _NEGATIONS and "ne" in forms:
            del result[-1 - forms[::-1].index("ne")]
            result.append(token._replace(form=f"ne_{token.form}"))
        else:
            result.append(token)
    return result


def _english(form: str, tag: str) -> Sequence[str]:
    """A word is taken apart only if `inflect` puts it together again."""
    inflection = _ENGLISH_MARKERS.get(tag)
    if inflection and form.isalpha() and form.islower():
        for lemma in (english_lemma(form), form[:-1], form[:-2], form[:-3], form[:-3] + "e"):
            if lemma in _AUXILIARIES:
                break
            if lemma and lemma != form and english_lemma(lemma) and inflect(lemma, inflection) == form:
                return [f"<{inflection.value}>", lemma]
    return [form]


def _owner_start(tags: list[str], mark: int, earliest: int) -> int:
    first = mark
    while first > earliest and tags[first - 1].startswith(_MODIFIERS):
        first -= 1
    return first - 1 if earliest < first < mark and tags[first - 1] in ("DT", "PRP$") else first


def _owned_end(tags: list[str], mark: int) -> int:
    end = mark + 1
    for position in range(mark + 1, min(len(tags), mark + 5)):
        if not tags[position].startswith(_MODIFIERS):
            break
        if tags[position].startswith("NN"):
            end = position + 1
    return end


def _flat(words: list[list[Token]]) -> list[Token]:
    return [token for word in words for token in word]
