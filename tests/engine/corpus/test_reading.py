import bz2
import gzip
import lzma

import pytest
import zstandard

from engine.corpus.reading import read_lines, read_pairs
from engine.errors import InputError

PAIRS = [("L’été, déjà.", "Summer, already."), ('Il dit "où".', 'He says "where".'), ("Très bien", "Very well")]
TEXT = "".join(f"{french}\t{english}\n" for french, english in PAIRS)
SAVED = {
    "plain": TEXT.encode(),
    "gzip": gzip.compress(TEXT.encode()),
    "bzip2": bz2.compress(TEXT.encode()),
    "xz": lzma.compress(TEXT.encode()),
    "zstandard": zstandard.compress(TEXT.encode()),
    "marked": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "windows": TEXT.replace("\n", "\r\n").encode("cp1252"),
    "blank lines": TEXT.replace("\n", "\n \n").encode(),
    "headings": ("Français\tEnglish\n" + TEXT).encode(),
    "title": ("Mon corpus\n\nFrench\tEnglish\n" + TEXT).encode(),
    "third column": TEXT.replace("\n", "\tsome source\n").encode(),
    "numbered": "".join(f"{n}\t{line}\n" for n, line in enumerate(TEXT.splitlines())).encode(),
    "quoted": TEXT.replace('Il dit "où".', '"Il dit ""où""."').encode(),
    "all quoted": "".join('"{}"\t"{}"\n'.format(*(side.replace('"', '""') for side in p)) for p in PAIRS).encode(),
    "csv": "".join('"{}";"{}"\n'.format(*(side.replace('"', '""') for side in pair)) for pair in PAIRS).encode(),
}


@pytest.mark.parametrize("way", SAVED)
def test_pairs_are_read_however_they_were_saved(tmp_path, way):
    (path := tmp_path / "corpus").write_bytes(SAVED[way])
    assert list(read_pairs(path, strict=True)) == PAIRS


def test_a_missing_side_is_empty_or_an_error(tmp_path):
    (path := tmp_path / "corpus.tsv").write_text("oui\tyes\nnon\n", "utf-8")
    assert list(read_pairs(path)) == [("oui", "yes"), ("non", "")]
    with pytest.raises(InputError, match=r"corpus\.tsv, line 2: expected French"):
        list(read_pairs(path, strict=True))


def test_only_line_ends_end_lines(tmp_path):
    (path := tmp_path / "text").write_text("a\u2028b\x0cc\n\nd", "utf-8")
    assert list(read_lines(path)) == ["a\u2028b\x0cc", "", "d"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"Bonjour.\nMerci.\n", "line 1: no tab"),
        (SAVED["xz"][:-20], "cut short"),
        (SAVED["gzip"][:12] + b"\xff" * 30, "damaged"),
        (b"PK\x03\x04\0\0\x08" * 9, "not a text file"),
        (None, "No such file"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, content, cause):
    path = tmp_path / "corpus.tsv"
    if content:
        path.write_bytes(content)
    with pytest.raises(InputError, match=rf"corpus\.tsv.*{cause}"):
        list(read_pairs(path))
