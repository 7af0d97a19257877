"""Term pairs: each key phrase of the French with the English that the 1988 model's patterns give it.

Every use of the phrase votes for the run of English words that it generated, or that generated it. A term's score is

    √uses · ln keyness · log₂(1 + content words) · the share of the votes
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from math import log, log2, sqrt

import numpy as np

from engine.corpus.arrays import Corpus
from engine.glossary.candidates import Phrase, key_phrases
from engine.glossary.generation import Generation
from engine.glossary.patterns import NONE
from engine.glossary.phrases import MAX_PHRASE_LENGTH, GeneralText
from engine.text.common.folding import fold
from engine.text.common.function_words import is_english_content

VOTERS = 120  # uses of a phrase that are looked at
MIN_SHARE = 0.4


@dataclass(frozen=True, slots=True)
class Suggestion:
    """`count` is the uses of the French, and `probability` the share of them that have this English."""

    french: str
    english: str
    count: int
    probability: float
    score: float = 0.0


def find_terms(
    corpus: Corpus, to_english: Generation, to_french: Generation, general: GeneralText, count: int
) -> list[Suggestion]:
    """Best first."""
    ballot = _Ballot(corpus, to_english, to_french)
    found = filter(None, map(ballot.elect, key_phrases(corpus, general, most=2000 + 5 * count)))
    return sorted(_without_plurals(list(found)), key=lambda term: (-term.score, term.french))[:count]


def spaced(forms: Iterable[str]) -> str:
    """A few forms of either language as they are written."""
    return re.sub(r"(?<=\w') (?!…)| (?='\w|-\w)", "", " ".join(forms))


def with_ligatures(french: str) -> str:
    """Folding took œ apart."""
    return french.replace("oeu", "œu")


class _Ballot:
    def __init__(self, corpus: Corpus, to_english: Generation, to_french: Generation) -> None:
        self._corpus = corpus
        self._english_origins, self._french_origins = to_english.origins(), to_french.origins()

    def elect(self, phrase: Phrase) -> Suggestion | None:
        voters = phrase.starts[:: 1 + len(phrase.starts) // VOTERS]
        spellings = Counter(filter(None, (self._english_of(phrase, start) for start in voters)))
        votes: Counter[str] = Counter()
        for words, count in spellings.items():
            votes[fold(" ".join(words))] += count
        winner, count = max(votes.items(), key=lambda vote: vote[1], default=("", 0))
        share = count / len(voters)
        if count < 2 or share < MIN_SHARE or winner == " ".join(phrase.forms):
            return None
        english = _usual_spelling(Counter({w: n for w, n in spellings.items() if fold(" ".join(w)) == winner}))
        score = sqrt(len(phrase.starts)) * log(phrase.keyness) * log2(1 + len(phrase.content)) * share
        return Suggestion(self._spelled(phrase, english), spaced(english), len(phrase.starts), share, score)

    def _spelled(self, phrase: Phrase, english: tuple[str, ...]) -> str:
        """French forms have lost their case. A name that the English has too takes its capitals from there."""
        vocabulary = self._corpus.english_vocabulary
        rarest = len(vocabulary)
        names = {
            word.lower(): word for word in english if vocabulary.ids.get(word.lower(), rarest) > vocabulary.ids[word]
        }
        return with_ligatures(spaced(names.get(form, form) for form in phrase.forms))

    def _english_of(self, phrase: Phrase, start: int) -> tuple[str, ...] | None:
        """None where a word of the phrase gave nothing, or something else stands among the words that it gave."""
        french, english = self._corpus.french, self._corpus.english
        pair = np.searchsorted(french.starts, start, "right") - 1
        first, tokens = start - french.starts[pair], slice(english.starts[pair], english.starts[pair + 1])
        words = [self._corpus.english_vocabulary.words[word] for word in english.words[tokens].tolist()]
        origins = self._english_origins[tokens].tolist()
        links = {(origin - first, k) for k, origin in enumerate(origins) if origin != NONE}
        links |= set(enumerate(self._french_origins[start : start + len(phrase.forms)].tolist()))
        inside = [(place, k) for place, k in links if 0 <= place < len(phrase.forms) and k != NONE]
        own = [(place, k) for place, k in inside if _may_end_a_term(words[k])]
        if not {place for place, _ in own}.issuperset(phrase.content):
            return None
        run = tuple(words[min(k for _, k in own) : max(k for _, k in own) + 1])
        are_words = all(word[0].isalpha() or word == "'s" for word in run)
        return run if are_words and len(run) <= MAX_PHRASE_LENGTH else None


def _may_end_a_term(word: str) -> bool:
    """Each and every often translate a bare article, and so get linked to its noun."""
    return is_english_content(word) and word.lower() not in ("each", "every")


def _usual_spelling(spellings: Counter[tuple[str, ...]]) -> tuple[str, ...]:
    """Lower case if it is at all usual: headings and labels capitalise what is no name."""
    return max(spellings, key=lambda words: spellings[words] * (4 if "".join(words).islower() else 1))


def _without_plurals(terms: list[Suggestion]) -> Iterator[Suggestion]:
    """A plural adds its weight to its singular, where that was found too: a glossary entry covers both."""
    families: dict[str, list[Suggestion]] = {}
    for term in terms:
        key = re.sub(r"(?:(?<=a)ux?|(?<=a)l|s|x)\b", "", term.french)  # réseau, réseaux; canal, canaux
        families.setdefault(key, []).append(term)
    for family in families.values():
        singular = min(family, key=lambda term: (len(term.french.split()[0]), -term.count))
        score = sqrt(sum(term.score**2 for term in family))
        yield replace(singular, count=sum(term.count for term in family), score=score)
