"""`acref check`, `replay` and `fuzz` on the example adapters, right and wrong."""

import html
import json
import shlex
from xml.etree import ElementTree

import harness
import kit
import pytest
from kit import NO_CLAIM, QUICK, SHORT_CARRY, WRAPS, altered, check, first_failure, on_request


@pytest.mark.parametrize("adapter", [kit.PYTHON, kit.JAVASCRIPT, kit.CPP], ids=["py", "js", "cc"])
def test_the_examples_pass(tmp_path, adapter):
    """PROTO-1, PROTO-2, PROTO-3, PROTO-6, PROTO-7."""
    (tmp_path / "text").write_bytes(b"abracadabra" * 300)
    (tmp_path / "empty").touch()
    corpus = ["--corpus", "text", "--corpus", "empty"]
    report = check(tmp_path, adapter, "--seconds", "1.5", *corpus)
    assert report["passed"] is True and report["failures"] == []
    assert report["longest_run_bytes"] >= 60
    text, empty = report["corpus"]
    assert (text["symbols"], empty["symbols"]) == (3300, 0)
    assert text["ideal_bits"] == pytest.approx(6733.232, abs=0.001)
    assert 0 < text["bits"] - text["ideal_bits"] < 20
    assert not (tmp_path / "acref-failures").exists()


def test_our_own_coders_pass_with_every_engine_and_model(tmp_path):
    report = harness.report("check", "--seconds", "0.3", cwd=tmp_path)
    groups = {group["name"].split(":")[0] for group in report["groups"]}
    listed = harness.report("list")
    for kind in ("engine", "model"):
        for item in listed[kind + "s"]:
            assert item["name"] == "exact" or f"{kind} {item['name']}" in groups


def test_a_carry_bug_is_named_saved_and_replayed(tmp_path):
    faulty = altered(tmp_path, SHORT_CARRY, WRAPS, NO_CLAIM)
    failure = first_failure(tmp_path, faulty)
    assert failure["kind"] in ("carry", "flush-carry") and failure["evidence"]
    assert json.loads((tmp_path / failure["file"]).read_text())["acref_failure"] == 1
    assert failure["steps"] <= min(40, failure["original_steps"])
    again = harness.report("replay", failure["file"], "--", *faulty, status=1, cwd=tmp_path)
    assert again["failures"][0]["case"] == failure["case"]
    harness.run("replay", failure["file"], "--", *kit.PYTHON, cwd=tmp_path)
    # The command in the file is shown, and not run.
    message = harness.refusal("replay", failure["file"], cwd=tmp_path)
    assert shlex.split(message.splitlines()[-1])[-2:] == [str(word) for word in faulty]
    narrow = altered(tmp_path, NO_CLAIM, ('"max_total": 1 << 32', '"max_total": 2'))
    assert "outside" in harness.refusal("replay", failure["file"], "--", *narrow, cwd=tmp_path)


def test_a_carry_at_a_rare_symbol_is_not_blamed_on_its_rarity(tmp_path):
    faulty = altered(tmp_path, (SHORT_CARRY[0], "if out[i] == 0xFF:"), WRAPS)
    kinds = {failure["kind"] for failure in check(tmp_path, faulty, *QUICK, status=1)["failures"]}
    assert "probabilities-to-counts" not in kinds


def test_replay_takes_several_files(tmp_path):
    faulty = altered(tmp_path, NO_CLAIM, SHORT_CARRY, WRAPS)
    carry = first_failure(tmp_path, faulty)["file"]
    picky = altered(tmp_path, on_request("1 / len(request.get('symbols', 'x'))"))
    files = [first_failure(tmp_path, picky)["file"], carry, carry.replace("/", "/./")]
    report = harness.report("replay", *files, "--", *faulty, status=1, cwd=tmp_path)
    assert [(group["name"], group["passed"]) for group in report["groups"]] == [
        *zip(files, [True, False, False])
    ]
    assert [failure["file"] for failure in report["failures"]] == files[1:]
    harness.run("replay", *files, "--", *kit.PYTHON, cwd=tmp_path)
    assert "put -- before" in harness.refusal("replay", carry, *kit.PYTHON, cwd=tmp_path)


def test_a_failure_file_in_a_legacy_code_page():
    text = json.dumps({**VERSION_1, "message": "déjà vu"}, ensure_ascii=False)
    assert "save it as UTF-8" in harness.refusal("replay", "-", stdin=text.encode("cp1252"))
    cut = text.encode()[: text.index("é") + 1]
    assert "breaks off" in harness.refusal("replay", "-", stdin=cut)


def test_replay_names_a_newer_and_graver_fault(tmp_path):
    failure = first_failure(tmp_path, altered(tmp_path, SHORT_CARRY, WRAPS))
    chatty = altered(tmp_path, kit.on_request("print('debug')"))
    again = harness.report("replay", failure["file"], "--", *chatty, status=1, cwd=tmp_path)
    assert again["failures"][0]["kind"] == "protocol"


def test_a_crash_on_foreign_bytes_is_named_so_though_it_needs_earlier_requests(tmp_path):
    foreign = "request.get('bytes') == 'ff' * 24"
    crash = f"HELLO['n'] = HELLO.get('n', 0) + 1; HELLO['n'] > 9 and {foreign} and os.abort()"
    failure = first_failure(tmp_path, altered(tmp_path, kit.on_request(crash)))
    assert failure["kind"] == "invalid-stream"


def test_a_crash_that_needs_a_large_alphabet_and_a_code_past_the_top(tmp_path):
    crash = "len(request['tables'][0]) > 16 and request.get('bytes') == 'ff' * 4 and os.abort()"
    failure = first_failure(tmp_path, altered(tmp_path, kit.on_request(crash)), "--seconds", "30")
    assert (failure["kind"], failure["group"]) == ("invalid-stream", "codes past the top")


def test_a_false_claim_shows_the_first_differing_bit(tmp_path):
    """PROTO-9."""
    faulty = altered(tmp_path, ("width // starts[-1]", "width // starts[-1] * 255 // 256"))
    failure = first_failure(tmp_path, faulty)
    assert (failure["kind"], failure["symptom"]) == ("wrong-bytes", "wrong-bytes")
    ours, theirs = (bytes.fromhex(failure[key]) for key in ("expected", "encoded"))
    bits = [f"{a ^ b:08b}" for a, b in zip(ours, theirs)]
    assert failure["difference"]["bit"] == ("".join(bits) + "1").index("1")
    assert int(failure["difference"]["registers"]["width"], 16) >= 2**56


def test_waste_is_measured_and_fails_only_on_request(tmp_path):
    wasteful = altered(tmp_path, NO_CLAIM, ("width // starts[-1]", "width // starts[-1] * 7 // 8"))
    report = check(tmp_path, wasteful, "--seconds", "1")
    assert report["waste"]["bits_per_symbol"] == pytest.approx(0.1926, abs=0.03)  # log2(8 / 7)
    assert first_failure(tmp_path, wasteful, "--max-overhead", "0.1")["kind"] == "waste"
    check(tmp_path, wasteful, "--max-overhead", "0.2", *QUICK)


def test_state_between_requests_is_saved_with_the_requests_that_it_needs(tmp_path):
    leak = kit.on_request("HELLO['n'] = HELLO.get('n', 0) + 1; assert HELLO['n'] != 9")
    faulty = altered(tmp_path, leak)
    failure = first_failure(tmp_path, faulty)
    assert failure["kind"] == "not-repeatable"
    assert len(json.loads((tmp_path / failure["file"]).read_text())["before"]) == 4
    harness.run("replay", failure["file"], "--", *faulty, status=1, cwd=tmp_path)


def test_a_decoder_that_only_remembers_is_caught(tmp_path):
    """PROTO-7."""
    encoding = 'return {"bytes": encode(steps, request["symbols"]).hex()}'
    decoding = 'return {"symbols": decode(steps, bytes.fromhex(request["bytes"]))}'
    cheat = altered(
        tmp_path,
        NO_CLAIM,
        (encoding, 'HELLO["last"] = request["symbols"]; return {"bytes": "00"}'),
        (decoding, 'return {"symbols": HELLO.get("last", [])}'),
    )
    assert first_failure(tmp_path, cheat)["kind"] == "not-repeatable"


def test_foreign_text_stays_text_in_every_report(tmp_path):
    nasty = "<script>&\"']]>\x1b[2J\x00\uffff"
    noisy = kit.on_request(f"sys.stderr.write({nasty!r}); raise ValueError({nasty!r})")
    faulty = altered(tmp_path, noisy, ('"example-python"', repr(nasty)))
    reports = ["--junit", "r.xml", "--html", "r.html"]
    text = harness.run("check", *reports, "--", *faulty, status=1, cwd=tmp_path).stdout
    assert b"\x1b" not in text and b"<script>" in text
    suite = ElementTree.parse(tmp_path / "r.xml").find("testsuite")
    assert suite.get("name").startswith("<script>&\"']]>") and suite.get("failures") == "1"
    assert suite.find("testcase/failure").get("type") == "general"
    page = (tmp_path / "r.html").read_text()
    assert "<script" not in page and "<script>" in html.unescape(page) and "Trace" in page


def test_fuzz_finds_a_narrow_counter_and_resumes(tmp_path):
    change = ("pending = pending + 1", "pending = (pending + 1) & 0xff")
    faulty = altered(tmp_path, change, original=kit.JAVASCRIPT)
    for _ in range(2):
        harness.run("fuzz", "--seconds", "2", "--out", tmp_path / "out", "--", *faulty, status=1)
    (finding,) = (tmp_path / "out").rglob("pending-*.json")
    harness.run("replay", finding, "--", *faulty, status=1)
    (state,) = (tmp_path / "out").rglob("*.state")
    assert int(state.read_text().split()[-1]) >= 2


def test_an_unwritable_folder_does_not_hide_the_verdict(tmp_path):
    (tmp_path / "file").touch()
    faulty = altered(tmp_path, kit.on_request("raise ValueError('no')"))
    report = check(tmp_path, faulty, "--out", "file/sub", status=1)
    assert report["failures"][0]["file"] is None and "--out" in report["notes"][0]


@pytest.mark.parametrize(
    "arguments, words",
    [
        (["--corpus", "missing", "--", *kit.PYTHON], "missing"),
        (["--junit", "no/such/folder", "--", *kit.PYTHON], "no/such"),
        (["--max-overhead", "-1"], "--max-overhead"),
        (["--encode", "cat"], "--decode is missing"),
        (["--format", "cacm87"], "--format needs"),
        (["--encode", "cat", "--decode", "cat", "--format", "cacm"], "cacm87"),
        (["--encode", "cat", "--decode", "cat", "--max-overhead", "1"], "pass --format"),
        (["--encode", "cat", "--decode", "cat", "--", "cat"], "name one coder"),
        (["--encode", "cat | cat", "--decode", "cat"], "needs a shell"),
        (["--encode", "cat 'x", "--decode", "cat"], "never closed"),
        (["--encode", "./missing", "--decode", "cat"], "cannot start"),
    ],
)
def test_bad_usage(tmp_path, arguments, words):
    assert words in harness.refusal("check", *arguments, cwd=tmp_path)


VERSION_1 = {
    "acref_failure": 1,
    "hello": {"name": "fast wnc", "max_alphabet": 256, "engine": "wnc"},
    "kind": "carry",
    "case": {"test": "round-trip", "tables": [[1, 6, 3]], "symbols": [1, 2, 0], "trailing": "ff"},
}


def test_a_version_1_file_replays():
    harness.run("replay", "-", stdin=json.dumps(VERSION_1).encode("utf-16"))


@pytest.mark.parametrize(
    "text, words",
    [
        ("", "not a whole failure file"),
        ("[" * 100_000, "not a whole failure file"),
        (json.dumps(VERSION_1)[:-9], "not a whole failure file"),
        (json.dumps({**VERSION_1, "acref_failure": 3}), "version 3"),
        (json.dumps(VERSION_1).replace("[1, 2, 0]", "[70000]"), "`symbols` must"),
        (json.dumps(VERSION_1).replace("[1, 2, 0]", "[3]"), "outside"),
        (json.dumps(VERSION_1).replace("[[1, 6, 3]]", "[]"), "outside"),
    ],
    ids=range(7),
)
def test_a_damaged_file_is_refused(text, words):
    assert words in harness.refusal("replay", "-", stdin=text.encode())
