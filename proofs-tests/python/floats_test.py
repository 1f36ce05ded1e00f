"""Coding with floats. The rule itself is tested in proofs-tests/fast."""

import math
import subprocess
import sys
import threading
from array import array

import acref
import numpy
import pytest


def message(rows=1500, alphabet=20, dtype=numpy.float32):
    random = numpy.random.default_rng(1)
    p = (random.random((rows, alphabet)) ** 4 + 1e-6).astype(dtype)
    return p, random.integers(alphabet, size=rows)


P, SYMBOLS = message()
DATA = acref.encode_probabilities(P, SYMBOLS)


class OnlyDlpack:
    def __init__(self, values):
        self.__dlpack__ = values.__dlpack__


def unaligned(p):
    return numpy.ndarray(p.shape, p.dtype, b"." + p.tobytes(), 1)


LAYOUTS = {
    "dense": lambda p: p,
    "float64": lambda p: p.astype(numpy.float64),
    "fortran": numpy.asfortranarray,
    "spaced rows": lambda p: numpy.hstack([p, p * numpy.nan])[:, : p.shape[1]],
    "reversed": lambda p: p[::-1, ::-1].copy()[::-1, ::-1],
    "unaligned": unaligned,
    "three axes": lambda p: p.reshape(30, 50, -1).swapaxes(0, 1).copy().swapaxes(0, 1),
    "dlpack": lambda p: OnlyDlpack(numpy.asfortranarray(p)),
    "lists": lambda p: p.tolist(),
    "list of arrays": list,
    "memoryview": memoryview,
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_layout_does_not_change_the_bytes(layout):
    p = LAYOUTS[layout](P)
    assert acref.encode_probabilities(p, SYMBOLS) == DATA
    decoded = acref.decode_probabilities(p, DATA)
    assert numpy.array_equal(numpy.ravel(decoded), SYMBOLS)
    if isinstance(p, numpy.ndarray):
        assert (decoded.dtype, decoded.shape) == (numpy.int64, p.shape[:-1])
    else:
        assert isinstance(decoded, list)


@pytest.mark.parametrize("dtype", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"])
def test_symbols_of_any_width_and_stride(dtype):
    assert acref.encode_probabilities(P, numpy.repeat(SYMBOLS.astype(dtype), 2)[::2]) == DATA


@pytest.mark.parametrize("case", acref.vectors(floats=True, result="valid"))
def test_a_golden_vector(case):
    encoder = acref.ProbabilityEncoder()
    for table, symbol in zip(case.steps, case.symbols):
        encoder.encode(table["probabilities"], symbol)
    assert encoder.finish() == case.data


def test_the_length_is_near_the_ideal():
    ideal = -numpy.log2(P[range(len(P)), SYMBOLS] / P.sum(1, dtype=float)).sum()
    assert ideal - 1 < 8 * len(DATA) < ideal + 10


def test_every_half_precision_float_is_read_exactly():
    finite = numpy.arange(1, 0x7C00, dtype=numpy.uint16).view(numpy.float16)
    p = numpy.stack([finite, finite[::-1]], 1)
    symbols = numpy.zeros(len(p), bool)
    assert acref.encode_probabilities(p, symbols) == acref.encode_probabilities(
        1.0 * p.astype(float), symbols
    )


def test_pieces_give_the_same_bytes():
    encoder, decoder = acref.ProbabilityEncoder(), acref.ProbabilityDecoder(bytearray(DATA))
    encoder.encode(P[0], int(SYMBOLS[0]))
    encoder.encode(list(P[1]), SYMBOLS[1])
    encoder.encode(P[2:3], SYMBOLS[2])
    encoder.encode(P[3:3], [])
    encoder.encode(P[3:], SYMBOLS[3:].tolist())
    assert encoder.finish() == DATA
    first = decoder.decode(P[0])
    assert type(first) is int and [first, *decoder.decode(P[1:])] == list(SYMBOLS)
    with pytest.raises(acref.Error):
        encoder.encode(P[0], 0)


def test_the_largest_alphabet_and_no_rows():
    p = numpy.broadcast_to(numpy.float32(1), (2, 1 << 20))
    data = acref.encode_probabilities(p, [0, (1 << 20) - 1])
    assert list(acref.decode_probabilities(p, data)) == [0, (1 << 20) - 1]
    for nothing in ([], P[:0]):
        assert (
            len(acref.decode_probabilities(nothing, acref.encode_probabilities(nothing, []))) == 0
        )


@pytest.mark.parametrize("dtype", [numpy.float16, numpy.float32, numpy.float64])
@pytest.mark.parametrize("value", [math.nan, math.inf, -0.5])
def test_a_bad_value_names_its_row(dtype, value):
    p = P.astype(dtype)
    p[1234, 7] = value
    data = acref.encode_probabilities(P.astype(dtype), SYMBOLS)
    with pytest.raises(acref.Error, match=r"row 1234\b"):
        acref.encode_probabilities(p, SYMBOLS)
    with pytest.raises(ValueError, match=r"row 1234\b"):
        acref.decode_probabilities(p, data)


@pytest.mark.parametrize("symbol", [-1, 20, 1 << 32, 3])
def test_an_impossible_symbol_names_its_row_and_ends_the_coder(symbol):
    p, symbols = P.copy(), SYMBOLS.copy()
    p[1234, 3], symbols[1234] = 0, symbol
    encoder = acref.ProbabilityEncoder()
    encoder.encode(p[:100], symbols[:100])
    with pytest.raises(acref.Error, match=rf"(?=.*row 1234\b).*symbol {symbol}\b"):
        encoder.encode(p[100:], symbols[100:])
    with pytest.raises(acref.Error, match="failed before"):
        encoder.finish()


@pytest.mark.parametrize(
    "p, symbols, error, words",
    [
        (P, SYMBOLS[:7], acref.Error, "row 7 has no symbol"),
        (P[:7], SYMBOLS, acref.Error, "row 7 is missing"),
        (P.T, SYMBOLS, acref.Error, "as p.T has"),
        (P[0], [0], acref.Error, r"shape \(20,\)"),
        (P.reshape(30, 50, 20), SYMBOLS.reshape(50, 30), acref.Error, r"\(50, 30\)"),
        (P[:, :0], SYMBOLS, acref.Error, "row 0 has 0 probabilities"),
        (numpy.broadcast_to(1.0, (1, 1 << 40)), [0], acref.Error, "row 0 .* to 1048576"),
        ([[0.5, 0.5], [1.0]], [0, 0], acref.Error, r"row 1 has the shape \(1,\)"),
        ([[0.5, 0.5], [1.0, None]], [0, 0], TypeError, "item 1 of row 1 of p is None"),
        ([[1.0]], [1 << 70], acref.Error, "item 0 of symbols"),
        (P.astype(int), SYMBOLS, TypeError, "p holds int64.*encode_steps"),
        (P.astype(">f4"), SYMBOLS, TypeError, "byte order"),
        (P.astype(complex), SYMBOLS, TypeError, "p holds complex128"),
        (P.astype(numpy.longdouble), SYMBOLS, TypeError, "p holds"),
        (P, SYMBOLS * 1.0, TypeError, "symbols holds float64"),
        (None, SYMBOLS, TypeError, "p has the type NoneType"),
        (P, "text", TypeError, "symbols has the type str"),
    ],
)
def test_a_wrong_shape_or_type(p, symbols, error, words):
    with pytest.raises(error, match=words):
        acref.encode_probabilities(p, symbols)


def test_a_cut_stream():
    with pytest.raises(acref.InvalidStream):
        acref.decode_probabilities(P, DATA[:100])


def test_an_array_is_not_copied():
    script = """
import acref, numpy, resource
p = numpy.ones((2048, 8192), numpy.float32)
before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
for view in (p, p[:, ::2]):
    acref.decode_probabilities(view, acref.encode_probabilities(view, [5] * len(p)))
assert resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before < 16384
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_no_reference_is_kept():
    p, symbols, data = P.copy(), array("i", SYMBOLS), bytearray(DATA)
    before = [sys.getrefcount(item) for item in (p, symbols, data)]
    acref.encode_probabilities(p, symbols)
    acref.ProbabilityDecoder(data).decode(p)
    acref.decode_probabilities(OnlyDlpack(p), data)
    with pytest.raises(TypeError):
        acref.encode_probabilities(symbols, p)
    assert [sys.getrefcount(item) for item in (p, symbols, data)] == before


def test_other_threads_run_meanwhile_but_not_in_the_same_coder():
    """With no switching by time, this thread runs only if the other gives up the lock."""
    rows = numpy.broadcast_to(numpy.ones(1 << 16, numpy.float32), (20_000, 1 << 16))
    encoder = acref.ProbabilityEncoder()
    thread = threading.Thread(target=encoder.encode, args=(rows, array("b", bytes(len(rows)))))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread.start()
        with pytest.raises(acref.Error, match="another thread"):
            encoder.finish()
    finally:
        sys.setswitchinterval(interval)
        thread.join()
    assert len(encoder.finish()) >= 2 * len(rows)
