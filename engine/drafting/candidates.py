"""The other translations of a word or a selection, ranked for its sentence.

Three opinions are averaged: the search's posteriors, which know the whole sentence; the options' own estimates,
which keep the less likely senses on the list; and the context model, which can also name the deciding word.
A dictionary's senses are marked, and a few places are kept for those that would not make the list.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from operator import or_

import numpy as np

from engine.base.values import Candidate, Span
from engine.drafting.writer import RoughDraft, TargetWord, Writer
from engine.model.dictionary import Sense
from engine.model.headwords import HeadwordFinder
from engine.search.confidence import option_posteriors
from engine.search.decoder_input import DecoderInput, SearchResult
from engine.search.features import Feature
from engine.search.options import NO_WORD, positions
from engine.search.traits import CONTENT
from engine.text.tokens.tokeniser import Token

MAX_CANDIDATES = 12
SEARCH_SHARE, TABLE_SHARE, CONTEXT_SHARE = 0.5, 0.3, 0.2
TABLE_SHARPNESS = 0.7
NEGLIGIBLE = 2e-4
DICTIONARY_PLACES = 4

Choice = tuple[int, int, tuple[int, ...]]  # the first and last French position, and the English words


def selected_words(tokens: Sequence[Token], offset: int, end: int | None) -> range:
    """The words that a selection touches. A cursor just after a word is in it."""
    stop = end if end is not None and end > offset else offset + 1
    inside = [j for j, token in enumerate(tokens) if token.start < stop and token.end > offset]
    inside = inside or [j for j, token in enumerate(tokens) if token.end == offset]
    return range(inside[0], inside[-1] + 1) if inside else range(0)


def as_candidates(rough_drafts: Sequence[RoughDraft], span: Span, writer: Writer) -> list[Candidate]:
    """Whole drafts of the French at `span`, best first."""
    weights = np.exp([rough.score - rough_drafts[0].score for rough in rough_drafts])
    totals: dict[str, float] = defaultdict(float)
    for rough, share in zip(rough_drafts, (weights / weights.sum()).tolist(), strict=True):
        totals[writer.phrase(rough.words)] += share
    return [Candidate(text, totals[text], span) for text in sorted(totals, key=lambda text: -totals[text])]


def rank_candidates(search: SearchResult, selection: range, writer: Writer) -> list[Candidate]:
    """`selection` holds positions of French words. A locution that takes in their neighbours has a wider span."""
    decoder_input = search.input
    senses = _senses(decoder_input, selection[0]) if len(selection) == 1 else {}
    opinions = [
        (SEARCH_SHARE, _choices(decoder_input, selection, option_posteriors(search))),
        (TABLE_SHARE, _choices(decoder_input, selection, _table_probabilities(search, selection))),
    ]
    totals: dict[tuple[int, int, str], float] = defaultdict(float)
    for share, choices in opinions:
        for (first, last, words), probability in choices:
            target = [
                TargetWord(decoder_input.wordlist.spellings[word], word in decoder_input.wordlist.kept, ())
                for word in words
            ]
            totals[first, last, writer.phrase(target)] += share * probability
    cues = {}
    for form, (probability, cue) in senses.items():
        key = selection[0], selection[0], writer.phrase([TargetWord(form, False, ())])
        # A glossary term leaves no other option, and the context must not bring them back.
        if key in totals:
            totals[key] += CONTEXT_SHARE * probability
            cues[key] = cue
    listed = _listed(decoder_input, totals, cues)
    return (
        with_senses(listed, list(_dictionary_senses(decoder_input, selection)), writer, MAX_CANDIDATES)
        if listed
        else []
    )


def with_senses(
    listed: list[Candidate], senses: Sequence[tuple[Span, Sense]], writer: Writer, most: int
) -> list[Candidate]:
    """Mark the candidates that a dictionary gives, and add its other senses as less likely than the last of them."""
    entries: dict[str, Candidate] = {}
    for span, sense in senses:
        text = writer.phrase([TargetWord(word, False, ()) for word in sense.english])
        entries.setdefault(text.lower(), Candidate(text, sense.probability, span, None, True, sense.part_of_speech))
    sure = {candidate.text.lower() for candidate in listed[: most - DICTIONARY_PLACES]}
    kept = listed[: most - min(DICTIONARY_PLACES, len(entries.keys() - sure))]
    marked = [
        replace(candidate, in_dictionary=True, part_of_speech=entry.part_of_speech)
        if (entry := entries.pop(candidate.text.lower(), None))
        else candidate
        for candidate in kept
    ]
    least = kept[-1].probability if kept else 1.0
    others = sorted(entries.values(), key=lambda entry: -entry.probability)[: most - len(kept)]
    whole = marked + [replace(entry, probability=least * entry.probability) for entry in others]
    total = max(1.0, sum(candidate.probability for candidate in whole))
    return [replace(candidate, probability=candidate.probability / total) for candidate in whole]


def _dictionary_senses(decoder_input: DecoderInput, selection: range) -> Iterator[tuple[Span, Sense]]:
    """Of the selection, and of the terms that it is part of. A glossary term excludes them all."""
    options, tokens = decoder_input.options, decoder_input.tokens
    for row in np.flatnonzero(options.features[:, Feature.TERM]).tolist():
        if any(j in selection for j in positions(int(options.first[row]), int(options.cover[row]))):
            return
    finders: list[HeadwordFinder] = [
        model.headwords for model in decoder_input.functions.ensemble.models if model.headwords
    ]
    for finder in finders:
        for first, size, senses in finder.matches(decoder_input.text, tokens):
            if first <= selection[0] and selection[-1] < first + size:
                yield from (((tokens[first].start, tokens[first + size - 1].end), sense) for sense in senses)


def _listed(
    decoder_input: DecoderInput, totals: dict[tuple[int, int, str], float], cues: dict[tuple[int, int, str], str | None]
) -> list[Candidate]:
    """One candidate for each text, whatever its case, with the span and spelling that carry the most."""
    whole = sum(totals.values())
    merged: dict[str, float] = defaultdict(float)
    leaders: dict[str, tuple[int, int, str]] = {}
    for key in sorted(totals, key=lambda key: -totals[key]):
        merged[key[2].lower()] += totals[key] / whole
        leaders.setdefault(key[2].lower(), key)
    best = sorted((text for text in merged if text), key=lambda text: -merged[text])[:MAX_CANDIDATES]
    keys = [leaders[text] for text in best]
    return [
        Candidate(
            key[2],
            float(merged[text]),
            (decoder_input.tokens[key[0]].start, decoder_input.tokens[key[1]].end),
            cues.get(key),
        )
        for text, key in zip(best, keys, strict=True)
    ]


def _table_probabilities(search: SearchResult, selection: range) -> np.ndarray:
    options = search.input.options
    exact = (options.first == selection[0]) & (options.cover == (1 << min(len(selection), 62)) - 1)
    if not exact.any():
        return np.zeros(options.size)
    estimates = np.where(exact, search.scored.outlines["estimate"].astype(float), -np.inf)
    weights = np.exp(TABLE_SHARPNESS * (estimates - estimates.max()))
    return weights / weights.sum()


def _choices(
    decoder_input: DecoderInput, selection: range, probabilities: np.ndarray
) -> Iterator[tuple[Choice, float]]:
    """From each option that covers the selection, the least that translates it: its words, and all their French."""
    options = decoder_input.options
    for row in np.flatnonzero((probabilities > NEGLIGIBLE) & (options.first <= selection[0])).tolist():
        first = int(options.first[row])
        french = (1 << len(selection)) - 1 << selection[0] - first
        if french & ~int(options.cover[row]):
            continue
        words, links = options.words[row].tolist(), options.links[row].tolist()
        # A content word with no link of its own, like the last of pomme de terre, makes the option one locution.
        unlinked = int(options.cover[row]) & ~reduce(or_, links)
        if any(decoder_input.facts[j] & CONTENT for j in positions(first, unlinked)):
            french = int(options.cover[row])
        linked: list[int] = []
        while linked != (linked := [k for k, mask in enumerate(links) if mask & french]):
            for mask in links[linked[0] : linked[-1] + 1]:
                french |= mask
        covered = list(positions(first, french))
        target = tuple(word for word in words[linked[0] : linked[-1] + 1] if word != NO_WORD) if linked else ()
        yield (covered[0], covered[-1], target), float(probabilities[row])


def _senses(decoder_input: DecoderInput, position: int) -> dict[str, tuple[float, str | None]]:
    """For each English word, its probability here and the French word that most favours it."""
    model = decoder_input.functions.ensemble.leader(decoder_input.functions.shares, lambda model: model.context)
    if model is None or model.context is None:
        return {}
    senses = model.context.senses(
        model.french.vocabulary.encode(token.form for token in decoder_input.tokens), position
    )
    words = [decoder_input.text[token.start : token.end] for token in decoder_input.tokens]
    cues = {j: word for j, word in enumerate(words) if word[0].isalnum()}  # a comma explains nothing to a reader
    return {
        model.english.vocabulary.words[word]: (float(probability), cues.get(cue))
        for word, probability, cue in zip(*senses, strict=True)
    }
