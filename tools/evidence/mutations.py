"""Lists the small faults that can be put into a part of acref, and picks some by a seed."""

import hashlib
import itertools
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from parts import Part

KINDS = ["comparison", "constant", "dropped", "carry"]
SWAPS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "=="}

NOT_CODE = re.compile(r'//.*|/\*.*?\*/|"(\\.|[^"\\\n])*"|^ *(#|static_assert).*', re.M)
# clang-format puts spaces round a comparison, and none round a template's brackets.
COMPARISON = re.compile(r"(?<= )([<>]=?|[=!]=)(?= )")
CONSTANT = re.compile(r"(?<![\w.'])(0x[0-9A-Fa-f]+|\d+)(?=U?(?![\w.']))")
# A term of 1, a flag taken as 1, or a whole statement that adds, subtracts or calls.
DROPPED = [
    (re.compile(r" [+-] 1(?=[),;\]])"), ""),
    (re.compile(r"\? 1 : 0\b"), "? 0 : 0"),
    (re.compile(r"(?<=  )([\w.\[\]>-]+ [+-]= [^;]+|(\+\+|--)[\w.\[\]]+);"), ";"),
    (re.compile(r"(?<=  )[A-Z]\w+\([^;]*\);"), ";"),
]
CARRY = re.compile(r"carr(y|ies)|propagate", re.I)


@dataclass(frozen=True)
class Mutation:
    kind: str
    path: str
    line: int  # From 1.
    before: str  # The whole line.
    after: str
    repeat: int  # Among equal changes to equal lines of the file.

    @property
    def name(self) -> str:
        """Stays the same while its own line does, whatever happens to the rest of the file."""
        text = "\n".join([self.path, self.before.strip(), self.after.strip(), str(self.repeat)])
        return hashlib.sha256(text.encode()).hexdigest()[:8]

    def applied_to(self, text: str) -> str:
        lines = text.split("\n")
        lines[self.line - 1] = self.after
        return "\n".join(lines)


def changes(code: str) -> Iterator[tuple[str, "re.Match[str]", str]]:
    for match in COMPARISON.finditer(code):
        yield "comparison", match, SWAPS[match[0]]
    for match in CONSTANT.finditer(code):
        is_hex = match[0].startswith("0x")
        yield "constant", match, hex(int(match[0], 16) + 1) if is_hex else str(int(match[0]) + 1)
    for pattern, replacement in DROPPED:
        for match in pattern.finditer(code):
            yield "dropped", match, replacement


def mutations_of(path: str, text: str) -> Iterator[Mutation]:
    """Any change to a line that speaks of a carry has the kind `carry`."""
    blanked = NOT_CODE.sub(lambda match: "`" * len(match[0]), text)
    repeats: Counter[tuple[str, str]] = Counter()
    for number, (line, code) in enumerate(zip(text.split("\n"), blanked.split("\n")), 1):
        for kind, match, replacement in changes(code):
            after = line[: match.start()] + replacement + line[match.end() :]
            key = (line.strip(), after.strip())
            kind = "carry" if CARRY.search(line) else kind
            yield Mutation(kind, path, number, line, after, repeats[key])
            repeats[key] += 1


def all_mutations(root: Path, part: Part) -> list[Mutation]:
    paths = sorted(
        path.relative_to(root) for folder in part.folders for path in (root / folder).rglob("*")
    )
    return [
        mutation
        for path in paths
        if path.suffix in (".cc", ".h") and not str(path).startswith(part.without)
        for mutation in mutations_of(str(path), (root / path).read_text())
    ]


def shuffled(mutations: list[Mutation], seed: int) -> list[Mutation]:
    """The kinds take turns. Ranks are hashes, so an edit elsewhere changes few picks."""
    ranked = sorted(mutations, key=lambda m: hashlib.sha256(f"{seed} {m.name}".encode()).digest())
    turns = itertools.zip_longest(*([m for m in ranked if m.kind == kind] for kind in KINDS))
    return [mutation for turn in turns for mutation in turn if mutation is not None]
