"""Ding's codecs through `encode` and `decode`, on the paper's own inputs.

A recomputed figure is not in the paper: docs/results.md says how it was obtained. Each tolerance is
the one that the page or spec/errata.md quotes.
"""

import harness
import pages
import pytest

# Table VIII, in bits a pixel: adaptive, MQ and proposed.
BIT_PLANES = {
    "lena": (2.200, 2.142, 2.094),
    "baboon": (6.466, 6.409, 6.273),
    "airplane": (1.729, 1.623, 1.592),
    "tiffany": (2.436, 2.369, 2.323),
    "splash": (1.407, 1.317, 1.297),
    "sailboat": (4.655, 4.551, 4.460),
    "house": (2.665, 2.501, 2.455),
}
# Table XII without its loss of data, in bits a vector: adaptive and proposed.
RECOMPUTED_MOTION = {
    "akiyo_qcif": (1.328, 1.317),
    "carphone_qcif": (6.176, 5.810),
    "city_qcif": (7.635, 6.925),
    "coastguard_qcif": (5.621, 5.187),
    "grandma_qcif": (2.262, 2.195),
    "hall_qcif": (2.186, 2.234),
    "ice_qcif": (7.068, 6.807),
    "suzie_qcif": (6.189, 5.796),
    "foreman_cif": (8.238, 7.825),
    "missamerica_cif": (6.069, 5.491),
    "mobilecalendar_cif": (5.796, 5.232),
    "stefan_cif": (6.772, 5.657),
    "waterfall_cif": (4.185, 3.238),
}
# Table I with one definition of grey for all eight.
RECOMPUTED_EDP = {
    "lena.bmp": 4.1664,
    "baboon.bmp": 5.7409,
    "peppers.bmp": 4.2916,
    "airplane.bmp": 3.6255,
    "tiffany.bmp": 3.8186,
    "splash.jpg": 3.4866,
    "sailboat.jpg": 4.8042,
    "house1.bmp": 3.8747,
}


def check(name, measured, expected, tolerance):
    print(f"\n{name}: {measured:.4f} against {expected} ({measured / expected - 1:+.3%})", end="")
    assert measured == pytest.approx(expected, rel=tolerance)


def lossless(folder, path, codec, model):
    data = (harness.DATA / path).read_bytes()
    _, report = pages.encode(folder, data, codec, "--model", model)
    assert pages.decode(folder) == data
    return report


@pytest.mark.parametrize("image", BIT_PLANES)
def test_bit_planes(tmp_path, image):
    paths = [f"bitplanes/{image}-{channel}.cxd" for channel in ("y", "cb", "cr")]
    for model, expected in zip(("adaptive", "mq", "improved"), BIT_PLANES[image]):
        bits = sum(lossless(tmp_path, path, "bitplanes", model)["bits"] for path in paths)
        check(f"{image} {model}", bits / 512**2, expected, 0.0004)


@pytest.mark.parametrize("video", RECOMPUTED_MOTION)
def test_recomputed_motion(tmp_path, video):
    for model, expected in zip(("adaptive", "improved"), RECOMPUTED_MOTION[video]):
        rate = lossless(tmp_path, f"motion/{video}.csv", "motion", model)["rate"]
        check(f"{video} {model}", rate, expected, 0.0001)


def test_printed_motion_rate_needs_the_loss_of_data(tmp_path):
    text = (harness.DATA / "motion/akiyo_qcif.csv").read_text()
    rows = ["0,0" if row.startswith("0,-") else row for row in text.splitlines()]
    _, report = pages.encode(tmp_path, "\n".join(rows).encode(), "motion", "--model", "adaptive")
    assert round(report["rate"], 3) == 1.081


@pytest.mark.parametrize("image", RECOMPUTED_EDP)
def test_recomputed_edp(tmp_path, image):
    data = (harness.DATA / "images" / image).read_bytes()
    pages.encode(tmp_path, data, "sorted-blocks:grey=1")
    grey = pages.decode(tmp_path, "out.pgm")
    _, report = pages.encode(tmp_path, data, "edp:grey=1")
    assert pages.decode(tmp_path, "out.pgm") == grey
    check(f"{image} edp", report["rate"], RECOMPUTED_EDP[image], 0.0007)


def jpeg_rate(folder, image, terms):
    data = (harness.DATA / "images" / image).read_bytes()
    pages.encode(folder, data, "jpeg", "--model", "huffman")
    picture = pages.decode(folder, "out.ppm")
    _, report = pages.encode(folder, data, "jpeg")
    assert pages.decode(folder, "out.ppm") == picture
    return sum(each["bits"] for each in report["streams"] if each["name"][:2] == terms) / 512**2


# Table V with all of Cr kept.
@pytest.mark.parametrize("image, expected", [("lena.bmp", 0.600), ("splash.jpg", 0.438)])
def test_recomputed_jpeg_ac(tmp_path, image, expected):
    check(f"{image} ac", jpeg_rate(tmp_path, image, "ac"), expected, 0.0011)


# Table III. It has only two or three digits, and the published script covers grey images only.
@pytest.mark.parametrize(
    "image, expected", zip(RECOMPUTED_EDP, (0.109, 0.116, 0.121, 0.090, 0.103, 0.096, 0.115, 0.095))
)
def test_jpeg_dc(tmp_path, image, expected):
    check(f"{image} dc", jpeg_rate(tmp_path, image, "dc"), expected, 0.012)
