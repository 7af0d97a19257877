"""Negation in both languages. To lose it is the worst that a translation can do, and it is only a small word.

A grammatical negation (ne… pas, not) is required of the other side. A word with a negative meaning (refuser, unable)
can account for one, since translators turn either into the other.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from engine.text.common.lexicon import english_lemma, french_lemma
from engine.text.common.word_sets import word_set
from engine.text.facts.fact import Fact, FactText, Language, Strength

NEGATORS = word_set("pas jamais rien aucun aucune nullement")
REACH = 6  # words from ne to its partner

_NE = word_set("ne n'")
_PARTNERS = NEGATORS | word_set("aucuns aucunes aucunement guère ni nul nulle nuls")
_BEFORE_A_NOUN = word_set("un une le la les des ce ces du de à au premier premiers faux grand grands petit quelques")
_CLAUSE_ENDS = word_set("; : . ? ! mais ne n'")
_BARE_NE = re.compile(r"p(?:eu[tvx]|ou[rv]|ui[s])\w*|saur\w+|os[ea]\w*")  # nul besoin de pas: il ne peut
_ENGLISH_NEGATORS = word_set("no not never neither nor none nothing nobody nowhere cannot")
# Words that can account for a negation, in classes. One of a class on each side account for each other first.
_CLASSES = {
    "only": (r"seule?s?|seulement|uniquement|ne|n'", r"only|solely|until"),
    "except": (r"sauf|hormis|except\w*|(?<=à\ )moins", r"except\w*|unless"),
    "little": (r"(?<!un\ )(?<!à\ )peu|rare\w*|mal", r"little|few|hardly|barely|scarcely|rare\w*|seldom"),
    "free": (r"gratuit\w*|libres?|vides?|facultati\w+", r"free|empty|blank|optional"),
    "instead": (r"plutôt|contraire\w*|sinon", r"instead|rather|contrary|otherwise"),
    "wrong": (r"faux|fausses?|hors|nul(?:le)?s?", r"wrong|false|outside|void|nil|zero"),
    "without": (r"sans(?!\ doute)", r"without|sans|\w{3,}less(?:ly|ness)?"),
    "not": (
        r"""non | faute(?=\ d) | défaut | ni | aucun\w* | impossibles? | jamais | rien | ni[eé]\w{0,3}
        | privée?s?(?=\ d) | priver
        | (?:interdi|défendu|prohib|proscri|exclu(?!si[fv])|refus|rejet|empêch|évit|manqu|ignor|abst[ie]n|absen)\w*
        | (?:exempt|dispens|exonér|dépourvu|dénué|omi[st]|omet|néglig|cess[eéa]|renon|échou|échec|oubli)\w*
        | (?:d[ée]s(?:a[cgpv]|ob|in[ts])|déconseill|méconn|mécont|contre-ind|introuv|inutil|indépend)\w*""",
        r"""non\w* | yet(?=\ to) | ban(?:s|ned)? | barred | regardless | opt(?=.out) | stop\w*
        | (?:fail|lack|refus|den[iy]|prohibit|preclud|exclud|exclusion|exempt|forb[ia]d|prevent|avoid|refrain)\w*
        | (?:absen|missing|ceas|omit|neglect|forg[eo]t|ignor|declin|reject|disregard|waiv)\w*
        | de-?activ\w* | out(?:dated|\ of)
        | contraindic\w* | un(?=-)
        | un(?!der|i(?![nmd])|til|anim)\w{3,} | dis(?:a[bglpd]|sat|hon|lik|cont|qual|ob|cour)\w*""",
    ),
}
_MEANING = {
    language: re.compile("|".join(rf"({pair[side]})\b" for pair in _CLASSES.values()), re.VERBOSE)
    for side, language in enumerate(("fr", "en"))
}
# In- negates an adjective, or a word made from one: inéligible, illegally, incapacité.
_PREFIXED = re.compile(
    r"(?:in(?!t[eé]r|form|flu|habit|dispens|tend|deed|frac|qui|vers|s[tcp]|clu|v[ei][snt](?!ib))|im(?=[mp])(?!port|prim|pos[eéa]|pli|press)|il(?=l)|ir(?=r))"
    r"(\w{2,}(?:[ai]bl|[ae]n[tc]|[ae]l|i[fv]|aire|i?t[ée]|é|u|[ai]te|ct|id|ile|ure|ar|ire|ain|ais?|st|et|ed))\w{0,6}"
)
# These deny as plainly as a negation does.
_DENIAL = re.compile(
    r"(?:sans|sauf|non(?= (?!seulement|plus))|(?:interdit|exclu|prohibé|défendu|contre-indiqué)e?s?|impossibles?"
    r"|absence|(?<=à )défaut|faute(?= d)|refus(?:e|ent|é|er))\b"
)


def negators(forms: Sequence[str]) -> list[int]:
    """The positions of the models' tokens that make a negation with an earlier ne. Alone, pas is as often a step."""
    return [j for j, form in enumerate(forms) if form in NEGATORS and not _NE.isdisjoint(forms[max(0, j - REACH) : j])]


@lru_cache(1 << 14)
def is_english_negation(word: str) -> bool:
    """Whether this word can translate one."""
    word = word.lower()
    found = _MEANING["en"].match(word)
    is_negative = found and list(_CLASSES)[(found.lastindex or 1) - 1] in ("not", "without")
    return bool(
        is_negative or word in _ENGLISH_NEGATORS | {"hardly", "yet"} or word.endswith("n't") or _is_prefixed(word, "en")
    )


def read_negations(passage: FactText) -> Iterator[Fact]:
    grammatical = dict(_french(passage) if passage.is_french else _english(passage))
    taken = {index for first, last in grammatical.items() for index in (first, last)}
    for first, last in grammatical.items():
        yield Fact("negation", (passage.spans[first][0], passage.spans[last][1]), ("not",))
    for index, (word, span) in enumerate(zip(passage.words, passage.spans, strict=True)):
        if index in taken:
            continue
        if found := _MEANING[passage.language].match(passage.lower, span[0]):
            is_denial = passage.is_french and _DENIAL.match(passage.lower, span[0])
            meaning = list(_CLASSES)[(found.lastindex or 1) - 1]
            yield Fact("negation", span, (meaning,), Strength.CONTRASTIVE if is_denial else Strength.POSSIBLE)
        elif (
            word in _ENGLISH_NEGATORS
            or _is_prefixed(word, passage.language)
            or (word == "or" and min(taken, default=index) < index)
        ):
            yield Fact("negation", span, ("not",), Strength.POSSIBLE)  # or carries an earlier negation on


def _is_prefixed(word: str, language: Language) -> bool:
    if (found := _PREFIXED.fullmatch(word)) is None:
        return False
    stem = word[found.start(1) :]
    return bool(re.search("[ai]bles?$", word) or (french_lemma if language == "fr" else english_lemma)(stem))


def _french(passage: FactText) -> Iterator[tuple[int, int]]:
    """The first and last words of each negation. Ne… jamais rien is one, and ne… que is none."""
    words, used = passage.words, set[int]()
    for index in (index for index, word in enumerate(words) if word in _NE):
        before = _clause(passage, index, -1)
        after = _clause(passage, index, 1)
        partners = [k for k in after if _is_partner(passage, k, index)]
        subjects = [k for k in before if k not in used and _is_subject(passage, k)]
        used.update(partners[:1], subjects, (k for k in partners if words[k] != "pas"))
        if partners and passage.word(partners[0] + 1) != "moins":
            yield index, partners[0]
        elif subjects:
            yield subjects[0], subjects[0]
        elif not partners and any(_BARE_NE.fullmatch(words[k]) for k in after[:2]) and not _restricts(passage, index):
            yield index, index
    yield from ((index, index) for index in range(len(words)) if index not in used and _stands_alone(passage, index))


def _stands_alone(passage: FactText, index: int) -> bool:
    """A negation without ne, as in pas de frais or et non le prix. Not un pas, plus que jamais or sans rien."""
    previous, word, following = (passage.word(index + step) for step in (-1, 0, 1))
    if word == "non":
        return following == "seulement" or (previous in ("et", "mais") and following in _BEFORE_A_NOUN)
    if word not in NEGATORS or previous in _BEFORE_A_NOUN | {"que", "si"} or following == "à":
        return False
    return all(passage.words[k] != "sans" for k in _clause(passage, index, -1))


def _clause(passage: FactText, index: int, step: int) -> list[int]:
    """The places of the words on one side of a word, nearest first, to the end of its clause."""
    places: list[int] = []
    while (
        0 <= (index := index + step) < len(passage.words)
        and passage.words[index] not in _CLAUSE_ENDS
        and len(places) < 25
    ):
        places.append(index)
    return places


def _is_partner(passage: FactText, index: int, ne: int) -> bool:
    word, previous = passage.words[index], passage.word(index - 1)
    if word in ("plus", "point", "personne"):
        is_near = index - ne <= (4 if word != "personne" else REACH) and not {"que", "qu'"} & set(
            passage.words[ne:index]
        )
        return is_near and (previous not in _BEFORE_A_NOUN | {"toute", "cette", "en"} or previous == "à")
    return word in _PARTNERS


def _is_subject(passage: FactText, index: int) -> bool:
    word = passage.words[index]
    if word == "personne":
        return passage.word(index - 1) not in _BEFORE_A_NOUN | {"toute", "cette", "chaque", "autre", "en", "telle"}
    return word in _PARTNERS and word != "pas"


def _restricts(passage: FactText, ne: int) -> bool:
    """Ne… que, or the empty ne of à moins qu'il ne puisse."""
    after = (passage.words[k] for k in _clause(passage, ne, 1))
    return not {"que", "qu'"}.isdisjoint(after) or bool(
        re.search(r"(?:moins|avant|sans) qu", passage.before(passage.spans[ne][0], 80))
    )


def _english(passage: FactText) -> Iterator[tuple[int, int]]:
    for index, word in enumerate(passage.words):
        if word not in _ENGLISH_NEGATORS and not word.endswith("n't"):
            continue
        following = passage.lower[passage.spans[index][1] :][:16]
        if word == "no" and re.match(r"[,!]|\.? ?(?:\d|[a-z]{1,3}[-/ ]?\d)| (?:doubt|matter)", following):
            continue
        if word == "nor" and not _ENGLISH_NEGATORS.isdisjoint(passage.words[:index]):
            continue
        if re.match(r" (?:least|limited to)\b| (?:later|more|less|fewer) than| exceeding", following):
            continue
        if word != "not" or passage.word(index - 1) != "or":  # whether or not
            yield index, index
