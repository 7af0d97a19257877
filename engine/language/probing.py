"""A hash table from 64-bit keys to 32-bit values that answers from one cache line, with one vector comparison.

A bucket is 64 bytes: eight fingerprints, then their eight values. A full bucket spills into the next. Keys are not
kept, so about one absent key in a thousand million is taken for another.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic

from engine.base.kernels import loop, step

SLOTS = 8
_LINE = 2 * SLOTS  # 32-bit cells in a bucket
_KEYS_PER_BUCKET = 5  # one bucket in eight is then full
_LOOKAHEAD = 24  # insertions whose buckets are on their way from memory
_HALF = np.uint64(32)
_MIXER = np.uint64(0xD6E8FEB86659FD93)

# numba's annotations count an intrinsic's first parameter, which callers do not pass.
_intrinsic: Callable[..., Callable[..., Any]] = intrinsic
_trailing_zeros: Callable[..., Any] = trailing_zeros


def empty_buckets(capacity: int) -> np.ndarray:
    """Buckets for this many keys, aligned with the cache lines."""
    size = (capacity // _KEYS_PER_BUCKET + 2) * _LINE
    cells = np.zeros(size + _LINE, np.uint32)
    first = -cells.ctypes.data // cells.itemsize % _LINE
    return cells[first : first + size]


def _cell(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    cells = context.make_array(signature.args[0])(context, builder, arguments[0])
    return builder.gep(cells.data, [arguments[1]])


@_intrinsic
def _slots_holding(_typing: Any, cells: Any, bucket: Any, fingerprint: Any) -> Any:
    """A mask with one bit for each slot of the bucket that holds the fingerprint."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector = ir.VectorType(ir.IntType(32), SLOTS)
        held = builder.load(
            builder.bitcast(_cell(context, builder, signature, arguments), vector.as_pointer()), align=4
        )
        wanted = builder.insert_element(vector(None), arguments[2], ir.IntType(32)(0))
        equal = builder.icmp_unsigned("==", held, builder.shuffle_vector(wanted, wanted, vector(None)))
        return builder.zext(builder.bitcast(equal, ir.IntType(SLOTS)), ir.IntType(64))

    return types.uint64(cells, types.uint64, types.uint32), generate


@_intrinsic
def _prefetch(_typing: Any, cells: Any, bucket: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        flag = ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, flag, flag, flag])
        address = builder.bitcast(_cell(context, builder, signature, arguments), cgutils.voidptr_t)
        reading, keep_close, data = flag(0), flag(3), flag(1)
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        builder.call(function, [address, reading, keep_close, data])
        return context.get_dummy_value()

    return types.void(cells, types.uint64), generate


@step
def _home(buckets: np.ndarray, key: np.uint64) -> tuple[np.uint64, np.uint32]:
    """The key's bucket, as the index of its first cell, and its fingerprint, which is never 0."""
    mixed = (key ^ (key >> _HALF)) * _MIXER
    bucket = ((mixed >> _HALF) * (np.uint64(buckets.size) // np.uint64(_LINE))) >> _HALF
    return bucket * np.uint64(_LINE), np.uint32(np.uint32(mixed) | np.uint32(1))


@step
def _following(buckets: np.ndarray, bucket: np.uint64) -> np.uint64:
    bucket += np.uint64(_LINE)
    return bucket if bucket < np.uint64(buckets.size) else np.uint64(0)


@step
def _announce(buckets: np.ndarray, key: np.uint64) -> None:
    """Start bringing the key's bucket from memory, without waiting for it."""
    _prefetch(buckets, _home(buckets, key)[0])


@step
def find(buckets: np.ndarray, key: np.uint64) -> np.int64:
    """The key's value, or -1."""
    bucket, fingerprint = _home(buckets, key)
    while True:
        slots = _slots_holding(buckets, bucket, fingerprint)
        if slots:
            return np.int64(buckets[bucket + np.uint64(SLOTS) + _trailing_zeros(slots)])
        if buckets[bucket + np.uint64(SLOTS - 1)] == 0:
            return np.int64(-1)
        bucket = _following(buckets, bucket)


@loop
def insert(buckets: np.ndarray, keys: np.ndarray, values: np.ndarray) -> None:
    for n in range(len(keys)):
        _announce(buckets, keys[min(n + _LOOKAHEAD, len(keys) - 1)])
        bucket, fingerprint = _home(buckets, keys[n])
        while buckets[bucket + np.uint64(SLOTS - 1)]:
            bucket = _following(buckets, bucket)
        slot = bucket + _trailing_zeros(_slots_holding(buckets, bucket, np.uint32(0)))
        buckets[slot] = fingerprint
        buckets[slot + np.uint64(SLOTS)] = values[n]
