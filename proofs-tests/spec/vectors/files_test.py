"""The files of spec/vectors: complete, well formed, and what the reference makes."""

import json
import math
import re
from collections import Counter

import jsonschema
import pytest
from harness import ROOT, run

FOLDER = ROOT / "spec/vectors"
SCHEMA = json.loads((FOLDER / "schema.json").read_text())
FILES = {path.name: path.read_bytes() for path in FOLDER.glob("*.json")}
del FILES["schema.json"]
CASES = [case for text in FILES.values() for case in json.loads(text)["cases"]]


def test_regenerating_changes_nothing(tmp_path):
    """A difference is a changed bitstream. For a new model or engine, regenerate and commit."""
    run("vectors", "--regenerate", tmp_path)
    made = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert [name for name in made | FILES if made.get(name) != FILES.get(name)] == []


def test_export_writes_the_folder(tmp_path):
    run("vectors", "--export", tmp_path / "new/folder", cwd=tmp_path)
    exported = {path.name: path.read_bytes() for path in (tmp_path / "new/folder").iterdir()}
    assert set(exported) == {*FILES, "schema.json", "README.md"}
    assert [name for name in exported if exported[name] != (FOLDER / name).read_bytes()] == []


def test_they_are_small_and_have_unique_ids():
    assert sum(map(len, FILES.values())) < 5_000_000
    assert [name for name, n in Counter(case["id"] for case in CASES).items() if n > 1] == []


def test_they_follow_the_schema():
    """Long lists of numbers are cut, because the validator takes 20 microseconds for each."""
    cut = [{k: v[:9] if isinstance(v, list) else v for k, v in case.items()} for case in CASES]
    jsonschema.validate({"version": 3, "cases": cut}, SCHEMA)
    assert {key for case in CASES for key in case} == set(SCHEMA["$defs"]["case"]["properties"])


def test_each_file_has_the_least_version_that_it_needs():
    versions = {name: json.loads(text)["version"] for name, text in FILES.items()}
    assert versions.pop("floats.json") == 3
    assert versions == {name: 2 if name.startswith("standard-") else 1 for name in versions}


@pytest.mark.parametrize(
    "change",
    [
        {"result": "fine"},
        {"format": "cacm87"},
        {"bytes": "xy"},
        {"tables": [{"bits": 33}]},
        {"endings": [{"name": "highest"}]},
    ],
)
def test_the_schema_rejects_a_bad_case(change):
    case = next(case for case in CASES if case["id"] == "wnc/bcbab")
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"version": 1, "cases": [case | change]}, SCHEMA)


def test_flags_are_used_and_explained():
    flags = set(SCHEMA["$defs"]["case"]["properties"]["flags"]["items"]["enum"])
    assert {flag for case in CASES for flag in case["flags"]} == flags
    section = (FOLDER / "README.md").read_text().split("## Flags")[1]
    assert set(re.findall(r"^\| `(.+?)`", section, re.M)) == flags


def test_cited_rules_exist():
    text = "".join(path.read_text() for path in (ROOT / "spec").glob("**/*.md"))
    defined = set(re.findall(r"^\*\*([A-Z][A-Z0-9]*-\d+)\.", text, re.M))
    assert {rule for case in CASES for rule in case["rules"]} <= defined


def test_the_readme_shows_a_real_case():
    shown = json.loads((FOLDER / "README.md").read_text().split("```json")[1].split("```")[0])
    case = next(case for case in CASES if case["id"] == shown["id"])
    assert shown | {"rules": case["rules"]} == case


def test_ideal_lengths_agree_with_floating_point():
    checked = 0
    for case in CASES:
        if "slices" in case:
            bits = math.fsum(math.log2(total / frequency) for _, frequency, total in case["slices"])
            assert case["ideal_bits"] == pytest.approx(bits, abs=6e-7), case["id"]
            checked += 1
    assert checked > 50
