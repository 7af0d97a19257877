"""Options for the small words round a figure or a name, whose kind the models cannot see: page 1 sur 9, à 63 ans."""

import re
from collections.abc import Iterator

from engine.search.features import Feature
from engine.search.options import Options, Proposal, tabulate
from engine.search.sentence import Sentence
from engine.text.common.function_words import FRENCH
from engine.text.common.markers import CODE, NAME, NUMBER
from engine.text.tokens.tokeniser import Token

_COUNTED = {
    "page": "page", "p.": "p.", "étape": "step", "diapositive": "slide", "feuille": "sheet", "feuillet": "sheet",
    "question": "question", "image": "image", "photo": "photo", "partie": "part",
}  # fmt: skip
_PERIODS = {
    "ans": "years", "années": "years", "mois": "months", "semaines": "weeks", "jours": "days", "heures": "hours",
    "minutes": "minutes", "secondes": "seconds", "siècles": "centuries",
}  # fmt: skip
_FIGURE = f"(?:{NUMBER}|{CODE})"  # a placeholder stands for a number here
_AGO = re.compile(
    rf"il y a {_FIGURE} (?P<millions>millions d' |milliards d' )?(?P<period>{'|'.join(_PERIODS)})"
    r"(?! (?:que|qu'|dans|de|d'|entre|par|pour|à|et demi)( |$))"
)
_NO_AGE = re.compile(
    rf"{NUMBER}( ans)?$|jusqu'$|\b(?:fix|port|limit|condamn|ram[eè]n|rédui|estim|pass|supérieur|inférieur|égal)"
)
_NO_NAMES = FRENCH | {"article", "articles", "art."}
_MOVING = r"(?:va|vais|vont|all\w+|ira\w*|voyag\w+|étend\w*|train|trains|vols?|route|trajet|ligne|ferry|déménag\w+)"
# The English of each group of the pattern.
_SET_WORDS = {
    re.compile(rf"\b{_MOVING} (de|d') (?:{NAME} ){{1,3}}(à) {NAME}"): ("from", "to"),
    re.compile(rf"\bnée? le (?:\S+ ){{1,4}}?(à) (?:<blank>|{NAME})"): ("in",),
    re.compile(r"(?<!\S)((?:l' )?article) <codified>"): ("Article",),
    re.compile(r"(?<!\S)((?:les )?articles) <codified>"): ("Articles",),
    re.compile(rf"(?<!\S)(art\.) (?:<codified>|{NUMBER})"): ("Art.",),
    re.compile(rf"(?:<codified>|articles {NUMBER}) (et suivants)"): ("and following",),
    re.compile(rf"^(fait à) (?:<blank>|{NAME})"): ("done at",),
    re.compile(r"(?:^|, |> )(le) (?:: )?<blank>"): ("on",),
    re.compile(rf"(?<!j' )\b(habite(?: au)?) {NUMBER} (?:, )?{NAME}"): ("lives at",),
}


def figure_options(sentence: Sentence) -> Options:
    return tabulate([*_counts(sentence), *_times_ago(sentence), *_ages(sentence), *_set_words(sentence)])


def _counts(sentence: Sentence) -> Iterator[Proposal]:
    """Page 1 sur 9."""
    forms = sentence.forms
    for j, form in enumerate(forms):
        if form in _COUNTED and re.fullmatch(f"{_FIGURE} (sur|de) {_FIGURE}", " ".join(forms[j + 1 : j + 4])):
            yield _proposal(sentence, j, [(_COUNTED[form], 0b1), ("", 0b10), ("of", 0b100), ("", 0b1000)])


def _times_ago(sentence: Sentence) -> Iterator[Proposal]:
    """Il y a 3 ans."""
    for j in (j for j, form in enumerate(sentence.forms) if form == "il"):
        if found := _AGO.match(" ".join(sentence.forms[j : j + 10])):
            scale = [("million" if "millions" in found[0] else "billion", 0b110000)] if found["millions"] else []
            period = _PERIODS[found["period"]], 1 << (len(found[0].split()) - 1)
            yield _proposal(sentence, j, [("", 0b1000), *scale, period, ("ago", 0b111)])


def _ages(sentence: Sentence) -> Iterator[Proposal]:
    """À 63 ans, but not fixée à 3 ans or de 2 à 5 ans."""
    forms = sentence.forms
    for j in (j for j in range(len(forms)) if forms[j : j + 3] == ["à", NUMBER, "ans"]):
        before = forms[max(0, j - 4) : j]
        if not _NO_AGE.search(" ".join(before)) and forms[j + 3 : j + 4] not in (["de"], ["d'"]):
            yield _proposal(sentence, j, [("at", 0b1), ("age", 0b100), ("", 0b10)])


def _set_words(sentence: Sentence) -> Iterator[Proposal]:
    """The models cannot see that a marker is a place, or that a blank is left for a date."""
    shapes = " ".join(_shape(token, sentence.text) for token in sentence.tokens)
    for pattern, english in _SET_WORDS.items():
        for found in pattern.finditer(shapes):
            for group, words in enumerate(english, 1):
                first, cover = shapes.count(" ", 0, found.start(group)), (1 << len(found[group].split())) - 1
                numbers = [sentence.wordlist.number(word) for word in words.split()]
                yield Proposal(first, cover, numbers, [cover] * len(numbers), {Feature.DATE_RANGE: 1})


def _shape(token: Token, text: str) -> str:
    if token.form == CODE and not text[token.start : token.end].strip("_.…/ \xa0\u2002\u2003\u2007"):
        return "<blank>"
    if token.form == NUMBER and re.match(r"[LRD][.*O\s]*\d", token.rendering or ""):
        return "<codified>"  # French codes have articles, where the corpus's statutes have sections
    is_name = token.start and text[token.start].isupper() and not token.rendering and token.form not in _NO_NAMES
    return NAME if is_name else token.form


def _proposal(sentence: Sentence, first: int, english: list[tuple[str, int]]) -> Proposal:
    """Each word comes with the mask of its French. An empty word stands for that figure."""
    words, links = [], [mask for _, mask in english]
    for word, mask in english:
        figure = sentence.tokens[first + mask.bit_length() - 1]
        words.append(sentence.wordlist.number(word) if word else sentence.wordlist.number(NUMBER, figure.rendering))
    return Proposal(first, sum(links), words, links, {Feature.DATE_RANGE: 1})
