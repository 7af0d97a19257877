import bz2
import gzip
import lzma

import pytest
import zstandard

from engine.base.errors import InputError
from engine.corpus.reading import read_lines, read_pairs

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
    "English first": ("English\tFrench\n" + "".join(f"{e}\t{f}\n" for f, e in PAIRS)).encode(),
    "English source": ("Source\tFrench\n" + "".join(f"{e}\t{f}\n" for f, e in PAIRS)).encode(),
    "named columns": ("key\tsource\tfr_FR\ten\n" + "".join(f"a\tweb\t{f}\t{e}\n" for f, e in PAIRS)).encode(),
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


@pytest.mark.parametrize(
    ("saved", "pair"),
    [
        ('"Nom\tPrénom"\tName', ("Nom Prénom", "Name")),
        ('"Nom\tPrénom"\t"Name\tFirst name"', ("Nom Prénom", "Name First name")),
        ('"Un\ndeux"\t"One\r\n\r\ntwo"', ("Un deux", "One two")),
        ('Un deux\t"One\n""two""\nthree"', ("Un deux", 'One "two" three')),
    ],
)
@pytest.mark.parametrize("separator", ["\t", ";"])
def test_a_quoted_field_may_hold_a_tab_or_a_line_break(tmp_path, saved, pair, separator):
    saved = saved.replace('"\t', '"' + separator).replace('\t"', separator + '"')
    text = f"oui{separator}yes\n" * 3
    (path := tmp_path / "corpus").write_bytes(f"{text}{saved}\n{text}".encode())
    assert list(read_pairs(path, strict=True)) == [*[("oui", "yes")] * 3, pair, *[("oui", "yes")] * 3]


@pytest.mark.parametrize(
    "lines",
    [
        ['"Bonjour.\t"Hello.', 'Au revoir."\tGoodbye."'],
        ['"Bonjour.\tHello.', "Oui.\tYes.", 'Au revoir."\tGoodbye.'],
        ['Bonjour.\t"Hello.', 'Au revoir.\tGoodbye."'],
        ['"Bonjour.\tHello."'],
        ['"Bonjour."\t"Hello."', '"Oui", dit-il.\t"Yes," he said.'],
        ['"Jamais fermé.\tNever closed.', *["Oui.\tYes."] * 300],
    ],
)
def test_a_quotation_mark_of_the_text_joins_nothing(tmp_path, lines):
    (path := tmp_path / "corpus").write_text("\n".join(lines), "utf-8")
    assert list(read_pairs(path, strict=True)) == [tuple(line.split("\t")) for line in lines]


def test_lines_are_still_counted_after_a_row_of_several(tmp_path):
    (path := tmp_path / "corpus").write_text('oui\tyes\n"un\ndeux"\tone two\nnon\n', "utf-8")
    with pytest.raises(InputError, match="line 4: expected French"):
        list(read_pairs(path, strict=True))


def test_references_in_the_wrong_column_are_refused(tmp_path):
    (path := tmp_path / "corpus").write_text("It is the end.\tC’est la fin.\n", "utf-8")
    with pytest.raises(InputError, match="the columns are swapped"):
        list(read_pairs(path, strict=True))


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
