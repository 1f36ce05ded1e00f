"""No command writes over what it reads, unless decoding would give that back."""

import shlex

import pytest
from harness import refusal, run

FILES = {
    "image.pgm": b"P5 1 1 255 a",
    "symbols": b"1 2 1 0 1",
    "table": b"0.1 0.6 0.3",
    "adapter.py": b"print()",
    "my coder.sh": b"cat",
    "README.md": b"# My project",
}


@pytest.mark.parametrize(
    "command",
    [
        "encode image.pgm ./image.pgm --codec jpeg",
        "encode symbols symbols --input text",
        "encode symbols symbols --raw",
        "encode symbols table --input text --probabilities table",
        "decode symbols symbols --format cacm87",
        "explain symbols --input text --probabilities table --html table",
        "check --html adapter.py -- python3 adapter.py",
        "check --corpus symbols --junit symbols",
        "check --encode ./adapter.py --decode cat --junit adapter.py",
        "check --encode 'sh \"my coder.sh\"' --decode cat --html 'my coder.sh'",
        r"check --encode cat --decode 'sh my\ coder.sh' --junit 'my coder.sh'",
        "check --html adapter.py -- sh -c 'python3 adapter.py|cat'",
        "check --html table -- python3 adapter.py --table=table",
        "vectors --export .",
    ],
)
def test_inputs_survive(tmp_path, command):
    for name, content in FILES.items():
        (tmp_path / name).write_bytes(content)
    assert "overwrit" in refusal(*shlex.split(command), cwd=tmp_path)
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == FILES


def test_an_export_replaces_an_earlier_one(tmp_path):
    run("vectors", "--export", tmp_path)
    (tmp_path / "schema.json").write_text("old")
    run("vectors", "--export", tmp_path)
    assert (tmp_path / "schema.json").read_text() != "old"
