"""Time and memory to open and export a file, and one with ten times the slides, rows, pages or messages.

python -m tests.benchmarks.document_scaling [--scale 1] [a.pdf]...
"""

import argparse
import json
import multiprocessing
import resource
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from assistant.documents import Document, Tagged, Translation
from tests.assistant.documents import office_files as office
from tests.assistant.documents import pdf_files

SENTENCE = "Le conseil a examiné la demande n° {} lors de sa séance."
FORMULAS = ("=VLOOKUP(A{0},A:C,3,0)", "=COUNTIF($A$1:A{0},A{0})")  # the second's range grows with the row
OPEN_FORMULAS = ("=VLOOKUP([.A{0}];[.A:.C];3;0)", "=COUNTIF([.$A$1:.A{0}];[.A{0}])")


def sentences(first, count):
    return [SENTENCE.format(count * first + n) for n in range(count)]


def cells(count, formulas):
    return [[f"Article {n}", *sentences(n, 1), n, *(each.format(n + 1) for each in formulas)] for n in range(count)]


def slides(count):
    boxes = ([office.shape(text, (0, 60 * n, 600, 50)) for n, text in enumerate(sentences(s, 8))] for s in range(count))
    return office.pptx(*map("".join, boxes))


def open_slides(count):
    pages = ("".join(office.frame(text, 2 * n) for n, text in enumerate(sentences(s, 8))) for s in range(count))
    return office.odp("".join(f"<draw:page>{page}</draw:page>" for page in pages))


FILES = {
    "a.pptx": (50, slides),
    "a.odp": (50, open_slides),
    "a.xlsx": (1000, lambda count: office.xlsx({"A": office.rows(*cells(count, FORMULAS))})),
    "a.ods": (1000, lambda count: office.ods({"A": cells(count, OPEN_FORMULAS)})),
    "a.pdf": (40, lambda count: pdf_files.pdf(*(pdf_files.text(70, 130, *sentences(n, 45)) for n in range(count)))),
    "a.json": (1000, lambda count: json.dumps(dict(enumerate(sentences(0, count))), indent=1).encode()),
}


def open_and_export(data, name):
    document = Document(data, name)
    with tempfile.TemporaryDirectory() as folder:
        english = {each.id: Translation(Tagged(each.source.text.upper())) for each in document.segments}
        document.export(Path(folder, name), english)


def measure(name, small, data):
    """In a process of its own, which a small file has warmed: seconds, and the megabytes that the peak grew by."""
    open_and_export(small, name)
    before, started = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
    open_and_export(data, name)
    return time.process_time() - started, (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / 1000


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=int, default=1)
    parser.add_argument("names", nargs="*", default=list(FILES))
    options = parser.parse_args()
    # The server is started before any file is built, so that no worker inherits a peak.
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver"), max_tasks_per_child=1) as pool:
        pool.submit(int).result()
        for name in options.names:
            count, build = FILES[name]
            sizes = (options.scale * count, 10 * options.scale * count)
            (seconds, memory), (slower, larger) = (
                pool.submit(measure, name, build(2), build(n)).result() for n in sizes
            )
            print(
                f"{name}: {sizes[0]:,} in {seconds:.2f} s and {memory:.0f} MB; {sizes[1]:,} in {slower:.2f} s and "
                f"{larger:.0f} MB; ×{slower / seconds:.1f} and ×{larger / max(memory, 1):.1f}"
            )


if __name__ == "__main__":
    main()
