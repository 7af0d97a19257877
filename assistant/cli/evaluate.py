"""`truchement evaluate PAIRS`: score the drafts against references."""

import argparse
import json
from dataclasses import asdict
from pathlib import Path

from assistant.cli.console import ConsoleProgress, add_drafting_options, add_json_option, drafting_translator
from assistant.documents.exchange.pairs import read_references
from engine import InputError
from engine.toolkit import quality


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("pairs", type=Path, metavar="PAIRS", help="lines of French, a tab and the reference English")
    add_drafting_options(parser)
    add_json_option(parser)


def run(options: argparse.Namespace) -> None:
    pairs = read_references(options.pairs)
    if not pairs:
        raise InputError("there are no sentence pairs in it", options.pairs)
    translator, drafts = drafting_translator(options), []
    with ConsoleProgress() as progress:
        progress.begin("Drafting", len(pairs))
        for draft in translator.draft_all((french for french, _ in pairs), options.threads):
            drafts.append(draft.text)
            progress.advance()
    scores = quality(drafts, [english for _, english in pairs])
    if options.json:
        print(json.dumps(asdict(scores)))
        return
    print(f"Sentences  {scores.sentences:,}")
    print(f"BLEU       {scores.bleu:.1f}")
    print(f"chrF       {scores.chrf:.1f}")
    print(f"Strokes    {scores.strokes:,} against {scores.characters:,} from scratch")
    print(f"Saving     {scores.saving:.1f}% against these references")
