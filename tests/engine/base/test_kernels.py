"""The cache of compiled kernels saves time, and is never needed."""

import errno

import pytest
from numba.core.caching import IndexDataCacheFile

from engine.base.kernels import loop


def double(number):
    return 2 * number


@pytest.fixture(autouse=True)
def kept(tmp_path, monkeypatch):
    monkeypatch.setenv("TRUCHEMENT_CACHE", str(tmp_path))
    monkeypatch.setattr("engine.base.kernels.source_digest", lambda _: "digest")
    return tmp_path / "kernels"


def is_loaded_from_the_cache():
    compiled = loop(double)
    assert compiled(21) == 42
    return bool(compiled.stats.cache_hits)


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", [b"", bytes(300)], ids=["empty", "zeros"])
def test_a_damaged_entry_is_made_again(kept, suffix, damage):
    assert not is_loaded_from_the_cache()
    (entry,) = kept.rglob(f"*.{suffix}")
    entry.write_bytes(damage)
    assert [is_loaded_from_the_cache(), is_loaded_from_the_cache()] == [False, True]


def test_a_full_disk_only_leaves_it_unsaved(monkeypatch):
    def full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(IndexDataCacheFile, "_open_for_write", full)
    assert [is_loaded_from_the_cache(), is_loaded_from_the_cache()] == [False, False]


def test_a_folder_that_cannot_be_made_is_done_without(kept):
    kept.write_text("in the way")
    assert not is_loaded_from_the_cache()
