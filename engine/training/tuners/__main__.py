"""Print better values for the weights that serve every model.

Each line of a FILE holds the French and a reference, and for `hints` another engine's draft, with tabs between.
"""

import argparse
from pathlib import Path

from engine.base.progress import Progress
from engine.training.tuners.hints import tune_hints, tune_typing
from engine.training.tuners.learning import tune_learning
from engine.training.tuners.providers import tune_next_words, tune_rescoring
from engine.translator import Translator

TUNERS = {
    "hints": tune_hints,
    "typing": tune_typing,
    "learning": tune_learning,
    "rescoring": tune_rescoring,
    "next-words": tune_next_words,
}


class _Printed(Progress):
    def note(self, message: str) -> None:
        print(message, flush=True)


def main(arguments: list[str] | None = None) -> None:
    summaries = "\n".join(f"{name}: {tuner.__doc__}" for name, tuner in TUNERS.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=summaries, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("what", choices=TUNERS)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--model", action="append", default=[], metavar="FOLDER")
    parser.add_argument("--nmt", metavar="NAME", help="the neural model, for rescoring and next-words")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="use every Nth line")
    options = parser.parse_args(arguments)
    if options.what in ("rescoring", "next-words") and not options.nmt:
        parser.error(f"{options.what} needs --nmt")
    files = [path.read_text("utf-8").splitlines()[:: options.every] for path in options.files]
    documents = [[line.split("\t") for line in lines] for lines in files]
    TUNERS[options.what](Translator.load(*options.model, nmt=options.nmt), documents, _Printed())


if __name__ == "__main__":
    main()
