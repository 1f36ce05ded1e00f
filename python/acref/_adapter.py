"""Answers the adapter protocol (spec/adapter.md) with a pair of functions."""

from __future__ import annotations

import json
import os
import sys
import traceback
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, BinaryIO

from acref import _keywords, _native

# Each table is a list of frequencies, or a dict for another form of step.
Encode = Callable[[list[Any], list[int]], Any]
Decode = Callable[[list[Any], bytes], Any]


def serve(encode: Encode | None = None, decode: Decode | None = None, **hello: Any) -> None:
    """Makes this process an adapter, and returns when its standard input ends.

    Call it in a script, and name the script to the program: `acref fuzz -- python3 script.py`.
    The functions and the keys of hello are as for `check`. From this call on, whatever is
    printed goes to standard error.
    """
    _keywords.refuse_unknown("serve", hello, _native.hello_keys())
    adapter = Adapter(encode, decode, hello)
    with open(os.dup(0), "rb") as requests, open(os.dup(1), "wb") as replies:
        shield_protocol()
        adapter.answer_all(requests, replies)


def shield_protocol() -> None:
    """Points descriptors 0 and 1 elsewhere, so that not even C code can disturb the protocol."""
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr


def steps_of(entries: Sequence[Any], indexes: Iterable[int]) -> list[Any]:
    """One table for each step. Steps of one adaptive context share a dict that numbers it."""
    fresh = [
        {**entry, "context": index} if isinstance(entry, dict) and "adaptive" in entry else entry
        for index, entry in enumerate(entries)
    ]
    return [fresh[index] for index in indexes]


class Adapter:
    """A coder's functions, and the hello that describes them."""

    def __init__(self, encode: Encode | None, decode: Decode | None, hello: Mapping[str, Any]):
        functions = {"encode": encode, "decode": decode}
        for name, function in functions.items():
            if function is not None and not callable(function):
                raise TypeError(f"{name} is {function!r:.60}; it must be a function, or None")
        given = [name for name, function in functions.items() if function is not None]
        if not given:
            raise TypeError("give encode and decode, or one of them with the keyword engine")
        keys = {"name": _name_of(functions[given[0]]), "directions": given}
        keys.update((key, value) for key, value in hello.items() if value is not None)
        for name in functions.keys() - given:
            if name in keys["directions"]:
                raise TypeError(f"directions lists {name}, but no such function is given")
        self._functions: dict[str, Any] = functions
        self._hello = json.loads(json.dumps(keys, default=_plain))

    def answer_all(self, requests: BinaryIO, replies: BinaryIO) -> None:
        for line in requests:
            try:
                reply = self._answer(json.loads(line))
            except Exception as error:
                _print_traceback(error)
                reply = {"error": f"{type(error).__name__}: {error}"}
            sys.stderr.flush()
            replies.write(json.dumps(reply, separators=(",", ":")).encode() + b"\n")
            replies.flush()

    def _answer(self, request: dict[str, Any]) -> Any:
        if request["op"] == "hello":
            return self._hello
        several = "lengths" in request
        count = len(request["symbols"]) if request["op"] == "encode" else request["count"]
        indexes = request.get("indexes") or [0] * count
        results = []
        end = 0
        for message, length in enumerate(request["lengths"] if several else [count]):
            start, end = end, end + length
            tables = steps_of(request["tables"], indexes[start:end])
            if request["op"] == "encode":
                data = self._functions["encode"](tables, request["symbols"][start:end])
                results.append(_hex_of(data))
            else:
                data = bytes.fromhex(request["streams"][message] if several else request["bytes"])
                results += _symbols_of(self._functions["decode"](tables, data))
        if request["op"] != "encode":
            return {"symbols": results}
        return {"streams": results} if several else {"bytes": results[0]}


def _name_of(function: object) -> str:
    named = getattr(function, "func", function)  # Through functools.partial.
    name = getattr(named, "__name__", type(named).__name__)
    module = getattr(named, "__module__", None)
    return name if module in (None, "__main__") else f"{module}.{name}"


def _plain(value: Any) -> Any:
    """A value of hello that JSON lacks, such as one of NumPy's numbers."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, (set, frozenset)):
        return sorted(value)
    raise TypeError(f"{value!r:.60} cannot be a value of hello")


def _print_traceback(error: Exception) -> None:
    """Leaves out this file's frames, as the report has room for only a few."""
    frames = error.__traceback__
    while frames is not None and frames.tb_frame.f_globals is globals():
        frames = frames.tb_next
    traceback.print_exception(type(error), error, frames)


def _hex_of(data: Any) -> str:
    if isinstance(data, list):
        data = bytes(data)
    try:
        return memoryview(data).hex()
    except TypeError:
        raise TypeError(f"encode returned {data!r:.60}; it must return bytes") from None


def _symbols_of(symbols: Any) -> list[Any]:
    if hasattr(symbols, "tolist"):
        symbols = symbols.tolist()
    if not isinstance(symbols, Iterable):
        raise TypeError(f"decode returned {symbols!r:.60}; it must return a list of symbols")
    listed = list(symbols)
    try:
        return array("q", listed).tolist()
    except (TypeError, OverflowError):
        return [float(symbol) for symbol in listed]  # It is for acref to judge these.
