"""English inflection: plurals and the forms of verbs."""

import re
from enum import Enum

from engine.text.common.word_sets import word_set


class Inflection(Enum):
    BASE = "base"
    PLURAL = "plural"
    THIRD_PERSON = "third-person"
    PAST = "past"
    PARTICIPLE = "participle"
    GERUND = "gerund"
    FUTURE = "future"
    CONDITIONAL = "conditional"


# The base, the past, and the participle where it differs from the past.
_STRONG = """
    arise/arose/arisen awake/awoke/awoken be/was/been bear/bore/borne beat/beat/beaten begin/began/begun bend/bent
    bet/bet bid/bid bind/bound bite/bit/bitten bleed/bled blow/blew/blown break/broke/broken breed/bred
    bring/brought build/built burst/burst buy/bought cast/cast catch/caught choose/chose/chosen cling/clung
    come/came/come cost/cost creep/crept cut/cut deal/dealt dig/dug do/did/done draw/drew/drawn drink/drank/drunk
    drive/drove/driven eat/ate/eaten fall/fell/fallen feed/fed feel/felt fight/fought find/found flee/fled
    fling/flung fly/flew/flown forbid/forbade/forbidden forget/forgot/forgotten forsake/forsook/forsaken
    freeze/froze/frozen get/got give/gave/given go/went/gone grind/ground grow/grew/grown hang/hung have/had
    hear/heard hide/hid/hidden hit/hit hold/held hurt/hurt keep/kept kneel/knelt know/knew/known lay/laid lead/led
    leave/left lend/lent let/let light/lit lose/lost make/made mean/meant meet/met pay/paid put/put quit/quit
    read/read rid/rid ride/rode/ridden ring/rang/rung rise/rose/risen run/ran/run say/said see/saw/seen seek/sought
    sell/sold send/sent set/set sew/sewed/sewn shake/shook/shaken shed/shed shine/shone shoot/shot show/showed/shown
    shrink/shrank/shrunk shut/shut sing/sang/sung sink/sank/sunk sit/sat slay/slew/slain sleep/slept slide/slid
    sow/sowed/sown speak/spoke/spoken speed/sped spend/spent spin/spun spit/spat split/split spread/spread
    spring/sprang/sprung stand/stood steal/stole/stolen stick/stuck sting/stung stink/stank/stunk strike/struck
    strive/strove/striven swear/swore/sworn sweep/swept swell/swelled/swollen swim/swam/swum swing/swung
    take/took/taken teach/taught tear/tore/torn tell/told think/thought throw/threw/thrown thrust/thrust
    tread/trod/trodden wake/woke/woken wear/wore/worn weave/wove/woven weep/wept win/won wring/wrung
    write/wrote/written
"""
_IRREGULAR_VERBS = {forms[0]: (forms[1], forms[-1]) for forms in (verb.split("/") for verb in _STRONG.split())}
_VERB_PREFIX = re.compile(r"(?:be(?!have)|broad|fore?|mis|off|out|over|re(?!lay)|un(?:der)?|up|with)-?(?=..)")
_IRREGULAR_PLURALS = {
    "child": "children", "person": "people", "foot": "feet", "tooth": "teeth", "goose": "geese", "mouse": "mice",
    "ox": "oxen", "criterion": "criteria", "phenomenon": "phenomena", "bacterium": "bacteria", "medium": "media",
    "curriculum": "curricula", "stratum": "strata", "fungus": "fungi", "nucleus": "nuclei", "stimulus": "stimuli",
    "radius": "radii", "matrix": "matrices", "appendix": "appendices", "vertex": "vertices", "larva": "larvae",
    "quiz": "quizzes", "axis": "axes",
}  # fmt: skip
_INVARIABLE = word_set(
    "advice aircraft baggage cattle children data deer equipment evidence feedback fish furniture hardware information "
    "knowledge leave legislation luggage machinery men offspring people personnel progress research salmon sheep "
    "software spacecraft staff women"
)
_PLURAL_ENDINGS = [
    (re.compile(pattern), ending)
    for pattern, ending in [
        (r"(?<!hu)(?<!ger)(?<!ro)(?<!sha)(?<!talis)man$", "men"),
        (r"sis$", "ses"),
        (r"(?:(?<=kni|.wi|.li)|(?<=^wi|^li))fe$|(?<=[aeo]l|ea|oa)f$|(?<=thie)f$", "ves"),
    ]
]
_TAKES_ES = re.compile(r"(?:[sxz]|sh|(?<!stoma)(?<!epo)(?<!monar)(?<!te)ch|hero|echo|[mt]ato|veto|argo|\bgo|ergo|do)$")
_DOUBLES = re.compile(
    r"(?:^(?:re|un|out|over|kid|up|de(?=bug))?(?:[^aeiou]*|s?qu)[aeiou][bdgklmnprtv]"
    r"|[^i]mit|(?:re|pre|in|con|de|trans)fer|[cn]cur|recur|[mxr]pel|epel|ispel|trol|equip|regret|deter|acquit|begin"
    r"|forbid|forget|program|format|embed|ffset|rebel|excel)$"
)
_PREPOSITIONS = word_set("of for in on at to by with without under from against per")


def inflect(base: str, inflection: Inflection) -> str:
    """One word. The future and the conditional leave it as it is: they need `inflect_phrase`."""
    match inflection:
        case Inflection.PLURAL:
            return _plural(base)
        case Inflection.THIRD_PERSON:
            return {"be": "is", "have": "has"}.get(base) or _with_s(base)
        case Inflection.PAST | Inflection.PARTICIPLE:
            return _past_forms(base)[inflection is Inflection.PARTICIPLE]
        case Inflection.GERUND:
            return _gerund(base)
    return base


def inflect_phrase(words: list[str], inflection: Inflection) -> list[str]:
    """A noun phrase by its head (bills of lading), or a verb with what follows it (takes over)."""
    if inflection in (Inflection.FUTURE, Inflection.CONDITIONAL):
        return ["will" if inflection is Inflection.FUTURE else "would", *words]
    head = 0
    if inflection is Inflection.PLURAL:
        head = next((n for n, word in enumerate(words[1:]) if word in _PREPOSITIONS or word[0] == "("), len(words) - 1)
    return [*words[:head], inflect(words[head], inflection), *words[head + 1 :]]


def _plural(noun: str) -> str:
    lower = noun.lower()
    if lower in _INVARIABLE or not noun[-1:].isalpha() or re.search(r"[^suia]s$", noun):
        return noun
    if noun.isupper():
        return noun + "s"
    if lower in _IRREGULAR_PLURALS:
        return noun[0] + _IRREGULAR_PLURALS[lower][1:]
    for pattern, ending in _PLURAL_ENDINGS:
        if found := pattern.search(lower):
            return noun[: found.start()] + ending
    return _with_s(noun)


def _with_s(word: str) -> str:
    if re.search(r"[^aeiou]y$", word):
        return word[:-1] + "ies"
    return word + ("es" if _TAKES_ES.search(word) else "s")


def _past_forms(verb: str) -> tuple[str, str]:
    if verb in _IRREGULAR_VERBS:
        return _IRREGULAR_VERBS[verb]
    prefix = _VERB_PREFIX.match(verb)
    if prefix and (forms := _IRREGULAR_VERBS.get(verb[prefix.end() :])):
        return prefix[0] + forms[0], prefix[0] + forms[1]
    past = verb[:-1] + "ied" if re.search(r"[^aeiou]y$", verb) else _stem(verb).removesuffix("e") + "ed"
    return past, past


def _gerund(verb: str) -> str:
    if verb.endswith("ie"):
        return verb[:-2] + "ying"
    return (verb[:-1] if re.search(r".[^eoy]e$", verb) else _stem(verb)) + "ing"


def _stem(verb: str) -> str:
    """As it stands before a vowel: stopp, panick."""
    if verb.endswith("ic"):
        return verb + "k"
    return verb + verb[-1] if _DOUBLES.search(verb) else verb
