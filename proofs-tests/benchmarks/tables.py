"""What the parts of the speed report share: where the programs are, and Markdown tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

DIRECTIONS = ("encode", "decode")
# Each of our coders, and the coder of htscodecs that it is compared with.
PEERS = {"adaptive+range": "arith", "periodic+range": "arith", "static+interleaved": "rans"}


@dataclass(frozen=True)
class Headline:
    """A row of the summary and of the chart: how many times as fast as a peer we are."""

    what: str
    peer: str
    encode: float
    decode: float


def program(path: str) -> Path:
    """A built program: in the runfiles under Bazel, or else in the checkout's bazel-bin."""
    for root in (Path.cwd(), Path.cwd() / "bazel-bin"):
        if (root / path).is_file():
            return root / path
    raise FileNotFoundError(f"{path} is not built; use bazel run //proofs-tests/benchmarks:ratios")


def both(values: Iterable[float], digits: int = 2) -> str:
    """A figure for encoding and one for decoding."""
    return " / ".join(f"{value:,.{digits}f}" for value in values)


def show(title: str, head: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Prints one table under its heading."""
    print(f"### {title}\n")
    for row in (head, ["---"] * len(head), *rows):
        print("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |")
    print(flush=True)
