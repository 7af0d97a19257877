"""The openings and closings of letters, which are replaced rather than translated, and which the corpora lack."""

import re
from collections.abc import Sequence

from engine.search.features import Feature
from engine.search.options import MAX_SPAN, Options, Proposal, Wordlist, join, tabulate
from engine.text.tokens.tokeniser import Token

SCORE = 50.0  # enough to beat any word-for-word draft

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


def with_formula(options: Options, tokens: Sequence[Token], wordlist: Wordlist) -> Options:
    """Add an option for the whole sentence, if it is a formula and nothing more."""
    sentence, cover = " ".join(token.form for token in tokens), (1 << len(tokens)) - 1
    for pattern, english in _FORMULAS.items() if len(tokens) <= MAX_SPAN else ():
        if re.fullmatch(pattern, sentence):
            words = [wordlist.number(word, word) for word in english.split()]
            links = [cover] * (len(words) - 1) + [0]
            return join(options, tabulate([Proposal(0, cover, words, links, {Feature.IMPROVISED: SCORE})]))
    return options
