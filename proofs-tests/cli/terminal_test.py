"""What a person at a terminal meets: suggestions, colour, progress and Ctrl-C."""

import contextlib
import os
import pty
import select
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from harness import ACREF, refusal

PATIENCE = 30
# Says which processes it is, with a child of its own, and then never answers.
STUCK = "sleep 600 & echo $$ $! > ../pids.part; mv ../pids.part ../pids; wait"
REFUSER = """
import json, sys
for line in sys.stdin:
    hello = {"name": "no", "max_total": 256, "max_alphabet": 4}
    print(json.dumps(hello if "hello" in line else {"error": "no"}), flush=True)
"""


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@contextlib.contextmanager
def started(*arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, cwd=None, **variables):
    """The program, in its own process group, reading a pipe that stays open."""
    with subprocess.Popen(
        [ACREF.resolve(), *arguments],
        stdin=subprocess.PIPE,
        stdout=stdout,
        stderr=stderr,
        cwd=cwd,
        env=os.environ | {"TERM": "xterm", "NO_COLOR": ""} | variables,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            yield process
        finally:
            process.kill()


class Terminal:
    def __init__(self):
        self.screen, self.device = pty.openpty()
        self.text = b""

    def shown(self):
        while select.select([self.screen], [], [], 0.05)[0]:
            self.text += os.read(self.screen, 65536)
        return self.text


@pytest.fixture
def terminal():
    made = Terminal()
    yield made
    os.close(made.screen)
    os.close(made.device)


@pytest.mark.parametrize(
    "words, meant",
    [
        ("lenght", "length"),
        ("length - --modle static", "--model"),
        ("length - --model dualset", "dual-set"),
        ("length - --model adaptive:limt=4096", "limit"),
        ("length - --input txt", "text"),
        ("explain - --engine chevon", "chevion"),
        ("encode - - --format cacm78", "cacm87"),
        ("manual bsah", "bash"),
    ],
)
def test_did_you_mean(words, meant):
    assert meant in refusal(*words.split()).split("did you mean")[1].split("?")[0]


@pytest.mark.parametrize("no_color, coloured", [("", True), ("1", False)])
def test_colour_on_a_terminal_unless_no_color(terminal, tmp_path, no_color, coloured):
    command = ["check", "--fail-fast", "--", sys.executable, "-c", REFUSER]
    with started(*command, stdout=terminal.device, cwd=tmp_path, NO_COLOR=no_color) as process:
        wait_for(lambda: terminal.shown() and process.poll() is not None)
    assert process.returncode == 1 and (b"\x1b[" in terminal.shown()) == coloured


def test_no_colour_in_a_pipe(tmp_path):
    with started(
        "check", "--fail-fast", "--", sys.executable, "-c", REFUSER, cwd=tmp_path
    ) as acref:
        output, _errors = acref.communicate()
    assert acref.returncode == 1 and output and b"\x1b" not in output


@pytest.mark.parametrize("words", ["length -", "explain -", "encode - -"])
def test_progress_on_a_terminal_and_silence_in_a_pipe(terminal, words):
    with started(*words.split()) as piped, started(*words.split(), stderr=terminal.device) as seen:
        wait_for(lambda: terminal.shown().count(b" s") >= 2)
        output, errors = piped.communicate(b"abc")
        assert seen.communicate(b"abc")[0] == output and errors == b""
    assert terminal.shown().split(b"\r")[-2].strip() == b"", "the line is erased at the end"


@pytest.mark.parametrize("words", ["encode - out", "explain - --html out"])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_ctrl_c_leaves_no_partial_file(tmp_path, words, number):
    (tmp_path / "out").write_text("kept")
    with started(*words.split(), cwd=tmp_path) as process:
        process.stdin.write(bytes(1 << 21))
        process.stdin.flush()
        wait_for(lambda: len(os.listdir(tmp_path)) > 1)
        os.killpg(process.pid, number)
        assert process.wait(PATIENCE) == -number
    assert os.listdir(tmp_path) == ["out"] and (tmp_path / "out").read_text() == "kept"


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


@pytest.mark.parametrize(
    "words",
    [
        ["check", "--html", "page.html", "--", "sh", "../stuck"],
        ["check", "--encode", "sh ../stuck {in} {out}", "--decode", "sh ../stuck {in} {out}"],
        ["fuzz", "--", "sh", "../stuck"],
    ],
)
def test_ctrl_c_leaves_no_child_process(tmp_path, words):
    work = tmp_path / "work"
    work.mkdir()
    (tmp_path / "stuck").write_text(STUCK)
    with started(*words, cwd=work, TMPDIR=str(work)) as process:
        wait_for((tmp_path / "pids").exists)
        pids = (tmp_path / "pids").read_text().split()
        assert len(pids) == 2 and all(map(is_running, pids))
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT
    wait_for(lambda: not any(map(is_running, pids)))
    assert [path for path in work.rglob("*") if path.is_file()] == []
