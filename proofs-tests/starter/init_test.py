"""`acref init` and `acref serve`, in Python, and the coder with a fault that the README checks."""

import json
import random
import re
import sys

import pytest
from harness import ACREF, ROOT, refusal, report, run

EXAMPLES = ROOT / "examples/adapters"
FORMS = ["frequencies", "adaptive", "bits", "terminate", "probabilities"]
LISTED = run("list").stdout.decode()
SECTIONS = re.findall(r"^(?:engines|standards):\n(.*?)\n\n", LISTED + "\n", re.M | re.S)
ENGINES = sorted(set(re.findall(r"^  (\S+)", "\n".join(SECTIONS), re.M)))


def checked(folder, *options):
    """The hello of a new adapter, once it has passed."""
    run("init", "python", "--out", folder, *options)
    adapter = (sys.executable, folder / "adapter.py")
    hello = report("check", "--seconds", 0.1, "--", *adapter, cwd=folder)["hello"]
    assert hello["name"].startswith("placeholder") and "not yet" in hello["name"]
    return hello


@pytest.mark.parametrize("steps", [*FORMS, "bits,adaptive"])
def test_each_form_of_step(tmp_path, steps):
    wanted = set(steps.split(",")) | ({"adaptive"} if steps == "terminate" else set())
    assert set(checked(tmp_path, "--steps", steps)["steps"]) == wanted


@pytest.mark.parametrize("engine", [*ENGINES, "wnc:bits=16"])
def test_each_engine(tmp_path, engine):
    assert len(ENGINES) >= 16 and checked(tmp_path, "--engine", engine)["engine"].startswith(engine)


@pytest.mark.parametrize(
    "engine, steps, only",
    [("mq", "frequencies", "decode"), ("mq", "adaptive", "encode"), ("opus", "bits", "decode")],
)
def test_some_steps_of_an_engine(tmp_path, engine, steps, only):
    hello = checked(tmp_path, "--engine", engine, "--steps", steps, "--only", only)
    assert (hello["steps"], hello["directions"]) == ([steps], [only])
    assert (tmp_path / "adapter.py").read_text().count("\ndef ") == 1


@pytest.mark.parametrize("language", "python JavaScript js c c++ rust go java".split())
def test_the_loop_is_the_examples_own(tmp_path, language):
    run("init", language, "--engine", "lzma", cwd=tmp_path)
    (loop,) = tmp_path.glob("[pP]rotocol.*")
    assert loop.read_text() in [path.read_text() for path in EXAMPLES.glob(f"*/{loop.name}")]


@pytest.mark.parametrize("name", ["adapter.py", "protocol.py"])
def test_nothing_is_replaced(tmp_path, name):
    (tmp_path / name).symlink_to("elsewhere")
    assert f"{name} exists" in refusal("init", "python", cwd=tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(
    "line, words",
    [
        ("rusty", "did you mean"),
        ("c --steps floats", "probabilities"),
        ("c --engine cabbac", "did you mean"),
        ("c --engine cabac --steps frequencies", "takes no frequencies"),
        ("c --engine wnc --steps bits", "takes no bits"),
        ("c --engine cabac --steps terminate", "can code nothing"),
        ("c --only decode", "add --engine"),
        ("go --link", "for c and c++"),
        ("c --link --engine wnc", "drop --steps"),
    ],
)
def test_bad_usage_writes_nothing(tmp_path, line, words):
    assert words in refusal("init", *line.split(), "--out", "new", cwd=tmp_path)
    assert list(tmp_path.iterdir()) == []


def test_serve_answers_and_refuses():
    table = {"op": "encode", "tables": [[1, 6, 3]]}
    bad = [
        {**table, "symbols": [3]},
        {**table, "symbols": [1, 1], "indexes": [0]},
        {**table, "symbols": [1], "indexes": [1]},
        {**table, "symbols": [1], "lengths": [1]},
        {**table, "op": "decode", "count": 1 << 40},
        {**table, "op": "decode", "count": 1, "bytes": "xyz"},
        {"op": "encode", "tables": [{"bits": 3}], "symbols": [1]},
        {"op": "encode"},
        {"op": "other"},
        [],
    ]
    good = {"op": "encode", "tables": [[1, 6, 3], [1, 1]], "indexes": [0, 0, 1]}
    lines = [*map(json.dumps, bad), "{", json.dumps({**good, "symbols": [1, 2, 0]})]
    *errors, last = run("serve", "range", stdin="\n".join(lines).encode()).stdout.splitlines()
    assert [list(json.loads(line)) for line in errors] == [["error"]] * (len(bad) + 1)
    assert json.loads(last) == {"bytes": "88"}  # As in spec/adapter.md.
    assert "did you mean" in refusal("serve", "rang")


def test_serve_gives_the_golden_vectors():
    assert report("vectors", "--", ACREF, "serve", "cabac")["passed"]


def test_the_lost_carry_survives_round_trips_but_not_a_check(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(EXAMPLES / "python")
    import lost_carry
    import protocol

    dice = random.Random(1)
    for _ in range(1000):
        table = [dice.randint(1, 255) for _ in range(dice.randint(2, 256))]
        symbols = dice.choices(range(len(table)), table, k=dice.randint(0, 1000))
        step = protocol._step(0, table)
        message = protocol.Message([step] * len(symbols), [step], False)
        assert lost_carry.decode(message, lost_carry.encode(message, symbols)) == symbols
    adapter = (sys.executable, lost_carry.__file__)
    (failure,) = report("check", "--fail-fast", "--", *adapter, status=1, cwd=tmp_path)["failures"]
    assert failure["kind"] == "carry"
