"""`truchement align PAIRS`: the links between each pair's space-separated words."""

import argparse
import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from pathlib import Path

from assistant.cli.console import add_model_option, load_translator
from assistant.documents.exchange.pairs import read_every_row
from engine import Link, Span


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("pairs", type=Path, metavar="PAIRS", help="a table of French and English")
    parser.add_argument("--confidence", action="store_true", help="print each link as f-e:confidence")
    add_model_option(parser)


def run(options: argparse.Namespace) -> None:
    translator = load_translator(options)
    for french, english in read_every_row(options.pairs):
        links = word_links(french, english, translator.align(french, english))
        print(*(f"{j}-{i}:{sure:.2f}" if options.confidence else f"{j}-{i}" for (j, i), sure in sorted(links.items())))


def word_links(french: str, english: str, links: Sequence[Link]) -> dict[tuple[int, int], float]:
    """The confidence of each link between words. One word may hold several tokens, and one token several words."""
    french_words, english_words = ([word.span() for word in re.finditer("[^ ]+", text)] for text in (french, english))
    found: dict[tuple[int, int], float] = {}
    for link in links:
        for j in _touched(french_words, link.french):
            for i in _touched(english_words, link.english):
                found[j, i] = max(found.get((j, i), 0), link.confidence)
    return found


def _touched(words: Sequence[Span], span: Span) -> range:
    return range(
        bisect_right(words, span[0], key=lambda word: word[1]), bisect_left(words, span[1], key=lambda word: word[0])
    )
