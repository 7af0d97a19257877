"""An acronym stays as it is, unless the table of acronyms has its English. The corpora would make RGAA a law's GRFA."""

from collections.abc import Iterator

from engine.search.features import Feature
from engine.search.options import Options, Proposal, tabulate
from engine.search.sentence import Sentence
from engine.text.common.function_words import FRENCH
from engine.text.common.lexicon import french_lemma
from engine.text.common.markers import NAME
from engine.text.facts import Fact, read_facts
from engine.text.facts.acronyms import usage_of


def kept_acronyms(sentence: Sentence) -> Iterator[tuple[int, Fact]]:
    """Those with no established English. A common word in capitals is one only if it stands alone in brackets."""
    text = sentence.text
    capitals = {token[:2]: j for j, token in enumerate(sentence.tokens) if text[token.start : token.end].isupper()}
    for fact in read_facts(text, "fr") if capitals else ():
        if fact.kind != "acronym" or not fact.strength or fact.span not in capitals or not fact.text.isalpha():
            continue
        (start, end), word = fact.span, fact.text.lower()
        is_gloss = text[start - 1 : start] + text[end : end + 1] == "()" and _has_initials(text[:start], word)
        is_common = word in FRENCH or french_lemma(word) or french_lemma(sentence.forms[capitals[fact.span]])
        if (is_gloss or not is_common) and usage_of(fact.text).established in ("", fact.text):
            yield capitals[fact.span], fact


def _has_initials(before: str, acronym: str) -> bool:
    return any(word[:1].lower() == acronym[0] for word in before.replace("’", " ").replace("'", " ").split()[-12:])


def acronym_options(sentence: Sentence) -> Options:
    wordlist = sentence.wordlist
    return tabulate(
        [
            Proposal(j, 1, [wordlist.number(NAME, fact.text)], [1], {Feature.COPIED: 1})
            for j, fact in kept_acronyms(sentence)
        ]
    )
