"""The tables that come from running the command line: files, threads and a long pipe."""

import filecmp
import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from pathlib import Path

from tables import DIRECTIONS, PEERS, Headline, both, program, show

MIB = 1 << 20
PIPE_BYTES = 2048 * MIB
STATIC = "tools/packaging/program"  # As in the tarball and the wheel.
DRIVER = "fast/benchmarks/htscodecs_file"
DYNAMIC = "cli/acref"  # As in a checkout and the .deb.


class Trip:
    """One program's way from a file to its coded form and back, with the best time of each."""

    def __init__(self, path: str, plain: Path, encoding: Sequence[str], decoding: Sequence[str]):
        self.program = str(program(path))
        self.plain = plain
        self.flags = (encoding, decoding)
        self.seconds = [float("inf")] * 2  # Of processor time, the kernel's included.
        self.wall_seconds = [float("inf")] * 2
        self.size = 0

    def run(self, folder: Path) -> None:
        """Times it from start to exit, and checks what comes back."""
        coded, back = folder / "coded", folder / "back"
        for way, (source, target) in enumerate(((self.plain, coded), (coded, back))):
            command = [self.program, DIRECTIONS[way], str(source), str(target), *self.flags[way]]
            start = time.perf_counter()
            _, status, used = os.wait4(os.posix_spawn(self.program, command, os.environ), 0)
            self.wall_seconds[way] = min(self.wall_seconds[way], time.perf_counter() - start)
            self.seconds[way] = min(self.seconds[way], used.ru_utime + used.ru_stime)
            if status != 0:
                raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
        filecmp.clear_cache()
        if not filecmp.cmp(self.plain, back, shallow=False):
            raise ValueError(f"{self.program} does not round-trip {self.plain}")
        self.size = coded.stat().st_size
        coded.unlink()
        back.unlink()


def ours(plain: Path, coder: str = "adaptive+range", threads: int = 1, path: str = STATIC) -> Trip:
    model, engine = coder.split("+")
    flags = ["--threads", str(threads)]
    return Trip(path, plain, [*flags, "--model", model, "--engine", engine], flags)


def take_turns(trips: Sequence[Trip], rounds: int, folder: Path) -> None:
    for _ in range(rounds):
        for trip in trips:
            trip.run(folder)


def quotients(above: Trip, below: Trip) -> str:
    return both(first / second for first, second in zip(above.seconds, below.seconds))


def repeated(source: Path, size: int, folder: Path) -> Path:
    """A file of `size` bytes, made of copies of another."""
    content = source.read_bytes()
    path = folder / f"{source.name}, repeated to {size // MIB} MiB"
    with path.open("wb") as file:
        for done in range(0, size, len(content)):
            file.write(content[: size - done])
    return path


def file_to_file(files: Sequence[Path]) -> list[Headline]:
    rows, headlines = [], []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for plain in (*files, repeated(files[0], 16 * MIB, folder)):
            trips = {peer: Trip(DRIVER, plain, [peer], [peer]) for peer in PEERS.values()}
            trips |= {coder: ours(plain, coder) for coder in PEERS}
            take_turns(list(trips.values()), 3 if plain.stat().st_size > 4 * MIB else 15, folder)
            for coder, peer in PEERS.items():
                mine, theirs = trips[coder], trips[peer]
                times = [both((1e3 * s for s in trip.seconds), 1) for trip in (mine, theirs)]
                sizes = (f"{mine.size:,}", f"{theirs.size:,}")
                rows.append((plain.name, f"`{coder}`", quotients(theirs, mine), *times, *sizes))
            if plain == files[0]:
                pairs = zip(trips["arith"].seconds, trips["adaptive+range"].seconds)
                ratios = [peer / own for peer, own in pairs]
                headlines.append(
                    Headline(f"the static program, {plain.name}", "htscodecs arith", *ratios)
                )
    head = ("file", "coder", "times as fast", "ms", "their ms", "bytes", "their bytes")
    show("File to file, against the same peers", head, sorted(rows, key=lambda row: row[1]))
    return headlines


def start_up(_: Sequence[Path]) -> list[Headline]:
    with tempfile.TemporaryDirectory() as name:
        byte = Path(name, "one byte")
        byte.write_bytes(b"a")
        peer = Trip(DRIVER, byte, ["arith"], ["arith"])
        trips = {"static": ours(byte), "dynamic": ours(byte, path=DYNAMIC)}
        take_turns([peer, *trips.values()], 200, Path(name))
    rows, headlines = [], []
    for linking, trip in trips.items():
        times = [both(1e3 * seconds for seconds in each.seconds) for each in (trip, peer)]
        rows.append((linking, quotients(trip, peer), *times))
        ratios = [theirs / own for theirs, own in zip(peer.seconds, trip.seconds)]
        headlines.append(Headline(f"the {linking} program, one byte", "htscodecs arith", *ratios))
    show("A file of one byte", ("our program", "times as long", "ms", "their ms"), rows)
    return headlines


def threads(files: Sequence[Path]) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        small, large = (repeated(files[0], size * MIB, folder) for size in (4, 40))
        once, tenfold, shared = trips = [ours(small), ours(large), ours(large, threads=2)]
        take_turns(trips, 3, folder)
    gains = both(one / two for one, two in zip(tenfold.wall_seconds, shared.wall_seconds))
    rows = [
        ("two threads against one, 40 MiB: times as fast", gains),
        ("two threads against one: times the processor time", quotients(shared, tenfold)),
        ("40 MiB against 4 MiB: times as long", quotients(tenfold, once)),
    ]
    show("Threads and scaling, file to file", ("", " / ".join(DIRECTIONS)), rows)


def peak_memory(process: subprocess.Popen[bytes]) -> float:
    """The most that a running process has held, in MB."""
    status = Path(f"/proc/{process.pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def pipe(files: Sequence[Path]) -> None:
    """Sends 2 GiB through `encode - - | decode - -`, and compares all that comes out."""
    content = files[0].read_bytes()[:MIB]
    chunk = (content * (MIB // len(content) + 1))[:MIB]
    acref, start = program(STATIC), time.perf_counter()
    encoder = subprocess.Popen(
        [acref, "encode", "-", "-"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    )
    decoder = subprocess.Popen(
        [acref, "decode", "-", "-"], stdin=encoder.stdout, stdout=subprocess.PIPE
    )
    assert encoder.stdin and encoder.stdout and decoder.stdout
    inlet, outlet = encoder.stdin, decoder.stdout
    encoder.stdout.close()
    peaks: list[float] = []

    def feed() -> None:
        with inlet:
            for _ in range(PIPE_BYTES // MIB):
                inlet.write(chunk)
            # Read now, since both still wait for the end, and a finished process has no figure.
            peaks.extend(peak_memory(process) for process in (encoder, decoder))

    threading.Thread(target=feed, daemon=True).start()
    matches = [part == chunk for part in iter(lambda: outlet.read(MIB), b"")]
    if encoder.wait() != 0 or decoder.wait() != 0 or matches != [True] * (PIPE_BYTES // MIB):
        raise ValueError("the pipe does not round-trip")
    rows = [
        ("peak memory, MB", both(peaks, 1)),
        ("seconds, both at once", f"{time.perf_counter() - start:.0f}"),
    ]
    show("A pipe of 2 GiB", ("", " / ".join(DIRECTIONS)), rows)
