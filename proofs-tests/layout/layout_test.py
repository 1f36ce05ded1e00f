"""The headers and the folders are as docs/library.md and docs/architecture.md say."""

import os
import re
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]  # Through Bazel's link.
LISTED = set(re.findall(r"`([a-z_/]+\.h)`", (CHECKOUT / "docs/library.md").read_text()))
NOT_SOURCE = re.compile(r"\.|bazel-|dist$|acref-|node_modules$|__pycache__$")
COPIED = ("examples/adapters/", "starter/relays/")  # Users own their copies of these.


def headers():
    for folder, subfolders, names in os.walk(CHECKOUT):
        subfolders[:] = [name for name in subfolders if not NOT_SOURCE.match(name)]
        for path in (Path(folder, name) for name in names if name.endswith(".h")):
            yield path.relative_to(CHECKOUT).as_posix(), path.read_text()


HEADERS = {name: text for name, text in headers() if not name.startswith(COPIED)}


def test_each_header_is_either_listed_or_marked_internal():
    public = {name for name, text in HEADERS.items() if not text.startswith("// Internal.")}
    assert public == LISTED and len(public) > 20


def test_a_public_header_includes_no_internal_one():
    for name in LISTED:
        assert set(re.findall(r'#include "(.*)"', HEADERS[name])) <= LISTED, name


def test_the_table_of_folders_has_every_folder():
    page = (CHECKOUT / "docs/architecture.md").read_text()
    cells = re.findall(r"^\| (`[^|]*/`) \|", page, re.M)
    named = {name for cell in cells for name in re.findall(r"`([a-z_/-]+)/`", cell)}
    assert [name for name in named if not (CHECKOUT / name).is_dir()] == []
    folders = {path.name for path in CHECKOUT.iterdir() if path.is_dir()}
    assert {name for name in folders if not NOT_SOURCE.match(name)} <= named
