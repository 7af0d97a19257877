"""French puts ne before aucun and before the que that means only. The search may take either for a plain not."""

from engine.text.common.word_sets import word_set
from engine.text.english.aligned import NOWHERE, French, Word

_NE = word_set("ne n'")
_PARTNERS = word_set("pas plus jamais rien aucun aucune personne ni guère nullement point")
_ONLY = word_set("only but until just merely except than alone solely nothing exclusively unless simply before")
# Before these, que opens a clause: avant qu'il ne dise que je mens.
_CLAUSE = word_set("je j' tu il elle on nous vous ils elles ce c' cela ça")
_LEADING = word_set("the a an to in of for on")
_REACH = 5  # words from ne to que


def with_one_negation(french: French, words: list[Word]) -> list[Word]:
    """Ne and aucun make one negation: no link cannot be made, they cannot claim no right."""
    for i, word in enumerate(words):
        if word.spelling != "no" or french.form(word.head) not in ("aucun", "aucune"):
            continue
        if french.forms.count("ne") + french.forms.count("n'") != 1 or {"pas", "non", "sans"} & set(french.forms):
            break
        others = [k for k, other in enumerate(words) if other.spelling in ("not", "cannot") or "n't" in other.spelling]
        if len(others) == 1 and others[0] < i:
            return [*words[:i], word._replace(spelling="any"), *words[i + 1 :]]
        if len(others) == 1 and (verb := words[k := others[0]]).spelling in ("not", "cannot"):
            affirmed = [verb._replace(spelling="can")] if verb.spelling == "cannot" else []
            return [*words[:k], *affirmed, *words[k + 1 :]]
    return words


def with_restriction(french: French, words: list[Word]) -> list[Word]:
    """Je ne travaille que pour vivre must not become I do not work to live."""
    que = _restricting(french)
    if que is None or any(word.spelling.lower() in _ONLY for word in words):
        return words
    place = next((i for i, word in enumerate(words) if word.head > que), None)
    if place is None:
        return words
    while place and words[place - 1].head in (que, NOWHERE) and words[place - 1].spelling in _LEADING:
        place -= 1
    before = [affirmed for word in words[:place] for affirmed in _affirmed(word)]
    return [*before, words[place]._replace(spelling="only", head=que, is_fixed=False), *words[place:]]


def _restricting(french: French) -> int | None:
    """The que of ne… que, in a sentence with no other negation."""
    places = [j for j, form in enumerate(french.forms) if form in _NE]
    if len(places) != 1 or not _PARTNERS.isdisjoint(french.forms) or {"non", "sans"} & set(french.forms):
        return None
    for j in range(places[0] + 2, places[0] + _REACH + 1):
        if french.form(j) in ("que", "qu'"):
            return None if french.form(j + 1) in _CLAUSE else j
        if french.tag(j) == "PUNCT" or french.form(j - 1) in ("importe", "empêche", "cesse"):
            break
    return None


def _affirmed(word: Word) -> list[Word]:
    positive = {"cannot": "can", "can't": "can", "won't": "will"}.get(word.spelling, word.spelling.removesuffix("n't"))
    return [] if word.spelling in ("not", "don't") else [word._replace(spelling=positive)]
