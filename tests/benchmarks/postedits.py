"""What the same machine drafts save against their post-edits, and against independent references."""

import argparse
import lzma
from pathlib import Path

from engine.measures.strokes import tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds postedits/lig.tsv.xz")
    with lzma.open(parser.parse_args().data / "postedits" / "lig.tsv.xz", "rt", encoding="utf-8") as lines:
        rows = [line.split("\t") for line in lines]
    for column, name in ((2, "post-edits"), (3, "references")):
        total = tally((row[1], row[column]) for row in rows)
        print(f"{name}: {total.strokes:,} strokes against {total.characters:,}, saving {total.saving:.1%}")


if __name__ == "__main__":
    main()
