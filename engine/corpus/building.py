"""From sentence pairs to a corpus: tokens, screening, true case, and ids in order of frequency."""

import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.progress import SILENT, Progress
from engine.base.vocabulary import RESERVED, Vocabulary
from engine.corpus import screening
from engine.corpus.arrays import MAX_SENTENCE_LENGTH, Corpus, Sentences
from engine.corpus.blocks import BLOCK, blocks, select, starts_of, word_counts
from engine.corpus.normalising import RareCompounds, RareNames, TrueCase, add_word
from engine.corpus.reading import Pair
from engine.corpus.relatedness import find_partners, unrelated
from engine.corpus.store import append_sentences, clear_sentences, map_sentences, write_corpus
from engine.text.common.folding import fold
from engine.text.common.markers import NAME
from engine.text.english.casing import true_case
from engine.text.french.intermediate import intermediate_english, intermediate_french
from engine.text.tokens.sentences import split_sentences
from engine.text.tokens.tokeniser import Token, english_forms, french_forms

Tokenise = Callable[[str], list[str]]
Rewrite = Callable[[Sequence[Token]], list[Token]]
Forms = tuple[list[str], list[str]]

_MAX_SOURCES = 256  # an origin is one byte; later files share the last
_MAX_LINE_LENGTH = 50 * MAX_SENTENCE_LENGTH  # characters; a longer line is not even tokenised
_SAMPLE = 200  # pairs that decide which column is the French
_MIN_PAIRS_TO_COMPARE = 500  # pairs; fewer give too little evidence of which words go together


class CorpusSource(NamedTuple):
    name: str
    pairs: Iterable[Pair]


def build_corpus(
    sources: Sequence[CorpusSource],
    folder: Path,
    *,
    tokenized: bool = False,
    intermediate: bool = False,
    progress: Progress = SILENT,
) -> Corpus:
    """Read the sources once, and keep their pairs in `folder`. `progress` hears how many were left out, and why.

    `tokenized` text is split on spaces and folded, on both sides, and no more. With `intermediate`, the corpus holds
    intermediate French and English.
    """
    folder.mkdir(parents=True, exist_ok=True)
    dropped: Counter[str] = Counter()
    tokenisers = (_split_folded, _split_folded) if tokenized else (french_forms, english_forms)
    with tempfile.TemporaryDirectory(dir=folder, ignore_cleanup_errors=True) as scratch:
        progress.begin("Reading the corpus")
        corpus = write_corpus(_read(sources, tokenisers, dropped, progress), Path(scratch, "read"))
        if len(corpus):
            progress.begin("Checking the pairs")
            parts = blocks(corpus) if tokenized else _normalised(corpus)
            parts = _intermediate(parts) if intermediate else parts
            corpus = write_corpus(parts, Path(scratch, "normalised"))
            corpus = write_corpus(_screened(corpus, dropped), Path(scratch, "screened"))
        causes = [Message(cause, n=count, m=MAX_SENTENCE_LENGTH) for cause, count in dropped.most_common() if count]
        if not len(corpus):
            names = ", ".join(source.name for source in sources)
            raise InputError(
                "no usable sentence pairs: {causes}", names, causes=causes or Message("the corpus is empty")
            )
        corpus = write_corpus(_by_frequency(corpus), folder)
    kept = "Kept {n:,} pairs and left out {m:,}: {causes}" if causes else "Kept {n:,} pairs"
    progress.note(Message(kept, n=len(corpus), m=dropped.total(), causes=causes))
    return corpus


def add_english(
    corpus: Corpus, lines: Iterable[str], folder: Path, *, tokenized: bool = False, intermediate: bool = False
) -> tuple[Corpus, Sentences]:
    """Read English-only text into `folder`. Its new words follow the others in the returned corpus's vocabulary."""
    known = corpus.english_vocabulary
    vocabulary = Vocabulary(list(known.words))

    def sentences() -> Iterator[list[str]]:
        for line in lines:
            if tokenized:
                yield _split_folded(line)
                continue
            for start, end in split_sentences(line, "en"):
                forms = true_case(english_forms(line[start:end]), known.ids)
                forms = [NAME if form[0].isupper() and form not in known else form for form in forms]
                yield _rewritten(forms, intermediate_english) if intermediate else forms

    folder.mkdir(parents=True, exist_ok=True)
    clear_sentences(folder, "english-only")
    remaining = filter(None, sentences())
    while block := list(islice(remaining, BLOCK)):
        append_sentences(folder, "english-only", _encode(block, vocabulary))
    return replace(corpus, english_vocabulary=vocabulary), map_sentences(folder, "english-only")


def _split_folded(text: str) -> list[str]:
    return [f"{word}'" if word in RESERVED else word for word in fold(text).split()]


def _encode(sentences: Sequence[list[str]], vocabulary: Vocabulary) -> Sentences:
    forms = list(chain.from_iterable(sentences))
    for form in dict.fromkeys(forms):
        add_word(vocabulary, form)
    ids = np.fromiter(map(vocabulary.ids.__getitem__, forms), np.int32, len(forms))
    return Sentences(ids, starts_of([len(sentence) for sentence in sentences]))


def _read(
    sources: Sequence[CorpusSource], tokenisers: tuple[Tokenise, Tokenise], dropped: Counter[str], progress: Progress
) -> Iterator[Corpus]:
    vocabularies = Vocabulary(list(RESERVED)), Vocabulary(list(RESERVED))

    def part(pairs: list[Forms], origin: int) -> Corpus:
        french, english = (_encode([pair[side] for pair in pairs], vocabularies[side]) for side in (0, 1))
        return Corpus(french, english, *vocabularies, np.full(len(pairs), origin, np.uint8))

    yield part([], 0)
    for origin, source in enumerate(sources):
        remaining = _tokenised(_french_first(source, progress), tokenisers, dropped)
        while pairs := list(islice(remaining, BLOCK // 10)):
            yield part(pairs, min(origin, _MAX_SOURCES - 1))
            progress.advance(len(pairs))


def _french_first(source: CorpusSource, progress: Progress) -> Iterable[Pair]:
    pairs = iter(source.pairs)
    sample = list(islice(pairs, _SAMPLE))
    if screening.are_swapped(sample):
        progress.note(Message("the columns are swapped; reading the second as the French", source.name))
        return ((french, english) for english, french in chain(sample, pairs))
    return chain(sample, pairs)


def _tokenised(pairs: Iterable[Pair], tokenisers: tuple[Tokenise, Tokenise], dropped: Counter[str]) -> Iterator[Forms]:
    for french, english in pairs:
        if max(len(french), len(english)) > _MAX_LINE_LENGTH:
            dropped[screening.TOO_LONG] += 1
            continue
        forms = tokenisers[0](french), tokenisers[1](english)
        if cause := screening.fault(*forms):
            dropped[cause] += 1
        else:
            yield forms


def _normalised(corpus: Corpus) -> Iterator[Corpus]:
    cased = TrueCase(corpus.english, corpus.english_vocabulary, corpus.french_vocabulary)
    names = RareNames(corpus)
    french = RareCompounds(corpus.french, corpus.french_vocabulary)
    english = RareCompounds(corpus.english, corpus.english_vocabulary)
    for block in blocks(corpus):
        block = names(replace(block, english=cased(block.english)))
        yield replace(block, french=french(block.french), english=english(block.english))


def _intermediate(parts: Iterable[Corpus]) -> Iterator[Corpus]:
    def rewritten(sentences: Sentences, vocabulary: Vocabulary, rewrite: Rewrite) -> Sentences:
        forms = [vocabulary.words[word] for word in sentences.words.tolist()]
        return _encode([_rewritten(forms[start:end], rewrite) for start, end in pairwise(sentences.starts)], vocabulary)

    for part in parts:
        french = rewritten(part.french, part.french_vocabulary, intermediate_french)
        yield replace(
            part, french=french, english=rewritten(part.english, part.english_vocabulary, intermediate_english)
        )


def _rewritten(forms: list[str], rewrite: Rewrite) -> list[str]:
    return [token.form for token in rewrite([Token(0, 0, form) for form in forms])]


def _screened(corpus: Corpus, dropped: Counter[str]) -> Iterator[Corpus]:
    partners = find_partners(corpus) if len(corpus) >= _MIN_PAIRS_TO_COMPARE else None
    for block in blocks(corpus):
        long = np.maximum(np.diff(block.french.starts), np.diff(block.english.starts)) > MAX_SENTENCE_LENGTH
        strange = ~long & (unrelated(block, partners) if partners else False)
        dropped.update({screening.TOO_LONG: int(long.sum()), screening.UNRELATED: int(strange.sum())})
        yield select(block, np.flatnonzero(~long & ~strange))


def _by_frequency(corpus: Corpus) -> Iterator[Corpus]:
    french, french_ids = _ranked(corpus.french, corpus.french_vocabulary)
    english, english_ids = _ranked(corpus.english, corpus.english_vocabulary)
    for block in blocks(corpus):
        yield Corpus(
            block.french._replace(words=french_ids[block.french.words]),
            block.english._replace(words=english_ids[block.english.words]),
            french,
            english,
            block.origins,
        )


def _ranked(sentences: Sentences, vocabulary: Vocabulary) -> tuple[Vocabulary, np.ndarray]:
    """The words still in use, commonest first, and the new id for each old one."""
    counts = word_counts(sentences, len(vocabulary))
    counts[: len(RESERVED)] = counts.max() + 1
    order = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
    ids = np.zeros(len(vocabulary), np.int32)
    ids[order] = np.arange(len(order))
    return Vocabulary([vocabulary.words[index] for index in order]), ids
