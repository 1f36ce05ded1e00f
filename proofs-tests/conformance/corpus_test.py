"""The example adapter on a real file."""

import harness
import kit

ALICE = ["--corpus", harness.DATA / "corpus/alice29.txt"]


def test_the_example_passes_and_a_carry_bug_fails(tmp_path):
    report = kit.check(tmp_path, kit.PYTHON, *ALICE, *kit.QUICK)
    assert report["corpus"][0]["symbols"] == 152089
    kit.first_failure(tmp_path, kit.altered(tmp_path, kit.SHORT_CARRY, kit.WRAPS), *ALICE)
