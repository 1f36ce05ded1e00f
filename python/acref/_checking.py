"""Checks a pair of functions, by running the program on them."""

from __future__ import annotations

import contextlib
import json
import os
import re
import socket
import subprocess
import tempfile
import threading
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Union

from acref import _host, _keywords, _native, _program
from acref._adapter import Adapter, Decode, Encode
from acref._report import PartialPassWarning, Report, parse

_Path = Union[str, "os.PathLike[str]"]

# A fork by one thread would hold on to the pipes with which another is starting the program.
_STARTING = threading.Lock()


def check(
    encode: Encode | None = None,
    decode: Decode | None = None,
    *,
    adapter: Sequence[_Path] | None = None,
    **keywords: Any,
) -> Report:
    """Looks for faults in a coder, and measures its waste.

    The functions are `encode(tables, symbols) -> bytes` and `decode(tables, data) -> symbols`,
    with one table for each step. A table is a list of frequencies, unless `steps` asks for other
    forms. Give one function alone if the coder claims an `engine`. They run in a fork of this
    process, so they may be closures, and a crash or a hang in them is a failure in the report.

    A keyword is either of two things:

    - A key of hello, which says what the coder takes: `max_total` (4096 unless given),
      `max_alphabet` (256), `zero_frequencies`, `past_end`, `steps`, `engine` and so on.
    - An option of `acref check`, with _ for -: `seconds` (8), `seed`, `fail_fast`, `strict`,
      `max_overhead`, `timeout`, `max_memory`, `corpus` and so on. Failing cases are saved in the
      folder `out`, which is "acref-failures" unless given.

    In place of functions, `adapter` may list the words of an adapter's command.
    """
    hello, options = _keywords.split("check", "check", keywords)
    return _run(["check"], options, _coder(encode, decode, adapter, hello))


def assert_conforms(
    encode: Encode | None = None,
    decode: Decode | None = None,
    *,
    adapter: Sequence[_Path] | None = None,
    **keywords: Any,
) -> Report:
    """As `check`, but raises AssertionError with the report if the coder fails.

    A pass that has gaps gives a PartialPassWarning, or with `strict=True` fails too.
    """
    __tracebackhide__ = True  # For pytest.
    hello, options = _keywords.split("assert_conforms", "check", keywords)
    report = _run(["check"], options, _coder(encode, decode, adapter, hello))
    if not report:
        verdict = str(report).splitlines()[-1]
        raise AssertionError(f"{verdict}\n{report}")
    if report.gaps:
        gaps = [line for line in str(report).splitlines() if line.startswith("gap:")]
        heading = "the coder passed, but was not checked in full; strict=True makes that a failure"
        warnings.warn("\n".join([heading, *gaps]), PartialPassWarning, stacklevel=2)
    return report


def replay(
    failure: _Path | Mapping[str, Any],
    encode: Encode | None = None,
    decode: Decode | None = None,
    *,
    adapter: Sequence[_Path] | None = None,
    **keywords: Any,
) -> Report:
    """Runs one saved failure again. The report passes if the fault is mended.

    `failure` is one of `report.failures`, or the path of its file. Keys of hello that are not
    given are those with which the failure was found. Options are those of `acref replay`.
    """
    hello, options = _keywords.split("replay", "replay", keywords)
    file = failure["file"] if isinstance(failure, Mapping) else failure
    if file is None:
        raise _native.Error("this failure was not saved; the report's notes say why")
    if adapter is None:
        hello = {**_saved_hello(file), **hello}
    return _run(["replay", os.path.abspath(file)], options, _coder(encode, decode, adapter, hello))


def _saved_hello(file: _Path) -> dict[str, Any]:
    try:
        saved = json.loads(Path(file).read_bytes())["hello"]
        keys = set(_native.hello_keys()) - {"name", "directions"}
        return {key: saved[key] for key in keys if key in saved}
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return {}  # The program says what is wrong with the file.


def _coder(
    encode: Encode | None,
    decode: Decode | None,
    command: Sequence[_Path] | None,
    hello: Mapping[str, Any],
) -> Adapter | list[str]:
    if command is None:
        return Adapter(encode, decode, hello)
    if encode is not None or decode is not None or hello:
        raise TypeError("an adapter has functions and a hello of its own; give none with it")
    if isinstance(command, (str, os.PathLike)) or not command:
        raise TypeError('adapter must list the words of a command, as in ["python3", "adapter.py"]')
    return [os.fspath(word) for word in command]


def _run(command: list[str], options: dict[str, Any], coder: Adapter | list[str]) -> Report:
    with tempfile.TemporaryDirectory(prefix="acref-") as folder:
        for option in ("json_file", "html"):
            options[option] = options.get(option) or Path(folder, option)
        words = [_program.path(), *command, *_keywords.arguments(command[0], options), "--"]
        text, errors = Path(folder, "text"), Path(folder, "errors")
        status = _await_program(words, coder, text, errors)
        if status not in (0, 1):
            raise _program.failure(status, _without_protocol_help(errors.read_bytes(), coder))
        keys = parse(Path(options["json_file"]).read_text("utf-8"))
        summary = text.read_text("utf-8", "replace")
        page = Path(options["html"]).read_text("utf-8", "replace")
        for gap in keys.gaps:
            old, new = gap.remedy, _keywords.reworded(gap.remedy)
            gap["remedy"], summary, page = new, summary.replace(old, new), page.replace(old, new)
        return Report(
            keys,
            summary,
            page,
            # Not from the status, which is always 0 for a caller that ignores SIGCHLD.
            accepted=keys.passed and not (options.get("strict") and keys.gaps),
        )


def _await_program(words: list[str], coder: Adapter | list[str], text: Path, errors: Path) -> int:
    """However this ends, the program and all that it started have ended first."""
    program = host = None
    hosts_end, programs_end = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
    programs_end.setblocking(True)  # Whatever socket.setdefaulttimeout says.
    try:
        with _STARTING, hosts_end:
            with text.open("wb") as output, errors.open("wb") as error_output:
                words += [_host.COMMAND] if isinstance(coder, Adapter) else coder
                program = subprocess.Popen(
                    words, stdin=programs_end.fileno(), stdout=output, stderr=error_output
                )
            if isinstance(coder, Adapter):
                host = _host.start(coder, hosts_end, programs_end, program.pid)
        return program.wait()
    finally:
        if program is not None:
            program.terminate()
            program.wait()
        with programs_end:
            programs_end.shutdown(socket.SHUT_RDWR)
        if host is not None:
            with contextlib.suppress(ChildProcessError):  # The caller ignores SIGCHLD.
                os.waitpid(host, 0)


def _without_protocol_help(errors: bytes, coder: Adapter | list[str]) -> bytes:
    """A caller with functions has written no adapter, only keywords."""
    if not isinstance(coder, Adapter):
        return errors
    return re.sub(rb"the adapter failed hello: |\nAn adapter reads.*", b"", errors, flags=re.DOTALL)
