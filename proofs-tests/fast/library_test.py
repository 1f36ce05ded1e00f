"""The C interface, through ctypes, and the conversion of spec/quantise.md."""

import ctypes
import math
import random
import subprocess
import sys
from ctypes import byref, c_double, c_float, c_size_t, c_uint16, c_uint64, c_void_p
from fractions import Fraction

import pytest
from harness import BUILT, ROOT, run

LIBRARY = BUILT / "fast/c/libacref.so"
C = ctypes.CDLL(str(LIBRARY))
C.acref_last_error.restype = C.acref_version.restype = ctypes.c_char_p
BAD_ARGUMENT, INVALID_STREAM = 1, 2


class Refused(Exception):
    pass


def call(name, *arguments):
    if status := getattr(C, "acref_" + name)(*arguments):
        raise Refused(f"{status}: {C.acref_last_error().decode()}")


def array(kind, values):
    return (kind * len(values))(*values)


def new(kind, *arguments):
    coder = c_void_p()
    call(kind + "_new", *arguments, byref(coder))
    return coder


def finish(kind, coder):
    start, size = c_void_p(), c_size_t()
    call(kind + "_finish", coder, byref(start), byref(size), None)
    stream = ctypes.string_at(start, size.value)
    getattr(C, f"acref_{kind}_free")(coder)
    return stream


def quantise(weights, total, kind=c_double, rows=1):
    table, cost = (c_uint64 * len(weights))(), c_double()
    name = "quantise" if kind is c_double else "quantise_float"
    shape = len(weights) // rows, c_size_t(rows)
    call(name, array(kind, weights), *shape, c_uint64(total), table, byref(cost))
    return list(table), cost.value


def specified(weights, total):
    """QUANT-2, QUANT-3 and QUANT-4, in Python's unbounded numbers."""
    scale = Fraction(2) ** (47 - math.frexp(max(weights))[1])
    whole = {i: math.floor(Fraction(p) * scale) for i, p in enumerate(weights) if p > 0}
    table = [int(p > 0) for p in weights]
    while True:
        mass = sum(whole.values())
        pinned = [i for i in whole if whole[i] * total < mass]
        if not pinned:
            break
        total -= len(pinned)
        whole = {i: w for i, w in whole.items() if i not in pinned}
    left = total - sum(w * total // mass for w in whole.values())
    for rank, i in enumerate(sorted(whole, key=lambda i: (-(whole[i] * total % mass), i))):
        table[i] = whole[i] * total // mass + (rank < left)
    return table


def test_the_examples_of_the_specification():
    rows = (ROOT / "spec/quantise.md").read_text().split("|---|---|---|\n")[1].splitlines()
    assert len(rows) == 3
    for row in rows:
        weights, total, table = (list(map(float, c.split(","))) for c in row.split("|")[1:4])
        assert quantise(weights, int(total[0]))[0] == table


@pytest.mark.parametrize("kind, least", [(c_double, -1080), (c_float, -155)])
def test_tables_follow_the_specification(kind, least):
    rng = random.Random(1)
    for _ in range(1500):
        top, spread = rng.choice([0, 100, least + 30]), rng.choice([0, 3, 12, 60, -least])
        pool = [0, 2.0**top] + [
            math.ldexp(rng.random(), top - rng.randint(0, spread)) for _ in "ab"
        ]
        pool += [math.ldexp(rng.random(), top - rng.randint(0, spread)) for _ in range(spread % 20)]
        weights = list(array(kind, rng.choices(pool, k=rng.randint(0, 30)) + [2.0**top]))
        possible = sum(p > 0 for p in weights)
        total = rng.choice([possible, possible + rng.randint(1, 40), 2**16, 2**32])
        table = quantise(weights, total, kind)[0]
        assert table == specified(weights, total), (weights, total)
        assert sum(table) == total and [f > 0 for f in table] == [p > 0 for p in weights]


@pytest.mark.parametrize("kind, suffix", [(c_double, ""), (c_float, "_float")])
def test_coding_with_floats(kind, suffix):
    weights, symbols = array(kind, [0.5, 0.25, 0.25] * 8), [0, 1, 2, 2, 1, 0, 0, 2]
    message, back = array(ctypes.c_uint32, symbols), array(ctypes.c_uint32, [9] * 8)
    encoder = new("probability_encoder")
    call("probability_encoder_encode" + suffix, encoder, weights, 3, message, c_size_t(8))
    stream = finish("probability_encoder", encoder)
    assert stream.hex() == "5f18"  # The vector floats/dyadic.
    decoder = new("probability_decoder", stream, c_size_t(len(stream)))
    call("probability_decoder_decode" + suffix, decoder, weights, 3, back, c_size_t(8))
    assert list(back) == symbols
    with pytest.raises(Refused, match=f"^{INVALID_STREAM}: row 18: the stream ends"):
        call("probability_decoder_decode" + suffix, decoder, weights, 3, back, c_size_t(8))
        call("probability_decoder_decode" + suffix, decoder, weights, 3, back, c_size_t(8))
    C.acref_probability_decoder_free(decoder)


def test_the_largest_table():
    assert quantise([math.nextafter(1, 0)] * 65536, 2**32)[0] == [65536] * 65536


def test_the_cost():
    """QUANT-5."""
    assert quantise([0.5, 0.25, 0.25, 0], 4) == ([2, 1, 1, 0], 0)
    assert quantise([1e308, 5e-324], 2) == ([1, 1], 1)
    each = 0.9 * math.log2(0.9 / 0.75) + 0.1 * math.log2(0.1 / 0.25)
    assert quantise([9, 1, 0.1, 0.9], 4, rows=2) == ([3, 1, 1, 3], pytest.approx(2 * each))


@pytest.mark.parametrize(
    "weights, total, cause",
    [
        ([1, -5e-324], 8, "symbol 1 has the weight -5e-324"),
        ([math.nan], 8, "nan"),
        ([math.inf], 8, "inf"),
        ([0, -0.0], 8, "no weight is above 0"),
        ([1, 1, 1, 0], 2, "3 possible symbols"),
        ([1], 2**32 + 1, "a total of 4294967297"),
    ],
)
def test_refused_weights(weights, total, cause):
    """QUANT-1."""
    with pytest.raises(Refused, match=f"^{BAD_ARGUMENT}: row 0: .*{cause}"):
        quantise(weights, total)


@pytest.mark.parametrize("model, engine", [("dual-set", "wnc"), ("adaptive:order=1", "range")])
def test_models_give_the_bytes_of_the_reference(model, engine):
    message = (ROOT / "spec/quantise.md").read_bytes()
    setting = model.encode(), engine.encode(), 256, 0
    encoder = new("encoder", *setting)
    for part in (message[:100], b"", message[100:]):
        call("encoder_encode", encoder, array(c_uint16, part), None, c_size_t(len(part)))
    stream = finish("encoder", encoder)
    options = ["--raw", "--impl", "reference", "--model", model, "--engine", engine]
    assert stream == run("encode", "-", "-", *options, stdin=message).stdout
    given = ctypes.create_string_buffer(stream)
    decoder = new("decoder", *setting, given, c_size_t(len(stream)))
    ctypes.memset(given, 0, len(stream))  # The decoder has its own copy.
    symbols = (c_uint16 * len(message))()
    call("decoder_decode", decoder, symbols, None, c_size_t(len(message)), None)
    C.acref_decoder_free(decoder)
    assert list(symbols) == list(message)


def test_an_early_end_is_an_error_unless_the_caller_can_learn_of_it():
    stream = run("encode", "-", "-", "--raw", "--model", "adaptive:end=1", stdin=b"abc").stdout
    decoder = new("decoder", b"adaptive:end=1", None, 256, 0, stream, c_size_t(len(stream)))
    with pytest.raises(Refused, match="ended after 3 of 5"):
        call("decoder_decode", decoder, (c_uint16 * 5)(), None, c_size_t(5), None)
    C.acref_decoder_free(decoder)


def test_own_contexts():
    symbols, count = array(c_uint16, [0, 1] * 500), c_size_t(1000)
    contexts = array(c_uint64, [5, 2**63] * 500)
    encoder = new("encoder", None, None, 2, 1)
    call("encoder_encode", encoder, symbols, contexts, count)
    stream = finish("encoder", encoder)
    assert len(stream) <= 3  # 2 log2(501) bits and the ending; without the contexts, 126 bytes.
    decoder = new("decoder", None, None, 2, 1, stream, c_size_t(len(stream)))
    decoded, found = (c_uint16 * 1000)(), c_size_t()
    call("decoder_decode", decoder, decoded, contexts, count, byref(found))
    C.acref_decoder_free(decoder)
    assert (list(decoded), found.value) == (list(symbols), 1000)


@pytest.mark.parametrize("engine, alphabet", [(None, 7), (b"chevion", 7), (b"skew", 2)])
def test_a_table_for_each_symbol(engine, alphabet):
    rng, total, count = random.Random(2), c_uint64(), 300
    call("max_total", engine, byref(total))
    weights = [rng.random() ** 9 for _ in range(alphabet * count)]
    tables = array(c_uint64, quantise(weights, total.value, rows=count)[0])
    symbols, decoded = rng.choices(range(alphabet), k=count), (c_uint16 * count)()
    encoder = new("table_encoder", engine)
    rows = tables, alphabet
    call("table_encoder_encode", encoder, *rows, array(c_uint16, symbols), c_size_t(count))
    stream = finish("table_encoder", encoder)
    decoder = new("table_decoder", engine, stream, c_size_t(len(stream)))
    call("table_decoder_decode", decoder, *rows, decoded, c_size_t(count))
    C.acref_table_decoder_free(decoder)
    assert list(decoded) == symbols


def test_errors_are_codes_and_close_the_coder():
    with pytest.raises(Refused, match=f"^{BAD_ARGUMENT}: .*did you mean"):
        new("encoder", b"adaptiv", None, 256, 0)
    with pytest.raises(Refused, match="flags 2"):
        new("encoder", None, None, 256, 2)
    with pytest.raises(Refused, match="null pointer"):
        call("encoder_encode", None, None, None, c_size_t(0))
    encoder, tables = new("table_encoder", None), array(c_uint64, [1, 1, 1, 0])
    with pytest.raises(Refused, match=f"^{BAD_ARGUMENT}: row 1: "):
        call("table_encoder_encode", encoder, tables, 2, array(c_uint16, [1, 1]), c_size_t(2))
    with pytest.raises(Refused, match="finished or failed"):
        finish("table_encoder", encoder)
    C.acref_table_encoder_free(encoder)
    C.acref_table_encoder_free(None)
    decoder = new("table_decoder", None, b"\xff" * 8, c_size_t(8))
    with pytest.raises(Refused, match=f"^{INVALID_STREAM}: "):
        call("table_decoder_decode", decoder, tables, 2, (c_uint16 * 1)(), c_size_t(1))
    C.acref_table_decoder_free(decoder)
    with pytest.raises(Refused, match="was it negative"):
        call("quantise", tables, 2, c_size_t(-1), c_uint64(8), tables, None)


def test_the_version():
    assert run("--version").stdout.split() == [b"acref", C.acref_version()]


def test_the_examples():
    script = ROOT / "examples/library/own_tables.py"
    for command in (
        [sys.executable, script, script, LIBRARY],
        [BUILT / "examples/library/round_trip"],
    ):
        assert subprocess.check_output(command).endswith(b"round trip ok\n")
    assert subprocess.check_output([BUILT / "examples/library/exact_length"]) == b"7.269790 bits\n"


FREQUENCIES, ADAPTIVE, BITS, TERMINATE = range(4)


def add_entries(kind, coder, entries):
    for number, (form, size, numbers) in enumerate(entries):
        entry = ctypes.c_uint32()
        given = array(c_uint64, numbers), c_size_t(len(numbers))
        call(kind + "_add", coder, form, size, *given, byref(entry))
        assert entry.value == number


def test_the_steps_of_a_standard():
    entries = [(ADAPTIVE, 2, [20, 1]), (ADAPTIVE, 2, []), (BITS, 32, []), (TERMINATE, 0, [])]
    indexes = array(ctypes.c_uint32, [0, 1, 2, 3, 0, 3])
    symbols = array(ctypes.c_uint32, [1, 1, 0xDEADBEEF, 0, 0, 1])
    encoder = new("step_encoder", b"cabac")
    add_entries("step_encoder", encoder, entries)
    call("step_encoder_encode", encoder, indexes, symbols, c_size_t(6))
    stream = finish("step_encoder", encoder)

    decoder = new("step_decoder", b"cabac", stream, c_size_t(len(stream)))
    add_entries("step_decoder", decoder, entries)
    decoded, bits = (ctypes.c_uint32 * 6)(), c_uint64()
    call("step_decoder_decode", decoder, indexes, decoded, c_size_t(6))
    call("step_decoder_bits_read", decoder, byref(bits))
    assert list(decoded) == list(symbols) and (bits.value + 7) // 8 == len(stream)
    with pytest.raises(Refused, match=f"{INVALID_STREAM}: .* terminates"):
        call("step_decoder_decode", decoder, None, decoded, c_size_t(1))
    C.acref_step_decoder_free(decoder)


def test_a_standard_with_a_table_for_each_step():
    tables, symbols = array(c_uint64, [128, 128, 1, 255]), array(ctypes.c_uint32, [1, 0])
    encoder = new("step_encoder", b"vp8")
    call("step_encoder_encode_with", encoder, tables, 2, symbols, c_size_t(2))
    stream = finish("step_encoder", encoder)
    assert stream == b"\x80\0\0\0"
    decoder, decoded = new("step_decoder", b"vp8", stream, c_size_t(4)), (ctypes.c_uint32 * 2)()
    call("step_decoder_decode_with", decoder, tables, 2, decoded, c_size_t(2))
    assert list(decoded) == [1, 0]
    C.acref_step_decoder_free(decoder)


@pytest.mark.parametrize(
    "entry, words",
    [
        ((FREQUENCIES, 0, [30, 2018]), "a frequency of 30; it takes"),
        ((ADAPTIVE, 2, [5]), r"must be \[p 31 to 2017\]"),
        ((ADAPTIVE, 2, [2**32 + 1024]), "too large"),
        ((TERMINATE, 0, []), "form terminate"),
        ((9, 0, []), "unknown"),
    ],
)
def test_a_standard_refuses_an_entry(entry, words):
    encoder = new("step_encoder", b"lzma")
    with pytest.raises(Refused, match=f"{BAD_ARGUMENT}: .*{words}"):
        add_entries("step_encoder", encoder, [entry])
    C.acref_step_encoder_free(encoder)
    with pytest.raises(Refused, match="null pointer"):
        new("step_encoder", None)
