"""The share of a PDF's words that text recognition gives back, at 200 dpi and turned by a degree.

    python -m tests.benchmarks.recognition FILE.pdf... [--pages N]

Running text is the sentences of eight words or more. With --pages, that many are taken evenly from each file.
"""

import argparse
import io
import re
from collections import Counter
from pathlib import Path

import pypdfium2
from PIL import Image

from assistant.documents import Document

DPI = 200


def words(data, shortest=1):
    texts = (segment.source.text for segment in Document(data, "a.pdf").segments)
    sentences = (re.findall(r"\w+", text.lower()) for text in texts)
    return Counter(word for sentence in sentences if len(sentence) >= shortest for word in sentence)


def sample(path, count):
    whole, part, file = pypdfium2.PdfDocument(path), pypdfium2.PdfDocument.new(), io.BytesIO()
    count = min(count or len(whole), len(whole))
    part.import_pages(whole, [(2 * n + 1) * len(whole) // (2 * count) for n in range(count)])
    part.save(file)
    return file.getvalue(), count


def scanned(data):
    pages = (page.render(DPI / 72).to_pil().convert("RGB") for page in pypdfium2.PdfDocument(data))
    first, *others = (page.rotate(1, Image.Resampling.BICUBIC, fillcolor="white") for page in pages)
    file = io.BytesIO()
    first.save(file, "PDF", resolution=DPI, quality=85, save_all=True, append_images=others)
    return file.getvalue()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--pages", type=int)
    options = parser.parse_args()
    for path in options.files:
        data, count = sample(path, options.pages)
        expected = words(data, shortest=8)
        found = (expected & words(scanned(data))).total()
        print(
            f"{path.name}: {count} pages, {found:,} of {expected.total():,} words, {found / expected.total():.1%}",
            flush=True,
        )


if __name__ == "__main__":
    main()
