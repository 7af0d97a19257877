import os

import numpy as np
import pytest

from engine.base import cache
from engine.base.cache import kept_table

MODULE = "engine.base.storage"


@pytest.fixture(autouse=True)
def tables(tmp_path, monkeypatch):
    monkeypatch.setenv("TRUCHEMENT_CACHE", str(tmp_path))
    monkeypatch.setattr(cache, "WORTH_KEEPING", 100)
    return tmp_path / "tables"


class Builder:
    def __init__(self, size=100):
        self.size, self.calls = size, 0

    def __call__(self):
        self.calls += 1
        return {"squares": np.arange(self.size) ** 2, "grid": np.eye(2, dtype=np.uint8)}


def test_a_table_is_built_once_for_the_same_code_and_parts():
    build = Builder()
    built, mapped = (kept_table(build, MODULE, [1]) for _ in range(2))
    assert build.calls == 1
    assert {name: (a.dtype, a.tolist()) for name, a in mapped.items()} == {
        name: (a.dtype, a.tolist()) for name, a in built.items()
    }
    kept_table(build, MODULE, [2])
    kept_table(build, "engine.base.errors", [1])
    assert build.calls == 3


def test_writing_to_a_mapped_table_leaves_the_file_alone():
    kept_table(Builder(), MODULE, [1])
    kept_table(Builder(), MODULE, [1])["squares"][3] = 0
    assert kept_table(Builder(), MODULE, [1])["squares"][3] == 9


def test_a_small_table_is_not_kept(tables):
    kept_table(Builder(2), MODULE, [1])
    assert not tables.exists()


@pytest.mark.parametrize(
    ("name", "kept"), [("squares.npy", 300), ("squares.npy", 0), ("grid.npy", None), ("names", None)]
)
def test_a_damaged_table_is_built_and_kept_again(tables, name, kept):
    build = Builder()
    kept_table(build, MODULE, [1])
    (path,) = tables.glob(f"*/{name}")
    path.unlink() if kept is None else os.truncate(path, kept)
    assert [kept_table(build, MODULE, [1])["squares"][-1] for _ in range(2)] == [99**2] * 2
    assert build.calls == 2


def test_a_cache_that_cannot_be_written_is_done_without(tables):
    tables.write_text("in the way")
    assert kept_table(Builder(), MODULE, [1])["squares"][3] == 9


def test_the_tables_used_longest_ago_make_room(tables):
    build = Builder()
    for number in range(cache.TABLES_KEPT + 1):
        kept_table(build, MODULE, [0])
        for folder in tables.iterdir():
            os.utime(folder, (0, folder.stat().st_mtime - 10))
        kept_table(build, MODULE, [number])
    assert len(list(tables.iterdir())) == cache.TABLES_KEPT
    calls = build.calls
    kept_table(build, MODULE, [0])
    assert build.calls == calls
    kept_table(build, MODULE, [1])
    assert build.calls == calls + 1


def test_a_read_only_installation_is_found_out_by_a_real_write(monkeypatch, tmp_path):
    def refuse(*_, **__):
        raise PermissionError

    monkeypatch.delenv("TRUCHEMENT_CACHE")
    monkeypatch.setattr(cache, "__file__", str(tmp_path / "engine" / "base" / "cache.py"))
    monkeypatch.setattr("os.access", lambda *_: True)  # as on Windows
    monkeypatch.setattr("pathlib.Path.touch", refuse)
    assert tmp_path not in cache.cache_folder().parents
