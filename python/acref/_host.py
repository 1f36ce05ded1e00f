"""Runs the caller's functions in forks of the caller, as the program asks for them.

    caller --+-- acref check -- <python>
             +-- host --- keeper --- worker

The host is one fork of the caller, made before the check, so every worker starts from the same
state. For each start of the coder, the program sends it five pipes. The keeper is the counterpart
of conformance/subject/keeper.h, and the program watches its family as it does an adapter's.
"""

from __future__ import annotations

import contextlib
import faulthandler
import gc
import os
import resource
import select
import signal
import socket
import struct
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

from acref import _native
from acref._adapter import Adapter, shield_protocol

COMMAND = "<python>"  # In place of an adapter's, it makes the program ask on its standard input.


def start(adapter: Adapter, line: socket.socket, far_end: socket.socket, program: int) -> int:
    """Forks the host. It ends after `line` does, once all that it started has ended."""
    caller = os.getpid()

    def host() -> None:
        far_end.close()
        _part_from_caller()
        with contextlib.suppress(ConnectionError):
            _supply_keepers(adapter, line, caller, program)
        with contextlib.suppress(ChildProcessError):
            os.wait()  # With SIGCHLD ignored, this waits for every child.

    with warnings.catch_warnings():
        # The caller's threads stay behind. The manual says so, and so does the report of a hang.
        warnings.filterwarnings("ignore", ".*fork", DeprecationWarning)
        return _fork(host)


def _fork(work: Callable[[], None]) -> int:
    """The child starts with every signal blocked, and never returns into the caller's code."""
    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
    try:
        child = os.fork()
    except BaseException:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)
        raise
    if child != 0:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)
        return child
    status = 1
    try:
        work()
        status = 0
    except SystemExit as stop:
        status = stop.code if isinstance(stop.code, int) else int(stop.code is not None)
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(status & 255)


def _part_from_caller() -> None:
    os.setsid()
    gc.freeze()  # The caller's garbage is the caller's to finalise.
    signal.set_wakeup_fd(-1)
    for number in signal.valid_signals():
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # The system reaps the keepers.
    _leave_thread_pools()


def _supply_keepers(adapter: Adapter, line: socket.socket, caller: int, program: int) -> None:
    def keep() -> None:
        line.close()
        _keep(adapter, *pipes)

    line.settimeout(0.2)
    while True:
        try:
            request, pipes, _, _ = socket.recv_fds(line, 4, 5)
        except socket.timeout:
            if os.getppid() != caller:
                os.kill(program, signal.SIGTERM)
                return
            continue
        if not request:
            return
        keeper = _fork(keep)
        for pipe in pipes:
            os.close(pipe)
        line.send(struct.pack("i", keeper))


def _leave_thread_pools() -> None:
    """GNU OpenMP, which PyTorch uses, would wait for ever for the threads that a fork lacks."""
    maps = Path("/proc/self/maps").read_text(errors="surrogateescape").splitlines()
    for library in {entry[entry.index("/") :] for entry in maps if "/libgomp" in entry}:
        with contextlib.suppress(ImportError, OSError):
            import ctypes

            ctypes.CDLL(library).omp_set_num_threads(1)
    if "torch" in sys.modules:
        sys.modules["torch"].set_num_threads(1)


def _keep(
    adapter: Adapter, requests: int, replies: int, errors: int, leash: int, news: int
) -> None:
    os.setsid()
    _native.adopt_orphans()
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)

    def work() -> None:
        os.close(leash)
        os.close(news)
        _work(adapter, requests, replies, errors)

    worker = _fork(work)
    try:
        os.setpgid(worker, worker)
        for pipe in (requests, replies, errors):
            os.close(pipe)
        os.write(news, struct.pack("ii", worker, 0))
        _await_end(worker, leash)
    except OSError:
        pass  # The program has gone.
    for kill in (os.killpg, os.kill):
        with contextlib.suppress(ProcessLookupError):
            kill(worker, signal.SIGKILL)
    _, status = os.waitpid(worker, 0)
    _end_orphans()
    with contextlib.suppress(BrokenPipeError):
        os.write(news, struct.pack("i", status))


def _await_end(worker: int, leash: int) -> None:
    """Returns when the worker has ended, or the program has dropped the leash."""
    woken, waker = os.pipe2(os.O_NONBLOCK)
    signal.set_wakeup_fd(waker)
    signal.signal(signal.SIGCHLD, lambda number, frame: None)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGCHLD])
    watch = select.poll()
    watch.register(leash, select.POLLIN)
    watch.register(woken, select.POLLIN)
    while os.waitid(os.P_PID, worker, os.WEXITED | os.WNOHANG | os.WNOWAIT) is None:
        if leash in dict(watch.poll()):
            return
        os.read(woken, 4096)


def _end_orphans() -> None:
    """Each child that dies hands its own children to us."""
    with contextlib.suppress(ChildProcessError):
        while True:
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                for child in _children():
                    os.kill(child, signal.SIGKILL)
                os.wait()


def _children() -> Iterator[int]:
    for name in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError):
            fields = Path("/proc", name, "stat").read_bytes().rpartition(b")")[2].split()
            if int(fields[1]) == os.getpid():
                yield int(name)


def _work(adapter: Adapter, requests: int, replies: int, errors: int) -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    os.dup2(errors, 2)
    # A notebook's or pytest's streams lead elsewhere. Dropping them would flush the caller's text.
    _inherited = sys.stdin, sys.stdout, sys.stderr  # noqa: F841
    sys.stderr = open(2, "w", buffering=1, errors="backslashreplace", closefd=False)
    shield_protocol()
    sys.stdin = open(0, closefd=False)
    faulthandler.enable(all_threads=False)
    signal.pthread_sigmask(signal.SIG_SETMASK, [])
    adapter.answer_all(open(requests, "rb"), open(replies, "wb"))
