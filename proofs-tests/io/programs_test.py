"""Arrays as Python, R, MATLAB and Octave print them or save them in forms of their own."""

import io
import struct
import zipfile

import numpy
import pytest
from harness import refusal, run
from reading import model, motion, read, read_text, saved

VALUES = [3, 1, 4, 1, 5, 9]
MATRIX = numpy.array(VALUES, "u1").reshape(2, 3)


def octave(kind, body, name="a"):
    return f"# Created by Octave 7.3.0\n# name: {name}\n# type: {kind}\n{body}\n\n\n"


def by_columns(array, kind="uint8 matrix"):
    numbers = "".join(f"\n {value}" for value in array.ravel("F"))
    return octave(kind, f"# ndims: {array.ndim}\n {' '.join(map(str, array.shape))}{numbers}")


@pytest.mark.parametrize(
    "text",
    [
        repr(MATRIX),
        repr(MATRIX.ravel().astype(float)),
        repr(list(MATRIX)),
        "[np.int64(3), np.int64(1), np.int64(4), np.int64(1), np.int64(5), np.int64(9)]",
        "tensor([3, 1, 4,\n        1, 5, 9], device='cuda:0',\n       dtype=torch.int32)",
        "tensor([3., 1., 4., 1., 5., 9.], grad_fn=<RoundBackward0>)",
        "tf.Tensor(\n[[3 1 4]\n [1 5 9]], shape=(2, 3), dtype=int32)",
        "v <-\nc(3L, 1L, 4L, 1L, 5L, 9L)",
        "a = uint8([3 1 4;1 5 9]);",
        "static const uint8_t data[6] = {\n  0x03, 0x01, 0x04,\n  0x01, 0x05, 0x09,\n};",
        " [1] 3 1 4 1\n [5] 5 9\n",
        "     [,1] [,2] [,3]\n[1,]    3    1    4\n[2,]    1    5    9\n",
        "     a b c\n[1,] 3 1 4\n[2,] 1 5 9\n",
        "[3,]\n[1,]\n[4, 1, 5, 9]",
        "[1] 3 1 4 1 5 9\nLevels: 1 3 4 5 9\n",
        "x =\n\n  1×6 uint8 row vector\n\n   3   1   4   1   5   9\n",
        "Index([3, 1, 4, 1, 5, 9], dtype='int64')",
        "symbols: [3, 1, 4, 1, 5, 9]",
        '{"symbols": [3, 1, 4, 1, 5, 9]}',
        '{\n  "symbols": [\n    3, 1, 4,\n    1, 5, 9\n  ]\n}',
        "a =\n\n Columns 1 through 5:\n\n   3   1   4   1   5\n\n Column 6:\n\n   9\n",
        saved(numpy.savetxt, MATRIX, header="2 3", footer="end").decode(),
        "% made in MATLAB\n3 1 4  # first\n  # second\n1 5 9\n// end",
        "```csv\n3,1,4,1,5,9\n```",
        "３，１，４，１，５，９",
        octave("matrix", "# rows: 2\n# columns: 3\n 3 1 4\n 1 5 9"),
        by_columns(MATRIX),
        by_columns(MATRIX.reshape(1, 6)),
        by_columns(MATRIX.reshape(2, 1, 3), "global float matrix"),
        "# name: symbols\n# type: test data\n3 1 4 1 5 9",
    ],
)
def test_only_the_numbers_are_read(text):
    assert read_text(text) == VALUES


def test_a_comment_does_not_make_one_column():
    for delimiter in " ,":
        file = saved(
            numpy.savetxt, [[120, 200], [255, 101]], fmt="%d", delimiter=delimiter, header="pixels"
        )
        assert read(file, "--input", "text") == [120, 200, 255, 101]


def test_octaves_other_forms():
    assert read_text(octave("double_range", "# base, limit, increment\n7 0 -3")) == [7, 4, 1]
    assert read_text(octave("uint8 scalar", "7")) == [7]
    assert read_text(by_columns(numpy.zeros((0, 3), int))) == []
    assert read_text(by_columns(MATRIX), "--column", "2") == [1, 5]
    assert motion(by_columns(MATRIX.T)) == "3,1\n1,5\n4,9\n"


@pytest.mark.parametrize(
    "text, cause",
    [
        ("zeros(2, 3)", "'zeros' is not a number"),
        ("array([3, 1], 4)", "second argument"),
        ("array([3, 1], dtype=uint8", "never closed"),
        ("array([3, 1], dtype=uint8) 4", "in brackets"),
        (repr(numpy.zeros(2000, int)), "left out"),
        ("  [,1]\n[1,] 3\n  [,2]\n[1,] 1\n", "blocks of columns"),
        ("Columns 1 through 2\n3 1\n4 1\nColumn 3\n5\n9\n", "blocks of columns"),
        ("  a\n[1,] 3\n  7\n[1,] 1\n", "blocks of columns"),
        ("(1, 2)\n[[3 1]]", "shape"),
        ('{"x": [3, 1], "y": [4, 1]}', "'y' is not a number"),
        ("3\n#DIV/0!\n4", "line 2: '#DIV/0!'"),
        ("#WERT!\n4", "line 1: '#WERT!'"),
        (by_columns(MATRIX) + octave("scalar", "7", "b"), "'b' after 'a'"),
        (by_columns(MATRIX)[:-6], "cut short"),
        (by_columns(numpy.array([[3, 300]])), "line 7: symbol 300"),
        (by_columns(numpy.array([[3, 1], [300, 1]])), "row of the matrix, line 2: symbol 300"),
        (octave("diagonal matrix", "# rows: 2\n# columns: 2\n1\n1"), "'diagonal matrix'"),
        (octave("double_range", "0 1e15 1"), "over 65536 values"),
        ("%%MatrixMarket matrix array integer general\n1 2\n3\n1\n", "Matrix Market"),
        ("P2\n2 1\n255\n3 1\n", "PGM"),
        ("PK\3\4", "spreadsheet"),
    ],
)
def test_refusals(text, cause):
    assert cause in refusal("length", "-", "--input", "text", stdin=text.encode())


@pytest.mark.parametrize("save", [numpy.savez, numpy.savez_compressed])
@pytest.mark.parametrize("most_files", [1, 0], ids=["usual", "zip64 directory"])
def test_npz(tmp_path, monkeypatch, save, most_files):
    monkeypatch.setattr(zipfile, "ZIP_FILECOUNT_LIMIT", most_files)
    data = saved(save, numpy.asfortranarray(MATRIX))
    assert read(data) == read(data, "--input", "npz") == read(data, "--input", "npy") == VALUES
    assert read(data, "--input", "bytes")[:2] == list(b"PK")
    save(tmp_path / "p.npz", counts=[1, 6, 3])
    assert model(tmp_path / "p.npz") == [1, 6, 3]


def test_a_long_npz_file_comes_back():
    array = numpy.random.default_rng(1).integers(-9, 9, 100_000)
    packed = run("encode", "-", "-", "--input", "npz", stdin=saved(numpy.savez_compressed, array))
    assert list(map(int, run("decode", "-", "-", stdin=packed.stdout).stdout.split())) == list(
        array
    )


def test_an_npz_file_of_two_arrays():
    file = io.BytesIO()
    numpy.savez(file, y=MATRIX, z=MATRIX)
    assert "2 arrays ('y', 'z')" in refusal("length", "-", stdin=file.getvalue())


@pytest.mark.parametrize("save", [numpy.savez, numpy.savez_compressed])
def test_a_damaged_npz_file(save):
    data = saved(save, MATRIX)
    directory = data.index(b"PK\1\2")

    def claiming(size):
        return data[: directory + 24] + struct.pack("<I", size) + data[directory + 28 :]

    flipped = data[: directory - 3] + bytes([data[directory - 3] ^ 1]) + data[directory - 2 :]
    for damaged in (data[:50], data[:-30], flipped, claiming(130), claiming(2**30)):
        assert "cut or damaged" in refusal("length", "-", stdin=damaged)
    assert "past the limit" in refusal("length", "-", stdin=claiming(2**30 + 1))
