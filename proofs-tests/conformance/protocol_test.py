"""What an adapter may say, and what becomes of one that misbehaves (spec/adapter.md)."""

import signal
import subprocess
import sys
import time
from pathlib import Path

import harness
import pytest
from kit import NO_CLAIM, QUICK, REPLY, altered, check, first_failure, on_request, with_hello

TEXT = "json.dumps(reply)"
SPELLINGS = {
    "mark, CRLF and blank lines": f'("\\ufeff" + {TEXT} + "\\r\\n \\r\\n").encode()',
    "UTF-16": f'({TEXT} + "\\r\\n").encode("utf-16")',
    "UTF-16 with no mark": f'({TEXT} + "\\n").encode("utf-16-be")',
    "NumPy numbers and a typographic minus": "(re.sub(r'(?<=[\\[ ])(\\d+)(?=[,\\]])', "
    f"lambda m: '%.18e' % int(m[1]) if m[1] != '0' else '0e\\u22120', {TEXT}) + '\\n').encode()",
    "unknown keys and nulls": '(json.dumps({"error": None, "x": [{}], **reply}) + "\\n").encode()',
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_replies_in_any_spelling(tmp_path, spelling):
    """PROTO-2, PROTO-10."""
    write = f"import re; sys.stdout.buffer.write({SPELLINGS[spelling]}); sys.stdout.flush()"
    report = check(tmp_path, altered(tmp_path, (REPLY, write)), *QUICK)
    assert report["hello"]["max_total"] == 2**32 and report["cases"] > 15


def test_one_title_line_may_come_before_the_hello(tmp_path):
    """PROTO-10."""
    loop = "for line in sys.stdin:"
    check(tmp_path, altered(tmp_path, (loop, f"print('My coder 1.0')\n    {loop}")), *QUICK)
    wordy = altered(tmp_path, (loop, f"print('My coder\\nLoading')\n    {loop}"))
    assert "'Loading'" in harness.refusal("check", "--", *wordy)


def test_omitted_keys_promise_little(tmp_path):
    """PROTO-4."""
    guard = "assert all(0 < min(t) and sum(t) <= 4096 and len(t) <= 256 for t in request['tables'])"
    report = check(tmp_path, with_hello(tmp_path, {"name": "shy"}, on_request(guard)), *QUICK)
    assert report["hello"]["past_end"] == "nothing"


def test_a_misspelt_key_is_noted(tmp_path):
    report = check(tmp_path, with_hello(tmp_path, {"name": "shy", "maxTotal": 65536}), *QUICK)
    assert ["'maxTotal'" in note for note in report["notes"]].count(True) == 1


def test_a_binary_coder_gets_two_entries_and_its_corpus_as_bits(tmp_path):
    """PROTO-5."""
    hello = {"max_alphabet": 2, "max_total": 3000, "power_of_two_totals": True}
    guard = "assert all(len(t) == 2 and 2048 % sum(t) == 0 for t in request['tables'])"
    (tmp_path / "text").write_bytes(bytes(range(256)))
    adapter = with_hello(tmp_path, hello, on_request(guard))
    corpus = check(tmp_path, adapter, "--corpus", "text", *QUICK)["corpus"][0]
    assert (corpus["symbols"], corpus["ideal_bits"]) == (2048, 2048)


@pytest.mark.parametrize(
    "hello, words",
    [
        ({"error": "not today"}, "not today"),
        ({"max_total": "many"}, "`max_total` is 'many'"),
        ({"max_total": 1}, "at least 2"),
        ({"past_end": "ones"}, "`past_end` is 'ones'"),
        ({"engine": "rang"}, "did you mean"),
        ({"steps": ["floats"]}, "`steps` has 'floats'"),
        ({"steps": []}, "a list of some of"),
        ({"steps": ["terminate"]}, "must list one of"),
        ({"directions": ["decode"]}, "add `engine`"),
        ({"float_bits": 24}, "16, 32 or 64"),
        ({"min_probability": "tiny"}, "a number"),
        ({"min_probability": 0.75}, "from 0 to 0.5"),
        ({"min_symbols": 5000}, "at most 1000"),
        ({"min_frequency": 3000}, "at least 6000"),
        ({"max_bits": 0}, "at least 1"),
        ({"op": "hello"}, "none of the keys"),
        ([], "not a JSON object"),
    ],
)
def test_a_bad_hello_is_bad_usage(tmp_path, hello, words):
    """PROTO-3."""
    message = harness.refusal("check", "--", *with_hello(tmp_path, hello))
    assert words in message and "examples/adapters" in message


def test_an_adapter_that_does_not_start(tmp_path):
    assert "No such file" in harness.refusal("check", "--", tmp_path / "missing")
    (tmp_path / "script.py").touch()
    assert "interpreter" in harness.refusal("check", "--", tmp_path / "script.py")
    dying = harness.refusal("check", "--", sys.executable, "-c", "import no_such_module")
    assert "no_such_module" in dying and "status 1" in dying
    unended = altered(tmp_path, (", flush=True", ", end='', flush=True"))
    assert "with no newline" in harness.refusal("check", "--timeout", "1.5", "--", *unended)


def test_foreign_bytes_may_give_anything_but_a_crash(tmp_path):
    """PROTO-8."""
    gap = 'raise ValueError("the code lies in no slice")'
    check(tmp_path, altered(tmp_path, (gap, "return [-1, None]")), *QUICK)
    failure = first_failure(tmp_path, altered(tmp_path, NO_CLAIM, (gap, "raise IndexError")))
    assert (failure["kind"], failure["symptom"]) == ("invalid-stream", "crash")
    assert "IndexError" in failure["stderr"]


# One child stays in the adapter's process group, and one leaves it.
CHILDREN = (
    "[print(subprocess.Popen(['sleep', '60'], start_new_session=leaves).pid,"
    " file=open('children', 'a'), flush=True) for leaves in (False, True)]"
)


def living_children(folder):
    ids = (folder / "children").read_text().split()
    assert ids
    return [number for number in ids if Path("/proc", number).exists()]


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.mark.parametrize(
    "symptom, deed, options",
    [
        ("crash", "os.kill(os.getpid(), 11)", []),
        ("hang", "time.sleep(60)", ["--timeout", "1"]),
        ("flood", "[os.write(1, b'[' * 65536) for _ in iter(int, 1)]", []),
        ("memory", "hoard = b'x' * (90 << 20); time.sleep(60)", ["--max-memory", "64"]),
        ("rubbish", "print('Traceback \\udcff', file=open(1, 'w', errors='replace'))", []),
    ],
    ids=lambda value: value if isinstance(value, str) and value.isalpha() else "",
)
def test_a_wild_coder_is_stopped_with_its_children(tmp_path, symptom, deed, options):
    """PROTO-11, PROTO-12."""
    words = "print('last words', file=sys.stderr, flush=True)"
    wild = on_request(f"if request.get('symbols') == []: {words}; {CHILDREN}; {deed}")
    failure = first_failure(tmp_path, altered(tmp_path, wild), *options)
    assert failure["symptom"] == symptom and "last words" in failure["stderr"]
    assert living_children(tmp_path) == []


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_child_outlives_acref(tmp_path, ending):
    """PROTO-12."""
    adapter = altered(tmp_path, on_request(f"{CHILDREN}; open('ready', 'w'); time.sleep(60)"))
    with subprocess.Popen(
        [harness.ACREF, "check", "--", *adapter],
        cwd=tmp_path,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as acref:
        eventually((tmp_path / "ready").exists)
        acref.send_signal(ending)
    assert acref.returncode == -ending
    eventually(lambda: living_children(tmp_path) == [])


def test_a_talkative_adapter_is_not_blocked(tmp_path):
    check(tmp_path, altered(tmp_path, on_request("sys.stderr.write('log ' * 50_000)")), *QUICK)


def test_memory_that_forks_share_is_counted_once(tmp_path):
    forks = "hoard = b'x' * (90 << 20); [os.fork() or time.sleep(60) for _ in range(7)]"
    idle = ("    for line in", f"    import os, time; {forks}; time.sleep(0.3)\n    for line in")
    check(tmp_path, altered(tmp_path, idle), "--max-memory", "200", *QUICK)
    # The same forks, each with memory of its own.
    greedy = (
        idle[0],
        idle[1]
        .replace("os.fork() or", "os.fork() or [hoard + b'y',")
        .replace("(60)", "(60)]")
        .replace("0.3", "30"),
    )
    assert "200 MiB" in harness.refusal(
        "check", "--max-memory", "200", "--", *altered(tmp_path, greedy)
    )
