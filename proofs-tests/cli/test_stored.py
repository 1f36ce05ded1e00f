"""What version 1 wrote, every release must read.

fixtures/v1 has containers named ORIGINAL+MODEL+ENGINE.acr, beside their originals.
Never regenerate these files; a new version adds a folder of its own.
"""

import pytest
from harness import ROOT, report, run

FOLDER = ROOT / "proofs-tests/cli/fixtures/v1"
STORED = sorted(FOLDER.glob("*.acr"))


@pytest.mark.parametrize("impl", [[], ["--impl", "reference"]], ids=["default", "reference"])
@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_a_stored_container_decodes(path, impl):
    original = FOLDER / path.stem.split("+")[0]
    assert run("decode", path, "-", *impl).stdout == original.read_bytes()


def test_every_model_and_engine_is_stored():
    stored = {name for path in STORED for name in path.stem.split("+")[1:]}
    listed = report("list")
    assert {row["name"] for row in listed["models"] + listed["engines"]} <= stored
