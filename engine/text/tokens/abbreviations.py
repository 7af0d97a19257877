"""Words whose full stop need not end the sentence. Each is listed without that stop, in the case that it needs."""

from typing import NamedTuple

from engine.text.common.folding import capitalised
from engine.text.common.word_sets import word_set


class Abbreviations(NamedTuple):
    leading: frozenset[str]  # something always follows: M. Dupont
    numbering: frozenset[str]  # abbreviations before a number, and perhaps whole words elsewhere: art. 5
    trailing: frozenset[str]  # may end a sentence: etc.


def _with_capitals(words: str) -> frozenset[str]:
    return word_set(words) | set(map(capitalised, words.split()))


ABBREVIATIONS = {
    "fr": Abbreviations(
        leading=word_set("M MM Mme Mmes Mlle Mlles Mr Mrs Ms Mgr Dr Dre Drs Pr Prof St Ste Sts Gén Lt Cdt Sgt Col")
        | _with_capitals("av apr bd boul cf c.-à-d c-à-d c.à.d chap coll dir éd e.g ex p.ex i.e pp resp trad vs hon")
        | word_set("N.B P.S P.-S"),
        numbering=_with_capitals(
            "al ann app appt art avr bât c cass ch civ com crim déc dép env févr fév fig janv juil juill max min n no "
            "nos nov num oct op ord p par para réf sect sept soc suiv t tab tél tel v vol"
        ),
        trailing=_with_capitals("etc cie inc ltée ltd corp ibid cit hab") | word_set("Co Jr Sr"),
    ),
    "en": Abbreviations(
        leading=word_set("Mr Mrs Ms Messrs Dr Prof St Mt Gen Gov Sen Rep Rev Hon Lt Col Capt Sgt Rt N.B P.S")
        | _with_capitals("cf e.g i.e viz vs pp approx")
        | word_set("v hon"),
        numbering=_with_capitals("art c ch chap ed ext fig max min no nos p para ref s sec ss tel vol")
        | word_set("Jan Feb Mar Apr Jun Jul Aug Sep Sept Oct Nov Dec"),
        trailing=word_set("etc al ibid Inc Ltd Corp Co Bros Jr Sr Ave Blvd Rd Dept"),
    ),
}
