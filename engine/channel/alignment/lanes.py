"""Sixteen floats as one value, for loops that are too short for the compiler to vectorise with profit.

LLVM maps the type to whatever registers the processor has. Nothing here checks bounds.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.extending import models, overload, register_model

from engine.base.kernels import step

LANES = 16

intrinsic: Callable[..., Any] = extending.intrinsic  # numba's own annotation keeps the hidden first argument

_VECTOR = ir.VectorType(ir.FloatType(), LANES)
_INDEX = ir.IntType(32)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__("lanes")


_lanes = _LanesType()
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind = signature.args[0]
    array = context.make_array(kind)(context, builder, arguments[0])
    return cgutils.get_item_pointer(context, builder, kind, array, arguments[1:3])


def _shuffle(builder: Any, vector: Any, order: list[int]) -> Any:
    return builder.shuffle_vector(vector, vector, ir.Constant(ir.VectorType(_INDEX, LANES), order))


@intrinsic
def load(_: Any, matrix: Any, row: Any, column: Any) -> Any:
    """matrix[row, column : column + LANES]"""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        address = _address(context, builder, signature, arguments)
        return builder.load(builder.bitcast(address, _VECTOR.as_pointer()), align=4)

    return _lanes(matrix, types.intp, types.intp), build


@intrinsic
def store(_: Any, matrix: Any, row: Any, column: Any, value: Any) -> Any:
    """matrix[row, column : column + LANES] = value"""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        address = _address(context, builder, signature, arguments)
        builder.store(arguments[3], builder.bitcast(address, _VECTOR.as_pointer()), align=4)

    return types.void(matrix, types.intp, types.intp, _lanes), build


@intrinsic
def item(_: Any, matrix: Any, row: Any, column: Any) -> Any:
    """matrix[row, column], without the test for negative indices that would double the cost of a product."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(_address(context, builder, signature, arguments))

    return matrix.dtype(matrix, types.intp, types.intp), build


@intrinsic
def spread(_: Any, number: Any) -> Any:
    """The number in every lane."""

    def build(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return _shuffle(builder, builder.insert_element(_VECTOR(None), arguments[0], _INDEX(0)), [0] * LANES)

    return _lanes(types.float32), build


@intrinsic
def total(_: Any, value: Any) -> Any:
    """The sum of the lanes."""

    def build(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        vector = arguments[0]
        for distance in (8, 4, 2, 1):
            vector = builder.fadd(vector, _shuffle(builder, vector, [lane ^ distance for lane in range(LANES)]))
        return builder.extract_element(vector, _INDEX(0))

    return types.float32(_lanes), build


def _define(operation: Callable[..., Any], instruction: str) -> None:
    @intrinsic
    def apply(_: Any, left: Any, right: Any) -> Any:
        def build(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
            return getattr(builder, instruction)(*arguments, flags=["contract"])

        return _lanes(_lanes, _lanes), build

    @overload(operation)
    def choose(left, right):  # type: ignore[no-untyped-def]  # numba wants the lambda's own signature
        return (lambda left, right: apply(left, right)) if left == right == _lanes else None


_define(operator.add, "fadd")
_define(operator.mul, "fmul")


def aligned_zeros(size: int) -> np.ndarray:
    """Floats that start on a cache line, so that no load straddles two."""
    buffer = np.zeros(size + LANES, np.float32)
    first = -buffer.__array_interface__["data"][0] // buffer.itemsize % LANES
    return buffer[first : first + size]


@step
def padded(length: int) -> int:
    """An array for `length` numbers and at least one more, in whole lanes."""
    return (length // LANES + 1) * LANES


@step
def product(left: np.ndarray, row: int, right: np.ndarray, column: int, depth: int) -> Any:
    """(left @ right)[row, column : column + LANES]. The row of `left` is zero from `depth` to a multiple of four."""
    # Four sums, so that no addition waits for the one before.
    a = b = c = d = spread(0)
    for k in range(0, depth, 4):
        a = a + spread(item(left, row, k)) * load(right, k, column)
        b = b + spread(item(left, row, k + 1)) * load(right, k + 1, column)
        c = c + spread(item(left, row, k + 2)) * load(right, k + 2, column)
        d = d + spread(item(left, row, k + 3)) * load(right, k + 3, column)
    return (a + b) + (c + d)
