"""The Markdown table of docs/peers.md, from the JSON reports of `acref check`."""

from typing import Any

from catalog import Package

Report = dict[str, Any]

COLUMNS = ["coder", "language", "package", "steps or claim", "verdict", "completeness", "failures"]


def line(cells: list[str]) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


HEAD = line(COLUMNS) + "\n" + "|---" * len(COLUMNS) + "|"


def interface(package: Package, report: Report) -> str:
    if package.compressor:
        return "files"
    hello = report["hello"]
    words = ", ".join(hello.get("steps", ["frequencies"]) + ["reuse"] * hello.get("reuse", False))
    if hello.get("engine"):
        directions = hello.get("directions", [])
        half = f" {directions[0]}r" if len(directions) == 1 else ""
        return f"`{hello['engine']}`{half}: {words}"
    return words + (f"; matches `{report['matches']}`" if report.get("matches") else "")


def completeness(report: Report) -> str:
    if "complete" not in report:
        return "not reported"
    if report["complete"]:
        return "complete"
    if not report["passed"]:
        return "stopped"
    groups = dict.fromkeys(gap["group"] for gap in report["gaps"])
    return "partial: " + ", ".join(groups) if groups else "partial"


def row(coder: str, package: Package, version: str, report: Report | None) -> str:
    cells = [coder, package.language, f"`{package.name}` {version}"]
    if report is None:
        return line([*cells, "", "not checked", "", ""])
    kinds = dict.fromkeys(f"`{failure['kind']}`" for failure in report["failures"])
    verdict = "pass" if report["passed"] else "**fail**"
    return line(
        [*cells, interface(package, report), verdict, completeness(report), ", ".join(kinds)]
    )
