"""The specification is complete: a coder written from spec/ alone passes the vectors.

The other files here were written by a model that saw the text and the vectors, and none of
acref's code. Change them only by following the text. The standards' vectors are run in standards/.
"""

import json
import subprocess
import sys

import pytest
from harness import ROOT

VECTORS = ROOT / "spec/vectors"


def run_vectors(folder):
    runner = ROOT / "proofs-tests/spec/independent/run_vectors.py"
    return subprocess.run([sys.executable, runner, folder], capture_output=True, text=True)


def test_every_vector_passes():
    others = ("schema.json", "standard-")
    files = [path for path in VECTORS.glob("*.json") if not path.name.startswith(others)]
    count = sum(len(json.loads(path.read_text())["cases"]) for path in files)
    assert run_vectors(VECTORS).stdout == f"{count} passed, 0 failed\n"


@pytest.mark.parametrize("name", ["engine-range.json", "floats.json"])
def test_a_wrong_vector_fails(tmp_path, name):
    content = json.loads((VECTORS / name).read_text())
    case = next(case for case in content["cases"] if case["result"] == "valid")
    case["bytes"] = "ff" + case["bytes"]
    (tmp_path / "wrong.json").write_text(json.dumps(content | {"cases": [case]}))
    done = run_vectors(tmp_path)
    assert done.returncode == 1 and case["id"] in done.stdout
