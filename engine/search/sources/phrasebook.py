"""Options for the set phrases of business and everyday life that the bundled model's corpora lack.

They give way to the user's own wording: that of the glossary, of the confirmed sentences, and of a model of theirs.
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
from engine.text.common.markers import CODE, NAME, NUMBER, ORDINAL, PROVISION, YEAR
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


def phrasebook_options(own_models: Sequence[Model], sentence: Sentence) -> Options:
    proposals = []
    for first, size, english in (*_openings(sentence.tokens), *_phrases(sentence.text, sentence.tokens)):
        is_known = own_models and translations(own_models, sentence.forms[first : first + size])
        if not is_known and (first, size) not in sentence.occurrences:
            words, cover = [sentence.wordlist.number(word) for word in english.split()], (1 << size) - 1
            proposals.append(Proposal(first, cover, words, [cover] * len(words), {Feature.PHRASEBOOK: len(words)}))
    return tabulate(proposals)


def _openings(tokens: Sequence[Token]) -> Iterator[tuple[int, int, str]]:
    sentence = " ".join(token.form for token in tokens)
    for pattern, english in _OPENINGS.items():
        if found := re.match(pattern, sentence):
            yield 0, len(found[0].split()), english


def _phrases(text: str, tokens: Sequence[Token]) -> Iterator[tuple[int, int, str]]:
    firsts, lasts = ({token[side]: j for j, token in enumerate(tokens)} for side in (0, 1))
    for (start, end), _, english in _phrasebook().find(text):
        if start in firsts and end in lasts:
            yield firsts[start], lasts[end] + 1 - firsts[start], english


@cache
def _phrasebook() -> TermFinder:
    lines = (resources.FOLDER / "phrasebook" / "phrases.tsv").read_text("utf-8").splitlines()
    return TermFinder(Term(*line.split("\t")) for line in lines if "\t" in line)
