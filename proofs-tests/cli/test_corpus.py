"""Every compatible pair on every file of the Calgary and Canterbury sample."""

import pytest
from harness import DATA, report, run

FILES = sorted((DATA / "corpus").iterdir())
MODELS = [row["name"] for row in report("list")["models"]]


def check_pairs(data, model, *options):
    # `length` ends with status 1 if an engine is outside its bound or a theorem fails.
    rows = report("length", "-", "--model", model, *options, stdin=data)["engines"]
    assert len(rows) >= 4
    for row in rows:
        encode = ["encode", "-", "-", "--model", model, "--engine", row["engine"], *options]
        packed = run(*encode, stdin=data).stdout
        assert packed == run(*encode, "--impl", "reference", stdin=data).stdout
        assert run("decode", "-", "-", stdin=packed).stdout == data


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_fast_equals_reference_within_the_bound(path, model):
    check_pairs(path.read_bytes(), model)


@pytest.mark.parametrize("engine", ["skew", "mq"])
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_binary_engines_on_the_lowest_bits(path, engine):
    bits = bytes(byte & 1 for byte in path.read_bytes())
    options = ["--alphabet", 2, "--engine", engine, "--model", "adaptive:order=4"]
    assert report("length", "-", *options, stdin=bits)["engines"][0]["within_bound"]
    packed = run("encode", "-", "-", *options, stdin=bits).stdout
    assert packed == run("encode", "-", "-", *options, "--impl", "reference", stdin=bits).stdout
    assert run("decode", "-", "-", stdin=packed).stdout == bits


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_the_exact_engine(path):
    options = ["--engine", "exact", "--raw"]
    stream = run("encode", path, "-", *options).stdout
    result = report("length", path, "--model", "adaptive", "--engine", "range")
    assert len(stream) == (result["codeword_bits"] + 7) // 8
    decoded = run("decode", "-", "-", *options, "--count", result["symbols"], stdin=stream)
    assert decoded.stdout == path.read_bytes()
