"""Where the measurements on the public data agree with the papers, and where they do not.

Ding's bit planes, motion vectors and EDP are checked on every input in proofs-tests/codecs/ding.
"""

import pytest
from harness import DATA, report


@pytest.fixture(scope="module")
def rows():
    names = "zhu masmoudi-1 masmoudi-2 masmoudi-3 ding-3 ding-5".split()
    tables = report("reproduce", "--data", DATA, *(f"--table={name}" for name in names))["tables"]

    def measured(name, start):
        (table,) = [table for table in tables if table["name"] == name]
        found = [r for r in table["rows"] if r["quantity"].startswith(start)]
        found = [row for row in found if row["measured"] is not None]
        assert found
        return found

    return measured


def test_theorem_2_holds_on_jpeg_symbols(rows):
    bounds = [rows("zhu-1", start) for start in ("Theorem 2, lower", "DSAC", "Theorem 2, upper")]
    assert len(bounds[0]) == 20
    for lower, real, upper in zip(*bounds):
        assert lower["measured"] < real["ideal"] < upper["measured"]


def test_theorem_1_predicts_too_small_a_saving(rows):
    assert all(15 < row["measured"] < 22 for row in rows("zhu-1", "Theorem 1, error"))


def test_dsac_wins_by_less_in_the_wavelet_codec(rows):
    assert all(abs(row["difference"]) < 0.005 for row in rows("zhu-2", "PSNR"))
    assert all(0 < r["measured"] < r["published"] for r in rows("zhu-2", "margin on WNCAC"))
    assert all(row["measured"] > 0 for row in rows("zhu-2", "margin on ZFEAC"))


def test_zhus_jpeg_agrees_but_for_dsac(rows):
    for coder, least, most in ("WNCAC", -0.3, 0.3), ("ZFEAC", -0.3, 0.3), ("DSAC", 0.3, 1):
        for row in rows("zhu-3", coder):
            assert least < 100 * row["difference"] / row["published"] < most


def test_jpeg_like_is_no_shorter_than_jpeg(rows):
    for like, jpeg in zip(rows("zhu-4", "DSAC"), rows("zhu-3", "DSAC")):
        assert like["measured"] > jpeg["measured"] and like["published"] < jpeg["published"]


def test_sorting_gains_far_less_than_printed(rows):
    assert all(abs(r["difference"]) < 0.01 for r in rows("masmoudi-3", "SAC")[:3])
    assert all(0 < r["measured"] < r["published"] / 2 for r in rows("masmoudi-3", "gain on SAC"))
    unsorted, ordered = (rows(f"masmoudi-{n}", "gain on SAC")[0]["measured"] for n in (1, 2))
    assert 0 < unsorted < ordered < 1


def test_dings_dc_table_agrees(rows):
    for method in "Huffman", "SAC", "AAC", "proposed":
        assert all(abs(row["difference"]) < 0.0015 for row in rows("ding-3", method))


def test_only_dings_huffman_column_keeps_the_cr_terms(rows):
    assert all(abs(row["difference"]) < 0.001 for row in rows("ding-5", "Huffman"))
    assert all(row["difference"] > 0.02 for row in rows("ding-5", "AAC"))
    assert all(abs(r["difference"]) < 0.001 for r in rows("ding-5", "proposed, corrected"))
