"""Where work is kept on Windows, where the Microsoft Store's Python has a private copy of %LOCALAPPDATA%."""

import pytest

from engine.base.places import lasting_folder

PRIVATE = "Local/Packages/PythonSoftwareFoundation.Python.3.12_qbz5n2kfra8p0/LocalCache/Local/truchement"
USUAL, OUTSIDE = "Local/truchement", ".truchement"


@pytest.mark.parametrize(
    ("work", "from_store", "expected"),
    [
        (None, False, USUAL),
        (None, True, OUTSIDE),
        (USUAL, False, USUAL),
        (USUAL, True, OUTSIDE),
        (PRIVATE, True, OUTSIDE),
        (PRIVATE, False, OUTSIDE),
        (OUTSIDE, False, OUTSIDE),
    ],
)
def test_work_is_kept_where_an_uninstaller_leaves_it(tmp_path, work, from_store, expected):
    if work:
        (tmp_path / work).mkdir(parents=True)
        (tmp_path / work / "work.sqlite").write_text("work")
    folder = lasting_folder(tmp_path / USUAL, tmp_path / OUTSIDE, from_store=from_store)
    assert folder == tmp_path / expected
    assert not work or (folder / "work.sqlite").read_text() == "work"
