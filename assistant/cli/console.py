"""What the commands share: common options, and progress on standard error."""

import argparse
import os
import sys
import warnings
from typing import TYPE_CHECKING, Any

from tqdm import tqdm

from engine import PARTS, Progress

if TYPE_CHECKING:
    from engine import Translator


def add_model_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--model",
        action="append",
        default=[],
        metavar="FOLDER",
        help="a trained model, or 'bundled'; give it more than once to combine models",
    )


def add_part_options(parser: argparse.ArgumentParser) -> None:
    listing = "; ".join(f"{name}: {summary}" for name, summary in PARTS.items())
    for flag, name, summary in (("--with", "add", f"switch a part on ({listing})"), ("--without", "without", "or off")):
        parser.add_argument(flag, dest=name, action="append", default=[], choices=PARTS, metavar="PART", help=summary)


def add_drafting_options(parser: argparse.ArgumentParser) -> None:
    add_model_option(parser)
    parser.add_argument("--threads", type=positive, default=os.cpu_count() or 1, metavar="N")
    parser.add_argument("--fast", action="store_true", help="first pass only, with a narrow beam")
    parser.add_argument("--words", action="store_true", help="use the papers' word channel alone")
    parser.add_argument("--variety", choices=("british", "american"), help="the spelling of the drafts")
    parser.add_argument("--nmt", metavar="NAME", help="a neural model to draft with (see truchement nmt), or a folder")
    parser.add_argument("--provider", metavar="NAME", help="send the text to this engine (see truchement provider)")
    add_part_options(parser)


def add_json_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number of 1 or more")
    return int(text)


def load_translator(options: argparse.Namespace, **settings: Any) -> "Translator":
    from engine import Translator

    return Translator.load(*options.model, **settings)


def drafting_translator(options: argparse.Namespace) -> "Translator":
    """The engine warns of a provider or a sentence that fails, and goes on."""
    warnings.formatwarning = lambda message, *_, **__: f"warning: {message}\n"
    translator = load_translator(
        options, words=options.words, fast=options.fast, add=options.add, without=options.without, nmt=options.nmt
    )
    translator.set_provider(options.provider)
    translator.variety = options.variety
    return translator


class ConsoleProgress(Progress):
    """A bar for each stage on a terminal, and a line for each in a log. Use it in a `with` block."""

    def __init__(self) -> None:
        self._bar: tqdm | None = None

    def __enter__(self) -> "ConsoleProgress":
        return self

    def __exit__(self, *_: object) -> None:
        self._close()

    def begin(self, stage: str, steps: int | None = None) -> None:
        self._close()
        if sys.stderr.isatty():
            self._bar = tqdm(desc=stage, total=steps, unit="")
        else:
            self.note(stage)

    def advance(self, steps: int = 1) -> None:
        if self._bar is not None:
            self._bar.update(steps)

    def note(self, message: str) -> None:
        tqdm.write(message, file=sys.stderr)

    def _close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None
