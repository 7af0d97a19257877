"""Kill the window at random moments, and check each time that nothing confirmed is lost and nothing is damaged.

python -m tests.benchmarks.kills [--kills 200]
"""

import argparse
import random
import tempfile
from collections import Counter
from itertools import cycle, islice
from pathlib import Path

from tests.assistant.window.processes import STEPS, assert_nothing_lost, kill_at_work
from tests.assistant.window.scenarios import PARAGRAPHS


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=200)
    kills, chance = parser.parse_args().kills, random.Random(1990)
    interrupted, confirmed = Counter(), {}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for aim, seconds in islice(cycle(STEPS.items()), kills):
            step, added = kill_at_work(folder, folder / "home", aim, chance.uniform(0, seconds))
            interrupted[step] += 1
            confirmed |= added
            assert_nothing_lost(folder, folder / "home", confirmed, PARAGRAPHS + 1)
    print(f"{kills} kills: {dict(interrupted)}")
    print(f"{len(confirmed)} sentences confirmed, none lost; no damaged database; no half-written export")


if __name__ == "__main__":
    main()
