#!/usr/bin/env python3
"""Compresses a file with a floating-point model, through acref's C interface and ctypes.

Usage: own_tables.py FILE [LIBRARY]. The model stands for a neural network: it gives new
probabilities before each byte, and the decoder runs it again on what it has decoded.
"""

import ctypes
import sys
from collections.abc import Sequence
from ctypes import POINTER, byref, c_char_p, c_double, c_size_t, c_uint16, c_uint32, c_uint64
from ctypes import c_void_p
from pathlib import Path

ALPHABET = 256
TOTAL = 1 << 24
Table = c_uint64 * ALPHABET

SIGNATURES = {
    "quantise": [c_void_p, c_uint32, c_size_t, c_uint64, c_void_p, POINTER(c_double)],
    "table_encoder_new": [c_char_p, POINTER(c_void_p)],
    "table_encoder_encode": [c_void_p, c_void_p, c_uint32, POINTER(c_uint16), c_size_t],
    "table_encoder_finish": [c_void_p, POINTER(c_void_p), POINTER(c_size_t), POINTER(c_uint64)],
    "table_encoder_free": [c_void_p],
    "table_decoder_new": [c_char_p, c_char_p, c_size_t, POINTER(c_void_p)],
    "table_decoder_decode": [c_void_p, c_void_p, c_uint32, POINTER(c_uint16), c_size_t],
    "table_decoder_free": [c_void_p],
}


class Library:
    """Calls acref's functions, and turns their error codes into exceptions."""

    def __init__(self, path: str) -> None:
        self.c = ctypes.CDLL(path)
        self.c.acref_last_error.restype = c_char_p
        for name, arguments in SIGNATURES.items():
            function = getattr(self.c, "acref_" + name)
            function.argtypes = arguments
            function.restype = None if name.endswith("_free") else ctypes.c_int

    def call(self, name: str, *arguments: object) -> None:
        if getattr(self.c, "acref_" + name)(*arguments):
            raise ValueError(self.c.acref_last_error().decode(errors="replace"))

    def quantise(self, weights: Sequence[float]) -> tuple["ctypes.Array[c_uint64]", float]:
        """The table for these weights, and the bits that rounding them costs."""
        table, cost = Table(), c_double()
        given = (c_double * ALPHABET)(*weights)
        self.call("quantise", given, ALPHABET, 1, TOTAL, table, byref(cost))
        return table, cost.value


class Model:
    """Counts what followed each byte. It only adds, which gives the same floats everywhere."""

    def __init__(self) -> None:
        self.rows = [[0.02] * ALPHABET for _ in range(ALPHABET)]
        self.weights = self.rows[0]

    def update(self, symbol: int) -> None:
        self.weights[symbol] += 1.0
        self.weights = self.rows[symbol]


def compress(library: Library, data: bytes) -> tuple[bytes, float]:
    """The stream, and the bits that rounding the probabilities was expected to add."""
    model, encoder, total_cost = Model(), c_void_p(), 0.0
    library.call("table_encoder_new", b"range", byref(encoder))
    try:
        for symbol in data:
            table, cost = library.quantise(model.weights)
            total_cost += cost
            library.call("table_encoder_encode", encoder, table, ALPHABET, c_uint16(symbol), 1)
            model.update(symbol)
        start, size = c_void_p(), c_size_t()
        library.call("table_encoder_finish", encoder, byref(start), byref(size), None)
        return ctypes.string_at(start, size.value), total_cost
    finally:
        library.call("table_encoder_free", encoder)


def decompress(library: Library, stream: bytes, count: int) -> bytes:
    model, decoder, symbol, data = Model(), c_void_p(), c_uint16(), bytearray()
    library.call("table_decoder_new", b"range", stream, len(stream), byref(decoder))
    try:
        for _ in range(count):
            table, _cost = library.quantise(model.weights)
            library.call("table_decoder_decode", decoder, table, ALPHABET, byref(symbol), 1)
            data.append(symbol.value)
            model.update(symbol.value)
        return bytes(data)
    finally:
        library.call("table_decoder_free", decoder)


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    try:
        library = Library(sys.argv[2] if len(sys.argv) == 3 else "libacref.so.1")
        data = Path(sys.argv[1]).read_bytes()
    except OSError as error:
        sys.exit(f"{error}\n{__doc__}")
    stream, cost = compress(library, data)
    print(f"{len(data)} bytes to {len(stream)}; rounding costs {cost:.6f} bits")
    if decompress(library, stream, len(data)) != data:
        sys.exit("the round trip failed")
    print("round trip ok")


if __name__ == "__main__":
    main()
