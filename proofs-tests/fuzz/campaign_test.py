"""`acref fuzz` with libFuzzer: findings, resuming, shards, merging and a linked coder."""

import json
import os
import shlex
import subprocess
from pathlib import Path

from harness import ACREF, BUILT, ROOT, refusal, report, run

FUZZER = BUILT / "fuzz/fuzzer"
FAULTY = BUILT / "proofs-tests/fuzz/faulty_fuzzer"
EXAMPLE = ROOT / "fuzz/link/example_coder.c"
CHECKOUT = os.environ | {"ACREF_CHECKOUT": str(ROOT)}


def campaign(out, *arguments, fuzzer=FUZZER, **options):
    return report("fuzz", "--fuzzer", fuzzer, "--out", out, "--jobs", 1, *arguments, **options)


def test_a_seeded_fault_is_found_once_and_tried_again(tmp_path):
    out = tmp_path / "a b; $(touch pwned)"
    brief = ("--target", "tables", "--seconds", 1)
    (finding,) = campaign(out, *brief, fuzzer=FAULTY, status=1, cwd=tmp_path)["failures"]
    assert "fast differs from the reference (encoding)" in finding["what"]
    assert Path(finding["file"]).stat().st_size == finding["bytes"]
    assert {path.name for path in tmp_path.iterdir()} == {out.name}
    assert {path.name for path in out.iterdir()} == {"corpus", "findings"}

    # The log has the case as a vector, which the sound coders pass.
    log = Path(finding["log"]).read_text()
    vector = log[log.index('{\n "$schema"') : log.index("\n ]\n}") + 5]
    assert report("vectors", "-", stdin=vector.encode())["passed"]

    merged = campaign(tmp_path / "all", "--target", "tables", "--merge", out)
    assert merged["passed"] and "now passes" in merged["notes"][0]


def test_shards_under_gnu_parallel_merge_and_resume(tmp_path):
    common = ["--fuzzer", str(FUZZER), "--target", "symbols", "--jobs", "1"]
    line = shlex.join([str(ACREF), "fuzz", *common, "--seconds", "1"])
    subprocess.run(
        ["parallel", line + " --shard {}/2 --out shard-{}", ":::", "1", "2"],
        check=True,
        cwd=tmp_path,
        env=os.environ | {"HOME": str(tmp_path)},
    )

    def inputs(name):
        return {path.read_bytes() for path in (tmp_path / name / "corpus/symbols").iterdir()}

    first, second = inputs("shard-1"), inputs("shard-2")
    assert first - second and second - first
    merge = ("--merge", "shard-1", "--merge", "shard-2", "--out", "all")
    (merged,) = report("fuzz", *common, *merge, cwd=tmp_path)["targets"]
    assert inputs("all") <= first | second and inputs("all") - first and inputs("all") - second

    (resumed,) = campaign(tmp_path / "all", "--target", "symbols", "--seconds", 1)["targets"]
    assert resumed["edges"] >= merged["edges"] > 300 and resumed["corpus"] >= merged["corpus"]


def test_a_linked_coder_passes(tmp_path):
    (linked,) = campaign(tmp_path, "--link", EXAMPLE, "--seconds", 1, env=CHECKOUT)["targets"]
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
            campaign(tmp_path / source.stem, *arguments, status=status, env=CHECKOUT)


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
    arguments = ("fuzz", "--fuzzer", FUZZER, "--out", tmp_path, "--link", source, "--seconds", 1)
    (finding,) = report(*arguments, "--jobs", 2, status=1, env=CHECKOUT)["failures"]
    assert "heap-buffer-overflow" in finding["what"] and "acref_fuzz_encode" in finding["what"]
    assert finding["bytes"] < min(path.stat().st_size for path in tmp_path.glob("corpus/*/seed-*"))
    assert finding["file"] in run(*arguments, status=1, env=CHECKOUT).stdout.decode()
    assert len(list(tmp_path.glob("findings/*.input"))) == 1


def test_what_cannot_be_fuzzed_is_refused(tmp_path):
    def message(*arguments):
        return refusal("fuzz", "--out", tmp_path, *arguments, env=CHECKOUT)

    assert "did you mean" in message("--fuzzer", FUZZER, "--target", "tabels")
    assert "is not acref's fuzzer" in message("--fuzzer", "/bin/true")
    (tmp_path / "empty.c").write_text("int nothing;\n")
    assert "does not define" in message("--fuzzer", FUZZER, "--link", tmp_path / "empty.c")
    (tmp_path / "broken.c").write_text(json.dumps({"not": "C"}))
    assert "did not compile" in message("--fuzzer", FUZZER, "--link", tmp_path / "broken.c")
    assert not list(tmp_path.glob("running-*"))


def test_a_linked_coder_with_contexts_and_plain_bits(tmp_path):
    source = ROOT / "fuzz/link/steps_coder.c"
    campaign(tmp_path / "sound", "--link", source, "--seconds", 1, env=CHECKOUT)
    for fault in ("PENDING=uint8_t", "RESETS=0"):
        library = tmp_path / f"{fault}.so"
        flags = ["-shared", "-fPIC", "-O1", "-fsanitize=fuzzer-no-link,address", f"-D{fault}"]
        subprocess.run(["clang-19", *flags, source, "-o", library], check=True)
        result = campaign(tmp_path / fault, "--link", library, "--seconds", 1, status=1)
        assert result["failures"][0]["what"].startswith("the coder fails")
