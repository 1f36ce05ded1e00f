"""acref encode, decode and list."""

import random

import pytest
from harness import report, run

TEXT = b"".join(b"%d bottles of beer, " % (n * n % 97) for n in range(700))
BCBAB = ["--input", "text", "--model", "static:freq=1/6/3", "--engine", "exact", "--raw"]
MODELS = ["static", "adaptive", "periodic", "escape", "dual-set", "last-occurrence", "improved"]


def encode(data, *options):
    return run("encode", "-", "-", *options, stdin=data).stdout


def decode(data, *options):
    return run("decode", "-", "-", *options, stdin=data).stdout


def test_list_names_everything():
    listed = {kind: {row["name"] for row in rows} for kind, rows in report("list").items()}
    assert listed["models"] == set(MODELS)
    assert listed["engines"] == {
        *("exact", "range", "interleaved", "wnc"),
        *("chevion", "rissanen-mohiuddin", "skew", "mq"),
    }
    text = run("list").stdout.decode()
    assert all(name in text for names in listed.values() for name in names)


def test_bcbab():
    assert encode(b"1 2 1 0 1", *BCBAB) == bytes([0b10001010, 0b10000000])
    assert decode(b"\x8a\x80", *BCBAB, "--count", 5) == b"1\n2\n1\n0\n1\n"


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("data", [b"", b"x", b"x" * 5000, TEXT], ids=len)
def test_containers_need_no_flags_and_both_implementations_agree(model, data):
    packed = encode(data, "--model", model)
    assert packed == encode(data, "--model", model, "--impl", "reference")
    assert decode(packed) == decode(packed, "--impl", "reference") == data


@pytest.mark.parametrize("engine", ["exact", "wnc:bits=12", "chevion:bits=12", "interleaved"])
def test_defaults_follow_the_engine(engine):
    assert decode(encode(TEXT, "--engine", engine)) == TEXT


def test_threads_do_not_change_the_bytes():
    packed = encode(TEXT, "--block-size", 1000)
    assert encode(TEXT, "--block-size", 1000, "--threads", 3) == packed
    assert decode(packed, "--threads", 4) == TEXT


def test_bare_streams_in_several_chunks():
    data = random.Random(1).randbytes(1000) * 600
    stream = encode(data, "--raw")
    assert stream == encode(data, "--raw", "--impl", "reference")
    assert decode(stream + b"\xff" * 9, "--raw", "--count", len(data)) == data


@pytest.mark.parametrize("impl", ["fast", "reference"])
def test_an_end_symbol_needs_no_count(impl):
    options = ["--raw", "--model", "dual-set:end=1", "--impl", impl]
    assert decode(encode(TEXT, *options), *options) == TEXT


def test_wide_symbols():
    data = b"".join(n.to_bytes(2, "little") for n in [65535, 0, 300, 65535, 300])
    assert decode(encode(data, "--input", "u16le")) == data
    options = ["--input", "u16le", "--raw"]
    assert decode(encode(data, *options), *options, "--count", 5) == data


def test_negative_values_come_back():
    assert decode(encode(b"-3, 0, 7", "--input", "text")) == b"-3\n0\n7\n"
    done = run("encode", "-", "-", "--input", "text", "--raw", stdin=b"-3, 0, 7")
    assert b"--lowest=-3" in done.stderr
    options = ["--input", "text", "--raw", "--count", 3, "--lowest=-3"]
    assert decode(done.stdout, *options) == b"-3\n0\n7\n"


def test_a_file_can_replace_itself_through_a_link_and_keeps_its_mode(tmp_path):
    target, link = tmp_path / "file", tmp_path / "link"
    target.write_bytes(TEXT)
    target.chmod(0o640)
    link.symlink_to("file")
    run("encode", link, link)
    assert link.is_symlink() and target.stat().st_mode & 0o777 == 0o640
    assert decode(target.read_bytes()) == TEXT
    assert sorted(tmp_path.iterdir()) == [target, link]
