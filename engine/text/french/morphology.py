"""French endings: what a form may be a form of. The lexicon and the tagger choose among the readings."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.text.common.inflection import Inflection


class Reading(NamedTuple):
    lemma: str
    inflection: Inflection  # of the English that translates it
    is_verb: bool

    @property
    def is_finite(self) -> bool:
        """Of a verb: not a participle, which may also serve as an adjective or a noun."""
        return self.inflection not in (Inflection.PARTICIPLE, Inflection.GERUND)


# Each ending of a noun or an adjective in the feminine, with its masculine.
FEMININES = {
    "elle": "el", "enne": "en", "onne": "on", "ette": "et", "ère": "er", "ète": "et", "ive": "if", "rice": "eur",
    "euse": "eux", "ique": "ic", "ée": "é", "ale": "al", "ante": "ant", "e": "",
}  # fmt: skip
_PLURALS = [("aux", "al"), ("aux", "ail"), ("ux", "u"), ("s", "")]

_IMPERFECT = "ais ait ions iez aient"
_AFTER_INFINITIVE = {Inflection.FUTURE: "ai as a ons ez ont", Inflection.CONDITIONAL: _IMPERFECT}


def _with(infix: str, endings: str) -> str:
    return " ".join(infix + ending for ending in endings.split())


def _conjugation(
    future: str, plural: str, third: str, others: str, past: str, participle: str
) -> dict[Inflection, str]:
    """The endings, by the inflection of the English.

    `future` and `plural` are what the stem gains in the future (fin-ir-ai) and with nous (fin-iss-ons). `third` and
    `others` end the present and the subjunctive in the singular, and `past` the past historic.
    """
    return {
        Inflection.THIRD_PERSON: third,
        Inflection.BASE: f"{others} {_with(plural, 'ons ez ent')}",
        Inflection.PARTICIPLE: f"{participle} {_with(participle, 'e s es')}",
        Inflection.PAST: f"{_with(plural, _IMPERFECT)} {past}",
        Inflection.GERUND: plural + "ant",
    } | {inflection: _with(future, endings) for inflection, endings in _AFTER_INFINITIVE.items()}


# By the ending of the infinitive. The dictionary knows the verbs that follow none of these.
_CONJUGATIONS = [
    ("er", _conjugation("er", "", "e", "es", "a ai èrent âmes", "é")),
    ("ir", _conjugation("ir", "iss", "it", "is isse", "irent", "i")),
    ("ir", _conjugation("ir", "", "t", "s", "it irent", "i")),
    ("dre", _conjugation("dr", "d", "d", "ds de", "dis dit dirent", "du")),
    ("uire", _conjugation("uir", "uis", "uit", "uis uise", "uisit uisirent", "uit")),
    ("indre", _conjugation("indr", "ign", "int", "ins igne", "ignit ignirent", "int")),
    ("enir", _conjugation("iendr", "en", "ient", "iens ienne iennent", "int inrent", "enu")),
    ("aître", _conjugation("aîtr", "aiss", "aît", "ais aisse", "ut urent", "u")),
    ("ttre", _conjugation("ttr", "tt", "t", "ts tte", "ttit ttirent", "ttu")),
    ("crire", _conjugation("crir", "criv", "crit", "cris crive", "crivit crivirent", "crit")),
]
_VERB_ENDINGS: dict[str, list[tuple[str, Inflection]]] = {}
for _infinitive, _table in _CONJUGATIONS:
    for _inflection, _endings in _table.items():
        for _ending in _endings.split():
            _VERB_ENDINGS.setdefault(_ending, []).append((_infinitive, _inflection))
_MAX_ENDING_LENGTH = max(map(len, _VERB_ENDINGS))
_MIN_STEM = 2
# The endings that all verbs share, whatever happens to the stem. The first that fits counts.
_COMMON_ENDINGS = [
    (Inflection.CONDITIONAL, _with("r", _IMPERFECT)),
    (Inflection.FUTURE, "rai ras ra rons rez ront"),
    (Inflection.PAST, f"{_IMPERFECT} irent urent inrent is it us ut ins int ât ît ût âmes îmes ûmes"),
    (Inflection.GERUND, "ant"),
    (Inflection.BASE, "ons ez ent"),
]


def singulars(form: str) -> list[str]:
    """What the form may be the plural of."""
    return [form[: -len(ending)] + base for ending, base in _PLURALS if form.endswith(ending) and len(form) > 2]


def masculines(form: str) -> list[str]:
    """What the form may be the feminine of."""
    found = [
        form[: -len(ending)] + base for ending, base in FEMININES.items() if form.endswith(ending) and len(form) > 3
    ]
    return [*dict.fromkeys(found), *([form[:-2] + "r"] if form.endswith("euse") else [])]


def nominal_readings(form: str) -> list[Reading]:
    """As a noun or an adjective, the form itself first."""
    singular = [Reading(lemma, Inflection.BASE, False) for lemma in (form, *masculines(form))]
    return singular + [
        Reading(lemma, Inflection.PLURAL, False) for one in singulars(form) for lemma in (one, *masculines(one))
    ]


def verb_readings(form: str) -> list[Reading]:
    """Longest ending first."""
    readings = [Reading(form, Inflection.BASE, True)] if form.endswith(("er", "ir", "re")) else []
    for cut in range(max(_MIN_STEM, len(form) - _MAX_ENDING_LENGTH), len(form)):
        for infinitive, inflection in _VERB_ENDINGS.get(form[cut:], ()):
            stems = _first_group_stems(form[:cut]) if infinitive == "er" else [form[:cut]]
            readings += [Reading(stem + infinitive, inflection, True) for stem in stems]
    return readings


def irregular_reading(form: str, lemma: str | None) -> Reading | None:
    """Of a form that follows no conjugation here, given the dictionary's lemma: liraient, of lire."""
    if lemma and lemma != form and lemma.endswith(("er", "ir", "re")):
        for inflection, endings in _COMMON_ENDINGS:
            if form.endswith(tuple(endings.split())):
                return Reading(lemma, inflection, True)
    return None


def nominal_forms(lemma: str) -> Iterator[tuple[str, Inflection]]:
    """The forms that a noun or an adjective may have, and some that it has not."""
    feminines = [lemma.removesuffix(base) + ending for ending, base in FEMININES.items() if lemma.endswith(base)]
    for form in (lemma, *feminines):
        yield form, Inflection.BASE
        yield from (
            (form.removesuffix(base) + ending, Inflection.PLURAL) for ending, base in _PLURALS if form.endswith(base)
        )


def verb_forms(infinitive: str) -> Iterator[tuple[str, Inflection]]:
    """The forms that a verb may have, and some that it has not."""
    yield infinitive, Inflection.BASE
    for ending, table in _CONJUGATIONS:
        if infinitive.endswith(ending):
            stem = infinitive.removesuffix(ending)
            yield from ((stem + one, inflection) for inflection, endings in table.items() for one in endings.split())


def _first_group_stems(stem: str) -> list[str]:
    """Undo the changes of spelling in mangeons, plaçons, appelle, nettoie, lève and cède."""
    if stem.endswith("ge"):
        return [stem[:-1]]
    if stem.endswith("ç"):
        return [stem[:-1] + "c"]
    if stem.endswith(("ell", "ett")):
        return [stem, stem[:-1]]
    if stem.endswith(("oi", "ui", "ai")):
        return [stem, stem[:-1] + "y"]
    head, grave, tail = stem.rpartition("è")
    return [f"{head}e{tail}", f"{head}é{tail}"] if grave and len(tail) < 3 else [stem]
