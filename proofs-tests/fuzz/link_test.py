"""`acref fuzz --link`, with nothing but the program and a compiler."""

import json
import shutil
import subprocess

import pytest
from harness import ROOT, refusal, report, run

EXAMPLE = ROOT / "fuzz/link/example_coder.c"


def campaign(out, *arguments, **options):
    return report("fuzz", "--out", out, "--jobs", 1, *arguments, **options)


def test_a_linked_coder_passes(tmp_path):
    (linked,) = campaign(tmp_path, "--link", EXAMPLE, "--seconds", 1)["targets"]
    assert linked["name"] == "linked" and linked["executions"] > 18


def test_a_linked_coder_with_a_narrow_counter_fails(tmp_path):
    library = tmp_path / "coder.so"
    flags = ["-shared", "-fPIC", "-O1", "-fsanitize=fuzzer-no-link,address", "-DPENDING=uint8_t"]
    subprocess.run(["clang-19", *flags, EXAMPLE, "-o", library], check=True)
    result = campaign(tmp_path / "out", "--link", library, "--seconds", 1, status=1)
    assert result["failures"][0]["what"].startswith("the coder fails")


def test_a_linked_coder_with_one_direction(tmp_path):
    for kept, dropped in (("encode", "decode"), ("decode", "encode")):
        text = EXAMPLE.read_text().replace(f"acref_fuzz_{dropped}(", "unused(")
        text = text.replace(r"{\"name", rf"{{\"directions\":[\"{kept}\"],\"name")
        for bits, status in (("32", 0), ("31", 1)):
            source = tmp_path / f"{kept}{bits}.c"
            source.write_text(text.replace("wnc:bits=32", f"wnc:bits={bits}"))
            arguments = ("--link", source, "--seconds", 1)
            result = campaign(tmp_path / source.stem, *arguments, status=status)
    (finding, *_) = result["failures"]
    with open(finding["log"]) as log:
        encode, decode = (json.loads(line) for line in log if line.startswith('{"op"'))
    served = run("serve", "wnc:bits=31", stdin=json.dumps(decode).encode() + b"\n")
    assert json.loads(served.stdout)["symbols"] == encode["symbols"]
    assert "fuzzer's input" in refusal("replay", finding["file"], "--", "true")


def test_a_crash_in_a_linked_coder_is_minimised_and_kept(tmp_path):
    source = tmp_path / "coder.cc"
    source.write_text(
        '#include "acref_fuzz.h"\n'
        'const char* acref_fuzz_hello() { return R"({"name":"x","max_total":64})"; }\n'
        "ptrdiff_t acref_fuzz_encode(const acref_fuzz_table*, const uint16_t*, size_t count,"
        " uint8_t* bytes, size_t capacity) { return bytes[count > 0 ? capacity : 0]; }\n"
        "int acref_fuzz_decode(const acref_fuzz_table*, const uint8_t*, size_t, uint16_t*,"
        " size_t) { return 0; }\n"
    )
    arguments = ("fuzz", "--out", tmp_path, "--link", source, "--seconds", 1)
    (finding,) = report(*arguments, "--jobs", 2, status=1)["failures"]
    assert "heap-buffer-overflow" in finding["what"] and "acref_fuzz_encode" in finding["what"]
    assert finding["bytes"] < min(path.stat().st_size for path in tmp_path.glob("corpus/*/seed-*"))
    assert finding["file"] in run(*arguments, status=1).stdout.decode()
    assert len(list(tmp_path.glob("findings/*.input"))) == 1


def test_what_cannot_be_fuzzed_is_refused(tmp_path):
    def message(*arguments):
        return refusal("fuzz", "--out", tmp_path, *arguments)

    (tmp_path / "empty.c").write_text("int nothing;\n")
    assert "does not define" in message("--link", tmp_path / "empty.c")
    (tmp_path / "broken.c").write_text(json.dumps({"not": "C"}))
    assert "did not compile" in message("--link", tmp_path / "broken.c")
    assert not list(tmp_path.glob("running-*"))


def test_a_linked_coder_with_contexts_and_plain_bits(tmp_path):
    source = ROOT / "fuzz/link/steps_coder.c"
    campaign(tmp_path / "sound", "--link", source, "--seconds", 1)
    for fault in ("PENDING=uint8_t", "RESETS=0"):
        library = tmp_path / f"{fault}.so"
        flags = ["-shared", "-fPIC", "-O1", "-fsanitize=fuzzer-no-link,address", f"-D{fault}"]
        subprocess.run(["clang-19", *flags, source, "-o", library], check=True)
        result = campaign(tmp_path / fault, "--link", library, "--seconds", 1, status=1)
        assert result["failures"][0]["what"].startswith("the coder fails")


@pytest.mark.parametrize(
    "deed, what",
    [
        ('if (size > 40) throw std::range_error("no");', "the coder fails"),
        ("if (size > 40) return bytes[size];", "heap-buffer-overflow"),
        ("if (size > 40) kept = new int, kept = nullptr;", "a leak"),
    ],
)
def test_what_a_cpp_decoder_does_wrong(tmp_path, deed, what):
    opening = "  uint64_t code = 0;\n"
    source = tmp_path / "a coder; $(false).cc"
    text = EXAMPLE.read_text().replace(opening, deed + opening)
    source.write_text("#include <stdexcept>\nint* volatile kept;\n" + text)
    result = campaign(tmp_path / "a b; $(false)", "--link", source, "--seconds", 1, status=1)
    assert what in result["failures"][0]["what"]


def test_it_says_what_to_install_and_takes_the_clang_that_works(tmp_path):
    arguments = ("--link", EXAMPLE, "--seconds", 1)
    tools = tmp_path / "bin"
    alone = {"env": {"PATH": str(tools)}, "cwd": tmp_path}
    message = refusal("fuzz", *arguments, **alone)
    assert "no clang on PATH" in message and "apt-get install clang" in message
    assert list(tmp_path.iterdir()) == []

    tools.mkdir()
    (tools / "clang").write_text("#!/bin/sh\necho cannot find libclang_rt.fuzzer.a; exit 1\n")
    (tools / "clang").chmod(0o755)
    message = refusal("fuzz", *arguments, **alone)
    assert "libclang_rt.fuzzer.a" in message and "libclang-rt-dev" in message
    assert "cannot build" in refusal("fuzz", *arguments, "--clang", "bin/clang", cwd=tmp_path)
    assert "is no program" in refusal("fuzz", *arguments, "--clang", "missing", cwd=tmp_path)

    (tools / "clang-23").symlink_to(shutil.which("clang-19"))
    (tools / "ld").symlink_to(shutil.which("ld"))
    campaign(tmp_path / "out", *arguments, **alone)
