"""The four image codecs against their pages in spec/codecs, restated here in floating point."""

import csv
import json
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from harness import refusal, report, run
from image_files import picture, pnm, read_pnm

COUNTED = ["static", "adaptive", "escape", "dual-set", "last-occurrence", "improved"]
SHAPES = [(1, 1, 1), (1, 1, 3), (1, 19, 3), (21, 1, 1), (2, 3, 1), (37, 33, 3)]
ZIGZAG = sorted(np.ndindex(8, 8), key=lambda p: (sum(p), p[0] if sum(p) % 2 else p[1]))
DCT = np.cos(np.outer(range(8), np.arange(0.5, 8)) * np.pi / 8) / 2
DCT[0] /= np.sqrt(2)
# The analysis filters of Antonini, Barlaud, Mathieu and Daubechies, from the centre outward.
LOW = np.sqrt(2) * np.array([0.602949018, 0.266864118, -0.078223267, -0.016864118, 0.026748757])
HIGH = np.array([1.115087052, -0.591271763, -0.057543526, 0.091271763, 0]) / np.sqrt(2)


@pytest.fixture
def code(tmp_path):
    def through(pixels, codec, *options):
        file, folder = tmp_path / "coded", tmp_path / "new" / "streams"
        command = ["encode", "-", file, "--codec", codec, "--streams", folder, *options]
        facts = report(*command, stdin=pnm(pixels))
        rows = list(csv.DictReader((folder / "streams.tsv").open(), delimiter="\t"))
        kinds = {"bytes": "u1", "u16le": "<u2"}
        return SimpleNamespace(
            facts=facts,
            bits={stream["name"]: stream["bits"] for stream in facts["streams"]},
            file=file,
            folder=folder,
            rows=rows,
            symbols={
                row["file"]
                .split(".")[0]: np.fromfile(folder / row["file"], kinds[row["input"]])
                .tolist()
                for row in rows
            },
            pixels=read_pnm(run("decode", file, "-").stdout),
        )

    return through


def psnr(a, b):
    return 10 * np.log10(255**2 / np.mean((a.astype(float) - b) ** 2))


@pytest.mark.parametrize("shape", SHAPES)
def test_every_model_restores_the_pixels(code, shape):
    for model in COUNTED:
        assert np.array_equal(
            code(picture(*shape), "sorted-blocks:block=8", "--model", model).pixels, picture(*shape)
        )


@pytest.mark.parametrize("shape", SHAPES)
def test_every_entropy_coding_gives_the_same_lossy_image(code, shape):
    def images(codec, models):
        return {code(picture(*shape), codec, "--model", m).pixels.tobytes() for m in models}

    assert len(images("jpeg", ["huffman", *COUNTED]) | images("jpeg-like", COUNTED)) == 1
    assert len(images("wavelet", COUNTED)) == 1


@pytest.mark.parametrize("codec", ["sorted-blocks", "jpeg", "jpeg-like", "wavelet"])
def test_other_engines_and_settings(code, codec):
    pixels = picture(24, 20)
    expected = code(pixels, codec).pixels
    for model, engine in [
        ("static", "interleaved"),
        ("adaptive:order=1,end=1", "wnc:bits=16"),
        ("dual-set:start=full", "chevion"),
    ]:
        assert np.array_equal(
            code(pixels, codec, "--model", model, "--engine", engine).pixels, expected
        )


@pytest.mark.parametrize(
    "codec, model",
    [
        ("sorted-blocks", "last-occurrence"),
        ("jpeg", "improved"),
        ("jpeg-like", "dual-set"),
        ("wavelet", "dual-set"),
    ],
)
def test_the_default_model_is_the_papers(code, codec, model):
    assert code(picture(8, 8), codec).facts["model"].split(":")[0] == model


@pytest.mark.parametrize(
    "codec", ["jpeg:quality=100", "jpeg-like:quality=100", "wavelet:step=1,levels=6"]
)
def test_extreme_images_fit_the_alphabets(code, codec):
    y, x = np.indices((72, 72))
    for mask in x < 0, x >= 0, (x + y) % 2, x // 8 % 2, (x + 1) // 2 % 2, x % 8 < 4, x < 36:
        pixels = (255 * mask[:, :, None]).astype(np.uint8)
        for model in ["dual-set", "huffman"] if codec.startswith("jpeg:") else ["dual-set"]:
            assert (
                np.abs(code(pixels, codec, "--model", model).pixels - pixels.astype(int)).max() <= 2
            )


@pytest.mark.parametrize("codec", ["jpeg:quality=100", "wavelet:step=1"])
def test_colours_survive(code, codec):
    """LOSSY-1."""
    for colour in np.ndindex(2, 2, 2):
        pixels = np.full((9, 9, 3), 255 * np.array(colour), np.uint8)
        assert np.abs(code(pixels, codec).pixels - pixels.astype(int)).max() <= 1


def test_chroma_keeps_even_pixels_and_the_decoder_fills_in(code):
    """JPEG-1, JPEG-3, LOSSY-1."""
    pixels = picture(17, 15, 3)
    luma = pixels @ [0.299, 0.587, 0.114]
    chroma = pixels - luma[:, :, None]
    chroma[1::2] = (chroma[:-1:2] + chroma[2::2]) / 2
    chroma[:, 1::2] = (chroma[:, :-1:2] + chroma[:, 2::2]) / 2
    expected = np.clip(luma[:, :, None] + chroma, 0, 255)
    assert np.abs(code(pixels, "jpeg:quality=100").pixels - expected).max() < 3


def test_blocks_are_sorted_by_falling_mean(code):
    """SORTED-1, SORTED-2."""
    pixels = picture(19, 14)
    pixels[:4, 4:8] = pixels[:4, :4].transpose(1, 0, 2)  # Two equal means.
    blocks = [pixels[y : y + 4, x : x + 4] for y in range(0, 14, 4) for x in range(0, 19, 4)]
    order = sorted(range(20), key=lambda i: -Fraction(int(blocks[i].sum()), blocks[i].size))
    coded = code(pixels, "sorted-blocks:block=4")
    assert coded.symbols["pixels-grey"] == [v for i in order for v in blocks[i].ravel()]
    assert coded.bits["order-grey"] == 100
    assert (
        int("".join(f"{i:05b}" for i in order) + "0000", 2).to_bytes(13, "big")
        in coded.file.read_bytes()
    )
    assert code(pixels, "sorted-blocks:block=0").symbols["pixels-grey"] == pixels.ravel().tolist()


def test_coefficients_are_those_of_the_real_dct(code):
    """JPEG-1, JPEG-2 and JPEG-6. At quality 100 each step is 1."""
    pixels = picture(21, 12)
    padded = np.pad(pixels[:, :, 0], ((0, 4), (0, 3)), "edge")
    symbols = code(pixels, "jpeg-like:quality=100").symbols
    dc = 1020 + np.cumsum(np.array(symbols["dc-y"]) - 2040)
    runs, values = iter(symbols["runs-y"]), iter(symbols["values-y"])
    for i, (y, x) in enumerate(np.ndindex(2, 3)):
        terms = [dc[i]]
        while len(terms) < 64:
            run_ = next(runs)
            terms += [0] * (64 - len(terms)) if run_ == 63 else [0] * run_ + [next(values) - 1023]
        real = DCT @ padded[8 * y : 8 * y + 8, 8 * x : 8 * x + 8] @ DCT.T
        assert np.abs(np.array([real[place] for place in ZIGZAG]) - terms).max() < 0.501


def test_runs_and_sizes(code):
    """JPEG-4: 19 zeros and -1 in the first block, and only a last term in the second."""
    first, second = np.zeros((2, 8, 8))
    first[0, 0], first[ZIGZAG[20]] = 16 * 69, -24
    second[0, 0], second[7, 7] = 16 * 68, 99 * 2
    pixels = np.hstack([DCT.T @ terms @ DCT for terms in (first, second)]).round().astype(np.uint8)
    coded = code(pixels[:, :, None], "jpeg", "--model", "adaptive")
    assert coded.symbols == {"dc-y": [3, 1], "ac-y": [165, 34, 0, 165, 165, 165, 156]}
    assert (coded.bits["dc-y-indexes"], coded.bits["ac-y-indexes"]) == (4, 3)
    assert coded.file.read_bytes().count(bytes([1, 0b1010_0000, 7])) == 1


def split(rows):
    if rows.shape[1] == 1:
        return rows
    wide = np.pad(rows, ((0, 0), (4, 4)), "reflect")
    low, high = (
        np.array([np.convolve(row, np.r_[taps[:0:-1], taps], "valid") for row in wide])
        for taps in (LOW, HIGH)
    )
    return np.hstack([low[:, ::2], high[:, 1::2]])


@pytest.mark.parametrize("width, height, step", [(45, 38, 1), (45, 38, 40.5), (23, 1, 3)])
def test_bands_are_those_of_the_real_filters(code, width, height, step):
    """WAVE-1, WAVE-2, WAVE-3."""
    pixels = picture(width, height)
    low, bands = pixels[:, :, 0] - 128.0, []
    for _ in range(2):
        plane = split(split(low).T).T
        y, x = ((side + 1) // 2 for side in plane.shape)
        low, bands = plane[:y, :x], [plane[:y, x:], plane[y:, :x], plane[y:, x:], *bands]
    symbols = code(pixels, f"wavelet:levels=2,step={step}").symbols
    runs, values = iter(symbols["runs-y"]), iter(symbols["values-y"])
    bands = [band.ravel() / step for band in (low, *bands) if band.size]
    lowest = -int(-min(band.min() for band in bands) + 1 / 3)
    for band in bands:
        found = []
        for run_ in iter(runs.__next__, 17):
            found += [0] * run_ + ([] if run_ == 16 else [next(values) + lowest])
        found = np.pad(np.array(found, int), (0, band.size - len(found)))
        assert np.all(found * band >= 0)
        assert np.abs(np.abs(band) - np.abs(found) - 1 / 6).max() < 0.502
    assert next(runs, None) is None and next(values, None) is None


@pytest.mark.parametrize("codec", ["wavelet", "jpeg"])
def test_the_psnr_is_that_of_the_decoded_image(code, codec):
    pixels = picture(40, 30, 3)
    coded = code(pixels, codec)
    assert coded.facts["psnr"] == pytest.approx(psnr(pixels, coded.pixels))
    said = run("encode", "-", "-", "--codec", codec, stdin=pnm(pixels)).stderr.decode()
    assert f"PSNR {coded.facts['psnr']:.2f} dB" in said


def test_grey_is_made_on_request_only(code):
    pixels = picture(9, 9, 3)
    expected = (pixels.astype(int) @ [299, 587, 114] + 500) // 1000
    assert np.array_equal(code(pixels, "sorted-blocks:grey=1").pixels[:, :, 0], expected)


def test_exported_streams_give_the_stored_bytes(code):
    """LOSSY-2, PAYLOAD-3: `acref encode --raw` on each stream finds the payload's bitstream."""
    coded = code(picture(200, 200), "jpeg-like:quality=90")
    assert [row["alphabet"] for row in coded.rows] == ["1361", "64", "1025"]
    for row, limit in zip(coded.rows, [8192, 1024, 8192]):
        file = coded.folder / row["file"]
        options = [
            "--input",
            row["input"],
            "--alphabet",
            row["alphabet"],
            "--model",
            f"dual-set:limit={limit}",
        ]
        assert run("encode", file, "-", "--raw", *options).stdout in coded.file.read_bytes()
        length = report("length", file, *options)
        assert length["symbols"] == int(row["symbols"])
        assert abs(length["ideal_bits"] - coded.bits[row["file"].split(".")[0]]) < 17


def test_the_rate_counts_streams_and_tables_but_no_side_information(code, tmp_path):
    """PAYLOAD-4."""
    coded = code(picture(64, 64), "sorted-blocks")
    facts = coded.facts
    assert facts["bits"] == sum(s["bits"] + s["table_bits"] for s in facts["streams"])
    assert facts["streams"][1]["table_bits"] > 0 and facts["rate"] == facts["bits"] / 4096
    assert 0 < coded.file.stat().st_size - facts["bits"] / 8 < 140
    assert coded.file.stat().st_size == facts["file_bytes"]
    command = ["encode", "-", tmp_path / "p", "--codec", "bitplanes", "--streams", tmp_path]
    facts = report(*command, stdin=bytes(range(38)) * 9)
    assert [s["counted"] for s in facts["streams"]] == [False, True]
    assert facts["bits"] == facts["streams"][1]["bits"]
    contexts = np.fromfile(tmp_path / "decisions.contexts.u16le", "<u2")
    assert contexts.tolist() == [pair // 2 for pair in range(38)] * 9


@pytest.mark.parametrize(
    "options, words",
    [
        (["--codec", "jepg"], "did you mean 'jpeg'"),
        (["--codec", "jpeg:quality=0"], "1..100"),
        (["--codec", "wavelet:stp=2"], "step"),
        (["--codec", "wavelet", "--model", "huffman"], "dual-set"),
        (["--codec", "wavelet", "--model", "escape:limit=2"], "too small"),
        (["--codec", "jpeg", "--model", "huffman", "--engine", "wnc"], "no engine"),
        (["--codec", "jpeg", "--engine", "exact"], "reference only"),
        (["--codec", "wavelet", "--engine", "mq"], "binary"),
        (["--codec", "jpeg", "--json"], "standard output"),
        (["--streams", "folder"], "goes with --codec"),
    ],
)
def test_bad_options(options, words):
    assert words in refusal("encode", "-", "-", *options, stdin=pnm(picture(8, 8)))


def test_a_decoder_can_lower_the_limit(code):
    file = code(picture(10, 10), "wavelet").file
    run("decode", file, "-", "--max-pixels", 100)
    assert "raise --max-pixels" in refusal("decode", file, "-", "--max-pixels", 99)


def test_the_list_names_each_codecs_models():
    codecs = {c["name"]: c for c in json.loads(run("list", "codecs", "--json").stdout)["codecs"]}
    assert len(codecs) == 7
    ranges = {p["name"]: p["range"] for p in codecs["jpeg"]["parameters"]}
    assert ranges["--model"].startswith("improved|huffman") and "--model improved:local" in ranges
