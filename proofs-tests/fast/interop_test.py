"""The formats against the output of the original programs."""

import csv
import hashlib

import pytest
from harness import DATA, run

ROWS = list(csv.DictReader((DATA / "interop/expected.tsv").open(), delimiter="\t"))
FORMATS = ["cacm87", "nayuki-adaptive", "nayuki-static"]


def convert(command, name, impl, data):
    return run(command, "-", "-", "--format", name, "--impl", impl, stdin=data).stdout


def test_the_table_covers_every_format():
    assert {row["format"] for row in ROWS} == set(FORMATS)


@pytest.mark.parametrize("impl", ["fast", "reference"])
@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['format']}-{row['input']}")
def test_every_row_matches_and_decodes(row, impl):
    plain = (DATA / "corpus" / row["input"]).read_bytes()
    coded = convert("encode", row["format"], impl, plain)
    assert (len(coded), hashlib.sha256(coded).hexdigest()) == (int(row["bytes"]), row["sha256"])
    assert convert("decode", row["format"], impl, coded) == plain


@pytest.mark.parametrize("impl", ["fast", "reference"])
@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize("source", ["empty", "a.txt", "paper1"])
def test_files_of_the_original_programs(source, name, impl):
    plain = b"" if source == "empty" else (DATA / "corpus" / source).read_bytes()
    coded = (DATA / "interop" / f"{source}.{name}").read_bytes()
    assert convert("decode", name, impl, coded) == plain
    assert convert("encode", name, impl, plain) == coded
