"""Bad input ends with status 2 and its cause, and the old output survives."""

import resource

import pytest
from harness import refusal, run

DATA = bytes(range(200)) * 30


@pytest.fixture
def refuses(tmp_path):
    def check(command, data, *options, **process):
        (tmp_path / "in").write_bytes(data)
        (tmp_path / "out").write_bytes(b"precious")
        message = refusal(command, tmp_path / "in", tmp_path / "out", *options, **process)
        assert (tmp_path / "out").read_bytes() == b"precious"
        assert sorted(path.name for path in tmp_path.iterdir()) == ["in", "out"]
        return message

    return check


def limited(kind, amount):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (amount, amount))}


# CORE-9, CORE-10.
@pytest.mark.parametrize(
    "options, cause",
    [
        ("--model adaptve", "did you mean 'adaptive'?"),
        ("--engine rnage", "did you mean 'range'?"),
        ("--model adaptive:limt=5", "did you mean 'limit'?"),
        ("--modle static", "did you mean '--model'?"),
        ("--model adaptive:limit", "not key=value"),
        ("--model adaptive:limit=-1", "not a whole number"),
        ("--model adaptive:order=1,order=2", "given twice"),
        ("--model adaptive:order=9", "0..8"),
        ("--model dual-set:start=half", "empty, full"),
        ("--model dual-set:start=full,trained=1", "not both"),
        ("--model dual-set:limit=0,per-symbol=4", "needs a limit"),
        ("--model static:freq=1/x", "'x'"),
        ("--model static:freq=4294967296/1", "total"),
        ("--model static:freq=1/1/1 --alphabet 2", "--alphabet 3"),
        ("--model static:total=100", "at least 200"),
        ("--model adaptive:limit=256", "257.."),
        ("--model adaptive:limit=20000 --engine wnc:bits=16", "257..16384"),
        ("--model adaptive:limit=0 --engine wnc:bits=12", "1..1024"),
        ("--model static --engine chevion:bits=12", "static:total=2048"),
        ("--engine wnc:bits=8", "wider engine"),
        ("--engine chevion:bits=11", "12..32"),
        ("--engine mq", "1..2"),
        ("--engine skew --alphabet 2 --model escape", "binary"),
        ("--engine interleaved --model adaptive", "--model static"),
        ("--engine exact --impl fast", "reference"),
        ("--alphabet 0", "1 to 65536"),
        ("--alphabet 100", "symbol 100 at position 100"),
        ("--alphabet 100 --raw", "symbol 100 at position 100"),
        ("--model static:freq=1/0 --alphabet 256", "symbol 1 has frequency 0"),
        ("--model static:freq=1/0 --alphabet 256 --impl reference", "symbol 1 has frequency 0"),
        ("--format cacm87 --model static", "fixes the model"),
        ("--threads 0", "1 to 256"),
        ("extra", "unexpected argument"),
    ],
)
def test_encode_names_the_cause(refuses, options, cause):
    assert cause in refuses("encode", DATA, *options.split())


@pytest.mark.parametrize("raw", [[], ["--raw"]])
def test_an_odd_size_is_not_u16le(refuses, raw):
    assert "odd number" in refuses("encode", b"abc", "--input", "u16le", *raw)


def test_damage_is_detected_in_bounded_memory(refuses):
    packed = run("encode", "-", "-", "--block-size", 2000, stdin=DATA).stdout
    cap = limited(resource.RLIMIT_AS, 1 << 30)
    for at in [*range(80), *range(80, len(packed), 211), len(packed) - 1]:
        flipped = bytearray(packed)
        flipped[at] ^= 1 << at % 8
        assert "container" in refuses("decode", flipped, **cap)
        assert "container" in refuses("decode", packed[:at], "--threads", 2, **cap)


def test_a_small_container_of_a_huge_message_meets_the_output_limit(refuses):
    packed = run("encode", "-", "-", "--model", "static", stdin=bytes(5_000_000)).stdout
    assert len(packed) < 200
    assert "--max-symbols" in refuses("decode", packed, "--max-symbols", 4_000_000)


def test_bare_streams(refuses):
    stream = run("encode", "-", "-", "--raw", stdin=DATA).stdout
    assert "--raw" in refuses("decode", stream)
    assert "--count" in refuses("decode", stream, "--raw")
    assert "freq=" in refuses("decode", stream, "--raw", "--model", "static", "--count", 1)
    assert "cut" in refuses("decode", stream[:999], "--raw", "--count", len(DATA))
    assert "cut" in refuses("decode", b"", "--raw", "--model", "adaptive:end=1")
    assert "invalid" in refuses("decode", b"\xff" * 9, "--raw", "--count", 1)
    assert "--max-symbols" in refuses("decode", stream, "--raw", "--count", 1 << 60)


def test_options_may_not_contradict_a_container(refuses):
    packed = run("encode", "-", "-", stdin=DATA).stdout
    assert "its own settings" in refuses("decode", packed, "--model", "static")
    assert run("decode", "-", "-", "--model", "adaptive", stdin=packed).stdout == DATA


@pytest.mark.parametrize(
    "options", ["--format cacm87", "--format nayuki-static", "--raw --count 9"]
)
@pytest.mark.parametrize("impl", ["fast", "reference"])
def test_a_container_is_no_bare_stream(refuses, options, impl):
    packed = run("encode", "-", "-", stdin=DATA).stdout
    message = refuses("decode", packed, *options.split(), "--impl", impl)
    assert "is an acref container" in message and f"drop {options.split()[0]}" in message


@pytest.mark.parametrize("impl", ["fast", "reference"])
def test_a_stream_may_open_as_a_container_does(impl):
    even = ["--raw", "--model", "static:freq=" + "/".join("1" * 256), "--impl", impl]
    message = run("decode", "-", "-", *even, "--count", 40, stdin=b"\x89ACR\x01\x09" + DATA).stdout
    stream = run("encode", "-", "-", *even, stdin=message).stdout
    assert stream.startswith(b"\x89ACR\x01\x09")
    assert run("decode", "-", "-", *even, "--count", 40, stdin=stream).stdout == message


def test_a_full_disk(refuses):
    assert "File too large" in refuses("encode", DATA, **limited(resource.RLIMIT_FSIZE, 100))
    assert "No space left" in refusal("encode", "-", "/dev/full", stdin=DATA)


def test_missing_files_and_arguments(tmp_path):
    assert "No such file" in refusal("length", tmp_path / "absent")
    assert "Is a directory" in refusal("length", tmp_path)
    assert "No such file" in refusal("encode", "-", tmp_path / "absent" / "out")
    assert "OUT is missing" in refusal("encode", "-")
    assert "did you mean 'length'?" in refusal("lenght")


@pytest.mark.parametrize(
    "words, cause",
    [
        ("check --out", "--out needs a value, as in --out DIR"),
        ("check --html --json", "--html needs a value"),
        ("check python3 adapter.py", "put -- before"),
        ("length arrays.npz", "numpy.save"),
        ("decode - out.npy --raw --input text --count 1", "not as .npy"),
    ],
)
def test_slips_on_the_command_line(tmp_path, words, cause):
    (tmp_path / "arrays.npz").write_bytes(b"PK")
    assert cause in refusal(*words.split(), cwd=tmp_path)
