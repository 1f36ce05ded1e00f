"""In each language: the example adapter, and what `acref init` makes of it."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest
from harness import ROOT, report, run

EXAMPLES = ROOT / "examples/adapters"
LANGUAGES = os.environ.get("ACREF_LANGUAGES", "python javascript c cpp java").split()

# Each makes the placeholder's carry stop at the fourth byte.
SHORT_CARRIES = {
    "python": ("while out[i] == 0xFF:", "while out[i] == 0xFF and i > len(out) - 4:")
    + ("out[i] += 1", "out[i] = out[i] + 1 & 0xFF"),
    "javascript": ("while (out[i] === 0xff)", "while (out[i] === 0xff && i > out.length - 4)"),
    "c": ("while (*last == 0xFF)", "for (int n = 0; n < 3 && *last == 0xFF; ++n)"),
    "cpp": ("while (*byte == 0xFF)", "while (*byte == 0xFF && byte - out.rbegin() < 3)"),
    "rust": ("out.iter_mut().rev()", "out.iter_mut().rev().take(4)"),
    "go": ("out[i] == 0xff;", "out[i] == 0xff && i > len(out)-4;"),
    "java": ("while (out[i] == (byte) 0xff)", "while (out[i] == (byte) 0xff && i > size - 4)"),
}
# Each has the encoder print, and refuse to go on after a flush.
NO_REUSE = {
    "python": 'print("log"); assert not message.again, "a \\"quoted\\"\\nreason"',
    "javascript": 'console.log("log"); if (message.again) throw new Error("a \\"quoted\\"\\n");',
    "c": 'puts("log"); fflush(stdout); if (message->again) return -1;',
    "cpp": 'std::cout << "log" << std::endl; if (message.again) throw std::range_error("\\"\\n");',
    "rust": 'if message.again { return Err("a \\"quoted\\"\\nreason".into()); }',
    "go": 'println("log"); if message.Again { return nil, errNoSlice }',
    "java": 'System.out.println("log"); if (message.again()) throw new Exception("\\"\\\\\\n");',
}
TABLES = [[1, 0, 6, 3], {"adaptive": 3}, {"bits": 5}, {"terminate": True}]
TABLES += [{"probabilities": [0.25, 0.75, 1.401298464324817e-45]}]
STEPS = {"tables": TABLES, "indexes": [0, 1, 1, 2, 3, 4, 4, 1, 0, 3]}
SYMBOLS = [2, 2, 2, 19, 0, 1, 2, 0, 3, 1]


@pytest.fixture(scope="module", params=LANGUAGES)
def language(request):
    return request.param


@pytest.fixture(scope="module")
def folder(language, tmp_path_factory):
    """One for all of a language's tests, so that cargo builds serde_json once."""
    return tmp_path_factory.mktemp(language) / "my adapter"


def init(language, folder, *options):
    """Returns the commands that it prints."""
    for old in folder.glob("*.*"):
        old.unlink()
    said = run("init", language, "--out", folder, *options).stdout.decode()
    return re.findall(r"^  (.*)", said[said.index("run:") :], re.M)


def built(commands):
    """Runs all but the last, and returns the adapter's command."""
    # Unoptimised code compiles several times as fast.
    script = re.sub(r" -O\d", "", "\n".join(commands[:-1]))
    subprocess.run(["sh", "-ec", script], check=True)
    check = shlex.split(commands[-1])
    assert check[:3] == ["acref", "check", "--"]
    return check[3:]


def check(folder, adapter, *options, status=0):
    return report("check", *options, "--", *adapter, cwd=folder, status=status)


def edit(folder, stem, *changes):
    (path,) = (path for path in folder.glob("*.*") if path.stem.lower() == stem)
    text = path.read_text()
    for old, new in zip(changes[::2], changes[1::2]):
        assert old in text
        text = text.replace(old, new)
    path.write_text(text)


def replies(folder, adapter, *requests):
    lines = "".join(json.dumps(request) + "\n" for request in requests)
    done = subprocess.run(adapter, cwd=folder, input=lines, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_the_example_takes_every_form_and_several_messages(language, folder):
    """PROTO-1, PROTO-2, PROTO-13, PROTO-17."""
    commands = init(language, folder)
    shutil.copytree(EXAMPLES / language, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
    adapter = built(commands)
    result = check(folder, adapter, "--seconds", 1)
    assert len(result["hello"]["steps"]) == 5
    assert {"mixed steps", "several messages"} <= {group["name"] for group in result["groups"]}

    # A round trip would hide a loop that misreads a step. All the examples write the same bytes.
    odd = {"later": [{"op": 'a "]', "count": [7]}], "lengths": None, "streams": None}
    requests = [
        {**odd, "op": "encode", **STEPS, "symbols": SYMBOLS},
        {"op": "encode", **STEPS, "symbols": SYMBOLS, "lengths": [0, 3, 0, 7]},
        {"op": "encode", "tables": [{"adaptive": None, "bits": 3, **odd}], "symbols": None},
        {**odd, "op": "decode", **STEPS, "count": 10, "bytes": "9C3a77e1"},
        {"op": "decode", "tables": TABLES, "count": 1, "bytes": None, "indexes": None},
        {"op": "decode", **STEPS, "count": 10, "lengths": [0, 3, 7], "streams": ["", "7f", "41"]},
    ]
    expected = replies(EXAMPLES / "python", [sys.executable, "adapter.py"], *requests)
    assert not any("error" in reply for reply in expected)
    assert replies(folder, adapter, *requests) == expected


def test_a_carry_fault_and_a_refusal_come_through_the_loop(language, folder):
    """PROTO-8."""
    commands = init(language, folder, "--steps", "frequencies")
    edit(folder, "placeholder", *SHORT_CARRIES[language])
    comment = "#" if language == "python" else "//"
    edit(folder, "adapter", f"{comment} Call your enc", f"{NO_REUSE[language]} {comment}")
    adapter = built(commands)
    (failure,) = check(folder, adapter, "--fail-fast", "--seconds", 60, status=1)["failures"]
    assert failure["kind"] == "carry"

    request = {"op": "encode", "tables": [[1, 1]], "symbols": [0, 1]}
    several, one = replies(folder, adapter, {**request, "lengths": [1, 1]}, request)
    assert list(several) == ["error"] and one == {"bytes": "3fffffff"}


@pytest.mark.parametrize("engine, only", [("cabac", "decode"), ("av1", "encode")])
def test_one_half_of_an_engine(language, folder, engine, only):
    """Between them, these have contexts with states, 32 plain bits, tables and termination."""
    adapter = built(init(language, folder, "--engine", engine, "--only", only))
    hello = check(folder, adapter, "--seconds", 0.5)["hello"]
    assert (hello["engine"], hello["directions"]) == (engine, [only])
    assert hello["states"] and hello["max_bits"] == 32 and hello["name"].startswith("placeholder")
