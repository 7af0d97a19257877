"""The openings and closings of letters, which are replaced rather than translated, and which the corpora lack."""

import re

from engine.search.features import Feature
from engine.search.options import MAX_SPAN, Options, Proposal, tabulate
from engine.search.sentence import Sentence

_BEGGING = "(veuillez|(je vous prie|nous vous prions) d['e]) (bien vouloir )?(agréer|recevoir|accepter|croire)"
_ADDRESSEE = r"[,“”/]|m(adame|onsieur|esdames|essieurs|aître|aire|inistre)|ch[eè]re?|le|la|présidente?|direct\w+"
_ASSURANCE = "à|en|l'|expression|assurance|de|mes|nos|ma|notre|mon"
_WARMTH = r"les|plus|très|haute|parfaite|profond|sincères|dévoués|(distingu|meilleur|respectu|cordia)\w+"
_REGARDS = "salutations|sentiments|considération|respect|hommages"
_FORMULAS = {
    "(madame( [,/]| et)? monsieur|monsieur( [,/]| et)? madame|mesdames , messieurs) [,:]": "Dear Sir or Madam ,",
    "(chère )?madame( l[ae] (directrice|directeur|maire))? ,": "Dear Madam ,",
    "(cher )?monsieur( le (directeur|maire))? ,": "Dear Sir ,",
    "messieurs ,": "Dear Sirs ,",
    f"{_BEGGING}( ({_ADDRESSEE}|{_ASSURANCE}|{_WARMTH}))* ({_REGARDS})( ({_WARMTH}))*( [,.])?": "Yours faithfully ,",
    "((bien |très )?cordialement|bien à vous|(sincères|meilleures) salutations)( [,.])?": "Kind regards ,",
}


def formula_options(sentence: Sentence) -> Options:
    """An option for the whole sentence, if it is a formula and nothing more."""
    french, cover = " ".join(sentence.forms), (1 << len(sentence.forms)) - 1
    for pattern, english in _FORMULAS.items() if len(sentence.forms) <= MAX_SPAN else ():
        if re.fullmatch(pattern, french):
            words = [sentence.wordlist.number(word, word) for word in english.split()]
            return tabulate([Proposal(0, cover, words, [cover] * (len(words) - 1) + [0], {Feature.FORMULA: 1})])
    return tabulate([])
