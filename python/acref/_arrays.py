"""What the C++ code needs to know of NumPy and PyTorch. It imports neither."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Sequence
from typing import Any, NoReturn, Protocol, Union

from acref._native import Error


class _HasArray(Protocol):
    def __array__(self) -> Any:
        """NumPy's arrays and scalars, and most tensors, have this."""


class _HasDlpack(Protocol):
    def __dlpack__(self) -> Any:
        """Shares a tensor's memory."""


ArrayLike = Union[Sequence[Any], _HasArray, _HasDlpack]
BytesLike = Union[bytes, bytearray, memoryview, _HasArray]


def view(value: Any, name: str, floats: bool) -> object:
    """A buffer or a DLPack capsule with the numbers of `value`, which has no buffer itself."""
    torch = sys.modules.get("torch")
    if torch is not None and isinstance(value, torch.Tensor):
        if not value.is_cpu:
            raise TypeError(f"{name} is on the device {value.device}; call .cpu() on it")
        if value.layout is not torch.strided:
            raise TypeError(f"{name} has the layout {value.layout}; call .to_dense() on it")
        return torch.utils.dlpack.to_dlpack(value.resolve_neg() if value.is_neg() else value)
    if hasattr(value, "__dlpack__"):
        return value.__dlpack__()
    if hasattr(value, "__array__"):
        return value.__array__()
    if not isinstance(value, Sequence) or isinstance(value, str):
        refuse(value, name, floats)
    numpy = sys.modules.get("numpy")
    if floats and numpy is not None and all(type(item) is numpy.float32 for item in value):
        # Widening would lose the tiniest ones where a library has set the processor to drop them.
        return numpy.array(value, numpy.float32)
    try:
        return array("d" if floats else "q", value)
    except (TypeError, OverflowError):
        return _convert_slowly(value, name, floats)


def _convert_slowly(values: Sequence[Any], name: str, floats: bool) -> object:
    """Takes unsigned 64-bit integers too, and says which item is wrong."""
    converted: array[Any] = array("d" if floats else "Q")
    for index, item in enumerate(values):
        try:
            converted.append(item)
        except TypeError:
            wanted = "a float" if floats else "an integer"
            raise TypeError(f"item {index} of {name} is {item!r:.60}, not {wanted}") from None
        except OverflowError:
            raise Error(f"item {index} of {name} is {item}, which is out of range") from None
    return converted


def refuse(value: object, name: str, floats: bool) -> NoReturn:
    """Raises the error for a value that holds the wrong type of number, or none."""
    dtype = getattr(value, "dtype", None)
    found = f"has the type {type(value).__name__}" if dtype is None else f"holds {dtype}"
    if floats:
        wanted = "floats of 16, 32 or 64 bits, in this machine's byte order"
        wanted += " (encode_steps takes tables of integers)"
    else:
        wanted = "integers of up to 64 bits, in this machine's byte order"
    raise TypeError(f"{name} {found}; it must be an array, a tensor or a list of {wanted}")


def symbols_like(example: object, memory: bytearray, shape: list[int]) -> Any:
    """The 64-bit integers in `memory`, as the kind of array that `example` is."""
    torch, numpy = sys.modules.get("torch"), sys.modules.get("numpy")
    if torch is not None and isinstance(example, torch.Tensor):
        if not memory:
            return torch.empty(shape, dtype=torch.int64, device="cpu")
        return torch.frombuffer(memory, dtype=torch.int64).view(shape)
    if numpy is not None and hasattr(example, "__array__"):
        return numpy.ndarray(shape, numpy.int64, memory)
    return memoryview(memory).cast("q", shape).tolist() if memory else []
