"""The 1988 paper's glossary, and the terms and locutions that it finds in a client's sentence pairs."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from engine.base.progress import SILENT, Progress
from engine.corpus.arrays import Corpus
from engine.corpus.blocks import case_folding, even_sample, select, word_counts
from engine.corpus.building import CorpusSource, build_corpus
from engine.corpus.reading import Pair
from engine.glossary.candidates import MIN_USES
from engine.glossary.generation import ITERATIONS, Generation, train_generation
from engine.glossary.patterns import NONE
from engine.glossary.phrases import GeneralText
from engine.glossary.terms import Suggestion, find_terms, spaced, with_ligatures
from engine.text.common.word_sets import word_set

__all__ = ["Glossary", "Suggestion", "read_corpus", "suggest_terms"]

MAX_PAIRS = 200_000  # a larger corpus is sampled evenly
MIN_SHARE = 0.1  # of its source word's uses, for a locution to be listed

_ARTICLES = word_set("le la les l' un une des du de d' the a an")


def suggest_terms(pairs: Iterable[Pair], *, count: int = 100, progress: Progress = SILENT) -> list[Suggestion]:
    """Term pairs for a translator to accept, best first. A handful of pairs gives none."""
    distinct = list(dict.fromkeys(pairs))
    if len(distinct) < MIN_USES:
        return []
    return Glossary.train(read_corpus([CorpusSource("the memory", distinct)], progress), progress).terms(count)


def read_corpus(sources: Sequence[CorpusSource], progress: Progress = SILENT) -> Corpus:
    """In memory, and with each pair once: a sentence that is repeated would make terms of all its phrases."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        distinct = [CorpusSource(source.name, _once(source.pairs)) for source in sources]
        corpus = build_corpus(distinct, Path(folder), progress=progress)
        corpus = select(corpus, range(len(corpus)))  # lets go of the mapped files, which Windows could not delete
    return corpus


@dataclass(frozen=True)
class Glossary:
    """The model in both directions. It sees each English word in its commonest case."""

    corpus: Corpus
    to_english: Generation
    to_french: Generation

    @classmethod
    def train(cls, corpus: Corpus, progress: Progress = SILENT) -> "Glossary":
        progress.begin("Learning the glossary", 2 * ITERATIONS)
        corpus = even_sample(corpus, MAX_PAIRS)
        french = corpus.french
        english = corpus.english._replace(words=case_folding(corpus.english_vocabulary)[corpus.english.words])
        sizes = len(corpus.french_vocabulary), len(corpus.english_vocabulary)
        to_english = train_generation(french, english, sizes[0], sizes[1], progress)
        return cls(corpus, to_english, train_generation(english, french, sizes[1], sizes[0], progress))

    def terms(self, count: int, general: GeneralText | None = None) -> list[Suggestion]:
        """Noun phrases that are much commoner here than in general text."""
        return find_terms(self.corpus, self.to_english, self.to_french, general or GeneralText.load(), count)

    def locutions(self, count: int) -> list[Suggestion]:
        """Several words of either language for one of the other. `probability` is a share of that one's uses."""
        french, english = self.corpus.french_vocabulary.words, self.corpus.english_vocabulary.words
        found = [*_locutions(self.to_english, french, english)]
        for entry in _locutions(self.to_french, english, french):
            found.append(replace(entry, french=entry.english, english=entry.french))
        best = sorted(found, key=lambda locution: -locution.score)[:count]
        return [replace(entry, french=with_ligatures(entry.french)) for entry in best]


def _locutions(model: Generation, sources: list[str], targets: list[str]) -> Iterator[Suggestion]:
    """As if the source were the French."""
    uses = word_counts(model.source, len(sources))
    for (source, words), count in model.locutions().items():
        forms = ["…" if word == NONE else targets[word] for word in words]
        meant = [form for form in forms if form != "…" and form not in _ARTICLES]
        are_words = all(form[0].isalpha() for form in (sources[source], *meant))
        share = count / int(uses[source])
        if are_words and len(meant) > 1 and count >= MIN_USES and share >= MIN_SHARE:
            yield Suggestion(sources[source], spaced(forms), count, share, count * share)


def _once(pairs: Iterable[Pair]) -> Iterator[Pair]:
    seen: set[int] = set()
    for pair in pairs:
        if hash(pair) not in seen:
            seen.add(hash(pair))
            yield pair
