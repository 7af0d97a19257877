import pytest

from assistant.documents import open_document
from assistant.documents.containers.sheets import SHEET_SUFFIXES, read_sheets
from assistant.documents.exchange.review import REVIEW_SUFFIXES, write_review
from engine.base.errors import InputError

ROWS = [("Été <script> & co", "=SUM(1)"), ("Pas traduit", "")]


@pytest.mark.parametrize("suffix", REVIEW_SUFFIXES)
def test_the_table_holds_the_text_as_text(suffix, tmp_path):
    path = tmp_path / f"a{suffix}"
    assert write_review(path, ROWS, "Lettre <1>") == 2
    if suffix in SHEET_SUFFIXES:
        cells = [cell for row in read_sheets(path)[0] for cell in row if cell]
    else:
        cells = [segment.source.text for segment in open_document(path).segments]
    assert cells[-5:] == ["French", "English", *ROWS[0], "Pas traduit"]


def test_an_unknown_format_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.docx, \.html"):
        write_review(tmp_path / "a.pdf", ROWS)
