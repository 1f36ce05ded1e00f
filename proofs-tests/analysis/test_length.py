"""acref length, against lengths computed here from the definitions."""

import math
from collections import Counter
from decimal import Decimal

import pytest
from harness import report, run

TEXT = b"".join(b"%d green bottles. " % (n * n % 89) for n in range(300))


def rounded_bits(above, below):
    return float(round((Decimal(below).ln() - Decimal(above).ln()) / Decimal(2).ln(), 6))


def test_bcbab():
    result = report("length", "-", "--input=text", "--model=static:freq=1/6/3", stdin=b"1 2 1 0 1")
    assert (result["symbols"], result["ideal_bits"], result["codeword_bits"]) == (5, 7.26979, 9)
    assert result["header_bits"] == 0


def test_adaptive_is_laplaces_rule():
    above = math.prod(map(math.factorial, Counter(TEXT).values()))
    below = math.factorial(len(TEXT) + 255) // math.factorial(255)
    result = report("length", "-", "--model", "adaptive:limit=0", stdin=TEXT)
    assert result["ideal_bits"] == rounded_bits(above, below)
    assert len(result["engines"]) == 4
    assert all(row["least_bits"] <= row["bits"] <= row["most_bits"] for row in result["engines"])


def test_static_is_the_entropy_with_its_header_apart():
    above = math.prod(count**count for count in Counter(TEXT).values())
    result = report("length", "-", "--model", "static", stdin=TEXT)
    expected = rounded_bits(above, len(TEXT) ** len(TEXT))
    assert result["ideal_bits"] == result["entropy_bits"] == expected
    assert 0 < result["header_bits"] < 400


def test_an_engines_bits_are_those_that_encode_writes():
    for row in report("length", "-", stdin=TEXT)["engines"]:
        stream = run("encode", "-", "-", "--raw", "--engine", row["engine"], stdin=TEXT).stdout
        assert len(stream) == (row["bits"] + 7) // 8


@pytest.mark.parametrize("data", [b"", b"\0", TEXT], ids=len)
def test_without_a_model_all_are_compared(data):
    names = [row["name"] for row in report("list")["models"]]
    rows = report("length", "-", stdin=data)["models"]
    assert [row["model"].split(":")[0] for row in rows] == names
    text = run("length", "-", stdin=data).stdout.decode()
    assert all(f"{row['ideal_bits']:.6f}" in text for row in rows)
    assert "nan" not in text


def test_theorems_are_shown():
    result = report("length", "-", "--model", "dual-set:limit=128", stdin=TEXT)
    zhu = result["zhu"]
    assert zhu["equation5_bits"] == result["ideal_bits"]
    assert zhu["theorem2_lower_bits"] < result["ideal_bits"] < zhu["theorem2_upper_bits"]
    assert zhu["blocks_within_bounds"] == zhu["blocks"] > 20
    bits = next(row["bits"] for row in result["engines"] if row["engine"].startswith("chevion"))
    excess = (bits - result["ideal_bits"]) / len(TEXT)
    assert result["chevion"]["measured_excess"] == pytest.approx(excess)
    assert bits <= result["chevion"]["run_bound_bits"]
    text = run("length", "-", "--model", "last-occurrence", stdin=TEXT).stdout
    assert b"never longer" in text and b"equation 14" in text


def test_binary_engines_join_in_on_two_symbols():
    rows = report("length", "-", "--alphabet", 2, stdin=bytes([0, 0, 0, 1] * 99))["engines"]
    assert {"skew", "mq"} < {row["engine"].split(":")[0] for row in rows}
