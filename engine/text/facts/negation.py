"""Negation in both languages. To lose it is the worst that a translation can do, and it is only a small word.

A grammatical negation (ne… pas, not) is required of the other side. A word with a negative meaning (refuser, unable)
can account for one, since translators turn either into the other.
"""

import re
from collections.abc import Iterator

from engine.text.common.word_sets import word_set
from engine.text.facts.fact import Fact, Passage, Strength

NEGATORS = word_set("pas jamais rien aucun aucune nullement")
REACH = 6  # words from ne to its partner

_NE = word_set("ne n'")
_PARTNERS = NEGATORS | word_set("aucuns aucunes aucunement guère ni nul nulle nuls")
_BEFORE_A_NOUN = word_set("un une le la les des ce ces du de à au premier premiers faux grand grands petit quelques")
_CLAUSE_ENDS = word_set("; : . ? ! mais ne n'")
_BARE_NE = re.compile(r"p(?:eu[tvx]|ou[rv]|ui[s])\w*|saur\w+|os[ea]\w*")  # nul besoin de pas: il ne peut
_ENGLISH_NEGATORS = word_set("no not never neither nor none nothing nobody nowhere cannot")
_MEANINGS = {
    "fr": r"""non | sans | sauf | hors | hormis | peu | mal | faute | défaut | seule?s? | seulement | uniquement
      | (?:interdi|défend|prohib|proscri|exclu|refus|rejet|empêch|évit|manqu|ignor|abst[ie]|absen|except|exempt).*
      | (?:dispens|exonér|dépourvu|dénué|priv[eé]r?$|omi[st]|omet|néglig|cess|arrêt[ez]|renon|échou|échec|oubli).*
      | ni[eé].{0,3} | i(?:mp(?!or(?!t[u])|[ôo]t|os[aeéi]|li[qc]|l[aé]|act|r[ie][ms])|ll[éie]|rr[ée]).{3,}
      | imm(?:o[br]|u|at).{3,}
      | in(?!t[eé][rgn]|form|di[qvc]|clu|s[tcpé]|v[ei][snt]|it|dus|fra|f[eéil]|no[v]|g[ér]|ci[dt]|tro|dex|dem|j).{3,}
      | d[ée]s(?:a[cgpv]|ob|in[ts]).* | déconseill.* | méconn.* | mécont.* | gratuit.* | facultati.* | faux | fausses?
      | contraire.* | différ.* | inutile.* | aucun.* | nul(?:le)?s? | vides? | libres? | rare.* | moins""",
    "en": r"""non | without | hardly | barely | scarcely | yet | only | unless | until | except | little | few | free
      | (?:fail|lack|refus|den[iy]|prohibit|preclud|exclu[ds]|exempt|forb[ia]d|prevent|avoid|refrain|absen|miss).*
      | (?:ceas|stop|omit|neglect|ignor|declin|reject|disregard|waiv).* | ban(?:s|ned)? | bar(?:s|red) | nil | zero
      | un(?!der|i(?!n|mp|d)|til).{3,} | dis(?:a[bglpd]|sat|hon|lik|cont|qual|ob|cour).* | irre.{3,} | ill[ei].{3,}
      | im(?:poss|prob|prop|prac|perm|mat|mun|mo[rb]|part|perf|prec).* | .{3,}less(?:ly)? | outside | wrong | false
      | in(?:a[dpbc]|s[ue][fnc]|el[i]|val|vis|vol[u]|cap|co[nmr][srpiv]|eff|ex[apc]|freq|dep|def|dir|toler).*
      | optional | contrary | regardless | instead | rather | other | otherwise | differ.* | void | empty | off""",
}
_MEANING = {language: re.compile(pattern, re.VERBOSE).fullmatch for language, pattern in _MEANINGS.items()}
# These deny as plainly as a negation does.
_DENIALS = {
    "fr": re.compile(r"sans|non|interdite?s?|impossibles?|exclue?s?|prohibée?s?").fullmatch,
    "en": re.compile(r"without|forbidden|prohibited|impossible|unable").fullmatch,
}


def read_negations(passage: Passage) -> Iterator[Fact]:
    grammatical = dict(_french(passage) if passage.is_french else _english(passage))
    taken = {index for first, last in grammatical.items() for index in (first, last)}
    for first, last in grammatical.items():
        yield Fact("negation", (passage.spans[first][0], passage.spans[last][1]), ("not",))
    for index, word in enumerate(passage.words):
        if index not in taken and (_MEANING[passage.language](word) or word in _NE | _ENGLISH_NEGATORS):
            is_denial = _DENIALS[passage.language](word) and passage.word(index + 1) not in (
                "seulement",
                "plus",
                "doute",
            )
            yield Fact(
                "negation", passage.spans[index], ("not",), Strength.CONTRASTIVE if is_denial else Strength.POSSIBLE
            )


def _french(passage: Passage) -> Iterator[tuple[int, int]]:
    """The first and last words of each negation. Ne… jamais rien is one, and ne… que is none."""
    words, used = passage.words, set()
    for index in (index for index, word in enumerate(words) if word in _NE):
        before = _clause(passage, index, -1)
        after = _clause(passage, index, 1)
        partners = [k for k in after if _is_partner(passage, k, index)]
        subjects = [k for k in before if k not in used and _is_subject(passage, k)]
        used.update(partners, subjects)
        if partners and passage.word(partners[0] + 1) not in ("seulement", "uniquement", "que", "moins"):
            yield index, partners[0]
        elif subjects:
            yield subjects[0], subjects[0]
        elif not partners and any(_BARE_NE.fullmatch(words[k]) for k in after[:2]) and not _restricts(passage, index):
            yield index, index
    for index, word in enumerate(words):
        if index not in used and word in NEGATORS and _stands_alone(passage, index):
            yield index, index


def _stands_alone(passage: Passage, index: int) -> bool:
    """A negation without ne, as in pas de frais. Not un pas, plus que jamais or sans rien."""
    if passage.word(index - 1) in _BEFORE_A_NOUN | {"que", "si"} or passage.word(index + 1) in (
        "à",
        "seulement",
        "que",
    ):
        return False
    return all(passage.words[k] != "sans" for k in _clause(passage, index, -1))


def _clause(passage: Passage, index: int, step: int) -> list[int]:
    """The places of the words on one side of a word, nearest first, to the end of its clause."""
    places = []
    while (
        0 <= (index := index + step) < len(passage.words)
        and passage.words[index] not in _CLAUSE_ENDS
        and len(places) < 25
    ):
        places.append(index)
    return places


def _is_partner(passage: Passage, index: int, ne: int) -> bool:
    word, previous = passage.words[index], passage.word(index - 1)
    if word in ("plus", "point", "personne"):
        is_near = index - ne <= (4 if word != "personne" else REACH) and not {"que", "qu'"} & set(
            passage.words[ne:index]
        )
        return is_near and (previous not in _BEFORE_A_NOUN | {"toute", "cette", "en"} or previous == "à")
    return word in _PARTNERS


def _is_subject(passage: Passage, index: int) -> bool:
    word = passage.words[index]
    if word == "personne":
        return passage.word(index - 1) not in _BEFORE_A_NOUN | {"toute", "cette", "chaque", "autre", "en", "telle"}
    return word in _PARTNERS and word != "pas"


def _restricts(passage: Passage, ne: int) -> bool:
    """Ne… que, or the empty ne of à moins qu'il ne puisse."""
    after = (passage.words[k] for k in _clause(passage, ne, 1))
    return not {"que", "qu'"}.isdisjoint(after) or bool(
        re.search(r"(?:moins|avant|sans) qu", passage.before(passage.spans[ne][0], 80))
    )


def _english(passage: Passage) -> Iterator[tuple[int, int]]:
    for index, word in enumerate(passage.words):
        if word not in _ENGLISH_NEGATORS and not word.endswith("n't"):
            continue
        following = passage.lower[passage.spans[index][1] :][:16]
        if word == "no" and re.match(r"\.? ?(?:\d|[a-z]{1,3}[-/ ]?\d)| (?:doubt|matter)", following):
            continue
        if word == "nor" and not _ENGLISH_NEGATORS.isdisjoint(passage.words[:index]):
            continue
        if re.match(r" (?:only|just|merely|least)\b| (?:later|more|less|fewer) than| exceeding", following):
            continue
        if word != "not" or passage.word(index - 1) != "or":  # whether or not
            yield index, index
