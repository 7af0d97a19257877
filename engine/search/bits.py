"""The processor's bit-counting instructions, for kernels that keep sets of French positions in integers."""

from collections.abc import Callable
from typing import Any, cast

from numba import boolean, int64
from numba.extending import intrinsic


def _instruction(definition: Callable[..., Any]) -> Callable[[int], int]:
    return cast(Callable[[int], int], intrinsic(definition))


@_instruction
def count_ones(_typing: Any, _mask: Any) -> Any:
    return int64(int64), lambda _context, builder, _signature, values: builder.ctpop(values[0])


@_instruction
def lowest_bit(_typing: Any, _mask: Any) -> Any:
    """64 for an empty mask."""
    return int64(int64), lambda context, builder, _signature, values: builder.cttz(values[0], _defined(context))


@_instruction
def leading_zeros(_typing: Any, _mask: Any) -> Any:
    return int64(int64), lambda context, builder, _signature, values: builder.ctlz(values[0], _defined(context))


def _defined(context: Any) -> Any:
    """LLVM's flag that asks for a result for zero too."""
    return context.get_constant(boolean, False)
