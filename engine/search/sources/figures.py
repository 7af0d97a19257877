"""Options for the small words round a figure, a name or a blank, whose kind the models cannot see."""

import re
from collections.abc import Iterator

from engine.search.features import Feature
from engine.search.options import Options, Proposal, tabulate
from engine.search.sentence import Sentence
from engine.text.common.function_words import FRENCH
from engine.text.common.markers import CODE, NAME, NUMBER
from engine.text.facts.dates import period_name
from engine.text.facts.units import unit_table
from engine.text.french.streets import STREET
from engine.text.tokens.tokeniser import Token

_FIGURES = (NUMBER, CODE)  # a placeholder stands for a number here
_SCALES = {"millions": "million", "milliards": "billion"}
_NOT_AGO = ("que", "qu'", "dans", "de", "d'", "entre", "par", "pour", "à", "et")  # il y a 7 jours dans une semaine
_NO_AGE = re.compile(
    rf"{NUMBER}( ans)?$|jusqu'$|\b(?:fix|port|limit|condamn|ram[eè]n|rédui|estim|pass|supérieur|inférieur|égal)"
)
_AFTER_NUMBER = re.compile(rf",?\s{STREET.pattern}")
_NO_NAMES = FRENCH | {"article", "articles", "art."}
_BLANK, _CODIFIED = "<blank>", "<codified>"
# Conventions of citations and forms. Each group of a pattern has its English.
_CONVENTIONS = {
    re.compile(rf"(?<!\S)((?:l' )?article) {_CODIFIED}"): ("Article",),
    re.compile(rf"(?<!\S)((?:les )?articles) {_CODIFIED}"): ("Articles",),
    re.compile(rf"(?<!\S)(art\.) (?:{_CODIFIED}|{NUMBER})"): ("Art.",),
    re.compile(rf"(?:{_CODIFIED}|articles {NUMBER}) (et suivants)"): ("and following",),
    re.compile(rf"^(fait à) (?:{_BLANK}|{NAME})"): ("done at",),
    re.compile(rf"(?:^|, |> )(le) (?:: )?{_BLANK}"): ("on",),
}
_BETWEEN_NAMES = re.compile(rf"(?<!\S)(?:de|d') ((?:{NAME} ){{1,3}})à {NAME}")


def figure_options(sentence: Sentence) -> Options:
    shapes = " ".join(_shape(token, sentence.text) for token in sentence.tokens)
    rules = _counts(sentence), _times_ago(sentence), _ages(sentence), _addresses(sentence), _routes(sentence, shapes)
    return tabulate([*(proposal for rule in rules for proposal in rule), *_conventions(sentence, shapes)])


def _counts(sentence: Sentence) -> Iterator[Proposal]:
    """A noun that is numbered in a series, as in page 1 sur 9, or a share, as in 1 sur 9 patients."""
    forms = sentence.forms
    for j in range(1, len(forms) - 2):
        if forms[j] not in _FIGURES or forms[j + 2] not in _FIGURES or forms[j + 1] not in ("sur", "de"):
            continue
        is_numbered = forms[j - 1][0].isalpha() and forms[j - 1] not in FRENCH and sentence.tags[j - 1] != "ADP"
        is_total = j + 3 == len(forms) or not forms[j + 3][0].isalnum() or forms[j + 3] in FRENCH
        if is_numbered and is_total and (j == 1 or sentence.tags[j - 1] in ("NOUN", "PROPN")):
            yield _proposal(sentence, j, [("", 0b1), ("of", 0b10), ("", 0b100)])
        elif forms[j + 1] == "sur" and _is_share(sentence, j):
            yield _proposal(sentence, j, [("", 0b1), ("out", 0b10), ("of", 0b10), ("", 0b100)])


def _is_share(sentence: Sentence, j: int) -> bool:
    """3 sur 4 mètres is a size."""
    written = (token.rendering or "" for token in sentence.tokens[j : j + 3 : 2])
    numbers = [float(text.replace(",", "")) for text in written if re.fullmatch(r"\d[\d,]*(?:\.\d+)?", text)]
    has_unit = any(map(unit_table("fr").get, sentence.forms[j + 3 : j + 4]))
    return len(numbers) == 2 and numbers[0] <= numbers[1] and not has_unit


def _times_ago(sentence: Sentence) -> Iterator[Proposal]:
    """Il y a, a number, and any unit of time."""
    forms = [*sentence.forms, "", "", "", ""]
    for j in range(len(sentence.forms)):
        if forms[j : j + 3] != ["il", "y", "a"] or forms[j + 3] not in _FIGURES:
            continue
        scale = [(_SCALES[forms[j + 4]], 0b110000)] if forms[j + 4] in _SCALES else []
        last = 4 + 2 * len(scale)
        unit = unit_table("fr").get(forms[j + last]) if forms[j + last] else None
        if unit and unit.dimension == "duration" and forms[j + last + 1] not in _NOT_AGO:
            period = unit.symbol if len(unit.symbol) > 3 else period_name(unit.symbol) + "s"
            yield _proposal(sentence, j, [("", 0b1000), *scale, (period, 1 << last), ("ago", 0b111)])


def _addresses(sentence: Sentence) -> Iterator[Proposal]:
    """French needs no preposition between a verb and a house number: ils habitent 12, rue Haute."""
    for j, token in enumerate(sentence.tokens[1:], 1):
        is_number = token.form == NUMBER and _AFTER_NUMBER.match(sentence.text, token.end)
        if is_number and sentence.tags[j - 1].startswith(("VERB", "AUX")):
            words = [sentence.wordlist.number("at"), sentence.wordlist.number(NUMBER, token.rendering)]
            yield Proposal(j, 1, words, [0, 1], {Feature.DATE_RANGE: 1})


def _ages(sentence: Sentence) -> Iterator[Proposal]:
    """À 63 ans, unless it ends a range or sets a length of time."""
    forms = sentence.forms
    for j in (j for j in range(len(forms)) if forms[j : j + 3] == ["à", NUMBER, "ans"]):
        if not _NO_AGE.search(" ".join(forms[max(0, j - 4) : j])) and forms[j + 3 : j + 4] not in (["de"], ["d'"]):
            yield _proposal(sentence, j, [("at", 0b1), ("age", 0b100), ("", 0b10)])


def _routes(sentence: Sentence, shapes: str) -> Iterator[Proposal]:
    """De Nice à Gap, after a verb or at the start. After a noun it may be l'ambassade de France à Rome."""
    for found in _BETWEEN_NAMES.finditer(shapes):
        j = shapes.count(" ", 0, found.start())
        if (
            j == 0
            or sentence.tags[j - 1].startswith(("VERB", "PUNCT"))
            or (j > 1 and sentence.tags[j - 2].startswith("AUX"))
        ):
            yield _proposal(sentence, j, [("from", 1)])
            yield _proposal(sentence, j + 1 + found[1].count(" "), [("to", 1)])


def _conventions(sentence: Sentence, shapes: str) -> Iterator[Proposal]:
    for pattern, english in _CONVENTIONS.items():
        for found in pattern.finditer(shapes):
            for group, words in enumerate(english, 1):
                first, cover = shapes.count(" ", 0, found.start(group)), (1 << len(found[group].split())) - 1
                numbers = [sentence.wordlist.number(word) for word in words.split()]
                yield Proposal(first, cover, numbers, [cover] * len(numbers), {Feature.DATE_RANGE: 1})


def _shape(token: Token, text: str) -> str:
    if token.form == CODE and not text[token.start : token.end].strip("_.…/ \xa0\u2002\u2003\u2007"):
        return _BLANK
    if token.form == NUMBER and re.match(r"[LRD][.*O\s]*\d", token.rendering or ""):
        return _CODIFIED  # French codes have articles, where the corpus's statutes have sections
    is_name = token.start and text[token.start].isupper() and not token.rendering and token.form not in _NO_NAMES
    return NAME if is_name else token.form


def _proposal(sentence: Sentence, first: int, english: list[tuple[str, int]]) -> Proposal:
    """Each word comes with the mask of its French. An empty word stands for that figure."""
    words, links = [], [mask for _, mask in english]
    for word, mask in english:
        figure = sentence.tokens[first + mask.bit_length() - 1]
        words.append(sentence.wordlist.number(word) if word else sentence.wordlist.number(NUMBER, figure.rendering))
    return Proposal(first, sum(set(links)), words, links, {Feature.DATE_RANGE: 1})
