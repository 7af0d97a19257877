"""Perplexities of the language and context models, with their sizes and training times.

    python tests/benchmarks/language_models.py DATA WORK [--every 10] [--most 1200000] [--parts ngrams grammar]

They are trained on every tenth pair of DATA/train, which is kept in WORK for the next run. The language models are
measured on the English of DATA/tune/tune.tsv, and the context models on one training pair in 100, held out.
"""

import argparse
import tempfile
import time
from itertools import chain, islice
from pathlib import Path

import numpy as np

from engine.base.vocabulary import END, START
from engine.channel.context.model import ContextModel
from engine.channel.context.training import train_context
from engine.corpus.arrays import CorpusLinks, Sentences
from engine.corpus.building import CorpusSource, build_corpus
from engine.corpus.reading import read_pairs
from engine.corpus.store import load_corpus
from engine.language.classes import learn_classes
from engine.language.counts import count_ngrams
from engine.language.grammar.model import LinkGrammar
from engine.language.grammar.training import train_grammar
from engine.language.grammar.treebank import Seed
from engine.language.interpolation import deleted_interpolation
from engine.language.kneser_ney import CHEN_GOODMAN, kneser_ney
from engine.language.lookup import build_tables
from engine.language.ngrams import Ngrams
from engine.language.pruning import prune
from engine.measures.perplexity import perplexity
from engine.text.english.casing import true_case
from engine.text.tokens.tokeniser import english_forms
from engine.training.links import train_links

SEED = Path(__file__).parents[2] / "resources" / "treebanks" / "link_grammar.part"
NEWS = 1000  # the tuning text begins with this many sentences of news


def timed(function, *arguments, **options):
    began = time.process_time()
    return function(*arguments, **options), time.process_time() - began


def stored(model, kind):
    """The model as it is after saving and loading, and its size in MB."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.part")
        model.save(path)
        return kind.load(path), path.stat().st_size / 1e6


def tuning_texts(data, vocabulary):
    pairs = read_pairs(data / "tune" / "tune.tsv")
    encoded = [vocabulary.encode(true_case(english_forms(english), vocabulary.ids)) for _, english in pairs]
    words, starts = np.concatenate(encoded), np.cumsum([0, *map(len, encoded)])
    return {"news": Sentences(words, starts[: NEWS + 1]), "the rest": Sentences(words, starts[NEWS:])}


def report(name, model, seconds, texts):
    tables = build_tables([model])
    figures = ", ".join(f"{field} {perplexity(tables, text).known_words:.1f}" for field, text in texts.items())
    print(f"{name}: {len(model):,} n-grams, {seconds:.0f} s; {figures}", flush=True)


def ngrams(corpus, texts, _):
    text = corpus.english, len(corpus.english_vocabulary)
    for order in (2, 3):
        report(f"deleted interpolation, order {order}", *timed(deleted_interpolation, *text, order), texts)
    for order in (3, 5):
        report(f"Chen and Goodman, order {order}", *timed(kneser_ney, *text, order, caution=CHEN_GOODMAN), texts)


def pruning(corpus, texts, options):
    text = corpus.english, len(corpus.english_vocabulary)
    model, seconds = timed(kneser_ney, *text, 5)
    report("Kneser-Ney, order 5", model, seconds, texts)
    counted = [level.occurrences for level in count_ngrams(*text, 4)]
    marginals = [np.exp(model.levels[0].log_probability)]
    marginals[0][START] = marginals[0][END]
    for level in model.levels[1:-1]:
        marginals.append(marginals[-1][level.prefix] * np.exp(level.log_probability))
    for name, frequencies in (("the model", marginals), ("the counts", counted)):
        pruned, seconds = timed(prune, model, frequencies, options.most)
        report(f"pruned with Pr(h) from {name}", pruned, seconds, texts)
    (loaded, size), seconds = timed(stored, pruned, Ngrams)
    report(f"quantised, {size:.1f} MB", loaded, seconds, texts)


def grammar(corpus, texts, _):
    trained, seconds = timed(train_grammar, corpus.english, corpus.english_vocabulary, Seed.load(SEED))
    model, size = stored(trained, LinkGrammar)
    print(f"link grammar: {size:.1f} MB, {seconds:.0f} s")
    for field, text in texts.items():
        whole, (lift, seconds) = model.log_probability(text), timed(model.score, text)
        words = (np.diff(text.starts) + 1).sum()
        before, after = np.exp((lift - whole).sum() / words), np.exp(-whole.sum() / words)
        print(f"{field}: trigrams {before:.1f}, with links {after:.1f}; {seconds / len(lift) * 1e6:.0f} µs a sentence")


def context(corpus, _, options):
    links = train_links(corpus, options.work / "links", schedule=None, channel=False, threads=1).links
    sizes = np.diff(links.starts)
    held_out = np.arange(len(corpus)) % 100 == 0
    kept = np.repeat(~held_out, sizes)
    training = CorpusLinks(links.french[kept], links.english[kept], np.append(0, np.cumsum(sizes * ~held_out)))
    classes = learn_classes(corpus.french, len(corpus.french_vocabulary), 50)
    trained, seconds = timed(train_context, corpus, training, classes=classes)
    model, size = stored(trained, ContextModel)
    print(f"context models: {len(model.keys):,} features, {size:.1f} MB, {seconds:.0f} s")
    sentences, seconds = timed(list, (sense_scores(model, corpus, links, n) for n in np.flatnonzero(held_out * sizes)))
    scores, lifts = np.concatenate(sentences, axis=1)
    print(f"a word's sense: {np.exp((lifts - scores).mean()):.2f} alone, {np.exp(-scores.mean()):.2f} in context")
    print(f"{seconds / len(sentences) * 1e3:.2f} ms a sentence")


def sense_scores(model, corpus, links, n):
    """ln p and lift of the sense that each modelled word of pair n has."""
    french = corpus.french.words[corpus.french.starts[n] : corpus.french.starts[n + 1]]
    english, own = corpus.english.words[corpus.english.starts[n] :], slice(links.starts[n], links.starts[n + 1])
    linked = np.full(len(french), END)
    np.maximum.at(linked, links.french[own], english[links.english[own]])
    senses = model.sentence(french)
    rows = np.flatnonzero(french < len(model.english))
    columns = (senses.english == linked[:, None]).argmax(axis=1)[rows]
    return senses.log_probability[rows, columns], senses.lift[rows, columns]


def main():
    parts = {part.__name__: part for part in (ngrams, pruning, grammar, context)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("work", type=Path)
    parser.add_argument("--every", type=int, default=10)
    parser.add_argument("--most", type=int, default=1_200_000)
    parser.add_argument("--parts", nargs="+", choices=parts, default=parts)
    options = parser.parse_args()
    if not (options.work / "corpus.json").is_file():
        pairs = chain.from_iterable(map(read_pairs, sorted((options.data / "train").glob("*.xz"))))
        build_corpus([CorpusSource("train", islice(pairs, options.every - 1, None, options.every))], options.work)
    corpus = load_corpus(options.work)
    print(f"{len(corpus.english.words):,} English words")
    for name in options.parts:
        parts[name](corpus, tuning_texts(options.data, corpus.english_vocabulary), options)


if __name__ == "__main__":
    main()
