"""The models, the engines and the lengths, held to the golden vectors."""

import ctypes
import math
import platform
from fractions import Fraction

import acref
import numpy
import pytest

# The engine `exact` has no coder for a caller's tables, and `interleaved` takes one table alone.
TABLE_ENGINES = ["range", "wnc", "chevion", "rissanen-mohiuddin", "skew"]
TWO_ALPHABETS = [{"adaptive": size, "context": 0} for size in (2, 3)]


@pytest.mark.parametrize("engine", TABLE_ENGINES + [each.name for each in acref.standards()])
def test_the_vectors_of_an_engine(engine):
    for case in acref.vectors(engine):
        if case.count == 0 and case.result != "valid" or (engine, case.count) == ("mq", 0):
            continue  # With one table for each step, the entries that decide these are not passed.
        if case.result == "valid":
            assert acref.encode_steps(case.steps, case.symbols, case.engine) == case.data, case
        if case.result in ("valid", "decode-only"):
            assert acref.decode_steps(case.steps, case.data, case.engine) == case.symbols, case
        if case.result == "invalid-stream":
            with pytest.raises(acref.InvalidStream):
                acref.decode_steps(case.steps, case.data, case.engine)
        if "ideal_bits" in case:
            length = acref.ideal_length(case.steps, case.symbols)
            assert (length.bits, length.ceiling + 1) == (case.ideal_bits, case.codeword_bits), case


@pytest.mark.parametrize("model", [each.name for each in acref.models()])
def test_the_vectors_of_a_model(model):
    for case in acref.vectors(model=model, result="valid"):
        plan = {key: case.get(key) for key in ("model", "engine", "alphabet", "contexts")}
        assert acref.encode(case.symbols, **plan) == case.data, case
        assert acref.decode(case.data, case.count, **plan) == case.symbols, case
        assert acref.model_length(case.symbols, **plan).bits == case.ideal_bits, case


@pytest.mark.parametrize("case", acref.vectors("range", flag="flush-carry"))
def test_a_vector_names_its_test(case, request):
    assert request.node.name.endswith(f"[{case.id}]") and "flush-carry" in case.flags


def test_narrowing_the_vectors():
    assert {case.engine for case in acref.vectors("wnc:bits=16")} == {"wnc:bits=16"}
    assert {case.format for case in acref.vectors(format="cacm87")} == {"cacm87"}
    with pytest.raises(acref.Error, match="no vector has 'cabbac' as its engine; there are av1, "):
        acref.vectors("cabbac")


@pytest.mark.parametrize("engine", [each.name for each in acref.engines()])
def test_bytes_and_arrays_with_each_engine(engine):
    symbols = numpy.random.default_rng(1).integers(2, size=300 if engine == "exact" else 20_000)
    data = acref.encode(symbols, "static:freq=1/3", engine)
    assert acref.encode(bytes(symbols.tolist()), "static:freq=1/3", engine) == data
    assert acref.decode(data, len(symbols), "static:freq=1/3", engine) == symbols.tolist()


@pytest.mark.parametrize("engine", ["range", "opus"])
def test_an_array_of_tables(engine):
    random = numpy.random.default_rng(1)
    tables, symbols = random.integers(1, 99, (7, 300), numpy.int32).T, random.integers(7, size=300)
    data = acref.encode_steps(tables, symbols, engine)
    assert data == acref.encode_steps(tables.tolist(), symbols, engine)
    assert (acref.decode_steps(tables, data, engine) == symbols).all()


def test_lengths_are_exact_where_floats_are_not():
    nearly_half = math.nextafter(0.5, 0)
    assert acref.ideal_length([[0.5, 0.5]] * 9, [0] * 9) == (9, 9, 9)
    assert acref.ideal_length([[0.5, 0.5]] * 8 + [[nearly_half, 0.5]], [0] * 9) == (9, 9, 10)
    assert acref.ideal_length(numpy.array([[1, 5e-324]]), [1]) == (1074, 1074, 1074)
    assert acref.ideal_length([{"bits": 32}, [1, 3]], [7, 0]) == (34, 34, 34)
    length = acref.model_length(b"\0\0\1", alphabet=2)
    assert float(length) == round(-math.log2(Fraction(1 * 2 * 1, 2 * 3 * 4)), 6)


def test_a_list_may_hold_the_scalars_of_numpy():
    assert acref.ideal_length([list(numpy.float32([0.75, 0.25]))], [1]) == (2, 2, 2)
    listed, array = ([{"adaptive": 2, "state": kind([9, 1])}] * 9 for kind in (list, numpy.array))
    ones = [1] * 9
    assert acref.encode_steps(array, ones, "cabac") == acref.encode_steps(listed, ones, "cabac")


@pytest.mark.skipif(platform.machine() != "x86_64", reason="sets a register of x86-64")
def test_tiny_floats_count_where_the_processor_drops_them():
    row = numpy.float32([2.0**-99, 3 * 2.0**-128])
    rows, certain = [list(row)] * 3, numpy.float32([[1, 2.0**-149]])
    expected = acref.encode_probabilities(numpy.stack([row] * 3), [1, 0, 1])
    libm, saved, flushing = ctypes.CDLL("libm.so.6"), *((ctypes.c_uint32 * 8)() for _ in range(2))
    libm.fegetenv(saved), libm.fegetenv(flushing)
    flushing[7] |= 0x8040
    libm.fesetenv(flushing)
    try:
        assert float(row[1]) == 0
        assert acref.encode_probabilities(rows, [1, 0, 1]) == expected
        assert acref.ideal_length(certain, [1]) == (149, 149, 149)
    finally:
        libm.fesetenv(saved)


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: acref.encode([1, -2]), "symbol -2 at position 1"),
        (lambda: acref.encode([1] * 9000 + [256]), "256.*9000|9000.*256"),
        (lambda: acref.encode(b"a", "statik"), "statik"),
        (lambda: acref.encode(b"a", "static"), "freq="),
        (lambda: acref.encode(b"a", alphabet=1 << 32), "alphabet is 4294967296"),
        (lambda: acref.encode(b"ab", contexts=[1]), "1 contexts for 2 symbols"),
        (lambda: acref.decode(b"", -1), "count is -1"),
        (lambda: acref.encode_steps([[1, 1], [1, 0]], [1, 1]), "row 1: symbol 1 has frequency 0"),
        (lambda: acref.encode_steps([[1, 1], [1, -1]], [1, 1]), "row 1 holds -1"),
        (lambda: acref.encode_steps([[1, 1]], [1, 1]), "1 tables for 2 symbols"),
        (lambda: acref.encode_steps([[0.5, 0.5]], [1]), "encode_probabilities"),
        (lambda: acref.encode_steps([{"adaptive": 2}], [1]), "a standard's engine"),
        (lambda: acref.encode_steps([{"bit": 2}], [1], "vp8"), "row 0 has none of the keys"),
        (lambda: acref.ideal_length([[1.0, 3.0]], [1]), "row 0: the probabilities sum to 4"),
        (lambda: acref.ideal_length([[1.0, math.nan]], [0]), "row 0: .*NaN"),
        (lambda: acref.ideal_length([{"adaptive": 2}], [1]), "no ideal length"),
        (lambda: acref.ideal_length([{"bits": 64}], [1]), "`bits` is 64"),
        (lambda: acref.ideal_length(numpy.ones((2, 3, 2), int), numpy.ones((3, 2), int)), "shape"),
        (lambda: acref.encode_steps(TWO_ALPHABETS, [0, 0], "av1"), "row 1 .* another alphabet"),
        (
            lambda: acref.encode_steps([TWO_ALPHABETS[0], {"context": 0}], [0, 0], "av1"),
            "row 1 has",
        ),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(acref.Error, match=words):
        call()
