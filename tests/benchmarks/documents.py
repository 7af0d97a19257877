"""Round-trip a folder of real files, and stream a large memory beside lxml's bare parser.

python -m tests.benchmarks.documents FOLDER [--megabytes 1000]
"""

import argparse
import re
import resource
import shutil
import subprocess
import tempfile
import time
from collections import Counter
from pathlib import Path

from lxml import etree

from assistant.documents import SUFFIXES, Translation, draft_tagged, open_document
from assistant.documents.exchange.glossaries import read_glossary
from assistant.documents.exchange.tmx import TmxReader
from assistant.documents.formats import export_suffix
from engine.base.errors import InputError
from engine.base.values import Draft, Link

UNIT = (
    '<tu creationdate="20240101T120000Z" creationid="agency"><prop type="x-client">Mairie</prop>\n'
    '<tuv xml:lang="fr-FR"><seg>Le conseil a examiné la demande n° {0} lors de sa séance du printemps, et l’a '
    '<bpt i="1">&lt;b></bpt>acceptée<ept i="1">&lt;/b></ept> à l’unanimité.</seg></tuv>\n'
    '<tuv xml:lang="en-GB"><seg>The council considered application no. {0} at its spring meeting, and '
    '<bpt i="1">&lt;b></bpt>approved<ept i="1">&lt;/b></ept> it unanimously.</seg></tuv></tu>\n'
)


def with_accents(french):
    """The vowels change, so that each passage is really written again, and still reads as words."""
    text = french.translate(str.maketrans("aeiouAEIOU", "àéîôûÀÉÎÔÛ"))
    return Draft(text, tuple(Link(word.span(), word.span()) for word in re.finditer(r"\w+|\S", french)))


def exports_faithfully(document, targets, path):
    path = path.with_suffix(export_suffix(path.name))
    document.export(path, {s.id: Translation(t, True) for s, t in zip(document.segments, targets, strict=True)})
    again = [s.target or s.source for s in open_document(path).segments if not s.locked]
    wanted = [target for s, target in zip(document.segments, targets, strict=True) if not s.locked]
    return re.sub(r"\s", "", "".join(t.text for t in again)) == re.sub(r"\s", "", "".join(t.text for t in wanted))


def check_document(path, scratch, counts):
    started = time.process_time()
    document = open_document(path)
    sources = [segment.source for segment in document.segments]
    seconds = time.process_time() - started
    drafts = [draft_tagged(source, with_accents)[0] for source in sources]
    counts["documents"] += 1
    counts["the same when copied"] += exports_faithfully(document, sources, scratch / path.name)
    counts["the same when rewritten"] += exports_faithfully(document, drafts, scratch / path.name)
    print(f"{path.name}: {document.summary} Read in {seconds:.2f} s.")
    if path.suffix == ".pdf" and shutil.which("pdftotext"):
        compare_words(path, sources)


def compare_words(path, sources):
    """A running head is read once on purpose, so a word counts as found if any sentence has it."""
    printed = subprocess.run(["pdftotext", path, "-"], capture_output=True, encoding="utf-8", check=True).stdout
    theirs, ours = (re.findall(r"\w+", text.lower()) for text in (printed, " ".join(s.reading for s in sources)))
    print(f"  {sum(map(set(ours).__contains__, theirs)) / len(theirs):.1%} of the {len(theirs):,} words of pdftotext")


def check_terms(path, counts):
    """The count is set beside a plain count of the units that name both languages."""
    units = etree.parse(path).iter("{*}tu", "{*}termEntry", "{*}conceptEntry")
    expected = sum({"fr", "en"} <= {code[:2].lower() for code in unit.xpath("*/@xml:lang | */@lang")} for unit in units)
    try:
        read = len(list(TmxReader(path)) if path.suffix == ".tmx" else read_glossary(path).entries)
    except InputError:
        read = 0
    counts[f"{path.suffix} files"] += 1
    counts[f"{path.suffix} units with both languages"] += expected
    counts[f"{path.suffix} pairs read"] += read
    print(f"{path.name}: {read} read from {expected} units.")


def stream_memory(path, megabytes):
    with path.open("wb") as file:
        file.write(b'<tmx version="1.4"><body>\n')
        while file.tell() < megabytes * 1e6:
            file.write(UNIT.format(file.tell()).encode())
        file.write(b"</body></tmx>")
    started = time.process_time()
    pairs = sum(1 for _ in TmxReader(path))
    ours, peak = time.process_time() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    started = time.process_time()
    for _, unit in etree.iterparse(path, tag="tu"):
        unit.clear()
        while unit.getprevious() is not None:
            del unit.getparent()[0]
    bare = time.process_time() - started
    print(f"{megabytes} MB, {pairs:,} pairs: {ours:.1f} s, peak {peak:.0f} MB; lxml's parsing alone: {bare:.1f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--megabytes", type=int, default=100)
    options, counts = parser.parse_args(), Counter()
    with tempfile.TemporaryDirectory() as scratch:
        stream_memory(Path(scratch, "large.tmx"), options.megabytes)  # first, so that the peak is its own
        for path in sorted(options.folder.glob("*/*")):
            if path.suffix in SUFFIXES:
                check_document(path, Path(scratch), counts)
            elif path.suffix in (".tmx", ".tbx"):
                check_terms(path, counts)
    print(dict(counts))


if __name__ == "__main__":
    main()
