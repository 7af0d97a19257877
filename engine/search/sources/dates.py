"""Options for two days of one month. To the models one number is like another: 6 au 10 mai could give 6 May 10."""

import re

from engine.search.features import Feature
from engine.search.options import Options, Proposal, tabulate
from engine.search.sentence import Sentence
from engine.text.common.markers import NUMBER, ORDINAL
from engine.text.facts.dates import MONTHS
from engine.text.tokens.tokeniser import Token

_DAY = "#"
# The French before the month, and the English of each of its words. The longer come first.
_RANGES = {
    ("entre", "le", _DAY, "et", "le", _DAY): ("between", "", _DAY, "and", "", _DAY),
    ("du", _DAY, "au", _DAY): ("from", _DAY, "to", _DAY),
    (_DAY, "au", _DAY): (_DAY, "to", _DAY),
    (_DAY, "et", _DAY): (_DAY, "and", _DAY),
    (_DAY, "ou", _DAY): (_DAY, "or", _DAY),
}


def date_range_options(sentence: Sentence) -> Options:
    tokens, wordlist, proposals = sentence.tokens, sentence.wordlist, []
    for last in (j for j, token in enumerate(tokens) if token.form in MONTHS):
        shapes = tuple(_DAY if _day(token) else token.form for token in tokens[:last])
        if french := next((french for french in _RANGES if shapes[-len(french) :] == french), None):
            first, english = last - len(french), (*_RANGES[french], MONTHS[tokens[last].form])
            words = {
                1 << k: wordlist.number(NUMBER, _day(tokens[first + k])) if word == _DAY else wordlist.number(word)
                for k, word in enumerate(english)
                if word
            }
            cover = (1 << len(english)) - 1
            proposals.append(Proposal(first, cover, list(words.values()), list(words), {Feature.DATE_RANGE: 1}))
    return tabulate(proposals)


def _day(token: Token) -> str | None:
    found = re.fullmatch(r"([0-3]?\d)(?:st)?", token.rendering or "") if token.form in (NUMBER, ORDINAL) else None
    return found[1] if found else None
