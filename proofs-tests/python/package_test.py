"""The package's types, its manual, and what it asks of the machine."""

import inspect
import os
import re
import subprocess
import sys
from pathlib import Path

import acref

CHECKOUT = Path(__file__).absolute().parents[2]


def python(*words):
    environment = {**os.environ, "MYPYPATH": os.environ.get("PYTHONPATH", "")}
    done = subprocess.run([sys.executable, *words], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_stub_agrees_with_the_module():
    python("-m", "mypy.stubtest", "acref._native")
    assert Path(acref.__file__).with_name("py.typed").exists()


def test_all_that_is_public_is_documented():
    page = (CHECKOUT / "docs/python.md").read_text()
    for name in acref.__all__:
        assert inspect.getdoc(getattr(acref, name)) and re.search(rf"[`.]{name}\b", page), name


def test_the_code_of_the_manual():
    blocks = re.findall(r"```python\n(.*?)```", (CHECKOUT / "docs/python.md").read_text(), re.S)
    assert "carry: " in python("-c", blocks[0])
    Path("manual_test.py").write_text("\n".join(blocks[1:]))
    assert re.search(r"\b\d\d+ passed", python("-m", "pytest", "-q", "manual_test.py"))


def test_a_check_needs_no_numpy():
    python(
        "-c",
        "import sys; sys.modules['numpy'] = None; import acref\n"
        "acref.assert_conforms(acref.encode_steps, acref.decode_steps, seconds=0.1)\n"
        "data = acref.encode_probabilities([[1, 3]], [1])\n"
        "assert acref.decode_probabilities([[1, 3]], data) == [1]",
    )


def test_the_module_and_the_program_are_of_one_release():
    assert python("-m", "acref", "--version").split() == ["acref", acref.__version__]


def test_the_module_needs_no_more_than_glibc_2_28():
    symbols = subprocess.check_output(["objdump", "-T", acref._native.__file__], text=True)
    assert max(map(int, re.findall(r"GLIBC_2\.(\d+)", symbols))) <= 28
    assert "GLIBCXX" not in symbols
