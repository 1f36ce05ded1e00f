"""Writes image files byte by byte, without the libraries that acref reads them with."""

import re
import struct
import zlib

import numpy as np


def picture(width, height, channels=1):
    """Slopes, an edge and some noise; the same on every machine."""
    y, x, c = np.indices((height, width, channels), dtype=np.int64)
    noise = (x * 7919 + y * 104729 + c * 1299709) ** 2 % 65521 % 13
    return ((3 * x + (2 + c) * y + 90 * (x > y) + 40 * c) % 240 + noise).astype(np.uint8)


def pnm(pixels):
    height, width, channels = pixels.shape
    return b"P%d\n%d %d\n255\n" % (5 if channels == 1 else 6, width, height) + pixels.tobytes()


def read_pnm(data):
    header = re.match(rb"P([56])\n(\d+) (\d+)\n255\n", data)
    kind, width, height = map(int, header.groups())
    samples = np.frombuffer(data[header.end() :], np.uint8)
    return samples.reshape(height, width, 1 if kind == 5 else 3)


def packed(row, bits):
    """Samples of fewer than 8 bits, the first in the top of the first byte."""
    if bits >= 8:
        return row.tobytes()
    return np.packbits(np.unpackbits(row.reshape(-1, 1), axis=1)[:, 8 - bits :]).tobytes()


def chunk(kind, body):
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


ADAM7 = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2)]
ADAM7 += [(0, 1, 1, 2)]


def png(pixels, colour, bits=8, extra=b"", interlaced=False, size=None):
    passes = [pixels[y::dy, x::dx] for x, y, dx, dy in ADAM7] if interlaced else [pixels]
    rows = b"".join(b"\0" + packed(row, bits) for part in passes if part.size for row in part)
    header = struct.pack(">IIBBBBB", *(size or pixels.shape[1::-1]), bits, colour, 0, 0, interlaced)
    body = extra + chunk(b"IDAT", zlib.compress(rows)) + chunk(b"IEND", b"")
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + body


def bmp(width, height, bits, body, header=40, compression=0, masks=(), palette=(), gap=0):
    if header == 12:
        info = struct.pack("<IHHHH", 12, width, height, 1, bits)
    else:
        info = struct.pack("<IiiHHI20x", header, width, height, 1, bits, compression)
        info = (info + struct.pack(f"<{len(masks)}I", *masks)).ljust(header, b"\0")
    for entry in palette:
        info += bytes(entry[::-1]) + (b"" if header == 12 else b"\0")
    offset = 14 + len(info) + gap
    return b"BM" + struct.pack("<I4xI", offset + len(body), offset) + info + bytes(gap) + body


def bmp_rows(pixels, bits=8):
    """Bottom row first, blue first, each row padded to four bytes."""
    rows = [packed(row[:, ::-1], bits) for row in pixels[::-1]]
    return b"".join(row + bytes(-len(row) % 4) for row in rows)


def tiff(pixels, tags=None, order="<", strips=None, pages=1):
    """One page, or the same page several times. `tags` maps numbers to lists or bytes."""
    height, width, channels = pixels.shape
    strips = strips or [pixels.tobytes()]
    starts = np.cumsum([8] + [len(strip) for strip in strips]).tolist()
    fields = {256: [width], 257: [height], 258: [8 * pixels.itemsize] * channels, 259: [1]}
    fields |= {262: [1 if channels < 3 else 2], 277: [channels]} | (tags or {})
    offsets, counts = (324, 325) if 322 in fields else (273, 279)
    fields |= {offsets: starts[:-1], counts: [len(strip) for strip in strips]}
    body = b"".join(strips) + bytes(starts[-1] % 2)
    entries = b""
    for tag, values in sorted(fields.items()):
        wide = tag in (256, 257, offsets, counts)
        data = struct.pack(f"{order}{len(values)}{'I' if wide else 'H'}", *values)
        kind = 2 if isinstance(values, bytes) else 4 if wide else 3
        data = values if kind == 2 else data
        if len(data) > 4:
            body, data = body + data, struct.pack(f"{order}I", 8 + len(body))
        entries += struct.pack(f"{order}HHI4s", tag, kind, len(values), data)
    file = (b"II*\0" if order == "<" else b"MM\0*") + struct.pack(f"{order}I", 8 + len(body)) + body
    for page in range(1, pages + 1):
        file += struct.pack(f"{order}H", len(fields)) + entries
        file += struct.pack(f"{order}I", 0 if page == pages else len(file) + 4)
    return file
