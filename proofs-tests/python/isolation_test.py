"""Whatever the functions do, the caller lives on, and no process is left."""

import ctypes
import os
import signal
import subprocess
import sys
import threading
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import acref
import pytest


def check_with(mishap, seconds=0.3, **keywords):
    """Checks a right coder, whose encoder meets the mishap in a message of three or more steps."""

    def encode(tables, symbols):
        if len(symbols) >= 3:
            mishap()
        return acref.encode_steps(tables, symbols)

    return acref.check(encode, acref.decode_steps, seconds=seconds, fail_fast=True, **keywords)


def swell():
    kept = [b"x" * (8 << 20) for _ in range(40)]
    time.sleep(len(kept))


@pytest.mark.parametrize(
    "mishap, symptom, words",
    [
        (lambda: ctypes.string_at(8), "crash", "SIGSEGV"),
        (os.abort, "crash", "SIGABRT"),
        (lambda: os._exit(3), "crash", "exited with status 3"),
        (lambda: sys.exit(4), "crash", "exited with status 4"),
        (lambda: os.killpg(0, signal.SIGTERM), "crash", "SIGTERM"),
        (input, "refusal", "EOFError"),
    ],
)
def test_a_crash_is_reported_and_shrunk(mishap, symptom, words):
    (failure,) = check_with(mishap, seconds=120).failures  # Time to shrink on a busy machine.
    assert (failure.symptom, failure.steps) == (symptom, 3) and words in failure.message


def test_a_fatal_signal_shows_the_line_of_python():
    assert "isolation_test.py" in check_with(lambda: ctypes.string_at(8)).failures[0].stderr


def test_that_line_is_shown_however_deep_the_stack():
    def innermost():
        print("my own words")
        ctypes.string_at(8)

    def descend(depth):
        return descend(depth - 1) if depth else innermost()

    shown = check_with(lambda: descend(90)).failures[0].stderr
    assert "my own words" in shown and "in innermost" in shown


def test_too_much_memory():
    assert check_with(swell, max_memory=100).failures[0].symptom == "memory"


def test_the_memory_of_the_caller_is_not_counted():
    held = b"x" * (400 << 20)
    naps = [0.3]
    assert check_with(lambda: naps and time.sleep(naps.pop()), max_memory=50).passed and held


def swell_in_a_child():
    if os.fork() == 0:
        swell()
    os.wait()


@pytest.mark.parametrize("mishap", [swell, swell_in_a_child])
def test_the_memory_of_the_caller_does_not_raise_the_limit(mishap):
    held = b"x" * (400 << 20)
    (failure,) = check_with(mishap, max_memory=100).failures
    assert failure.symptom == "memory" and "more than 100 MiB" in failure.message and held


def test_writing_to_the_memory_of_the_caller_or_forking_it_is_not_counted():
    held = bytearray(b"x") * (400 << 20)

    def once():
        if held[0] == 0:
            return
        held[::4096] = bytes(len(held) // 4096)
        if os.fork() == 0:
            time.sleep(0.3)
            os._exit(0)
        os.wait()

    assert check_with(once, max_memory=50).passed


def test_waiting_for_a_thread_of_the_caller_is_a_hang_that_is_explained():
    with ThreadPoolExecutor(1) as pool:
        pool.submit(int).result()
        report = check_with(lambda: pool.submit(int).result(), timeout=0.2)
    assert report.failures[0].symptom == "hang" and "without its other threads" in str(report)


def test_prints_disturb_neither_the_protocol_nor_the_caller(capfd):
    def chatter():
        print('{"bytes":""}')
        print("{}", file=sys.__stdout__, flush=True)
        os.write(1, b"{}\n")

    assert check_with(chatter).passed
    assert capfd.readouterr() == ("", "")


def test_a_closure_keeps_its_files_and_locks():
    lock = threading.Lock()
    with open("log", "wb", buffering=0) as log:
        assert check_with(lambda: lock.locked() or log.write(b".")).passed
    assert Path("log").stat().st_size > 10


def test_checks_in_several_threads():
    with ThreadPoolExecutor(3) as pool:
        reports = pool.map(check_with, [int, os.abort, int])
        assert [report.passed for report in reports] == [True, False, True]


def test_a_caller_that_ignores_its_children_gets_no_false_pass():
    before = signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    try:
        assert not check_with(lambda: 1 // 0)
    finally:
        signal.signal(signal.SIGCHLD, before)


def test_a_caller_that_has_used_openmp():
    openmp = ctypes.CDLL("libgomp.so.1")
    region = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(lambda data: None)

    def in_parallel():
        openmp.GOMP_parallel(region, None, 0, 0)

    openmp.omp_set_num_threads(2)
    in_parallel()
    assert check_with(in_parallel).passed


CALLER = """
import acref, subprocess, time
def encode(tables, symbols):
    subprocess.Popen(["sleep", "100"], start_new_session=True)
    open("started", "w").close()
    time.sleep(100)
try:
    acref.check(encode, encode, timeout=100, seconds=100)
except KeyboardInterrupt:
    print("interrupted", flush=True)
    input()
"""


def marked(mark):
    found = set()
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if mark.encode() in (process / "environ").read_bytes():
                found.add(int(process.name))
        except OSError:
            pass
    return found


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize("kill", [os.kill, os.killpg])
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupt_leaves_no_process(kill, number, tmp_path):
    mark = uuid.uuid4().hex
    with subprocess.Popen(
        [sys.executable, "-c", CALLER],
        env={**os.environ, "MARK": mark, "TMPDIR": str(tmp_path)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as caller:
        wait_until(Path("started").exists)
        assert len(marked(mark)) == 6
        kill(caller.pid, number)
        if number == signal.SIGINT:
            assert caller.stdout.readline() == b"interrupted\n"
            assert marked(mark) == {caller.pid} and os.listdir() == ["started"]
    wait_until(lambda: not marked(mark))
