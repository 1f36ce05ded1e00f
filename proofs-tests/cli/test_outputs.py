"""Where an output goes: through a descriptor, into a new file, or in place of an old one."""

import fcntl
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from harness import ACREF, refusal, run

TEXT = b"Some notes.\n" * 20
OLD = b"precious" * 100
NOBODY = 65534
as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")


@pytest.fixture(scope="module")
def packed():
    return run("encode", "-", "-", stdin=TEXT).stdout


@pytest.fixture
def folder(packed):
    """Unlike tmp_path, it is within another user's reach."""
    with tempfile.TemporaryDirectory(dir="/tmp") as name:
        path = Path(name)
        path.chmod(0o755)
        (path / "text").write_bytes(TEXT)
        (path / "packed").write_bytes(packed)
        (path / "out").write_bytes(OLD)
        yield path


def shell(folder, script, **options):
    command = ["bash", "-c", f'acref() {{ "$0" "$@"; }}; {script}', ACREF]
    return subprocess.run(command, cwd=folder, capture_output=True, **options)


@pytest.mark.parametrize(
    "path, number",
    [
        ("-", 1),
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/1", 1),
        ("/dev//fd/./7", 7),
        ("/proc/self/fd/7", 7),
        ("/proc/thread-self/fd/7", 7),
        ("/proc/$$/fd/7", 7),
        ("link", 7),
        ("descriptors/7", 7),
    ],
)
@pytest.mark.parametrize("how, kept", [(">>", OLD), (">", b"")], ids=["append", "offset"])
def test_a_descriptor_is_written_through(folder, path, number, how, kept):
    (folder / "descriptors").symlink_to("/dev/fd")
    (folder / "link").symlink_to("descriptors/7")
    write = f"echo a >&{number}; acref decode packed {path}; echo z >&{number}"
    shell(folder, f"exec {number}{how}out; {write}")
    assert (folder / "out").read_bytes() == kept + b"a\n" + TEXT + b"z\n"


def test_a_descriptor_of_another_process_is_appended_to(folder):
    with (folder / "out").open("ab") as log:
        run("decode", folder / "packed", f"/proc/{os.getpid()}/fd/{log.fileno()}")
    assert (folder / "out").read_bytes() == OLD + TEXT


@pytest.mark.parametrize(
    "command",
    [
        "encode text",
        "encode text --raw",
        "encode text --format cacm87",
        "encode <(echo 1 2) --input text",
        "encode <(printf 'P5 1 1 255 a') --codec edp",
        "decode <(printf 'P5 1 1 255 a' | acref encode - - --codec edp)",
        "explain text --html",
    ],
)
def test_each_command_writes_through(folder, command):
    assert shell(folder, f"acref {command} new && acref {command} /dev/fd/7 7>>out").returncode == 0
    assert (folder / "out").read_bytes() == OLD + (folder / "new").read_bytes()


def test_a_socket_that_does_not_block(folder):
    data = TEXT * 5000
    run("encode", "-", folder / "packed", stdin=data)
    ours, theirs = socket.socketpair()
    fcntl.fcntl(theirs, fcntl.F_SETFL, os.O_NONBLOCK)
    command = [ACREF, "decode", folder / "packed", "/dev/fd/1"]
    with ours, subprocess.Popen(command, stdout=theirs):
        theirs.close()
        assert b"".join(iter(lambda: ours.recv(512), b"")) == data


@pytest.mark.parametrize(
    "command, cause",
    [
        ("decode packed /dev/fd/9", "descriptor 9 is not open"),
        ("decode packed /dev/fd/3", "descriptor 3 is not open"),  # acref's own, for its input.
        ("decode packed /dev/stdin <out", "only for reading"),
        ("encode out /dev/fd/1 >>out", "overwrite an input"),
        ("encode out - 1<>out", "overwrite an input"),
        ("encode - out --raw <out", "overwrite an input"),
        ("explain text --json --html /dev/fd/1", "standard output"),
        ("encode text /dev/stdout --codec edp --json", "standard output"),
        ("check --json --junit /dev/fd/1 -- true", "standard output"),
        ("decode packed loop", "symbolic links"),
    ],
)
def test_an_unfit_output_is_refused(folder, packed, command, cause):
    (folder / "loop").symlink_to("loop")
    done = shell(folder, f"acref {command}")
    assert done.returncode == 2 and cause in done.stderr.decode()
    assert [(folder / name).read_bytes() for name in ("out", "packed")] == [OLD, packed]


def identity(path):
    status = path.stat()
    return status.st_uid, status.st_gid, status.st_mode


@as_root
def test_owner_group_and_mode_are_kept(folder):
    os.chown(folder / "out", 1234, 5678)
    (folder / "out").chmod(0o2750)
    with (folder / "out").open("rb") as reader:
        run("decode", "packed", "out", cwd=folder)
        assert reader.read() == OLD, "the old file was replaced in one step, not written over"
    assert (folder / "out").read_bytes() == TEXT
    assert identity(folder / "out") == (1234, 5678, 0o102750)


def test_extended_attributes_are_kept(folder):
    try:
        os.setxattr(folder / "out", "user.origin", b"scanner")
    except OSError:
        pytest.skip("this file system has none")
    run("decode", "packed", "out", cwd=folder)
    assert os.getxattr(folder / "out", "user.origin") == b"scanner"


def test_hard_links_stay_one_file(folder, packed):
    os.link(folder / "out", folder / "twin")
    refusal("decode", "-", "out", stdin=packed[:-1], cwd=folder)
    assert (folder / "twin").read_bytes() == OLD
    run("decode", "packed", "out", cwd=folder)
    assert (folder / "twin").read_bytes() == TEXT and (folder / "twin").samefile(folder / "out")
    assert sorted(os.listdir(folder)) == ["out", "packed", "text", "twin"]


@pytest.fixture
def as_user(folder):
    """Runs acref without root's right to write anywhere."""
    shutil.copy(ACREF, folder / "acref")
    (folder / "spare").mkdir()
    (folder / "spare").chmod(0o777)
    user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}
    return lambda script: subprocess.run(
        ["sh", "-c", f"TMPDIR=spare; export TMPDIR; {script}"],
        cwd=folder,
        capture_output=True,
        text=True,
        **user,
    )


def test_a_writable_file_in_a_read_only_folder(folder, as_user):
    (folder / "out").chmod(0o666)
    folder.chmod(0o555)
    assert as_user("head -c 70 packed | ./acref decode - out").returncode == 2
    assert "set TMPDIR" in as_user("TMPDIR=absent ./acref decode packed out").stderr
    assert (folder / "out").read_bytes() == OLD
    assert as_user("./acref decode packed out").returncode == 0
    assert (folder / "out").read_bytes() == TEXT and os.listdir(folder / "spare") == []
    assert "no file can be made in its folder" in as_user("./acref decode packed new").stderr


@as_root
@pytest.mark.parametrize("mode", [0o777, 0o1777])
def test_a_file_of_someone_else_stays_theirs(folder, as_user, mode):
    folder.chmod(mode)
    os.chown(folder / "out", 1234, 5678)
    assert "Permission denied" in as_user("./acref decode packed out").stderr
    (folder / "out").chmod(0o666)
    assert as_user("./acref decode packed out").returncode == 0
    assert (folder / "out").read_bytes() == TEXT
    assert identity(folder / "out") == (1234, 5678, 0o100666)


def traced(folder, output, *options):
    """Decodes under strace, and returns the process and the calls that make a file last."""
    calls = "trace=fsync,fdatasync,fallocate,ftruncate,/^rename"
    command = ["strace", "-yo", "calls", "-e", calls, *options, ACREF, "decode", "packed", output]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if "ptrace" in done.stderr.lower():
        pytest.skip("tracing is not allowed here")
    names = {str(folder.resolve()): "folder", str(folder.resolve() / output): "target"}
    found = re.findall(r"^(?:fsync\(\d+<(.*)>|rename)", (folder / "calls").read_text(), re.M)
    return done, [f"sync {names.get(path, 'copy')}" if path else "rename" for path in found]


def test_the_disk_is_awaited_only_where_an_old_file_is_given_up(folder):
    assert traced(folder, "new")[1] == ["rename"]
    assert traced(folder, "out")[1] == ["sync copy", "rename", "sync folder"]
    os.link(folder / "out", folder / "twin")
    assert traced(folder, "out")[1] == ["sync copy", "sync folder", "sync target"]


@pytest.mark.parametrize("fault", ["fsync:error=EIO", "fallocate:error=ENOSPC"])
def test_a_disk_that_fails_early_leaves_the_old_file(folder, fault):
    os.link(folder / "out", folder / "twin")
    assert traced(folder, "out", "-e", f"inject={fault}")[0].returncode == 2
    assert (folder / "out").read_bytes() == OLD and not list(folder.glob(".acref*"))


def test_a_disk_that_fails_in_place_leaves_the_whole_copy(folder):
    os.link(folder / "out", folder / "twin")
    message = traced(folder, "out", "-e", "inject=ftruncate:error=EIO")[0].stderr
    (copy,) = folder.glob(".acref*")
    assert copy.name in message and copy.read_bytes() == TEXT


def test_ctrl_c_waits_for_a_write_in_place(folder):
    os.link(folder / "out", folder / "twin")
    done, _ = traced(folder, "out", "-e", "inject=fallocate:signal=INT")
    assert done.returncode == -signal.SIGINT
    assert (folder / "out").read_bytes() == TEXT and not list(folder.glob(".acref*"))
