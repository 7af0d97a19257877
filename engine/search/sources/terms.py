"""Options from the user's glossary. `constraints.terms` strikes out their rivals."""

from engine.base.vocabulary import Vocabulary
from engine.search.features import Feature
from engine.search.options import Options, Proposal, tabulate
from engine.search.sentence import Sentence
from engine.text.common.markers import NAME


def term_options(english: Vocabulary, sentence: Sentence) -> Options:
    wordlist, proposals = sentence.wordlist, []
    for first, cover, words in sentence.placed_terms:
        numbers = [wordlist.number(word if word in english or word.islower() else NAME, word) for word in words]
        proposals.append(Proposal(first, cover, numbers, [cover] * len(words), {Feature.TERM: 1}))
    return tabulate(proposals)
