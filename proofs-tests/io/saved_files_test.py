"""The files in the data folder's inputs/, which R, pandas, NumPy, Octave and ImageMagick wrote."""

import struct
import zlib

import numpy
import pytest
from harness import DATA, refusal, run
from image_files import read_pnm
from reading import model, read

INPUTS = DATA / "inputs"


@pytest.mark.parametrize(
    "name, options, values",
    [
        ("r-row-names.csv", [], [3, 4, 5]),
        ("pandas-index.tsv", [], [3, 4, 5]),
        ("octave-uint8.txt", [], [3, 1, 4, 1, 5]),
        ("pandas-series.csv", [], [0, 3, 1, 4]),
        ("pandas-series.csv", ["--header"], [3, 1, 4]),
        ("numpy-repr.txt", [], [3, 1, 4]),
        ("savetxt-footer.txt", [], [3, 4]),
        ("savetxt-shape.txt", [], [3, 4, 5, 6]),
        ("savetxt-header.txt", [], [120, 200, 255, 101]),
    ],
)
def test_lists(name, options, values):
    assert read((INPUTS / name).read_bytes(), "--input", "text", *options) == values


def test_tables():
    assert model(INPUTS / "symbol-probability.csv") == [1, 6, 3]
    table = INPUTS / "pandas-probabilities.csv"
    assert "may be a header" in refusal("length", "-", "--probabilities", table)
    assert model(table, "--table-header") == [1, 6, 3]


def pixels_of(file):
    """Of a little-endian TIFF with one deflated strip."""
    (start,) = struct.unpack_from("<I", file, 4)
    entries = file[start + 2 :][: 12 * file[start]]
    tags = {tag: value for tag, _, _, value in struct.iter_unpack("<HHII", entries)}
    width, height, channels = tags[256], tags[257], tags[277]
    bits = tags[258] if channels == 1 else file[tags[258]]
    strip = numpy.frombuffer(zlib.decompress(file[tags[273] :][: tags[279]]), "u1")
    digits = numpy.unpackbits(strip).reshape(height, width, channels, bits)
    samples = digits @ (1 << numpy.arange(bits)[::-1])
    if 320 not in tags:
        return numpy.round(samples * (255 / (2**bits - 1)))
    palette = numpy.frombuffer(file, "<u2", 3 << bits, tags[320]).reshape(3, -1).T
    return palette[samples[:, :, 0]] >> 8


@pytest.mark.parametrize("name", ["palette.tif", "rgb-4-bit.tif", "grey-6-bit.tif"])
def test_images(name):
    packed = run("encode", INPUTS / name, "-", "--codec", "sorted-blocks").stdout
    decoded = read_pnm(run("decode", "-", "-", stdin=packed).stdout)
    assert numpy.array_equal(decoded, pixels_of((INPUTS / name).read_bytes()))


def test_a_stack():
    assert "5 frames" in refusal("encode", INPUTS / "imagej-stack.tif", "-", "--codec", "edp")
