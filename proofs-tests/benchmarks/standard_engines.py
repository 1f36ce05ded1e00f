"""The standards' engines against the Debian libraries that are their oracles."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import in_memory
from tables import DIRECTIONS, Headline, show

OURS = "acref"
CALLED = "a call for each step, as in its own codec"
INLINED = "a call for each step, which its own codec inlines"
# How each peer is run, by its engine, the start of its name, and its direction.
CALLS = {
    ("vp8", "libwebp", "encode"): CALLED,
    (
        "vp8",
        "libwebp",
        "decode",
    ): "inlined in its reader of a block, which also stores coefficients",
    ("vp8", "libvpx", "encode"): INLINED,
    ("av1", "libaom", "encode"): CALLED,
    ("av1", "libaom", "decode"): CALLED,
    ("av1", "libgav1", "decode"): CALLED,
    ("opus", "libopus", "encode"): CALLED,
    ("opus", "libopus", "decode"): CALLED,
    ("lzma", "LZMA SDK", "encode"): "inlined in the loop, from its source",
    ("lzma", "LZMA SDK", "decode"): "inlined in the loop, from its source",
    ("cabac", "x264", "encode"): CALLED,
    ("cabac", "OpenH264", "decode"): CALLED,
    ("qm", "JBIG-KIT", "encode"): CALLED,
    ("qm", "JBIG-KIT", "decode"): CALLED,
    ("mq", "FFmpeg", "encode"): CALLED,
    ("mq", "FFmpeg", "decode"): CALLED,
    ("ffv1", "FFmpeg", "encode"): INLINED,
    ("ffv1", "FFmpeg", "decode"): INLINED,
}


@dataclass(frozen=True)
class Row:
    """One engine on one message in one direction, beside the fastest of its peers."""

    engine: str
    message: str
    direction: str
    nanoseconds: float  # A step.
    peer: str | None
    ratio: float | None  # How many times as fast as the peer we are.

    @property
    def even_or_skewed(self) -> bool:
        return self.message.startswith(("even", "skewed"))


def measure() -> list[Row]:
    """Runs the benchmark. A row has no peer where Debian has none that codes the same steps."""
    path = "proofs-tests/benchmarks/standards/standards"
    times: dict[tuple[str, ...], dict[str, float]] = {}
    for (sample, coder), (timing,) in in_memory.measure(path, "standards", 15).items():
        engine, message, direction = sample.split(";")
        coders = times.setdefault((engine, message, direction), {})
        coders[coder] = 1e9 * timing.seconds / timing.symbols
    rows = []
    for (engine, message, direction), coders in times.items():
        ours = coders.pop(OURS)
        peer = min(coders, key=coders.__getitem__) if coders else None
        rows.append(
            Row(engine, message, direction, ours, peer, coders[peer] / ours if peer else None)
        )
    return rows


def ratios(rows: Sequence[Row]) -> dict[tuple[str, str, str], float]:
    """How many times as fast as its peer each engine is, by engine, message and direction."""
    return {(row.engine, row.message, row.direction): row.ratio for row in rows if row.ratio}


def cells(row: Row) -> list[str]:
    head = [f"`{row.engine}`", row.message, row.direction, f"{row.nanoseconds:.1f}"]
    if row.peer is None:
        return [*head, "", "none", ""]
    return [
        *head,
        f"{row.ratio:.2f}",
        row.peer,
        CALLS[row.engine, row.peer.split(",")[0], row.direction],
    ]


def report(rows: Sequence[Row]) -> None:
    head = ("engine", "message", "direction", "ns a step", "times as fast", "peer", "its step is")
    show("The standards' engines against their oracles", head, map(cells, rows))
    groups = {
        "even and skewed decisions": [row for row in rows if row.even_or_skewed],
        **{f"all, to {way}": [row for row in rows if row.direction == way] for way in DIRECTIONS},
    }
    summary = []
    for name, group in groups.items():
        values = ratios(group).values()
        summary.append((name, f"{statistics.geometric_mean(values):.2f}", f"{min(values):.2f}"))
    show("The standards' engines: times as fast", ("rows", "geometric mean", "least"), summary)


def part(_: Sequence[Path]) -> list[Headline]:
    rows = measure()
    report(rows)
    ways = [ratios([row for row in rows if row.direction == way]).values() for way in DIRECTIONS]
    return [
        Headline(f"the standards' engines, {name}", "their oracles", *map(summary, ways))
        for name, summary in (("geometric mean", statistics.geometric_mean), ("worst row", min))
    ]
