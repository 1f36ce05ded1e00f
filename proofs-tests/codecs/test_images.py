"""Image files go through a lossless codec unchanged, or are refused by name."""

import struct
import zlib

import numpy as np
import pytest
from harness import refusal, run
from image_files import bmp, bmp_rows, chunk, packed, picture, png, pnm, read_pnm, tiff

GREY = picture(13, 7)
COLOUR = picture(13, 7, 3)
WIDE = picture(20, 7, 3)
INDEXES = GREY % 16
PALETTE = picture(16, 1, 3)[0]
PAINTED = PALETTE[INDEXES[:, :, 0]]
GREYS = np.repeat(PALETTE[:, :1], 3, axis=1)
RGBA = picture(13, 7, 4)
DEEP = (GREY.astype(np.uint16) * 251).astype(">u2")
PLTE = chunk(b"PLTE", PALETTE.tobytes())
ENCODE = ("encode", "-", "-", "--codec", "sorted-blocks")


def fourth(value):
    """Rows of a BMP of 32 bits, with this in each pixel's last byte."""
    return bmp_rows(np.dstack([np.full_like(GREY, value), COLOUR]))


def palette_tiff(entries):
    strips = [b"".join(packed(row, 4) for row in INDEXES)]
    return tiff(INDEXES, {258: [4], 262: [3], 320: entries.T.ravel().tolist()}, strips=strips)


def shallow(pixels, bits, tags=None, parts=None):
    """A TIFF of fewer than 8 bits a sample. `parts` are its strips or tiles."""
    strips = [b"".join(packed(row, bits) for row in part) for part in parts or [pixels]]
    return tiff(pixels, {258: [bits] * pixels.shape[2]} | (tags or {}), strips=strips)


def widened(pixels, bits):
    return np.round(pixels % 2**bits * (255 / (2**bits - 1)))


def plain(pixels):
    header = b"P%d # comment\n13\t7\r\n255\n" % (2 if pixels.shape[2] == 1 else 3)
    return header + b" ".join(b"%d" % sample for sample in pixels.ravel()) + b"\n"


def painted(rows):
    return PALETTE[np.array(rows)]


RGB_MASKS = (0xFF0000, 0xFF00, 0xFF)
TILE = np.pad(COLOUR, ((0, 9), (0, 3), (0, 0))).tobytes()
READABLE = {
    "pgm": (pnm(GREY), GREY),
    "ppm": (pnm(COLOUR), COLOUR),
    "pgm, comments": (b"P5\n# a\n13 # b\n7\n255\n" + GREY.tobytes() + b"\n", GREY),
    "pgm, white space as pixels": (b"P5 2 1 255\n\n ", np.array([[[10], [32]]])),
    "plain pgm": (plain(GREY), GREY),
    "plain ppm": (plain(COLOUR), COLOUR),
    "png, grey": (png(GREY, 0), GREY),
    "png, colour": (png(COLOUR, 2), COLOUR),
    "png, interlaced": (png(COLOUR, 2, interlaced=True), COLOUR),
    "png, gamma": (png(GREY, 0, extra=chunk(b"gAMA", struct.pack(">I", 100000))), GREY),
    "png, 1 bit": (png(GREY % 2, 0, 1), GREY % 2 * 255),
    "png, 4 bits": (png(INDEXES, 0, 4), INDEXES * 17),
    "png, palette": (png(INDEXES, 3, 4, PLTE), PAINTED),
    "png, grey palette": (png(INDEXES, 3, 8, chunk(b"PLTE", GREYS.tobytes())), PAINTED[:, :, :1]),
    "bmp": (bmp(13, 7, 24, bmp_rows(COLOUR)), COLOUR),
    "bmp, top first": (bmp(13, -7, 24, bmp_rows(COLOUR[::-1])), COLOUR),
    "bmp, version 5, gap": (bmp(13, 7, 24, bmp_rows(COLOUR), 124, gap=6), COLOUR),
    "bmp, unused byte": (bmp(13, 7, 32, fourth(0)), COLOUR),
    "bmp, masks": (bmp(13, 7, 32, fourth(9), 40, 3, RGB_MASKS), COLOUR),
    "bmp, masks in header": (bmp(13, 7, 32, fourth(9), 56, 3, RGB_MASKS), COLOUR),
    "bmp, 5 bits a sample": (bmp(1, 1, 16, b"\x1f\x7c\0\0"), np.array([[[255, 0, 255]]])),
    "bmp, palette": (bmp(13, 7, 8, bmp_rows(INDEXES), palette=PALETTE), PAINTED),
    "bmp, grey": (bmp(13, 7, 8, bmp_rows(INDEXES), palette=GREYS), PAINTED[:, :, :1]),
    "bmp, os/2": (bmp(13, 7, 4, bmp_rows(INDEXES, 4), 12, palette=PALETTE), PAINTED),
    "bmp, 1 bit": (
        bmp(13, 7, 1, bmp_rows(GREY % 2, 1), palette=PALETTE[:2]),
        painted(GREY[:, :, 0] % 2),
    ),
    "bmp, rle8": (
        bmp(
            4,
            2,
            8,
            bytes([1, 5, 0, 3, 1, 2, 3, 0, 0, 0, 0, 2, 2, 0, 2, 7, 0, 1]),
            40,
            1,
            (),
            PALETTE,
        ),
        painted([[0, 0, 7, 7], [5, 1, 2, 3]]),
    ),
    "bmp, rle4": (
        bmp(8, 1, 4, bytes([0, 5, 0x12, 0x34, 0x50, 0, 3, 0x67, 0, 1]), 40, 2, (), PALETTE),
        painted([[1, 2, 3, 4, 5, 6, 7, 6]]),
    ),
    "tiff, grey": (tiff(GREY), GREY),
    "tiff, big-endian": (tiff(COLOUR, order=">"), COLOUR),
    "tiff, white is zero": (tiff(GREY, {262: [0]}), 255 - GREY),
    "tiff, bottom first": (tiff(GREY, {274: [4]}), GREY[::-1]),
    "tiff, deflate": (tiff(COLOUR, {259: [8]}, strips=[zlib.compress(COLOUR.tobytes())]), COLOUR),
    "tiff, planes": (
        tiff(COLOUR, {284: [2]}, strips=[p.tobytes() for p in np.dsplit(COLOUR, 3)]),
        COLOUR,
    ),
    "tiff, tiles": (tiff(COLOUR, {322: [16], 323: [16]}, strips=[TILE]), COLOUR),
    "tiff, palette": (palette_tiff(PALETTE.astype(int) * 257), PAINTED),
    "tiff, palette of 16 bits": (palette_tiff(PALETTE.astype(int) * 256 + 99), PAINTED),
    "tiff, one frame from ImageJ": (tiff(GREY, {270: b"ImageJ=1.54f\nimages=1\n\0"}), GREY),
    "tiff, 5 bits, palette": (
        shallow(
            INDEXES, 5, {262: [3], 320: (np.tile(PALETTE.T, 2) * np.int64(257)).ravel().tolist()}
        ),
        PAINTED,
    ),
    "tiff, 6 bits, white is zero": (shallow(GREY % 64, 6, {262: [0]}), 255 - widened(GREY, 6)),
    "tiff, 6 bits, turned": (shallow(GREY % 64, 6, {274: [3]}), widened(GREY, 6)[::-1, ::-1]),
    "tiff, 4 bits, strips": (
        shallow(COLOUR % 16, 4, {278: [4]}, np.split(COLOUR % 16, [4])),
        widened(COLOUR, 4),
    ),
    "tiff, 4 bits, planes": (
        shallow(COLOUR % 16, 4, {284: [2]}, np.dsplit(COLOUR % 16, 3)),
        widened(COLOUR, 4),
    ),
    "tiff, 3 bits, tiles": (
        shallow(
            WIDE % 8,
            3,
            {322: [16], 323: [16]},
            np.hsplit(np.pad(WIDE % 8, ((0, 9), (0, 12), (0, 0))), 2),
        ),
        widened(WIDE, 3),
    ),
    "plain pgm, utf-16": (plain(GREY).decode().encode("utf-16"), GREY),
}
READABLE |= {
    f"tiff, {bits} bits, {name}": (shallow(pixels % 2**bits, bits), widened(pixels, bits))
    for bits in range(1, 8)
    for name, pixels in [("grey", GREY), ("colour", COLOUR)]
}

REFUSED = [
    (b"", "is empty"),
    (b"hello", "PNG, PGM, PPM, BMP and TIFF"),
    (b"\xff\xd8\xff\xe0", "JPEG"),
    (b"P4\n1 1\n\0", "PBM"),
    (b"P5 13 7 65535\n" + DEEP.tobytes(), "16 bits"),
    (b"P5 1 1 100\n\0", "maxval 100"),
    (b"P5 0 1 255\n", "smallest is 1x1"),
    (b"P5 -1 1 255\n\0", "width"),
    (b"P2 1 1 255 256", "above 255"),
    (pnm(GREY) * 2, "second image"),
    (png(DEEP, 0, 16), "16 bits"),
    (png(RGBA, 6), "alpha"),
    (png(picture(3, 3, 2), 4), "alpha"),
    (png(GREY, 0, extra=chunk(b"tRNS", b"\0\1")), "transparency"),
    (png(GREY, 0, extra=chunk(b"tRNS", b"\0\1")[:-1] + b"?"), "CRC"),
    (png(INDEXES, 3, 4, PLTE + chunk(b"tRNS", b"\0")), "transparency"),
    (png(GREY, 0, extra=chunk(b"acTL", struct.pack(">II", 2, 0))), "animation"),
    (bmp(13, 7, 32, fourth(9)), "alpha"),
    (bmp(13, 7, 32, fourth(0), 124, 3, (*RGB_MASKS, 0xFF000000)), "alpha"),
    (bmp(13, 7, 32, fourth(0), 40, 3, (0x3FF00000, 0xFFC00, 0x3FF)), "more than 8 bits"),
    (bmp(1, 1, 24, bytes(4), compression=4), "compression 4"),
    (bmp(2, 1, 8, bytes([9, 1, 0, 1]), 40, 1, (), PALETTE), "run leaves"),
    (tiff(DEEP), "16 bits"),
    (tiff(RGBA, {338: [2]}), "alpha"),
    (tiff(RGBA, {262: [5]}), "CMYK"),
    (tiff(GREY, {339: [2]}), "signed"),
    (tiff(GREY, {274: [6]}), "orientation"),
    (tiff(GREY, {259: [34661]}), "JBIG"),
    (tiff(GREY, pages=2), "more than one page"),
    (tiff(GREY, {270: b"ImageJ=1.54f\nimages=12\nslices=12\n\0"}), "a stack of 12 frames"),
    (tiff(GREY, {270: b'{"shape": [5, 7, 13], "truncated": true}\0'}), "a stack of frames"),
]


def claiming(width, height):
    return [
        b"P5 %d %d 255\n\0" % (width, height),
        png(GREY, 0, size=(width, height)),
        bmp(width, height, 24, bytes(4)),
        tiff(GREY, {256: [width], 257: [height]}),
    ]


@pytest.mark.parametrize("name", READABLE)
def test_each_layout_is_read_by_its_content(name):
    file, pixels = READABLE[name]
    decoded = run("decode", "-", "-", stdin=run(*ENCODE, stdin=file).stdout).stdout
    assert np.array_equal(read_pnm(decoded), pixels)


@pytest.mark.parametrize("file, words", REFUSED, ids=[words for _, words in REFUSED])
def test_what_cannot_be_kept_is_refused_by_name(file, words):
    assert words in refusal(*ENCODE, stdin=file)


@pytest.mark.parametrize("name", ["ppm", "png, palette", "bmp", "bmp, rle8", "tiff, big-endian"])
def test_a_cut_file_is_refused(name):
    file = READABLE[name][0]
    for size in {*range(4, len(file), 17), len(file) - 1}:
        assert "cut or damaged" in refusal(*ENCODE, stdin=file[:size])


@pytest.mark.parametrize("size", [(16384, 8193), (1_000_001, 1), (2**31 - 1, 2**31 - 1)])
def test_the_limit_is_checked_before_any_pixel(size):
    """PAYLOAD-2."""
    for file in claiming(*size):
        assert "past the limit of 134217728 pixels" in refusal(*ENCODE, stdin=file)


def test_a_small_file_that_claims_a_large_image_is_refused():
    for file in claiming(16384, 8192):
        assert "cut or damaged" in refusal(*ENCODE, stdin=file)


def test_the_name_of_the_output_picks_its_format(tmp_path):
    def decoded(pixels, name):
        run("decode", "-", tmp_path / name, stdin=run(*ENCODE, stdin=pnm(pixels)).stdout)
        return (tmp_path / name).read_bytes()

    assert decoded(GREY, "a.pgm") == decoded(GREY, "a.pnm") == pnm(GREY)
    assert decoded(GREY, "a.ppm") == pnm(np.repeat(GREY, 3, axis=2))
    for pixels in GREY, COLOUR:
        file = decoded(pixels, "a.PNG")
        assert file.startswith(b"\x89PNG")
        assert run(*ENCODE, stdin=file).stdout == run(*ENCODE, stdin=pnm(pixels)).stdout


@pytest.mark.parametrize("name, words", [("a.pgm", "has colour"), ("a.bmp", "'.bmp'")])
def test_a_wrong_name_leaves_the_output_alone(tmp_path, name, words):
    (tmp_path / name).write_text("precious")
    container = run(*ENCODE, stdin=pnm(COLOUR)).stdout
    assert words in refusal("decode", "-", tmp_path / name, stdin=container)
    assert (tmp_path / name).read_text() == "precious"
