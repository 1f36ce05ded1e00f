"""`acref reproduce`, without data and with small stand-ins for it."""

import pytest
from harness import refusal, report, run
from image_files import picture, pnm


def tables(*options):
    return {table["name"]: table["rows"] for table in report("reproduce", *options)["tables"]}


def cell(rows, name, quantity):
    (row,) = [row for row in rows if (row["input"], row["quantity"]) == (name, quantity)]
    return row


@pytest.fixture(scope="module")
def default():
    return tables()


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("data")
    files = {
        "images/lena.bmp": pnm(picture(40, 32, 3)),
        "images/lena_gray_512.tif": pnm(picture(64, 64)),
        "motion/akiyo_qcif.csv": b"x,y\n" + b"0,1\n-2,0\n0,0\n" * 30,
    }
    files |= {f"bitplanes/lena-{c}.cxd": bytes(range(38)) * 20 for c in ("y", "cb", "cr")}
    for name, content in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


@pytest.fixture(scope="module")
def everything(data):
    return tables("--data", data)


def test_the_lecture_agrees_but_for_one_codeword(default):
    rows = [row for name in default if name.startswith("lecture") for row in default[name]]
    words = [row for row in rows if isinstance(row["measured"], str)]
    assert [row["published"] for row in words if row["published"] != row["measured"]] == [
        "0100010101"
    ]
    figures = [row for row in rows if row["difference"] is not None]
    assert len(words) == 16 and len(figures) == 30
    for row in figures:
        assert abs(row["difference"]) < (0.005 if row["quantity"] == "entropy" else 0.00005)


def test_chevion_agrees_but_for_the_last_cell(default):
    rows = default["chevion-1"] + default["chevion-2"]
    assert [row["input"] for row in rows if abs(row["difference"]) > 0.0005] == ["p = 0.475"]
    assert round(rows[-1]["measured"], 3) == 1.008


def test_regression_zhus_example_falls_short(default):
    savings = [row["measured"] for row in default["zhu-example"] if row["published"] == 0.64]
    assert [round(saving, 2) for saving in savings] == [0.60, 0.56]


def test_zhus_bounds_hold(default):
    for source in "fixed set", "drifting set":
        lower, real, upper = [row for row in default["zhu-theorems"] if row["input"] == source][:3]
        assert lower["measured"] < real["ideal"] < upper["measured"]


def test_masmoudis_proposition_is_not_strict(default):
    verdicts = [row["measured"] for row in default["masmoudi-proposition"] if row["published"]]
    assert verdicts == ["shorter", "equal", "shorter", "shorter"]


def test_every_listed_table_is_printed(default, everything):
    listed = [line.split() for line in run("reproduce", "--list").stdout.decode().splitlines()]
    assert [words[0] for words in listed] == list(everything)
    assert [words[0] for words in listed if words[1] != "--data"] == list(default)
    for paper, count in ("zhu", 4), ("masmoudi", 4), ("ding", 12):
        assert all(f"{paper}-{number + 1}" in everything for number in range(count))


def test_a_row_is_measured_or_says_why_not(everything):
    for rows in everything.values():
        assert all(row["measured"] is not None or row["note"] for row in rows)
    assert cell(everything["ding-1"], "Baboon", "proposed")["note"] == "images/baboon.bmp not found"
    assert cell(everything["ding-8"], "Peppers", "MQ")["note"] == "input not available"
    average = cell(everything["ding-1"], "Average", "proposed")
    assert average["note"] == "measured on 1 of 8" and average["difference"] is None


@pytest.mark.parametrize(
    "table, name, printed, recomputed",
    [
        ("ding-1", "Lena", 3.9606, 4.1664),
        ("ding-5", "Lena", 0.574, 0.600),
        ("ding-12", "Akiyo_QCIF", 1.090, 1.317),
    ],
)
def test_a_recomputed_figure_is_not_called_published(everything, table, name, printed, recomputed):
    paper = cell(everything[table], name, "proposed")
    assert (paper["published"], paper["recomputed"], paper["recomputed_by"]) == (
        printed,
        None,
        None,
    )
    row = cell(everything[table], name, "proposed, corrected")
    assert row["recomputed"] == recomputed and "the authors' script" in row["recomputed_by"]
    assert row["recomputed_difference"] == pytest.approx(row["measured"] - recomputed)
    for row in everything[table]:
        if row["quantity"].endswith("corrected"):
            assert row["published"] is None and row["difference"] is None


def test_a_recomputed_figure_has_a_column_and_a_remark(data):
    text = run("reproduce", "--data", data, "--table", "ding-5", "--markdown").stdout.decode()
    heading, *rows = [line.split("|") for line in text.splitlines() if line.startswith("|")]
    lena = {key.strip(): value.strip() for key, value in zip(heading, rows[-2])}
    assert (lena["published"], lena["recomputed"]) == ("", "0.600")
    assert "nothing in acref can repeat" in " ".join(text.split())


def test_a_rate_is_the_size_of_what_encode_writes(everything, data, tmp_path):
    for table, name, quantity, file, codec in [
        ("ding-1", "Lena", "proposed", "images/lena.bmp", "edp:grey=1"),
        ("ding-7", "Lena", "proposed", "images/lena.bmp", "jpeg"),
        ("ding-12", "Akiyo_QCIF", "proposed", "motion/akiyo_qcif.csv", "motion"),
        ("zhu-4", "Lena, quality 60", "DSAC", "images/lena_gray_512.tif", "jpeg-like:quality=60"),
    ]:
        row = cell(everything[table], name, quantity)
        facts = report("encode", data / file, tmp_path / "coded", "--codec", codec)
        assert (row["bits"], row["measured"]) == (facts["bits"], facts["rate"])
        assert row["difference"] == pytest.approx(row["measured"] - row["published"])
        assert 0 < abs(row["ideal"] * facts["units"] - row["bits"]) < 17 * len(facts["streams"])


def test_a_margin_is_a_share_of_the_other_coders_size(everything):
    def measured(quantity):
        return cell(everything["zhu-2"], "Lena, 34.87 dB", quantity)["measured"]

    saved = measured("WNCAC") - measured("DSAC")
    assert saved != 0
    assert measured("margin on WNCAC, overall") == pytest.approx(100 * saved / measured("WNCAC"))


def test_the_halves_of_jpeg_add_up(everything):
    for quantity in "Huffman", "SAC", "proposed":
        dc, ac, both = (cell(everything[f"ding-{n}"], "Lena", quantity)["bits"] for n in (3, 5, 7))
        assert dc + ac == both and min(dc, ac) > 0


def test_each_step_of_an_ablation_changes_the_model(everything):
    for number in 2, 4, 6, 9:
        ideals = [row["ideal"] for row in everything[f"ding-{number}"]]
        assert len(set(ideals)) == len(ideals)


def test_text_and_markdown():
    text = run("reproduce", "--table", "chevion-2").stdout.decode().splitlines()
    assert text[2].split() == ["input", "quantity", "published", "measured", "difference"]
    assert text[9].split()[-3] == "1.010" and text[9].split()[-1].startswith("-0.00")
    markdown = run("reproduce", "--table", "chevion", "--markdown").stdout.decode().splitlines()
    assert sum(line.startswith("## chevion-") for line in markdown) == 2
    assert [line.count("|") for line in markdown if line.startswith("|")] == [6] * 18


def test_bad_usage(tmp_path):
    assert "did you mean 'ding" in refusal("reproduce", "--table", "dingg")
    assert "pass --data" in refusal("reproduce", "--table", "ding-8")
    assert "only one of" in refusal("reproduce", "--json", "--markdown")
    assert "none of the folders" in refusal("reproduce", "--data", tmp_path)
    (tmp_path / "images").mkdir()
    (tmp_path / "images/lena.bmp").write_bytes(b"BM")
    assert "lena.bmp: the BMP image is cut" in refusal(
        "reproduce", "--data", tmp_path, "--table", "ding-3"
    )
