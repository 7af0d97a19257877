"""Runs a peer for `alignment.py`, in an environment that has `eflomal` and `sil-machine[thot]` but not Truchement.

    alignment_peers.py eflomal|thot FOLDER COUNT

FOLDER holds the sentences (0.txt, 1.txt) and word classes (0.json, 1.json). The answer, in JSON, has the processor
seconds of training and the links of the last COUNT pairs: by each direction, and by two ways of joining them.
"""

import json
import os
import subprocess
import sys
from pathlib import Path

from machine.corpora import DictionaryTextCorpus, MemoryText, TextRow
from machine.translation import SymmetrizationHeuristic, WordAlignmentMatrix
from machine.translation.thot import ThotIbm4WordAlignmentModel, ThotWordAlignmentParameters

ITERATIONS = {"ibm1_iteration_count": 5, "hmm_iteration_count": 5, "ibm3_iteration_count": 3, "ibm4_iteration_count": 3}


def seconds():
    return sum(os.times()[:4])


def eflomal(folder, sides, count):
    files = {"-s": "0.txt", "-t": "1.txt", "-f": "forward", "-r": "reverse"}
    command = [Path(sys.executable).with_name("eflomal-align"), *(part for item in files.items() for part in item)]
    start = seconds()
    subprocess.run([*command, "--overwrite"], cwd=folder, check=True, stdout=sys.stderr)
    spent = seconds() - start
    return spent, [
        [
            WordAlignmentMatrix.from_word_pairs(len(f), len(e), {tuple(map(int, x.split("-"))) for x in line.split()})
            for f, e, line in zip(sides[0][-count:], sides[1][-count:], lines[-count:], strict=True)
        ]
        for lines in ((folder / name).read_text().splitlines() for name in ("forward", "reverse"))
    ]


def thot(folder, sides, count):
    classes = [json.loads((folder / f"{side}.json").read_text()) for side in (0, 1)]
    texts = [
        DictionaryTextCorpus(MemoryText("all", [TextRow("all", n, words) for n, words in enumerate(side)]))
        for side in sides
    ]
    spent, directions = 0.0, []
    for source, target in ((0, 1), (1, 0)):
        model = ThotIbm4WordAlignmentModel()
        model.parameters = ThotWordAlignmentParameters(
            **ITERATIONS, source_word_classes=classes[source], target_word_classes=classes[target]
        )
        trainer, start = model.create_trainer(texts[source].align_rows(texts[target])), seconds()
        trainer.train()
        spent += seconds() - start
        trainer.save()
        directions.append(
            [model.align(*pair) for pair in zip(sides[source][-count:], sides[target][-count:], strict=True)]
        )
    for matrix in directions[1]:
        matrix.transpose()
    return spent, directions


def joined(forward, reverse, heuristic):
    for one, other in zip(forward, reverse, strict=True):
        both = one.copy()
        both.symmetrize_with(other, heuristic)
        yield both


def main():
    peer, folder, count = {"eflomal": eflomal, "thot": thot}[sys.argv[1]], Path(sys.argv[2]), int(sys.argv[3])
    sides = [[line.split() for line in (folder / f"{side}.txt").read_text("utf-8").split("\n")[:-1]] for side in (0, 1)]
    spent, (forward, reverse) = peer(folder, sides, count)
    matrices = {"forward": forward, "reverse": reverse}
    for heuristic in (SymmetrizationHeuristic.INTERSECTION, SymmetrizationHeuristic.GROW_DIAG_FINAL_AND):
        matrices[heuristic.name.lower()] = joined(forward, reverse, heuristic)
    links = {
        name: [[(int(x.source_index), int(x.target_index)) for x in matrix.to_aligned_word_pairs()] for matrix in found]
        for name, found in matrices.items()
    }
    print(json.dumps({"seconds": spent, "links": links}))


if __name__ == "__main__":
    main()
