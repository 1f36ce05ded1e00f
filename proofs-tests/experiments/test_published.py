"""What docs/results.md and spec/errata.md say of the public data, to the digits that they quote.

A test with "regression" in its name pins acref's own output where no outside figure agrees with
it. It shows that the output has not moved, and not that it is right.
"""

import re

import pytest
from harness import DATA, ROOT, report

# The columns of each table of docs/results.md: a quantity, and the keys shown for it.
BOTH = "measured published"
CODERS = {"WNCAC": BOTH, "DSAC": BOTH, "ZFEAC": BOTH}
PAGE = {
    "ding-8": {"CAAC": BOTH, "MQ": BOTH, "proposed": BOTH},
    "ding-3": {"Huffman": BOTH, "proposed": BOTH},
    "ding-5": {"Huffman": BOTH, "proposed": BOTH},
    "ding-1": {
        "proposed": BOTH,
        "proposed, corrected": "recomputed",
        "JPEG-LS": "measured",
        "PNG": "measured",
    },
    "ding-12": {"proposed": BOTH, "proposed, corrected": "recomputed"},
    "zhu-2": {"DSAC": BOTH, "margin on WNCAC, overall": BOTH, "margin on ZFEAC, overall": BOTH},
    "zhu-3": CODERS,
    "zhu-4": CODERS,
    "masmoudi-3": {"SAC, ratio": BOTH, "proposed, ratio": BOTH, "gain on SAC, %": BOTH},
}


@pytest.fixture(scope="module")
def rows():
    """The measured rows of a table that have this quantity, by their inputs."""
    names = [*PAGE, "zhu-1", "masmoudi-1", "masmoudi-2", "ding-4"]
    tables = report("reproduce", "--data", DATA, *(f"--table={name}" for name in names))["tables"]

    def measured(name, quantity):
        (table,) = [table for table in tables if table["name"] == name]
        found = [row for row in table["rows"] if row["quantity"] == quantity]
        found = {row["input"]: row for row in found if row["measured"] is not None}
        assert found
        return found

    return measured


def column(rows, key):
    return [row[key] for row in rows.values() if row[key] is not None]


def percents(rows, figure="published"):
    """How far each measurement lies above the figure."""
    compared = [row for row in rows.values() if row["difference"] or row["recomputed"]]
    return [100 * (row["measured"] / row[figure] - 1) for row in compared]


def span(values, digits):
    return round(min(values), digits), round(max(values), digits)


def furthest(values):
    return max(map(abs, values))


@pytest.mark.parametrize("name", PAGE)
def test_regression_of_each_figure_in_the_tables_of_the_page(rows, name):
    section = (ROOT / "docs/results.md").read_text().split(f"(`{name}`)\n")[1].split("\n#")[0]
    lines = re.findall(r"^\| (.*) \|$", section, re.M)[1:]
    columns = [(quantity, key) for quantity, keys in PAGE[name].items() for key in keys.split()]
    assert len(lines) >= 3
    for label, *cells in (line.split(" | ") for line in lines):
        for (quantity, key), cell in zip(columns, cells, strict=True):
            value = rows(name, quantity)[label][key]
            assert cell == f"{value:.{len(cell.partition('.')[2])}f}", (label, quantity, key)


def test_theorem_2_holds_on_jpeg_symbols(rows):
    lower, upper = (rows("zhu-1", f"Theorem 2, {side} bound") for side in ("lower", "upper"))
    for case, real in rows("zhu-1", "DSAC, bits").items():
        assert lower[case]["measured"] < real["ideal"] < upper[case]["measured"]
    blocks = [re.findall(r"\d+", note) for note in column(upper, "note")]
    assert len(blocks) == 20 and all(held == of for held, of in blocks)
    assert sum(int(held) for held, _ in blocks) == 2376


def test_regression_theorem_1_predicts_too_small_a_saving(rows):
    assert span(column(rows("zhu-1", "Theorem 1, error in %"), "measured"), 1) == (16.2, 19.5)


def test_regression_dsac_wins_by_less_in_the_wavelet_codec(rows):
    assert furthest(column(rows("zhu-2", "PSNR"), "difference")) < 0.005
    assert span(column(rows("zhu-2", "margin on WNCAC, overall"), "measured"), 1) == (2.5, 6.8)
    assert min(column(rows("zhu-2", "margin on ZFEAC, overall"), "measured")) > 0


@pytest.mark.parametrize("coder", ["WNCAC", "ZFEAC"])
def test_zhus_jpeg_baselines_agree(rows, coder):
    assert furthest(percents(rows("zhu-3", coder))) < 0.3


def test_regression_dsac_is_longer_than_printed_in_jpeg(rows):
    assert span(percents(rows("zhu-3", "DSAC")), 1) == (0.4, 0.8)
    assert max(column(rows("zhu-3", "margin on ZFEAC, overall"), "measured")) < 0


def test_regression_jpeg_like_is_no_shorter_than_jpeg(rows):
    like, jpeg = (column(rows(name, "DSAC"), "measured") for name in ("zhu-4", "zhu-3"))
    assert span([100 * (a / b - 1) for a, b in zip(like, jpeg, strict=True)], 1) == (0.8, 2.9)


def test_masmoudis_static_ratios_agree(rows):
    assert furthest(column(rows("masmoudi-3", "SAC, ratio"), "difference")) < 0.008


def test_regression_sorting_gains_far_less_than_printed(rows):
    gains = [rows(f"masmoudi-{n}", "gain on SAC, %")["Average"]["measured"] for n in (1, 2)]
    assert [round(gain, 2) for gain in gains] == [0.49, 0.66]


@pytest.mark.parametrize(
    "method", ["Huffman", "SAC", "AAC, not grouped", "AAC, grouped", "proposed"]
)
def test_dings_dc_table_agrees(rows, method):
    assert furthest(column(rows("ding-3", method), "difference")) < 0.0012


@pytest.mark.parametrize("techniques", ["none", "(i)", "(i)+(ii)", "(i)+(ii)+(iii)", "all"])
def test_dings_dc_ablation_agrees(rows, techniques):
    assert abs(rows("ding-4", techniques)["Average"]["difference"]) < 0.001


def test_dings_ac_huffman_column_agrees(rows):
    assert furthest(column(rows("ding-5", "Huffman"), "difference")) < 0.001


def test_regression_dings_other_ac_columns_lack_the_cr_terms(rows):
    assert span(percents(rows("ding-5", "proposed")), 0) == (4, 10)
    ours, huffman = (rows("ding-5", q)["Average"]["measured"] for q in ("proposed", "Huffman"))
    assert round(100 * (1 - ours / huffman), 1) == 5.0


def test_dings_edp_agrees_on_five_images(rows):
    edp = rows("ding-1", "proposed")
    for image in "Baboon", "Tiffany", "Splash", "Sailboat", "House":
        assert abs(edp[image]["difference"]) < 0.0006 * edp[image]["published"]


def test_regression_plain_counts_do_worse_than_the_printed_baseline_of_edp(rows):
    plain = rows("ding-1", "CAAC")
    assert [round(plain[name]["measured"], 2) for name in ("House", "Average")] == [4.27, 4.55]


def test_regression_static_bit_planes_are_longer_than_printed(rows):
    assert span(percents(rows("ding-8", "static")), 1) == (0.1, 0.5)


def test_regression_lossless_motion_is_longer_than_printed(rows):
    assert span(percents(rows("ding-12", "proposed")), 1) == (0.5, 20.8)


@pytest.mark.parametrize("name, most", [("ding-1", 0.07), ("ding-5", 0.11), ("ding-12", 0.01)])
def test_the_recomputed_figures_are_met(rows, name, most):
    assert furthest(percents(rows(name, "proposed, corrected"), "recomputed")) < most
