"""Draws the headline ratios as one SVG file."""

import importlib
import sys
from collections.abc import Sequence
from pathlib import Path

import installed
from tables import Headline

SERIES = (("encode", "#0072b2", -0.2), ("decode", "#e69f00", 0.2))
TICKS = (0.25, 0.5, 1, 2, 4, 8, 16, 32, 64)


def draw(headlines: Sequence[Headline], path: Path) -> None:
    """Bars start at 1 on a logarithmic axis, so a loss points left and is as long as a like win."""
    if not headlines:
        raise ValueError("these parts have no summary to draw; leave out --only or --chart")
    sys.path.append(str(installed.tool("matplotlib", "3.9.2")))
    matplotlib = importlib.import_module("matplotlib")
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "acref", "font.size": 9})
    figure = importlib.import_module("matplotlib.figure").Figure(
        figsize=(8, 1 + 0.34 * len(headlines)), layout="constrained"
    )
    axes = figure.subplots()
    for way, colour, offset in SERIES:
        places = [row + offset for row in range(len(headlines))]
        ratios = [getattr(line, way) for line in headlines]
        lengths = [ratio - 1 for ratio in ratios]
        bars = axes.barh(places, lengths, 0.38, left=1, color=colour, label=way)
        axes.bar_label(
            bars, [f"{ratio:.{1 + (ratio < 2)}f}" for ratio in ratios], padding=3, size=7
        )
    axes.set_xscale("log")
    axes.set_xticks(TICKS, [f"{tick:g}" for tick in TICKS])
    axes.minorticks_off()
    every = [ratio for line in headlines for ratio in (line.encode, line.decode)]
    axes.set_xlim(min(*every, 1) / 1.4, max(*every, 1) * 1.4)
    axes.set_ylim(len(headlines) - 0.4, -0.6)
    axes.set_yticks(
        range(len(headlines)), [f"{line.what.replace('`', '')} ({line.peer})" for line in headlines]
    )
    axes.axvline(1, color="black", linewidth=0.8)
    axes.set_xlabel("times as fast as the peer in brackets")
    axes.spines[["top", "right", "left"]].set_visible(False)
    axes.tick_params(left=False)
    axes.legend(loc="lower right", frameon=False)
    partial = path.with_name(f".{path.name}.partial")
    figure.savefig(partial, format="svg", metadata={"Date": None, "Creator": None})
    partial.replace(path)
