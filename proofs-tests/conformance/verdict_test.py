"""What a verdict claims: completeness, gaps, one failure for a cause, crashes and the deadline."""

import re
import subprocess
from xml.etree import ElementTree

import harness
import kit
import pytest
from kit import NO_CLAIM, QUICK, SHORT_CARRY, WRAPS, altered, check, first_failure, on_request

AMPLE = ["--seconds", "300"]


def last_line(folder, *arguments, status=0):
    return (
        harness.run("check", *arguments, status=status, cwd=folder).stdout.decode().splitlines()[-1]
    )


def test_a_complete_pass(tmp_path):
    report = check(tmp_path, kit.CPP, "--strict", *AMPLE)
    assert (report["complete"], report["gaps"], report["design"]) == (True, [], "carrying")
    assert (
        report["longest_run_with_carry_bytes"]
        == report["longest_run_without_carry_bytes"]
        == 100_000
    )
    assert last_line(tmp_path, *AMPLE, "--", *kit.CPP).startswith("PASS, complete: ")


def test_a_pass_says_at_which_alphabets_waste_was_measured(tmp_path):
    shown = harness.run("check", *AMPLE, "--", *kit.CPP, cwd=tmp_path).stdout.decode()
    assert "typical messages with alphabets of up to 12" in shown
    assert "also measured on rows of 65536 frequencies" in shown


def test_a_partial_pass_says_so_and_fails_only_when_strict(tmp_path):
    assert last_line(tmp_path, *QUICK, "--", *kit.PYTHON).startswith("PASS, partial, with ")
    report = check(tmp_path, kit.PYTHON, "--strict", "--junit", "r.xml", *QUICK, status=1)
    assert (report["passed"], report["complete"]) == (True, False)
    assert all(
        gap["group"] and gap["cause"] and "--seconds" in gap["remedy"] for gap in report["gaps"]
    )
    assert (
        int(ElementTree.parse(tmp_path / "r.xml").getroot().get("failures"))
        == len(report["gaps"])
        > 0
    )


def test_a_decoder_that_cannot_be_steered_is_not_taken_for_one_without_carries(tmp_path):
    checksum = "    if encode(steps, symbols) != data:\n        raise ValueError('checksum')\n"
    own_only = ("    return symbols\n", checksum + "    return symbols\n")
    adapter = altered(tmp_path, NO_CLAIM, own_only, ('"any"', '"nothing"'), ("65536", "256"))
    report = check(tmp_path, adapter, "--seconds", "2")
    assert (report["complete"], report["design"], report["longest_run_bytes"]) == (False, None, 0)
    assert "deep carries" in [gap["group"] for gap in report["gaps"]]


def test_an_unclaimed_engine_is_recognised(tmp_path):
    assert check(tmp_path, altered(tmp_path, NO_CLAIM), *QUICK)["matches"] == "range"
    other = altered(tmp_path, NO_CLAIM, ("width // starts[-1]", "width // starts[-1] * 255 // 256"))
    assert check(tmp_path, other, *QUICK)["matches"] is None


def test_one_cause_is_one_failure_and_two_are_two(tmp_path):
    carry = [NO_CLAIM, SHORT_CARRY, WRAPS]
    report = check(tmp_path, altered(tmp_path, *carry), "--seconds", "3", status=1)
    assert len(report["failures"]) == 1 < sum(not group["passed"] for group in report["groups"])
    assert len(list((tmp_path / "acref-failures").iterdir())) == 1
    both = altered(tmp_path, *carry, on_request("1 / len(request.get('symbols', 'x'))"))
    kinds = [
        failure["kind"] for failure in check(tmp_path, both, "--seconds", "3", status=1)["failures"]
    ]
    assert kinds[0] == "empty-message" and kinds[1:] in (["carry"], ["flush-carry"])


def test_a_fault_that_steering_only_happens_on_is_not_called_pending(tmp_path):
    faulty = altered(tmp_path, on_request("assert len(request.get('symbols', [])) < 150_000"))
    failure = first_failure(tmp_path, faulty, *AMPLE)
    assert failure["group"] == "deep carries" and failure["kind"] != "pending"


def test_a_signal_is_a_kind_of_its_own(tmp_path):
    faulty = altered(
        tmp_path, on_request("request.get('symbols') == [] and os.kill(os.getpid(), 11)")
    )
    (failure,) = check(tmp_path, faulty, *QUICK, status=1)["failures"]
    assert (failure["kind"], failure["trigger"]) == ("crash", "empty-message")
    assert "SIGSEGV" in failure["message"]


COPY = """
#include <stdio.h>
#include <stdlib.h>
static void Store(char* room, int at) { room[at] = 1; }
int main(void) {
  int size = 0;
  for (int c; (c = getchar()) != EOF; ++size) putchar(c);
  char* room = malloc(1);
  if (size == 9) %s;
  return 0;
}
"""


@pytest.mark.parametrize(
    "deed, words",
    [("Store(room, size - 8)", "heap-buffer-overflow"), ("size <<= size * 4", "shift exponent")],
)
def test_a_sanitizers_report_is_a_kind_of_its_own(tmp_path, deed, words):
    """PROTO-11. The second report lets the program go on. The leak in both is not counted."""
    (tmp_path / "copy.c").write_text(COPY % deed)
    build = ["clang-19", "-g", "-fsanitize=address,undefined", "copy.c", "-o", "copy"]
    subprocess.run(build, cwd=tmp_path, check=True)
    arguments = ["--fail-fast", "--encode", "./copy", "--decode", "cat"]
    (failure,) = harness.report("check", *arguments, status=1, cwd=tmp_path)["failures"]
    assert (failure["kind"], failure["symptom"], failure["steps"]) == ("sanitizer", "sanitizer", 9)
    assert words in failure["message"] and "copy.c:" in failure["stderr"]
    assert len(failure["stderr"].splitlines()) <= 8 and "Shadow" not in failure["stderr"]


def test_a_log_that_only_resembles_a_sanitizers_report_is_no_failure(tmp_path):
    logs = (
        "panic: runtime error: index\\n12:30:05: runtime error: nil\\nmain.go:9: runtime error: x"
    )
    check(tmp_path, altered(tmp_path, on_request(f"print('{logs}', file=sys.stderr)")), *QUICK)


def test_a_slow_coder_is_not_waited_for(tmp_path):
    """It counts requests, not seconds: with no deadline, one round alone has hundreds."""
    slow = on_request("open('requests', 'a').write('x'); time.sleep(2)")
    report = check(tmp_path, altered(tmp_path, slow), "--seconds", "1")
    assert len((tmp_path / "requests").read_text()) <= 8
    assert report["passed"] and not report["complete"]
    # At least the 32 rounds of one request each.
    assert int(re.search(r"--seconds to at least (\d+)", report["gaps"][0]["remedy"])[1]) >= 64
