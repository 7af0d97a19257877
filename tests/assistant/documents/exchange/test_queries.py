import openpyxl
import pytest

from assistant.documents.containers.grids import read_grids
from assistant.documents.exchange.handouts import HANDOUT_SUFFIXES
from assistant.documents.exchange.queries import Query, write_queries

QUERY = Query("=lettre", 3, "Été <script> & co", "@SUM(1)", '=HYPERLINK("x")')


@pytest.mark.parametrize("suffix", HANDOUT_SUFFIXES)
def test_the_sheet_holds_the_text_as_text(suffix, tmp_path):
    path = tmp_path / f"a{suffix}"
    assert write_queries(path, [QUERY], "<b>Job") == 1
    cells = [cell for row in read_grids(path)[0].rows for cell in row if cell]
    assert cells[-7:] == ["Query", "Answer", *map(str, QUERY)]


def test_no_cell_is_a_formula(tmp_path):
    for name in ("a.xlsx", "a.csv"):
        write_queries(tmp_path / name, [QUERY])
    assert {cell.data_type for cell in openpyxl.load_workbook(tmp_path / "a.xlsx").active[2] if cell.value} == {"s"}
    assert '"=' not in (tmp_path / "a.csv").read_text("utf-8")
