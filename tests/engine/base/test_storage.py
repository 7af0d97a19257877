import numpy as np
import pytest

from engine import InputError
from engine.base.storage import load_arrays, pack_words, save_arrays, unpack_words

ARRAYS = {
    "table": np.arange(24, dtype=np.float32).reshape(2, 3, 4).T,
    "none": np.zeros((0, 2), np.int64),
    "flags": np.array([True, False]),
}


def test_arrays_come_back_as_they_were(tmp_path):
    save_arrays(tmp_path / "a.part", ARRAYS | {"words": pack_words(["été", "a\u2028b"])})
    loaded = load_arrays(tmp_path / "a.part")
    assert unpack_words(loaded.pop("words")) == ["été", "a\u2028b"]
    for name, array in ARRAYS.items():
        np.testing.assert_array_equal(loaded[name], array, strict=True)


@pytest.mark.parametrize("damage", [lambda data: data[: len(data) // 2], lambda data: data[:50] + b"????" + data[54:]])
def test_damage_is_refused_by_name(tmp_path, damage):
    path = tmp_path / "a.part"
    save_arrays(path, ARRAYS)
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(InputError, match=r"a\.part: .* damaged"):
        load_arrays(path)
