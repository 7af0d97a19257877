"""`truchement train CORPUS... -o MODEL`."""

import argparse
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from assistant.cli.console import ConsoleProgress, add_part_options, positive
from assistant.documents.exchange.pairs import holds_pairs, is_document, pairs_of, parallel_lines, read_references
from engine import DEFAULT_PARTS, InputError, Progress, choose_parts
from engine.toolkit import SMOOTHINGS, STAGES, CorpusSource, Recipe, bundled_corpora, bundled_recipe


def add_arguments(parser: argparse.ArgumentParser) -> None:
    usual = Recipe()
    add = parser.add_argument
    add("corpora", nargs="+", type=Path, metavar="CORPUS", help="sentence pairs, or a French file and then its English")
    add("-o", "--output", required=True, type=Path, metavar="MODEL", help="the folder to make")
    add("--tune", type=Path, metavar="PAIRS", help="tune the weights on these pairs, and not on held-out ones")
    add("--english", action="append", default=[], type=Path, metavar="TEXT", help="more English for the n-grams")
    add(
        "--dictionary",
        action="append",
        default=[],
        type=Path,
        metavar="FILE",
        help="French, a tab and English, in their dictionary forms",
    )
    add("--fields", metavar="NAMES", help="keep fields apart: a name for each corpus, such as law,law,shop")
    add("--bundled", action="store_true", help="rebuild the bundled model; CORPUS is the folder of its corpora")
    add("--tokenized", action="store_true", help="words are already separated by spaces")
    add(
        "--until",
        choices=STAGES,
        default=usual.until,
        help="the last stage: 'links' only aligns, 'neural' skips tuning",
    )
    add("--schedule", metavar="MODELS", help="alignment models and iterations, such as 1:5,2:5,hmm:5,3:3,4:3,5:3")
    add("--smoothing", choices=SMOOTHINGS, default=usual.smoothing, help="of the n-gram model")
    add("--order", type=int, choices=range(1, 6), default=usual.order, help="of the n-gram model")
    add("--arpa", type=Path, metavar="FILE", help="use this n-gram model instead of training one")
    add("--ngrams", type=positive, default=usual.most_ngrams, metavar="N", help="keep at most this many")
    add("--locutions", type=positive, default=usual.most_locutions, metavar="N", help="keep at most this many")
    add("--examples", type=positive, default=usual.neural_examples, metavar="N", help="the network's budget, in words")
    add("--width", type=positive, default=usual.neural_width, metavar="N", help="of the network's hidden layer")
    add("--rounds", type=positive, default=usual.tuning_rounds, metavar="N", help="of tuning")
    add("--threads", type=positive, default=usual.threads, metavar="N")
    add("--cluster", metavar="ADDRESS", help="a Dask scheduler, on which to train the alignment models")
    add("--keep-work", action="store_true", help="keep MODEL.training, so that a later run redoes only what differs")
    add_part_options(parser)


def run(options: argparse.Namespace) -> None:
    from engine.toolkit import train

    with ConsoleProgress() as progress:
        if options.bundled and len(options.corpora) > 1:
            raise InputError("--bundled takes one folder, which holds all the corpora")
        corpora = bundled_corpora(options.corpora[0]) if options.bundled else options.corpora
        recipe = bundled_recipe(options.corpora[0]) if options.bundled else _recipe(options)
        recipe = replace(recipe, threads=options.threads, cluster=options.cluster, keep_work=options.keep_work)
        for path in [*corpora, *recipe.english, *recipe.dictionaries, *filter(None, [recipe.arpa])]:
            path.stat()  # a missing file is reported now, and not after an hour
        train(list(_sources(corpora, progress)), options.output, recipe, progress)
        progress.note(f"The model is in {options.output}")


def _recipe(options: argparse.Namespace) -> Recipe:
    return Recipe(
        until=options.until,
        tune=read_references(options.tune) if options.tune else (),
        english=options.english,
        fields=[name.strip() for name in options.fields.split(",")] if options.fields else (),
        dictionaries=options.dictionary,
        tokenized=options.tokenized,
        parts=choose_parts(DEFAULT_PARTS, options.add, options.without),
        schedule=options.schedule,
        smoothing=options.smoothing,
        order=options.order,
        arpa=options.arpa,
        most_ngrams=options.ngrams,
        most_locutions=options.locutions,
        neural_examples=options.examples,
        neural_width=options.width,
        tuning_rounds=options.rounds,
    )


def _sources(paths: Sequence[Path], progress: Progress) -> Iterator[CorpusSource]:
    """A file in one language goes with the next: line by line if they are plain text, and else by pairing."""
    remaining = iter(paths)
    for path in remaining:
        if holds_pairs(path) or (other := next(remaining, None)) is None:
            yield CorpusSource(str(path), pairs_of(path, progress=progress))
        elif holds_pairs(other):
            raise InputError(f"{path}: no tab between the French and the English, and no translation follows it")
        elif is_document(path) or is_document(other):
            yield CorpusSource(f"{path} with {other}", _paired(path, other))
        else:
            yield CorpusSource(f"{path} with {other}", parallel_lines(path, other))


def _paired(french: Path, english: Path) -> Iterator[tuple[str, str]]:
    from assistant.documents.exchange.pairing import pair_documents
    from engine.alignment import model_dictionary

    yield from pair_documents(french, english, model_dictionary([])).pairs
