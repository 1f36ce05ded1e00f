"""Each kind of finding that docs/fuzzing.md lists is found, and different ones stay apart.

The faults are those of seeded_fault.cc.
"""

import os
import shlex
from pathlib import Path

import pytest
from harness import BUILT, report

FAULTY = BUILT / "proofs-tests/fuzz/faulty_fuzzer"

# To save time it cuts the minute that a hang may take to 2 s, and does not minimise.
WRAPPER = """#!/bin/bash
[[ $* == *-minimize_crash=1* ]] && exit
[[ $ACREF_FAULT == hang ]] && set -- "${@/#-timeout=60/-timeout=2}"
exec FAULTY "$@"
"""


def finding(folder, fault, symbols=True):
    """The one finding of a campaign in `folder`, which resumes if it has run before."""
    wrapper = folder / "wrapper"
    wrapper.write_text(WRAPPER.replace("FAULTY", shlex.quote(str(FAULTY.resolve()))))
    wrapper.chmod(0o755)
    options = "" if symbols else "symbolize=0"
    environment = {"ACREF_FAULT": fault, "ASAN_OPTIONS": options, "UBSAN_OPTIONS": options}
    arguments = ("--fuzzer", wrapper, "--out", folder / "out", "--target", "tables", "--jobs", 1)
    result = report("fuzz", *arguments, "--seconds", 1, status=1, env=os.environ | environment)
    (found,) = result["failures"]
    assert Path(found["file"]).stat().st_size > 0
    return found


@pytest.mark.parametrize(
    "fault, what",
    [
        ("abort", "deadly signal in Commit at seeded_fault.cc:"),
        ("wild-pointer", "AddressSanitizer: SEGV in Commit at seeded_fault.cc:"),
        ("overflow", "AddressSanitizer: heap-buffer-overflow in Commit at seeded_fault.cc:"),
        ("copy", "AddressSanitizer: heap-buffer-overflow in Commit at seeded_fault.cc:"),
        ("signed-overflow", "UndefinedBehaviorSanitizer: signed-integer-overflow"),
        ("leak", "a leak in Commit at seeded_fault.cc:"),
        ("hang", "a hang in tables"),
        ("memory", "too much memory in tables"),
        ("exception", "an exception of the wrong type: St12out_of_range"),
        ("bare-exception", "deadly signal in Commit at seeded_fault.cc:"),
    ],
)
def test_each_kind_is_found(fault, what, tmp_path):
    assert finding(tmp_path, fault)["what"].startswith(what)


@pytest.mark.parametrize("fault", ["abort", "overflow", "copy", "leak"])
def test_two_errors_of_one_kind_stay_apart_without_symbols(fault, tmp_path):
    first = finding(tmp_path, fault, symbols=False)
    assert "seeded_fault.cc" not in Path(first["log"]).read_text()
    # The second run meets its fault twice, on the saved input and among the seeds, as one finding.
    second = finding(tmp_path, "other-" + fault, symbols=False)
    assert first["what"] != second["what"] and first["file"] != second["file"]
    assert first["what"].split("(")[0] == second["what"].split("(")[0]
