"""The export for $readmemh: it says what the JSON says, and the example test bench runs on it."""

import json
import re
import subprocess

import pytest
from harness import ROOT, refusal, run

EXAMPLE = ROOT / "examples/verilog"
FORMS = ["frequencies", "adaptive", "bits", "terminate"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("golden")
    run("vectors", "--export", made, "--hex")
    return made


def cases_of(text):
    """Follows the README's layout."""
    lines = text.splitlines()
    assert lines[0].startswith(f"// {len(lines) - 1} words")
    assert all(re.fullmatch(r"[0-9a-f]{8}( // .+)?", line) for line in lines[1:])
    words = (int(line[:8], 16) for line in lines[1:])

    def counted():
        return [next(words) for _ in range(next(words))]

    while count := next(words):
        entries = [(FORMS[next(words)], counted()) for _ in range(count)]
        steps = [(next(words), next(words)) for _ in range(next(words))]
        yield entries, steps, [(next(words), bytes(counted()).hex()) for _ in range(next(words))]
    assert next(words, None) is None


def agrees(entry, form, numbers):
    if isinstance(entry, list):
        return (form, numbers) == ("frequencies", entry)
    if "adaptive" in entry:
        return form == "adaptive" and numbers == entry.get("state", numbers) != []
    return (form, numbers) == (("bits", [entry["bits"]]) if "bits" in entry else ("terminate", []))


def test_the_words_say_what_the_json_says(folder):
    settings = {}
    for path in folder.glob("standard-*.json"):
        for case in json.loads(path.read_text())["cases"]:
            if case["result"] in ("valid", "decode-only"):
                settings.setdefault(re.sub("[:=]", "-", case["engine"]), []).append(case)
    assert set(settings) == {path.stem for path in folder.glob("*.hex")} and len(settings) >= 11
    for name, cases in settings.items():
        exported = cases_of((folder / f"{name}.hex").read_text())
        for case, (entries, steps, streams) in zip(cases, exported, strict=True):
            assert all(agrees(a, *b) for a, b in zip(case["tables"], entries, strict=True))
            assert steps == list(zip(case.get("indexes", [0] * case["count"]), case["symbols"]))
            others = [(1 + end.get("optional", 0), end["bytes"]) for end in case.get("endings", [])]
            assert streams == [(0 if case["result"] == "valid" else 3, case["bytes"]), *others]


def simulate(vectors, tmp_path, right="", wrong=""):
    source = (EXAMPLE / "cabac_decoder.v").read_text()
    assert right in source
    (tmp_path / "decoder.v").write_text(source.replace(right, wrong, 1))
    sources = [EXAMPLE / "cabac_bench.v", tmp_path / "decoder.v"]
    subprocess.run(["iverilog", "-g2012", "-o", tmp_path / "bench", *sources], check=True)
    command = ["vvp", tmp_path / "bench", f"+vectors={vectors}"]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_example_decoder_passes(folder, tmp_path):
    cases = list(cases_of((folder / "cabac.hex").read_text()))
    done = simulate(folder / "cabac.hex", tmp_path)
    streams = sum(len(streams) for _, _, streams in cases)
    assert done.returncode == 0 and f"PASS: {streams} streams of {len(cases)} cases" in done.stdout


@pytest.mark.parametrize(
    "right,wrong",
    [
        ("57: row = {8'd7, 8'd9,", "57: row = {8'd7, 8'd8,"),
        ("8'd9, 8'd10, 6'd38}", "8'd9, 8'd10, 6'd37}"),
        ("offset >= next_range", "offset > next_range"),
    ],
)
def test_a_wrong_entry_or_comparison_fails(folder, tmp_path, right, wrong):
    done = simulate(folder / "cabac.hex", tmp_path, right, wrong)
    assert done.returncode == 1 and "FAIL" in done.stdout


def test_the_bench_does_not_pass_without_vectors(tmp_path):
    assert simulate(tmp_path / "missing.hex", tmp_path).returncode == 1


def test_hex_needs_export():
    assert "--export DIR" in refusal("vectors", "--hex")
