"""Tables of probabilities as people save them (docs/inputs.md)."""

import numpy
import pytest
from harness import refusal, report


def model(path, *options):
    given = ["--input", "text", "--probabilities", path, *options]
    slices = [step["slice"] for step in report("explain", "-", *given, stdin=b"0 1 2")["steps"]]
    return [frequency for _start, frequency, _total in slices]


@pytest.mark.parametrize(
    "text, table",
    [
        ("0.1\n0.6\n0.3\n", [1, 6, 3]),
        ("\ufeffLecture\r\np\r\n.10\r\n\r\n6e-1\r\n3/10\r\n", [1, 6, 3]),
        ("a;b;c\n10%;60%;30%", [1, 6, 3]),
        ("0.1,0.6,0.3", [1, 6, 3]),
        ("[1/2, 1/3, 1/6, 0]", [3, 2, 1]),
        ("[1 6\n 3]", [1, 6, 3]),
        ("20 120 60", [20, 120, 60]),
        ("1e10 6e10 3e10", [1, 6, 3]),
        ("1/4294967296 0.5 2147483647/4294967296", [1, 2**31, 2**31 - 1]),
    ],
)
def test_exact_tables(tmp_path, text, table):
    (tmp_path / "p").write_bytes(text.encode())
    assert model(tmp_path / "p") == table


@pytest.mark.parametrize(
    "text, cause",
    [
        ("0.33 0.33 0.33", "sum to 0.99, not 1"),
        ("100% 100% 100%", "sum to 3, not 1"),
        ("0.5\n0.30000000000000004\n0.2", "line 2: to hold"),
        ("0,1\n0,6\n0,3", "line 1: '0,1' could be one number with a decimal comma"),
        ("0,1;0,6;0,3", "decimal comma"),
        ("0,1, 0,6, 0,3", "decimal comma"),
        ("symbol,p\n0,0.1\n1,0.6\n2,0.3", "index"),
        ("symbol,count\n0,10\n1,60\n2,30", "column of symbols"),
        ("65 10\n66 60\n67 30", "several rows and several columns"),
        ("[[1, 1], [1, 3]]", "several rows and several columns"),
        ("0.5\n-0.1\n0.6", "line 2: '-0.1' is negative"),
        ("0.5\n1/0", "line 2: '1/0' is not a number"),
        ("0 0 0", "every entry"),
        ("4294967296 1 1", "over 2^32"),
        ("", "empty"),
        pytest.param("1\n" * 65537, "over 65536 entries", id="long"),
    ],
)
def test_refusals(tmp_path, text, cause):
    (tmp_path / "p").write_text(text)
    assert cause in refusal("length", "-", "--probabilities", tmp_path / "p")


@pytest.mark.parametrize("save, name", [(numpy.savetxt, "p.txt"), (numpy.save, "p.npy")])
def test_floats_are_rounded_only_on_request(tmp_path, save, name):
    save(tmp_path / name, numpy.array([1 / 3, 2 / 3, 1e-300]))
    assert "--quantise" in refusal("length", "-", "--probabilities", tmp_path / name)
    first, second, tiny = model(tmp_path / name, "--quantise")
    assert abs(2 * first - second) <= 2 and tiny == 1


@pytest.mark.parametrize("options", [[], ["--quantise"]])
def test_an_array_of_tables_is_not_one_table(tmp_path, options):
    numpy.save(tmp_path / "p.npy", numpy.array([[1, 6, 3], [2, 2, 2]]))
    assert "several rows" in refusal("length", "-", "--probabilities", tmp_path / "p.npy", *options)
