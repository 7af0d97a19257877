"""A toy language pair with an adjective that swaps and a negation with a gap, small enough to train in a test."""

import random
from pathlib import Path

NOUNS = {"chat": "cat", "chien": "dog", "voisin": "neighbour", "facteur": "postman", "cheval": "horse", "juge": "judge"}
ADJECTIVES = {"noir": "black", "rouge": "red", "triste": "sad", "rapide": "fast"}
VERBS = {"voit": ("sees", "see"), "suit": ("follows", "follow"), "cherche": ("seeks", "seek")}


def toy_pairs(count, seed=0):
    choose = random.Random(seed)

    def noun_phrase():
        noun, (article, english) = choose.choice(list(NOUNS)), choose.choice([("le", "the"), ("un", "a")])
        if choose.random() < 0.5:
            return f"{article} {noun}", f"{english} {NOUNS[noun]}"
        adjective = choose.choice(list(ADJECTIVES))
        return f"{article} {noun} {adjective}", f"{english} {ADJECTIVES[adjective]} {NOUNS[noun]}"

    pairs = []
    for _ in range(count):
        subject, target, verb = noun_phrase(), noun_phrase(), choose.choice(list(VERBS))
        verbs = (f"ne {verb} pas", f"does not {VERBS[verb][1]}") if choose.random() < 0.3 else (verb, VERBS[verb][0])
        pairs.append(tuple(" ".join(side).capitalize() + "." for side in zip(subject, verbs, target, strict=True)))
    return pairs


def write_pairs(path: Path, pairs):
    path.write_text("".join(f"{french}\t{english}\n" for french, english in pairs), "utf-8")
    return path
