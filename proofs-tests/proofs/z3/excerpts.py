"""Prints a header in which each line `@ FILE TEXT` is replaced by shipped source.

What is copied is the definition that starts on the one line of FILE that contains TEXT.
"""

import re
import sys
from pathlib import Path

# The only changes: what C++ does not let a type overload, and access for the proofs.
CHANGES = {
    "__builtin_add_overflow": "AddOverflows",
    "__builtin_clz": "LeadingZeros",
    "__builtin_ctzll": "TrailingZeros",
    "unsigned __int128": "Number<128>",
    "int waiting_;": "Int waiting_;",
    "int bits, uint8_t*& out": "Int bits, uint8_t*& out",
    "int digits =": "Int digits =",
    "int ahead_;": "Int ahead_;",
    "sizeof recent_": "decltype(recent_)::kWidth / 8",
    "private:": "public:",
}


def definition(path: str, text: str) -> str:
    lines = Path(path).read_text().splitlines()
    found = [i for i, line in enumerate(lines) if text in line]
    if len(found) != 1:
        sys.exit(f"{path}: {len(found)} lines contain '{text}'; name the one that is to be proved")
    first = found[0] - lines[found[0] - 1].startswith("template")
    depth = 0
    for last in range(first, len(lines)):
        code = lines[last].partition("//")[0].rstrip()
        depth += code.count("{") - code.count("}")
        if depth == 0 and code.endswith(("}", ";")):
            break
    copied = "\n".join(lines[first : last + 1])
    for old, new in CHANGES.items():
        copied = copied.replace(old, new)
    return f"// {path}:{first + 1}\n{copied}"


if __name__ == "__main__":
    template = Path(sys.argv[1]).read_text()
    print(re.sub(r"^ *@ (\S+) (.+)$", lambda m: definition(m[1], m[2]), template, flags=re.M))
