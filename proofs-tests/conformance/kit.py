"""Adapters for the tests: the examples, and copies of them with something changed."""

import sys

import harness

EXAMPLES = harness.ROOT / "examples/adapters"
PYTHON = [sys.executable, EXAMPLES / "adapter.py"]
CONTEXTS = [sys.executable, EXAMPLES / "contexts.py"]
JAVASCRIPT = ["node", EXAMPLES / "adapter.js"]
CPP = [harness.BUILT / "examples/adapters/adapter"]

QUICK = ["--seconds", "0.1"]
NO_CLAIM = ('"engine": "range",', "")
SHORT_CARRY = ("while out[i] == 0xFF:", "if out[i] == 0xFF and i > 0 and out[i - 1] < 0xFF:")
WRAPS = ("out[i] += 1", "out[i] = (out[i] + 1) % 256")
REPLY = "print(json.dumps(reply), flush=True)"
REQUEST = 'tables = [[0, *accumulate(table)] for table in request["tables"]]'


def altered(folder, *changes, original=PYTHON):
    """The command of a copy of an example, with each (old, new) replaced."""
    source = original[1].read_text()
    for old, new in changes:
        assert old in source, old
        source = source.replace(old, new)
    path = folder / f"altered-{len(list(folder.glob('altered-*')))}{original[1].suffix}"
    path.write_text(source)
    return [original[0], path]


def on_request(code):
    """A change that runs one line of Python before each encode and decode."""
    return (REQUEST, f"import os, subprocess, time\n    {code}\n    {REQUEST}")


def check(folder, adapter, *options, status=0):
    return harness.report("check", *options, "--", *adapter, status=status, cwd=folder)


def first_failure(folder, adapter, *options):
    report = check(folder, adapter, "--fail-fast", *options, status=1)
    assert report["passed"] is False
    return report["failures"][0]


def with_hello(folder, hello, *changes):
    return altered(folder, ("return HELLO", f"return {hello!r}"), *changes)
