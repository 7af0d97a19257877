"""Completion, learning, corrections and doubtful words, each on sentences with references.

python -m tests.benchmarks.assistance typing|learning|corrections|doubts PAIRS... [--every N] [--model FOLDER]
"""

import argparse
import random
import re
import time
from collections import defaultdict
from pathlib import Path

import numpy as np

from assistant.cli.console import add_model_option, load_translator
from engine.corpus.reading import read_pairs
from engine.measures.quality import quality
from engine.text.tagging.tagger import bundled_tagger
from engine.text.tokens.tokeniser import french_tokens

WORD = re.compile(r"\s*(\w+|\S)( ?)")


def typing(translator, pairs):
    """The reference is typed from the left. One key takes a suggested word that is right, or else types a letter."""
    keys, foreseen, waits = 0, [], []
    for french, reference in pairs:
        translator.translate(french)
        at = word_end = 0
        while wanted := WORD.match(reference, at):
            began = time.perf_counter()
            offered = WORD.match(translator.complete(french, reference[:at]).text, at)
            waits.append(1000 * (time.perf_counter() - began))
            right = bool(offered) and offered.span(1) == wanted.span(1) and offered[1] == wanted[1]
            if at >= word_end:
                foreseen.append(right)
                word_end = wanted.end()
            at, keys = min(offered.end(), wanted.end()) if right else at + 1, keys + 1
    saved = 1 - keys / sum(len(reference) for _, reference in pairs)
    median, slow = np.percentile(waits, [50, 99])
    return (
        f"{saved:.1%} of keys saved, {np.mean(foreseen):.1%} of words foreseen; {median:.1f} ms, 99% in {slow:.0f} ms"
    )


def learning(translator, pairs):
    """Each sentence is drafted before it is learned. Repeats are left out, since a memory would answer them."""
    references, learned, waits = dict(pairs), [], []
    translator.forget_all()
    static = [draft.text for draft in translator.draft_all(references)]
    for french, english in references.items():
        learned.append(translator.translate(french).text)
        began = time.perf_counter()
        translator.learn(french, english)
        waits.append(1000 * (time.perf_counter() - began))
    before, after = (quality(drafts, list(references.values())) for drafts in (static, learned))
    return (
        f"BLEU {before.bleu:.2f} to {after.bleu:.2f}, saving {before.saving:.1f}% to {after.saving:.1f}%; "
        f"{np.median(waits):.1f} ms to learn"
    )


def corrections(translator, pairs, most=160):
    """One noun of our draft is replaced, and the sentence learned. Is it right where that French noun last occurs?"""
    places, right = defaultdict(list), defaultdict(list)
    for french, _ in pairs:
        tokens = french_tokens(french)
        for token, tag in zip(tokens, bundled_tagger("fr").tag([token.form for token in tokens]), strict=True):
            if tag.startswith("NOUN") and not token.rendering and len(token.form) > 4 and len(tokens) < 35:
                places[token.form].append((french, token[:2]))
    nouns = [noun for noun, found in places.items() if found[0][0] != found[-1][0]]
    for noun in random.Random(0).sample(nouns, min(most, len(nouns))):
        (french, span), (later, _) = places[noun][0], places[noun][-1]
        translator.forget_all()
        draft = translator.translate(french)
        if len(linked := [link.english for link in draft.links if link.french == span]) != 1:
            continue
        before, old, after = draft.text[: linked[0][0]], draft.text[slice(*linked[0])], draft.text[linked[0][1] :]
        others = (one.text for one in translator.lookup(noun) if one.text[:4].lower() != old[:4].lower())
        other = next((text for text in others if text.isalpha() and len(text) > 3), None)
        for kind, word in (("an unrelated word", "gizmo"), ("another translation", other))[: 1 + bool(other)]:
            translator.forget_all()
            translator.learn(french, before + word + after)
            right[kind].append(word.lower() in translator.translate(later).text.lower())
    return "; ".join(f"{kind} is kept in {np.mean(kept):.0%} of {len(kept)}" for kind, kept in right.items())


def doubts(translator, pairs):
    """A word is wrong if the reference does not have it."""
    marks = []
    for draft, (_, reference) in zip(translator.draft_all(french for french, _ in pairs), pairs, strict=True):
        right = set(re.findall(r"\w+", reference.lower()))
        for word in re.finditer(r"\w+", draft.text):
            marks.append(
                (any(start <= word.start() < end for start, end in draft.doubts), word[0].lower() not in right)
            )
    doubted, wrong = np.array(marks).T
    among, elsewhere = wrong[doubted].mean(), wrong[~doubted].mean()
    return f"{doubted.mean():.0%} underlined; {among:.0%} of them are wrong, and {elsewhere:.0%} of the rest"


def main():
    measures = {measure.__name__: measure for measure in (typing, learning, corrections, doubts)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--first", type=int, metavar="N")
    parser.add_argument("--every", type=int, default=1, metavar="N")
    add_model_option(parser)
    options = parser.parse_args()
    translator = load_translator(options)
    for path in options.files:
        pairs = list(read_pairs(path, strict=True))[: options.first : options.every]
        print(f"{path.stem}: {measures[options.measure](translator, pairs)}", flush=True)


if __name__ == "__main__":
    main()
