"""`check --corpus` on files of symbols that are not bytes."""

import math

import harness
import kit
import numpy
import pytest
from kit import QUICK, check, with_hello

# Four symbols, equally often: two bits each.
SYMBOLS = numpy.array([0, 300, 700, 1000] * 64, "<u2")
WIDE = {"max_alphabet": 65536, "max_total": 2**20, "zero_frequencies": True}


def coded(folder, hello, *options):
    report = check(folder, with_hello(folder, hello), *options, *QUICK)
    return [(file["symbols"], file["ideal_bits"]) for file in report["corpus"]]


def test_each_kind_of_input(tmp_path):
    SYMBOLS.tofile(tmp_path / "raw")
    numpy.save(tmp_path / "a.npy", SYMBOLS.astype(int) - 500)
    numpy.savez_compressed(tmp_path / "a.npz", SYMBOLS)
    numpy.savetxt(tmp_path / "a.csv", numpy.c_[range(256), SYMBOLS], "%d", ",", header="t,s")
    for options in (
        "--corpus raw --input u16le",
        "--corpus a.npy --corpus a.npz",
        "--corpus a.csv --input text --column s",
    ):
        assert coded(tmp_path, WIDE, *options.split()) == [(256, 512)] * options.count("--corpus")


@pytest.mark.parametrize("largest, digits", [(256, 2), (16, 3), (2, 10)])
def test_a_narrow_coder_gets_digits(tmp_path, largest, digits):
    SYMBOLS.tofile(tmp_path / "raw")
    hello = WIDE | {"max_alphabet": largest}
    [(steps, bits)] = coded(tmp_path, hello, "--corpus", "raw", "--input", "u16le")
    # The high byte tells the four apart. Digits below the top 8 bits do not see it, and pay again.
    again = {256: 2, 16: 1.5, 2: 0}[largest]
    assert steps == 256 * digits and math.isclose(bits, 256 * (2 + again))


def test_an_array_of_fractions_is_taken_as_bytes(tmp_path):
    numpy.save(tmp_path / "a.npy", SYMBOLS / 7)
    [(steps, _)] = coded(tmp_path, WIDE, "--corpus", "a.npy")
    assert steps == (tmp_path / "a.npy").stat().st_size


def test_a_compressor_gets_a_file(tmp_path):
    numpy.save(tmp_path / "a.npy", SYMBOLS)
    copy = ["--encode", "cp {in} {out}", "--decode", "cp {in} {out}", "--corpus", "a.npy", *QUICK]
    for options, size in [([], (tmp_path / "a.npy").stat().st_size), (["--input", "npy"], 512)]:
        assert (
            harness.report("check", *copy, *options, cwd=tmp_path)["corpus"][0]["symbols"] == size
        )


@pytest.mark.parametrize(
    "options, cause",
    [("--corpus odd --input u16le", "--corpus odd: "), ("--input text", "--corpus; pass one")],
)
def test_refusals(tmp_path, options, cause):
    (tmp_path / "odd").write_bytes(b"abc")
    assert cause in harness.refusal("check", *options.split(), "--", *kit.PYTHON, cwd=tmp_path)
