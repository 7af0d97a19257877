"""The openings and closings of letters, which are replaced rather than translated, and which the corpora lack."""

import re

from engine.search.features import Feature
from engine.search.options import MAX_SPAN, Options, Proposal, tabulate
from engine.search.sentence import Sentence
from engine.text.common.markers import NAME

_BEGGING = (
    "((veuillez|(je vous prie|nous vous prions) d['e]) (bien vouloir )?(agréer|recevoir|accepter|croire)"
    "|recevez|agréez|croyez|(je vous (adresse|présente)|nous vous (adressons|présentons)))"
)
_TITLE = r"m(adame|ademoiselle|onsieur|esdames|essieurs|aître|\.|me)|docteur|professeur|ch[eè]re?s?"
_ADDRESSEE = rf"[,“”/]|{_TITLE}|maire|ministre|le|la|et|présidente?|direct\w+"
_ASSURANCE = "à|en|l'|expression|assurance|de|mes|nos|ma|notre|mon"
_WARMTH = r"les|plus|très|haute|parfaite|profond|sincères|dévoués|(distingu|meilleur|respectu|cordia)\w+"
_REGARDS = "salutations|sentiments|considération|respect|hommages"
_CLOSING = re.compile(
    rf"(?:^|(?<=, )){_BEGGING}(?P<addressee>( ,)? ({_TITLE})( \S+){{1,8}}? ,)?"
    rf"( ({_ADDRESSEE}|{_ASSURANCE}|{_WARMTH}))* ({_REGARDS})( ({_WARMTH}))*( [,.])?$"
)
_FORMULAS = {
    "(madame( [,/]| et)? monsieur|monsieur( [,/]| et)? madame|mesdames , messieurs) [,:]": "Dear Sir or Madam ,",
    "(chère )?madame( l[ae] (directrice|directeur|maire))? ,": "Dear Madam ,",
    "(cher )?monsieur( le (directeur|maire))? ,": "Dear Sir ,",
    "messieurs ,": "Dear Sirs ,",
    "((bien |très )?cordialement|bien à vous|(sincères|meilleures) salutations)( [,.])?": "Kind regards ,",
}


def formula_options(sentence: Sentence) -> Options:
    """An option for the formula that is the whole sentence, or that ends it."""
    first, english = _closing(sentence) or (0, _whole(" ".join(sentence.forms)))
    size = len(sentence.forms) - first
    if not english or size > MAX_SPAN:
        return tabulate([])
    words, cover = [sentence.wordlist.number(word, word) for word in english.split()], (1 << size) - 1
    return tabulate([Proposal(first, cover, words, [cover] * (len(words) - 1) + [0], {Feature.FORMULA: 1})])


def _whole(french: str) -> str:
    return next((english for pattern, english in _FORMULAS.items() if re.fullmatch(pattern, french)), "")


def _closing(sentence: Sentence) -> tuple[int, str] | None:
    """Its first position and its English, which is sincerely to someone named and faithfully to a stranger."""
    french = " ".join(sentence.forms)
    if not (closing := _CLOSING.search(french)):
        return None
    first, end = (len(french[:offset].split()) for offset in (closing.start(), max(0, closing.end("addressee"))))
    is_named = any(
        token.form == NAME or (sentence.text[token.start].isupper() and re.fullmatch(_TITLE, before.form))
        for before, token in zip(sentence.tokens[first:end], sentence.tokens[first + 1 : end], strict=False)
        if not re.fullmatch(_ADDRESSEE, token.form)
    )
    return first, f"{'yours' if first else 'Yours'} {'sincerely' if is_named else 'faithfully'} ,"
