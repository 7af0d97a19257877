"""Options for the set phrases of business and everyday life that the bundled model's data lacks.

They compete with the other options, and give way to the user's own wording: that of the glossary, of the confirmed
sentences, and of a model of theirs.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache

import resources
from engine.base.values import Term
from engine.model.model import Model
from engine.search.features import Feature
from engine.search.options import Options, Proposal, tabulate
from engine.search.sentence import Sentence
from engine.search.sources.locutions import translations
from engine.text.common.markers import CODE, MONEY, NAME, NUMBER, ORDINAL, PROVISION, YEAR
from engine.text.terms import TermFinder
from engine.text.tokens.tokeniser import Token

_NUMBERED = f"(?= ({NUMBER}|{ORDINAL}|{YEAR}|{PROVISION}|{CODE}|[ivx]+( |$)|{NAME}$))"
_NAMED = r"(?=( \S+){1,3} ,$)"
# Words that have one sense when they open a heading or a letter, and several elsewhere.
_OPENINGS = {
    "annexe" + _NUMBERED: "Annex",
    "article" + _NUMBERED: "Article",
    "tableau" + _NUMBERED: "Table",
    "commande(?= n°)": "Order",
    "devis(?= n°|$)": "Quotation",
    "facture(?= n°|$)": "Invoice",
    "remerciements$": "Acknowledgements",
    "par la présente(?= ,| je | nous )": "hereby",
    "cher monsieur" + _NAMED: "Dear Mr",
    "chère madame" + _NAMED: "Dear Ms",
}
_AFTER_AMOUNTS = {"ht": "excluding VAT", "ttc": "including VAT"}  # elsewhere, HT is also a high voltage
_AMOUNTS = frozenset({MONEY, NUMBER, "€", "euros", "prix", "montant", "total", "tarif"})
RULE = 0.3  # of a letter formula's weight, for each word: these patterns have already looked at the context


def phrasebook_options(own_models: Sequence[Model], sentence: Sentence) -> Options:
    proposals = []
    by_rule = [*_openings(sentence.tokens), *_after_amounts(sentence.forms)]
    for first, size, english in (*by_rule, *_phrases(sentence.text, sentence.tokens)):
        is_known = own_models and translations(own_models, sentence.forms[first : first + size])
        if not is_known and (first, size) not in sentence.occurrences:
            words, cover = [sentence.wordlist.number(word) for word in english.split()], (1 << size) - 1
            feature, amount = (Feature.FORMULA, RULE) if (first, size, english) in by_rule else (Feature.PHRASEBOOK, 1)
            proposals.append(Proposal(first, cover, words, [cover] * len(words), {feature: amount * len(words)}))
    return tabulate(proposals)


def _openings(tokens: Sequence[Token]) -> Iterator[tuple[int, int, str]]:
    sentence = " ".join(token.form for token in tokens)
    for pattern, english in _OPENINGS.items():
        if found := re.match(pattern, sentence):
            yield 0, len(found[0].split()), english


def _after_amounts(forms: Sequence[str]) -> Iterator[tuple[int, int, str]]:
    for j in range(1, len(forms)):
        if forms[j] in _AFTER_AMOUNTS and forms[j - 1] in _AMOUNTS:
            yield j, 1, _AFTER_AMOUNTS[forms[j]]


def _phrases(text: str, tokens: Sequence[Token]) -> Iterator[tuple[int, int, str]]:
    firsts, lasts = ({token[side]: j for j, token in enumerate(tokens)} for side in (0, 1))
    for (start, end), _, english, *_ in _phrasebook().find(text):
        if start in firsts and end in lasts:
            yield firsts[start], lasts[end] + 1 - firsts[start], english


@cache
def _phrasebook() -> TermFinder:
    lines = (resources.FOLDER / "phrasebook" / "phrases.tsv").read_text("utf-8").splitlines()
    return TermFinder(Term(french, english) for french, tab, english in (line.partition("\t") for line in lines) if tab)
