"""Symbol lists and .npy arrays as people save them (docs/inputs.md)."""

import numpy
import pytest
from harness import refusal
from reading import read, read_text, saved

VALUES = [12, -3, 0, 200, 7, 7]
PLAIN = "".join(f"{value}\n" for value in VALUES)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding):
    text = "Größe\r\n" + PLAIN.replace("\n", "\r\n")
    assert read(text.encode(encoding), "--input", "text") == VALUES


@pytest.mark.parametrize(
    "text",
    [
        PLAIN.replace("\n", "\r"),
        PLAIN.replace("\n", "\r\r\n"),
        PLAIN.replace("\n", "\n\n ,,\n") + "\x1a",
        PLAIN.replace("-", "\u2212"),
        PLAIN.replace("-", "\u2013"),
        PLAIN.replace("\n", "\u00a0\n"),
        "Run 7 of 2024\n\nsymbol\n" + PLAIN,
        "Table 1\n" + PLAIN,
        'frame 12\n""\nsymbol\n' + PLAIN,
        "Символы\n" + PLAIN,
        "# made by a script\n# seed 4\n# value\n" + PLAIN,
        "sep=;\nTitle;\nx;y\n12;-3\n0;200\n7;7",
        "x,y\n12,-3\n0,200\n7,7",
        "12,-3,0,200,7,7",
        "12, -3, 0,\n200, 7, 7\n",
        "12,-3,\n0,200,7,\n7",
        "12\t-3\t0\n200\t7\t7",
        "  +12   -3    0\n  200    7  007",
        '"12","-3","0"\n"200","7","7"',
        "['12', '-3', '0', '200', '7', '7']",
        "[[ 12  -3]\n [  0 200]\n [  7   7]]",
        "{\n\t12, -3, 0, 200,\n\t7, 7,\n};",
        "(12,-3) (0,200) (7,7)",
        "12.000 -3.000 0.000 200.000 7.000 7.000",
        saved(numpy.savetxt, VALUES, header="symbol").decode(),
    ],
)
def test_layouts(text):
    assert read_text(text) == VALUES


@pytest.mark.parametrize(
    "text, line, cause",
    [
        ("1\n\n2.5\n", 3, "not a whole number"),
        ("1\r\n3.000000000000000444e+00", 2, "not a whole number"),
        ("1\r1e30", 2, "too large"),
        ("1\n2\n300\n999", 3, "symbol 300 is outside the alphabet 0..255; pass --alphabet"),
        ("-3\n253", 2, "outside the alphabet -3..252"),
        ("1\n65537", 2, "outside the alphabet"),
        ("1\ntotal\n2", 2, "'total' is not a number"),
        ("1\n#N/A\n2", 2, "not a number"),
        ("one\ntwo\nthree\n4", 3, "not a number"),
        ("plain words", 1, "no numbers follow"),
        *[(f"{typo}\n2\n3", 1, "not a number") for typo in ["1O", "l2", "O", "NaN", "#N/A", "?"]],
        ("x,3\n1,2", 1, "not a number"),
        ("about 12\n5", 1, "not a number"),
        ("symbol\nAbout 12\n5", 2, "not a number"),
        ("x,y\n5,\n7,", 2, "empty"),
        ("oops 3\n5 2", 1, "not a number"),
        ("symbols: 1 2 3\n4 5 6", 1, "not a number"),
        ("1;2\n1,5;2", 2, "decimal comma"),
        ("7\n1,5\n2", 2, "decimal comma"),
        ("value\n7,5\n2,5", 2, "decimal comma"),
        ('"1,5","2"', 1, "decimal comma"),
        ("3,000000e+00", 1, "decimal comma"),
        ("5\n1,000", 2, "thousands"),
        ("1,200\n7,100", 1, "thousands"),
        ("5\n1\u202f200", 2, "thousands"),
        ("1;2;1\n0;1;1 200", 2, "thousands"),
        ("1\t1\u00a0200", 1, "thousands"),
        ("x;y\n4,5\n3,2", 2, "decimal comma"),
        ("5\n1'200", 2, "thousands"),
        ("5\n1.000", 2, "thousands"),
        ("1,,2", 1, "empty"),
        ("1\t\t2", 1, "empty"),
        ("1,2\n3,\n4,5", 2, "empty"),
        ("3,\n1,2\n4,5", 1, "empty"),
        ("1\t2\n\t3", 2, "empty"),
        ('1\n""\n2', 2, "empty"),
        ("0 5\n1 7\n2 7", 1, "index"),
        ("[0] 5 7 7", 1, "index"),
        ("1\n(3)", 2, "negative"),
        ("[1, 2,\n3", 1, "never closed"),
        ("1, 2]", 1, "closes nothing"),
        ("[0 1 ... 8 9]", 1, "left out"),
    ],
)
def test_refusals(text, line, cause):
    message = refusal("length", "-", "--input", "text", stdin=text.encode())
    assert f"line {line}: " in message and cause in message


def test_an_empty_list():
    assert read_text("") == read_text("\ufeff\r\n") == read_text("[]") == []


@pytest.mark.parametrize("dtype", ["i1", "<i2", ">i2", "<i4", ">i8", "<f2", ">f4", "<f8"])
@pytest.mark.parametrize("order", "CF")
def test_npy_types_and_orders(dtype, order):
    array = numpy.array(numpy.arange(-5, 19).reshape(2, 3, 4), dtype=dtype, order=order)
    assert read(saved(numpy.save, array)) == list(range(-5, 19))


@pytest.mark.parametrize("version", [(1, 0), (2, 0), (3, 0)])
def test_npy_versions_and_shapes(version):
    for array in ([True, False], numpy.uint8(255), numpy.zeros((0, 3), ">u8")):
        array = numpy.array(array)
        data = saved(numpy.lib.format.write_array, array, version=version)
        assert read(data) == array.ravel().tolist()


@pytest.mark.parametrize(
    "array, cause",
    [
        (numpy.array([1, 2.5]), "element 1: 2.5 is not a whole number"),
        (numpy.array([numpy.nan]), "not a whole number"),
        (numpy.array([0, 0, 256]), "element 2: symbol 256 is outside"),
        (numpy.array([2**64 - 1], "u8"), "too large"),
        (numpy.array([-(2**63), 2**63 - 1]), "outside the alphabet"),
        (numpy.array([1j]), "not plain numbers"),
        (numpy.array([None]), "not plain numbers"),
        (numpy.zeros(1, "i4,i4"), "not plain numbers"),
    ],
)
def test_npy_refusals(array, cause):
    assert cause in refusal("length", "-", stdin=saved(numpy.save, array))


def test_a_cut_or_doubled_npy_file():
    data = saved(numpy.save, numpy.arange(4))
    for damaged in (data[:6], data[:40], data[:-1], data[:-8], data + data):
        assert ".npy header" in refusal("length", "-", stdin=damaged)
