import bz2
import gzip
import lzma

import pytest
import zstandard

from engine.base.errors import InputError
from engine.corpus.reading import read_lines, read_pairs

TEXT = 'L’été, déjà.\tSummer, already.\tweb\n\n"Oui"\t"Yes"\n'.encode()


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress, zstandard.compress])
def test_a_corpus_may_be_compressed(tmp_path, pack):
    (path := tmp_path / "corpus").write_bytes(pack(TEXT))
    assert list(read_pairs(path, strict=True)) == [("L’été, déjà.", "Summer, already."), ('"Oui"', '"Yes"')]


def test_a_missing_side_is_empty_or_an_error(tmp_path):
    (path := tmp_path / "corpus.tsv").write_text("oui\tyes\nnon\n", "utf-8")
    assert list(read_pairs(path)) == [("oui", "yes"), ("non", "")]
    with pytest.raises(InputError, match=r"corpus\.tsv, line 2: expected French"):
        list(read_pairs(path, strict=True))


def test_only_line_ends_end_lines(tmp_path):
    (path := tmp_path / "text").write_text("a\u2028b\x0cc\n\nd", "utf-8")
    assert list(read_lines(path)) == ["a\u2028b\x0cc", "", "d"]
