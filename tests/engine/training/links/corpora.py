"""A made-up pair of languages whose true links are known.

Adjectives follow their noun in French and precede it in English, `not` gives `ne … pas`, and `do` gives nothing.
"""

import random
from collections import Counter
from functools import cache
from typing import NamedTuple

import numpy as np

from engine.base.vocabulary import RESERVED, Vocabulary
from engine.corpus.arrays import Corpus, Sentences
from engine.measures.links import Reference, score_links


class Example(NamedTuple):
    french: list[str]
    english: list[str]
    links: Reference


def _words(seed, count):
    """No two translations are spelt alike."""
    rng = random.Random(seed)
    return [
        tuple("".join(rng.choices(letters, k=7)) for letters in ("abcdefghijklm", "nopqrstuvwxyz"))
        for _ in range(count)
    ]


NOUNS, ADJECTIVES, VERBS = _words(1, 60), _words(2, 20), _words(3, 30)


def example(rng):
    french, english, links = [], [], Reference(set(), set())

    def add(french_words, english_words, sure, possible=()):
        for found, pairs in ((links.sure, sure), (links.possible, [*sure, *possible])):
            found.update((len(french) + j, len(english) + i) for j, i in pairs)
        french.extend(french_words)
        english.extend(english_words)

    def noun_phrase():
        article = rng.choice([("le", "the"), ("un", "a"), ("mon", "my")])
        noun, adjective = rng.choice(NOUNS), rng.choice(ADJECTIVES)
        if rng.random() < 0.4:
            add([article[0], noun[0], adjective[0]], [article[1], adjective[1], noun[1]], [(0, 0), (1, 2), (2, 1)])
        else:
            add([article[0], noun[0]], [article[1], noun[1]], [(0, 0), (1, 1)])

    noun_phrase()
    verb = rng.choice(VERBS)
    if rng.random() < 0.3:
        add(["ne", verb[0], "pas"], ["do", "not", verb[1]], [(1, 2)], [(0, 1), (2, 1), (0, 0), (2, 0)])
    else:
        add([verb[0]], [verb[1]], [(0, 0)])
    noun_phrase()
    if rng.random() < 0.3:
        add(["avec"], ["with"], [(0, 0)])
        noun_phrase()
    return Example(french, [english[0].capitalize(), *english[1:]], links)


@cache
def examples(count, seed=0):
    rng = random.Random(seed)
    return [example(rng) for _ in range(count)]


def corpus_of(pairs):
    sides, vocabularies = [], []
    for sentences in ([pair[0] for pair in pairs], [pair[1] for pair in pairs]):
        words = [word for sentence in sentences for word in sentence]
        vocabularies.append(Vocabulary([*RESERVED, *(word for word, _ in Counter(words).most_common())]))
        sides.append(Sentences(vocabularies[-1].encode(words), np.cumsum([0, *map(len, sentences)])))
    return Corpus(*sides, *vocabularies, np.zeros(len(pairs), np.uint8))


def error_of(aligner, tests):
    links = [[(j, i) for j, i, _ in aligner.align(test.french, test.english)] for test in tests]
    return score_links(links, [test.links for test in tests]).error


def links_of(linking, n):
    part = slice(*linking.links.starts[n : n + 2])
    return list(zip(linking.links.french[part].tolist(), linking.links.english[part].tolist(), strict=True))


def stored(linking, folder):
    """Everything that training gives, as bytes."""
    folder.mkdir(exist_ok=True)
    for part in filter(None, (linking.aligner, linking.channel)):
        part.save(folder)
    return [path.read_bytes() for path in sorted(folder.glob("*.part"))] + [array.tobytes() for array in linking.links]
